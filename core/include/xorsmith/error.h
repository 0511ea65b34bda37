// How the library reports a failure. Every `xs_error *` argument may be NULL.
#pragma once

#include <stdbool.h>

typedef enum {
    XS_OK,
    XS_NO_MEMORY,
    XS_TOO_LARGE,
    XS_INVALID_JSON,
    XS_INVALID_MATRIX,
    XS_SINGULAR_MATRIX,
    XS_INVALID_OPTION,
    XS_WRONG_CIRCUIT,
    XS_NOT_FOUND,
} xs_status;

typedef struct {
    xs_status status;
    char detail[640]; // the cause, the place and the mend; always valid UTF-8
} xs_error;

// Fills in the error and returns false. Bytes that are not UTF-8, and control characters, become '?'.
bool xs_fail(xs_error *error, xs_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
bool xs_fail_no_memory(xs_error *error);

// The stable code of the API, such as "invalid_matrix".
const char *xs_status_code(xs_status status);

// Replaces control characters, and bytes that are not UTF-8, by '?'.
void xs_make_printable(char *text);
