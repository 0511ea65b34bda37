// OpenQASM 2 and 3 with cx and swap. Registers follow one another in the order of their declarations.
#include "formats/read/readers.h"
#include "formats/read/wires.h"
#include "support/bits.h"

#include <string.h>

enum { MAX_REGISTERS = 128 };

typedef struct {
    const char *name;
    size_t name_length;
    int first, count;
} qubits;

typedef struct {
    xs_wires wires;
    qubits registers[MAX_REGISTERS];
    int register_count, declared;
    const char *statement;
} parser;

const char *xs_find_qasm(const char *text) {
    for (const char *line = xs_skip_space(text); *line; line = xs_skip_space(xs_line_end(line))) {
        const char *end = xs_word_end(line), *rest = xs_skip_blanks(end);
        bool indexed = *xs_skip_blanks(xs_word_end(rest)) == '[';
        if ((xs_is_among(line, end, "openqasm") && xs_is_digit(*rest)) ||
            (indexed && xs_is_among(line, end, "qreg qubit cx") &&
             memchr(line, ';', (size_t)(xs_line_end(line) - line))))
            return line;
    }
    return NULL;
}

static bool refuse(const parser *p, const char *cause) {
    return xs_refuse(p->wires.source, p->statement, "\"%s\" %s", xs_excerpt_at(p->statement).text, cause);
}

static bool take(const char **at, char symbol) {
    *at = xs_skip_space(*at);
    if (**at != symbol)
        return false;
    *at = xs_skip_space(*at + 1);
    return true;
}

// Reads "[3]" if it stands there. False if it is malformed.
static bool read_index(const char **at, int *index) {
    if (!take(at, '['))
        return true;
    *index = xs_take_number(at);
    return *index >= 0 && take(at, ']');
}

static bool read_name(const char **at, qubits *named) {
    named->name = xs_skip_space(*at);
    *at = xs_word_end(named->name);
    named->name_length = (size_t)(*at - named->name);
    return xs_is_letter(*named->name);
}

static const qubits *find_register(const parser *p, const qubits *named) {
    for (int i = 0; i < p->register_count; i++)
        if (p->registers[i].name_length == named->name_length &&
            memcmp(p->registers[i].name, named->name, named->name_length) == 0)
            return &p->registers[i];
    return NULL;
}

// "qreg q[4]" or "qubit[4] q".
static bool read_declaration(parser *p, const char *at) {
    qubits declared = {.first = p->declared, .count = 1};
    if (!read_index(&at, &declared.count) || !read_name(&at, &declared) ||
        !read_index(&at, &declared.count) || declared.count < 1 || !take(&at, ';'))
        return refuse(p, "is not a declaration such as qreg q[4]; or qubit[4] q;");
    if (find_register(p, &declared))
        return refuse(p, "declares a register a second time.");
    if (p->register_count == MAX_REGISTERS)
        return refuse(p, "is one register too many. Put the qubits in one register.");
    p->registers[p->register_count++] = declared;
    p->declared += declared.count;
    return xs_wires_name(&p->wires, p->statement, p->declared - 1);
}

// One qubit, or a whole register.
static bool read_operand(const parser *p, const char **at, qubits *operand) {
    int index = -1;
    if (!read_name(at, operand) || !read_index(at, &index))
        return refuse(p, "needs two qubits, as in cx q[0], q[1];");
    const qubits *known = find_register(p, operand);
    if (!known)
        return refuse(p, "uses a register that is not declared. Start with a line such as qreg q[32];");
    if (index >= known->count)
        return refuse(p, "names a qubit past the end of its register.");
    operand->first = known->first + xs_max(index, 0);
    operand->count = index < 0 ? known->count : 1;
    return true;
}

static bool read_gate(parser *p, const char *at, bool swap) {
    qubits a = {.count = 1}, b = {.count = 1};
    if (!read_operand(p, &at, &a))
        return false;
    if (!take(&at, ','))
        return refuse(p, "needs a comma between its two qubits.");
    if (!read_operand(p, &at, &b))
        return false;
    if (!take(&at, ';'))
        return refuse(p, "needs a ';' after its two qubits.");
    if (a.count != b.count && a.count != 1 && b.count != 1)
        return refuse(p, "pairs registers of different sizes.");
    for (int k = 0; k < xs_max(a.count, b.count); k++)
        if (!xs_wires_apply(&p->wires, p->statement, swap, a.first + k % a.count, b.first + k % b.count))
            return false;
    return true;
}

// Names with commas between them. A statement that is skipped must not take the next one with it.
static bool is_one_list(const char *at, const char *end) {
    for (bool has_name = false; at < end; at++) {
        if (*at == '"')
            at = memchr(at + 1, '"', (size_t)(end - at - 1));
        else if (*at == '[')
            at = memchr(at, ']', (size_t)(end - at));
        else if (xs_is_letter(*at) && has_name)
            return false;
        if (!at)
            return false;
        has_name = *at != ',' && (has_name || *at == '"' || xs_is_digit(*at) || xs_is_letter(*at));
        if (xs_is_letter(*at))
            at = xs_word_end(at) - 1;
    }
    return true;
}

static bool read_statement(parser *p, const char *semicolon) {
    const char *word = p->statement, *end = xs_word_end(word);
    if (xs_is_among(word, end, "cx cnot swap"))
        return read_gate(p, end, xs_is_among(word, end, "swap"));
    if (xs_is_among(word, end, "qreg qubit"))
        return read_declaration(p, end);
    if (word == semicolon)
        return true;
    // "bit c = measure q;" measures.
    if (!xs_is_among(word, end, "openqasm include barrier creg bit") ||
        (semicolon && memchr(word, '=', (size_t)(semicolon - word))))
        return refuse(p, "has no place in a circuit of XOR gates. Keep only cx and swap.");
    return (semicolon && is_one_list(end, semicolon)) || refuse(p, "needs a ';' at its end.");
}

xs_circuit *xs_read_qasm(const xs_source *source, const xs_matrix *matrix) {
    parser p = {.statement = xs_skip_space(source->text)};
    xs_wires_start(&p.wires, source, matrix);
    for (const char *semicolon; *p.statement; p.statement = xs_skip_space(semicolon + 1)) {
        semicolon = strchr(p.statement, ';');
        if (!read_statement(&p, semicolon) || !semicolon)
            break;
    }
    return xs_wires_finish(&p.wires, *p.statement == '\0');
}
