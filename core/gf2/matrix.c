#include "xorsmith/matrix.h"

#include "support/bits.h"

#include <stdlib.h>
#include <string.h>

static size_t bytes_of(const xs_matrix *matrix) {
    return (size_t)matrix->rows * matrix->words * sizeof(uint64_t);
}

xs_matrix *xs_matrix_new(int rows, int columns) {
    if (rows < 1 || columns < 1 || rows > XS_MAX_SIZE || columns > XS_MAX_SIZE)
        return NULL;
    const xs_matrix shape = {rows, columns, (columns + 63) / 64};
    xs_matrix *matrix = calloc(1, sizeof shape + bytes_of(&shape));
    if (matrix)
        memcpy(matrix, &shape, sizeof shape);
    return matrix;
}

xs_matrix *xs_matrix_identity(int size) {
    xs_matrix *matrix = xs_matrix_new(size, size);
    for (int i = 0; matrix && i < size; i++)
        xs_matrix_flip(matrix, i, i);
    return matrix;
}

xs_matrix *xs_matrix_copy(const xs_matrix *matrix) {
    xs_matrix *copy = xs_matrix_new(matrix->rows, matrix->columns);
    if (copy)
        memcpy(copy->bits, matrix->bits, bytes_of(matrix));
    return copy;
}

void xs_matrix_free(xs_matrix *matrix) {
    free(matrix);
}

// Swaps the off-diagonal halves, then quarters, and so on.
static void transpose_tile(uint64_t tile[64]) {
    uint64_t mask = 0xffffffff;
    for (int step = 32; step; step /= 2, mask ^= mask << step)
        for (int i = 0; i < 64; i = (i + step + 1) & ~step) {
            uint64_t differing = (tile[i] >> step ^ tile[i + step]) & mask;
            tile[i] ^= differing << step;
            tile[i + step] ^= differing;
        }
}

xs_matrix *xs_matrix_transpose(const xs_matrix *matrix) {
    xs_matrix *result = xs_matrix_new(matrix->columns, matrix->rows);
    for (int top = 0; result && top < matrix->rows; top += 64)
        for (int left = 0; left < matrix->columns; left += 64) {
            uint64_t tile[64] = {0};
            for (int i = top; i < xs_min(top + 64, matrix->rows); i++)
                tile[i - top] = xs_matrix_row(matrix, i)[left / 64];
            transpose_tile(tile);
            for (int j = left; j < xs_min(left + 64, matrix->columns); j++)
                xs_matrix_edit_row(result, j)[top / 64] = tile[j - left];
        }
    return result;
}

xs_matrix *xs_matrix_multiply(const xs_matrix *left, const xs_matrix *right) {
    xs_matrix *product = left->columns == right->rows ? xs_matrix_new(left->rows, right->columns) : NULL;
    for (int i = 0; product && i < left->rows; i++) {
        uint64_t *sum = xs_matrix_edit_row(product, i);
        for (int part = 0; part < left->words; part++)
            XS_EACH_BIT (k, xs_matrix_row(left, i)[part]) {
                const uint64_t *term = xs_matrix_row(right, 64 * part + (int)k);
                for (int w = 0, words = right->words; w < words; w++)
                    sum[w] ^= term[w];
            }
    }
    return product;
}

bool xs_matrix_equal(const xs_matrix *a, const xs_matrix *b) {
    return a->rows == b->rows && a->columns == b->columns && memcmp(a->bits, b->bits, bytes_of(a)) == 0;
}

int xs_matrix_row_weight(const xs_matrix *matrix, int row) {
    int weight = 0;
    for (int w = 0; w < matrix->words; w++)
        weight += xs_weight(xs_matrix_row(matrix, row)[w]);
    return weight;
}

int xs_matrix_weight(const xs_matrix *matrix) {
    int weight = 0;
    for (int i = 0; i < matrix->rows; i++)
        weight += xs_matrix_row_weight(matrix, i);
    return weight;
}
