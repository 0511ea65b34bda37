// Fronts as a record of which circuits have been dealt with.
#pragma once

#include "xorsmith.h"

static inline bool front_lacks(const xs_front *front, const xs_circuit *circuit) {
    return xs_front_wants(front, circuit->depth, circuit->gate_count);
}

// When memory runs out the front still lacks the circuit, so it is dealt with again later.
static inline void front_offer_copy(xs_front *front, const xs_circuit *circuit) {
    xs_circuit *copy = front_lacks(front, circuit) ? xs_circuit_copy(circuit) : NULL;
    if (copy)
        xs_front_offer(front, copy);
}
