/*
 * Where the files that come with the library are. They are found from the file that holds this
 * code, so an installed tree works wherever it is moved. In a build tree, a file named
 * "barepanel-uninstalled" lies beside it, with one line for each place.
 */
#ifndef BP_BASE_INSTALLATION_H
#define BP_BASE_INSTALLATION_H

#include <limits.h>

/* In the order of those lines. */
enum bp_place {
    BP_PLACE_DATA, /* the folder that holds panels/ and patterns/ */
    BP_PLACE_SIMULATOR,
    BP_PLACE_BITSTREAMS,
};

struct bp_path {
    char text[PATH_MAX];
};

/* Where it should be. Whether it is there is for the caller to find out. */
struct bp_path bp_installed(enum bp_place place);

#endif
