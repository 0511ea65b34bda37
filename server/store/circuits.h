// Stored circuits. None comes out without being replayed.
#pragma once

#include "store/database.h"

// Applied in this order; all three need an in-place circuit.
enum { TRANSFORM_TRANSPOSE = 1, TRANSFORM_INVERT = 2, TRANSFORM_OUT_OF_PLACE = 4 };

enum { USER_NAME_SIZE = 65, FOUND_BY_SIZE = sizeof((xs_circuit *)0)->found_by };

// A stored circuit seen through a transform, and the figures that it then has.
typedef struct {
    int64_t id; // 0 for none
    int transform;
    int depth, gate_count;
} circuit_ref;

// Always a new circuit; NULL when memory runs out.
xs_circuit *circuit_transformed(const xs_circuit *circuit, int transform);

// Something must refer to the new row before the transaction ends.
circuit_ref circuits_add(database *db, const xs_circuit *circuit, const char *submitted_by);

// On NULL the transaction has failed. If that is because the circuit does not compute the matrix with the
// figures in `ref`, store_end discards it.
xs_circuit *circuits_load(database *db, circuit_ref ref, xs_model model, const xs_matrix *matrix);

// The same for a circuit of either model whose figures are not on record.
xs_circuit *circuits_load_any(database *db, int64_t id, const xs_matrix *matrix);

// Removes a damaged circuit and all that rests on it.
void circuits_discard(database *db, int64_t id);
