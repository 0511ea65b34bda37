// xorsmith presets.
#include "cli/commands.h"
#include "cli/report.h"
#include "support/bits.h"

#include <string.h>

static void list_presets(void) {
    int width = 0;
    for (int i = 0; xs_preset_at(i); i++)
        width = xs_max(width, (int)strlen(xs_preset_at(i)->name));
    for (int i = 0; xs_preset_at(i); i++) {
        const xs_preset *preset = xs_preset_at(i);
        printf("%-*s  %3dx%-3d  %s\n", width, preset->name, preset->size, preset->size, preset->summary);
    }
}

// These are the bytes that the matrix hash is taken of.
static void print_rows(const xs_matrix *matrix) {
    for (int i = 0; i < matrix->rows; i++) {
        for (int j = 0; j < matrix->columns; j++)
            putchar(xs_matrix_get(matrix, i, j) ? '1' : '0');
        putchar('\n');
    }
}

int run_presets(const arguments *args) {
    if (args->operand_count == 0) {
        list_presets();
        return STATUS_OK;
    }
    xs_error error;
    const xs_preset *preset = xs_preset_named(args->operands[0], &error);
    if (!preset)
        return report_failure(NULL, &error);
    xs_matrix *matrix = xs_preset_matrix(preset);
    if (!matrix) {
        xs_fail_no_memory(&error);
        return report_failure(NULL, &error);
    }
    if (preset->note)
        report("%s", preset->note);
    print_rows(matrix);
    xs_matrix_free(matrix);
    return STATUS_OK;
}
