// The daemon's cache of circuits, seen from another machine.
#pragma once

#include "client/client.h"
#include "xorsmith.h"

// Offers `front` every cached circuit of the matrix in that model, each replayed here first. A matrix that
// the daemon does not know is CLIENT_OK.
client_outcome cache_fetch(client *daemon, const xs_matrix *matrix, xs_model model, double patience,
                           xs_front *front, xs_error *error);

// The body of POST /v1/circuits, to free(). `name` may be NULL.
char *cache_offer_body(const xs_matrix *matrix, const xs_circuit *circuit, const char *name, xs_error *error);

client_outcome cache_offer(client *daemon, const xs_matrix *matrix, const xs_circuit *circuit,
                           const char *name, double patience, xs_error *error);
