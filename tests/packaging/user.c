// What a user of the installed library would write: it prints a circuit for AES MixColumns as JSON.
#include <stdio.h>
#include <stdlib.h>
#include <xorsmith.h>

int main(void) {
    xs_error error;
    xs_search_options options = xs_search_defaults();
    options.work = 10;
    xs_matrix *matrix = xs_preset_matrix(xs_preset_named("aes-mixcolumns", NULL));
    xs_search *search = xs_search_new(matrix, &options, &error);
    xs_matrix_free(matrix);
    if (!search) {
        fprintf(stderr, "%s\n", error.detail);
        return 1;
    }
    xs_search_run(search);

    size_t length;
    const xs_circuit *best = xs_front_best(xs_search_front(search), options.goal);
    char *text = xs_export(best, xs_format_named("json", NULL), NULL, &length, &error);
    int status = text && fwrite(text, 1, length, stdout) == length ? 0 : 1;
    free(text);
    xs_search_free(search);
    return status;
}
