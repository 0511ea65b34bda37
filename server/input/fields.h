// The fields of a job other than its matrix and its circuit.
#pragma once

#include "input/request.h"

#include <jansson.h>

// Reads them from the JSON body, which may be NULL, and from the options. Refuses unknown names.
bool fields_read(json_t *body, const request_source *source, job_request *request, xs_error *error);
