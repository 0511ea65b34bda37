// Matrices over GF(2). A circuit computes y = M x: row i is output i, column j is input j.
#pragma once

#include "xorsmith/error.h"

#include <stddef.h>
#include <stdint.h>

enum { XS_MAX_SIZE = 2048, XS_HASH_LENGTH = 64 };

// Entry (i, j) is bit j % 64 of bits[i * words + j / 64]. Bits past the last column are zero.
typedef struct {
    int rows, columns, words;
    uint64_t bits[];
} xs_matrix;

// These return NULL when memory runs out. Sizes must lie in 1..XS_MAX_SIZE.
xs_matrix *xs_matrix_new(int rows, int columns);
xs_matrix *xs_matrix_identity(int size);
xs_matrix *xs_matrix_copy(const xs_matrix *matrix);
xs_matrix *xs_matrix_transpose(const xs_matrix *matrix);
xs_matrix *xs_matrix_multiply(const xs_matrix *left, const xs_matrix *right);
void xs_matrix_free(xs_matrix *matrix);

// Fails with XS_INVALID_MATRIX if it is not square, and with XS_SINGULAR_MATRIX, naming the rank and
// rows that sum to zero, if it is singular.
xs_matrix *xs_matrix_inverse(const xs_matrix *matrix, xs_error *error);

// -1 when memory runs out.
int xs_matrix_rank(const xs_matrix *matrix);
bool xs_matrix_equal(const xs_matrix *a, const xs_matrix *b);
int xs_matrix_row_weight(const xs_matrix *matrix, int row);
int xs_matrix_weight(const xs_matrix *matrix);

// SHA-256, in lower-case hex, of the rows written as 0 and 1, each followed by a newline.
void xs_matrix_hash(const xs_matrix *matrix, char hash[XS_HASH_LENGTH + 1]);

static inline const uint64_t *xs_matrix_row(const xs_matrix *matrix, int row) {
    return matrix->bits + (size_t)row * matrix->words;
}

static inline uint64_t *xs_matrix_edit_row(xs_matrix *matrix, int row) {
    return matrix->bits + (size_t)row * matrix->words;
}

static inline bool xs_matrix_get(const xs_matrix *matrix, int row, int column) {
    return xs_matrix_row(matrix, row)[column / 64] >> (column % 64) & 1;
}

static inline void xs_matrix_flip(xs_matrix *matrix, int row, int column) {
    xs_matrix_edit_row(matrix, row)[column / 64] ^= UINT64_C(1) << (column % 64);
}

static inline void xs_matrix_set(xs_matrix *matrix, int row, int column, bool value) {
    if (xs_matrix_get(matrix, row, column) != value)
        xs_matrix_flip(matrix, row, column);
}

static inline void xs_matrix_add_row(xs_matrix *matrix, int from, int to) {
    const uint64_t *source = xs_matrix_row(matrix, from);
    uint64_t *target = xs_matrix_edit_row(matrix, to);
    for (int w = 0, words = matrix->words; w < words; w++)
        target[w] ^= source[w];
}
