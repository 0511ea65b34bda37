// Matrices and their fronts as JSON.
#pragma once

#include "api/call.h"

// Looks up the hash in the path. On NULL the handler commits and returns.
xs_matrix *load_named_matrix(api_call *call, database *db, matrix_record *record);

json_t *front_json(database *db, int64_t matrix_id, xs_model model);
