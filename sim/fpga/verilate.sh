#!/bin/bash
# verilate.sh NAME OUTPUT_FOLDER VERILATOR_ARGUMENT...
# Builds one model as VNAME.h and VNAME.a. Each has a work folder of its own, since Verilator's
# makefiles cannot share one.
set -euo pipefail
name=V$1 output=$2
shift 2
work=$output/$name.work

verilator --cc --prefix "$name" --Mdir "$work" -O3 --x-assign fast --x-initial unique \
    --no-timing --threads 1 "$@"
# Vector loads of bytes that were just stored one by one stall, and cost a model about 5 %.
make --silent -C "$work" -f "$name.mk" OPT_FAST="-O3 -fno-tree-vectorize" OPT_SLOW=-O1 \
    "${name}__ALL.a" >/dev/null
cp "$work/${name}__ALL.a" "$output/$name.a"
cp "$work/$name.h" "$output/$name.h"
