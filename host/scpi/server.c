#include "scpi/server.h"

#include "cli/signals.h"
#include "scpi/session.h"

#include <errno.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    CLIENTS_MAX = 64,
    RUN_POLL_MS = 10,
    IDLE_POLL_MS = 200, /* for a signal that comes just before the wait */
};

struct client {
    int socket;
    bool has_finished; /* sending; what it sent is still carried out */
    bool is_deaf;      /* nothing can be sent to it any more */
    uint64_t last_turn;
    struct session session;
};

struct server {
    struct instrument *instrument;
    struct client *clients[CLIENTS_MAX];
    size_t count;
    uint64_t turn;
};

static bool set_option(int socket, int level, int name)
{
    return setsockopt(socket, level, name, &(int){1}, sizeof(int)) == 0;
}

static void describe(struct listener *listener)
{
    struct sockaddr_storage bound;
    socklen_t size = sizeof bound;
    char port[NI_MAXSERV] = "";
    getsockname(listener->socket, (struct sockaddr *)&bound, &size);
    getnameinfo((struct sockaddr *)&bound, size, listener->address, sizeof listener->address, port,
                sizeof port, NI_NUMERICHOST | NI_NUMERICSERV);
    listener->port = (unsigned)strtoul(port, NULL, 10);
    listener->is_loopback =
        strncmp(listener->address, "127.", 4) == 0 || strcmp(listener->address, "::1") == 0;
}

bp_status server_listen(const char *address, unsigned port, struct listener *listener,
                        bp_error *error)
{
    char service[16];
    snprintf(service, sizeof service, "%u", port);
    struct addrinfo wanted = {.ai_flags = AI_NUMERICHOST, .ai_socktype = SOCK_STREAM},
                    *found = NULL;
    if (getaddrinfo(strcmp(address, "localhost") == 0 ? "127.0.0.1" : address, service, &wanted,
                    &found) != 0)
        return usage_error(error, "--listen takes an IP address of this machine, not \"%s\"",
                           address);
    int made = socket(found->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    bool is_listening = made >= 0 && set_option(made, SOL_SOCKET, SO_REUSEADDR) &&
                        bind(made, found->ai_addr, found->ai_addrlen) == 0 &&
                        listen(made, SOMAXCONN) == 0;
    int cause = errno;
    freeaddrinfo(found);
    if (!is_listening) {
        if (made >= 0)
            close(made);
        return fail_with(error, cause == EADDRINUSE ? BP_ERR_BUSY : BP_ERR_INPUT,
                         "cannot listen on %s, port %u: %s; --listen and --port choose another",
                         address, port, strerror(cause));
    }
    *listener = (struct listener){.socket = made};
    describe(listener);
    return BP_OK;
}

static void drop(struct server *server, size_t index)
{
    struct client *client = server->clients[index];
    close(client->socket);
    reply_release(&client->session.reply);
    free(client);
    server->clients[index] = server->clients[--server->count];
}

/* One that has never sent a command goes before all that have; then the one longest idle. */
static size_t least_missed(const struct server *server)
{
    size_t least = 0;
    for (size_t i = 1; i < server->count; i++) {
        const struct client *this = server->clients[i], *that = server->clients[least];
        if (this->session.has_spoken != that->session.has_spoken
                ? that->session.has_spoken
                : this->last_turn < that->last_turn)
            least = i;
    }
    return least;
}

static void admit(struct server *server, int listener)
{
    int socket = accept4(listener, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
    /* Out of descriptors, the newcomer would wait in the queue and wake this loop for ever. */
    bool is_full = socket >= 0 ? server->count == CLIENTS_MAX : errno == EMFILE && server->count;
    if (is_full)
        drop(server, least_missed(server));
    if (socket < 0)
        return;
    struct client *client = calloc(1, sizeof *client);
    if (!client) {
        close(socket);
        return;
    }
    set_option(socket, IPPROTO_TCP, TCP_NODELAY);
    set_option(socket, SOL_SOCKET, SO_KEEPALIVE);
    client->socket = socket;
    client->last_turn = server->turn;
    session_init(&client->session, server->turn);
    server->clients[server->count++] = client;
}

static size_t room_for_input(const struct client *client)
{
    return client->has_finished ? 0 : sizeof client->session.input - client->session.filled;
}

static void receive(struct client *client)
{
    struct session *session = &client->session;
    ssize_t size =
        recv(client->socket, session->input + session->filled, room_for_input(client), 0);
    if (size > 0)
        session->filled += (size_t)size;
    else if (size == 0 || (errno != EAGAIN && errno != EINTR))
        client->has_finished = true;
    /* Else a query that follows a command waits 40 ms in the client, for this acknowledgement. */
    set_option(client->socket, IPPROTO_TCP, TCP_QUICKACK);
}

/* Some clients take whatever one read gives for the whole answer, so part of a line waits for the
 * rest unless it is long. */
static size_t sendable(const struct client *client)
{
    const struct reply *reply = &client->session.reply;
    return reply->separator && reply->size < SCPI_LINE_BYTES ? reply->whole : reply->size;
}

static void transmit(struct client *client)
{
    struct reply *reply = &client->session.reply;
    ssize_t size = 0;
    if (sendable(client) && !client->is_deaf)
        size = send(client->socket, reply->bytes, sendable(client), MSG_NOSIGNAL);
    client->is_deaf |= size < 0 && errno != EAGAIN && errno != EINTR;
    reply_sent(reply, client->is_deaf ? reply->size : size > 0 ? (size_t)size : 0);
}

static bool is_done(const struct client *client)
{
    const struct session *session = &client->session;
    return session->is_rejected || session->reply.out_of_memory ||
           (client->has_finished && !session_has_work(session) && !session->reply.size);
}

/* Each client gets one step in a turn. True if any had one to take. */
static bool take_turn(struct server *server)
{
    bool has_moved = false;
    server->turn++;
    for (size_t i = server->count; i-- > 0 && !stop_signal;) {
        struct client *client = server->clients[i];
        size_t unsent = client->session.reply.size;
        bool has_stepped = session_step(&client->session, server->instrument);
        transmit(client);
        if (has_stepped)
            client->last_turn = server->turn;
        has_moved |= has_stepped || client->session.reply.size < unsent;
        if (is_done(client))
            drop(server, i);
    }
    return has_moved;
}

static void follow_run(struct server *server)
{
    struct job *job = &server->instrument->job;
    if (!job_reap(job) || job->trouble.status == BP_OK)
        return;
    for (size_t i = 0; i < server->count; i++)
        if (server->clients[i]->session.id == job->owner)
            status_add_error(&server->clients[i]->session.status, scpi_code_of(job->trouble.status),
                             job->trouble.message);
}

static void await_sockets(struct server *server, int listener, int timeout_ms)
{
    struct pollfd files[CLIENTS_MAX + 1];
    size_t count = server->count;
    for (size_t i = 0; i < count; i++) {
        const struct client *client = server->clients[i];
        short events =
            (short)((room_for_input(client) ? POLLIN : 0) | (sendable(client) ? POLLOUT : 0));
        files[i] = (struct pollfd){events ? client->socket : -1, events, 0};
    }
    files[count] = (struct pollfd){listener, POLLIN, 0};
    if (poll(files, count + 1, timeout_ms) <= 0)
        return;
    for (size_t i = 0; i < count; i++)
        if (files[i].revents && room_for_input(server->clients[i]))
            receive(server->clients[i]);
    if (files[count].revents)
        admit(server, listener);
}

void server_run(const struct listener *listener, struct instrument *instrument)
{
    struct server server = {.instrument = instrument};
    while (!stop_signal) {
        follow_run(&server);
        bool has_moved = take_turn(&server);
        await_sockets(&server, listener->socket,
                      has_moved                   ? 0
                      : instrument->job.is_active ? RUN_POLL_MS
                                                  : IDLE_POLL_MS);
    }
    while (server.count)
        drop(&server, 0);
}
