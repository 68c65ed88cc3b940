/* The commands that choose a pattern, and put the cursor on it. */
#include "scpi/drive.h"

#include <stdlib.h>
#include <string.h>

/* It is drawn first, as a level may be too high for this panel even while that is off. */
static enum scpi_code try_pattern(struct call *call, bp_pattern *pattern, size_t first_pair)
{
    const struct bench *bench = &call->instrument->bench;
    bp_image *image = NULL;
    for (size_t i = first_pair; i < call->count; i += 2)
        LIBRARY_TRY(bp_pattern_set(pattern, call->parameters[i].text, plain_value(call, i + 1).text,
                                   &call->error));
    LIBRARY_TRY(bp_pattern_render(pattern, bench->panel, &image, &call->error));
    bp_image_free(image);
    return show_if_lit(call, bench->setup, pattern);
}

/* Takes `pattern` over. The one before it stays if this fails. */
static enum scpi_code use_pattern(struct call *call, bp_pattern *pattern, size_t first_pair)
{
    enum scpi_code code = try_pattern(call, pattern, first_pair);
    bp_pattern_free(code == SCPI_OK ? call->instrument->pattern : pattern);
    if (code == SCPI_OK) {
        call->instrument->pattern = pattern;
        call->instrument->pattern_is_inherited = false;
    }
    return code;
}

static enum scpi_code choose_pattern(struct call *call)
{
    bp_pattern *pattern = NULL;
    SCPI_TRY(check_pairs(call, 1));
    LIBRARY_TRY(bp_pattern_find(call->parameters[0].text, &pattern, &call->error));
    return use_pattern(call, pattern, 1);
}

static enum scpi_code check_known(struct call *call)
{
    if (call->instrument->pattern_is_inherited)
        return refuse(call, SCPI_CONFLICT, "another program chose the pattern; choose it again");
    return SCPI_OK;
}

static enum scpi_code set_parameters(struct call *call)
{
    const bp_pattern *chosen = call->instrument->pattern;
    bp_pattern *copy = NULL;
    SCPI_TRY(check_pairs(call, 0));
    SCPI_TRY(check_known(call));
    bp_status status = bp_pattern_find(bp_pattern_name(chosen), &copy, &call->error);
    for (size_t i = 0; status == BP_OK && i < bp_pattern_parameter_count(chosen); i++)
        status = bp_pattern_set(copy, bp_pattern_parameter_name(chosen, i),
                                bp_pattern_parameter_value(chosen, i), &call->error);
    if (status == BP_OK)
        return use_pattern(call, copy, 0);
    bp_pattern_free(copy);
    return scpi_code_of(status);
}

/* Another program may have left the panel lit with something else. */
static enum scpi_code pattern_name(struct call *call)
{
    const bp_state *state = NULL;
    SCPI_TRY(look(call, &state));
    reply_string(call->reply,
                 is_powered(state) ? state->pattern : bp_pattern_name(call->instrument->pattern));
    return SCPI_OK;
}

static enum scpi_code pattern_catalog(struct call *call)
{
    return reply_catalog(call, bp_pattern_list);
}

static enum scpi_code parameter(struct call *call)
{
    const bp_pattern *pattern = call->instrument->pattern;
    SCPI_TRY(check_known(call));
    for (size_t i = 0; i < bp_pattern_parameter_count(pattern); i++) {
        if (strcasecmp(call->parameters[0].text, bp_pattern_parameter_name(pattern, i)) == 0) {
            reply_string(call->reply, bp_pattern_parameter_value(pattern, i));
            return SCPI_OK;
        }
    }
    return refuse(call, SCPI_ILLEGAL_VALUE, "pattern %s has no parameter %s",
                  bp_pattern_name(pattern), call->parameters[0].text);
}

static enum scpi_code parameter_catalog(struct call *call)
{
    const bp_pattern *pattern = call->instrument->pattern;
    for (size_t i = 0; i < bp_pattern_parameter_count(pattern); i++)
        reply_string(call->reply, bp_pattern_parameter_name(pattern, i));
    if (!bp_pattern_parameter_count(pattern))
        reply_string(call->reply, "");
    return SCPI_OK;
}

/* Where the cursor is, or would come back. */
static bp_cursor cursor_of(const struct call *call, const bp_state *state)
{
    return state->cursor.colours ? state->cursor : call->instrument->cursor;
}

static enum scpi_code put_cursor(struct call *call, bp_cursor cursor)
{
    LIBRARY_TRY(bp_device_set_cursor(call->instrument->bench.device, cursor, &call->error));
    call->instrument->cursor = cursor;
    return SCPI_OK;
}

static enum scpi_code point(struct call *call)
{
    static const char *const names[] = {"ALL", "RED", "GREen", "BLUE", NULL};
    static const uint32_t colours[] = {BP_CURSOR_PIXEL, BP_CURSOR_RED, BP_CURSOR_GREEN,
                                       BP_CURSOR_BLUE};
    const bp_mode *mode = bp_setup_mode(call->instrument->bench.setup);
    const bp_state *state = NULL;
    long x = 0, y = 0;
    size_t choice = 0;
    SCPI_TRY(take_integer(call, 0, 0, mode->hactive - 1L, &x));
    SCPI_TRY(take_integer(call, 1, 0, mode->vactive - 1L, &y));
    if (call->count == 3)
        SCPI_TRY(take_choice(call, 2, names, &choice));
    SCPI_TRY(look_at_lit_panel(call, &state));
    return put_cursor(call, (bp_cursor){(uint32_t)x, (uint32_t)y, colours[choice]});
}

static enum scpi_code move(struct call *call)
{
    const long far = 3L * BP_IMAGE_MAX_SIDE;
    const bp_state *state = NULL;
    long right = 0, down = 0;
    SCPI_TRY(take_integer(call, 0, -far, far, &right));
    SCPI_TRY(take_integer(call, 1, -far, far, &down));
    SCPI_TRY(look_at_lit_panel(call, &state));
    return put_cursor(
        call, bp_cursor_moved(cursor_of(call, state), (int32_t)right, (int32_t)down, &state->mode));
}

static enum scpi_code position(struct call *call)
{
    const bp_state *state = NULL;
    SCPI_TRY(look(call, &state));
    bp_cursor cursor = cursor_of(call, state);
    reply_integer(call->reply, cursor.x);
    reply_integer(call->reply, cursor.y);
    reply_word(call->reply, cursor.colours == BP_CURSOR_RED     ? "RED"
                            : cursor.colours == BP_CURSOR_GREEN ? "GRE"
                            : cursor.colours == BP_CURSOR_BLUE  ? "BLUE"
                                                                : "ALL");
    return SCPI_OK;
}

static enum scpi_code switch_cursor(struct call *call)
{
    const bp_state *state = NULL;
    bool on = false;
    SCPI_TRY(take_switch(call, 0, &on));
    SCPI_TRY((on ? look_at_lit_panel : look)(call, &state));
    if (on)
        return put_cursor(call, bp_cursor_moved(cursor_of(call, state), 0, 0, &state->mode));
    return scpi_code_of(
        bp_device_set_cursor(call->instrument->bench.device, (bp_cursor){0}, &call->error));
}

static enum scpi_code cursor_is_on(struct call *call)
{
    const bp_state *state = NULL;
    SCPI_TRY(look(call, &state));
    reply_integer(call->reply, state->cursor.colours != 0);
    return SCPI_OK;
}

const struct scpi_command picture_commands[] = {
    {"PATTern[:NAME]", choose_pattern, 1, SCPI_PARAMETERS_MAX, 0},
    {"PATTern[:NAME]?", pattern_name, 0, 0, 0},
    {"PATTern:CATalog?", pattern_catalog, 0, 0, 0},
    {"PATTern:PARameter", set_parameters, 2, SCPI_PARAMETERS_MAX, 0},
    {"PATTern:PARameter?", parameter, 1, 1, 0},
    {"PATTern:PARameter:CATalog?", parameter_catalog, 0, 0, 0},
    {"CURSor[:POSition]", point, 2, 3, 0},
    {"CURSor[:POSition]?", position, 0, 0, 0},
    {"CURSor:MOVE", move, 2, 2, 0},
    {"CURSor:STATe", switch_cursor, 1, 1, 0},
    {"CURSor:STATe?", cursor_is_on, 0, 0, 0},
    {0},
};
