// Circuits as text, first alone and then against a matrix.
#include "checks.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = text_of(data, size);
    xs_error error = {0};
    xs_circuit *alone = xs_read_circuit(text, NULL, &(xs_reading){0}, &error);
    if (!alone)
        check_refusal(&error);
    bool small = alone && alone->inputs <= 64 && alone->output_count <= 64;
    xs_matrix *matrix = small ? xs_circuit_matrix(alone) : xs_matrix_identity(3);
    error = (xs_error){0};
    xs_circuit *replayed = xs_read_circuit(text, matrix, NULL, &error);
    if (replayed)
        require(xs_circuit_verify(replayed, matrix, NULL), "the circuit is right");
    else
        check_refusal(&error);

    xs_circuit_free(alone);
    xs_circuit_free(replayed);
    xs_matrix_free(matrix);
    free(text);
    return 0;
}
