// One word-by-word block of a matrix, of at most 8 by 8 bits. Row i is byte i.
#pragma once

#include "support/bits.h"
#include "xorsmith/matrix.h"

enum { XS_MOST_WORD_BITS = 8, XS_MOST_WORDS = 16 };

typedef uint64_t xs_tile;

static inline xs_tile xs_tile_identity(int bits) {
    return UINT64_C(0x8040201008040201) & xs_low_bits(8 * bits);
}

static inline xs_tile xs_tile_of(const xs_matrix *matrix, int bits, int row, int column) {
    xs_tile tile = 0;
    for (int i = 0; i < bits; i++)
        for (int j = 0; j < bits; j++)
            tile |= (xs_tile)xs_matrix_get(matrix, row * bits + i, column * bits + j) << (8 * i + j);
    return tile;
}

static inline xs_tile xs_tile_product(xs_tile left, xs_tile right) {
    const uint64_t first_column = 0x0101010101010101;
    xs_tile product = 0;
    for (int k = 0; k < 8; k++)
        product ^= (left >> k & first_column) * (right >> 8 * k & 255);
    return product;
}

static inline xs_tile xs_tile_transpose(xs_tile tile) {
    uint64_t moved = (tile ^ tile >> 7) & 0x00aa00aa00aa00aa;
    tile ^= moved ^ moved << 7;
    moved = (tile ^ tile >> 14) & 0x0000cccc0000cccc;
    tile ^= moved ^ moved << 14;
    moved = (tile ^ tile >> 28) & 0x00000000f0f0f0f0;
    return tile ^ moved ^ moved << 28;
}
