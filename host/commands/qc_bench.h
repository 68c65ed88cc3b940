/* What `qc`, `station` and `serve` share: the panel, the plan, the instruments and the records
 * file. */
#ifndef HOST_COMMANDS_QC_BENCH_H
#define HOST_COMMANDS_QC_BENCH_H

#include "cli/device_options.h"
#include "cli/records_options.h"

extern const struct option_spec option_plan, option_meter;

/* For a command's list of options. */
#define BENCH_OPTIONS                                                                           \
    &option_plan, &option_meter, &option_db, &option_station, &option_operator, &option_device, \
        SIMULATOR_OPTIONS

/* Starts out zero but for `args`. */
struct bench {
    const struct args *args;
    bp_panel *panel;
    bp_setup *setup;
    bp_qc_plan *plan;
    bp_records *records;
    bp_device *device;
    bp_meter *meter;
    const volatile sig_atomic_t *stop; /* NULL for the program's stop_signal */
};

/* Loads the set-up and the plan for bench->panel, and checks that they suit one another. */
bp_status bench_load_plan(struct bench *bench, bp_error *error);

/* Opens --meter on the open device. `ask` and `context` are for typed-in values. */
bp_status bench_open_meter(struct bench *bench, bp_meter_ask *ask, void *context, bp_error *error);
void bench_close_meter(struct bench *bench);
void bench_close_instruments(struct bench *bench);
void bench_close(struct bench *bench);

/* Begins a run with the bench's meter, and stores it as running: a test that is killed leaves a
 * trace, and a full disk shows before the panel has power. Finish *qc even if this fails. */
bp_status bench_begin_run(struct bench *bench, bp_qc_options options, bp_record *record, bp_qc **qc,
                          bp_error *error);

#endif
