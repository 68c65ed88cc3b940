/* IEEE 488.2's common commands, and SCPI's SYSTem and STATus. */
#include "scpi/instrument.h"
#include "scpi/session.h"

#include <ctype.h>
#include <string.h>

enum {
    REGISTER_MAX = 65535,
    REGISTER_BITS = 0x7FFF
};

static enum scpi_code answer(struct call *call, int64_t value)
{
    reply_integer(call->reply, value);
    return SCPI_OK;
}

static enum scpi_code take_events(struct call *call, struct scpi_register *group)
{
    unsigned events = group->event;
    group->event = 0;
    return answer(call, events);
}

static enum scpi_code set_mask(struct call *call, unsigned *mask, long max, unsigned used_bits)
{
    long value = 0;
    SCPI_TRY(take_integer(call, 0, 0, max, &value));
    *mask = (unsigned)value & used_bits;
    return SCPI_OK;
}

/* With a look at the board, which has no way to tell of a fault by itself. */
static struct scpi_status *fresh_status(struct call *call)
{
    const bp_state *state = NULL;
    instrument_look(call->instrument, &state, NULL);
    instrument_tell_status(call->instrument, &call->session->status);
    return &call->session->status;
}

static enum scpi_code clear_status(struct call *call)
{
    status_clear(&call->session->status);
    call->session->awaits_completion = false;
    return SCPI_OK;
}

static enum scpi_code set_event_mask(struct call *call)
{
    return set_mask(call, &call->session->status.standard.enable, 255, 255);
}

static enum scpi_code event_mask(struct call *call)
{
    return answer(call, call->session->status.standard.enable);
}

static enum scpi_code events(struct call *call)
{
    return take_events(call, &call->session->status.standard);
}

static enum scpi_code set_service_mask(struct call *call)
{
    return set_mask(call, &call->session->status.service_enable, 255, ~SCPI_SUMMARY_BIT);
}

static enum scpi_code service_mask(struct call *call)
{
    return answer(call, call->session->status.service_enable);
}

/* Earlier lines' answers have gone to the socket, so only this line's count as waiting. */
static enum scpi_code summary(struct call *call)
{
    return answer(call, status_byte(fresh_status(call), call->reply->separator != 0));
}

static enum scpi_code identify(struct call *call)
{
    const struct instrument *instrument = call->instrument;
    char serial[sizeof instrument->device_name] = "0";
    if (strncmp(instrument->device_name, "ftdi:", 5) == 0)
        snprintf(serial, sizeof serial, "%s", instrument->device_name + 5);
    for (char *at = serial; *at; at++)
        if (!isgraph((unsigned char)*at) || strchr(",;", *at))
            *at = '_';
    reply_word(call->reply, "barepanel");
    reply_word(call->reply, instrument->is_simulated ? "simulated panel tester" : "panel tester");
    reply_word(call->reply, serial);
    reply_word(call->reply, bp_version());
    return SCPI_OK;
}

static enum scpi_code await_completion(struct call *call)
{
    call->session->awaits_completion = true;
    return SCPI_OK;
}

static enum scpi_code tell_completion(struct call *call)
{
    return answer(call, 1);
}

/* The waiting is done by then. */
static enum scpi_code go_on(struct call *call)
{
    (void)call;
    return SCPI_OK;
}

static enum scpi_code reset(struct call *call)
{
    call->session->awaits_completion = false;
    LIBRARY_TRY(instrument_reset(call->instrument, &call->error));
    session_settle_setup(call->session);
    return SCPI_OK;
}

static enum scpi_code self_test(struct call *call)
{
    const bp_state *state = NULL;
    bp_status status = instrument_look(call->instrument, &state, &call->error);
    if (call->instrument->job.is_active)
        return SCPI_CONFLICT;
    const char *cause = status == BP_OK ? state->fault_text : call->error.message;
    if (*cause)
        status_add_error(&call->session->status, SCPI_SELF_TEST, cause);
    return answer(call, *cause != '\0');
}

static enum scpi_code next_error(struct call *call)
{
    struct scpi_error error = status_take_error(&call->session->status);
    reply_integer(call->reply, error.code);
    reply_string(call->reply, error.text);
    return SCPI_OK;
}

static enum scpi_code all_errors(struct call *call)
{
    do
        next_error(call);
    while (call->session->status.queued);
    return SCPI_OK;
}

static enum scpi_code error_count(struct call *call)
{
    return answer(call, (int64_t)call->session->status.queued);
}

static enum scpi_code version(struct call *call)
{
    reply_word(call->reply, "1999.0");
    return SCPI_OK;
}

static enum scpi_code is_simulated(struct call *call)
{
    return answer(call, call->instrument->is_simulated);
}

static enum scpi_code fault(struct call *call)
{
    const bp_state *state = NULL;
    LIBRARY_TRY(instrument_look(call->instrument, &state, &call->error));
    reply_string(call->reply, state->fault);
    reply_string(call->reply, state->fault_text);
    return SCPI_OK;
}

static enum scpi_code headers(struct call *call)
{
    for (size_t i = 0; scpi_command_at(i); i++)
        reply_string(call->reply, scpi_command_at(i)->form);
    return SCPI_OK;
}

/* The register group that the header names. */
static struct scpi_register *group_of(struct call *call)
{
    bool is_operation = toupper((unsigned char)strchr(call->session->unit.header, ':')[1]) == 'O';
    return is_operation ? &call->session->status.operation : &fresh_status(call)->questionable;
}

static enum scpi_code group_events(struct call *call)
{
    return take_events(call, group_of(call));
}

static enum scpi_code group_condition(struct call *call)
{
    return answer(call, group_of(call)->condition);
}

static enum scpi_code set_group_mask(struct call *call)
{
    return set_mask(call, &group_of(call)->enable, REGISTER_MAX, REGISTER_BITS);
}

static enum scpi_code group_mask(struct call *call)
{
    return answer(call, group_of(call)->enable);
}

static enum scpi_code preset(struct call *call)
{
    call->session->status.operation.enable = call->session->status.questionable.enable = 0;
    return SCPI_OK;
}

const struct scpi_command common_commands[] = {
    {"*CLS", clear_status, 0, 0, 0},
    {"*ESE", set_event_mask, 1, 1, 0},
    {"*ESE?", event_mask, 0, 0, 0},
    {"*ESR?", events, 0, 0, 0},
    {"*IDN?", identify, 0, 0, 0},
    {"*OPC", await_completion, 0, 0, 0},
    {"*OPC?", tell_completion, 0, 0, WAITS_FOR_RUN},
    {"*RST", reset, 0, 0, SETS_UP},
    {"*SRE", set_service_mask, 1, 1, 0},
    {"*SRE?", service_mask, 0, 0, 0},
    {"*STB?", summary, 0, 0, 0},
    {"*TST?", self_test, 0, 0, 0},
    {"*WAI", go_on, 0, 0, WAITS_FOR_RUN},
    {"SYSTem:ERRor[:NEXT]?", next_error, 0, 0, 0},
    {"SYSTem:ERRor:ALL?", all_errors, 0, 0, 0},
    {"SYSTem:ERRor:COUNt?", error_count, 0, 0, 0},
    {"SYSTem:FAULt?", fault, 0, 0, 0},
    {"SYSTem:HELP:HEADers?", headers, 0, 0, 0},
    {"SYSTem:SIMulated?", is_simulated, 0, 0, 0},
    {"SYSTem:VERSion?", version, 0, 0, 0},
    {"STATus:OPERation[:EVENt]?", group_events, 0, 0, 0},
    {"STATus:OPERation:CONDition?", group_condition, 0, 0, 0},
    {"STATus:OPERation:ENABle", set_group_mask, 1, 1, 0},
    {"STATus:OPERation:ENABle?", group_mask, 0, 0, 0},
    {"STATus:QUEStionable[:EVENt]?", group_events, 0, 0, 0},
    {"STATus:QUEStionable:CONDition?", group_condition, 0, 0, 0},
    {"STATus:QUEStionable:ENABle", set_group_mask, 1, 1, 0},
    {"STATus:QUEStionable:ENABle?", group_mask, 0, 0, 0},
    {"STATus:PRESet", preset, 0, 0, 0},
    {0},
};
