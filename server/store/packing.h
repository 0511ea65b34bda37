// Matrices and circuits as bytes, the same on every machine. These layouts are part of the database format.
#pragma once

#include "xorsmith.h"

// `bytes` is NULL when memory ran out, and otherwise to be freed.
typedef struct {
    unsigned char *bytes;
    size_t length;
} packed;

// Row after row, each padded to whole bytes; column j is bit j % 8 of byte j / 8.
packed pack_matrix(const xs_matrix *matrix);

// Unsigned LEB128 numbers: the model, the counts of inputs, outputs and gates, each output plus one, and
// then a and b of each gate.
packed pack_circuit(const xs_circuit *circuit);

// These take any bytes. A failure other than XS_NO_MEMORY means that they are damaged.
xs_matrix *unpack_matrix(int rows, int columns, const unsigned char *bytes, size_t length, xs_error *error);
xs_circuit *unpack_circuit(const unsigned char *bytes, size_t length, xs_error *error);
