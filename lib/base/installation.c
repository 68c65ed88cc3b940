#include "base/installation.h"

#include "base/installed_folders.h"

#include <dlfcn.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char marker[] = "barepanel-uninstalled";

/* The kernel's name for the file is absolute, and so still holds after a change of folder. */
static bool find_mapped_file(uintptr_t address, char path[PATH_MAX])
{
    FILE *maps = fopen("/proc/self/maps", "re");
    if (!maps)
        return false;
    char line[PATH_MAX + 128];
    const char *name = NULL;
    while (!name && fgets(line, sizeof line, maps)) {
        char *rest = NULL;
        if (strtoull(line, &rest, 16) <= address && address < strtoull(rest + 1, NULL, 16))
            name = strchr(line, '/');
    }
    fclose(maps);
    if (name)
        snprintf(path, PATH_MAX, "%s", name);
    return name;
}

/* The shared library's, or that of a program which has the library linked in. */
static bool find_own_folder(char folder[PATH_MAX])
{
    Dl_info loaded;
    if (!find_mapped_file((uintptr_t)marker, folder) &&
        !(dladdr(marker, &loaded) && realpath(loaded.dli_fname, folder)))
        return false;
    *strrchr(folder, '/') = '\0';
    return true;
}

static bool read_marker(const char *folder, enum bp_place place, struct bp_path *path)
{
    snprintf(path->text, sizeof path->text, "%s/%s", folder, marker);
    FILE *file = fopen(path->text, "re");
    if (!file)
        return false;
    bool is_read = true;
    for (unsigned line = 0; is_read && line <= place; line++)
        is_read = fgets(path->text, sizeof path->text, file);
    fclose(file);
    path->text[strcspn(path->text, "\n")] = '\0';
    return is_read;
}

static bool cut_ending(char *folder, const char *ending)
{
    size_t length = strlen(folder), cut = strlen(ending);
    if (length < cut || strcmp(folder + length - cut, ending) != 0)
        return false;
    folder[length - cut] = '\0';
    return true;
}

struct bp_path bp_installed(enum bp_place place)
{
    static const char *const places[] = {
        [BP_PLACE_DATA] = BP_DATADIR "/barepanel",
        [BP_PLACE_SIMULATOR] = BP_BINDIR "/barepanel-sim",
        [BP_PLACE_BITSTREAMS] = BP_DATADIR "/barepanel/bitstream",
    };
    struct bp_path path;
    char folder[PATH_MAX];
    bool is_known = find_own_folder(folder);
    if (is_known && read_marker(folder, place, &path))
        return path;

    /* A library that was copied out of its tree goes by the prefix that it was built for. */
    bool is_in_tree =
        is_known && (cut_ending(folder, "/" BP_LIBDIR) || cut_ending(folder, "/" BP_BINDIR));
    if (places[place][0] == '/')
        snprintf(path.text, sizeof path.text, "%s", places[place]);
    else
        snprintf(path.text, sizeof path.text, "%s/%s", is_in_tree ? folder : BP_PREFIX,
                 places[place]);
    return path;
}
