// Whether the search depends on the order of a matrix's rows and columns. Each seed has its own shuffle.
#include "bench.h"

#include <stdio.h>
#include <stdlib.h>

static void draw_order(int *order, int count, xs_random *random) {
    for (int i = 0; i < count; i++) {
        int place = xs_random_below(random, i + 1);
        order[i] = order[place];
        order[place] = i;
    }
}

static xs_matrix *shuffled(const xs_matrix *matrix, xs_random random) {
    int rows[XS_MAX_SIZE] = {0}, columns[XS_MAX_SIZE] = {0};
    draw_order(rows, matrix->rows, &random);
    draw_order(columns, matrix->columns, &random);
    xs_matrix *result = must(xs_matrix_new(matrix->rows, matrix->columns));
    for (int i = 0; i < matrix->rows; i++)
        for (int j = 0; j < matrix->columns; j++)
            xs_matrix_set(result, i, j, xs_matrix_get(matrix, rows[i], columns[j]));
    return result;
}

int run_shuffle(const settings *given) {
    int count = given->matrices.count * given->seeds;
    cell *plain = cells_for(given, 2), *mixed = plain + count;
    for (int c = 0; c < count; c++)
        mixed[c].matrix = shuffled(plain[c].matrix, (xs_random){plain[c].options.seed});
    cells_run(plain, 2 * count, given->threads, NULL, NULL);
    fputs("| Matrix | Seed | As given | Shuffled | Difference |", stdout);
    print_rule(5);
    for (int c = 0; c < count; c++) {
        xs_goal goal = given->search.goal;
        printf("| %s | %llu |", given->matrices.items[c / given->seeds].name,
               (unsigned long long)plain[c].options.seed);
        print_figures(plain[c].result);
        print_figures(mixed[c].result);
        printf(" %+d |\n", main_figure(goal, mixed[c].result) - main_figure(goal, plain[c].result));
        xs_matrix_free((xs_matrix *)mixed[c].matrix);
    }
    free(plain);
    return 0;
}
