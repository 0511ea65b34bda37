// The root of every search: it replays what the planners report and keeps the front.
#include "search/lanes.h"
#include "search/methods.h"
#include "search/options.h"
#include "support/bits.h"

#include <stdlib.h>

struct xs_search {
    xs_planner root;
    xs_planner *method;
    xs_matrix *matrix;
    xs_model model;
    bool timed;
    xs_front front, starts;
    xs_lanes lanes;
    int64_t revision, nanoseconds;
};

static void adopt(xs_planner *root, xs_planner *child, xs_circuit *circuit) {
    (void)child;
    xs_search *search = (xs_search *)root;
    if (circuit && circuit->model == search->model &&
        xs_front_wants(&search->front, circuit->depth, circuit->gate_count) &&
        xs_circuit_verify(circuit, search->matrix, NULL))
        search->revision += xs_front_offer(&search->front, circuit);
    else
        xs_circuit_free(circuit);
}

static bool take_starts(xs_search *search, const xs_search_options *options, xs_error *error) {
    for (int i = 0; i < options->start_count; i++) {
        const xs_circuit *start = options->starts[i];
        if (start->model == XS_OUT_OF_PLACE && search->model == XS_IN_PLACE)
            return xs_fail(error, XS_INVALID_OPTION,
                           "An in-place search cannot start from an out-of-place circuit; set the model.");
        if (!xs_circuit_verify(start, search->matrix, error))
            return false;
        xs_circuit *copy =
            search->model == XS_IN_PLACE ? xs_circuit_copy(start) : xs_circuit_out_of_place(start);
        if (!copy)
            return xs_fail_no_memory(error);
        adopt(&search->root, NULL, xs_circuit_copy(copy));
        xs_front_offer(&search->starts, copy);
    }
    return true;
}

static int depth_bound(const xs_search *search) {
    return xs_max(search->root.depth_bound, search->method->depth_bound);
}

static int gate_bound(const xs_search *search) {
    return xs_max(search->root.gate_bound, search->method->gate_bound);
}

static bool is_optimal(const xs_search *search) {
    xs_goal goal = search->root.problem.goal;
    const xs_circuit *best = xs_front_best(&search->front, goal);
    return search->method->optimal ||
           (best->gate_count <= gate_bound(search) && best->depth <= depth_bound(search));
}

// Time spent between the tasks counts against a CPU budget too.
static void charge_since(xs_search *search, int64_t began) {
    int64_t nanoseconds = xs_thread_nanoseconds() - began;
    search->nanoseconds += nanoseconds;
    if (search->timed)
        search->lanes.spent += nanoseconds;
}

static bool prepare(xs_search *search, const xs_search_options *options, int64_t began, xs_error *error) {
    xs_problem problem = {.matrix = search->matrix,
                          .goal = options->goal,
                          .isa = options->isa == XS_ISA_BEST ? xs_isa_widest() : options->isa,
                          .seed = options->seed,
                          .budget = xs_budget_ticks(options),
                          .lanes = xs_lane_count(search->matrix, options),
                          .without = options->without,
                          .starts = &search->starts};
    search->root = (xs_planner){.adopt = adopt, .problem = problem};
    if (!take_starts(search, options, error))
        return false;
    adopt(&search->root, NULL, xs_first_answer(search->matrix, search->model));
    xs_prove_bounds(&search->root, search->model);
    search->method = xs_method_planner(search->model, options->method)(&search->root, &problem);
    if (!search->front.count || !search->method ||
        !xs_lanes_open(&search->lanes, problem.lanes, problem.budget, search->timed))
        return xs_fail_no_memory(error);
    charge_since(search, began);
    began = xs_thread_nanoseconds();
    if (!is_optimal(search))
        xs_lanes_start(&search->lanes, search->method);
    charge_since(search, began);
    return true;
}

xs_search *xs_search_new(const xs_matrix *matrix, const xs_search_options *options, xs_error *error) {
    int64_t began = xs_thread_nanoseconds();
    if (!xs_search_check(matrix, options, error))
        return NULL;
    xs_search *search = malloc(sizeof *search);
    if (search)
        *search =
            (xs_search){.matrix = xs_matrix_copy(matrix), .model = options->model, .timed = !options->work};
    if (search && search->matrix ? prepare(search, options, began, error) : xs_fail_no_memory(error))
        return search;
    xs_search_free(search);
    return NULL;
}

xs_task *xs_search_next(xs_search *search) {
    return is_optimal(search) ? NULL : xs_lanes_take(&search->lanes);
}

void xs_search_finish(xs_search *search, xs_task *task) {
    search->nanoseconds += task->nanoseconds;
    xs_lanes_return(&search->lanes, task);
    for (bool more = true; more && !is_optimal(search);) {
        int64_t began = xs_thread_nanoseconds();
        more = xs_lanes_collect(&search->lanes);
        charge_since(search, began);
    }
}

void xs_search_run(xs_search *search) {
    for (xs_task *task = xs_search_next(search); task; task = xs_search_next(search)) {
        xs_task_run(task);
        xs_search_finish(search, task);
    }
}

xs_search_status xs_search_report(const xs_search *search) {
    const xs_lanes *lanes = &search->lanes;
    bool optimal = is_optimal(search), done = lanes->out == 0 && (optimal || xs_lanes_idle(lanes));
    return (xs_search_status){
        .progress = done || lanes->spent >= lanes->budget ? 1 : (double)lanes->spent / (double)lanes->budget,
        .cpu_seconds_used = (double)search->nanoseconds / (double)XS_TICKS_PER_SECOND,
        .work_used = lanes->spent / XS_TICKS_PER_WORK,
        .revision = search->revision,
        .depth_bound = depth_bound(search),
        .gate_bound = gate_bound(search),
        .optimal = optimal,
        .done = done};
}

const xs_front *xs_search_front(const xs_search *search) {
    return &search->front;
}

void xs_search_free(xs_search *search) {
    if (!search)
        return;
    xs_lanes_close(&search->lanes);
    if (search->method)
        search->method->free(search->method);
    xs_front_clear(&search->front);
    xs_front_clear(&search->starts);
    xs_matrix_free(search->matrix);
    free(search);
}
