// A folder of circuits, each in a file that is a body for POST /v1/circuits. Many processes may share it.
#pragma once

#include "input/request.h"

typedef struct {
    const char *path;
    xs_front saved; // what this process has put there
} results_folder;

// Writes the circuits that are new, then removes this process's files that they beat.
bool results_update(results_folder *folder, const job_request *job, const xs_front *found, xs_error *error);
