#include "support/bits.h"
#include "xorsmith.h"

#include <criterion/criterion.h>

typedef struct {
    const char *name, *polynomial;
    int width;
    bool reflected;
    uint64_t start, final_xor, check; // check is the CRC of "123456789"
} catalogued;

static uint64_t step(const xs_matrix *matrix, uint64_t state, const bool *data) {
    uint64_t next = 0;
    for (int i = 0; i < matrix->rows; i++)
        for (int j = 0; j < matrix->columns; j++)
            if (xs_matrix_get(matrix, i, j) && (j < matrix->rows ? state >> j & 1 : data[j - matrix->rows]))
                next ^= xs_bit(i);
    return next;
}

// A reflected CRC takes the first byte lowest in its data word, the other highest.
static uint64_t crc_of_digits(const catalogued *known, int bytes_a_step) {
    xs_crc crc = {.width = known->width, .data_bits = 8 * bytes_a_step, .reflected = known->reflected};
    cr_assert(xs_polynomial_read(known->polynomial, &crc.polynomial, NULL));
    xs_matrix *matrix = xs_matrix_from_crc(&crc, NULL);
    cr_assert_not_null(matrix);
    uint64_t state = known->start;
    for (int first = 0; first < 9; first += bytes_a_step) {
        bool data[72] = {false};
        for (int bit = 0; bit < crc.data_bits; bit++)
            data[bit] =
                ('1' + first + (known->reflected ? bit / 8 : bytes_a_step - 1 - bit / 8)) >> (bit % 8) & 1;
        state = step(matrix, state, data);
    }
    xs_matrix_free(matrix);
    return state ^ known->final_xor;
}

Test(crc, gives_the_check_values_at_any_data_width) {
    static const catalogued crcs[] = {
        {"CRC-5/USB", "0x05", 5, true, 0x1f, 0x1f, 0x19},
        {"CRC-8/SMBUS", "x^8+x^2+x+1", 8, false, 0, 0, 0xf4},
        {"CRC-16/ARC", "0x8005", 16, true, 0, 0, 0xbb3d},
        {"CRC-16/XMODEM", "0x11021", 16, false, 0, 0, 0x31c3},
        {"CRC-32", "0x04C11DB7", 32, true, UINT32_MAX, UINT32_MAX, 0xcbf43926},
        {"CRC-32/BZIP2", "0x04C11DB7", 32, false, UINT32_MAX, UINT32_MAX, 0xfc891918},
        {"CRC-64/XZ", "0x42F0E1EBA9EA3693", 64, true, UINT64_MAX, UINT64_MAX, 0x995dc9bbdf1939fa},
    };
    for (int i = 0; i < XS_COUNT(crcs); i++)
        for (int bytes = 1; bytes <= 9; bytes *= 3)
            cr_expect_eq(crc_of_digits(&crcs[i], bytes), crcs[i].check, "%s, %d bytes a step", crcs[i].name,
                         bytes);
}

Test(crc, has_the_state_before_the_data) {
    xs_crc crc = {.width = 32, .data_bits = 8, .reflected = true};
    xs_polynomial_set(&crc.polynomial, 0x04c11db7);
    xs_matrix *matrix = xs_matrix_from_crc(&crc, NULL);
    char hash[XS_HASH_LENGTH + 1];
    xs_matrix_hash(matrix, hash);
    cr_assert_str_eq(hash, "9847689126f8e81ecca6eded1cabeb8cf31b1fd0c507859394383db9f40a7434");
    xs_matrix_free(matrix);
}

static xs_matrix *product_by(const char *word_text, const xs_polynomial *modulus) {
    xs_polynomial word;
    cr_assert(xs_polynomial_read(word_text, &word, NULL));
    xs_matrix *matrix = xs_matrix_new(modulus->degree, modulus->degree);
    xs_matrix_put_word(matrix, 0, 0, &word, modulus);
    return matrix;
}

Test(words, may_be_wider_than_a_machine_word) {
    xs_polynomial modulus;
    cr_assert(xs_polynomial_read("x^128 + x^7 + x^2 + x + 1", &modulus, NULL));
    xs_matrix *half = product_by("x^64", &modulus), *square = xs_matrix_multiply(half, half);
    xs_matrix *reduced = product_by("0x87", &modulus);
    cr_assert(xs_matrix_equal(square, reduced));
    xs_matrix_free(half);
    xs_matrix_free(square);
    xs_matrix_free(reduced);
}
