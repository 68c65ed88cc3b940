#include "scpi/job.h"

#include "cli/output.h"
#include "commands/run.h"

#include <string.h>

void job_init(struct job *job, struct bench *bench)
{
    *job = (struct job){
        .bench = bench, .lock = PTHREAD_MUTEX_INITIALIZER, .answered = PTHREAD_COND_INITIALIZER};
    bench->stop = &job->stop;
}

static bp_run_answer ask(void *context, const char *prompt)
{
    struct job *job = context;
    if (args_has(job->bench->args, &option_yes))
        return BP_RUN_GO_ON;
    pthread_mutex_lock(&job->lock);
    snprintf(job->view.prompt, sizeof job->view.prompt, "%s", prompt);
    job->answer = BP_RUN_NO_ANSWER;
    job->view.is_waiting = !job->stop;
    while (job->view.is_waiting)
        pthread_cond_wait(&job->answered, &job->lock);
    bp_run_answer answer = job->answer;
    pthread_mutex_unlock(&job->lock);
    return answer;
}

bool job_answer(struct job *job, bp_run_answer answer)
{
    pthread_mutex_lock(&job->lock);
    bool was_waiting = job->view.is_waiting;
    if (was_waiting)
        job->answer = answer;
    job->view.is_waiting = false;
    pthread_cond_signal(&job->answered);
    pthread_mutex_unlock(&job->lock);
    return was_waiting;
}

static bool confirm(void *context, const char *request)
{
    return ask(context, request) == BP_RUN_GO_ON;
}

static void note_progress(void *context, const bp_run_progress *progress)
{
    struct job *job = context;
    pthread_mutex_lock(&job->lock);
    job->view.reached = progress->reached;
    pthread_mutex_unlock(&job->lock);
}

static void burn_in(struct job *job)
{
    struct bench *bench = job->bench;
    bool asks = !args_has(bench->args, &option_yes);
    bp_run_options options = {
        .meter = bp_schedule_summarize(job->schedule)->measures ? bench->meter : NULL,
        .progress = note_progress,
        .ask = asks ? ask : NULL,
        .context = job,
        .stop = &job->stop,
    };
    bp_error error;
    bp_status status =
        bp_run_follow(job->schedule, bench->device, bench->records, job->record, &options, &error);
    bp_outcome outcome = bp_record_get_info(job->record)->outcome;
    if (status != BP_OK && outcome != BP_OUTCOME_FAIL && outcome != BP_OUTCOME_ABORTED)
        job->trouble = error;
    /* After a fail, the library only logs a power-down that went wrong. */
    if (outcome == BP_OUTCOME_FAIL && bp_device_off(bench->device, &error) != BP_OK)
        set_error(&job->trouble, error.status, "do not unplug the panel: %s", error.message);
}

static void test(struct job *job)
{
    bp_error cause = {0}, error;
    bp_qc *qc = NULL;
    struct bench bench = *job->bench;
    bench.plan = job->plan;
    bool failed = bench_begin_run(&bench, (bp_qc_options){.confirm = confirm, .context = job},
                                  job->record, &qc, &cause) ||
                  bp_qc_power_up(qc, &cause) || bp_qc_measure(qc, &cause);
    if (!qc)
        bp_qc_conclude(job->record, &cause);
    else if (bp_qc_finish(qc, failed ? &cause : NULL, &error) != BP_OK)
        set_error(&job->trouble, error.status, "do not unplug the panel: %s", error.message);
    if (!job->trouble.status && bp_record_get_info(job->record)->outcome == BP_OUTCOME_ERROR)
        job->trouble = cause;
    if (bp_records_store(bench.records, job->record, &error) != BP_OK)
        set_error(&job->trouble, BP_ERR_IO, "there is no verdict, as it could not be stored: %s",
                  error.message);
}

static void *work(void *context)
{
    struct job *job = context;
    (job->schedule ? burn_in : test)(job);
    pthread_mutex_lock(&job->lock);
    job->view.is_over = true;
    pthread_mutex_unlock(&job->lock);
    return NULL;
}

bp_status job_start(struct job *job, uint64_t owner, bp_error *error)
{
    job->owner = owner;
    int failure = pthread_create(&job->thread, NULL, work, job);
    job->is_active = !failure;
    return failure ? fail_with(error, BP_ERR_MEMORY, "no thread for the run: %s", strerror(failure))
                   : BP_OK;
}

static void join(struct job *job)
{
    pthread_join(job->thread, NULL);
    job->is_active = false;
    /* A meter that failed or was interrupted may still owe an answer, so it is opened anew. */
    if (job->stop || job->trouble.status != BP_OK)
        bench_close_meter(job->bench);
    job->stop = 0;
}

bool job_reap(struct job *job)
{
    bool has_finished = job->is_active && job_look(job).is_over;
    if (has_finished)
        join(job);
    return has_finished;
}

void job_stop(struct job *job, int signal_number)
{
    if (!job->is_active)
        return;
    job->stop = signal_number;
    job_answer(job, BP_RUN_NO_ANSWER);
    join(job);
}

void job_forget(struct job *job)
{
    if (job->is_active)
        return;
    bp_record_free(job->record);
    bp_schedule_free(job->schedule);
    bp_qc_plan_free(job->plan);
    job_init(job, job->bench);
}

struct job_view job_look(struct job *job)
{
    pthread_mutex_lock(&job->lock);
    struct job_view view = job->view;
    pthread_mutex_unlock(&job->lock);
    return view;
}

bool job_is_busy(struct job *job)
{
    return job->is_active && !job_look(job).is_waiting;
}

const char *job_state(struct job *job)
{
    static const char *const outcomes[] = {
        [BP_OUTCOME_PASS] = "PASS",
        [BP_OUTCOME_FAIL] = "FAIL",
        [BP_OUTCOME_INCOMPLETE] = "INCOMPLETE",
        [BP_OUTCOME_ERROR] = "ERROR",
        [BP_OUTCOME_ABORTED] = "ABORTED",
    };
    if (job->is_active)
        return job_is_busy(job) ? "RUNNING" : "WAITING";
    const bp_record_info *info = bp_record_get_info(job->record);
    if (info->outcome == BP_OUTCOME_RUNNING)
        return info->id ? "DETACHED" : "ERROR";
    return job->trouble.status != BP_OK ? "ERROR" : outcomes[info->outcome];
}
