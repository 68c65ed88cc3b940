/* Finding a plan, loading its patterns, and holding it against a panel. */
#include "qc/plan.h"

#include "base/command.h"
#include "base/data.h"
#include "base/error.h"
#include "base/suggest.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Puts the plan's file and line before the message of a call that failed. */
static bp_status at_node(const bp_node *node, bp_status status, const bp_error *cause,
                         bp_error *error)
{
    if (status == BP_ERR_MEMORY)
        return bp_fail_memory(error);
    return status == BP_OK ? BP_OK : bp_node_fail(node, error, "%s", cause->message);
}

static bool has_parameter(const bp_pattern *pattern, const char *name)
{
    for (size_t i = 0; i < bp_pattern_parameter_count(pattern); i++)
        if (bp_same_word(name, bp_pattern_parameter_name(pattern, i)))
            return true;
    return false;
}

/* A setting goes to those patterns that have it. If none has, the last one says so. */
static bp_status apply_settings(const bp_node *set, bp_pattern *const *patterns, size_t count,
                                bp_error *error)
{
    for (size_t i = 0; set && i < set->count; i++) {
        const bp_node *setting = set->children[i];
        bool is_taken = false;
        for (size_t j = 0; j < count; j++) {
            if (!has_parameter(patterns[j], setting->name) && (is_taken || j + 1 < count))
                continue;
            bp_error cause;
            bp_status status = bp_pattern_set(patterns[j], setting->name, setting->text, &cause);
            BP_TRY(at_node(setting, status, &cause, error));
            is_taken = true;
        }
    }
    return BP_OK;
}

static bp_status load_look(struct bp_qc_look *look, bp_error *error)
{
    bool is_file = strpbrk(look->name->text, "./");
    char *name = is_file ? bp_node_path(look->name) : strdup(look->name->text);
    if (!name)
        return bp_fail_memory(error);
    bp_error cause;
    bp_status status = bp_pattern_load(name, &look->pattern, &cause);
    free(name);
    BP_TRY(at_node(look->name, status, &cause, error));
    look->inspection.pattern = look->pattern;
    return apply_settings(look->set, &look->pattern, 1, error);
}

static bp_status load_patterns(bp_qc_plan *plan, bp_error *error)
{
    for (struct bp_qc_step *step = plan->steps; step < plan->steps + plan->step_count; step++) {
        for (size_t i = 0; i < step->pattern_count; i++)
            BP_TRY(bp_pattern_load(step->names[i], &step->patterns[i], error));
        BP_TRY(apply_settings(step->set, step->patterns, step->pattern_count, error));
    }
    for (size_t i = 0; i < plan->look_count; i++)
        BP_TRY(load_look(&plan->looks[i], error));
    return BP_OK;
}

static bp_status load(bp_qc_plan *plan, const char *name_or_path, bp_error *error)
{
    plan->name = strdup(name_or_path);
    if (!plan->name)
        return bp_fail_memory(error);
    char *found = NULL;
    if (!bp_data_is_path(name_or_path))
        BP_TRY(bp_data_find("patterns/plans", "plan", name_or_path, &found, error));
    bp_status status = bp_document_load(found ? found : name_or_path, &plan->document, error);
    free(found);
    BP_TRY(status);
    BP_TRY(bp_qc_plan_read(plan, error));
    return load_patterns(plan, error);
}

bp_status bp_qc_plan_load(const char *name_or_path, bp_qc_plan **plan, bp_error *error)
{
    bp_qc_plan *made = calloc(1, sizeof *made);
    if (!made)
        return bp_fail_memory(error);
    bp_status status = load(made, name_or_path ? name_or_path : "quick", error);
    if (status == BP_OK)
        *plan = made;
    else
        bp_qc_plan_free(made);
    return status;
}

bp_status bp_qc_plan_find(const char *name, bp_qc_plan **plan, bp_error *error)
{
    BP_TRY(bp_data_refuse_path("plan", name, error));
    return bp_qc_plan_load(name, plan, error);
}

void bp_qc_plan_free(bp_qc_plan *plan)
{
    if (!plan)
        return;
    for (size_t i = 0; i < plan->step_count; i++)
        for (size_t j = 0; j < plan->steps[i].pattern_count; j++)
            bp_pattern_free(plan->steps[i].patterns[j]);
    for (size_t i = 0; i < plan->look_count; i++)
        bp_pattern_free(plan->looks[i].pattern);
    bp_document_free(plan->document);
    free(plan->name);
    free(plan);
}

static bp_status try_drawing(const bp_pattern *pattern, const bp_node *node, const bp_setup *setup,
                             bp_error *error)
{
    const bp_mode *mode = bp_setup_mode(setup);
    bp_image *image = NULL;
    bp_error cause;
    bp_status status = bp_pattern_render_at(pattern, bp_setup_panel(setup), mode->hactive,
                                            mode->vactive, &image, &cause);
    bp_image_free(image);
    return at_node(node, status, &cause, error);
}

bp_status bp_qc_plan_check(const bp_qc_plan *plan, const bp_setup *setup, bp_error *error)
{
    const bp_panel *panel = bp_setup_panel(setup);
    if (isnan(bp_panel_width_mm(panel) + bp_panel_height_mm(panel)) &&
        (bp_command_uses(plan->stage_move, "x_mm") || bp_command_uses(plan->stage_move, "y_mm")))
        return bp_node_fail(plan->stage_move, error,
                            "the stage needs millimetres, but %s has no width_mm and height_mm",
                            bp_panel_path(panel));
    for (const struct bp_qc_step *step = plan->steps; step < plan->steps + plan->step_count; step++)
        for (size_t i = 0; i < step->pattern_count; i++)
            BP_TRY(try_drawing(step->patterns[i], step->set, setup, error));
    for (size_t i = 0; i < plan->look_count; i++)
        BP_TRY(try_drawing(plan->looks[i].pattern, plan->looks[i].name, setup, error));
    return BP_OK;
}

size_t bp_qc_plan_inspection_count(const bp_qc_plan *plan)
{
    return plan->look_count;
}

const bp_inspection *bp_qc_plan_inspection(const bp_qc_plan *plan, size_t index)
{
    return index < plan->look_count ? &plan->looks[index].inspection : NULL;
}
