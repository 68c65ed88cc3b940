/* barepanel run: a burn-in on one board. */
#include "commands/run.h"
#include "cli/device_options.h"
#include "cli/pattern_options.h"
#include "cli/records_options.h"
#include "cli/signals.h"
#include "commands/commands.h"
#include "commands/run_view.h"

#include <string.h>
#include <unistd.h>

enum {
    RECONNECT_MS = 5000,
    RECONNECT_PAUSE_US = 250000
};

static const struct option_spec option_parameter = {
    "set", 0, "NAME=VALUE", "set a parameter that `barepanel recipes` lists; may be repeated"};
static const struct option_spec option_resume = {
    "resume", 0, NULL, "take up an unfinished run, with the parameters that it had"};
static const struct option_spec option_dry_run = {
    "dry-run", 0, NULL, "check the recipe and print its timeline; needs no device"};
static const struct option_spec option_detach = {"detach", 0, NULL,
                                                 "return once the board is running by itself"};
static const struct option_spec option_run_meter = {
    "meter", 0, "M", "for steps that measure: spotread, ca410:PORT, bm7a:PORT, typed or sim"};
const struct option_spec option_yes = {"yes", 'y', NULL, "do not wait for the operator"};
static const struct option_spec option_log_every = {
    "log-every", 0, "DURATION", "between samples and checkpoints; at most 1 min by default"};
static const struct option_spec option_progress = {
    "progress", 0, NULL, "progress as one JSON object a line, on standard error"};

struct job {
    const struct args *args;
    bp_panel *panel;
    bp_setup *setup;
    bp_recipe *recipe;
    bp_schedule *schedule;
    bp_records *records;
    bp_record *record;
    bp_device *device;
    bp_run_options options;
    struct run_view view;
};

static bp_status load(struct job *job, bp_error *error)
{
    const struct args *args = job->args;
    const char *every = args_value(args, &option_log_every);
    if (every && (bp_duration_read(every, &job->options.log_every_ms, NULL) != BP_OK ||
                  !job->options.log_every_ms))
        return usage_error(error, "--log-every takes a duration such as 10s or 5min, not \"%s\"",
                           every);
    bp_mode mode;
    bp_status status = bp_recipe_load(args->operands[0], &job->recipe, error);
    if (status == BP_OK)
        status = load_panel(args, &job->panel, error);
    if (status == BP_OK)
        status = choose_mode(args, job->panel, &mode, error);
    return status == BP_OK ? make_setup(args, job->panel, &mode, &job->setup, error) : status;
}

static bp_status make_schedule(struct job *job, bp_error *error)
{
    const char *text = NULL;
    bp_status status = BP_OK;
    for (size_t i = 0; status == BP_OK && (text = args_nth(job->args, &option_parameter, i)); i++) {
        struct setting setting;
        status = split_setting(text, &setting, error);
        if (status == BP_OK)
            status = bp_recipe_set(job->recipe, setting.name, setting.value, error);
    }
    return status == BP_OK ? bp_schedule_make(job->recipe, job->setup, &job->schedule, error)
                           : status;
}

static bp_status open_bench(struct job *job, bp_error *error)
{
    bp_status status = open_records(job->args, BP_RECORDS_WRITE, &job->records, error);
    return status == BP_OK ? open_device(job->args, job->panel, &job->device, error) : status;
}

static bp_status prepare_new(struct job *job, bp_error *error)
{
    const char *serial = args_value(job->args, &option_serial);
    bp_status status = make_schedule(job, error);
    if (status == BP_OK)
        status = begin_record(job->args, BP_KIND_BURN_IN, serial ? serial : "unknown", job->panel,
                              &job->record, error);
    if (status != BP_OK)
        return status;
    bp_record_set(job->record, BP_RECORD_MODE, modeline_of(bp_setup_mode(job->setup)).text);
    return open_bench(job, error);
}

static bp_status prepare_resumed(struct job *job, bp_error *error)
{
    bp_status status = open_bench(job, error);
    if (status == BP_OK)
        status = bp_run_find(job->records, job->device, job->recipe, job->panel,
                             args_value(job->args, &option_serial), &job->record, error);
    if (status == BP_OK)
        status = bp_run_restore_parameters(job->record, job->recipe, error);
    return status == BP_OK ? make_schedule(job, error) : status;
}

/* Finds the operator and the meter. */
static bp_status equip(struct job *job, bool has_terminal, bp_error *error)
{
    const bp_schedule_summary *summary = bp_schedule_summarize(job->schedule);
    bool is_simulated = bp_device_is_simulated(job->device);
    if (!is_simulated && !args_has(job->args, &option_yes)) {
        if (has_terminal)
            job->options.ask = ask_operator;
        else if (summary->waits)
            return usage_error(
                error,
                "%s waits for an operator, and there is no terminal; --yes goes on without one",
                bp_recipe_name(job->recipe));
    }
    const char *meter = args_value(job->args, &option_run_meter);
    if (summary->measures && (meter || is_simulated)) {
        bp_meter_options options = {
            .device = job->device, .ask = ask_reading, .context = &job->view, .stop = &stop_signal};
        bp_status status =
            bp_meter_open(meter ? meter : "sim", &options, &job->options.meter, error);
        if (status != BP_OK)
            return status;
    }
    return BP_OK;
}

static bp_status follow(struct job *job, bp_error *error)
{
    bp_status status = equip(job, isatty(STDIN_FILENO), error);
    if (status != BP_OK)
        return status;
    snprintf(job->view.serial, sizeof job->view.serial, "%s",
             bp_record_get(job->record, BP_RECORD_SERIAL));
    record_device(job->record, job->device);
    status =
        bp_run_follow(job->schedule, job->device, job->records, job->record, &job->options, error);
    end_progress(&job->view);
    bp_meter_close(job->options.meter);
    job->options.meter = NULL;
    return status;
}

static bool is_open_run(const struct job *job)
{
    const bp_record_info *info = bp_record_get_info(job->record);
    return info->id && info->outcome == BP_OUTCOME_RUNNING;
}

/* To the very board that was lost, whichever others have come. */
static bool reconnect(struct job *job)
{
    const char *name = bp_record_get(job->record, BP_RECORD_DEVICE);
    bp_device_close(job->device);
    job->device = NULL;
    if (strcmp(name, "sim") == 0)
        return false;
    for (uint64_t end_ms = monotonic_ms() + RECONNECT_MS;
         !stop_signal && monotonic_ms() < end_ms;) {
        usleep(RECONNECT_PAUSE_US);
        if (bp_device_open(name, NULL, &job->device, NULL) == BP_OK)
            return true;
    }
    return false;
}

static int burn_in(struct job *job, bp_error *error)
{
    bp_status status =
        args_has(job->args, &option_resume) ? prepare_resumed(job, error) : prepare_new(job, error);
    if (status != BP_OK)
        return exit_for_status(status);
    catch_stop_signals();
    do
        status = follow(job, error);
    while ((status == BP_ERR_LINK || status == BP_ERR_NO_DEVICE) && is_open_run(job) &&
           reconnect(job));

    /* A run that was refused has told of no progress, and has no outcome. */
    if (!job->view.state)
        return exit_for_status(status);
    print_run(job->args, job->record, status == BP_OK ? "" : error->message);
    if (status == BP_OK)
        return EXIT_DONE;
    return bp_record_get_info(job->record)->outcome == BP_OUTCOME_FAIL ? EXIT_NOT_PASSED
                                                                       : EXIT_FIXTURE;
}

static int dry_run(struct job *job, bp_error *error)
{
    bp_status status = make_schedule(job, error);
    if (status == BP_OK)
        print_schedule(job->args, job->recipe, job->panel, job->schedule);
    return exit_for_status(status);
}

static void release(struct job *job)
{
    bp_meter_close(job->options.meter);
    bp_device_close(job->device);
    bp_record_free(job->record);
    bp_records_close(job->records);
    bp_schedule_free(job->schedule);
    bp_recipe_free(job->recipe);
    bp_setup_free(job->setup);
    bp_panel_free(job->panel);
}

bp_status check_unattended_run(const struct args *args, bp_error *error)
{
    struct job job = {.args = args};
    bp_status status = load(&job, error);
    if (status == BP_OK)
        status = make_schedule(&job, error);
    if (status == BP_OK)
        status = open_bench(&job, error);
    if (status == BP_OK)
        status = equip(&job, false, error);
    if (status == BP_OK)
        status = bp_run_check(job.schedule, job.device, job.records, &job.options, error);
    release(&job);
    return status;
}

static int run(const struct args *args, bp_error *error)
{
    struct job job = {
        .args = args,
        .options = {.progress = show_progress,
                    .context = &job.view,
                    .stop = &stop_signal,
                    .detach = args_has(args, &option_detach)},
        .view = {.as_json = args_has(args, &option_progress)},
    };
    int result = exit_for_status(load(&job, error));
    if (result == EXIT_DONE)
        result = args_has(args, &option_dry_run) ? dry_run(&job, error) : burn_in(&job, error);
    release(&job);
    return result;
}

const struct command command_run = {
    .name = "run",
    .summary = "run a burn-in recipe on the board, and record it",
    .usage = "RECIPE --panel P [options]",
    .example = "barepanel run on-off --panel B150XG02 --serial A17 --set cycles=20 -d sim",
    .min_operands = 1,
    .max_operands = 1,
    .options =
        (const struct option_spec *const[]){&option_serial, &option_parameter, &option_resume,
                                            &option_dry_run, &option_detach, &option_run_meter,
                                            &option_yes, &option_log_every, &option_progress,
                                            &option_db, &option_station, &option_operator,
                                            &option_device, SETUP_OPTIONS, SIMULATOR_OPTIONS, NULL},
    .run = run,
};
