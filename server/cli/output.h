// Where synth's circuit goes, and in which format.
#pragma once

#include "cli/arguments.h"
#include "input/request.h"

typedef struct {
    const char *path; // "-" for standard output
    const xs_format *format;
    xs_export_options options;
} output_plan;

// Finds every fault that can be known before the search. Both return the exit status.
int output_prepare(const arguments *args, const job_request *job, output_plan *plan);

// If the file cannot be written after all, the circuit goes to standard output.
int output_write(const output_plan *plan, const xs_circuit *circuit);
