#include "program/serve.h"

#include "base/error.h"

#include <signal.h>
#include <unistd.h>

enum {
    SLICE_US = 40,
    SLICES_BETWEEN_CHECKS = 8,
    IDLE_SLEEP_US = 200,
    AFTERMATH_US = 2000000
};

static volatile sig_atomic_t signal_to_pass_on;

/* Ctrl-C at a terminal reaches the command by itself. */
static void note_signal(int number, siginfo_t *origin, void *context)
{
    (void)context;
    if (origin->si_code != SI_KERNEL)
        signal_to_pass_on = number;
}

bp_status serve_usb(struct bench *bench, const struct sim_options *options, int *exit_status,
                    bp_error *error)
{
    struct usb_session *session = NULL;
    BP_TRY(usb_session_start(bench->chip, &options->usb, options->command, &session, error));
    /* The board stays until the command has ended, which may first want to power the panel down. */
    struct sigaction action = {.sa_sigaction = note_signal, .sa_flags = SA_SIGINFO | SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    struct pace pace = pace_start(bench);
    while (!usb_session_ended(session, exit_status)) {
        if (signal_to_pass_on) {
            usb_session_signal(session, signal_to_pass_on);
            signal_to_pass_on = 0;
        }
        /* A host may be waiting for a frame or an I2C transfer, which need every clock. */
        for (int slice = 0; slice < SLICES_BETWEEN_CHECKS; slice++) {
            if (ft_chip_usb_readable(bench->chip))
                bench->ft_idle_clocks = 0;
            bench_run(bench, SLICE_US, false);
        }
        pace_catch_up(bench, &pace);
        if (!ft_chip_clock_runs(bench->chip))
            usleep(IDLE_SLEEP_US);
    }
    usb_session_close(session);

    /* A sequence that the command began goes on without it. */
    if (!bench->true_time && (options->report || options->capture))
        bench_run(bench, AFTERMATH_US, true);
    return BP_OK;
}
