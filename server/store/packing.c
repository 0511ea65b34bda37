#include "store/packing.h"

#include <stdlib.h>

enum { NUMBER_BYTES = 4 }; // 28 bits, enough for any signal

static size_t row_bytes(int columns) {
    return ((size_t)columns + 7) / 8;
}

packed pack_matrix(const xs_matrix *matrix) {
    size_t width = row_bytes(matrix->columns);
    packed out = {malloc(width * matrix->rows), 0};
    for (int i = 0; out.bytes && i < matrix->rows; i++)
        for (size_t k = 0; k < width; k++)
            out.bytes[out.length++] = (unsigned char)(xs_matrix_row(matrix, i)[k / 8] >> k % 8 * 8);
    return out;
}

static bool is_size(int size) {
    return size >= 1 && size <= XS_MAX_SIZE;
}

xs_matrix *unpack_matrix(int rows, int columns, const unsigned char *bytes, size_t length, xs_error *error) {
    if (!is_size(rows) || !is_size(columns) || length != row_bytes(columns) * rows) {
        xs_fail(error, XS_INVALID_MATRIX, "The stored matrix has the wrong size.");
        return NULL;
    }
    xs_matrix *matrix = xs_matrix_new(rows, columns);
    if (!matrix) {
        xs_fail_no_memory(error);
        return NULL;
    }
    for (int i = 0; i < rows; i++) {
        uint64_t *row = xs_matrix_edit_row(matrix, i);
        for (size_t k = 0; k < row_bytes(columns); k++)
            row[k / 8] |= (uint64_t)*bytes++ << k % 8 * 8;
        row[matrix->words - 1] &= UINT64_MAX >> (matrix->words * 64 - columns);
    }
    return matrix;
}

static void put_number(packed *out, uint32_t number) {
    for (; number >= 0x80; number >>= 7)
        out->bytes[out->length++] = (unsigned char)(number | 0x80);
    out->bytes[out->length++] = (unsigned char)number;
}

packed pack_circuit(const xs_circuit *circuit) {
    packed out = {malloc(NUMBER_BYTES * (4 + circuit->output_count + (size_t)2 * circuit->gate_count)), 0};
    if (!out.bytes)
        return out;
    put_number(&out, circuit->model);
    put_number(&out, circuit->inputs);
    put_number(&out, circuit->output_count);
    put_number(&out, circuit->gate_count);
    for (int i = 0; i < circuit->output_count; i++)
        put_number(&out, circuit->outputs[i] + 1);
    for (int k = 0; k < circuit->gate_count; k++) {
        put_number(&out, circuit->gates[k].a);
        put_number(&out, circuit->gates[k].b);
    }
    return out;
}

typedef struct {
    const unsigned char *bytes;
    size_t left;
    bool broken;
} reader;

static int32_t take_number(reader *in) {
    int32_t number = 0;
    for (int k = 0; k < NUMBER_BYTES && in->left; k++) {
        unsigned char byte = *in->bytes++;
        in->left--;
        number |= (byte & 0x7f) << 7 * k;
        if (byte < 0x80)
            return number;
    }
    in->broken = true;
    return 0;
}

static xs_circuit *garbled(xs_error *error) {
    xs_fail(error, XS_WRONG_CIRCUIT, "The stored circuit is garbled.");
    return NULL;
}

xs_circuit *unpack_circuit(const unsigned char *bytes, size_t length, xs_error *error) {
    reader in = {bytes, length, false};
    int model = take_number(&in), inputs = take_number(&in);
    int output_count = take_number(&in), gate_count = take_number(&in);
    if (model > XS_OUT_OF_PLACE || !is_size(inputs) || !is_size(output_count) || (size_t)gate_count > length)
        return garbled(error);
    int32_t outputs[XS_MAX_SIZE];
    for (int i = 0; i < output_count; i++)
        outputs[i] = take_number(&in) - 1;
    xs_gate *gates = malloc((gate_count + 1) * sizeof *gates);
    if (!gates) {
        xs_fail_no_memory(error);
        return NULL;
    }
    for (int k = 0; k < gate_count; k++) {
        gates[k].a = take_number(&in);
        gates[k].b = take_number(&in);
    }
    xs_circuit *circuit =
        in.broken || in.left ? garbled(error)
                             : xs_circuit_new(model, inputs, gates, gate_count, outputs, output_count, error);
    free(gates);
    return circuit;
}
