// Matrices, circuits and the daemon, as the arguments name them. These print what the user should know, and
// return the exit status.
#pragma once

#include "cli/arguments.h"
#include "client/client.h"
#include "input/request.h"

// Above the limit of a request: QASM for the largest matrices passes 16 MiB.
enum { MOST_CIRCUIT_BYTES = 128 << 20 };

// Reads a matrix or a JSON job from `path`, which is NULL when --preset or --circuit gives the matrix. The
// command's job options apply to it.
int load_job(const arguments *args, const char *path, job_request *job);

// With a matrix, it replays the circuit against it.
int load_circuit(const char *path, const xs_matrix *matrix, xs_circuit **circuit);

// Takes the token and the certificates from the arguments, and the rest from `settings`.
int open_client(const arguments *args, client_settings settings, client **daemon);

// What messages call the file.
const char *shown_path(const char *path);
