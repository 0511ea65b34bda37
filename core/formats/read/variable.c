// The spellings of a variable, and the declarations that give a vector its width.
#include "formats/read/script.h"

#include <string.h>

// "[3]", "(3)" or "{3}" after a name.
static bool read_bracketed_index(const char *at, xs_variable *variable) {
    const char *bracket = *at == ' ' && at[1] == '[' ? at + 1 : at;
    if (!xs_is_opener(*bracket))
        return false;
    at = xs_skip_blanks(bracket + 1);
    int index = xs_take_number(&at);
    at = xs_skip_blanks(at);
    if (index < 0 || !xs_is_closer(*at))
        return false;
    variable->index = index;
    variable->square_brackets = *bracket == '[';
    variable->end = at + 1;
    return true;
}

bool xs_variable_at(const char *at, xs_variable *variable) {
    if (!xs_is_letter(*at))
        return false;
    const char *name_end = xs_word_end(at);
    if (*name_end == '\'' && (xs_is_digit(name_end[1]) || name_end[1] == '_' || name_end[1] == '['))
        name_end = xs_word_end(name_end + 1); // x'0, the next x0
    *variable = (xs_variable){.name = at, .index = XS_NO_INDEX, .end = name_end};
    if (!read_bracketed_index(name_end, variable)) {
        const char *digits = name_end;
        while (xs_is_digit(digits[-1]))
            digits--;
        const char *number = digits;
        variable->index = xs_take_number(&number);
        name_end = variable->index == XS_NO_INDEX ? name_end : digits;
    }
    if (variable->index != XS_NO_INDEX && name_end - at > 1 && name_end[-1] == '_')
        name_end--;
    variable->name_length = (int)(name_end - at);
    return true;
}

// The width in "[31:0]", "[0:31]", "(31 downto 0)" or "(0 to 31)"; 0 for anything else.
static int read_range(const char **at) {
    const char *c = xs_skip_blanks(*at + 1);
    int left = xs_take_number(&c);
    c = xs_skip_blanks(c);
    if (left < 0 || (*c != ':' && !xs_take_word(&c, "downto") && !xs_take_word(&c, "to")))
        return 0;
    c = xs_skip_blanks(c + (*c == ':'));
    int right = xs_take_number(&c);
    *at = c;
    return right < 0 || (left && right) ? 0 : left + right + 1;
}

static bool declare(xs_script *script, const char *name, const char *end, int width) {
    int vector = width > 0 ? xs_script_vector(script, name, (int)(end - name)) : -1;
    if (vector >= 0)
        script->vectors[vector].declared_width = width;
    return vector >= 0 || width <= 0;
}

// VHDL puts the names first, as in "a, b : in std_logic_vector(7 downto 0)".
static bool declare_all(xs_script *script, const char *at, const char *colon, int width) {
    for (; at < colon; at++) {
        const char *end = xs_word_end(at);
        if (end > at && strchr(",:", *xs_skip_blanks(end)) && !declare(script, at, end, width))
            return false;
        at = end;
    }
    return true;
}

bool xs_read_declared_widths(xs_script *script, const char *start, const char *end) {
    const char *colon = NULL;
    bool after_type = false;
    int width = 0; // of the names that follow
    for (const char *at = start; at < end;) {
        const char *word = at;
        xs_variable array;
        bool good = true;
        if (*at == '[') {
            width = read_range(&at);
        } else if (*at == '(' && colon) {
            good = declare_all(script, start, colon, read_range(&at));
            colon = NULL, start = at;
        } else if (xs_variable_at(at, &array)) {
            at = xs_word_end(at);
            if (xs_is_among(word, at, "input output inout wire reg logic"))
                width = 0;
            else
                good = declare(script, word, at, after_type && array.square_brackets ? array.index : width);
            after_type = xs_is_among(word, at, "uint8_t uint16_t uint32_t uint64_t bool");
        } else if (*at == ':') {
            colon = at;
        }
        if (!good)
            return false;
        at += at == word;
    }
    return true;
}
