/* Loading a recipe, and its parameters. Its steps are read for each schedule, in steps.c. */
#include "recipe/recipe.h"

#include "base/data.h"
#include "base/error.h"
#include "base/suggest.h"

#include <stdlib.h>
#include <string.h>

#define KIND "patterns/recipes"

enum {
    FORMAT = 1
};

static bp_status read_parameter(const bp_node *node, bp_recipe_parameter *parameter,
                                bp_error *error)
{
    *parameter = (bp_recipe_parameter){node->name, "", "", "", NULL};
    if (node->kind == BP_NODE_SCALAR)
        return bp_node_text(node, &parameter->fallback, error);
    BP_TRY(bp_node_check_keys(node, BP_WORDS("default", "from_panel", "description"), error));
    BP_TRY(bp_node_require(node, BP_WORDS("default"), error));
    BP_TRY(bp_node_text(bp_node_get(node, "default"), &parameter->fallback, error));
    BP_TRY(bp_node_text(bp_node_get(node, "from_panel"), &parameter->panel_row, error));
    return bp_node_text(bp_node_get(node, "description"), &parameter->description, error);
}

static bp_status read_recipe(bp_recipe *recipe, bp_error *error)
{
    const bp_node *root = bp_document_root(recipe->document);
    BP_TRY(bp_document_format(recipe->document, FORMAT, NULL, error));
    BP_TRY(
        bp_node_check_keys(root, BP_WORDS("format", "description", "parameters", "steps"), error));
    BP_TRY(bp_node_require(root, BP_WORDS("steps"), error));
    BP_TRY(bp_node_text(bp_node_get(root, "description"), &recipe->description, error));

    const bp_node *parameters = bp_node_get(root, "parameters");
    BP_TRY(bp_node_expect(parameters, BP_NODE_MAP, error));
    if (parameters && parameters->count > BP_RECIPE_PARAMETERS_MAX)
        return bp_node_fail(parameters, error, "a recipe may have %d parameters at most",
                            BP_RECIPE_PARAMETERS_MAX);
    for (size_t i = 0; parameters && i < parameters->count; i++)
        BP_TRY(read_parameter(parameters->children[i],
                              &recipe->parameters[recipe->parameter_count++], error));
    return BP_OK;
}

bp_status bp_recipe_from_document(bp_document *document, const char *path, bp_recipe **recipe,
                                  bp_error *error)
{
    bp_recipe *made = calloc(1, sizeof *made);
    if (!made) {
        bp_document_free(document);
        return bp_fail_memory(error);
    }
    const char *base = strrchr(path, '/') ? strrchr(path, '/') + 1 : path,
               *dot = strrchr(base, '.');
    *made =
        (bp_recipe){document, strdup(path),
                    strndup(base, dot ? (size_t)(dot - base) : strlen(base)), .description = ""};
    bp_status status = made->path && made->name ? read_recipe(made, error) : bp_fail_memory(error);
    if (status == BP_OK)
        *recipe = made;
    else
        bp_recipe_free(made);
    return status;
}

bp_status bp_recipe_load(const char *name_or_path, bp_recipe **recipe, bp_error *error)
{
    char *found = NULL;
    if (!bp_data_is_path(name_or_path))
        BP_TRY(bp_data_find(KIND, "recipe", name_or_path, &found, error));
    const char *path = found ? found : name_or_path;
    bp_document *document = NULL;
    bp_status status = bp_document_load(path, &document, error);
    if (status == BP_OK)
        status = bp_recipe_from_document(document, path, recipe, error);
    free(found);
    return status;
}

bp_status bp_recipe_find(const char *name, bp_recipe **recipe, bp_error *error)
{
    BP_TRY(bp_data_refuse_path("recipe", name, error));
    BP_TRY(bp_recipe_load(name, recipe, error));
    (*recipe)->is_confined = true;
    return BP_OK;
}

void bp_recipe_free(bp_recipe *recipe)
{
    if (!recipe)
        return;
    for (size_t i = 0; i < recipe->parameter_count; i++)
        free((char *)recipe->parameters[i].set_value);
    bp_document_free(recipe->document);
    free(recipe->path);
    free(recipe->name);
    free(recipe);
}

bp_status bp_recipe_list(bp_names **names, bp_error *error)
{
    return bp_data_list(KIND, names, error);
}

const char *bp_recipe_name(const bp_recipe *recipe)
{
    return recipe->name;
}

const char *bp_recipe_description(const bp_recipe *recipe)
{
    return recipe->description;
}

const bp_recipe_parameter *bp_recipe_get_parameter(const bp_recipe *recipe, size_t index)
{
    return index < recipe->parameter_count ? &recipe->parameters[index] : NULL;
}

bp_status bp_recipe_set(bp_recipe *recipe, const char *name, const char *value, bp_error *error)
{
    const char *names[BP_RECIPE_PARAMETERS_MAX + 1] = {0};
    for (size_t i = 0; i < recipe->parameter_count; i++)
        names[i] = recipe->parameters[i].name;
    int index = bp_word_index(name, names);
    if (index < 0)
        return bp_fail(error, BP_ERR_INPUT, "%s has no parameter \"%s\"%s", recipe->name, name,
                       bp_suggest(name, names).text);
    char *copy = strdup(value);
    if (!copy)
        return bp_fail_memory(error);
    free((char *)recipe->parameters[index].set_value);
    recipe->parameters[index].set_value = copy;
    return BP_OK;
}
