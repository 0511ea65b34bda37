// One search with counted work, on one thread and on several. Exits with 1 if the results differ.
#include "bench.h"

#include "cli/runner.h"
#include "support/bits.h"

#include <stdio.h>
#include <time.h>

static double wall_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static figures timed_search(const xs_matrix *matrix, const xs_search_options *options, int threads,
                            double *seconds) {
    xs_error error;
    double began = wall_clock();
    xs_search *search = open_search(matrix, options);
    runner *run = runner_start(search, threads, &error);
    if (!run)
        die("%s", error.detail);
    runner_join(run);
    *seconds = wall_clock() - began;
    return close_search(search, matrix, options->goal);
}

int run_workers(const settings *given) {
    xs_search_options options = given->search;
    options.work = options.work ? options.work : (int64_t)(1000 * options.cpu_seconds);
    int threads = xs_max(2, given->threads);
    bool same = true;
    printf("| Matrix | Seconds on 1 | Seconds on %d | Speed-up | Result on 1 | Result on %d |", threads,
           threads);
    print_rule(6);
    for (int m = 0; m < given->matrices.count; m++) {
        const subject *one = &given->matrices.items[m];
        double alone, together;
        figures first = timed_search(one->matrix, &options, 1, &alone);
        figures second = timed_search(one->matrix, &options, threads, &together);
        printf("| %s | %.2f | %.2f | %.2f |", one->name, alone, together, alone / together);
        print_figures(first);
        print_figures(second);
        putchar('\n');
        same &= first.depth == second.depth && first.gates == second.gates;
    }
    return same ? 0 : 1;
}
