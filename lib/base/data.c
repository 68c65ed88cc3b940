#include "base/data.h"

#include "base/error.h"
#include "base/installation.h"
#include "base/names.h"
#include "base/suggest.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* One pass over the folders gathers every name, and the first path of the wanted one. */
struct search {
    const char *wanted; /* may be NULL */
    char *path;
    bp_names *names;
};

/* Where ".yaml" or ".yml" begins; NULL if the name ends otherwise. */
static const char *yaml_ending(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && (bp_same_word(dot, ".yaml") || bp_same_word(dot, ".yml")) ? dot : NULL;
}

bool bp_data_is_path(const char *word)
{
    return strchr(word, '/') || yaml_ending(word);
}

bp_status bp_data_refuse_path(const char *noun, const char *word, bp_error *error)
{
    if (bp_data_is_path(word))
        return bp_fail(error, BP_ERR_INPUT,
                       "a %s is chosen by its name here, not by a path: \"%.80s\"", noun, word);
    return BP_OK;
}

/* False if memory ran out. */
static bool note_file(struct search *search, const char *folder, const char *file)
{
    const char *ending = yaml_ending(file);
    if (!ending || file[0] == '.')
        return true;
    char name[NAME_MAX + 1];
    snprintf(name, sizeof name, "%.*s", (int)(ending - file), file);
    if (search->wanted && !search->path && bp_same_word(name, search->wanted) &&
        asprintf(&search->path, "%s/%s", folder, file) < 0) {
        search->path = NULL;
        return false;
    }
    return bp_names_add(search->names, name);
}

static bp_status search_folder(struct search *search, const char *root, size_t root_length,
                               const char *kind, bp_error *error)
{
    char folder[PATH_MAX + 1];
    snprintf(folder, sizeof folder, "%.*s/%s", (int)root_length, root, kind);
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, versionsort);
    /* Skipping a folder that is there could put a built-in file in the place of the user's. */
    if (count < 0 && errno != ENOENT && errno != ENOTDIR)
        return bp_fail(error, BP_ERR_INPUT, "%s: cannot read the folder: %s", folder,
                       strerror(errno));
    bool noted = true;
    for (int i = 0; i < count; i++) {
        noted = noted && note_file(search, folder, entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    return noted ? BP_OK : bp_fail_memory(error);
}

static bp_status search_folders(struct search *search, const char *kind, bp_error *error)
{
    search->names = bp_names_new();
    if (!search->names)
        return bp_fail_memory(error);
    for (const char *rest = getenv("BAREPANEL_PATH"); rest && *rest;) {
        size_t length = strcspn(rest, ":");
        if (length > 0)
            BP_TRY(search_folder(search, rest, length, kind, error));
        rest += length + (rest[length] == ':');
    }
    struct bp_path shipped = bp_installed(BP_PLACE_DATA);
    BP_TRY(search_folder(search, shipped.text, strlen(shipped.text), kind, error));
    if (!bp_names_count(search->names))
        return bp_fail(error, BP_ERR_INPUT,
                       "%s/%s is missing or empty; move an installed tree only as a whole, or name "
                       "the folder that holds %s/ in BAREPANEL_PATH",
                       shipped.text, kind, kind);
    return BP_OK;
}

bp_status bp_data_list(const char *kind, bp_names **names, bp_error *error)
{
    struct search search = {0};
    bp_status status = search_folders(&search, kind, error);
    if (status == BP_OK)
        *names = search.names;
    else
        bp_names_free(search.names);
    return status;
}

bp_status bp_data_find(const char *kind, const char *noun, const char *name, char **path,
                       bp_error *error)
{
    struct search search = {.wanted = name};
    bp_status status = search_folders(&search, kind, error);
    if (status == BP_OK && !search.path)
        status = bp_fail(error, BP_ERR_INPUT, "there is no %s \"%s\"%s", noun, name,
                         bp_suggest_name(name, search.names).text);
    bp_names_free(search.names);
    if (status == BP_OK)
        *path = search.path;
    else
        free(search.path);
    return status;
}
