/* Reads a recipe's steps, with its parameters put in. */
#include "recipe/schedule.h"

#include "base/error.h"
#include "base/number.h"
#include "base/suggest.h"

#include <barepanel/pattern.h>
#include <barepanel/probe.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_MS (100 * 366 * 24 * 3600e3) /* a century, which keeps every sum within 64 bits */

enum {
    DEFAULT_TIMEOUT_MS = 60000,
    STEPS_WRITTEN_MAX = BP_PLAYLIST_INSTRUCTIONS
};

struct reader {
    bp_schedule *schedule;
    const bp_recipe *recipe;
    const bp_panel *panel;
    unsigned depth, steps_read;
};

/* Puts the file and line before a message from elsewhere, and keeps its status. */
static bp_status at_node(const bp_node *node, bp_status status, bp_error *error)
{
    if (status != BP_OK && error) {
        bp_error cause = *error;
        bp_node_error(node, error, "%s", cause.message);
        error->status = status;
    }
    return status;
}

static bp_status read_text(const struct reader *reader, const bp_node *node, char **text,
                           bp_error *error)
{
    struct bp_value value;
    BP_TRY(bp_recipe_expand(reader->recipe, reader->panel, node, &value, error));
    return (*text = strdup(value.text)) ? BP_OK : bp_fail_memory(error);
}

static bp_status read_duration(const struct reader *reader, const bp_node *node, uint64_t *ms,
                               bp_error *error)
{
    struct bp_value value;
    BP_TRY(bp_recipe_expand(reader->recipe, reader->panel, node, &value, error));
    return at_node(node, bp_duration_read(value.text, ms, error), error);
}

static bp_status draw(struct reader *reader, const bp_pattern *pattern, struct bp_step *step,
                      bp_error *error)
{
    const bp_mode *mode = &reader->schedule->setup.mode;
    BP_TRY(bp_pattern_motion(pattern, reader->panel, mode->hactive, mode->vactive, &step->motion,
                             error));
    for (unsigned i = 0; i < (step->motion.alternate_frames ? 2 : 1); i++) {
        bp_image *image = NULL;
        BP_TRY(bp_pattern_render_picture(pattern, reader->panel, mode->hactive, mode->vactive, i,
                                         &image, error));
        bp_status status =
            bp_schedule_add_picture(reader->schedule, image, &step->root_distances[i], error);
        bp_image_free(image);
        BP_TRY(status);
    }
    return BP_OK;
}

struct path {
    char text[2 * BP_RECIPE_VALUE_BYTES + 4096];
};

/* A name with one of `marks` in it is a file's, and is looked for beside the recipe. */
static struct path beside_recipe(const struct reader *reader, const char *name, const char *marks)
{
    const char *recipe_path = reader->recipe->path, *slash = strrchr(recipe_path, '/');
    struct path path;
    bool is_relative_file = slash && *name != '/' && strpbrk(name, marks);
    snprintf(path.text, sizeof path.text, "%.*s%s",
             is_relative_file ? (int)(slash + 1 - recipe_path) : 0, recipe_path, name);
    return path;
}

static bp_status read_pattern(struct reader *reader, const bp_node *map, struct bp_step *step,
                              bp_error *error)
{
    const bp_node *settings = bp_node_get(map, "set");
    BP_TRY(bp_node_expect(settings, BP_NODE_MAP, error));
    bp_pattern *pattern = NULL;
    bool needs_name = reader->recipe->is_confined && strchr(bp_node_get(map, "pattern")->text, '$');
    bp_status status =
        needs_name ? bp_pattern_find(step->text, &pattern, error)
                   : bp_pattern_load(beside_recipe(reader, step->text, "./").text, &pattern, error);
    BP_TRY(at_node(map, status, error));
    for (size_t i = 0; status == BP_OK && settings && i < settings->count; i++) {
        const bp_node *setting = settings->children[i];
        struct bp_value value;
        status = bp_recipe_expand(reader->recipe, reader->panel, setting, &value, error);
        if (status == BP_OK)
            status =
                at_node(setting, bp_pattern_set(pattern, setting->name, value.text, error), error);
    }
    if (status == BP_OK)
        status = at_node(map, draw(reader, pattern, step, error), error);
    bp_pattern_free(pattern);
    step->on = true;
    return status;
}

static bp_status read_dwell(struct reader *reader, const bp_node *map, struct bp_step *step,
                            bp_error *error)
{
    uint64_t ms = 0;
    BP_TRY(read_duration(reader, bp_node_get(map, "dwell"), &ms, error));
    if (ms > UINT32_MAX)
        return bp_node_fail(map, error,
                            "one dwell lasts 1193 h at most; put a shorter one in a repeat");
    step->dwell_ms = (uint32_t)ms;
    return BP_OK;
}

static bp_status read_backlight(struct reader *reader, const bp_node *map, struct bp_step *step,
                                bp_error *error)
{
    const char *rest = bp_number_scan(step->text, &step->percent);
    if (!rest || rest[strspn(rest, " %")] || step->percent < 0 || step->percent > 100)
        return bp_node_fail(map, error, "backlight takes a percentage from 0 to 100, not \"%s\"",
                            step->text);
    double least = bp_panel_limit(reader->panel, "backlight", "duty_percent").min;
    if (step->percent > 0 && step->percent < least)
        return at_node(map,
                       bp_fail(error, BP_ERR_LIMIT, "%g %% is below %s's minimum duty of %g %%",
                               step->percent, bp_panel_model(reader->panel), least),
                       error);
    return BP_OK;
}

static bp_status read_power(struct reader *reader, const bp_node *map, struct bp_step *step,
                            bp_error *error)
{
    (void)reader;
    int index = bp_word_index(step->text, BP_WORDS("off", "on", "false", "true"));
    step->on = index % 2 == 1;
    return index >= 0 ? BP_OK
                      : bp_node_fail(map, error, "power takes on or off, not \"%s\"", step->text);
}

static bp_status read_mode(struct reader *reader, const bp_node *map, struct bp_step *step,
                           bp_error *error)
{
    struct bp_setup setup = reader->schedule->setup;
    bool is_named = bp_word_index(step->text, BP_WORDS("typ", "edid")) >= 0;
    BP_TRY(at_node(map,
                   is_named ? bp_mode_of_panel(reader->panel, step->text, &step->mode, error)
                            : bp_mode_parse(step->text, &step->mode, error),
                   error));
    if (step->mode.hactive != setup.mode.hactive || step->mode.vactive != setup.mode.vactive)
        return bp_node_fail(map, error, "a change of mode must keep the size of %ux%u",
                            setup.mode.hactive, setup.mode.vactive);
    setup.mode = step->mode;
    return at_node(map, bp_setup_check(&setup, error), error);
}

static bp_status read_measure(struct reader *reader, const bp_node *map, struct bp_step *step,
                              bp_error *error)
{
    if (bp_word_index(step->text, BP_WORDS("", "centre", "center")) >= 0) {
        free(step->text);
        if (!(step->text = strdup("7")))
            return bp_fail_memory(error);
    }
    const bp_mode *mode = &reader->schedule->setup.mode;
    bp_probe probe;
    return at_node(map,
                   bp_probe_find(reader->panel, mode->hactive, mode->vactive, BP_PROBES_13,
                                 step->text, &probe, error),
                   error);
}

static bp_status read_command(struct reader *reader, const bp_node *map, struct bp_step *step,
                              bp_error *error)
{
    const bp_node *words = bp_node_get(map, "command"), *timeout = bp_node_get(map, "timeout");
    if (reader->recipe->is_confined)
        return bp_node_fail(map, error, "a recipe that runs a command cannot be started remotely");
    if (words->kind != BP_NODE_LIST || !words->count)
        return bp_node_fail(
            words, error,
            "a command is a list of its words, since no shell reads it: [chamber, --set, 50]");
    if (!(step->argv = calloc(words->count + 1, sizeof *step->argv)))
        return bp_fail_memory(error);
    for (size_t i = 0; i < words->count; i++)
        BP_TRY(read_text(reader, words->children[i], &step->argv[i], error));
    char *written = step->argv[0], *program = strdup(beside_recipe(reader, written, "/").text);
    if (!program)
        return bp_fail_memory(error);
    step->text = written;
    step->argv[0] = program;
    step->timeout_ms = DEFAULT_TIMEOUT_MS;
    return timeout ? read_duration(reader, timeout, &step->timeout_ms, error) : BP_OK;
}

static bp_status read_children(struct reader *reader, const bp_node *list, struct bp_step *repeat,
                               bp_error *error);

/* "20" is a count, and "300h" as many whole rounds as it takes for the dwells to reach that. */
static bp_status read_repeat(struct reader *reader, const bp_node *map, struct bp_step *step,
                             bp_error *error)
{
    BP_TRY(bp_node_require(map, BP_WORDS("steps"), error));
    if (reader->depth == BP_PLAYLIST_SLOTS)
        return bp_node_fail(map, error, "repeats nest %u deep at most", BP_PLAYLIST_SLOTS);
    step->counts_cycles = reader->depth == 0;
    BP_TRY(bp_node_bool(bp_node_get(map, "cycles"), &step->counts_cycles, error));
    reader->depth++;
    BP_TRY(read_children(reader, bp_node_get(map, "steps"), step, error));
    reader->depth--;

    double count = 0;
    if (!bp_number_parse(step->text, &count)) {
        uint64_t ms = 0;
        BP_TRY(read_duration(reader, bp_node_get(map, "repeat"), &ms, error));
        if (!step->round.ms)
            return bp_node_fail(map, error, "a repeat by duration needs a dwell in it");
        count = ceil((double)ms / (double)step->round.ms);
    }
    if (count < 1 || count != floor(count))
        return bp_node_fail(map, error,
                            "repeat takes a whole number from 1 up or a duration, not \"%s\"",
                            step->text);
    if (count * (double)step->round.steps > UINT32_MAX ||
        count * (double)step->round.ms > LONGEST_MS)
        return bp_node_fail(map, error,
                            "that is more than the board can count: %u steps, or a century",
                            UINT32_MAX);
    step->count = (uint32_t)count;
    return BP_OK;
}

static const struct {
    const char *keys[4]; /* the first names the step */
    bp_status (*read)(struct reader *reader, const bp_node *map, struct bp_step *step,
                      bp_error *error);
} kinds[] = {
    [BP_STEP_REPEAT] = {{"repeat", "steps", "cycles"}, read_repeat},
    [BP_STEP_PATTERN] = {{"pattern", "set"}, read_pattern},
    [BP_STEP_DWELL] = {{"dwell"}, read_dwell},
    [BP_STEP_BACKLIGHT] = {{"backlight"}, read_backlight},
    [BP_STEP_POWER] = {{"power"}, read_power},
    [BP_STEP_MODE] = {{"mode"}, read_mode},
    [BP_STEP_MEASURE] = {{"measure"}, read_measure},
    [BP_STEP_WAIT] = {{"wait"}, NULL},
    [BP_STEP_COMMAND] = {{"command", "timeout"}, read_command},
};

static bp_status read_step(struct reader *reader, const bp_node *map, struct bp_step *step,
                           bp_error *error)
{
    if (map->kind != BP_NODE_MAP || !map->count)
        return bp_node_fail(map, error, "a step is a key and its value, such as \"dwell: 10s\"");
    if (++reader->steps_read > STEPS_WRITTEN_MAX)
        return bp_node_fail(map, error, "the board holds fewer than %d steps; use repeats",
                            STEPS_WRITTEN_MAX);
    const char *names[BP_COUNT(kinds) + 1] = {0};
    size_t kind = BP_COUNT(kinds);
    for (size_t i = BP_COUNT(kinds); i-- > 0;)
        if (bp_node_get(map, names[i] = kinds[i].keys[0]))
            kind = i;
    if (kind == BP_COUNT(kinds))
        return bp_node_fail(map, error, "unknown step \"%s\"%s", map->children[0]->name,
                            bp_suggest(map->children[0]->name, names).text);
    for (size_t i = 0; i < map->count; i++)
        if (bp_word_index(map->children[i]->name, names) > (int)kind)
            return bp_node_fail(map->children[i], error,
                                "%s is a step of its own; begin it with a dash",
                                map->children[i]->name);
    BP_TRY(bp_node_check_keys(map, kinds[kind].keys, error));

    step->kind = (enum bp_step_kind)kind;
    step->line = map->line;
    if (kind != BP_STEP_COMMAND)
        BP_TRY(read_text(reader, bp_node_get(map, names[kind]), &step->text, error));
    return kinds[kind].read ? kinds[kind].read(reader, map, step, error) : BP_OK;
}

static bp_status read_children(struct reader *reader, const bp_node *list, struct bp_step *repeat,
                               bp_error *error)
{
    if (list->kind != BP_NODE_LIST || !list->count)
        return bp_node_fail(list, error,
                            "steps is a list with at least one step, each beginning with a dash");
    if (!(repeat->children = calloc(list->count, sizeof *repeat->children)))
        return bp_fail_memory(error);
    repeat->child_count = list->count;
    for (size_t i = 0; i < list->count; i++) {
        BP_TRY(read_step(reader, list->children[i], &repeat->children[i], error));
        bp_amount_add(&repeat->round, bp_step_amount(&repeat->children[i]), 1);
    }
    if (repeat->round.steps > UINT32_MAX)
        return bp_node_fail(list, error, "that is more than the board can count: %u steps",
                            UINT32_MAX);
    /* Cycles are those of the innermost repeats that count them. */
    if (repeat->round.cycles)
        repeat->counts_cycles = false;
    repeat->round.cycles += repeat->counts_cycles;
    return BP_OK;
}

bp_status bp_steps_read(bp_schedule *schedule, const bp_recipe *recipe, bp_error *error)
{
    struct reader reader = {.schedule = schedule, .recipe = recipe, .panel = schedule->setup.panel};
    schedule->root.count = 1;
    return read_children(&reader, bp_node_get(bp_document_root(recipe->document), "steps"),
                         &schedule->root, error);
}
