#!/bin/bash
# clone.sh REPOSITORY: installs what is committed there, with and without the simulator, and uses
# it once the clone is gone.
repository=$(realpath "$1")
# shellcheck source=tests/install/checks.sh
source "$(dirname "$0")/checks.sh"

# install_as NAME [MESON OPTION...]
install_as() {
    meson setup "clone/$1" clone --prefix "$scratch/first-place" "${@:2}"
    meson install -C "clone/$1" --quiet
    mv first-place "$1"
}

installs_from_a_clone() {
    git clone --quiet "file://$repository" clone
    install_as whole -Dtests=false
    /usr/bin/python3 -m venv python
    python/bin/pip install --quiet "git+file://$repository#subdirectory=host/python"
}

installs_without_verilator_or_cxx() {
    printf "[binaries]\nverilator = '/missing'\ncpp = '/missing'\n" >bare.ini
    exits 1 meson setup clone/refused clone --native-file bare.ini
    grep -i 'verilator\|/missing' out
    install_as host-only --native-file bare.ini -Dsim=disabled --libdir lib
    [[ ! -e host-only/bin/barepanel-sim ]]
}

drives_a_board_without_a_simulator_of_its_own() {
    exits 3 barepanel status -d sim
    grep 'install barepanel-sim' out
    barepanel render crosstalk-b --panel B150XG02 -o drawn.png
    whole/bin/barepanel-sim --panel B150XG02 --capture captured.png --usb -- \
        "$prefix/bin/barepanel" show crosstalk-b --panel B150XG02
    cmp drawn.png captured.png
}

check installs_from_a_clone
check installs_without_verilator_or_cxx
rm -rf clone

use_tree "$scratch/whole"
check_host_side
check_main_job
check python_finds_the_library python/bin/python

use_tree "$scratch/host-only"
check finds_its_own_data
check timing_example_judges
check drives_a_board_without_a_simulator_of_its_own
finish
