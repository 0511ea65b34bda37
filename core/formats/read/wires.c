#include "formats/read/wires.h"

#include "formats/read/sized.h"
#include "support/bits.h"

#include <stdlib.h>

void xs_wires_start(xs_wires *wires, const xs_source *source, const xs_matrix *matrix) {
    *wires = (xs_wires){.source = source, .matrix = matrix, .netlist.model = XS_IN_PLACE};
    for (int qubit = 0; qubit < XS_MAX_SIZE; qubit++)
        wires->wire_of[qubit] = qubit;
}

bool xs_wires_name(xs_wires *wires, const char *at, int qubit) {
    if (qubit >= XS_MAX_SIZE)
        return xs_fail(wires->source->error, XS_TOO_LARGE, "Line %d: the circuit has more than %d wires.",
                       xs_line_number(wires->source, at), XS_MAX_SIZE);
    wires->netlist.inputs = xs_max(wires->netlist.inputs, qubit + 1);
    return true;
}

bool xs_wires_apply(xs_wires *wires, const char *at, bool swap, int first, int second) {
    int highest = xs_max(first, second);
    if (wires->matrix && highest >= wires->matrix->columns)
        return xs_refuse(wires->source, at, "the gate is on wire %d, but the matrix has only wires 0 to %d.",
                         highest, wires->matrix->columns - 1);
    if (first == second)
        return xs_refuse(wires->source, at, "the gate has wire %d twice; it needs two different wires.",
                         first);
    if (!xs_wires_name(wires, at, highest))
        return false;
    xs_gate gate = {wires->wire_of[first], wires->wire_of[second]};
    if (!swap)
        return xs_gates_add(&wires->netlist.gates, &wires->netlist.gate_count, gate, wires->source->error);
    wires->wire_of[first] = gate.b;
    wires->wire_of[second] = gate.a;
    return ++wires->swaps <= XS_MAX_GATES ||
           xs_fail(wires->source->error, XS_TOO_LARGE, "The circuit has more than the limit of %d swaps.",
                   XS_MAX_GATES);
}

// An export without its final swaps lists the qubit of each output in a comment.
static bool read_listed_order(xs_wires *wires, const char *at) {
    xs_netlist *netlist = &wires->netlist;
    int count = 0;
    for (int qubit;
         count < netlist->inputs && (qubit = xs_take_number(&at)) >= 0 && qubit < netlist->inputs;) {
        netlist->outputs[count++] = wires->wire_of[qubit];
        at = xs_skip_blanks(at + (*at == ','));
    }
    return (count == netlist->inputs && !xs_is_digit(*at)) || wires->matrix ||
           xs_fail(wires->source->error, XS_WRONG_CIRCUIT,
                   "The comment \"outputs:\" must list each of the %d wires once.", netlist->inputs);
}

static bool order_outputs(xs_wires *wires) {
    xs_netlist *netlist = &wires->netlist;
    if (wires->matrix)
        netlist->inputs = wires->matrix->columns;
    if (netlist->inputs == 0)
        return xs_fail(wires->source->error, XS_WRONG_CIRCUIT, "The circuit names no qubits.");
    netlist->output_count = netlist->inputs;
    for (int i = 0; i < netlist->inputs; i++)
        netlist->outputs[i] = wires->wire_of[i];
    const char *listed = xs_comment_value(wires->source, "outputs:");
    if (listed && xs_is_digit(*listed))
        return read_listed_order(wires, listed);
    if (!wires->matrix)
        xs_reading_note(wires->source->reading, "Output i is what qubit i holds at the end%s.",
                        wires->swaps ? ", after the swaps" : "");
    return true;
}

xs_circuit *xs_wires_finish(xs_wires *wires, bool good) {
    xs_circuit *circuit = good && order_outputs(wires)
                              ? xs_netlist_circuit(wires->source, &wires->netlist, wires->matrix)
                              : NULL;
    free(wires->netlist.gates);
    wires->netlist.gates = NULL;
    return circuit;
}
