// Rank and inverse, by Gauss-Jordan elimination.
#include "support/bits.h"
#include "xorsmith/matrix.h"

#include <stdio.h>
#include <string.h>

static int first_column(const xs_matrix *matrix, int row) {
    for (int w = 0; w < matrix->words; w++)
        if (xs_matrix_row(matrix, row)[w])
            return 64 * w + xs_lowest(xs_matrix_row(matrix, row)[w]);
    return -1;
}

// Returns the rank. With `history`, it clears each pivot's whole column and repeats every addition there.
static int eliminate(xs_matrix *matrix, xs_matrix *history) {
    int rank = 0;
    for (int pivot = 0; pivot < matrix->rows; pivot++) {
        int column = first_column(matrix, pivot);
        if (column < 0)
            continue;
        rank++;
        for (int i = history ? 0 : pivot + 1; i < matrix->rows; i++) {
            if (i == pivot || !xs_matrix_get(matrix, i, column))
                continue;
            xs_matrix_add_row(matrix, pivot, i);
            if (history)
                xs_matrix_add_row(history, pivot, i);
        }
    }
    return rank;
}

int xs_matrix_rank(const xs_matrix *matrix) {
    xs_matrix *scratch = xs_matrix_copy(matrix);
    int rank = scratch ? eliminate(scratch, NULL) : -1;
    xs_matrix_free(scratch);
    return rank;
}

// The zero row that is a sum of the fewest original rows.
static int simplest_dependency(const xs_matrix *reduced, const xs_matrix *history) {
    int best = -1;
    for (int i = 0; i < reduced->rows; i++)
        if (first_column(reduced, i) < 0 &&
            (best < 0 || xs_matrix_row_weight(history, i) < xs_matrix_row_weight(history, best)))
            best = i;
    return best;
}

static void report_singular(const xs_matrix *reduced, const xs_matrix *history, int rank, xs_error *error) {
    int row = simplest_dependency(reduced, history), count = xs_matrix_row_weight(history, row), named = 0;
    char list[400];
    int length = 0;
    for (int j = 0; j < history->columns && length < (int)sizeof list - 40; j++)
        if (xs_matrix_get(history, row, j))
            length += snprintf(list + length, sizeof list - length, "%s%d", named++ ? ", " : "", j);
    if (named < count)
        (void)snprintf(list + length, sizeof list - length, " and %d more", count - named);
    xs_fail(
        error, XS_SINGULAR_MATRIX,
        "The matrix is singular: its rank is %d of %d, and %s %s %s zero (counting from 0). An inverse or "
        "an in-place circuit needs full rank; the model out-of-place takes any matrix.",
        rank, reduced->rows, count == 1 ? "row" : "rows", list, count == 1 ? "is" : "sum to");
}

static xs_matrix *invert(xs_matrix *reduced, xs_matrix *history, xs_error *error) {
    int size = reduced->rows, rank = eliminate(reduced, history);
    if (rank < size) {
        report_singular(reduced, history, rank, error);
        return NULL;
    }
    xs_matrix *inverse = xs_matrix_new(size, size);
    if (!inverse)
        xs_fail_no_memory(error);
    for (int i = 0; inverse && i < size; i++)
        memcpy(xs_matrix_edit_row(inverse, first_column(reduced, i)), xs_matrix_row(history, i),
               history->words * sizeof(uint64_t));
    return inverse;
}

xs_matrix *xs_matrix_inverse(const xs_matrix *matrix, xs_error *error) {
    if (matrix->rows != matrix->columns) {
        xs_fail(
            error, XS_INVALID_MATRIX,
            "The matrix has %d rows and %d columns. An inverse or an in-place circuit needs a square one; "
            "the model out-of-place takes any matrix.",
            matrix->rows, matrix->columns);
        return NULL;
    }
    xs_matrix *reduced = xs_matrix_copy(matrix), *history = xs_matrix_identity(matrix->rows), *inverse = NULL;
    if (reduced && history)
        inverse = invert(reduced, history, error);
    else
        xs_fail_no_memory(error);
    xs_matrix_free(reduced);
    xs_matrix_free(history);
    return inverse;
}
