/* What all clients share: the board, what has been chosen for it, and the run. */
#ifndef HOST_SCPI_INSTRUMENT_H
#define HOST_SCPI_INSTRUMENT_H

#include "scpi/command.h"
#include "scpi/job.h"

/* It must stay where it was opened. */
struct instrument {
    struct bench bench;    /* with the chosen panel and set-up */
    bp_panel *first_panel; /* the command line's, to which its other options belong */
    bp_pattern *pattern;
    bool pattern_is_inherited; /* another program showed it, with parameters that are not known */
    bp_cursor cursor;          /* where it was last put */
    char device_name[128];
    bool is_simulated;
    unsigned questionable;
    struct job job;
    uint64_t aborts; /* of runs, by clients */
};

/* Changes nothing on the glass. Close it also if this fails. */
bp_status instrument_open(struct instrument *instrument, const struct args *args, bp_error *error);
/* After a signal it ends the run as job_stop does, and powers down unless the board is left with a
 * burn-in. With 0, for a server that never began, it leaves the board alone. */
bp_status instrument_close(struct instrument *instrument, int signal_number, bp_error *error);

/* Reads the board's state. One that was lost is opened again. BP_ERR_BUSY during a run. */
bp_status instrument_look(struct instrument *instrument, const bp_state **state, bp_error *error);
bool is_powered(const bp_state *state);
bool is_burning_in(const bp_state *state);
/* Opens the meter, unless it is open. */
bp_status instrument_need_meter(struct instrument *instrument, bp_error *error);

/* A set-up, with the command line's options if the panel is the command line's. A NULL mode is the
 * one that the panel starts with. */
bp_status instrument_make_setup(const struct instrument *instrument, const bp_panel *panel,
                                const bp_mode *mode, bp_setup **setup, bp_error *error);
/* Takes the panel over, also if this fails. The board must be off. */
bp_status instrument_choose_panel(struct instrument *instrument, bp_panel *panel, bp_error *error);
/* Returns once the run, if there is one, has ended. */
void instrument_abort(struct instrument *instrument);
bp_status instrument_reset(struct instrument *instrument, bp_error *error);

/* Brings the condition registers up to what was last seen. */
void instrument_tell_status(const struct instrument *instrument, struct scpi_status *status);

#endif
