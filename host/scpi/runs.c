/* The commands that start a QC run or a burn-in, steer it and read its result. */
#include "scpi/drive.h"
#include "scpi/session.h"

#include <string.h>

static enum scpi_code prepare(struct call *call, const bp_state **state)
{
    struct bench *bench = &call->instrument->bench;
    if (call->instrument->job.is_active)
        return refuse(call, SCPI_INIT_IGNORED, "a run is under way");
    SCPI_TRY(check_no_doubt(call));
    SCPI_TRY(look(call, state));
    SCPI_TRY(check_same_panel(call, *state));
    bp_status status =
        bench->records ? bp_records_check_writable(bench->records, &call->error)
                       : open_records(bench->args, BP_RECORDS_WRITE, &bench->records, &call->error);
    return status == BP_OK ? SCPI_OK : SCPI_STORAGE;
}

static enum scpi_code launch(struct call *call, enum scpi_code code)
{
    struct job *job = &call->instrument->job;
    if (code == SCPI_OK)
        code = scpi_code_of(job_start(job, call->session->id, &call->error));
    if (code != SCPI_OK)
        job_forget(job);
    return code;
}

static enum scpi_code make_schedule(struct call *call, const bp_recipe *recipe)
{
    struct instrument *instrument = call->instrument;
    struct job *job = &instrument->job;
    LIBRARY_TRY(bp_schedule_make(recipe, instrument->bench.setup, &job->schedule, &call->error));
    if (bp_schedule_summarize(job->schedule)->measures)
        LIBRARY_TRY(instrument_need_meter(instrument, &call->error));
    record_device(job->record, instrument->bench.device);
    return SCPI_OK;
}

static enum scpi_code plan_new(struct call *call, bp_recipe *recipe)
{
    const struct bench *bench = &call->instrument->bench;
    struct job *job = &call->instrument->job;
    for (size_t i = 2; i < call->count; i += 2)
        LIBRARY_TRY(bp_recipe_set(recipe, call->parameters[i].text, plain_value(call, i + 1).text,
                                  &call->error));
    LIBRARY_TRY(begin_record(bench->args, BP_KIND_BURN_IN,
                             call->count > 1 ? call->parameters[1].text : "unknown", bench->panel,
                             &job->record, &call->error));
    bp_record_set(job->record, BP_RECORD_MODE, modeline_of(bp_setup_mode(bench->setup)).text);
    SCPI_TRY(make_schedule(call, recipe));
    return scpi_code_of(bp_run_check(job->schedule, bench->device, bench->records,
                                     &(bp_run_options){.meter = bench->meter}, &call->error));
}

static enum scpi_code plan_resumed(struct call *call, bp_recipe *recipe)
{
    const struct bench *bench = &call->instrument->bench;
    struct job *job = &call->instrument->job;
    LIBRARY_TRY(bp_run_find(bench->records, bench->device, recipe, bench->panel,
                            call->count > 1 ? call->parameters[1].text : NULL, &job->record,
                            &call->error));
    LIBRARY_TRY(bp_run_restore_parameters(job->record, recipe, &call->error));
    return make_schedule(call, recipe);
}

static enum scpi_code burn_in(struct call *call, enum scpi_code (*plan)(struct call *, bp_recipe *))
{
    bp_recipe *recipe = NULL;
    const bp_state *state = NULL;
    SCPI_TRY(check_pairs(call, 2));
    SCPI_TRY(prepare(call, &state));
    LIBRARY_TRY(bp_recipe_find(call->parameters[0].text, &recipe, &call->error));
    enum scpi_code code = plan(call, recipe);
    bp_recipe_free(recipe);
    return launch(call, code);
}

static enum scpi_code start(struct call *call)
{
    return burn_in(call, plan_new);
}

static enum scpi_code resume(struct call *call)
{
    return burn_in(call, plan_resumed);
}

static enum scpi_code start_qc(struct call *call)
{
    struct instrument *instrument = call->instrument;
    const struct bench *bench = &instrument->bench;
    struct job *job = &instrument->job;
    bp_error *error = &call->error;
    const bp_state *state = NULL;
    SCPI_TRY(prepare(call, &state));
    if (is_burning_in(state))
        return refuse(call, SCPI_CONFLICT, "the board is running a burn-in");
    bool failed =
        bp_qc_plan_find(call->count > 1 ? call->parameters[1].text : "quick", &job->plan, error) ||
        bp_qc_plan_check(job->plan, bench->setup, error) ||
        begin_record(bench->args, BP_KIND_QC, call->parameters[0].text, bench->panel, &job->record,
                     error) ||
        instrument_need_meter(instrument, error);
    return launch(call, failed ? scpi_code_of(error->status) : SCPI_OK);
}

/* Whether the board is playing a burn-in that nobody follows. */
static bool is_detached(struct instrument *instrument)
{
    const bp_state *state = NULL;
    return instrument_look(instrument, &state, NULL) == BP_OK && is_burning_in(state);
}

static enum scpi_code abort_run(struct call *call)
{
    struct instrument *instrument = call->instrument;
    if (instrument->job.is_active) {
        instrument_abort(instrument);
        call->error = instrument->job.trouble;
        return scpi_code_of(call->error.status);
    }
    const bp_state *state = NULL;
    SCPI_TRY(look(call, &state));
    if (is_burning_in(state))
        LIBRARY_TRY(bp_device_off(instrument->bench.device, &call->error));
    return SCPI_OK;
}

static enum scpi_code give_answer(struct call *call, bp_run_answer answer)
{
    if (!job_answer(&call->instrument->job, answer))
        return refuse(call, SCPI_CONFLICT, "no run is waiting");
    return SCPI_OK;
}

static enum scpi_code go_on(struct call *call)
{
    return give_answer(call, BP_RUN_GO_ON);
}

static enum scpi_code fail_panel(struct call *call)
{
    if (call->instrument->job.plan)
        return refuse(call, SCPI_CONFLICT, "a QC run is judged by its readings; ABORt ends it");
    return give_answer(call, BP_RUN_FAIL_PANEL);
}

static enum scpi_code catalog(struct call *call)
{
    return reply_catalog(call, bp_recipe_list);
}

static enum scpi_code run_state(struct call *call)
{
    struct job *job = &call->instrument->job;
    bool has_run = job->is_active || (job->record && !call->session->hides_result);
    reply_word(call->reply, has_run                         ? job_state(job)
                            : is_detached(call->instrument) ? "DETACHED"
                                                            : "IDLE");
    return SCPI_OK;
}

static enum scpi_code prompt(struct call *call)
{
    struct job_view view = job_look(&call->instrument->job);
    reply_string(call->reply, view.is_waiting ? view.prompt : "");
    return SCPI_OK;
}

static enum scpi_code progress(struct call *call)
{
    bp_checkpoint reached = job_look(&call->instrument->job).reached;
    reply_integer(call->reply, reached.cycles_completed);
    reply_integer(call->reply, reached.cycles_planned);
    reply_number(call->reply, (double)reached.elapsed_ms / 1e3);
    reply_number(call->reply, (double)reached.total_ms / 1e3);
    return SCPI_OK;
}

static enum scpi_code last_record(struct call *call, const bp_record **record)
{
    const struct job *job = &call->instrument->job;
    if (job->is_active || !job->record || call->session->hides_result)
        return refuse(call, SCPI_NO_DATA, "no run has ended");
    *record = job->record;
    return SCPI_OK;
}

static enum scpi_code record_id(struct call *call)
{
    const bp_record *record = NULL;
    SCPI_TRY(last_record(call, &record));
    reply_integer(call->reply, bp_record_get_info(record)->id);
    reply_as_given(call->reply, bp_record_get(record, BP_RECORD_SERIAL));
    reply_integer(call->reply, bp_record_get_info(record)->simulated);
    return SCPI_OK;
}

static enum scpi_code reason(struct call *call)
{
    const bp_record *record = NULL;
    const bp_error *trouble = &call->instrument->job.trouble;
    SCPI_TRY(last_record(call, &record));
    reply_string(call->reply,
                 trouble->status ? trouble->message : bp_record_get(record, BP_RECORD_REASON));
    return SCPI_OK;
}

static enum scpi_code item_catalog(struct call *call)
{
    const bp_record *record = NULL;
    SCPI_TRY(last_record(call, &record));
    const bp_report *report = bp_record_report(record);
    for (size_t i = 0; i < bp_report_item_count(report); i++)
        reply_string(call->reply, bp_report_item(report, i)->name);
    if (!bp_report_item_count(report))
        reply_string(call->reply, "");
    return SCPI_OK;
}

static enum scpi_code item(struct call *call)
{
    static const char *const verdicts[] = {[BP_PASS] = "PASS",
                                           [BP_FAIL] = "FAIL",
                                           [BP_INCOMPLETE] = "INCOMPLETE",
                                           [BP_NO_LIMIT] = "NOLIMIT"};
    const bp_record *record = NULL;
    SCPI_TRY(last_record(call, &record));
    const bp_item *found = NULL;
    for (size_t i = 0; (found = bp_report_item(bp_record_report(record), i)); i++)
        if (strcasecmp(found->name, call->parameters[0].text) == 0)
            break;
    if (!found)
        return refuse(call, SCPI_ILLEGAL_VALUE, "the run has no item %s", call->parameters[0].text);
    reply_word(call->reply, verdicts[found->verdict]);
    reply_number(call->reply, found->value);
    reply_number(call->reply, found->limit.min);
    reply_number(call->reply, found->limit.max);
    reply_string(call->reply, found->unit);
    return SCPI_OK;
}

const struct scpi_command run_commands[] = {
    {"RUN[:STARt]", start, 1, SCPI_PARAMETERS_MAX, STARTS_RUN},
    {"RUN:RESume", resume, 1, 2, STARTS_RUN},
    {"RUN:QC", start_qc, 1, 2, STARTS_RUN},
    {"RUN:CATalog?", catalog, 0, 0, 0},
    {"RUN:STATe?", run_state, 0, 0, 0},
    {"RUN:PROGress?", progress, 0, 0, 0},
    {"RUN:PROMpt?", prompt, 0, 0, 0},
    {"RUN:CONTinue", go_on, 0, 0, 0},
    {"RUN:FAIL", fail_panel, 0, 0, 0},
    {"RUN:ABORt", abort_run, 0, 0, 0},
    {"ABORt", abort_run, 0, 0, 0},
    {"RUN:RECord?", record_id, 0, 0, 0},
    {"RUN:REASon?", reason, 0, 0, 0},
    {"RUN:ITEM?", item, 1, 1, 0},
    {"RUN:ITEM:CATalog?", item_catalog, 0, 0, 0},
    {0},
};
