#include "support/planning.h"

#include "search/lanes.h"

#include <criterion/criterion.h>

typedef struct {
    xs_planner planner;
    planned result;
} recorder;

static void adopt(xs_planner *planner, xs_planner *child, xs_circuit *circuit) {
    (void)child;
    xs_error error;
    cr_assert(xs_circuit_verify(circuit, planner->problem.matrix, &error), "%s", error.detail);
    xs_front_offer(&((recorder *)planner)->result.front, circuit);
}

xs_problem planning_problem(const xs_matrix *matrix, xs_objective objective, int64_t work) {
    return (xs_problem){.matrix = matrix,
                        .goal = {objective, XS_ANY_DEPTH},
                        .isa = xs_isa_widest(),
                        .budget = work * XS_TICKS_PER_WORK,
                        .lanes = 4};
}

planned planning_run(xs_planner_maker *maker, const xs_problem *problem) {
    recorder root = {.planner = {.adopt = adopt, .problem = *problem}};
    xs_planner *planner = maker(&root.planner, problem);
    xs_lanes lanes;
    cr_assert(planner && xs_lanes_open(&lanes, problem->lanes, problem->budget, false));
    xs_lanes_start(&lanes, planner);
    for (xs_task *task = xs_lanes_take(&lanes); task; task = xs_lanes_take(&lanes)) {
        xs_task_run(task);
        if (task->ticks - task->slice > root.result.longest_overrun)
            root.result.longest_overrun = task->ticks - task->slice;
        xs_lanes_return(&lanes, task);
        while (xs_lanes_collect(&lanes))
            continue;
    }
    root.result.spent = lanes.spent;
    root.result.depth_bound = planner->depth_bound;
    root.result.gate_bound = planner->gate_bound;
    root.result.optimal = planner->optimal;
    xs_lanes_close(&lanes);
    planner->free(planner);
    return root.result;
}

xs_circuit *planning_solve(xs_planner_maker *maker, const xs_problem *problem) {
    planned result = planning_run(maker, problem);
    cr_assert_gt(result.front.count, 0, "no circuit for %d wires", problem->matrix->rows);
    xs_circuit *best = xs_circuit_copy(xs_front_best(&result.front, problem->goal));
    xs_front_clear(&result.front);
    return best;
}
