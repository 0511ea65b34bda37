// Tells the statements of a script from the text around them. A piece is what a ';' or a line break ends.
#pragma once

#include "formats/read/script.h"

// The "y0 =" of a statement.
typedef struct {
    xs_variable target;
    const char *value; // past the operator
    bool compound, nonblocking;
} xs_head;

const char *xs_piece_end(const char *at);
bool xs_is_control_word(const char *start, const char *end);
bool xs_read_head(const char *at, const char *end, xs_head *h);

// These return where the operator ends, or NULL if none stands there.
const char *xs_skip_assignment(const char *at, xs_head *h);
const char *xs_skip_xor(const char *at);

// Whether a piece with a head is no statement all the same.
bool xs_is_remark(const xs_script *script, const xs_head *h, const char *end);
// Passes over a piece with no head, or fails.
bool xs_skip_remark(xs_script *script, const char *at, const char *end);
