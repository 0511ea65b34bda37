// What the library's callers can pass and the daemon never does. tests/exports runs the exports themselves.
#include "xorsmith/export.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

static xs_circuit *one_gate(void) {
    return xs_circuit_new(XS_IN_PLACE, 2, &(xs_gate){0, 1}, 1, (int32_t[]){1, 0}, 2, NULL);
}

Test(export, needs_no_options) {
    xs_circuit *circuit = one_gate();
    for (int i = 0; xs_format_at(i); i++) {
        size_t length = 0;
        char *text = xs_export(circuit, xs_format_at(i), NULL, &length, NULL);
        cr_assert_not_null(text);
        cr_assert_eq(strlen(text), length);
        cr_assert_eq(text[length - 1], '\n');
        free(text);
    }
    xs_circuit_free(circuit);
}

Test(export, replaces_bytes_that_are_not_utf8) {
    // A stray byte, an overlong newline, a surrogate, and a letter cut short by the end.
    xs_export_options options = {.name = "\xff \xc0\x8a \xed\xa0\x80 \xe2\x82"};
    xs_circuit *circuit = one_gate();
    char *text = xs_export(circuit, xs_format_named("text", NULL), &options, NULL, NULL);
    cr_assert_not_null(strstr(text, "name: \"\ufffd \ufffd\ufffd \ufffd\ufffd\ufffd \ufffd\ufffd\"\n"));
    free(text);
    xs_circuit_free(circuit);
}

Test(export, shortens_a_file_name_before_its_extension) {
    char name[10];
    xs_export_file_name(xs_format_named("qasm2", NULL), "../MixColumns", name, sizeof name);
    cr_assert_str_eq(name, "MixC.qasm");
    xs_export_file_name(xs_format_named("c", NULL), NULL, name, sizeof name);
    cr_assert_str_eq(name, "circuit.c");
}
