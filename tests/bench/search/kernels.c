// The rate of each kernel on each instruction set, on one thread.
#include "bench.h"

#include "search/paper/descent.h"
#include "support/bits.h"

#include <stdio.h>

// Runs until the meter, which follows the clock, has no room. Returns how many units it did.
typedef int64_t kernel_loop(const xs_matrix *matrix, xs_isa isa, xs_meter *meter);

static int64_t greedy_scans(const xs_matrix *matrix, xs_isa isa, xs_meter *meter) {
    xs_origin *origin = must(xs_origin_new(matrix));
    xs_descent *descent = must(xs_descent_new(origin, isa, (xs_random){1}));
    xs_board_copy(&descent->board, &origin->board);
    xs_descent_begin(descent, XS_BY_LAYERS, XS_PRICE_LOG, meter);
    int64_t moves = 0;
    for (int side = 0; xs_meter_has_room(meter); side = !side, moves += matrix->rows * (matrix->rows - 1)) {
        xs_choice choice = xs_choice_start(-1, &descent->random);
        xs_scan scan = {side, 0, matrix->rows, descent->open[side]};
        xs_meter_charge(meter, xs_greedy_scan(isa, &descent->board, scan, &choice));
    }
    xs_descent_free(descent);
    xs_origin_free(origin);
    return moves;
}

static const struct {
    const char *name, *unit, *preset;
    kernel_loop *loop;
} kernels[] = {
    {"Greedy", "moves", "whirlwind-m0", greedy_scans},
    {"Greedy", "moves", "khazad", greedy_scans},
};

enum { ROUNDS = 5, ISAS = XS_ISA_AVX512 + 1 };

// The instruction sets take turns and each keeps its best round, so that a busy moment harms none.
static void measure(kernel_loop *loop, const xs_matrix *matrix, double seconds, double rates[ISAS]) {
    for (int round = 0; round < ROUNDS; round++)
        for (xs_isa isa = XS_ISA_PORTABLE; isa <= XS_ISA_AVX512 && xs_isa_supported(isa); isa++) {
            int64_t began = xs_thread_nanoseconds();
            xs_meter meter = xs_meter_timed(0, (int64_t)(seconds / ROUNDS * XS_TICKS_PER_SECOND));
            double units = (double)loop(matrix, isa, &meter);
            double rate = units * XS_TICKS_PER_SECOND / (double)(xs_thread_nanoseconds() - began);
            rates[isa] = rate > rates[isa] ? rate : rates[isa];
        }
}

int run_kernels(const settings *given) {
    fputs("| Kernel | Wires | Millions a second of | portable | avx2 | avx512 | Widest over portable | avx2 "
          "over avx512 |",
          stdout);
    print_rule(8);
    for (int k = 0; k < XS_COUNT(kernels); k++) {
        xs_matrix *matrix = must(xs_preset_matrix(xs_preset_named(kernels[k].preset, NULL)));
        double rates[ISAS] = {0};
        measure(kernels[k].loop, matrix, given->search.cpu_seconds, rates);
        printf("| %s | %d | %s |", kernels[k].name, matrix->rows, kernels[k].unit);
        for (xs_isa isa = XS_ISA_PORTABLE; isa <= XS_ISA_AVX512; isa++)
            printf(rates[isa] > 0 ? " %.4g |" : " - |", rates[isa] / 1e6);
        printf(" %.1f |", rates[xs_isa_widest()] / rates[XS_ISA_PORTABLE]);
        if (rates[XS_ISA_AVX512] > 0)
            printf(" %.2f |\n", rates[XS_ISA_AVX2] / rates[XS_ISA_AVX512]);
        else
            puts(" - |");
        xs_matrix_free(matrix);
    }
    return 0;
}
