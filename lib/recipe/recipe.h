#ifndef BP_RECIPE_RECIPE_H
#define BP_RECIPE_RECIPE_H

#include "base/document.h"

#include <barepanel/recipe.h>

enum {
    BP_RECIPE_PARAMETERS_MAX = 32,
    BP_RECIPE_VALUE_BYTES = 1024
};

struct bp_recipe {
    bp_document *document;
    char *path, *name;
    const char *description;
    bp_recipe_parameter parameters[BP_RECIPE_PARAMETERS_MAX];
    size_t parameter_count;
    bool is_confined; /* see bp_recipe_find */
};

/* Takes the document over, also when it fails. */
bp_status bp_recipe_from_document(bp_document *document, const char *path, bp_recipe **recipe,
                                  bp_error *error);

struct bp_value {
    char text[BP_RECIPE_VALUE_BYTES];
};

#define BP_ORIGIN_SET "as set"

/* A parameter's value for a panel. Returns where it came from, in words. */
const char *bp_recipe_value(const bp_recipe_parameter *parameter, const bp_panel *panel,
                            struct bp_value *value);

/* A scalar with each $name or ${name} replaced, once: what a value holds is not looked into. */
bp_status bp_recipe_expand(const bp_recipe *recipe, const bp_panel *panel, const bp_node *node,
                           struct bp_value *value, bp_error *error);

#endif
