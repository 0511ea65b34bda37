// Zhu and Huang's reordering: gates that commute pass each other to fill idle wires in earlier layers.
#pragma once

#include "xorsmith/circuit.h"

enum { XS_REORDER_TICKS_PER_GATE = 90 };

// An in-place circuit with the same gates and outputs, in at most as many layers. The time is linear in the
// number of gates. NULL when memory runs out.
xs_circuit *xs_circuit_reorder(const xs_circuit *circuit);
