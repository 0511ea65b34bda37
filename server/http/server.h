// The HTTP side of the daemon. Each connection has a thread, so a long poll simply waits.
#pragma once

#include "api/call.h"

// Beyond the limit, this many more connections are told why they are refused; the rest are just closed.
enum { HTTP_SURPLUS_CONNECTIONS = 128 };

typedef struct http_server http_server;

// Reads the tokens and the certificate, and binds the address, but answers nobody yet.
http_server *http_prepare(const serve_settings *settings, xs_error *error);
// `app` must outlive the server.
bool http_start(http_server *server, const api_context *app, xs_error *error);
const char *http_url(const http_server *server);

// Call it a few times a second.
void http_drop_late_clients(http_server *server);
void http_reload_tokens(http_server *server);

// Gives the requests under way a moment to finish.
void http_free(http_server *server);
