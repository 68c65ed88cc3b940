/* Finding a pattern and reading its file. */
#include "base/data.h"
#include "base/error.h"
#include "base/suggest.h"
#include "image/image.h"
#include "pattern/layers.h"
#include "pattern/motion.h"
#include "pattern/pattern.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Tries `name` with an American spelling in it made British, as the shipped names are. */
static bool find_respelled(const char *name, char **path)
{
    static const char *const spellings[][2] = {{"gray", "grey"}, {"color", "colour"}};
    for (const char *at = name; *at; at++) {
        for (size_t i = 0; i < BP_COUNT(spellings); i++) {
            size_t length = strlen(spellings[i][0]);
            if (bp_compare_prefix(at, spellings[i][0], length) != 0)
                continue;
            char respelled[256];
            snprintf(respelled, sizeof respelled, "%.*s%s%s", (int)(at - name), name,
                     spellings[i][1], at + length);
            return bp_data_find("patterns", "pattern", respelled, path, NULL) == BP_OK;
        }
    }
    return false;
}

static bp_status find_name(const char *name, char **path, bp_error *error)
{
    bp_status status = bp_data_find("patterns", "pattern", name, path, error);
    return status == BP_OK || find_respelled(name, path) ? BP_OK : status;
}

/* A name wins over a file in the current folder, so that "white" means the same everywhere. */
static bp_status find(const char *word, char **path, bp_error *error)
{
    if (!bp_data_is_path(word)) {
        bp_error cause;
        if (find_name(word, path, &cause) == BP_OK)
            return BP_OK;
        struct stat about;
        bool is_file = stat(word, &about) == 0 && !S_ISDIR(about.st_mode);
        if (!is_file && !bp_image_is_file(word))
            return bp_fail(error, cause.status, "%s", cause.message);
    }
    *path = strdup(word);
    return *path ? BP_OK : bp_fail_memory(error);
}

static char *name_of_file(const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return dot && dot > name ? strndup(name, (size_t)(dot - name)) : strdup(name);
}

bp_status bp_pattern_read_document(bp_pattern *pattern, bp_error *error)
{
    BP_TRY(bp_document_format(pattern->document, BP_PATTERN_FORMAT, NULL, error));
    const bp_node *root = bp_document_root(pattern->document);
    BP_TRY(bp_node_check_keys(
        root, BP_WORDS("format", "description", "parameters", "layers", "alternate", "moving_bar"),
        error));
    BP_TRY(bp_node_require(root, BP_WORDS("layers"), error));
    pattern->description = "";
    BP_TRY(bp_node_text(bp_node_get(root, "description"), &pattern->description, error));
    BP_TRY(bp_parameters_read(pattern, bp_node_get(root, "parameters"), error));
    bp_scope trial = bp_scope_trial();
    trial.pictures = &pattern->pictures;
    BP_TRY(bp_parameters_bind(pattern, &trial, error));
    bp_motion unused;
    BP_TRY(bp_motion_read(root, &trial, &unused, error));
    BP_TRY(bp_layers_paint(bp_pattern_layers(pattern, 0), &trial, NULL, error));
    return bp_layers_paint(bp_pattern_layers(pattern, 1), &trial, NULL, error);
}

static bp_status read_pattern(bp_pattern *pattern, const char *name_or_path, bp_error *error)
{
    BP_TRY(find(name_or_path, &pattern->path, error));
    pattern->name = name_of_file(pattern->path);
    if (!pattern->name)
        return bp_fail_memory(error);
    if (!bp_image_is_file(pattern->path)) {
        BP_TRY(bp_document_load(pattern->path, &pattern->document, error));
        return bp_pattern_read_document(pattern, error);
    }
    pattern->description = "An image, pixel for pixel";
    return bp_image_load(pattern->path, 8, &pattern->picture, error);
}

bp_status bp_pattern_load(const char *name_or_path, bp_pattern **pattern, bp_error *error)
{
    bp_pattern *made = calloc(1, sizeof *made);
    if (!made)
        return bp_fail_memory(error);
    bp_status status = read_pattern(made, name_or_path, error);
    if (status == BP_OK)
        *pattern = made;
    else
        bp_pattern_free(made);
    return status;
}

bp_status bp_pattern_find(const char *name, bp_pattern **pattern, bp_error *error)
{
    char *path = NULL;
    BP_TRY(bp_data_refuse_path("pattern", name, error));
    BP_TRY(find_name(name, &path, error));
    bp_status status = bp_pattern_load(path, pattern, error);
    free(path);
    return status;
}

void bp_pattern_free(bp_pattern *pattern)
{
    if (!pattern)
        return;
    for (size_t i = 0; i < pattern->parameter_count; i++) {
        free(pattern->parameters[i].default_value);
        free(pattern->parameters[i].set_value);
    }
    bp_pictures_release(&pattern->pictures);
    bp_document_free(pattern->document);
    bp_image_free(pattern->picture);
    free(pattern->name);
    free(pattern->path);
    free(pattern);
}

bp_status bp_pattern_set_fit(bp_pattern *pattern, bp_fit fit, bp_error *error)
{
    BP_TRY(bp_fit_check(fit, error));
    pattern->pictures.fit = fit;
    return BP_OK;
}

bp_status bp_pattern_list(bp_names **names, bp_error *error)
{
    return bp_data_list("patterns", names, error);
}

const char *bp_pattern_name(const bp_pattern *pattern)
{
    return pattern->name;
}

const char *bp_pattern_description(const bp_pattern *pattern)
{
    return pattern->description;
}
