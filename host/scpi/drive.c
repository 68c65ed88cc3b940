/* The commands that choose a panel and a mode, and switch and dim it. */
#include "scpi/drive.h"

#include "scpi/session.h"

#include <stdlib.h>
#include <string.h>

enum scpi_code look(struct call *call, const bp_state **state)
{
    return scpi_code_of(instrument_look(call->instrument, state, &call->error));
}

enum scpi_code check_no_doubt(struct call *call)
{
    if (call->session->doubt)
        return refuse(call, SCPI_CONFLICT, "%s; read SYSTem:ERRor? to its end first",
                      call->session->doubt);
    return SCPI_OK;
}

/* The board cuts a long name short. */
enum scpi_code check_same_panel(struct call *call, const bp_state *state)
{
    const char *model = bp_panel_model(call->instrument->bench.panel);
    if (is_powered(state) && strncmp(state->panel, model, 63) != 0)
        return refuse(call, SCPI_CONFLICT, "the board is driving %s, not %s; send OUTPut OFF first",
                      state->panel, model);
    return SCPI_OK;
}

enum scpi_code look_at_lit_panel(struct call *call, const bp_state **state)
{
    SCPI_TRY(look(call, state));
    if (strcmp((*state)->power, "on") != 0)
        return refuse(call, SCPI_CONFLICT, "the panel is %s%s%s", (*state)->power,
                      *(*state)->fault_text ? ": " : "", (*state)->fault_text);
    return check_same_panel(call, *state);
}

enum scpi_code show_if_lit(struct call *call, const bp_setup *setup, const bp_pattern *pattern)
{
    const bp_state *state = NULL;
    SCPI_TRY(look(call, &state));
    SCPI_TRY(check_same_panel(call, state));
    if (strcmp(state->power, "on") == 0)
        return scpi_code_of(
            bp_device_show_pattern(call->instrument->bench.device, setup, pattern, &call->error));
    return SCPI_OK;
}

static bp_status find_panel(struct call *call, bp_panel **panel)
{
    struct instrument *instrument = call->instrument;
    const char *name = call->parameters[0].text;
    bp_panel *first = instrument->first_panel;
    /* The command line's panel may be a file that has no name to be found by. */
    if (strcasecmp(name, bp_panel_model(first)) != 0) {
        bp_status status = is_auto_panel(name)
                               ? bp_panel_detect(instrument->bench.device, panel, &call->error)
                               : bp_panel_find(name, panel, &call->error);
        if (status != BP_OK || bp_panel_made_text(*panel) ||
            strcmp(bp_panel_path(*panel), bp_panel_path(first)) != 0)
            return status;
        bp_panel_free(*panel);
    }
    *panel = first;
    return BP_OK;
}

static enum scpi_code choose_panel(struct call *call)
{
    const bp_state *state = NULL;
    bp_panel *panel = NULL;
    SCPI_TRY(look(call, &state));
    if (is_powered(state) && strcasecmp(call->parameters[0].text, state->panel) == 0)
        return check_same_panel(call, state);
    if (is_powered(state))
        return refuse(call, SCPI_CONFLICT, "a panel has power; send OUTPut OFF first");
    LIBRARY_TRY(find_panel(call, &panel));
    LIBRARY_TRY(instrument_choose_panel(call->instrument, panel, &call->error));
    session_settle_setup(call->session);
    return SCPI_OK;
}

static enum scpi_code panel_name(struct call *call)
{
    reply_string(call->reply, bp_panel_model(call->instrument->bench.panel));
    return SCPI_OK;
}

static enum scpi_code panel_catalog(struct call *call)
{
    return reply_catalog(call, bp_panel_list);
}

static enum scpi_code panel_edid(struct call *call)
{
    const bp_state *state = NULL;
    uint8_t *edid = NULL;
    size_t size = 0;
    SCPI_TRY(look(call, &state));
    LIBRARY_TRY(bp_device_read_edid(call->instrument->bench.device, &edid, &size, &call->error));
    reply_block(call->reply, edid, size);
    free(edid);
    return SCPI_OK;
}

static enum scpi_code use_mode(struct call *call, const bp_mode *mode)
{
    struct instrument *instrument = call->instrument;
    bp_setup *setup = NULL;
    LIBRARY_TRY(
        instrument_make_setup(instrument, instrument->bench.panel, mode, &setup, &call->error));
    enum scpi_code code = show_if_lit(call, setup, instrument->pattern);
    bp_setup_free(code == SCPI_OK ? instrument->bench.setup : setup);
    if (code == SCPI_OK)
        instrument->bench.setup = setup;
    return code;
}

static const char *const mode_names[] = {"TYP", "EDID"};

static enum scpi_code choose_own_mode(struct call *call)
{
    size_t choice = 0;
    bp_mode mode;
    SCPI_TRY(
        take_choice(call, 0, (const char *const[]){"TYPical", "EDID", "DEFault", NULL}, &choice));
    if (choice == 2)
        return use_mode(call, NULL);
    LIBRARY_TRY(
        bp_mode_of_panel(call->instrument->bench.panel, mode_names[choice], &mode, &call->error));
    return use_mode(call, &mode);
}

static enum scpi_code mode_name(struct call *call)
{
    const bp_setup *setup = call->instrument->bench.setup;
    const char *name = "LINE";
    bp_mode mode;
    for (size_t i = 2; i-- > 0;)
        if (bp_mode_of_panel(bp_setup_panel(setup), mode_names[i], &mode, NULL) == BP_OK &&
            memcmp(&mode, bp_setup_mode(setup), sizeof mode) == 0)
            name = mode_names[i];
    reply_word(call->reply, name);
    return SCPI_OK;
}

static enum scpi_code choose_modeline(struct call *call)
{
    bp_mode mode;
    LIBRARY_TRY(bp_mode_parse(call->parameters[0].text, &mode, &call->error));
    return use_mode(call, &mode);
}

static enum scpi_code modeline(struct call *call)
{
    reply_string(call->reply, modeline_of(bp_setup_mode(call->instrument->bench.setup)).text);
    return SCPI_OK;
}

static enum scpi_code timing(struct call *call)
{
    const bp_mode *mode = bp_setup_mode(call->instrument->bench.setup);
    const uint32_t figures[] = {mode->pixel_clock_khz, mode->hactive, mode->hfront,
                                mode->hsync,           mode->hback,   mode->vactive,
                                mode->vfront,          mode->vsync,   mode->vback};
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++)
        reply_integer(call->reply, figures[i]);
    return SCPI_OK;
}

static enum scpi_code switch_output(struct call *call)
{
    struct instrument *instrument = call->instrument;
    const bp_state *state = NULL;
    bool on = false;
    SCPI_TRY(take_switch(call, 0, &on));
    if (on)
        SCPI_TRY(check_no_doubt(call));
    else
        instrument_abort(instrument);
    SCPI_TRY(look(call, &state));
    instrument->pattern_is_inherited = false;
    if (!on)
        return scpi_code_of(bp_device_off(instrument->bench.device, &call->error));
    SCPI_TRY(check_same_panel(call, state));
    return scpi_code_of(bp_device_show_pattern(instrument->bench.device, instrument->bench.setup,
                                               instrument->pattern, &call->error));
}

static enum scpi_code output(struct call *call)
{
    const bp_state *state = NULL;
    SCPI_TRY(look(call, &state));
    reply_integer(call->reply, is_powered(state));
    return SCPI_OK;
}

static enum scpi_code dim(struct call *call)
{
    const bp_state *state = NULL;
    double percent = 0;
    SCPI_TRY(take_number(call, 0, (struct range){0, 100, "PCT"}, &percent));
    SCPI_TRY(look(call, &state));
    return scpi_code_of(bp_device_backlight(call->instrument->bench.device, percent, &call->error));
}

static enum scpi_code backlight(struct call *call)
{
    const bp_state *state = NULL;
    SCPI_TRY(look(call, &state));
    reply_number(call->reply, state->backlight_percent);
    return SCPI_OK;
}

const struct scpi_command drive_commands[] = {
    {"PANel[:NAME]", choose_panel, 1, 1, SETS_UP},
    {"PANel[:NAME]?", panel_name, 0, 0, 0},
    {"PANel:CATalog?", panel_catalog, 0, 0, 0},
    {"PANel:EDID?", panel_edid, 0, 0, 0},
    {"MODE[:NAME]", choose_own_mode, 1, 1, SETS_UP},
    {"MODE[:NAME]?", mode_name, 0, 0, 0},
    {"MODE:LINE", choose_modeline, 1, 1, SETS_UP},
    {"MODE:LINE?", modeline, 0, 0, 0},
    {"MODE:TIMing?", timing, 0, 0, 0},
    {"OUTPut[:STATe]", switch_output, 1, 1, 0},
    {"OUTPut[:STATe]?", output, 0, 0, 0},
    {"POWer[:STATe]", switch_output, 1, 1, 0},
    {"POWer[:STATe]?", output, 0, 0, 0},
    {"BACKlight[:LEVel]", dim, 1, 1, 0},
    {"BACKlight[:LEVel]?", backlight, 0, 0, 0},
    {0},
};
