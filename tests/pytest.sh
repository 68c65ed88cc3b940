#!/bin/bash
# pytest.sh BUILD_FOLDER TEST_FOLDER: runs Python tests on that build's programs and library.
set -euo pipefail
root=$(realpath "$(dirname "$0")/..") build=$(realpath "$1")

if [[ ! -x $root/.venv-python/bin/pytest ]]; then
    echo "Skipped: ./dev test installs pytest, PyVISA and OpenHTF." >&2
    exit 77
fi
export PATH=$build/host:$build/sim:$PATH BAREPANEL_LIBRARY=$build/lib/libbarepanel.so.0
export PYTHONPATH=$root/host/python/src PYTHONDONTWRITEBYTECODE=1
exec "$root/.venv-python/bin/pytest" --tap -p no:cacheprovider "$root/tests/$2"
