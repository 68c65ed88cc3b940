/* The man page's section on the commands, made from their own descriptions. */
#ifndef HOST_CLI_MANUAL_H
#define HOST_CLI_MANUAL_H

#include "cli/args.h"

/* Prints roff, and returns the exit status. */
int print_manual(const struct command *const *commands);

#endif
