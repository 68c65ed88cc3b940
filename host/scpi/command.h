/* What a SCPI command is, and how it reads its parameters. */
#ifndef HOST_SCPI_COMMAND_H
#define HOST_SCPI_COMMAND_H

#include "cli/output.h"
#include "scpi/reply.h"
#include "scpi/syntax.h"

#define SCPI_TRY(call)                  \
    do {                                \
        enum scpi_code try_code = call; \
        if (try_code != SCPI_OK)        \
            return try_code;            \
    } while (0)

/* One command being carried out. A query that fails must not have replied. */
struct call {
    struct instrument *instrument;
    struct session *session;
    struct reply *reply;
    const struct scpi_parameter *parameters;
    size_t count;
    bp_error error; /* its message goes into the error queue */
};

/* Yields `code`. */
#define refuse(call, code, ...) (set_error(&(call)->error, BP_ERR_INPUT, __VA_ARGS__), (code))
/* For a call of the library whose last argument is &call->error. */
#define LIBRARY_TRY(call) SCPI_TRY(scpi_code_of(call))

enum {
    WAITS_FOR_RUN = 1 << 0, /* is not begun while a run is busy */
    SETS_UP = 1 << 1,       /* if it fails, the panel or mode is not the one that was meant */
    STARTS_RUN = 1 << 2,    /* even if it fails, the last run's verdict is gone */
};

struct scpi_command {
    const char *form; /* as scpi_matches takes it; NULL ends a table */
    enum scpi_code (*run)(struct call *call);
    unsigned min_count, max_count;
    unsigned flags;
};

extern const struct scpi_command common_commands[], drive_commands[], picture_commands[],
    measure_commands[], run_commands[];

struct range {
    double min, max;
    const char *unit; /* the suffix that is allowed, or NULL */
};

/* A decimal, #H, #Q or #B number, or MINimum or MAXimum. */
enum scpi_code take_number(struct call *call, size_t index, struct range range, double *value);
/* The same, rounded. */
enum scpi_code take_integer(struct call *call, size_t index, long min, long max, long *value);
enum scpi_code take_switch(struct call *call, size_t index, bool *on);
/* `forms` ends with NULL. */
enum scpi_code take_choice(struct call *call, size_t index, const char *const *forms,
                           size_t *choice);
struct value {
    char text[SCPI_LINE_BYTES + 1];
};
/* A parameter as the library reads values: +3.2E1 becomes 32, and what is no bare number stays. */
struct value plain_value(const struct call *call, size_t index);
/* Checks that the parameters from `first` on are names and values in pairs. */
enum scpi_code check_pairs(struct call *call, size_t first);

/* Replies with what a function such as bp_panel_list gives. */
enum scpi_code reply_catalog(struct call *call, bp_status (*list)(bp_names **, bp_error *));

#endif
