/* The sockets. Nothing here waits for a client, so none can hold up another. */
#ifndef HOST_SCPI_SERVER_H
#define HOST_SCPI_SERVER_H

#include "scpi/instrument.h"

#include <netdb.h>

struct listener {
    int socket;
    char address[NI_MAXHOST]; /* as numbers */
    unsigned port;
    bool is_loopback;
};

/* Port 0 is any that is free. */
bp_status server_listen(const char *address, unsigned port, struct listener *listener,
                        bp_error *error);

/* Returns once stop_signal is set. */
void server_run(const struct listener *listener, struct instrument *instrument);

#endif
