#!/bin/bash
# fill_page.sh TEMPLATE VERSION PROGRAM ARGUMENT
# Prints a man page, with the program's output in place of the line @ROFF@ or, escaped, of @TEXT@.
set -euo pipefail

while IFS= read -r line; do
    case $line in
    @ROFF@) "$3" "$4" ;;
    @TEXT@) "$3" "$4" | sed 's/\\/\\e/g; s/-/\\-/g; s/^/\\\&/' ;;
    *) printf '%s\n' "${line//@VERSION@/$2}" ;;
    esac
done <"$1"
