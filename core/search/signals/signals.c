// Shares the budget out: fresh runs explore, the in-place search lends its circuits where they compete,
// the best lines are annealed again, and the winner is flattened.
#include "search/signals/signals.h"

#include "search/methods.h"
#include "search/signals/builder.h"
#include "search/signals/pool.h"
#include "support/bits.h"
#include "support/fixed.h"

#include <stdlib.h>

// Points in the budget and shares of it, in thousandths.
enum {
    SHORT_RUNS_UNTIL = 80,
    SCOUT_SHARE = 100,
    VERDICT_AT = 300,
    LENDER_SHARE = 420,
    EXPLORE_UNTIL = 600,
    FLATTEN_FROM = 970,
    SHORT_RUN = 5,
    LONG_RUN = 40,
    RESUMED_RUN = 20,
};

enum { LARGEST_IN_PLACE = 1024, MOST_WEIGHT_AT_ONCE = 1 << 21, WALKS_FROM_A_LOAN = 4 };

typedef struct {
    xs_planner base;
    xs_random random;
    xs_menu menu;
    xs_folding plain;
    xs_pool pool;
    int64_t shortest_run;
    int most_running, running;
    int lines, draws, given_used;
    xs_planner *scout, *lender; // in-place searches: a short one, and a long one if that did well
    bool scouted, judged;
    xs_circuit *loan; // their best circuit
    int loan_walks;   // still to be made from it
} signals_planner;

typedef struct {
    xs_activity base;
    xs_run *run;
    int line;
    xs_recipe recipe;
} run_activity;

static int64_t share(const signals_planner *planner, int thousandths) {
    return planner->base.problem.budget / 1000 * thousandths;
}

static bool has_passed(const signals_planner *planner, int thousandths) {
    return planner->base.spent >= share(planner, thousandths);
}

static void advance_run(xs_activity *activity, xs_meter *meter) {
    activity->finished = xs_run_advance(((run_activity *)activity)->run, meter);
}

static void collect_run(xs_activity *activity) {
    run_activity *own = (run_activity *)activity;
    signals_planner *planner = (signals_planner *)activity->planner;
    xs_planner_report(&planner->base, xs_run_take_news(own->run));
    if (!activity->finished)
        return;
    planner->running--;
    xs_circuit *result = xs_run_take_result(own->run);
    if (!result)
        return;
    xs_planner_report(&planner->base, xs_circuit_copy(result));
    xs_pool_offer(&planner->pool,
                  (xs_member){own->line, own->recipe, result, xs_run_take_symmetric(own->run)});
}

static void free_run(xs_activity *activity) {
    xs_run_free(((run_activity *)activity)->run);
    free(activity);
}

static xs_activity *launch(signals_planner *planner, xs_run_order order, int line, xs_recipe recipe) {
    run_activity *activity = malloc(sizeof *activity);
    xs_run *run = activity ? xs_run_new(&order) : NULL;
    if (!run) {
        free(activity);
        return NULL;
    }
    *activity =
        (run_activity){{advance_run, collect_run, free_run, .planner = &planner->base}, run, line, recipe};
    planner->running++;
    return &activity->base;
}

static int64_t unspent(const xs_planner *child) {
    return child ? xs_clamp(child->problem.budget - child->spent, 0, INT64_MAX) : 0;
}

// An annealing that is cut short is worth little, so each is made to end by the given point.
static int64_t run_length(const signals_planner *planner, int thousandths, int end) {
    int64_t budget = planner->base.problem.budget;
    int64_t wanted = xs_clamp(share(planner, thousandths), 0, budget / planner->most_running / 4);
    wanted = xs_clamp(wanted, planner->shortest_run, INT64_MAX);
    int64_t left = share(planner, end) - planner->base.spent;
    left = xs_clamp(left - unspent(planner->scout) - unspent(planner->lender), left / 4, left);
    int64_t room = left / planner->most_running * 15 / 16;
    return xs_clamp(room < wanted * 3 / 2 ? room : wanted, 100000, INT64_MAX);
}

// A quarter of the recipes are always new; the others vary those that have done well.
static xs_recipe choose_recipe(signals_planner *planner) {
    if (!has_passed(planner, SHORT_RUNS_UNTIL) || !planner->pool.count ||
        !xs_random_below(&planner->random, 4))
        return xs_recipe_draw(&planner->menu, planner->draws++, &planner->random);
    return xs_recipe_vary(&planner->menu, xs_pool_pick(&planner->pool, 8, &planner->random)->recipe,
                          &planner->random);
}

static xs_activity *explore(signals_planner *planner) {
    xs_recipe recipe = choose_recipe(planner);
    int64_t ticks =
        run_length(planner, has_passed(planner, SHORT_RUNS_UNTIL) ? LONG_RUN : SHORT_RUN, FLATTEN_FROM);
    xs_run_order order = xs_recipe_fresh(&planner->menu, &recipe, ticks, &planner->random);
    return launch(planner, order, planner->lines++, recipe);
}

// Begins a line from a circuit that was made elsewhere.
static xs_activity *take_up(signals_planner *planner, const xs_circuit *circuit, xs_origin origin) {
    xs_recipe recipe = xs_recipe_draw(&planner->menu, planner->lines, &planner->random);
    recipe.origin = origin;
    recipe.folding = 0;
    recipe.detour = false;
    int64_t ticks = run_length(planner, RESUMED_RUN / 2, FLATTEN_FROM);
    return launch(planner, xs_recipe_resume(&planner->menu, recipe, circuit, ticks, &planner->random),
                  planner->lines++, recipe);
}

// The field narrows as the budget runs out.
static xs_activity *resume(signals_planner *planner) {
    int64_t left = planner->base.problem.budget - planner->base.spent;
    int field = 1 + (int)xs_clamp(left / (share(planner, 50) + 1), 0, XS_POOL_SIZE);
    const xs_member *member = xs_pool_pick(&planner->pool, field, &planner->random);
    xs_recipe recipe = xs_recipe_vary(&planner->menu, member->recipe, &planner->random);
    bool symmetric = member->symmetric && xs_random_below(&planner->random, 3) == 0;
    recipe.origin = member->recipe.origin;
    recipe.folding = symmetric ? member->recipe.folding : 0;
    xs_run_order order =
        xs_recipe_resume(&planner->menu, recipe, symmetric ? member->symmetric : member->circuit,
                         run_length(planner, RESUMED_RUN, FLATTEN_FROM), &planner->random);
    return launch(planner, order, member->line, recipe);
}

static xs_activity *flatten(signals_planner *planner) {
    const xs_member *best = &planner->pool.members[0];
    int64_t ticks = run_length(planner, SHORT_RUN, 1000);
    xs_run_order order =
        best->circuit->depth > planner->menu.least_depth && best->circuit->depth <= planner->menu.depth
            ? xs_recipe_flatten(&planner->menu, best->recipe, best->circuit, ticks, &planner->random)
            : xs_recipe_resume(&planner->menu, (xs_recipe){best->recipe.origin, .siblings = 128},
                               best->circuit, ticks, &planner->random);
    return launch(planner, order, best->line, best->recipe);
}

static void adopt(xs_planner *base, xs_planner *child, xs_circuit *circuit) {
    (void)child;
    signals_planner *planner = (signals_planner *)base;
    const xs_circuit *loan = planner->loan;
    if (!loan || xs_goal_prefers(planner->pool.goal, circuit->depth, circuit->gate_count, loan->depth,
                                 loan->gate_count)) {
        xs_circuit_free(planner->loan);
        planner->loan = xs_circuit_copy(circuit);
        planner->loan_walks = planner->loan ? WALKS_FROM_A_LOAN : 0;
    }
    xs_planner_report(base, circuit);
}

static xs_planner *hire(signals_planner *planner, int thousandths) {
    xs_problem problem = planner->base.problem;
    problem.goal = planner->pool.goal;
    problem.budget = share(planner, thousandths);
    problem.seed = xs_random_next(&planner->random);
    return xs_signals_through(&planner->base, &problem, xs_in_place_planner);
}

// Whether the lines from in-place circuits are within a few hundredths of the best.
static bool loans_compete(const signals_planner *planner) {
    for (int i = 0; i < planner->pool.count; i++) {
        const xs_member *member = &planner->pool.members[i];
        if (member->recipe.origin == XS_FROM_IN_PLACE && member->circuit->depth <= planner->menu.depth)
            return member->circuit->gate_count * INT64_C(100) <=
                   planner->pool.members[0].circuit->gate_count * INT64_C(102);
    }
    return false;
}

// In-place circuits are deep, so they are of no use under a tight limit.
static xs_activity *borrow(signals_planner *planner) {
    const xs_matrix *matrix = planner->menu.matrix;
    if (!planner->scouted && planner->lines > 0) {
        planner->scouted = true;
        if (planner->menu.depth >= planner->menu.least_depth + 3 &&
            xs_max(matrix->rows, matrix->columns) <= LARGEST_IN_PLACE)
            planner->scout = hire(planner, SCOUT_SHARE);
    }
    if (!planner->judged && has_passed(planner, VERDICT_AT)) {
        planner->judged = true;
        if (loans_compete(planner) && !has_passed(planner, 2 * VERDICT_AT))
            planner->lender = hire(planner, LENDER_SHARE);
    }
    xs_planner *child = planner->lender ? planner->lender : planner->scout;
    return unspent(child) > 0 ? child->next(child) : NULL;
}

static xs_activity *next(xs_planner *base) {
    signals_planner *planner = (signals_planner *)base;
    xs_activity *borrowed = borrow(planner);
    if (borrowed || planner->running >= planner->most_running)
        return borrowed;
    const xs_front *given = base->problem.starts;
    if (given && planner->given_used < xs_min(given->count, 3)) {
        const xs_circuit *best = xs_front_best(given, planner->pool.goal);
        int place = planner->given_used++;
        return take_up(planner, place == 0 ? best : given->circuits[given->count - place], XS_FROM_GIVEN);
    }
    if (planner->pool.count && has_passed(planner, FLATTEN_FROM))
        return flatten(planner);
    if (planner->loan_walks > 0) {
        planner->loan_walks--;
        return take_up(planner, planner->loan, XS_FROM_IN_PLACE);
    }
    return planner->pool.count && has_passed(planner, EXPLORE_UNTIL) ? resume(planner) : explore(planner);
}

static void free_planner(xs_planner *base) {
    signals_planner *planner = (signals_planner *)base;
    if (planner->scout)
        planner->scout->free(planner->scout);
    if (planner->lender)
        planner->lender->free(planner->lender);
    xs_circuit_free(planner->loan);
    xs_pool_clear(&planner->pool);
    free(planner);
}

xs_planner *xs_signals_planner(xs_planner *parent, const xs_problem *problem) {
    signals_planner *planner = malloc(sizeof *planner);
    if (!planner)
        return NULL;
    const xs_matrix *matrix = problem->matrix;
    int least_depth = xs_signals_least_depth(matrix), depth = problem->goal.max_depth;
    if (depth == XS_ANY_DEPTH && problem->goal.objective == XS_DEPTH)
        depth = least_depth;
    int64_t weight = xs_matrix_weight(matrix) + 1, shortest_run = weight * 25000 * (1 + weight / 4096);
    int64_t most_running = xs_clamp(problem->budget / 3 / shortest_run, 1, problem->lanes);
    *planner = (signals_planner){
        .base = {.next = next, .adopt = adopt, .free = free_planner, .parent = parent, .problem = *problem},
        .random = {problem->seed},
        .menu = {matrix, &planner->plain, 1,
                 depth == XS_ANY_DEPTH ? XS_NO_LEVEL_LIMIT : xs_min(depth, XS_MAX_GATES), least_depth,
                 (int)xs_clamp((xs_fixed_log2((uint64_t)weight) - 10 * XS_FIXED_ONE) / (XS_FIXED_ONE / 1000),
                               0, 7000),
                 xs_boyar_peralta_ticks(matrix)},
        .plain = {xs_no_turns(), matrix->rows, matrix->columns, NULL, NULL},
        .pool = {.goal = {XS_GATES, depth}},
        .shortest_run = shortest_run,
        .most_running = (int)xs_clamp(MOST_WEIGHT_AT_ONCE / weight, 1, most_running)};
    return &planner->base;
}
