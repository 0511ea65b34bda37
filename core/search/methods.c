#include "search/methods.h"

#include "search/blocks/blocks.h"
#include "search/bounds.h"
#include "search/elimination/elimination.h"
#include "search/paper/paper.h"
#include "search/sections.h"
#include "support/bits.h"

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
    const xs_matrix *matrix = planner->problem.matrix;
    if (model == XS_IN_PLACE) {
        xs_bounds bounds = xs_in_place_bounds(matrix);
        planner->depth_bound = bounds.depth;
        planner->gate_bound = bounds.gates;
        return;
    }
    for (int i = 0; i < matrix->rows; i++)
        planner->depth_bound = xs_max(planner->depth_bound, xs_ceil_log2(xs_matrix_row_weight(matrix, i)));
}

static xs_planner *by_size(xs_planner *parent, const xs_problem *problem) {
    return (problem->matrix->rows > 64 ? xs_elimination_planner : xs_paper_planner)(parent, problem);
}

xs_planner *xs_in_place_planner(xs_planner *parent, const xs_problem *problem) {
    xs_planner *planner = xs_blocks_planner(parent, problem, by_size);
    if (planner)
        xs_planner_report(planner, xs_first_answer(problem->matrix, XS_IN_PLACE));
    return planner;
}

xs_planner_maker *xs_method_planner(xs_model model, xs_method method) {
    (void)model;
    if (method == XS_PAPER)
        return xs_paper_planner;
    return method == XS_GREEDY ? xs_greedy_planner : xs_in_place_planner;
}
