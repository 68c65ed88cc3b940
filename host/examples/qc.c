/*
 * Tests one panel by the quick plan, and stores the record.
 *
 *   cc qc.c $(pkg-config --cflags --libs barepanel) -o qc
 *   ./qc sim sim B154EW08 A1234 records.db
 */
#include <barepanel.h>
#include <stdio.h>

static bool confirm(void *context, const char *request)
{
    (void)context;
    char line[80];
    printf("%s, then press Enter.\n", request);
    return fgets(line, sizeof line, stdin);
}

/* Whatever goes wrong on the way ends up in the record, and the panel is powered down. */
static void test(bp_qc *qc)
{
    bp_error cause, off;
    bool failed = bp_qc_power_up(qc, &cause) || bp_qc_measure(qc, &cause);
    if (bp_qc_finish(qc, failed ? &cause : NULL, &off))
        fprintf(stderr, "do not unplug the panel: %s\n", off.message);
}

int main(int argc, char **argv)
{
    if (argc != 6) {
        fputs("usage: qc DEVICE METER PANEL SERIAL RECORDS\n", stderr);
        return 2;
    }
    bp_error error;
    bp_panel *panel = NULL;
    bp_setup *setup = NULL;
    bp_qc_plan *plan = NULL;
    bp_records *records = NULL;
    bp_record *record = NULL;
    bp_device *device = NULL;
    bp_qc_options options = {.confirm = confirm};
    bp_qc *qc = NULL;

    bool failed =
        bp_panel_load(argv[3], &panel, &error) || bp_setup_new(panel, NULL, &setup, &error) ||
        bp_qc_plan_load("quick", &plan, &error) ||
        bp_records_open(argv[5], BP_RECORDS_WRITE, &records, &error) ||
        bp_record_new(BP_KIND_QC, argv[4], panel, &record, &error) ||
        bp_device_open(argv[1], panel, &device, &error) ||
        bp_meter_open(argv[2], &(bp_meter_options){.device = device}, &options.meter, &error) ||
        bp_qc_new(device, setup, plan, &options, record, &qc, &error);
    if (!failed) {
        test(qc);
        failed = bp_records_store(records, record, &error);
    }

    int status = 3;
    if (failed) {
        fprintf(stderr, "%s\n", error.message);
    } else {
        const bp_record_info *info = bp_record_get_info(record);
        printf("%s%s %s\n", bp_outcome_name(info->outcome), info->simulated ? " (simulated)" : "",
               bp_record_get(record, BP_RECORD_REASON));
        status = info->outcome == BP_OUTCOME_PASS ? 0 : 1;
    }
    bp_meter_close(options.meter);
    bp_device_close(device);
    bp_record_free(record);
    bp_records_close(records);
    bp_qc_plan_free(plan);
    bp_setup_free(setup);
    bp_panel_free(panel);
    return status;
}
