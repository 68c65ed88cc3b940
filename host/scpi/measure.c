/* The commands that measure. One that cannot gives no answer: SCPI's 9.91E+37 in its place would
 * pass any limit that is only a minimum. */
#include "scpi/drive.h"
#include "scpi/session.h"

#include <ctype.h>
#include <math.h>

static enum scpi_code answer_supply(struct call *call, double value)
{
    if (isnan(value))
        return refuse(call, SCPI_HARDWARE_MISSING, "no INA226 answers on the fixture");
    reply_number(call->reply, value);
    return SCPI_OK;
}

static enum scpi_code voltage(struct call *call)
{
    const bp_state *state = NULL;
    SCPI_TRY(look(call, &state));
    return answer_supply(call, state->supply_v);
}

static enum scpi_code current(struct call *call)
{
    const bp_state *state = NULL;
    SCPI_TRY(look(call, &state));
    /* A panel that was cut for a short draws nothing, which is within any maximum. */
    if (*state->fault_text)
        return refuse(call, SCPI_CONFLICT, "%s", state->fault_text);
    return answer_supply(call, state->supply_ma / 1e3);
}

static enum scpi_code frequency(struct call *call)
{
    const bp_state *state = NULL;
    SCPI_TRY(look_at_lit_panel(call, &state));
    reply_number(call->reply, state->pixel_clock_khz * 1e3);
    return SCPI_OK;
}

/* A meter that has failed may have been unplugged, or be out of step. */
static enum scpi_code after_meter(struct call *call, bp_status status)
{
    if (status != BP_OK)
        bench_close_meter(&call->instrument->bench);
    return scpi_code_of(status);
}

static enum scpi_code read_light(struct call *call, bool colour, bp_light *light)
{
    struct bench *bench = &call->instrument->bench;
    struct value named = call->count ? plain_value(call, 0) : (struct value){"7"};
    const char *point =
        scpi_matches("CENTre", named.text) || scpi_matches("CENTer", named.text) ? "7" : named.text;
    const bp_state *state = NULL;
    bp_probe probe;
    SCPI_TRY(look_at_lit_panel(call, &state));
    LIBRARY_TRY(bp_probe_find(bench->panel, state->mode.hactive, state->mode.vactive,
                              isdigit((unsigned char)*point) ? BP_PROBES_13 : BP_PROBES_CROSSTALK,
                              point, &probe, &call->error));
    LIBRARY_TRY(instrument_need_meter(call->instrument, &call->error));
    if (bp_meter_needs_zero(bench->meter))
        return refuse(call, SCPI_CONFLICT, "cover the meter's probe, and send CALibration:ZERO");
    SCPI_TRY(
        after_meter(call, bp_meter_measure(bench->meter, &probe, colour, light, &call->error)));
    /* A reading is of the panel only if that has stayed on. */
    SCPI_TRY(look_at_lit_panel(call, &state));
    if (*light->warning)
        status_add_error(&call->session->status, SCPI_QUESTIONABLE, light->warning);
    return SCPI_OK;
}

static enum scpi_code luminance(struct call *call)
{
    bp_light light;
    SCPI_TRY(read_light(call, false, &light));
    reply_number(call->reply, light.luminance);
    return SCPI_OK;
}

static enum scpi_code colour(struct call *call)
{
    bp_light light;
    SCPI_TRY(read_light(call, true, &light));
    if (isnan(light.x))
        return refuse(call, SCPI_NO_DATA, "the meter gave no colour");
    reply_number(call->reply, light.luminance);
    reply_number(call->reply, light.x);
    reply_number(call->reply, light.y);
    return SCPI_OK;
}

static enum scpi_code reach_meter(struct call *call)
{
    const bp_state *state = NULL;
    SCPI_TRY(look(call, &state));
    return scpi_code_of(instrument_need_meter(call->instrument, &call->error));
}

static enum scpi_code zero(struct call *call)
{
    SCPI_TRY(reach_meter(call));
    return after_meter(call, bp_meter_zero(call->instrument->bench.meter, &call->error));
}

static enum scpi_code needs_zero(struct call *call)
{
    SCPI_TRY(reach_meter(call));
    reply_integer(call->reply, bp_meter_needs_zero(call->instrument->bench.meter));
    return SCPI_OK;
}

const struct scpi_command measure_commands[] = {
    {"MEASure[:SCALar]:VOLTage[:DC]?", voltage, 0, 0, 0},
    {"MEASure[:SCALar]:CURRent[:DC]?", current, 0, 0, 0},
    {"MEASure[:SCALar]:FREQuency?", frequency, 0, 0, 0},
    {"MEASure[:SCALar]:LUMinance?", luminance, 0, 1, 0},
    {"MEASure[:SCALar]:COLor?", colour, 0, 1, 0},
    {"MEASure[:SCALar]:COLOUR?", colour, 0, 1, 0},
    {"CALibration:ZERO", zero, 0, 0, 0},
    {"CALibration:ZERO:NEEDed?", needs_zero, 0, 0, 0},
    {0},
};
