#include "scpi/session.h"

#include "scpi/instrument.h"

#include <ctype.h>
#include <string.h>

enum {
    UNSENT_BYTES_MAX = 65536
};

static const char setup_was_refused[] = "the panel or mode was refused";
static const char run_was_aborted[] = "another client aborted the run";

void session_settle_setup(struct session *session)
{
    if (session->doubt == setup_was_refused)
        session->doubt = NULL;
}

void session_init(struct session *session, uint64_t id)
{
    memset(session, 0, sizeof *session);
    session->id = id;
    session->status.standard.event = SCPI_EVENT_POWER_ON;
}

const struct scpi_command *scpi_command_at(size_t index)
{
    const struct scpi_command *const tables[] = {common_commands,  drive_commands, picture_commands,
                                                 measure_commands, run_commands,   NULL};
    for (size_t i = 0; tables[i]; i++)
        for (const struct scpi_command *command = tables[i]; command->form; command++)
            if (index-- == 0)
                return command;
    return NULL;
}

static const struct scpi_command *find_command(const char *header)
{
    const struct scpi_command *command = NULL;
    for (size_t i = 0; (command = scpi_command_at(i)) && !scpi_matches(command->form, header); i++)
        continue;
    return command;
}

static enum scpi_code carry_out(const struct scpi_command *command, struct call *call)
{
    if (call->count < command->min_count)
        return refuse(call, SCPI_MISSING_PARAMETER, "%s", command->form);
    if (call->count > command->max_count)
        return refuse(call, SCPI_PARAMETER_NOT_ALLOWED, "%s", command->form);
    return command->run(call);
}

static bool has_word_beginning(const char *text, const char *end, const char *beginning)
{
    size_t length = strlen(beginning);
    for (const char *at = text; (size_t)(end - at) >= length; at++)
        if ((at == text || !isalpha((unsigned char)at[-1])) &&
            strncasecmp(at, beginning, length) == 0)
            return true;
    return false;
}

/* Text that is skipped cannot be parsed for certain, so what looks like a choice of panel or mode,
 * or like a run, counts as one that failed. */
static void note_skipped(struct session *session, const char *text, const char *end)
{
    if (has_word_beginning(text, end, "PAN") || has_word_beginning(text, end, "MODE"))
        session->doubt = setup_was_refused;
    session->hides_result |= has_word_beginning(text, end, "RUN");
}

static bool must_wait(struct session *session, struct instrument *instrument)
{
    if (session->is_held && session->aborts_seen != instrument->aborts) {
        status_add_error(&session->status, SCPI_EXECUTION, run_was_aborted);
        session->doubt = run_was_aborted;
    }
    session->aborts_seen = instrument->aborts;
    session->is_held = job_is_busy(&instrument->job);
    return session->is_held;
}

/* False if the unit has to wait; it is then read again later. */
static bool do_unit(struct session *session, struct instrument *instrument)
{
    struct scpi_message rest = session->message;
    struct scpi_unit *unit = &session->unit;
    enum scpi_code code = scpi_read_unit(&rest, unit);
    const struct scpi_command *command = find_command(unit->header);
    unsigned flags = command ? command->flags : 0;
    /* After a query with no answer, the next one's answer would be taken for it. */
    bool is_query = strchr(unit->header, '?');
    if (is_query && session->skips_queries && code == SCPI_OK) {
        session->message = rest;
        return true;
    }
    if (flags & WAITS_FOR_RUN && must_wait(session, instrument))
        return false;

    struct call call = {instrument, session, &session->reply, unit->parameters, unit->count, {0}};
    session->has_spoken |= command != NULL;
    if (flags & STARTS_RUN)
        job_forget(&instrument->job);
    if (*unit->header && !command)
        code = refuse(&call, SCPI_UNDEFINED_HEADER, "%s", unit->header);
    else if (code == SCPI_OK && command)
        code = carry_out(command, &call);
    else
        set_error(&call.error, BP_ERR_INPUT, "%.*s", (int)(rest.end - session->message.at),
                  session->message.at);

    reply_end_answer(&session->reply);
    if (code != SCPI_OK) {
        status_add_error(&session->status, code, call.error.message);
        session->skips_queries |= is_query;
        if (flags & SETS_UP)
            session->doubt = setup_was_refused;
    }
    session->aborts_seen = instrument->aborts;
    if (flags & STARTS_RUN) {
        session->hides_result = code != SCPI_OK;
        session->is_held = code == SCPI_OK; /* an abort may come before its *WAI has had a turn */
    }
    /* What follows a command error cannot be trusted to mean what it seems to. */
    if (scpi_is_command_error(code)) {
        note_skipped(session, session->message.at, rest.end);
        rest.at = rest.end;
    }
    if (!session->status.queued) {
        session->doubt = NULL;
        session->hides_result = false;
    }
    session->message = rest;
    return true;
}

static void drop_input(struct session *session, size_t size)
{
    session->filled -= size;
    memmove(session->input, session->input + size, session->filled);
}

/* Any web page can make a browser post text to a port on this machine. */
static bool is_http(const char *line, size_t size)
{
    return (size > 5 && strncmp(line, "POST ", 5) == 0) ||
           (size > 6 && strncasecmp(line, "Host: ", 6) == 0);
}

static bool begin_line(struct session *session)
{
    const char *end = memchr(session->input, '\n', session->filled);
    if (!end && session->filled < sizeof session->input)
        return false;
    size_t size = end ? (size_t)(end - session->input) : session->filled;
    session->is_rejected = !session->is_overrun && is_http(session->input, size);
    if (end && !session->is_overrun) {
        /* A script that was saved on Windows, and is sent as it is, begins with a byte order mark.
         */
        size_t mark = size >= 3 && memcmp(session->input, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
        session->message = (struct scpi_message){.at = session->input + mark, .end = end};
        return true;
    }
    if (!session->is_overrun)
        status_add_error(&session->status, SCPI_INPUT_OVERRUN,
                         "a line of over 16384 bytes was dropped whole");
    note_skipped(session, session->input, session->input + size);
    session->is_overrun = !end;
    drop_input(session, size + (end != NULL));
    return true;
}

bool session_step(struct session *session, struct instrument *instrument)
{
    instrument_tell_status(instrument, &session->status);
    if (session->awaits_completion && !job_is_busy(&instrument->job)) {
        session->awaits_completion = false;
        session->status.standard.event |= SCPI_EVENT_OPERATION_COMPLETE;
    }
    if (session->is_rejected || session->reply.size > UNSENT_BYTES_MAX)
        return false;
    if (!session->message.end)
        return begin_line(session);
    if (scpi_has_unit(&session->message) && !do_unit(session, instrument))
        return false;
    if (!scpi_has_unit(&session->message)) {
        reply_end_line(&session->reply);
        drop_input(session, (size_t)(session->message.end + 1 - session->input));
        session->message.end = NULL;
        session->skips_queries = false;
    }
    return true;
}

bool session_has_work(const struct session *session)
{
    return memchr(session->input, '\n', session->filled);
}
