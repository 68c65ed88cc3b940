/* What the scripts in host/completion offer at the Tab key. */
#ifndef HOST_CLI_COMPLETION_H
#define HOST_CLI_COMPLETION_H

#include "cli/args.h"

/* argv[1] on are the words so far, the last one unfinished or empty. Prints what that could become,
 * one a line; where it prints nothing, the shell offers files. It opens no device. */
int print_completions(const struct command *const *commands, int argc, char **argv);

#endif
