// The titles, figures and declarations that stand among XOR statements.
#include "formats/read/head.h"

#include <string.h>

static const char declaration_words[] =
    "wire reg logic signal variable input output inout const static int unsigned "
    "bool uint8_t uint16_t uint32_t uint64_t void module end endmodule return";

static bool names_indexed_variable(const char *at, const char *end) {
    for (xs_variable variable; at < end; at = xs_is_letter(*at) ? variable.end : at + 1)
        if (xs_variable_at(at, &variable) && variable.index != XS_NO_INDEX && *variable.end != ':')
            return true;
    return false;
}

// Such as "Depth = 8", or "y = M x" above the equations.
bool xs_is_remark(const xs_script *script, const xs_head *h, const char *end) {
    const char *value = xs_skip_blanks(h->value), *word_end = xs_word_end(value);
    if (h->target.index != XS_NO_INDEX || names_indexed_variable(value, end) || *value == '\n')
        return false;
    if (xs_is_digit(*value))
        return xs_skip_blanks(word_end) == end &&
               (script->statement_count == 0 || *value > '1' || word_end > value + 1);
    bool is_sum = value[strcspn(value, "^+;\n")] == '^' || value[strcspn(value, "^+;\n")] == '+';
    return script->statement_count == 0 && !is_sum && xs_skip_blanks(word_end) != end &&
           !xs_skip_xor(xs_skip_blanks(word_end));
}

static bool is_row(const char *at, const char *end) {
    int bits = 0;
    for (; at < end && strchr("01 \t,[]", *at); at++)
        bits += xs_is_digit(*at);
    return at == end && bits > 1;
}

// Above the first statement, much more passes for a title than below it.
static bool resembles_statement(const xs_script *script, const char *at, const char *end) {
    size_t length = (size_t)(end - at);
    const char *equals = memchr(at, '=', length);
    if (script->statement_count > 0)
        return equals || names_indexed_variable(at, end);
    if (equals)
        return names_indexed_variable(equals, end) || memchr(at, '^', length);
    return length && names_indexed_variable(at, at + 1) &&
           (memchr(at, '^', length) || memchr(at, '+', length));
}

// Text that assigns nothing is skipped, unless skipping it could change what the statements mean.
bool xs_skip_remark(xs_script *script, const char *at, const char *end) {
    const char *word = at + strspn(at, " \t{}"), *word_end = xs_word_end(word);
    if (*word >= 'a' && xs_is_control_word(word, word_end))
        return xs_refuse(script->source, at,
                         "\"%s\" is control flow, which is not run. Give the equations alone.",
                         xs_excerpt_at(word).text);
    // A published circuit may come under its matrix, but equations over rows are two matrices, or a title.
    if (script->source->refusal == XS_INVALID_MATRIX && is_row(at, end))
        return xs_refuse(script->source, at,
                         "the text has both rows and XOR equations. Keep one, or start a title with #.");
    bool declares = xs_is_among(word, word_end, declaration_words) && !memchr(at, '=', (size_t)(end - at));
    if (!declares && resembles_statement(script, word, end))
        return xs_refuse(
            script->source, at,
            "\"%s\" is not an XOR of single bits, such as y[0] = x[1] ^ x[2]. Mend it, or start it with "
            "# if it is a remark.",
            xs_excerpt_at(at).text);
    return xs_read_declared_widths(script, at, end);
}
