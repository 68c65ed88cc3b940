#include "scpi/instrument.h"

#include <string.h>

#define FIRST_PATTERN "white"

enum {
    OPERATION_RUNNING = 1 << 14,
    QUESTIONABLE_NO_BOARD = 1 << 10,
};

/* SCPI's own bits for voltage, current and frequency, and one of those that it leaves free. */
static unsigned questionable_bit(const char *fault)
{
    return strcmp(fault, "none") == 0          ? 0
           : strcmp(fault, "supply") == 0      ? 1 << 0
           : strcmp(fault, "overcurrent") == 0 ? 1 << 1
           : strcmp(fault, "clock") == 0       ? 1 << 5
                                               : 1 << 9;
}

void instrument_tell_status(const struct instrument *instrument, struct scpi_status *status)
{
    status_set_condition(&status->operation, instrument->job.is_active ? OPERATION_RUNNING : 0);
    status_set_condition(&status->questionable, instrument->questionable);
}

static bool has_own_simulator(const struct instrument *instrument)
{
    return strcmp(device_name(instrument->bench.args), "sim") == 0;
}

/* After the first time it is the very same board, whichever others have come. */
static bp_status connect_board(struct instrument *instrument, bp_error *error)
{
    struct bench *bench = &instrument->bench;
    bp_status status = *instrument->device_name && !has_own_simulator(instrument)
                           ? bp_device_open(instrument->device_name, NULL, &bench->device, error)
                           : open_device(bench->args, bench->panel, &bench->device, error);
    if (status != BP_OK)
        return status;
    snprintf(instrument->device_name, sizeof instrument->device_name, "%s",
             bp_device_gateware(bench->device)->device);
    instrument->is_simulated = bp_device_is_simulated(bench->device);
    return BP_OK;
}

bp_status instrument_look(struct instrument *instrument, const bp_state **state, bp_error *error)
{
    struct bench *bench = &instrument->bench;
    if (instrument->job.is_active)
        return fail_with(error, BP_ERR_BUSY, "a run has the board; wait for it, or send ABORt");
    bp_status status = bench->device ? bp_device_state(bench->device, state, error) : BP_ERR_LINK;
    if (status == BP_ERR_LINK || status == BP_ERR_NO_DEVICE) {
        bench_close_instruments(bench);
        status = connect_board(instrument, error);
        if (status == BP_OK)
            status = bp_device_state(bench->device, state, error);
    }
    instrument->questionable =
        status == BP_OK ? questionable_bit((*state)->fault) : QUESTIONABLE_NO_BOARD;
    return status;
}

bool is_powered(const bp_state *state)
{
    return strcmp(state->power, "off") != 0;
}

bool is_burning_in(const bp_state *state)
{
    return strcmp(state->playlist, "running") == 0;
}

bp_status instrument_need_meter(struct instrument *instrument, bp_error *error)
{
    struct bench *bench = &instrument->bench;
    if (!instrument->is_simulated && !args_has(bench->args, &option_meter))
        return fail_with(error, BP_ERR_NO_DEVICE, "the server was started without --meter");
    return bench->meter ? BP_OK : bench_open_meter(bench, NULL, NULL, error);
}

bp_status instrument_make_setup(const struct instrument *instrument, const bp_panel *panel,
                                const bp_mode *mode, bp_setup **setup, bp_error *error)
{
    static const struct args none;
    const struct args *args = panel == instrument->first_panel ? instrument->bench.args : &none;
    bp_mode first;
    bp_setup *made = NULL;
    bp_status status = mode ? BP_OK : choose_mode(args, panel, &first, error);
    if (status == BP_OK)
        status = make_setup(args, panel, mode ? mode : &first, &made, error);
    if (status == BP_OK)
        *setup = made;
    else
        bp_setup_free(made);
    return status;
}

bp_status instrument_choose_panel(struct instrument *instrument, bp_panel *panel, bp_error *error)
{
    struct bench *bench = &instrument->bench;
    bp_setup *setup = NULL;
    bp_status status = instrument_make_setup(instrument, panel, NULL, &setup, error);
    bp_panel *unwanted = status == BP_OK ? bench->panel : panel;
    if (status == BP_OK) {
        /* A simulator of the server's own is started again, with the new panel plugged in. */
        if (panel != bench->panel && has_own_simulator(instrument))
            bench_close_instruments(bench);
        bp_setup_free(bench->setup);
        bench->setup = setup;
        bench->panel = panel;
    }
    if (unwanted != instrument->first_panel)
        bp_panel_free(unwanted);
    return status;
}

static bp_status choose_pattern(struct instrument *instrument, const char *name, bp_error *error)
{
    bp_pattern *pattern = NULL;
    bp_status status = bp_pattern_find(name, &pattern, error);
    if (status == BP_OK) {
        bp_pattern_free(instrument->pattern);
        instrument->pattern = pattern;
    }
    return status;
}

void instrument_abort(struct instrument *instrument)
{
    instrument->aborts += instrument->job.is_active;
    job_stop(&instrument->job, SIGINT);
}

bp_status instrument_reset(struct instrument *instrument, bp_error *error)
{
    instrument_abort(instrument);
    instrument->pattern_is_inherited = false;
    job_forget(&instrument->job);
    instrument->cursor = (bp_cursor){.colours = BP_CURSOR_PIXEL};
    const bp_state *state = NULL;
    bool failed = instrument_look(instrument, &state, error) ||
                  bp_device_off(instrument->bench.device, error) ||
                  bp_device_backlight(instrument->bench.device, 100, error) ||
                  instrument_choose_panel(instrument, instrument->first_panel, error) ||
                  choose_pattern(instrument, FIRST_PATTERN, error);
    return failed ? error->status : BP_OK;
}

/* A panel that is lit keeps its pattern, and its mode unless the command line names one. */
static void inherit(struct instrument *instrument, const bp_state *state)
{
    struct bench *bench = &instrument->bench;
    bp_setup *setup = NULL;
    instrument->pattern_is_inherited = is_powered(state);
    choose_pattern(instrument, state->pattern, NULL);
    if (is_powered(state) && strcmp(state->panel, bp_panel_model(bench->panel)) == 0 &&
        !args_has(bench->args, &option_mode) && !args_has(bench->args, &option_modeline) &&
        instrument_make_setup(instrument, bench->panel, &state->mode, &setup, &(bp_error){0}) ==
            BP_OK) {
        bp_setup_free(bench->setup);
        bench->setup = setup;
    }
}

bp_status instrument_open(struct instrument *instrument, const struct args *args, bp_error *error)
{
    *instrument = (struct instrument){.bench.args = args, .cursor.colours = BP_CURSOR_PIXEL};
    struct bench *bench = &instrument->bench;
    job_init(&instrument->job, bench);
    const char *meter = args_value(args, &option_meter);
    if (meter && strcasecmp(meter, "typed") == 0)
        return usage_error(error, "a server has nobody to type readings; name another --meter");

    /* A records file and a meter that are named are tried now, while somebody is watching. */
    const bp_state *state = NULL;
    bool failed = load_panel(args, &instrument->first_panel, error) ||
                  instrument_choose_panel(instrument, instrument->first_panel, error) ||
                  (args_has(args, &option_db) &&
                   open_records(args, BP_RECORDS_WRITE, &bench->records, error)) ||
                  instrument_look(instrument, &state, error) ||
                  (meter && instrument_need_meter(instrument, error)) ||
                  choose_pattern(instrument, FIRST_PATTERN, error);
    if (!failed)
        inherit(instrument, state);
    return failed ? error->status : BP_OK;
}

bp_status instrument_close(struct instrument *instrument, int signal_number, bp_error *error)
{
    struct bench *bench = &instrument->bench;
    job_stop(&instrument->job, signal_number);
    job_forget(&instrument->job);
    const bp_state *state = NULL;
    bp_status status = BP_OK;
    if (signal_number) {
        status = instrument_look(instrument, &state, error);
        if (status == BP_OK && !is_burning_in(state))
            status = bp_device_off(bench->device, error);
        else if (status == BP_OK)
            fputs("The board goes on with its burn-in, so the panel may have power.\n", stderr);
    }
    bp_pattern_free(instrument->pattern);
    if (instrument->first_panel != bench->panel)
        bp_panel_free(instrument->first_panel);
    bench_close(bench);
    return status;
}
