#include "cli/args.h"

#include "cli/output.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

const struct option_spec option_help = {"help", 'h', NULL, "show this help"};
const struct option_spec option_json = {"json", 0, NULL, "print the result as one JSON value"};
const struct option_spec option_version = {"version", 0, NULL, "show the version"};

static const struct option_spec *const implied[] = {&option_help, &option_json, &option_version,
                                                    NULL};

/* "-5" is an operand, so that a negative number gets a message about its range. */
bool args_is_option(const char *word)
{
    return word[0] == '-' && word[1] != '\0' && !isdigit((unsigned char)word[1]);
}

/* The value within "--name=value" or "-nvalue", or NULL. */
static const char *attached_value(const char *word)
{
    if (word[1] != '-')
        return word[2] ? word + 2 : NULL;
    const char *equals = strchr(word, '=');
    return equals ? equals + 1 : NULL;
}

const struct option_spec *args_find_option(const struct option_spec *const *options,
                                           const char *word)
{
    size_t length = strcspn(word + 2, "=");
    for (; options && *options; options++) {
        const char *name = (*options)->name;
        if (word[1] == '-' ? strlen(name) == length && strncmp(name, word + 2, length) == 0
                           : (*options)->letter == word[1])
            return *options;
    }
    return NULL;
}

int args_find_command_word(const struct command *const *commands, int argc, char **argv)
{
    int at = 1;
    for (; at < argc && args_is_option(argv[at]); at++) {
        const struct option_spec *option = NULL;
        for (size_t i = 0; commands[i] && !option; i++)
            option = args_find_option(commands[i]->options, argv[at]);
        if (option && option->value && !attached_value(argv[at]))
            at++;
    }
    return at < argc ? at : argc;
}

/* Takes the option at argv[*at], and moves *at past a value in the next word. */
static bp_status take_option(struct args *args, int argc, char **argv, int *at, bp_error *error)
{
    const char *word = argv[*at];
    const struct option_spec *option = args_find_option(implied, word);
    if (!option && args->command)
        option = args_find_option(args->command->options, word);
    if (!option && !args->command)
        return usage_error(error, "no command was named for %s; see barepanel --help", word);
    if (!option)
        return usage_error(error, "%s has no option %s; see barepanel %s --help",
                           args->command->name, word, args->command->name);

    const char *value = attached_value(word);
    if (value && !option->value)
        return usage_error(error, "--%s takes no value", option->name);
    if (!value && option->value) {
        if (*at + 1 == argc)
            return usage_error(error, "--%s needs a value: %s", option->name, option->value);
        value = argv[++*at];
    }
    args->given[args->given_count].option = option;
    args->given[args->given_count++].value = value;
    return BP_OK;
}

static bp_status check_operands(const struct args *args, bp_error *error)
{
    const struct command *command = args->command;
    if (!command || args_has(args, &option_help) || args_has(args, &option_version))
        return BP_OK;
    if (args->operand_count < command->min_operands)
        return usage_error(error, "an argument is missing: barepanel %s %s", command->name,
                           command->usage);
    if (args->operand_count > command->max_operands)
        return usage_error(error, "unexpected argument \"%s\": barepanel %s %s",
                           args->operands[command->max_operands], command->name, command->usage);
    return BP_OK;
}

bp_status args_parse(struct args *args, const struct command *const *commands, int argc,
                     char **argv, bp_error *error)
{
    memset(args, 0, sizeof *args);
    if (argc > ARGS_MAX)
        return usage_error(error, "more than %d arguments", ARGS_MAX - 1);

    int command_at = args_find_command_word(commands, argc, argv);
    for (size_t i = 0; command_at < argc && commands[i]; i++)
        if (strcmp(commands[i]->name, argv[command_at]) == 0)
            args->command = commands[i];
    if (command_at < argc && !args->command)
        return usage_error(error, "there is no command \"%s\"; see barepanel --help",
                           argv[command_at]);

    bool options_ended = false;
    for (int at = 1; at < argc; at++) {
        if (at == command_at)
            continue;
        if (options_ended || !args_is_option(argv[at]))
            args->operands[args->operand_count++] = argv[at];
        else if (strcmp(argv[at], "--") == 0)
            options_ended = true;
        else if (take_option(args, argc, argv, &at, error) != BP_OK)
            return BP_ERR_INPUT;
    }
    return check_operands(args, error);
}

bool args_has(const struct args *args, const struct option_spec *option)
{
    for (size_t i = 0; i < args->given_count; i++)
        if (args->given[i].option == option)
            return true;
    return false;
}

const char *args_value(const struct args *args, const struct option_spec *option)
{
    for (size_t i = args->given_count; i-- > 0;)
        if (args->given[i].option == option)
            return args->given[i].value;
    return NULL;
}

const char *args_nth(const struct args *args, const struct option_spec *option, size_t index)
{
    for (size_t i = 0; i < args->given_count; i++)
        if (args->given[i].option == option && index-- == 0)
            return args->given[i].value;
    return NULL;
}

bp_status args_integer(const char *text, const char *what, long min, long max, long *value,
                       bp_error *error)
{
    char *end = NULL;
    errno = 0;
    long number = strtol(text, &end, strncasecmp(text, "0x", 2) == 0 ? 16 : 10);
    if (end == text || *end || errno || number < min || number > max)
        return usage_error(error, "%s must be a whole number from %ld to %ld, not \"%s\"", what,
                           min, max, text);
    *value = number;
    return BP_OK;
}
