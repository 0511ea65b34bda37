#include "circuit/wiring.h"

#include "support/bits.h"

bool xs_check_gates(xs_model model, int inputs, const xs_gate *gates, int gate_count, xs_error *error) {
    if (inputs < 1 || inputs > XS_MAX_SIZE || gate_count < 0 || gate_count > XS_MAX_GATES)
        return xs_fail(
            error, XS_TOO_LARGE,
            "The circuit has %d inputs and %d gates; it may have 1 to %d inputs and up to %d gates.", inputs,
            gate_count, XS_MAX_SIZE, XS_MAX_GATES);
    for (int k = 0; k < gate_count; k++) {
        xs_gate gate = gates[k];
        int known = xs_signal_count(model, inputs, k);
        if (xs_min(gate.a, gate.b) < 0 || xs_max(gate.a, gate.b) >= known)
            return xs_fail(error, XS_WRONG_CIRCUIT, "Gate %d is [%d, %d], but only %s 0 to %d exist there.",
                           k, gate.a, gate.b, model == XS_IN_PLACE ? "wires" : "signals", known - 1);
        if (model == XS_IN_PLACE && gate.a == gate.b)
            return xs_fail(error, XS_WRONG_CIRCUIT,
                           "Gate %d adds wire %d to itself; control and target must differ.", k, gate.a);
    }
    return true;
}

bool xs_check_outputs(xs_model model, int signals, const int32_t *outputs, int output_count,
                      xs_error *error) {
    if (output_count < 1 || output_count > XS_MAX_SIZE)
        return xs_fail(error, XS_TOO_LARGE, "The circuit has %d outputs; it may have 1 to %d.", output_count,
                       XS_MAX_SIZE);
    if (model == XS_IN_PLACE && output_count != signals)
        return xs_fail(error, XS_WRONG_CIRCUIT, "An in-place circuit on %d wires needs %d outputs, not %d.",
                       signals, signals, output_count);
    bool taken[XS_MAX_SIZE] = {false};
    for (int i = 0; i < output_count; i++) {
        int wire = outputs[i];
        if (model == XS_OUT_OF_PLACE && wire == XS_ZERO_OUTPUT)
            continue;
        if (wire < 0 || wire >= signals)
            return xs_fail(error, XS_WRONG_CIRCUIT, "Output %d is on wire %d, but only 0 to %d exist.", i,
                           wire, signals - 1);
        if (model == XS_OUT_OF_PLACE)
            continue;
        if (taken[wire])
            return xs_fail(error, XS_WRONG_CIRCUIT,
                           "Output %d is on wire %d, which an earlier output has; each needs its own.", i,
                           wire);
        taken[wire] = true;
    }
    return true;
}

void xs_run_gates(xs_model model, int inputs, const xs_gate *gates, int gate_count, uint64_t *values) {
    if (model == XS_IN_PLACE)
        for (int k = 0; k < gate_count; k++)
            values[gates[k].b] ^= values[gates[k].a];
    else
        for (int k = 0; k < gate_count; k++)
            values[inputs + k] = values[gates[k].a] ^ values[gates[k].b];
}
