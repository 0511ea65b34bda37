#include "api/picture.h"

#include "support/bits.h"

enum { THUMBNAIL_SIZE = 64 };

static json_t *with_row(json_t *rows, const char *text, int length) {
    if (json_array_append_new(rows, json_stringn_nocheck(text, length)) == 0)
        return rows;
    json_decref(rows);
    return NULL;
}

json_t *bits_json(const xs_matrix *matrix) {
    json_t *rows = json_array();
    char text[XS_MAX_SIZE];
    for (int i = 0; i < matrix->rows; i++) {
        for (int j = 0; j < matrix->columns; j++)
            text[j] = (char)('0' + xs_matrix_get(matrix, i, j));
        rows = with_row(rows, text, matrix->columns);
    }
    return rows;
}

// The width is at most XS_MAX_SIZE / THUMBNAIL_SIZE, so the range lies within two words.
static int ones_in(const uint64_t *row, int first, int width) {
    uint64_t bits = row[first / 64] >> first % 64;
    if (first % 64 + width > 64)
        bits |= row[first / 64 + 1] << (64 - first % 64);
    return __builtin_popcountll(bits & (xs_bit(width) - 1));
}

static char shade(const xs_matrix *matrix, int top, int left, int side) {
    int height = xs_min(side, matrix->rows - top), width = xs_min(side, matrix->columns - left), ones = 0;
    for (int i = top; i < top + height; i++)
        ones += ones_in(xs_matrix_row(matrix, i), left, width);
    return (char)('0' + (9 * ones + height * width - 1) / (height * width));
}

json_t *thumbnail_json(const xs_matrix *matrix) {
    int side = (xs_max(matrix->rows, matrix->columns) + THUMBNAIL_SIZE - 1) / THUMBNAIL_SIZE;
    json_t *rows = json_array();
    char text[THUMBNAIL_SIZE];
    for (int top = 0; top < matrix->rows; top += side) {
        int length = 0;
        for (int left = 0; left < matrix->columns; left += side)
            text[length++] = shade(matrix, top, left, side);
        rows = with_row(rows, text, length);
    }
    return rows;
}
