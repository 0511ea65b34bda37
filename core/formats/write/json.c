// The API's `result` object.
#include "formats/write/escape.h"
#include "formats/write/writers.h"

static void put_layers(xs_buffer *out, const xs_circuit *circuit) {
    for (int layer = 0; layer < circuit->depth; layer++) {
        int first = circuit->layer_start[layer];
        xs_put(out, layer ? ",[" : "[");
        for (int k = first; k < circuit->layer_start[layer + 1]; k++)
            xs_put(out, k > first ? ",[%d,%d]" : "[%d,%d]", circuit->gates[k].a, circuit->gates[k].b);
        xs_put(out, "]");
    }
}

static void put_outputs(xs_buffer *out, const xs_circuit *circuit) {
    for (int i = 0; i < circuit->output_count; i++) {
        if (i)
            xs_put(out, ",");
        if (circuit->outputs[i] == XS_ZERO_OUTPUT)
            xs_put(out, "null");
        else
            xs_put(out, "%d", circuit->outputs[i]);
    }
}

bool xs_write_json(xs_buffer *out, const xs_circuit *circuit, const xs_export_options *options,
                   xs_error *error) {
    (void)options, (void)error;
    xs_put(out, "{\"model\":\"%s\",\"inputs\":%d,\"depth\":%d,\"gate_count\":%d,\"layers\":[",
           circuit->model == XS_IN_PLACE ? "in-place" : "out-of-place", circuit->inputs, circuit->depth,
           circuit->gate_count);
    put_layers(out, circuit);
    xs_put(out, "],\"outputs\":[");
    put_outputs(out, circuit);
    xs_put(out, "],\"found_by\":");
    xs_put_quoted(out, circuit->found_by);
    xs_put(out, "}\n");
    return true;
}
