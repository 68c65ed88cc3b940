/* The factory test of one panel, by a plan (docs/qc.md). */
#ifndef BAREPANEL_QC_H
#define BAREPANEL_QC_H

#include <barepanel/meter.h>
#include <barepanel/record.h>

typedef struct bp_qc_plan bp_qc_plan;

/* Loads a plan by name or path, with its patterns. NULL is "quick". */
BP_API bp_status bp_qc_plan_load(const char *name_or_path, bp_qc_plan **plan, bp_error *error);
/* By name alone, for a name from somebody who may not choose files. */
BP_API bp_status bp_qc_plan_find(const char *name, bp_qc_plan **plan, bp_error *error);
BP_API void bp_qc_plan_free(bp_qc_plan *plan);

/* BP_ERR_INPUT if the plan does not suit the panel. It needs no device. */
BP_API bp_status bp_qc_plan_check(const bp_qc_plan *plan, const bp_setup *setup, bp_error *error);

/* A pattern for the operator to look at. Only the library makes these, so later versions may
 * append members. */
typedef struct bp_inspection {
    const bp_pattern *pattern;
    const char *look_for; /* may be "" */
} bp_inspection;

BP_API size_t bp_qc_plan_inspection_count(const bp_qc_plan *plan);
/* NULL past the end. */
BP_API const bp_inspection *bp_qc_plan_inspection(const bp_qc_plan *plan, size_t index);

/* All zero is a run with no meter and nobody to ask. Frozen. */
typedef struct bp_qc_options {
    bp_meter *meter; /* without one, the verdict leaves out the optical items */
    /* Says what is going on. */
    void (*tell)(void *context, const char *message);
    /* Returns once the operator has done what is asked; false to give up. */
    bool (*confirm)(void *context, const char *request);
    void *context;
    /* For a signal handler to set: the call under way then ends with BP_ERR_INTERRUPTED. */
    const volatile sig_atomic_t *stop;
    uint64_t reserved[8];
} bp_qc_options;

/*
 * A run: bp_qc_new, bp_qc_power_up, then inspecting and measuring in any order until one of these
 * calls fails, and always bp_qc_finish. A value outside its limit is BP_OK and shows in the record;
 * BP_ERR_PANEL is a panel that cannot be tested any further.
 */
typedef struct bp_qc bp_qc;

/* All that it is given, other than `options` itself, must outlive the run. It changes nothing on
 * the board. It sets the record's plan and meter, and marks it if anything is simulated.
 * BP_ERR_BUSY if the board is running a burn-in. */
BP_API bp_status bp_qc_new(bp_device *device, const bp_setup *setup, const bp_qc_plan *plan,
                           const bp_qc_options *options, bp_record *record, bp_qc **qc,
                           bp_error *error);

/* Checks the EDID, powers up with the backlight at 100 %, and measures the current on black. */
BP_API bp_status bp_qc_power_up(bp_qc *qc, bp_error *error);

/* Fails if the run was stopped or the panel has gone off. Call it while the operator looks. */
BP_API bp_status bp_qc_watch(bp_qc *qc, bp_error *error);
/* Shows one of the plan's inspection patterns. */
BP_API bp_status bp_qc_inspect(bp_qc *qc, size_t index, bp_error *error);
/* The operator's verdict: NULL for a pass, else the reason for the fail. After bp_qc_inspect, a
 * run without one is incomplete, and so is a pass that has not seen every pattern. */
BP_API void bp_qc_judge_inspection(bp_qc *qc, const char *reason);

/* Warms the panel up and takes the plan's readings. */
BP_API bp_status bp_qc_measure(bp_qc *qc, bp_error *error);

/* Powers down, finishes the record and frees the run. `cause` is the error that ended it early, or
 * NULL. The result is that of the power-down: only after BP_OK is the panel safe to unplug. */
BP_API bp_status bp_qc_finish(bp_qc *qc, const bp_error *cause, bp_error *error);

/* Finishes a record that had no run, such as one of readings from a file. Without a cause, the
 * outcome is the verdict of its items, and incomplete if none has a limit. BP_ERR_PANEL makes it a
 * fail, BP_ERR_INTERRUPTED aborted, and any other cause an error. */
BP_API void bp_qc_conclude(bp_record *record, const bp_error *cause);

/* A copy of a serial number or a reason that is safe to print: controls read "\x1B", as they do in
 * lists of records. Release it with free(). NULL if memory ran out. */
BP_API char *bp_text_for_terminal(const char *text);

#endif
