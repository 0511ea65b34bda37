// One writer for each format. export.c holds their table.
#pragma once

#include "formats/write/buffer.h"
#include "xorsmith/export.h"

// `options->name` is NULL or not empty. A writer that runs out of memory may set `out->failed`; one that
// refuses the circuit fills in the error and returns false.
typedef bool xs_writer(xs_buffer *out, const xs_circuit *circuit, const xs_export_options *options,
                       xs_error *error);

xs_writer xs_write_json;
