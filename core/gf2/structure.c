#include "xorsmith/structure.h"

#include "support/bits.h"

static int root_of(int16_t *parent, int column) {
    while (parent[column] != column)
        column = parent[column] = parent[parent[column]];
    return column;
}

// Joins the columns that meet in a row. Each new column adds a block and each join takes one away.
static int count_blocks(const xs_matrix *matrix) {
    int16_t parent[XS_MAX_SIZE];
    for (int j = 0; j < XS_MAX_SIZE; j++)
        parent[j] = -1;
    int blocks = 0;
    for (int i = 0; i < matrix->rows; i++) {
        int row_root = -1;
        for (int w = 0; w < matrix->words; w++) {
            XS_EACH_BIT (bit, xs_matrix_row(matrix, i)[w]) {
                int column = w * 64 + (int)bit;
                if (parent[column] < 0) {
                    parent[column] = (int16_t)column;
                    blocks++;
                }
                int root = root_of(parent, column);
                if (row_root < 0)
                    row_root = root;
                blocks -= root != row_root;
                parent[root] = (int16_t)row_root;
            }
        }
    }
    return blocks;
}

// Stops at the first row of the square that is not the identity's.
static bool is_involution(const xs_matrix *matrix) {
    for (int i = 0; i < matrix->rows; i++) {
        uint64_t difference[XS_MAX_SIZE / 64] = {0};
        difference[i / 64] = xs_bit(i % 64);
        for (int j = 0; j < matrix->columns; j++)
            if (xs_matrix_get(matrix, i, j))
                for (int w = 0; w < matrix->words; w++)
                    difference[w] ^= xs_matrix_row(matrix, j)[w];
        for (int w = 0; w < matrix->words; w++)
            if (difference[w])
                return false;
    }
    return true;
}

static void compare_triangles(const xs_matrix *matrix, xs_structure *structure) {
    bool any_below = false, any_above = false, differ = false;
    for (int i = 0; i < matrix->rows && !(any_below && any_above && differ); i++) {
        for (int j = 0; j < i; j++) {
            bool below = xs_matrix_get(matrix, i, j), above = xs_matrix_get(matrix, j, i);
            any_below |= below;
            any_above |= above;
            differ |= below != above;
        }
    }
    structure->symmetric = !differ;
    structure->lower_triangular = !any_above;
    structure->upper_triangular = !any_below;
}

// Whether each row is the one in the first row of words, with its words rotated, or else permuted by xor.
static bool follows_first_words(const xs_matrix *matrix, int size, bool by_xor) {
    int count = matrix->rows / size;
    for (int row = size; row < matrix->rows; row++) {
        int i = row / size;
        for (int j = 0; j < count; j++) {
            int first = by_xor ? i ^ j : j >= i ? j - i : j - i + count;
            for (int bit = 0; bit < size; bit++)
                if (xs_matrix_get(matrix, row, j * size + bit) !=
                    xs_matrix_get(matrix, row - i * size, first * size + bit))
                    return false;
        }
    }
    return true;
}

// What holds for a word size holds for its multiples, which saves checking them.
static bool divides(const xs_word_sizes *found, int size) {
    for (int i = 0; i < found->count; i++)
        if (size % found->sizes[i] == 0)
            return true;
    return false;
}

static xs_word_sizes find_word_sizes(const xs_matrix *matrix, bool by_xor) {
    xs_word_sizes found = {0};
    for (int size = 1; size <= matrix->rows / 2; size++) {
        if (matrix->rows % size || (by_xor && xs_weight((uint64_t)(matrix->rows / size)) != 1))
            continue;
        if (divides(&found, size) || follows_first_words(matrix, size, by_xor))
            found.sizes[found.count++] = size;
    }
    return found;
}

bool xs_matrix_structure(const xs_matrix *matrix, xs_structure *structure, xs_error *error) {
    *structure = (xs_structure){.rank = xs_matrix_rank(matrix), .weight = xs_matrix_weight(matrix)};
    if (structure->rank < 0)
        return xs_fail_no_memory(error);
    structure->density = (double)structure->weight / matrix->rows / matrix->columns;
    for (int i = 0; i < matrix->rows; i++)
        structure->heaviest_row = xs_max(structure->heaviest_row, xs_matrix_row_weight(matrix, i));
    structure->blocks = count_blocks(matrix);
    if (matrix->rows != matrix->columns)
        return true;
    structure->invertible = structure->rank == matrix->rows;
    structure->involution = structure->invertible && is_involution(matrix);
    structure->permutation = structure->invertible && structure->weight == matrix->rows;
    compare_triangles(matrix, structure);
    structure->circulant = find_word_sizes(matrix, false);
    structure->hadamard = find_word_sizes(matrix, true);
    return true;
}
