// A circuit's storage.
#include "circuit/wiring.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

xs_circuit *xs_circuit_allocate(xs_model model, int inputs, int output_count, int gate_count, int depth) {
    xs_circuit *circuit =
        malloc(sizeof *circuit + gate_count * sizeof(xs_gate) + (depth + 1 + output_count) * sizeof(int32_t));
    if (!circuit)
        return NULL;
    *circuit = (xs_circuit){.model = model,
                            .inputs = inputs,
                            .output_count = output_count,
                            .gate_count = gate_count,
                            .depth = depth,
                            .gates = (xs_gate *)(circuit + 1)};
    circuit->layer_start = (int32_t *)(circuit->gates + gate_count);
    circuit->outputs = circuit->layer_start + depth + 1;
    return circuit;
}

xs_circuit *xs_circuit_copy(const xs_circuit *circuit) {
    xs_circuit *copy = xs_circuit_allocate(circuit->model, circuit->inputs, circuit->output_count,
                                           circuit->gate_count, circuit->depth);
    if (!copy)
        return NULL;
    memcpy(copy->gates, circuit->gates, circuit->gate_count * sizeof(xs_gate));
    memcpy(copy->layer_start, circuit->layer_start, (circuit->depth + 1) * sizeof(int32_t));
    memcpy(copy->outputs, circuit->outputs, circuit->output_count * sizeof(int32_t));
    memcpy(copy->found_by, circuit->found_by, sizeof copy->found_by);
    return copy;
}

void xs_circuit_set_found_by(xs_circuit *circuit, const char *text) {
    if (!circuit || text == circuit->found_by)
        return;
    (void)snprintf(circuit->found_by, sizeof circuit->found_by, "%s", text);
    xs_make_printable(circuit->found_by);
}

void xs_circuit_free(xs_circuit *circuit) {
    free(circuit);
}
