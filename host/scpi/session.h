/* One client's conversation: bytes in, bytes out. It never waits, and knows nothing of sockets. */
#ifndef HOST_SCPI_SESSION_H
#define HOST_SCPI_SESSION_H

#include "scpi/command.h"

struct session {
    uint64_t id;
    struct scpi_status status;
    struct reply reply;
    bool awaits_completion; /* after *OPC */
    bool is_held;           /* by a run, at *WAI or *OPC? */
    bool skips_queries;     /* to the end of the line */
    /* Until the error queue has been emptied: why it may not power up, or NULL; and that the last
     * run's result is kept from it, as it has tried to start another. */
    const char *doubt;
    bool hides_result;
    uint64_t aborts_seen;
    bool has_spoken;  /* a command that exists */
    bool is_rejected; /* it is no SCPI client, and is to be dropped */

    /* Received bytes go at input + filled. */
    char input[SCPI_LINE_BYTES + 1];
    size_t filled;
    bool is_overrun;
    struct scpi_message message; /* its `end` is NULL between lines */
    struct scpi_unit unit;
};

void session_init(struct session *session, uint64_t id);

/* Carries out one command, or deals with one line's end. False if there was nothing to do: for want
 * of input, or as a run or the unsent reply holds it up. */
bool session_step(struct session *session, struct instrument *instrument);
/* Whether it has a whole line that is not yet done. */
bool session_has_work(const struct session *session);

/* After a panel has been chosen for good, no earlier refusal matters. */
void session_settle_setup(struct session *session);

/* NULL past the last. */
const struct scpi_command *scpi_command_at(size_t index);

#endif
