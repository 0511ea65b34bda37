// For each matrix and model, the circuits that no other beats on both depth and gate count.
#pragma once

#include "store/circuits.h"

typedef struct {
    circuit_ref circuit;
    char found_by[FOUND_BY_SIZE];
    char submitted_by[USER_NAME_SIZE];
    int64_t created_at;
} front_point;

// By rising depth.
sqlite3_stmt *fronts_list(database *db, int64_t matrix_id, xs_model model);
bool fronts_next(database *db, sqlite3_stmt *list, front_point *point);

// Its id is 0 if the front is empty. When none is within max_depth, this is the shallowest.
circuit_ref fronts_best(database *db, int64_t matrix_id, xs_model model, xs_goal goal);

typedef struct {
    int64_t matrix_id;
    const xs_matrix *matrix;
    const xs_circuit *circuit;
    const char *submitted_by;
    int64_t stored_as; // 0, or the row that holds the circuit; fronts_offer adds one when it needs it
} front_candidate;

// Whether fronts_offer would change anything. It only reads.
bool fronts_wants(database *db, const front_candidate *candidate);

// Offers the circuit to its own front. One in place also goes to the out-of-place front, and to both fronts
// of each relative. Returns whether it joined its own.
bool fronts_offer(database *db, front_candidate *candidate);
