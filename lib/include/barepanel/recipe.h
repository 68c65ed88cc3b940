/* Burn-in recipes (docs/burn-in.md), and what one comes to for a particular panel. */
#ifndef BAREPANEL_RECIPE_H
#define BAREPANEL_RECIPE_H

#include <barepanel/setup.h>

/* A duration as recipes write it: "10s", "5 min", "1h 30min". */
BP_API bp_status bp_duration_read(const char *text, uint64_t *duration_ms, bp_error *error);

typedef struct bp_recipe bp_recipe;

/* Loads a recipe by name, or from a file's path. */
BP_API bp_status bp_recipe_load(const char *name_or_path, bp_recipe **recipe, bp_error *error);
/* By name alone, for somebody who may not choose files or run programs. bp_schedule_make then
 * refuses a command step, and a pattern that a parameter gives as anything but a name. */
BP_API bp_status bp_recipe_find(const char *name, bp_recipe **recipe, bp_error *error);
BP_API void bp_recipe_free(bp_recipe *recipe);
BP_API bp_status bp_recipe_list(bp_names **names, bp_error *error);

BP_API const char *bp_recipe_name(const bp_recipe *recipe);
BP_API const char *bp_recipe_description(const bp_recipe *recipe);

/* Only the library makes these, so later versions may append members. */
typedef struct bp_recipe_parameter {
    const char *name, *description;
    const char *fallback;  /* the file's default */
    const char *panel_row; /* the profile's reliability row that goes before it, or "" */
    const char *set_value; /* from bp_recipe_set, which goes before both; else NULL */
} bp_recipe_parameter;

/* NULL past the last. */
BP_API const bp_recipe_parameter *bp_recipe_get_parameter(const bp_recipe *recipe, size_t index);
BP_API bp_status bp_recipe_set(bp_recipe *recipe, const char *name, const char *value,
                               bp_error *error);

/* A recipe worked out for a set-up: every value known, every pattern drawn, every rule checked. */
typedef struct bp_schedule bp_schedule;

/* Touches no device. The set-up's panel must outlive the schedule; the recipe need not. */
BP_API bp_status bp_schedule_make(const bp_recipe *recipe, const bp_setup *setup,
                                  bp_schedule **schedule, bp_error *error);
BP_API void bp_schedule_free(bp_schedule *schedule);

/* Later versions may append members. */
typedef struct bp_schedule_summary {
    uint64_t duration_ms; /* of the dwells; power sequences and the host's steps come on top */
    uint32_t steps, cycles;
    uint32_t host_steps; /* those that the board has to wait for a host to do */
    size_t memory_bytes;
    /* The steps, indented, each with the time at which it first begins; and the parameters' values
     * with where each came from. Both are lines for a terminal. */
    const char *timeline, *parameters;
    bool measures, waits; /* whether it needs a meter, and an operator */
} bp_schedule_summary;

BP_API const bp_schedule_summary *bp_schedule_summarize(const bp_schedule *schedule);

#endif
