#include "commands/qc_bench.h"

#include "cli/output.h"
#include "cli/signals.h"

const struct option_spec option_plan = {"plan", 0, "PLAN",
                                        "quick (the default), full, or a plan's path"};
const struct option_spec option_meter = {
    "meter", 0, "M", "spotread, ca410:PORT, bm7a:PORT, typed, or sim (a simulator's default)"};

bp_status bench_load_plan(struct bench *bench, bp_error *error)
{
    bp_mode mode;
    bp_status status = bp_qc_plan_load(args_value(bench->args, &option_plan), &bench->plan, error);
    if (status == BP_OK)
        status = choose_mode(bench->args, bench->panel, &mode, error);
    if (status == BP_OK)
        status = make_setup(bench->args, bench->panel, &mode, &bench->setup, error);
    return status == BP_OK ? bp_qc_plan_check(bench->plan, bench->setup, error) : status;
}

static const volatile sig_atomic_t *stop_of(const struct bench *bench)
{
    return bench->stop ? bench->stop : &stop_signal;
}

bp_status bench_open_meter(struct bench *bench, bp_meter_ask *ask, void *context, bp_error *error)
{
    const char *spec = args_value(bench->args, &option_meter);
    if (!spec && !bp_device_is_simulated(bench->device))
        return usage_error(error,
                           "measuring needs --meter: spotread, ca410:PORT, bm7a:PORT or typed");
    bp_meter_options options = {
        .device = bench->device, .ask = ask, .context = context, .stop = stop_of(bench)};
    return bp_meter_open(spec ? spec : "sim", &options, &bench->meter, error);
}

void bench_close_meter(struct bench *bench)
{
    bp_meter_close(bench->meter);
    bench->meter = NULL;
}

void bench_close_instruments(struct bench *bench)
{
    bench_close_meter(bench);
    bp_device_close(bench->device);
    bench->device = NULL;
}

void bench_close(struct bench *bench)
{
    bench_close_instruments(bench);
    bp_records_close(bench->records);
    bp_qc_plan_free(bench->plan);
    bp_setup_free(bench->setup);
    bp_panel_free(bench->panel);
}

bp_status bench_begin_run(struct bench *bench, bp_qc_options options, bp_record *record, bp_qc **qc,
                          bp_error *error)
{
    options.meter = bench->meter;
    options.stop = stop_of(bench);
    record_device(record, bench->device);
    bp_record_set(record, BP_RECORD_MODE, modeline_of(bp_setup_mode(bench->setup)).text);
    bp_status status =
        bp_qc_new(bench->device, bench->setup, bench->plan, &options, record, qc, error);
    return status == BP_OK ? bp_records_store(bench->records, record, error) : status;
}
