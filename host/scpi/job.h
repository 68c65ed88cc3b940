/* A QC run or a burn-in on a thread of its own, so that clients are answered meanwhile. While it is
 * active the thread has the bench's device, meter and records to itself. */
#ifndef HOST_SCPI_JOB_H
#define HOST_SCPI_JOB_H

#include "commands/qc_bench.h"

#include <pthread.h>

/* What the thread tells of itself. */
struct job_view {
    bool is_over, is_waiting;
    char prompt[1024];
    bp_checkpoint reached;
};

struct job {
    struct bench *bench;
    uint64_t owner; /* the session that hears of an error */
    bool is_active;
    volatile sig_atomic_t stop;

    /* Set the record and one of the others, and call job_start. */
    bp_record *record;
    bp_schedule *schedule;
    bp_qc_plan *plan;
    bp_error trouble; /* why it came to no verdict, or left the panel with power */

    pthread_t thread;
    pthread_mutex_t lock; /* for the members below */
    pthread_cond_t answered;
    struct job_view view;
    bp_run_answer answer;
};

void job_init(struct job *job, struct bench *bench);
bp_status job_start(struct job *job, uint64_t owner, bp_error *error);

/* Takes note of a thread that has finished. True if so. */
bool job_reap(struct job *job);
/* Returns once it has ended. SIGINT aborts it; any other signal leaves a burn-in on the board. */
void job_stop(struct job *job, int signal_number);
/* Drops the last run, unless it is still active. */
void job_forget(struct job *job);

struct job_view job_look(struct job *job);
/* Active, and not waiting for an answer. */
bool job_is_busy(struct job *job);
/* False if no answer is being waited for. */
bool job_answer(struct job *job, bp_run_answer answer);

/* Of a job that has a record: "RUNNING", "WAITING", "DETACHED", or the outcome: "PASS" and so on.
 */
const char *job_state(struct job *job);

#endif
