#include "search/methods.h"

#include "search/blocks/blocks.h"
#include "search/bounds.h"
#include "search/paper/paper.h"
#include "search/portfolio/portfolio.h"
#include "search/sections.h"
#include "search/signals/signals.h"

xs_circuit *xs_first_answer(const xs_matrix *matrix, xs_model model) {
    if (model == XS_OUT_OF_PLACE)
        return xs_signals_first(matrix);
    return xs_section_circuit(matrix, xs_usual_section(matrix->rows));
}

void xs_prove_bounds(xs_planner *planner, xs_model model) {
    const xs_matrix *matrix = planner->problem.matrix;
    xs_bounds bounds = model == XS_IN_PLACE ? xs_in_place_bounds(matrix) : xs_signals_bounds(matrix);
    planner->depth_bound = bounds.depth;
    planner->gate_bound = bounds.gates;
}

xs_planner *xs_in_place_planner(xs_planner *parent, const xs_problem *problem) {
    xs_planner *planner = xs_blocks_planner(parent, problem, xs_portfolio_planner);
    if (planner)
        xs_planner_report(planner, xs_first_answer(problem->matrix, XS_IN_PLACE));
    return planner;
}

static xs_planner *paper_out_of_place(xs_planner *parent, const xs_problem *problem) {
    return xs_signals_through(parent, problem, xs_paper_planner);
}

static xs_planner *greedy_out_of_place(xs_planner *parent, const xs_problem *problem) {
    return xs_signals_through(parent, problem, xs_greedy_planner);
}

xs_planner_maker *xs_method_planner(xs_model model, xs_method method) {
    if (model == XS_OUT_OF_PLACE)
        return method == XS_PAPER    ? paper_out_of_place
               : method == XS_GREEDY ? greedy_out_of_place
                                     : xs_signals_planner;
    if (method == XS_PAPER)
        return xs_paper_planner;
    return method == XS_GREEDY ? xs_greedy_planner : xs_in_place_planner;
}
