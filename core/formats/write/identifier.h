// A name as an identifier that is valid, and free, in both C and Verilog.
#pragma once

#include "formats/write/buffer.h"

// `name` may be NULL.
void xs_put_identifier(xs_buffer *out, const char *name);

// Keywords of C, C++, Verilog and SystemVerilog, and what a C compiler or <stdint.h> may define.
bool xs_is_reserved_word(const char *word);
