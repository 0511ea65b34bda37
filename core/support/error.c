#include "xorsmith/error.h"

#include <stdarg.h>
#include <stdio.h>

// The length of the well-formed UTF-8 sequence at `text`, or 0.
static int sequence_length(const unsigned char *text) {
    unsigned lead = text[0];
    if (lead < 0x80)
        return lead >= 0x20 && lead != 0x7f;
    if (lead < 0xc2 || lead > 0xf4)
        return 0;
    int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    unsigned low = lead == 0xe0 || lead == 0xc2 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    unsigned high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    for (int i = 1; i < length; i++, low = 0x80, high = 0xbf)
        if (text[i] < low || text[i] > high)
            return 0;
    return length;
}

void xs_make_printable(char *text) {
    while (*text) {
        int length = sequence_length((const unsigned char *)text);
        if (length == 0)
            *text++ = '?';
        text += length;
    }
}

bool xs_fail(xs_error *error, xs_status status, const char *format, ...) {
    if (!error)
        return false;
    // An argument may be the old detail.
    xs_error fresh = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(fresh.detail, sizeof fresh.detail, format, arguments);
    va_end(arguments);
    xs_make_printable(fresh.detail);
    *error = fresh;
    return false;
}

bool xs_fail_no_memory(xs_error *error) {
    return xs_fail(error, XS_NO_MEMORY, "Out of memory. Try again, or with a smaller input.");
}

const char *xs_status_code(xs_status status) {
    static const char *const codes[] = {
        [XS_OK] = "ok",
        [XS_NO_MEMORY] = "out_of_memory",
        [XS_TOO_LARGE] = "too_large",
        [XS_INVALID_JSON] = "invalid_json",
        [XS_INVALID_MATRIX] = "invalid_matrix",
        [XS_SINGULAR_MATRIX] = "singular_matrix",
        [XS_INVALID_OPTION] = "invalid_option",
        [XS_WRONG_CIRCUIT] = "wrong_circuit",
        [XS_NOT_FOUND] = "not_found",
    };
    return codes[status];
}
