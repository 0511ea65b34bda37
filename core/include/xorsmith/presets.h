// The linear layers of well-known ciphers and hash functions, built from their algebra.
#pragma once

#include "xorsmith/matrix.h"

typedef struct {
    const char *name;
    const char *summary;
    int size;         // rows, and columns
    const char *note; // NULL, or how it differs from the matrix that published benchmarks use
} xs_preset;

// NULL past the last one.
const xs_preset *xs_preset_at(int index);

// Fails with XS_INVALID_MATRIX and suggests the nearest name.
const xs_preset *xs_preset_named(const char *name, xs_error *error);

// `preset` must come from one of the functions above. NULL when memory runs out.
xs_matrix *xs_preset_matrix(const xs_preset *preset);
