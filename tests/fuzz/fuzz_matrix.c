// Matrices as text: tables, brackets, LaTeX and equations.
#include "checks.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = text_of(data, size);
    xs_error error = {0};
    xs_matrix *matrix = xs_read_matrix(text, &(xs_reading){0}, &error);
    if (matrix)
        check_matrix(matrix);
    else
        check_refusal(&error);
    xs_matrix_free(matrix);
    free(text);
    return 0;
}
