#include "circuit/reorder.h"

#include "support/bits.h"

#include <stdlib.h>
#include <string.h>

// A wire remembers its latest 64 * RECENT_WORDS layers and counts as busy in all earlier ones.
enum { RECENT_WORDS = 16, MAX_PASSES = 8 };

typedef struct {
    int after_control, after_target; // the first layer after all its uses in that role
    int first_word;                  // of those that it remembers
    uint64_t busy[RECENT_WORDS];     // a ring
} wire_state;

typedef struct {
    int wire_count, gate_count;
    xs_gate *gates, *spare;
    int32_t *layers, *starts;
    wire_state *wires;
} schedule;

static uint64_t busy_layers(const wire_state *wire, int word) {
    return word < wire->first_word + RECENT_WORDS ? wire->busy[word % RECENT_WORDS] : 0;
}

static void occupy(wire_state *wire, int layer) {
    int word = layer / 64, first_word = xs_max(wire->first_word, word - RECENT_WORDS + 1);
    for (int w = wire->first_word; w < xs_min(first_word, wire->first_word + RECENT_WORDS); w++)
        wire->busy[w % RECENT_WORDS] = 0;
    wire->first_word = first_word;
    wire->busy[word % RECENT_WORDS] |= xs_bit(layer % 64);
}

// Takes the first layer in which both wires are idle, after all the gates that this one cannot pass.
static int place(wire_state *control, wire_state *target) {
    int layer = xs_max(xs_max(control->after_target, target->after_control),
                       64 * xs_max(control->first_word, target->first_word));
    int word = layer / 64;
    uint64_t idle = ~(busy_layers(control, word) | busy_layers(target, word) | xs_low_bits(layer % 64));
    while (!idle) {
        word++;
        idle = ~(busy_layers(control, word) | busy_layers(target, word));
    }
    layer = 64 * word + xs_lowest(idle);
    occupy(control, layer);
    occupy(target, layer);
    control->after_control = xs_max(control->after_control, layer + 1);
    target->after_target = xs_max(target->after_target, layer + 1);
    return layer;
}

// Lays the gates out and leaves them by falling layer, ready for a pass in the other direction.
static int pass(schedule *plan) {
    memset(plan->wires, 0, (size_t)plan->wire_count * sizeof *plan->wires);
    int depth = 0;
    for (int g = 0; g < plan->gate_count; g++) {
        plan->layers[g] = place(&plan->wires[plan->gates[g].a], &plan->wires[plan->gates[g].b]);
        depth = xs_max(depth, plan->layers[g] + 1);
    }
    memset(plan->starts, 0, ((size_t)depth + 1) * sizeof *plan->starts);
    for (int g = 0; g < plan->gate_count; g++)
        plan->starts[plan->layers[g] + 1]++;
    for (int layer = 0; layer < depth; layer++)
        plan->starts[layer + 1] += plan->starts[layer];
    xs_gate *sorted = plan->spare;
    for (int g = 0; g < plan->gate_count; g++)
        sorted[plan->gate_count - 1 - plan->starts[plan->layers[g]]++] = plan->gates[g];
    plan->spare = plan->gates;
    plan->gates = sorted;
    return depth;
}

static void compact(schedule *plan, int depth) {
    enum { HUGE_CIRCUIT = 50000 }; // above this, further passes cost more than they give
    int most = plan->gate_count > HUGE_CIRCUIT ? 2 : MAX_PASSES;
    for (int passes = 0; passes < most; passes += 2) {
        pass(plan);
        int reached = pass(plan);
        if (reached >= depth)
            break;
        depth = reached;
    }
}

xs_circuit *xs_circuit_reorder(const xs_circuit *circuit) {
    size_t room = (size_t)circuit->gate_count + 1;
    schedule plan = {.wire_count = circuit->inputs,
                     .gate_count = circuit->gate_count,
                     .gates = calloc(room, sizeof(xs_gate)),
                     .spare = calloc(room, sizeof(xs_gate)),
                     .layers = malloc(room * sizeof(int32_t)),
                     .starts = malloc(((size_t)circuit->depth + 1) * sizeof(int32_t)),
                     .wires = malloc((size_t)circuit->inputs * sizeof(wire_state))};
    xs_circuit *result = NULL;
    if (plan.gates && plan.spare && plan.layers && plan.starts && plan.wires) {
        for (int g = 0; g < circuit->gate_count; g++)
            plan.gates[g] = circuit->gates[g];
        compact(&plan, circuit->depth);
        result = xs_circuit_new(XS_IN_PLACE, circuit->inputs, plan.gates, plan.gate_count, circuit->outputs,
                                circuit->output_count, NULL);
    }
    if (result)
        xs_circuit_set_found_by(result, circuit->found_by);
    free(plan.gates);
    free(plan.spare);
    free(plan.layers);
    free(plan.starts);
    free(plan.wires);
    return result;
}
