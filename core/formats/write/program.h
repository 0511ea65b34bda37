// What the writers of programs share. They assign each signal once, whatever the circuit's model.
#pragma once

#include "formats/write/buffer.h"
#include "xorsmith/circuit.h"

// Writes an out-of-place circuit. `name` may be NULL.
typedef void xs_program_writer(xs_buffer *out, const xs_circuit *circuit, const char *name);

// Writes the heading, then has `write` write the circuit in its out-of-place form.
void xs_put_program(xs_buffer *out, const char *comment, const xs_circuit *circuit, const char *name,
                    xs_program_writer *write);

// How a language spells signals.
typedef struct {
    bool indexed_inputs, indexed_gates; // x[3] and t[3], or x3 and t3
    const char *zero;
} xs_spelling;

// `signal` may be XS_ZERO_OUTPUT. Gates count from 0.
void xs_put_signal(xs_buffer *out, const xs_spelling *spelling, const xs_circuit *circuit, int signal);

// Such as "t5 = x1 ^ t2".
void xs_put_definition(xs_buffer *out, const xs_spelling *spelling, const xs_circuit *circuit, int gate);
