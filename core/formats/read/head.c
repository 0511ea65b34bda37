#include "formats/read/head.h"

#include "formats/read/readers.h"

#include <string.h>

bool xs_is_control_word(const char *start, const char *end) {
    return xs_is_among(start, end, "if else elsif for while case when generate");
}

const char *xs_piece_end(const char *at) {
    while (*at && *at != '\n' && *at != ';')
        at++;
    return at;
}

const char *xs_skip_assignment(const char *at, xs_head *h) {
    h->compound = (*at == '^' || *at == '+') && at[1] == '=';
    h->nonblocking = *at == '<' && at[1] == '=';
    if (h->compound || h->nonblocking || (*at == ':' && at[1] == '='))
        return at + 2;
    return *at == '=' && at[1] != '=' && at[1] != '>' ? at + 1 : NULL;
}

// Finds "y0 =", after any words such as assign or a type, and any line number.
bool xs_read_head(const char *at, const char *end, xs_head *h) {
    while (at < end) {
        if (!xs_variable_at(at, &h->target)) {
            if (strchr("=^+[],", *at))
                return false;
            at++;
            continue;
        }
        h->value = xs_skip_assignment(xs_skip_blanks(h->target.end), h);
        if (h->value)
            return true;
        if (h->target.square_brackets || xs_is_control_word(at, h->target.end))
            return false;
        at = h->target.end;
    }
    return false;
}

const char *xs_skip_xor(const char *at) {
    if (*at == '^' || *at == '+')
        return at + 1;
    return (*at == 'x' || *at == 'X') && xs_take_word(&at, "xor") ? at : NULL;
}

static const char *find_statement(const char *text, bool needs_sum) {
    for (const char *at = text, *end; *at; at = end + (*end != '\0')) {
        end = xs_piece_end(at);
        xs_head h;
        if (!memchr(at, '=', (size_t)(end - at)) || !xs_read_head(at, end, &h))
            continue;
        const char *value = h.value + strspn(h.value, " \t(~");
        xs_variable first;
        bool indexed = h.target.index != XS_NO_INDEX;
        if (!xs_variable_at(value, &first)) {
            if (!needs_sum && indexed && value < end)
                return at;
            continue;
        }
        const char *second = xs_skip_xor(first.end + strspn(first.end, " \t\n)"));
        bool is_sum =
            h.compound || (second && (xs_is_letter(*xs_skip_space(second)) || *xs_skip_space(second) == '('));
        if (needs_sum ? is_sum && (indexed || first.index != XS_NO_INDEX) : indexed || is_sum)
            return at;
    }
    return NULL;
}

const char *xs_find_sum(const char *text) {
    return find_statement(text, true);
}

const char *xs_find_equation(const char *text) {
    return find_statement(text, false);
}
