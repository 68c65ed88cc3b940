#!/bin/bash
# moved.sh BUILD_FOLDER: `meson install`, and then the tree is used from another place.
build=$(realpath "$1")
# shellcheck source=tests/install/checks.sh
source "$(dirname "$0")/checks.sh"

installs() {
    meson install -C "$build" --no-rebuild --quiet --destdir "$scratch/stage"
    mv "$(dirname "$(find stage -type d -name bin)")" moved
}

still_works_under_a_name_with_spaces() {
    cp -a moved "station 2 (é)"
    "station 2 (é)/bin/barepanel" edid --panel B154EW08 -d sim | grep B154EW08
}

# With each part gone in turn, nothing of the build tree may stand in for it.
names_the_part_that_is_missing() {
    rm moved/bin/barepanel-sim
    exits 3 barepanel status -d sim
    grep -F "$prefix/bin/barepanel-sim" out
    exits 2 barepanel flash lvds-low
    grep -F "$prefix/share/barepanel/bitstream/lvds-low" out
    rm -r moved/share/barepanel
    exits 2 barepanel timing --panel B154EW08
    grep -F "$prefix/share/barepanel/panels is missing" out
}

check installs
use_tree "$scratch/moved"
check_host_side
check shows_a_pattern_on_its_own_simulator
check still_works_under_a_name_with_spaces
check names_the_part_that_is_missing
finish
