/* The error queue and the status registers of IEEE 488.2 and SCPI-99. Each client has its own. */
#ifndef HOST_SCPI_STATUS_H
#define HOST_SCPI_STATUS_H

#include <barepanel/base.h>

enum scpi_code {
    SCPI_OK = 0,
    SCPI_INVALID_CHARACTER = -101,
    SCPI_SYNTAX = -102,
    SCPI_SEPARATOR = -103,
    SCPI_DATA_TYPE = -104,
    SCPI_PARAMETER_NOT_ALLOWED = -108,
    SCPI_MISSING_PARAMETER = -109,
    SCPI_HEADER_SEPARATOR = -111,
    SCPI_MNEMONIC_TOO_LONG = -112,
    SCPI_UNDEFINED_HEADER = -113,
    SCPI_INVALID_IN_NUMBER = -121,
    SCPI_INVALID_SUFFIX = -131,
    SCPI_SUFFIX_NOT_ALLOWED = -138,
    SCPI_INVALID_STRING = -151,
    SCPI_BLOCK_NOT_ALLOWED = -168,
    SCPI_EXPRESSION_NOT_ALLOWED = -178,
    SCPI_EXECUTION = -200,
    SCPI_INIT_IGNORED = -213,
    SCPI_CONFLICT = -221,
    SCPI_OUT_OF_RANGE = -222,
    SCPI_ILLEGAL_VALUE = -224,
    SCPI_OUT_OF_MEMORY = -225,
    SCPI_NO_DATA = -230,
    SCPI_QUESTIONABLE = -231,
    SCPI_HARDWARE = -240,
    SCPI_HARDWARE_MISSING = -241,
    SCPI_STORAGE = -250,
    SCPI_SELF_TEST = -330,
    SCPI_QUEUE_OVERFLOW = -350,
    SCPI_INPUT_OVERRUN = -363,
    SCPI_PANEL_FAULT = 100, /* positive codes are the instrument's own */
};

enum {
    SCPI_QUEUE_LENGTH = 32,
    SCPI_EVENT_OPERATION_COMPLETE = 1 << 0,
    SCPI_EVENT_POWER_ON = 1 << 7,
    SCPI_SUMMARY_BIT = 1 << 6, /* of the status byte */
};

struct scpi_error {
    enum scpi_code code;
    char text[256]; /* SCPI allows 255 characters */
};

struct scpi_register {
    unsigned condition, event, enable;
};

struct scpi_status {
    struct scpi_error queue[SCPI_QUEUE_LENGTH];
    size_t queued;
    struct scpi_register standard, operation, questionable; /* the first has no condition */
    unsigned service_enable;
};

bool scpi_is_command_error(enum scpi_code code);
enum scpi_code scpi_code_of(bp_status status);

/* Queues the standard text of `code`, with `detail` after it unless that is "". */
void status_add_error(struct scpi_status *status, enum scpi_code code, const char *detail);
/* The oldest, or "No error". */
struct scpi_error status_take_error(struct scpi_status *status);

/* A bit that rises stays in the event register until that is read. */
void status_set_condition(struct scpi_register *group, unsigned condition);
unsigned status_byte(const struct scpi_status *status, bool has_output);
/* As *CLS does: the masks stay. */
void status_clear(struct scpi_status *status);

#endif
