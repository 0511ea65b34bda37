// The open connections and their deadlines. libmicrohttpd's own timeout sees only silence, so it would
// never cut off a client that sends a byte now and then.
#pragma once

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct http_connection {
    int socket;
    bool surplus;            // over the limit: it is told so, and closed
    _Atomic double deadline; // on the steady clock; INFINITY while we are the ones who take time
    atomic_bool in_request;  // its headers have come, and its reply has not yet gone
    bool counted;
    struct http_connection *previous, *next;
} http_connection;

typedef struct {
    pthread_mutex_t lock;
    http_connection *first;
    int count, limit;
} connection_list;

// At the limit, the longest idle connection makes way if many are idle.
void connections_add(connection_list *list, http_connection *added, double idle_seconds);
void connections_remove(connection_list *list, http_connection *removed);

void connections_drop_late(connection_list *list);
bool connections_any_in_request(connection_list *list);

bool connection_was_closed(const http_connection *connection);

// Closing on a client that is still sending would reset it before it reads our reply.
void connection_drain(const http_connection *connection);
