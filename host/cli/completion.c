#include "cli/completion.h"

#include "cli/output.h"

#include <string.h>

/* Values go by the word that stands for them in the help: "--panel P", "show PATTERN". */
static const struct {
    const char *placeholder;
    bp_status (*list)(bp_names **names, bp_error *error);
} lists[] = {{"P", bp_panel_list}, {"PATTERN", bp_pattern_list}, {"RECIPE", bp_recipe_list}};

/* By an option's or a command's name, where the help does not spell them out. */
static const char *const choices[][2] = {
    {"board", "generic|lvds-low|lvds-high|edp"},
    {"cursor", "off"},
    {"device", "ftdi|sim"},
    {"dpcd", "read|write"},
    {"flash", "lvds-low|lvds-high|edp"},
    {"format", "text|csv|json|junit"},
    {"kind", "qc|burn-in"},
    {"lanes", "1|2|4"},
    {"mapping", "jeida-18|jeida-24|vesa-24"},
    {"meter", "spotread|ca410:|bm7a:|typed|sim"},
    {"outcome", "pass|fail|incomplete|error|aborted|running"},
    {"panel", "import"},
    {"plan", "quick|full"},
    {"self-test", "on|off"},
    {"subpixel", "red|green|blue|all"},
    {"time-unit", "s|ms|us|ns"},
};

static void offer(const char *dashes, const char *word, size_t length, const char *typed)
{
    char whole[300];
    snprintf(whole, sizeof whole, "%s%.*s", dashes, (int)length, word);
    if (strncasecmp(whole, typed, strlen(typed)) == 0)
        puts(whole);
}

static void offer_choices(const char *words, const char *typed)
{
    for (size_t length = 0; *words; words += length + (words[length] == '|')) {
        length = strcspn(words, "|");
        offer("", words, length, typed);
    }
}

static void offer_values(const char *name, const char *placeholder, const char *typed)
{
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        bp_names *names = NULL;
        if (strcmp(placeholder, lists[i].placeholder) != 0 || lists[i].list(&names, NULL) != BP_OK)
            continue;
        for (size_t n = 0; n < bp_names_count(names); n++)
            offer("", bp_names_get(names, n), strlen(bp_names_get(names, n)), typed);
        bp_names_free(names);
        return;
    }
    for (size_t i = 0; i < sizeof choices / sizeof *choices; i++) {
        if (strcmp(name, choices[i][0]) == 0) {
            offer_choices(choices[i][1], typed);
            return;
        }
    }
    if (strchr(placeholder, '|'))
        offer_choices(placeholder, typed);
}

static void offer_options(const struct command *command, const char *typed)
{
    for (size_t i = 0; command && command->options && command->options[i]; i++)
        offer("--", command->options[i]->name, strlen(command->options[i]->name), typed);
    offer_choices(command ? "--json|--help" : "--help|--version", typed);
}

/* The option that `word` is, if the next word is its value. Without a command, that of any. */
static const struct option_spec *awaiting_value(const struct command *const *commands,
                                                const struct command *command, const char *word)
{
    bool stands_alone = args_is_option(word) && (word[1] == '-' ? !strchr(word, '=') : !word[2]);
    for (; stands_alone && *commands; commands++) {
        const struct option_spec *option = args_find_option((*commands)->options, word);
        if (option && (!command || command == *commands))
            return option->value ? option : NULL;
    }
    return NULL;
}

int print_completions(const struct command *const *commands, int argc, char **argv)
{
    int last = argc - 1, command_at = args_find_command_word(commands, last, argv), operands = 0;
    const char *typed = argv[last];
    const struct command *command = NULL;
    for (size_t i = 0; command_at < last && commands[i]; i++)
        if (strcmp(commands[i]->name, argv[command_at]) == 0)
            command = commands[i];

    const struct option_spec *option = NULL;
    for (int at = 1; at < last; at++) {
        operands += !option && at != command_at && !args_is_option(argv[at]);
        option = option ? NULL : awaiting_value(commands, command, argv[at]);
    }

    char placeholder[32] = "";
    if (option) {
        offer_values(option->name, option->value, typed);
    } else if (typed[0] == '-') {
        offer_options(command, typed);
    } else if (command_at == last) {
        for (; *commands; commands++)
            offer_choices((*commands)->name, typed);
    } else if (command && !operands) {
        sscanf(command->usage + (command->usage[0] == '['), "%31[A-Z]", placeholder);
        offer_values(command->name, placeholder, typed);
    }
    return EXIT_DONE;
}
