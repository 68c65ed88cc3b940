/* barepanel serve: the board as a SCPI instrument on a TCP port. */
#include "cli/signals.h"
#include "commands/commands.h"
#include "commands/run.h"
#include "scpi/server.h"

#include <unistd.h>

enum {
    SCPI_PORT = 5025
};

static const struct option_spec option_port = {"port", 0, "N",
                                               "5025 by default; 0 takes any that is free"};
static const struct option_spec option_listen = {
    "listen", 0, "ADDRESS", "127.0.0.1 by default; 0.0.0.0 lets the whole network drive the panel"};

static void announce(const struct args *args, const struct listener *listener,
                     const struct instrument *instrument)
{
    fprintf(stderr, "Serving SCPI for %s%s on %s:%u\n", bp_panel_model(instrument->bench.panel),
            instrument->is_simulated ? " (simulated)" : "", listener->address, listener->port);
    if (!listener->is_loopback)
        fputs("warning: SCPI has no password, so whoever reaches this port can drive the panel\n",
              stderr);
    if (args_has(args, &option_json))
        print_json(json_pack("{ss si sb}", "address", listener->address, "port", listener->port,
                             "simulated", instrument->is_simulated));
    fflush(stdout);
}

static int run(const struct args *args, bp_error *error)
{
    const char *address = args_value(args, &option_listen);
    long port = SCPI_PORT;
    struct listener listener;
    if ((args_has(args, &option_port) &&
         args_integer(args_value(args, &option_port), "--port", 0, 65535, &port, error)) ||
        server_listen(address ? address : "127.0.0.1", (unsigned)port, &listener, error))
        return exit_for_status(error->status);

    struct instrument instrument;
    bp_status status = instrument_open(&instrument, args, error);
    if (status == BP_OK) {
        catch_stop_signals();
        copy_stop_signals(&instrument.job.stop); /* which a meter watches too */
        announce(args, &listener, &instrument);
        server_run(&listener, &instrument);
        copy_stop_signals(NULL);
    }
    close(listener.socket);
    bp_status closed = instrument_close(&instrument, stop_signal, error);
    return exit_for_status(status != BP_OK ? status : closed);
}

const struct command command_serve = {
    .name = "serve",
    .summary = "take SCPI commands on a TCP port, until interrupted",
    .usage = "--panel P [options]",
    .example = "barepanel serve --panel B154EW08 -d sim --port 5025",
    .options = (const struct option_spec *const[]){&option_port, &option_listen, &option_meter,
                                                   &option_yes, &option_db, &option_station,
                                                   &option_operator, &option_device, SETUP_OPTIONS,
                                                   SIMULATOR_OPTIONS, NULL},
    .run = run,
};
