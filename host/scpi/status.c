#include "scpi/status.h"

#include <stdio.h>
#include <string.h>

static const struct {
    enum scpi_code code;
    const char *text;
} texts[] = {
    {SCPI_INVALID_CHARACTER, "Invalid character"},
    {SCPI_SYNTAX, "Syntax error"},
    {SCPI_SEPARATOR, "Invalid separator"},
    {SCPI_DATA_TYPE, "Data type error"},
    {SCPI_PARAMETER_NOT_ALLOWED, "Parameter not allowed"},
    {SCPI_MISSING_PARAMETER, "Missing parameter"},
    {SCPI_HEADER_SEPARATOR, "Header separator error"},
    {SCPI_MNEMONIC_TOO_LONG, "Program mnemonic too long"},
    {SCPI_UNDEFINED_HEADER, "Undefined header"},
    {SCPI_INVALID_IN_NUMBER, "Invalid character in number"},
    {SCPI_INVALID_SUFFIX, "Invalid suffix"},
    {SCPI_SUFFIX_NOT_ALLOWED, "Suffix not allowed"},
    {SCPI_INVALID_STRING, "Invalid string data"},
    {SCPI_BLOCK_NOT_ALLOWED, "Block data not allowed"},
    {SCPI_EXPRESSION_NOT_ALLOWED, "Expression data not allowed"},
    {SCPI_EXECUTION, "Execution error"},
    {SCPI_INIT_IGNORED, "Init ignored"},
    {SCPI_CONFLICT, "Settings conflict"},
    {SCPI_OUT_OF_RANGE, "Data out of range"},
    {SCPI_ILLEGAL_VALUE, "Illegal parameter value"},
    {SCPI_OUT_OF_MEMORY, "Out of memory"},
    {SCPI_NO_DATA, "Data corrupt or stale"},
    {SCPI_QUESTIONABLE, "Data questionable"},
    {SCPI_HARDWARE, "Hardware error"},
    {SCPI_HARDWARE_MISSING, "Hardware missing"},
    {SCPI_STORAGE, "Mass storage error"},
    {SCPI_SELF_TEST, "Self-test failed"},
    {SCPI_QUEUE_OVERFLOW, "Queue overflow"},
    {SCPI_INPUT_OVERRUN, "Input buffer overrun"},
    {SCPI_PANEL_FAULT, "Panel fault"},
};

bool scpi_is_command_error(enum scpi_code code)
{
    return code / 100 == -1;
}

enum scpi_code scpi_code_of(bp_status status)
{
    switch (status) {
    case BP_OK:
        return SCPI_OK;
    case BP_ERR_LIMIT:
        return SCPI_OUT_OF_RANGE;
    case BP_ERR_INPUT:
        return SCPI_ILLEGAL_VALUE;
    case BP_ERR_MEMORY:
        return SCPI_OUT_OF_MEMORY;
    case BP_ERR_IO:
        return SCPI_STORAGE;
    case BP_ERR_NO_DEVICE:
        return SCPI_HARDWARE_MISSING;
    case BP_ERR_BUSY:
        return SCPI_CONFLICT;
    case BP_ERR_PANEL:
        return SCPI_PANEL_FAULT;
    case BP_ERR_INTERRUPTED:
        return SCPI_EXECUTION;
    default:
        return SCPI_HARDWARE;
    }
}

/* Command, execution and device errors each have a bit of the standard event register. */
static unsigned event_of(enum scpi_code code)
{
    return scpi_is_command_error(code) ? 1 << 5 : code / 100 == -2 ? 1 << 4 : 1 << 3;
}

void status_add_error(struct scpi_status *status, enum scpi_code code, const char *detail)
{
    status->standard.event |= event_of(code);
    /* The oldest errors are kept, and the last entry says that some are missing. */
    if (status->queued == SCPI_QUEUE_LENGTH) {
        status->queued--;
        status_add_error(status, SCPI_QUEUE_OVERFLOW, "");
        return;
    }
    struct scpi_error *entry = &status->queue[status->queued++];
    *entry = (struct scpi_error){.code = code};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        if (texts[i].code == code)
            snprintf(entry->text, sizeof entry->text, "%s%s%s", texts[i].text, *detail ? ";" : "",
                     detail);
}

struct scpi_error status_take_error(struct scpi_status *status)
{
    if (!status->queued)
        return (struct scpi_error){SCPI_OK, "No error"};
    struct scpi_error oldest = status->queue[0];
    memmove(status->queue, status->queue + 1, --status->queued * sizeof oldest);
    return oldest;
}

void status_set_condition(struct scpi_register *group, unsigned condition)
{
    group->event |= condition & ~group->condition;
    group->condition = condition;
}

static unsigned summary(const struct scpi_register *group)
{
    return (group->event & group->enable) != 0;
}

unsigned status_byte(const struct scpi_status *status, bool has_output)
{
    unsigned byte = (unsigned)(status->queued > 0) << 2 | summary(&status->questionable) << 3 |
                    (unsigned)has_output << 4 | summary(&status->standard) << 5 |
                    summary(&status->operation) << 7;
    return byte & status->service_enable ? byte | SCPI_SUMMARY_BIT : byte;
}

void status_clear(struct scpi_status *status)
{
    status->queued = 0;
    status->standard.event = status->operation.event = status->questionable.event = 0;
}
