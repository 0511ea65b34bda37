// What a matrix is like, so that a user can tell whether it was understood.
#pragma once

#include "xorsmith/matrix.h"

enum { XS_MAX_WORD_SIZES = 40 }; // no size up to XS_MAX_SIZE has more divisors

typedef struct {
    int count;
    int sizes[XS_MAX_WORD_SIZES]; // rising; each splits the matrix into at least 2x2 blocks
} xs_word_sizes;

typedef struct {
    int rank;
    int weight;       // the number of ones
    double density;   // weight over rows * columns
    int heaviest_row; // the most ones in any row
    int blocks;       // groups of ones that share no row and no column with the rest

    // False, or empty, unless the matrix is square.
    bool invertible, involution, symmetric, lower_triangular, upper_triangular, permutation;
    xs_word_sizes circulant; // block (i, j) depends only on j - i, modulo the number of blocks
    xs_word_sizes hadamard;  // block (i, j) depends only on i xor j
} xs_structure;

// Fails only when memory runs out.
bool xs_matrix_structure(const xs_matrix *matrix, xs_structure *structure, xs_error *error);
