#include "formats/write/reordering.h"

#include "formats/write/heading.h"

// Qubit cycle[i] wants what cycle[i + 1] holds. That rotation is two reversals: of all but the first
// qubit, and then of all.
static void rotate(const int32_t *cycle, int length, xs_reordering *plan) {
    for (int layer = 0; layer < XS_SWAP_LAYERS; layer++)
        for (int low = layer == 0 ? 1 : 0, high = length - 1; low < high; low++, high--)
            plan->swaps[layer][plan->count[layer]++] = (xs_gate){cycle[low], cycle[high]};
}

void xs_plan_reordering(const xs_circuit *circuit, bool relabel, xs_reordering *plan) {
    plan->count[0] = plan->count[1] = 0;
    bool seen[XS_MAX_SIZE] = {false};
    int32_t cycle[XS_MAX_SIZE];
    for (int first = 0; !relabel && first < circuit->output_count; first++) {
        int length = 0;
        for (int wire = first; !seen[wire]; wire = circuit->outputs[wire]) {
            seen[wire] = true;
            cycle[length++] = wire;
        }
        rotate(cycle, length, plan);
    }
}

static void put_order(xs_buffer *out, const char *comment, const xs_circuit *circuit) {
    xs_put(out, "%s No swaps follow. Output i is left on the i-th qubit of this list, counting from 0.\n",
           comment);
    xs_put(out, "%s outputs:", comment);
    for (int i = 0; i < circuit->output_count; i++)
        xs_put(out, " %d", circuit->outputs[i]);
    xs_put(out, "\n");
}

void xs_put_reordering_note(xs_buffer *out, const char *comment, const xs_circuit *circuit, bool relabel,
                            const xs_reordering *plan) {
    int swaps = plan->count[0] + plan->count[1];
    if (relabel) {
        put_order(out, comment, circuit);
    } else if (swaps == 0) {
        xs_put(out, "%s The outputs are in order, so no swaps are needed: output i is on qubit i.\n",
               comment);
    } else {
        xs_put(out, "%s The rest puts the outputs in order, output i on qubit i, with ", comment);
        xs_put_count(out, swaps, "swap");
        xs_put(out, ".\n%s CNOT count: %d without the swaps, %d with them at three each.\n", comment,
               circuit->gate_count, circuit->gate_count + 3 * swaps);
        xs_put(out, "%s To leave them out and list the order, export with permutation=relabel.\n", comment);
    }
}
