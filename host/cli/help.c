#include "cli/help.h"

void help_overview(FILE *stream, const struct command *const *commands)
{
    fputs("barepanel shows test patterns on bare LCD panels.\n\n"
          "Usage: barepanel COMMAND [arguments] [options]\n\nCommands:\n",
          stream);
    for (; *commands; commands++)
        fprintf(stream, "  %-14s %s\n", (*commands)->name, (*commands)->summary);
    fputs("\nEvery command has --help and --json.\n"
          "Exit status: 0 done or passed, 1 does not pass, 2 bad usage or input, "
          "3 the fixture failed.\n\n"
          "Example:\n  barepanel show crosstalk-b --panel B154EW08 -d sim --capture frame.png\n",
          stream);
}

static void print_option(FILE *stream, const struct option_spec *option)
{
    char letter[8] = "";
    if (option->letter)
        snprintf(letter, sizeof letter, "-%c,", option->letter);
    char form[64];
    snprintf(form, sizeof form, "--%s %s", option->name, option->value ? option->value : "");
    fprintf(stream, "  %-3s %-22s %s\n", letter, form, option->help);
}

void help_command(FILE *stream, const struct command *command)
{
    fprintf(stream, "barepanel %s: %s\n\nUsage: barepanel %s %s\n\nOptions:\n", command->name,
            command->summary, command->name, command->usage);
    for (size_t i = 0; command->options && command->options[i]; i++)
        print_option(stream, command->options[i]);
    print_option(stream, &option_json);
    print_option(stream, &option_help);
    fprintf(stream, "\nExample:\n  %s\n", command->example);
}
