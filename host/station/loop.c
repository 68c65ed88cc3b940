#include "station/loop.h"

#include "cli/keyboard.h"
#include "cli/output.h"
#include "cli/signals.h"
#include "station/inspection.h"

#include <inttypes.h>

static void tell(void *context, const char *message)
{
    struct screen *screen = context;
    SCREEN_SET(screen->news, "%s", message);
    screen_draw(screen, NULL);
}

static bool confirm(void *context, const char *request)
{
    struct screen *screen = context;
    keyboard_discard();
    SCREEN_SET(screen->detail, "%s", request);
    screen_draw(screen, "Press Space when that is done. Esc sets the panel aside.");
    *screen->detail = '\0';
    return keyboard_confirm();
}

/* A serial number of digits would make a fine luminance. */
static bool ask(void *context, const char *prompt, char *line, size_t size)
{
    struct screen *screen = context;
    struct typed_line typed;
    for (;;) {
        screen_draw(screen, prompt);
        if (keyboard_line(&typed) != KEY_ENTER)
            return false;
        if (!typed.is_scan)
            break;
        SCREEN_SET(screen->news, "A scan was ignored: type the reading");
    }
    snprintf(line, size, "%s", typed.text);
    return true;
}

bp_status station_connect(struct station *station, bp_error *error)
{
    struct bench *bench = &station->bench;
    bp_status status = BP_OK;
    if (!bench->device)
        status = open_device(bench->args, bench->panel, &bench->device, error);
    if (status == BP_OK)
        status = bp_device_off(bench->device, error);
    station->screen.power = status == BP_OK ? SIGN_SAFE : SIGN_UNKNOWN;
    if (status == BP_OK && station->measures && !bench->meter)
        status = bench_open_meter(bench, ask, &station->screen, error);
    if (status != BP_OK) {
        bench_close_instruments(bench);
        return status;
    }
    SCREEN_SET(station->screen.title, "barepanel station | %s | %s%s", bp_panel_model(bench->panel),
               bp_device_gateware(bench->device)->device,
               bp_device_is_simulated(bench->device) ? " | SIMULATED" : "");
    return BP_OK;
}

/* Shows the trouble until the operator wants to try again. False to quit. */
static bool offer_retry(struct screen *screen, const bp_error *trouble)
{
    keyboard_discard();
    SCREEN_SET(screen->news, "%s", trouble->message);
    screen_draw(screen, "Put that right, then press Space. Ctrl-C quits.");
    int key = 0;
    while (key != ' ' && key != KEY_END)
        key = keyboard_key(WAIT_FOREVER, 0);
    *screen->news = '\0';
    return key == ' ';
}

static bp_status store(struct station *station, bp_record *record, bp_error *error)
{
    while (bp_records_store(station->bench.records, record, error) != BP_OK) {
        station->screen.banner = "error";
        SCREEN_SET(station->screen.detail, "There is no verdict until the record is stored");
        if (!offer_retry(&station->screen, error))
            return fail_with(error, BP_ERR_IO, "the last panel's record is not stored: %s",
                             error->message);
    }
    return BP_OK;
}

/* From the records, which know a retest from a first test. */
static void update_yield(struct station *station, const bp_record *record)
{
    if (!station->first_id)
        station->first_id = bp_record_get_info(record)->id;
    bp_filter session = {.station = bp_record_get(record, BP_RECORD_STATION),
                         .model = bp_record_get(record, BP_RECORD_MODEL),
                         .first_id = station->first_id,
                         .origin = bp_record_get_info(record)->simulated ? BP_ORIGIN_SIMULATED
                                                                         : BP_ORIGIN_REAL};
    bp_summary *summary = NULL;
    if (bp_records_summarize(station->bench.records, &session, &summary, NULL) != BP_OK) {
        SCREEN_SET(station->screen.yield, "The yield cannot be read from the records");
        return;
    }
    bp_summary_free(station->summary);
    station->summary = summary;
    if (summary->panels)
        SCREEN_SET(station->screen.yield, "Panels %zu | passed %zu | first-pass yield %.1f %%",
                   summary->panels, summary->passed_last, 100 * summary->first_pass_yield);
}

/* Finishes the record, whatever happens. */
static void test_panel(struct station *station, bp_record *record)
{
    struct bench *bench = &station->bench;
    struct screen *screen = &station->screen;
    screen->power = SIGN_POWERED;
    screen_draw(screen, NULL);
    bp_qc *qc = NULL;
    bp_error cause = {0};
    bool passed = false;
    bp_qc_options options = {.tell = tell, .confirm = confirm, .context = screen};
    bp_status status = bench_begin_run(bench, options, record, &qc, &cause);
    if (status == BP_OK)
        status = bp_qc_power_up(qc, &cause);
    if (status == BP_OK)
        status = inspect_panel(bench, qc, record, screen, &passed, &cause);
    if (status == BP_OK && passed && bench->meter)
        status = bp_qc_measure(qc, &cause);

    bool is_off = qc && bp_qc_finish(qc, status == BP_OK ? NULL : &cause, NULL) == BP_OK;
    if (!qc)
        bp_qc_conclude(record, &cause);
    screen->power = is_off ? SIGN_SAFE : SIGN_UNKNOWN;
}

static void show_outcome(struct screen *screen, const bp_record *record)
{
    const bp_record_info *info = bp_record_get_info(record);
    screen_clear(screen);
    screen->banner = bp_outcome_name(info->outcome);
    SCREEN_SET(screen->heading, "%s: %s (record %" PRId64 ")",
               bp_record_get(record, BP_RECORD_SERIAL), screen->banner, info->id);
    SCREEN_SET(screen->detail, "%.300s", bp_record_get(record, BP_RECORD_REASON));
}

/* After a fixture error the instruments are opened anew: one may have been unplugged. */
static bp_status reconnect(struct station *station, bp_error *error)
{
    bench_close_instruments(&station->bench);
    while (station_connect(station, error) != BP_OK)
        if (!offer_retry(&station->screen, error))
            return fail_with(error, BP_ERR_FIXTURE, "%s", error->message);
    return BP_OK;
}

static bp_status handle_panel(struct station *station, const char *serial, bp_error *error)
{
    struct screen *screen = &station->screen;
    bp_record *record = NULL;
    bp_error refusal;
    if (begin_record(station->bench.args, BP_KIND_QC, serial, station->bench.panel, &record,
                     &refusal) != BP_OK) {
        SCREEN_SET(screen->news, "%s", refusal.message);
        return BP_OK;
    }
    screen_clear(screen);
    SCREEN_SET(screen->heading, "Testing %s", serial);
    test_panel(station, record);
    bp_outcome outcome = bp_record_get_info(record)->outcome;
    bp_status status = store(station, record, error);
    if (status == BP_OK) {
        update_yield(station, record);
        show_outcome(screen, record);
    }
    if (status == BP_OK && stop_signal &&
        (outcome == BP_OUTCOME_ABORTED || outcome == BP_OUTCOME_ERROR))
        status = fail_with(error, BP_ERR_INTERRUPTED, "the test under way is recorded as %s",
                           bp_outcome_name(outcome));
    if (status == BP_OK && outcome == BP_OUTCOME_ERROR)
        status = reconnect(station, error);
    bp_record_free(record);
    return status;
}

bp_status station_run(struct station *station, bp_error *error)
{
    struct screen *screen = &station->screen;
    SCREEN_SET(screen->yield, "Panels 0");
    bp_status status = BP_OK;
    while (status == BP_OK) {
        /* A label that was scanned early is not that of the panel that is still plugged in. */
        keyboard_discard();
        screen_draw(screen, "Plug in a panel, then scan its label. Ctrl-C quits.");
        struct typed_line line;
        int key = keyboard_line(&line);
        if (key == KEY_END)
            break;
        if (line.is_too_long)
            SCREEN_SET(screen->news, "That is too long for a serial number");
        else if (key == KEY_ENTER && line.length)
            status = handle_panel(station, line.text, error);
    }
    return status;
}
