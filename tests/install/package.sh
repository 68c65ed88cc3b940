#!/bin/bash
# package.sh FOLDER: installs the packages in FOLDER on this machine, uses them, and removes them.
packages=("$(realpath "$1")"/*.deb)
names=(barepanel barepanel-data barepanel-sim libbarepanel0 libbarepanel-dev python3-barepanel)
# shellcheck source=tests/install/checks.sh
source "$(dirname "$0")/checks.sh"

if dpkg-query -W -f '${db:Status-Status}\n' "${names[@]}" 2>/dev/null | grep -qx installed; then
    echo "barepanel's packages are installed here, and this test would remove them." >&2
    exit 1
fi

apt_get() {
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -y "$@"
}

installs() {
    ((${#packages[@]} == ${#names[@]}))
    apt_get install --no-install-recommends "${packages[@]}"
}

flash_finds_each_packed_bitstream() {
    local file files
    files=$(dpkg -L barepanel-data | grep '\.bit$') || exit 77
    for file in $files; do
        barepanel flash "$(basename "${file%/*}")" --dry-run | grep -F "$file"
    done
}

the_service_starts_the_installed_program() {
    grep -x 'ExecStart=/usr/bin/barepanel .*' /lib/systemd/system/barepanel-rack@.service
}

leaves_nothing_behind() {
    apt_get purge "${names[@]}"
    [[ -z $(find /usr/{bin,include,lib,share} -maxdepth 4 -name '*barepanel*') ]]
}

check installs
use_tree /usr
unset PKG_CONFIG_PATH
check_host_side
check_main_job
check python_finds_the_library /usr/bin/python3
check flash_finds_each_packed_bitstream
check the_service_starts_the_installed_program
check leaves_nothing_behind
finish
