/* From what a user typed to a profile. */
#include "panel/panel.h"

#include "base/data.h"
#include "base/error.h"
#include "base/suggest.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define KIND "panels"
#define SEPARATORS " \t\r\n-_."

bp_status bp_panel_list(bp_names **names, bp_error *error)
{
    return bp_data_list(KIND, names, error);
}

/* Labels and datasheets write "B154EW08 V1", "B154EW08 V.1" and "B154EW08-V1" alike. */
static bool same_label(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, SEPARATORS);
        b += strspn(b, SEPARATORS);
        if (bp_compare_prefix(a, b, 1) != 0)
            return false;
        if (!*a)
            return true;
    }
}

static bool answers_to(const bp_panel *panel, const char *name)
{
    char with_version[200], without[200];
    snprintf(with_version, sizeof with_version, "%s %s", panel->model, panel->version);
    /* In "B156HTN03.6" the version is part of the model's name. */
    snprintf(without, sizeof without, "%.*s", (int)strcspn(panel->model, ". "), panel->model);
    return same_label(name, panel->model) || same_label(name, with_version) ||
           same_label(name, without);
}

static bp_status load_by_file_name(const char *name, bool *exists, bp_panel **panel,
                                   bp_error *error)
{
    char *path = NULL;
    BP_TRY(bp_data_find(KIND, "panel", name, &path, error));
    *exists = true;
    bp_status status = bp_profile_load(path, panel, error);
    free(path);
    return status;
}

/* Looks into every profile, and leaves *found NULL if none has that model. One that does not load
 * is passed over: it is reported when it is asked for by its file's name. */
static bp_status load_by_model(const char *model, bp_panel **found, bp_error *error)
{
    bp_names *names = NULL;
    BP_TRY(bp_panel_list(&names, error));
    bp_status status = BP_OK;
    for (size_t i = 0; status == BP_OK && i < bp_names_count(names); i++) {
        bp_panel *panel = NULL;
        bool exists = false;
        if (load_by_file_name(bp_names_get(names, i), &exists, &panel, NULL) != BP_OK)
            continue;
        bool matches = answers_to(panel, model);
        if (matches && !*found) {
            *found = panel;
            continue;
        }
        if (matches)
            status = bp_fail(error, BP_ERR_INPUT, "\"%s\" could be %s or %s; name one of them",
                             model, (*found)->path, panel->path);
        bp_panel_free(panel);
    }
    bp_names_free(names);
    return status;
}

/* With `may_be_file`, a name that nothing answers to is tried as a file in the current folder. */
static bp_status load_by_name(const char *name, bool may_be_file, bp_panel **panel, bp_error *error)
{
    bp_error cause = {0};
    bool exists = false;
    bp_status status = load_by_file_name(name, &exists, panel, &cause);
    if (status == BP_ERR_INPUT && !exists) {
        bp_panel *found = NULL;
        bp_status searched = load_by_model(name, &found, &cause);
        if (searched == BP_OK && found) {
            *panel = found;
            return BP_OK;
        }
        bp_panel_free(found);
        if (searched == BP_OK && may_be_file && access(name, F_OK) == 0)
            return bp_profile_load(name, panel, error);
    }
    return status == BP_OK ? BP_OK : bp_fail(error, cause.status, "%s", cause.message);
}

bp_status bp_panel_load(const char *name_or_path, bp_panel **panel, bp_error *error)
{
    return bp_data_is_path(name_or_path) ? bp_profile_load(name_or_path, panel, error)
                                         : load_by_name(name_or_path, true, panel, error);
}

bp_status bp_panel_find(const char *name, bp_panel **panel, bp_error *error)
{
    BP_TRY(bp_data_refuse_path("panel", name, error));
    return load_by_name(name, false, panel, error);
}
