/* Signals, for commands that must power a panel down before they end. */
#ifndef HOST_CLI_SIGNALS_H
#define HOST_CLI_SIGNALS_H

#include <signal.h>

/* The last signal that was caught, or 0. Its address is the library's `stop`. */
extern volatile sig_atomic_t stop_signal;

/* From now on SIGINT, SIGTERM, SIGHUP and SIGPIPE only set stop_signal, however often they come.
 * A SIGHUP that nohup has set aside stays so. */
void catch_stop_signals(void);
/* From now on they set `flag` too, or no other for NULL. */
void copy_stop_signals(volatile sig_atomic_t *flag);

#endif
