#include "cli/signals.h"

#include <stddef.h>

volatile sig_atomic_t stop_signal;
static volatile sig_atomic_t *volatile copy;

static void note_signal(int number)
{
    stop_signal = number;
    if (copy)
        *copy = number;
}

void copy_stop_signals(volatile sig_atomic_t *flag)
{
    copy = flag;
}

void catch_stop_signals(void)
{
    struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART}, hangup;
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGPIPE, &action, NULL);
    if (sigaction(SIGHUP, NULL, &hangup) != 0 || hangup.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, NULL);
}
