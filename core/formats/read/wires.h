// An in-place circuit on numbered qubits, in which a swap only exchanges two names.
#pragma once

#include "formats/read/netlist.h"

typedef struct {
    const xs_source *source;
    const xs_matrix *matrix; // or NULL
    xs_netlist netlist;      // its inputs count the qubits named so far
    int32_t wire_of[XS_MAX_SIZE];
    int swaps;
} xs_wires;

void xs_wires_start(xs_wires *wires, const xs_source *source, const xs_matrix *matrix);
// `at` is the place to blame.
bool xs_wires_name(xs_wires *wires, const char *at, int qubit);
bool xs_wires_apply(xs_wires *wires, const char *at, bool swap, int first, int second);
// Frees the gates. Returns NULL, and leaves the error alone, unless `good`.
xs_circuit *xs_wires_finish(xs_wires *wires, bool good);
