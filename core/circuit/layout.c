// Puts each gate in the earliest layer that the order of the gates allows.
#include "circuit/wiring.h"
#include "support/bits.h"

#include <stdlib.h>
#include <string.h>

// Levels count from 1; level 0 marks a gate that is dropped.
static void level_in_place(const xs_gate *gates, int gate_count, int32_t *level) {
    int32_t busy_until[XS_MAX_SIZE] = {0};
    for (int k = 0; k < gate_count; k++) {
        level[k] = xs_max(busy_until[gates[k].a], busy_until[gates[k].b]) + 1;
        busy_until[gates[k].a] = busy_until[gates[k].b] = level[k];
    }
}

static void level_out_of_place(int inputs, const xs_gate *gates, int gate_count, const int32_t *outputs,
                               int output_count, int32_t *signal_level) {
    int32_t *level = signal_level + inputs;
    for (int i = 0; i < output_count; i++)
        if (outputs[i] != XS_ZERO_OUTPUT)
            signal_level[outputs[i]] = 1;
    for (int k = gate_count - 1; k >= 0; k--)
        if (level[k])
            signal_level[gates[k].a] = signal_level[gates[k].b] = 1;
    memset(signal_level, 0, inputs * sizeof *signal_level);
    for (int k = 0; k < gate_count; k++)
        if (level[k])
            level[k] = xs_max(signal_level[gates[k].a], signal_level[gates[k].b]) + 1;
}

// A stable counting sort. It overwrites each gate's level with the number of the signal that it defines.
static void sort_by_level(xs_circuit *circuit, const xs_gate *gates, int gate_count, int32_t *level) {
    int32_t *start = circuit->layer_start;
    memset(start, 0, (circuit->depth + 1) * sizeof *start);
    for (int k = 0; k < gate_count; k++)
        if (level[k])
            start[level[k] - 1]++;
    for (int l = 0; l < circuit->depth; l++)
        start[l + 1] += start[l];
    for (int k = gate_count - 1; k >= 0; k--)
        if (level[k]) {
            int place = --start[level[k] - 1];
            circuit->gates[place] = gates[k];
            level[k] = circuit->inputs + place;
        }
}

static void rename_signals(xs_circuit *circuit, int32_t *name) {
    for (int j = 0; j < circuit->inputs; j++)
        name[j] = j;
    for (int k = 0; k < circuit->gate_count; k++)
        circuit->gates[k] = (xs_gate){name[circuit->gates[k].a], name[circuit->gates[k].b]};
    for (int i = 0; i < circuit->output_count; i++)
        if (circuit->outputs[i] != XS_ZERO_OUTPUT)
            circuit->outputs[i] = name[circuit->outputs[i]];
}

xs_circuit *xs_circuit_new(xs_model model, int inputs, const xs_gate *gates, int gate_count,
                           const int32_t *outputs, int output_count, xs_error *error) {
    if (!xs_check_gates(model, inputs, gates, gate_count, error) ||
        !xs_check_outputs(model, xs_signal_count(model, inputs, gate_count), outputs, output_count, error))
        return NULL;
    int32_t *signal_level = calloc(inputs + gate_count, sizeof *signal_level);
    if (!signal_level) {
        xs_fail_no_memory(error);
        return NULL;
    }
    int32_t *level = signal_level + inputs;
    if (model == XS_IN_PLACE)
        level_in_place(gates, gate_count, level);
    else
        level_out_of_place(inputs, gates, gate_count, outputs, output_count, signal_level);
    int depth = 0, kept = 0;
    for (int k = 0; k < gate_count; k++) {
        depth = xs_max(depth, level[k]);
        kept += level[k] > 0;
    }
    xs_circuit *circuit = xs_circuit_allocate(model, inputs, output_count, kept, depth);
    if (circuit) {
        memcpy(circuit->outputs, outputs, output_count * sizeof *outputs);
        sort_by_level(circuit, gates, gate_count, level);
        if (model == XS_OUT_OF_PLACE)
            rename_signals(circuit, signal_level);
    } else {
        xs_fail_no_memory(error);
    }
    free(signal_level);
    return circuit;
}
