// Parses XOR statements, and skips the titles and declarations around them.
#include "formats/read/readers.h"
#include "formats/read/script.h"

#include <string.h>

static const char control_words[] = "if else elsif for while case when generate";
static const char declaration_words[] =
    "wire reg logic signal variable input output inout const static int unsigned "
    "bool uint8_t uint16_t uint32_t uint64_t void module end endmodule return";

typedef struct {
    xs_variable target;
    const char *value; // past the operator
    bool compound, nonblocking;
} head;

static const char *piece_end(const char *at) {
    while (*at && *at != '\n' && *at != ';')
        at++;
    return at;
}

static const char *skip_operator(const char *at, head *h) {
    h->compound = (*at == '^' || *at == '+') && at[1] == '=';
    h->nonblocking = *at == '<' && at[1] == '=';
    if (h->compound || h->nonblocking || (*at == ':' && at[1] == '='))
        return at + 2;
    return *at == '=' && at[1] != '=' && at[1] != '>' ? at + 1 : NULL;
}

// Finds "y0 =", after any words such as assign or a type, and any line number.
static bool read_head(const char *at, const char *end, head *h) {
    while (at < end) {
        if (!xs_variable_at(at, &h->target)) {
            if (strchr("=^+[],", *at))
                return false;
            at++;
            continue;
        }
        h->value = skip_operator(xs_skip_blanks(h->target.end), h);
        if (h->value)
            return true;
        if (h->target.square_brackets || xs_is_among(at, h->target.end, control_words))
            return false;
        at = h->target.end;
    }
    return false;
}

static const char *skip_xor(const char *at) {
    if (*at == '^' || *at == '+')
        return at + 1;
    return (*at == 'x' || *at == 'X') && xs_take_word(&at, "xor") ? at : NULL;
}

static const char *skip_zero(const char *at) {
    static const char *const zeros[] = {"1'b0", "1'h0", "1'd0", "'0'", "'0", "0ULL", "0UL", "0U", "0"};
    for (size_t i = 0; i < sizeof zeros / sizeof *zeros; i++)
        if (xs_take_word(&at, zeros[i]))
            return at;
    return NULL;
}

static const char *find_statement(const char *text, bool needs_sum) {
    for (const char *at = text, *end; *at; at = end + (*end != '\0')) {
        end = piece_end(at);
        head h;
        if (!memchr(at, '=', (size_t)(end - at)) || !read_head(at, end, &h))
            continue;
        const char *value = h.value + strspn(h.value, " \t(~");
        xs_variable first;
        bool indexed = h.target.index != XS_NO_INDEX;
        if (!xs_variable_at(value, &first)) {
            if (!needs_sum && indexed && value < end)
                return at;
            continue;
        }
        const char *second = skip_xor(first.end + strspn(first.end, " \t\n)"));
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

static const char *refuse_term(const xs_script *script, const char *at) {
    const char *cause =
        "is not a variable such as x3 or x[3], nor a ^ between two. Give one XOR equation a line.";
    if (*at == '~' || *at == '!' || *at == '1' || strncmp(at, "'1'", 3) == 0 ||
        xs_is_among(at, xs_word_end(at), "not xnor"))
        cause = "adds the constant 1, which no matrix does. Leave constants out, and add them afterwards.";
    else if (*at == '&' || *at == '*' || *at == '|' || xs_is_among(at, xs_word_end(at), "and or nand nor"))
        cause = "is not an XOR, so the equations are not linear.";
    else if (*at == '\0' || *at == ';')
        return xs_refuse(script->source, at, "the equation ends too early. Was the text cut short?"), NULL;
    xs_refuse(script->source, at, "\"%s\" %s", xs_excerpt_at(at).text, cause);
    return NULL;
}

// The functions that return a place return NULL on failure.
static const char *read_term(xs_script *script, const char *at) {
    xs_variable variable;
    if (!xs_variable_at(at, &variable)) {
        const char *end = skip_zero(at);
        return !end ? refuse_term(script, at) : xs_script_add_term(script, XS_TERM_ZERO) ? end : NULL;
    }
    // A sum that was cut short must not take the next line's target for a term.
    head next;
    if ((variable.index == XS_NO_INDEX && xs_is_among(at, variable.end, "not assign")) ||
        skip_operator(xs_skip_blanks(variable.end), &next))
        return refuse_term(script, at);
    int symbol = xs_script_symbol(script, &variable);
    return symbol >= 0 && xs_script_add_term(script, symbol) ? variable.end : NULL;
}

// A sum goes on over a line break if an operator stands on either side of it, or a bracket is open.
static const char *read_sum(xs_script *script, const char *at) {
    for (int depth = 0;;) {
        for (at = xs_skip_space(at); *at == '(' || (*at == '\\' && at[1] == '\n'); at = xs_skip_space(at + 1))
            if (*at == '(' && (++depth > XS_MAX_BRACKETS ? !refuse_term(script, at)
                                                         : !xs_script_add_term(script, XS_TERM_OPEN)))
                return NULL;
        at = read_term(script, at);
        for (; at && depth > 0 && *xs_skip_space(at) == ')'; depth--)
            at = xs_script_add_term(script, XS_TERM_CLOSE) ? xs_skip_space(at) + 1 : NULL;
        if (!at)
            return NULL;
        const char *next = xs_skip_space(at),
                   *term = skip_xor(*next == '\\' ? xs_skip_space(next + 1) : next);
        if (!term || (depth == 0 &&
                      xs_is_among(xs_skip_blanks(term), xs_word_end(xs_skip_blanks(term)), "count gates")))
            return depth == 0 ? at : refuse_term(script, next);
        at = term;
    }
}

static bool add_statement(xs_script *script, const char *at, const head *h) {
    int target = xs_script_symbol(script, &h->target);
    xs_statement statement = {(int32_t)(at - script->source->text), target, script->term_count,
                              h->nonblocking, h->target.square_brackets};
    return target >= 0 && xs_script_add_statement(script, statement) &&
           (!h->compound || xs_script_add_term(script, target));
}

// After the sum: "mod 2", or the name of the output that it is, as in "x[3] = x[3] ^ x[7]  y[15]".
static const char *read_ending(xs_script *script, const char *at) {
    at = xs_skip_blanks(at);
    head label = {0};
    if (xs_variable_at(at, &label.target) && label.target.index != XS_NO_INDEX &&
        xs_is_among(at, at + label.target.name_length, "y")) {
        int labelled = script->statements[script->statement_count - 1].target;
        if (!add_statement(script, at, &label) || !xs_script_add_term(script, labelled))
            return NULL;
        at = label.target.end;
    } else if (!xs_take_word(&at, "mod 2") && !xs_take_word(&at, "(mod 2)")) {
        xs_take_word(&at, "& 1");
    }
    at = xs_skip_blanks(at);
    if (*at == ',' || (*at == '.' && xs_skip_blanks(at + 1) == piece_end(at)))
        return at + 1;
    return *at == '\0' || *at == '\n' || *at == ';' ? at : refuse_term(script, at);
}

static bool names_indexed_variable(const char *at, const char *end) {
    for (xs_variable variable; at < end; at = xs_is_letter(*at) ? variable.end : at + 1)
        if (xs_variable_at(at, &variable) && variable.index != XS_NO_INDEX && *variable.end != ':')
            return true;
    return false;
}

// Such as "Depth = 8", or "y = M x" above the equations.
static bool is_remark(const xs_script *script, const head *h, const char *end) {
    const char *value = xs_skip_blanks(h->value), *word_end = xs_word_end(value);
    if (h->target.index != XS_NO_INDEX || names_indexed_variable(value, end) || *value == '\n')
        return false;
    if (xs_is_digit(*value))
        return xs_skip_blanks(word_end) == end &&
               (script->statement_count == 0 || *value > '1' || word_end > value + 1);
    bool is_sum = value[strcspn(value, "^+;\n")] == '^' || value[strcspn(value, "^+;\n")] == '+';
    return script->statement_count == 0 && !is_sum && xs_skip_blanks(word_end) != end &&
           !skip_xor(xs_skip_blanks(word_end));
}

// Text that assigns nothing is skipped, unless skipping it could change what the statements mean.
static bool skip_other(xs_script *script, const char *at, const char *end) {
    const char *word = at + strspn(at, " \t{}"), *word_end = xs_word_end(word);
    if (*word >= 'a' && xs_is_among(word, word_end, control_words))
        return xs_refuse(script->source, at,
                         "\"%s\" is control flow, which is not run. Give the equations alone.",
                         xs_excerpt_at(word).text);
    const char *equals = memchr(at, '=', (size_t)(end - at));
    bool declares = xs_is_among(word, word_end, declaration_words) && !equals;
    bool matters = equals ? script->statement_count > 0 || names_indexed_variable(equals, end) ||
                                memchr(at, '^', (size_t)(end - at))
                          : script->statement_count > 0 && names_indexed_variable(at, end);
    if (matters && !declares)
        return xs_refuse(
            script->source, at,
            "\"%s\" is not an XOR of single bits, such as y[0] = x[1] ^ x[2]. Mend it, or start it with "
            "# if it is a remark.",
            xs_excerpt_at(at).text);
    return xs_read_declared_widths(script, at, end);
}

bool xs_script_read(xs_script *script, const xs_source *source) {
    xs_script_start(script, source);
    bool after_comma = false;
    for (const char *at = xs_skip_space(source->text); *at; at = xs_skip_space(at + (*at == ';'))) {
        const char *end = at + strcspn(at, "=;\n");
        head h;
        if (!read_head(at, end, &h)) {
            end = piece_end(at);
            at = skip_other(script, at, end) ? end : NULL;
        } else if (h.target.index == XS_NO_INDEX && !after_comma && is_remark(script, &h, piece_end(at))) {
            at = piece_end(at);
        } else {
            at = add_statement(script, at, &h) ? read_sum(script, h.value) : NULL;
            at = at ? read_ending(script, at) : NULL;
        }
        if (!at)
            return false;
        after_comma = at > source->text && at[-1] == ',';
    }
    return script->statement_count > 0 || xs_refuse(source, source->text, "there are no XOR statements.");
}
