#include "search/methods.h"

#include "search/sections.h"
#include "support/bits.h"

#include <stdlib.h>

xs_circuit *xs_first_answer(const xs_matrix *matrix, xs_model model) {
    xs_circuit *circuit = xs_section_circuit(matrix, xs_usual_section(matrix->rows));
    if (circuit && model == XS_OUT_OF_PLACE) {
        xs_circuit *signals = xs_circuit_out_of_place(circuit);
        xs_circuit_free(circuit);
        return signals;
    }
    return circuit;
}

void xs_prove_bounds(xs_planner *planner, xs_model model) {
    (void)model;
    const xs_matrix *matrix = planner->problem.matrix;
    for (int i = 0; i < matrix->rows; i++)
        planner->depth_bound = xs_max(planner->depth_bound, xs_ceil_log2(xs_matrix_row_weight(matrix, i)));
}

static xs_activity *nothing_next(xs_planner *planner) {
    (void)planner;
    return NULL;
}

static void free_plain(xs_planner *planner) {
    free(planner);
}

xs_planner *xs_in_place_planner(xs_planner *parent, const xs_problem *problem) {
    xs_planner *planner = malloc(sizeof *planner);
    if (!planner)
        return NULL;
    *planner = (xs_planner){.next = nothing_next, .free = free_plain, .parent = parent, .problem = *problem};
    xs_planner_report(planner, xs_first_answer(problem->matrix, XS_IN_PLACE));
    return planner;
}

xs_planner_maker *xs_method_planner(xs_model model, xs_method method) {
    (void)model;
    (void)method;
    return xs_in_place_planner;
}
