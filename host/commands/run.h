#ifndef HOST_COMMANDS_RUN_H
#define HOST_COMMANDS_RUN_H

#include "cli/args.h"

extern const struct option_spec option_yes;

/* Whether a new run with these arguments, and with no terminal, would begin. It opens the records,
 * the board and the meter, but powers and stores nothing. */
bp_status check_unattended_run(const struct args *args, bp_error *error);

#endif
