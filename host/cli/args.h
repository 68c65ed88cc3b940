/* Commands, their options, and a parsed command line. */
#ifndef HOST_CLI_ARGS_H
#define HOST_CLI_ARGS_H

#include <barepanel.h>

struct args;

struct option_spec {
    const char *name;  /* without the dashes */
    char letter;       /* the short form, or 0 */
    const char *value; /* the value's name in the help; NULL for a flag */
    const char *help;
};

struct command {
    const char *name;
    const char *summary;
    const char *usage; /* what follows the name: "PATTERN --panel P [options]" */
    const char *example;
    size_t min_operands, max_operands;
    const struct option_spec *const *options; /* ends with NULL; --json and --help are implied */
    /* Returns the exit status. Where that is not 0 and `error` was set, main prints it. */
    int (*run)(const struct args *args, bp_error *error);
};

enum {
    ARGS_MAX = 128
};

struct args {
    const struct command *command; /* NULL if none was named */
    const char *operands[ARGS_MAX];
    size_t operand_count;
    struct {
        const struct option_spec *option;
        const char *value;
    } given[ARGS_MAX];
    size_t given_count;
};

extern const struct option_spec option_help, option_json, option_version;

/* `commands` ends with NULL. Options may stand anywhere, also before the command's name. */
bp_status args_parse(struct args *args, const struct command *const *commands, int argc,
                     char **argv, bp_error *error);

/* The parser's parts, for a line that is still being typed. */
bool args_is_option(const char *word);
/* `word` has its dashes, and may have a value attached. NULL if it is none of `options`. */
const struct option_spec *args_find_option(const struct option_spec *const *options,
                                           const char *word);
/* The first word that is neither an option nor an option's value; argc if there is none. */
int args_find_command_word(const struct command *const *commands, int argc, char **argv);

bool args_has(const struct args *args, const struct option_spec *option);
/* The last value given, or NULL. */
const char *args_value(const struct args *args, const struct option_spec *option);
/* For an option that may be repeated; NULL past the last. */
const char *args_nth(const struct args *args, const struct option_spec *option, size_t index);

/* Reads a decimal or 0x number within bounds. `what` names it in the message. */
bp_status args_integer(const char *text, const char *what, long min, long max, long *value,
                       bp_error *error);

#endif
