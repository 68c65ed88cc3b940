/* The beginning and the end of a run. */
#include "qc/run.h"

#include "base/error.h"
#include "device/power.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bp_status bp_qc_new(bp_device *device, const bp_setup *setup, const bp_qc_plan *plan,
                    const bp_qc_options *options, bp_record *record, bp_qc **qc, bp_error *error)
{
    /* Every run ends with a power-down. A board that does not answer shows at the first step. */
    bp_error busy;
    if (bp_device_check_free(device, &busy) == BP_ERR_BUSY)
        return bp_fail(error, BP_ERR_BUSY, "%s", busy.message);
    bp_qc *made = calloc(1, sizeof *made);
    if (!made)
        return bp_fail_memory(error);
    *made = (bp_qc){.device = device,
                    .setup = setup,
                    .plan = plan,
                    .options = options ? *options : (bp_qc_options){0},
                    .record = record,
                    .supply_ma = NAN,
                    .symbol_errors = NAN,
                    .retrainings = NAN,
                    .damaged_frames = NAN};
    if (bp_readings_new(&made->readings, error) != BP_OK) {
        free(made);
        return BP_ERR_MEMORY;
    }
    made->report = bp_report_new();

    const bp_meter *meter = made->options.meter;
    bp_record_set(record, BP_RECORD_PLAN, plan->name);
    bp_record_set(record, BP_RECORD_METER, meter ? bp_meter_name(meter) : NULL);
    if (bp_device_is_simulated(device) || (meter && bp_meter_is_simulated(meter)))
        bp_record_mark_simulated(record);
    *qc = made;
    return BP_OK;
}

void bp_qc_tell(const bp_qc *qc, const char *format, ...)
{
    char message[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (qc->options.tell)
        qc->options.tell(qc->options.context, message);
}

void bp_qc_judge_inspection(bp_qc *qc, const char *reason)
{
    qc->is_inspected = qc->is_judged = true;
    snprintf(qc->inspection_failure, sizeof qc->inspection_failure, "%s",
             !reason   ? ""
             : *reason ? reason
                       : "no reason was given");
}

static void report_inspection(bp_qc *qc)
{
    bool is_complete = qc->is_judged;
    for (size_t i = 0; i < qc->plan->look_count; i++)
        is_complete = is_complete && qc->seen[i];
    double rejections = *qc->inspection_failure ? 1 : is_complete ? 0 : NAN;
    bp_report_count(qc->report, "inspection", "Rejected by the operator", rejections,
                    qc->inspection_failure);
}

/* Everything but the optical items. */
static bp_status report_items(bp_qc *qc, const bp_error *cause, bp_error *error)
{
    bool broke_down = cause->status == BP_ERR_PANEL && !qc->edid_is_wrong;
    double faults = broke_down ? 1 : cause->status == BP_OK && qc->was_lit ? 0 : NAN;
    bp_report_count(qc->report, "operation", "Faults while powered", faults, cause->message);
    bp_qc_judge_electrical(qc);
    if (qc->is_inspected)
        report_inspection(qc);
    if (!qc->options.meter)
        bp_report_add_note(qc->report, "No meter was used: luminance and colour were not tested.");
    bp_report *report = NULL;
    BP_TRY(bp_report_finish(qc->report, &report, error));
    bp_record_add_report(qc->record, report);
    bp_report_free(report);
    return BP_OK;
}

static bp_status report_readings(bp_qc *qc, bp_error *error)
{
    if (!qc->options.meter)
        return BP_OK;
    bp_report *report = NULL;
    BP_TRY(bp_readings_judge(qc->readings, bp_setup_panel(qc->setup), &report, error));
    bp_record_add_report(qc->record, report);
    bp_report_free(report);
    return BP_OK;
}

bp_status bp_qc_finish(bp_qc *qc, const bp_error *cause, bp_error *error)
{
    bp_error end = cause && cause->status != BP_OK ? *cause : (bp_error){0}, trouble;
    if (end.status == BP_OK && qc->was_lit &&
        (bp_qc_watch(qc, &trouble) != BP_OK || bp_qc_read_link(qc, &trouble) != BP_OK))
        end = trouble;

    bp_qc_tell(qc, "Powering down");
    bp_error off;
    bp_status off_status = bp_device_off(qc->device, &off);

    if (report_items(qc, &end, &trouble) != BP_OK || report_readings(qc, &trouble) != BP_OK)
        end = trouble;
    /* A fixture that cannot switch off casts doubt on all that it did before. */
    if (off_status != BP_OK && end.status != off_status)
        bp_error_set(&end, off_status == BP_ERR_PANEL ? BP_ERR_FIXTURE : off_status, "%s%s%s",
                     end.message, *end.message ? "; then " : "", off.message);
    bp_qc_conclude(qc->record, &end);

    bp_pattern_free(qc->black);
    bp_readings_free(qc->readings);
    free(qc);
    return off_status == BP_OK ? BP_OK : bp_fail(error, off_status, "%s", off.message);
}
