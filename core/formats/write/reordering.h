// The end of a quantum export: the swaps that bring output i to qubit i.
#pragma once

#include "formats/write/buffer.h"
#include "xorsmith/circuit.h"

enum { XS_SWAP_LAYERS = 2 };

typedef struct {
    int count[XS_SWAP_LAYERS];
    xs_gate swaps[XS_SWAP_LAYERS][XS_MAX_SIZE / 2];
} xs_reordering;

// The fewest swaps, in two layers of disjoint ones. With `relabel` there are none.
void xs_plan_reordering(const xs_circuit *circuit, bool relabel, xs_reordering *plan);

// Line comments that say where the outputs end, and what the swaps cost.
void xs_put_reordering_note(xs_buffer *out, const char *comment, const xs_circuit *circuit, bool relabel,
                            const xs_reordering *plan);
