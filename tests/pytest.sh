#!/bin/bash
# pytest.sh BUILD_FOLDER TEST_FOLDER: runs Python tests on that build's programs and library.
set -euo pipefail
root=$(realpath "$(dirname "$0")/..") build=$(realpath "$1")

if [[ ! -e $root/.venv-python/has-binding ]]; then
    echo "Skipped: ./dev test installs pytest, PyVISA, OpenHTF and the binding." >&2
    exit 77
fi
export PATH=$build/host:$build/sim:$PATH BAREPANEL_LIBRARY=$build/lib/libbarepanel.so.0
export PYTHONDONTWRITEBYTECODE=1
unset LD_LIBRARY_PATH # Meson's would hide how the binding finds the library
exec "$root/.venv-python/bin/pytest" --tap -p no:cacheprovider "$root/tests/$2"
