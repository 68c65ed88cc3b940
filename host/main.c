/* The barepanel command: finds the subcommand, runs it, and reports what went wrong. */
#include "cli/completion.h"
#include "cli/help.h"
#include "cli/manual.h"
#include "commands/commands.h"

#include <errno.h>
#include <string.h>

static const struct command *const commands[] = {
    &command_backlight, &command_cursor,        &command_devices,
    &command_doctor,    &command_dpcd,          &command_edid,
    &command_flash,     &command_gallery,       &command_off,
    &command_panel,     &command_panels,        &command_patterns,
    &command_qc,        &command_rack,          &command_recipes,
    &command_records,   &command_render,        &command_report,
    &command_response,  &command_run,           &command_self_test,
    &command_serve,     &command_setup,         &command_show,
    &command_station,   &command_status,        &command_timing,
    &command_verify,    &command_viewing_angle, NULL,
};

static int dispatch(const struct args *args, bp_error *error)
{
    if (args_has(args, &option_version)) {
        printf("barepanel %s\n", bp_version());
        return EXIT_DONE;
    }
    bool wants_help = args_has(args, &option_help);
    if (!args->command) {
        help_overview(wants_help ? stdout : stderr, commands);
        return wants_help ? EXIT_DONE : EXIT_USAGE;
    }
    if (wants_help) {
        help_command(stdout, args->command);
        return EXIT_DONE;
    }
    return args->command->run(args, error);
}

/* Looks at the words themselves: a command line that does not parse still gets its JSON. */
static bool wants_json(int argc, char **argv)
{
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++)
        if (strcmp(argv[i], "--json") == 0)
            return true;
    return false;
}

int main(int argc, char **argv)
{
    struct args args;
    bp_error error = {0};
    int status = EXIT_USAGE;
    /* These two are for the completion scripts and the build. */
    if (argc > 2 && strcmp(argv[1], "__complete") == 0)
        status = print_completions(commands, argc - 1, argv + 1);
    else if (argc == 2 && strcmp(argv[1], "__manual") == 0)
        status = print_manual(commands);
    else if (args_parse(&args, commands, argc, argv, &error) == BP_OK)
        status = dispatch(&args, &error);

    if (status != EXIT_DONE && error.status != BP_OK) {
        fflush(stdout);
        fprintf(stderr, "barepanel: %s\n", error.message);
        if (wants_json(argc, argv) && !json_was_printed())
            print_json(json_pack("{so si}", "error", text_json(error.message), "exit", status));
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "barepanel: cannot write the output: %s\n", strerror(errno));
        return EXIT_FIXTURE;
    }
    return status;
}
