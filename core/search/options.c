#include "search/options.h"

#include "search/meter.h"
#include "support/bits.h"

// About three years: far inside 64 bits of ticks.
#define MOST_SECONDS INT64_C(100000000)

enum { MEBIBYTE = 1 << 20, LEAST_LANES = 4, MOST_LANES = 512 };

xs_search_options xs_search_defaults(void) {
    return (xs_search_options){.goal = {XS_DEPTH, XS_ANY_DEPTH}, .cpu_seconds = 10, .threads = 1};
}

int64_t xs_budget_ticks(const xs_search_options *options) {
    return options->work ? options->work * XS_TICKS_PER_WORK
                         : (int64_t)(options->cpu_seconds * (double)XS_TICKS_PER_SECOND);
}

// More lanes feed more threads, but shorten the longest walk. Under `work` their number shapes the
// result, so it may follow from the budget only.
int xs_lane_count(const xs_matrix *matrix, const xs_search_options *options) {
    int most = xs_max(matrix->rows, matrix->columns) > 512 ? 16 : MOST_LANES;
    int64_t lanes = options->threads + xs_max(2, options->threads / 2);
    if (options->work)
        for (lanes = 1; lanes < 128 && lanes * lanes * 300 < options->work;)
            lanes++;
    return (int)xs_clamp(lanes, LEAST_LANES, most);
}

size_t xs_search_memory(const xs_matrix *matrix, const xs_search_options *options) {
    size_t entries = (size_t)matrix->rows * matrix->columns, lanes = xs_lane_count(matrix, options);
    return (size_t)4 * MEBIBYTE + 20 * entries + lanes * ((size_t)5 * MEBIBYTE + 4 * entries);
}

static bool check_logic_depth(const xs_matrix *matrix, xs_goal goal, xs_error *error) {
    int heaviest = 0;
    for (int i = 1; i < matrix->rows; i++)
        if (xs_matrix_row_weight(matrix, i) > xs_matrix_row_weight(matrix, heaviest))
            heaviest = i;
    int weight = xs_matrix_row_weight(matrix, heaviest), least = xs_ceil_log2(weight);
    return xs_goal_admits(goal, least) ||
           xs_fail(
               error, XS_INVALID_OPTION,
               "max_depth is %d, but row %d sums %d inputs, which takes a depth of %d. Ask for at least %d.",
               goal.max_depth, heaviest, weight, least, least);
}

bool xs_search_check(const xs_matrix *matrix, const xs_search_options *options, xs_error *error) {
    if (options->work < 0 || options->work > MOST_SECONDS * 1000)
        return xs_fail(error, XS_INVALID_OPTION, "work must be from 1 to %lld.",
                       (long long)MOST_SECONDS * 1000);
    if (!options->work && !(options->cpu_seconds >= 0 && options->cpu_seconds <= (double)MOST_SECONDS))
        return xs_fail(error, XS_INVALID_OPTION, "cpu_seconds must be from 0 to %lld.",
                       (long long)MOST_SECONDS);
    if (options->goal.max_depth < XS_ANY_DEPTH)
        return xs_fail(error, XS_INVALID_OPTION, "max_depth must not be negative.");
    if (!xs_isa_supported(options->isa))
        return xs_fail(error, XS_INVALID_OPTION, "This CPU cannot run the %s kernel; its widest is %s.",
                       xs_isa_name(options->isa), xs_isa_name(XS_ISA_BEST));
    if (options->model == XS_OUT_OF_PLACE)
        return check_logic_depth(matrix, options->goal, error);
    if (matrix->rows == matrix->columns && xs_matrix_rank(matrix) == matrix->rows)
        return true;
    // Only now is the slower inverse needed, for its account of what is wrong.
    xs_matrix *inverse = xs_matrix_inverse(matrix, error);
    bool invertible = inverse != NULL;
    xs_matrix_free(inverse);
    return invertible;
}
