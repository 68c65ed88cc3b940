# shellcheck shell=bash
# What the installation tests share: a scratch folder, TAP lines, and the checks of an installed
# tree. Each check runs in a shell of its own, where the first command that fails ends it.
scratch=$(mktemp -d)
cases=0 failures=0
unset BAREPANEL_{PATH,SIM,LIBRARY,BITSTREAMS,DEVICE,DB} LD_LIBRARY_PATH
export PYTHONDONTWRITEBYTECODE=1
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit

# check FUNCTION [ARGUMENT...]: one that exits with 77 is skipped.
check() {
    (
        set -euxo pipefail
        "$@"
    ) >"$scratch/log" 2>&1
    local status=$?
    if ((status == 77)); then
        echo "ok $((cases += 1)) - $1 # SKIP"
        return
    fi
    ((status == 0)) || { printf 'not ' && failures=$((failures + 1)); }
    echo "ok $((cases += 1)) - $1"
    ((status == 0)) || tail -n 40 "$scratch/log" | sed 's/^/# /'
}

finish() {
    echo "1..$cases"
    ((failures == 0))
}

# exits STATUS COMMAND...: leaves all of its output in the file "out".
exits() {
    local status=0
    "${@:2}" >out 2>&1 || status=$?
    cat out
    ((status == $1))
}

# use_tree PREFIX: as a user would who has it somewhere unusual.
use_tree() {
    prefix=$1
    library=$(find "$prefix"/lib* -maxdepth 2 -name libbarepanel.so.0)
    examples=$prefix/share/doc/barepanel/examples
    export PATH=$prefix/bin:$PATH PKG_CONFIG_PATH=${library%/*}/pkgconfig
}

exports_just_what_the_headers_declare() {
    readelf -d "$library" | grep 'SONAME.*\[libbarepanel.so.0\]'
    [[ $(readelf -d "$library") != *libstdc++* ]]
    cat "$prefix"/include/barepanel/*.h | tr '\n' ' ' | grep -oP 'BP_API [^(;#]*\b\Kbp_\w+(?=\()' |
        sort >declared
    grep -x bp_device_show declared
    nm -D --defined-only --format=just-symbols "$library" | sort | diff declared -
}

each_header_stands_alone_in_c_and_cxx() {
    local header flags
    read -ra flags < <(pkg-config --cflags barepanel)
    for header in "$prefix"/include/barepanel/*.h; do
        cc -std=c11 -Wall -Wextra -pedantic -Werror "${flags[@]}" -fsyntax-only -x c "$header"
    done
    c++ -Wall -Werror "${flags[@]}" -fsyntax-only -x c++ "$prefix/include/barepanel.h"
    [[ "barepanel $(pkg-config --modversion barepanel)" == "$(barepanel --version)" ]]
}

finds_its_own_data() {
    barepanel panels --json >panels.json
    jq -e --arg own "$prefix/share/barepanel/panels/" \
        'length == 5 and all(.path | startswith($own))' panels.json
    barepanel run on-off --panel B150XG02 --dry-run
    ln -sf "$prefix/bin/barepanel" linked
    ./linked render crosstalk-b --panel B154EW08 -o drawn.png
}

has_a_manual_and_a_udev_rule() {
    local command page
    page=$(zcat -f "$prefix"/share/man/man1/barepanel.1*)
    mandoc -T lint -W warning <<<"$page"
    for command in $(barepanel --help | awk '/^  [a-z-]+  / { print $1 }') serve; do
        grep -Fx ".SS \\&${command//-/\\-}" <<<"$page"
    done
    grep 'idProduct.*6014' "$prefix/lib/udev/rules.d/60-barepanel.rules"
}

completes_in_bash() {
    # shellcheck source=host/completion/barepanel.bash
    source "$prefix/share/bash-completion/completions/barepanel"
    offered() {
        COMP_WORDS=(barepanel "$@") COMP_CWORD=$#
        _barepanel barepanel
        echo "${COMPREPLY[*]}"
    }
    [[ $(offered ver) == verify ]]
    [[ $(offered -d sim show crosst) == "crosstalk-a crosstalk-b crosstalk-white" ]]
    [[ $(offered show white --panel b154e) == "B154EW07 B154EW08" ]]
    [[ $(offered show --rate = "") == "rbr hbr" && $(offered show --rate =) == "rbr hbr" ]]
    [[ $(offered run --panel B150XG02 on) == on-off ]]
    [[ $(offered show --mod) == "--mode --modeline" ]]
    [[ -z $(offered show white "") && -z $(offered show --capture "") ]]
}

# The linker is told the library's folder, as for any library outside the system's.
build_example() {
    local flags
    read -ra flags < <(pkg-config --cflags --libs barepanel)
    cc -Wall -Wextra -Werror "$examples/$1.c" "${flags[@]}" -Wl,-rpath,"${library%/*}" -o "$1"
}

timing_example_judges() {
    build_example timing
    ./timing B154EW08 "68.9 1280 1328 1360 1408 800 803 809 816"
    exits 1 ./timing B154EW08 "80.001 1280 1328 1360 1408 800 803 809 816"
    grep 'Pixel clock.* fail' out
}

check_host_side() {
    check exports_just_what_the_headers_declare
    check each_header_stands_alone_in_c_and_cxx
    check finds_its_own_data
    check has_a_manual_and_a_udev_rule
    check completes_in_bash
    check timing_example_judges
}

shows_a_pattern_on_its_own_simulator() {
    barepanel render crosstalk-b --panel B150XG02 -o drawn.png
    barepanel show crosstalk-b --panel B150XG02 -d sim --capture captured.png
    cmp drawn.png captured.png
}

show_example_runs_through_libftdi() {
    build_example show
    barepanel-sim --panel B150XG02 --report pins.json --usb -- ./show ftdi B150XG02 white >out
    grep 'B150XG02 shows white and draws [0-9]* mA (simulated)' out
    jq -e '.items.t6.verdict == "pass"' pins.json
}

qc_example_stores_a_verdict() {
    build_example qc
    ./qc sim sim B150XG02 A1234 records.db
    barepanel records --db records.db --json |
        jq -e 'length == 1 and .[0].serial == "A1234" and .[0].outcome == "pass"'
}

verifies_and_burns_in() {
    barepanel verify --panel B154EW08
    exits 1 barepanel verify --panel B150XG02 --fault swap-pairs=0,1
    barepanel run on-off --panel B150XG02 --set cycles=2 -d sim --db burn-in.db --json |
        jq -e '.outcome == "pass" and .cycles_completed == 2'
}

# python_finds_the_library INTERPRETER
python_finds_the_library() {
    "$1" -c 'import barepanel; print(barepanel.Panel("B154EW08").width, open("/proc/self/maps").read())' >out
    grep '^1280 ' out
    grep -F "$(realpath "$library")" out
}

check_main_job() {
    check shows_a_pattern_on_its_own_simulator
    check show_example_runs_through_libftdi
    check qc_example_stores_a_verdict
    check verifies_and_burns_in
}
