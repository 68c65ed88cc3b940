#!/bin/bash
# build.sh OUTPUT_FOLDER: builds the Debian packages of the source tree that holds this script.
# It works in a copy, since Debian's tools want debian/ at the top and write beside the source.
set -euo pipefail
output=$(realpath -m "$1")
cd "$(dirname "$0")/../.."

version=$(sed -n "s/^  version: '\(.*\)',$/\1/p" meson.build)
maintainer="${DEBFULLNAME:-The barepanel authors} <${DEBEMAIL:-nobody@barepanel.invalid}>"
made_at=$(git log -1 --format=%cD 2>/dev/null || date -R)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
copy=$work/barepanel-$version

mkdir "$copy"
tar -c --exclude=__pycache__ LICENSE README.md meson.build meson_options.txt docs host lib panels \
    patterns rtl sim | tar -x -C "$copy"
cp -r host/debian "$copy"
cp LICENSE "$copy/debian/copyright"
control=$(<host/debian/control)
printf '%s\n' "${control/@MAINTAINER@/"$maintainer"}" >"$copy/debian/control"
printf 'barepanel (%s) unstable; urgency=medium\n\n  * Release %s.\n\n -- %s  %s\n' \
    "$version" "$version" "$maintainer" "$made_at" >"$copy/debian/changelog"

# A bitstream from before the last change to the RTL might not suit the library.
while read -r variant _; do
    bitstream=build/bitstream/$variant/barepanel.bit
    if [[ -f $bitstream && -z $(find rtl -type f -newer "$bitstream" -print -quit) ]]; then
        install -D -m 644 "$bitstream" "$copy/bitstream/$variant/barepanel.bit"
    else
        left_out+=" $variant"
    fi
done < <(grep -v '^#' rtl/boards/ecp5_evn/variants.tsv)

mkdir -p "$output"
if ! (cd "$copy" && DEB_BUILD_OPTIONS="noautodbgsym parallel=$(nproc)" PATH=/usr/bin:/bin \
    dpkg-buildpackage --build=binary --no-sign) >"$output/build.log" 2>&1; then
    tail -n 40 "$output/build.log" >&2
    exit 1
fi
rm -f "$output"/*barepanel*.deb
mv "$work"/*.deb "$output"
ls "$output"/*.deb
[[ -z ${left_out:-} ]] ||
    echo "These bitstreams are missing or older than the RTL, so left out:$left_out." \
        "./dev bitstream builds them." >&2
