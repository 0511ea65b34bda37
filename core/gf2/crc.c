// The matrix of one CRC step, by running the shift register on rows instead of bits.
#include "xorsmith/algebra.h"

#include <string.h>

static bool check(const xs_crc *crc, xs_error *error) {
    if (crc->width < 1 || crc->data_bits < 1)
        return xs_fail(error, XS_INVALID_MATRIX, "A CRC's width and data_bits must be at least 1.");
    if (crc->width > XS_MAX_SIZE - crc->data_bits)
        return xs_fail(error, XS_TOO_LARGE, "A CRC's width and data_bits may add up to %d at most.",
                       XS_MAX_SIZE);
    if (crc->polynomial.degree > crc->width)
        return xs_fail(error, XS_INVALID_MATRIX, "The CRC's polynomial has degree %d, above its width of %d.",
                       crc->polynomial.degree, crc->width);
    if (!(crc->polynomial.bits[0] & 1))
        return xs_fail(error, XS_INVALID_MATRIX,
                       "The CRC's polynomial is even, so it is probably bit-reversed; give its normal form, "
                       "such as 0x04C11DB7 and not 0xEDB88320, and set \"reflected\".");
    return true;
}

// The row that holds the coefficient of x^power.
static int row_of(const xs_crc *crc, int power) {
    return crc->reflected ? crc->width - 1 - power : power;
}

static void shift_in(const xs_crc *crc, xs_matrix *state, int data_bit) {
    size_t row_bytes = (size_t)state->words * sizeof(uint64_t);
    uint64_t feedback[XS_MAX_SIZE / 64];
    int top = row_of(crc, crc->width - 1);
    xs_matrix_flip(state, top, crc->width + data_bit);
    memcpy(feedback, xs_matrix_row(state, top), row_bytes);
    for (int power = crc->width - 1; power > 0; power--) {
        uint64_t *row = xs_matrix_edit_row(state, row_of(crc, power));
        const uint64_t *lower = xs_matrix_row(state, row_of(crc, power - 1));
        bool tapped = crc->polynomial.bits[power / 64] >> (power % 64) & 1;
        for (int w = 0; w < state->words; w++)
            row[w] = lower[w] ^ (tapped ? feedback[w] : 0);
    }
    memcpy(xs_matrix_edit_row(state, row_of(crc, 0)), feedback, row_bytes);
}

xs_matrix *xs_matrix_from_crc(const xs_crc *crc, xs_error *error) {
    if (!check(crc, error))
        return NULL;
    xs_matrix *state = xs_matrix_new(crc->width, crc->width + crc->data_bits);
    if (!state) {
        xs_fail_no_memory(error);
        return NULL;
    }
    for (int i = 0; i < crc->width; i++)
        xs_matrix_flip(state, i, i);
    for (int step = 0; step < crc->data_bits; step++)
        shift_in(crc, state, crc->reflected ? step : crc->data_bits - 1 - step);
    return state;
}
