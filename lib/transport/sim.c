#include "transport/sim.h"

#include "base/error.h"
#include "base/installation.h"

#include <errno.h>
#include <poll.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    OPTIONS_MAX = 120,
    CHILD_SOCKET = 3,
    GREETING_TIMEOUT_MS = 30000
};

struct sim_transport {
    struct bp_transport base;
    int socket;
    pid_t child; /* 0 if the simulator is not ours */
    uint64_t now_us;
};

static bp_status sim_write(struct bp_transport *self, const uint8_t *data, size_t size,
                           bp_error *error)
{
    return bp_sim_request(self, BP_SIM_WRITE, 0, data, size, NULL, error);
}

/* The simulator knows when the board has nothing more to say, so it need not sit out a timeout. */
static bp_status sim_read(struct bp_transport *self, uint8_t *data, size_t capacity, size_t *size,
                          unsigned timeout_ms, bp_error *error)
{
    (void)timeout_ms;
    struct bp_sim_reply reply;
    BP_TRY(bp_sim_request(self, BP_SIM_READ, (uint32_t)capacity, NULL, 0, &reply, error));
    *size = reply.size < capacity ? reply.size : capacity;
    memcpy(data, reply.data, *size);
    free(reply.data);
    return BP_OK;
}

static bp_status sim_wait(struct bp_transport *self, uint32_t duration_us, enum bp_wait kind,
                          bp_error *error)
{
    return bp_sim_request(self, kind == BP_WAIT_TIMER ? BP_SIM_WAIT_TIMER : BP_SIM_WAIT_CLOCKED,
                          duration_us, NULL, 0, NULL, error);
}

static uint64_t sim_now_us(struct bp_transport *self)
{
    return ((struct sim_transport *)self)->now_us;
}

static void sim_close(struct bp_transport *self)
{
    struct sim_transport *sim = (struct sim_transport *)self;
    /* Not just close: a process that the caller has forked may hold a copy of the socket. */
    shutdown(sim->socket, SHUT_RDWR);
    close(sim->socket);
    while (sim->child && waitpid(sim->child, NULL, 0) < 0 && errno == EINTR)
        continue;
    free(sim);
}

static const struct bp_transport_ops sim_ops = {sim_write, sim_read, sim_wait, sim_now_us,
                                                sim_close};

static bp_status receive_reply(struct sim_transport *sim, struct bp_sim_message *message,
                               struct bp_sim_reply *reply, bp_error *error)
{
    uint8_t *data = NULL;
    if (!bp_sim_receive(sim->socket, message, &data))
        return bp_fail(error, BP_ERR_LINK, "%s: the simulator has gone", sim->base.name);
    sim->now_us = message->now_us;
    bp_status status = (bp_status)message->code;
    if (status != BP_OK)
        bp_error_set(error, status, "%s: %s", sim->base.name, (const char *)data);
    if (status == BP_OK && reply)
        *reply = (struct bp_sim_reply){data, message->size};
    else
        free(data);
    return status;
}

bp_status bp_sim_request(struct bp_transport *transport, enum bp_sim_op op, uint32_t argument,
                         const void *data, size_t size, struct bp_sim_reply *reply, bp_error *error)
{
    if (transport->ops != &sim_ops)
        return bp_fail(error, BP_ERR_INPUT, "%s has no virtual panel to ask; that needs -d sim",
                       transport->name);
    struct sim_transport *sim = (struct sim_transport *)transport;
    struct bp_sim_message message = {.code = op, .argument = argument, .size = size};
    if (!bp_sim_send(sim->socket, &message, data))
        return bp_fail(error, BP_ERR_LINK, "%s: the simulator has gone", transport->name);
    return receive_reply(sim, &message, reply, error);
}

/* Takes over the socket and the child, also when it fails. */
static bp_status greet(int socket, pid_t child, const char *path, struct bp_transport **transport,
                       bp_error *error)
{
    struct sim_transport *sim = calloc(1, sizeof *sim);
    if (!sim) {
        close(socket);
        return bp_fail_memory(error);
    }
    *sim = (struct sim_transport){.base.ops = &sim_ops, .socket = socket, .child = child};
    snprintf(sim->base.name, sizeof sim->base.name, "sim%s%s", path ? ":" : "", path ? path : "");

    struct bp_sim_message greeting = {0};
    bp_status status = BP_OK;
    if (!child && poll(&(struct pollfd){socket, POLLIN, 0}, 1, GREETING_TIMEOUT_MS) == 0)
        status = bp_fail(error, BP_ERR_LINK, "%s: the simulator does not answer", sim->base.name);
    else
        status = receive_reply(sim, &greeting, NULL, error);
    if (status == BP_OK && greeting.argument != BP_SIM_WIRE_VERSION)
        status = bp_fail(error, BP_ERR_GATEWARE, "%s: that barepanel-sim is of another release",
                         sim->base.name);
    if (status == BP_OK)
        *transport = &sim->base;
    else
        sim_close(&sim->base);
    return status;
}

static int spawn(const char *const *argv, int socket, pid_t *child)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, socket, CHILD_SOCKET);
    /* A group of its own, so that Ctrl-C leaves the board there to be powered down. */
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    int failure = posix_spawn(child, argv[0], &actions, &attributes, (char *const *)argv, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

bp_status bp_transport_start_sim(const bp_panel *panel, const char *const *options,
                                 struct bp_transport **transport, bp_error *error)
{
    const char *program = getenv("BAREPANEL_SIM");
    struct bp_path shipped = bp_installed(BP_PLACE_SIMULATOR);
    const char *argv[OPTIONS_MAX + 5] = {program && *program ? program : shipped.text, "--child"};
    size_t count = 2;
    if (panel) {
        argv[count++] = "--panel";
        argv[count++] = bp_panel_path(panel);
    }
    for (size_t i = 0; options && options[i]; i++) {
        if (i == OPTIONS_MAX)
            return bp_fail(error, BP_ERR_INPUT, "more than %d simulator options", OPTIONS_MAX);
        argv[count++] = options[i];
    }

    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        return bp_fail(error, BP_ERR_IO, "cannot make a socket: %s", strerror(errno));
    pid_t child = 0;
    int failure = spawn(argv, sockets[1], &child);
    close(sockets[1]);
    if (failure) {
        close(sockets[0]);
        return bp_fail(error, BP_ERR_NO_DEVICE,
                       "cannot start the simulator %s: %s; install barepanel-sim, or give "
                       "its path in BAREPANEL_SIM",
                       argv[0], strerror(failure));
    }
    return greet(sockets[0], child, NULL, transport, error);
}

bp_status bp_transport_connect_sim(const char *path, struct bp_transport **transport,
                                   bp_error *error)
{
    struct sockaddr_un address;
    BP_TRY(bp_sim_address(path, &address, error));
    int connection = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (connection < 0)
        return bp_fail(error, BP_ERR_IO, "cannot make a socket: %s", strerror(errno));
    if (connect(connection, (struct sockaddr *)&address, sizeof address) != 0) {
        int cause = errno;
        close(connection);
        return bp_fail(error, cause == EACCES ? BP_ERR_PERMISSION : BP_ERR_NO_DEVICE,
                       "no simulator can be reached at %s: %s; start one with barepanel-sim "
                       "--panel P --listen %s",
                       path, strerror(cause), path);
    }
    return greet(connection, 0, path, transport, error);
}
