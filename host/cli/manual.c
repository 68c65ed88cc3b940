#include "cli/manual.h"

#include "cli/output.h"

/* The leading \& keeps a full stop or a quote from being read as a request. */
static void put_roff(const char *text)
{
    for (fputs("\\&", stdout); *text; text++) {
        if (*text == '-' || *text == '\\')
            putchar('\\');
        putchar(*text == '\\' ? 'e' : *text);
    }
}

static void print_option(const struct option_spec *option)
{
    puts(".TP");
    if (option->letter)
        printf("\\fB\\-%c\\fR, ", option->letter);
    fputs("\\fB\\-\\-", stdout);
    put_roff(option->name);
    if (option->value) {
        fputs(" \\fI", stdout);
        put_roff(option->value);
    }
    puts("\\fR");
    put_roff(option->help);
    putchar('\n');
}

static void print_command(const struct command *command)
{
    fputs(".SS ", stdout);
    put_roff(command->name);
    fputs("\n\\fBbarepanel ", stdout);
    put_roff(command->name);
    fputs("\\fR ", stdout);
    put_roff(command->usage);
    puts("\n.PP");
    put_roff(command->summary);
    putchar('\n');
    for (size_t i = 0; command->options && command->options[i]; i++)
        print_option(command->options[i]);
    puts(".PP\nExample:\n.RS");
    put_roff(command->example);
    puts("\n.RE");
}

int print_manual(const struct command *const *commands)
{
    for (; *commands; commands++)
        print_command(*commands);
    return EXIT_DONE;
}
