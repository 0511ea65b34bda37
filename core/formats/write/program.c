#include "formats/write/program.h"

#include "formats/write/heading.h"

void xs_put_program(xs_buffer *out, const char *comment, const xs_circuit *circuit, const char *name,
                    xs_program_writer *write) {
    xs_put_heading(out, comment, circuit, name);
    if (circuit->model == XS_OUT_OF_PLACE) {
        write(out, circuit, name);
        return;
    }
    xs_circuit *unrolled = xs_circuit_out_of_place(circuit);
    if (!unrolled) {
        out->failed = true;
        return;
    }
    xs_put(out, "%s Here each gate writes a new signal, and the logic depth is %d.\n", comment,
           unrolled->depth);
    write(out, unrolled, name);
    xs_circuit_free(unrolled);
}

void xs_put_signal(xs_buffer *out, const xs_spelling *spelling, const xs_circuit *circuit, int signal) {
    if (signal == XS_ZERO_OUTPUT)
        xs_put(out, "%s", spelling->zero);
    else if (signal < circuit->inputs)
        xs_put(out, spelling->indexed_inputs ? "x[%d]" : "x%d", signal);
    else
        xs_put(out, spelling->indexed_gates ? "t[%d]" : "t%d", signal - circuit->inputs);
}

void xs_put_definition(xs_buffer *out, const xs_spelling *spelling, const xs_circuit *circuit, int gate) {
    xs_put_signal(out, spelling, circuit, circuit->inputs + gate);
    xs_put(out, " = ");
    xs_put_signal(out, spelling, circuit, circuit->gates[gate].a);
    xs_put(out, " ^ ");
    xs_put_signal(out, spelling, circuit, circuit->gates[gate].b);
}
