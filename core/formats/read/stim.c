// Stim circuits of CX and SWAP.
#include "formats/read/readers.h"
#include "formats/read/wires.h"

#include <string.h>

static const char additions[] = "cx cnot zcx";

const char *xs_find_stim(const char *text) {
    for (const char *line = xs_skip_space(text); *line; line = xs_skip_space(xs_line_end(line))) {
        const char *end = xs_word_end(line), *targets = xs_skip_blanks(end);
        // The I is the export of one wire with no gates.
        bool is_idle = *line == 'I' && end == line + 1 && *xs_skip_space(xs_word_end(targets)) == '\0' &&
                       line == xs_skip_space(text);
        if (xs_is_digit(*targets) && targets[strspn(targets, "0123456789 \t")] <= '\n' &&
            (is_idle || xs_is_among(line, end, additions) || xs_is_among(line, end, "swap")))
            return line;
    }
    return NULL;
}

static bool read_targets(xs_wires *wires, const char *line, const char *at, bool in_pairs) {
    bool swap = xs_is_among(line, at, "swap"), reversed = xs_is_among(line, at, "xcz");
    int first = -1;
    for (at = xs_skip_blanks(at); *at && *at != '\n'; at = xs_skip_blanks(at)) {
        int qubit = xs_take_number(&at);
        if (qubit < 0)
            return xs_refuse(wires->source, at, "\"%s\" is not the number of a qubit.",
                             xs_excerpt_at(at).text);
        if (!in_pairs && !xs_wires_name(wires, line, qubit))
            return false;
        if (first >= 0 &&
            !xs_wires_apply(wires, line, swap, reversed ? qubit : first, reversed ? first : qubit))
            return false;
        first = in_pairs && first < 0 ? qubit : -1;
    }
    return first < 0 ||
           xs_refuse(wires->source, line, "the gate takes qubits in pairs, but one is left over.");
}

static bool read_instruction(xs_wires *wires, const char *line) {
    const char *end = xs_word_end(line);
    if (xs_is_among(line, end, "tick qubit_coords shift_coords"))
        return true;
    if (xs_is_among(line, end, additions) || xs_is_among(line, end, "swap xcz i"))
        return read_targets(wires, line, end, end - line > 1);
    return xs_refuse(wires->source, line,
                     "\"%s\" has no place in a circuit of XOR gates. Keep only CX, SWAP, I and TICK.",
                     xs_excerpt_at(line).text);
}

xs_circuit *xs_read_stim(const xs_source *source, const xs_matrix *matrix) {
    xs_wires wires;
    xs_wires_start(&wires, source, matrix);
    const char *line = xs_skip_space(source->text);
    while (*line && read_instruction(&wires, line))
        line = xs_skip_space(xs_line_end(line));
    return xs_wires_finish(&wires, *line == '\0');
}
