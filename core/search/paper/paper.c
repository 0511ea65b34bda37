#include "search/paper/paper.h"

#include "search/paper/trials.h"
#include "support/bits.h"

#include <stdlib.h>

enum {
    ELITE_SIZE = 12,
    RANDOM_SWEEP = 256,     // cases that Algorithm 3 sees at a level whose cases are not numbered
    BATCH_TICKS = 20000000, // about what a batch takes if the budget is ample
};

typedef struct {
    xs_planner planner;
    xs_origin *origin;
    xs_random random;
    int levels;
    int sweep_level, sweep_case; // how far Algorithm 3 has got
    uint64_t batches, fresh_trials;
    xs_trial elite[ELITE_SIZE + 1]; // the best trials, best first, one for each setting
    int elite_count, least_depth;
    xs_front reported;
} driver;

static bool is_better(const driver *self, const xs_circuit *one, const xs_circuit *other) {
    return xs_goal_prefers(self->planner.problem.goal, one->depth, one->gate_count, other->depth,
                           other->gate_count);
}

static bool same_setting(const xs_trial *one, const xs_trial *other) {
    return one->transform.levels == other->transform.levels && one->price == other->price &&
           one->transform.directions == other->transform.directions;
}

// Takes the trial's circuit over.
static void rank(driver *self, xs_trial trial) {
    int at = 0;
    while (at < self->elite_count && !same_setting(&self->elite[at], &trial))
        at++;
    if (at == self->elite_count) {
        self->elite_count++;
    } else if (is_better(self, self->elite[at].circuit, trial.circuit)) {
        xs_circuit_free(trial.circuit);
        return;
    } else {
        xs_circuit_free(self->elite[at].circuit);
    }
    for (; at > 0 && is_better(self, trial.circuit, self->elite[at - 1].circuit); at--)
        self->elite[at] = self->elite[at - 1];
    self->elite[at] = trial;
    if (self->elite_count > ELITE_SIZE)
        xs_circuit_free(self->elite[--self->elite_count].circuit);
}

static void collect(xs_activity *activity) {
    xs_batch *batch = (xs_batch *)activity;
    driver *self = (driver *)activity->planner;
    for (; batch->collected < batch->done; batch->collected++) {
        xs_trial *trial = &batch->trials[batch->collected];
        if (!trial->circuit)
            continue;
        self->least_depth = xs_min(self->least_depth, trial->circuit->depth);
        if (xs_front_wants(&self->reported, trial->circuit->depth, trial->circuit->gate_count)) {
            xs_circuit *copy = xs_circuit_copy(trial->circuit);
            if (copy)
                xs_front_offer(&self->reported, copy);
            xs_planner_report(&self->planner, xs_circuit_copy(trial->circuit));
        }
        rank(self, *trial);
        trial->circuit = NULL;
    }
}

static void list_sweep(driver *self, xs_batch *batch) {
    int most = self->origin->board.size > 256 ? 8 : XS_MAX_TRIALS;
    while (batch->count < most && self->sweep_level <= self->levels) {
        int level = self->sweep_level;
        batch->trials[batch->count++] =
            (xs_trial){.transform = xs_transform_case_at(level, (uint64_t)self->sweep_case++),
                       .heuristic = XS_BY_UNIT_ROWS};
        if (self->sweep_case ==
            (level > XS_NUMBERED_LEVELS ? RANDOM_SWEEP : xs_transform_case_count(level))) {
            self->sweep_level++;
            self->sweep_case = 0;
        }
    }
}

// The levels take turns, and each goes through its cases and prices.
static xs_trial fresh_trial(driver *self, xs_heuristic heuristic) {
    uint64_t number = self->fresh_trials / (uint64_t)(self->levels + 1);
    int levels = (int)((self->fresh_trials++ + 1) % (uint64_t)(self->levels + 1));
    xs_price_kind price =
        heuristic == XS_BY_LAYERS ? (xs_price_kind)(number % XS_PRICE_KINDS) : XS_PRICE_LINEAR;
    return (xs_trial){xs_transform_case_at(levels, number + self->planner.problem.seed), heuristic, price,
                      NULL};
}

// The depth greedy runs a good setting again; the size greedy goes on from its circuit.
static xs_trial elite_trial(driver *self, xs_heuristic heuristic) {
    int among = 1 + xs_random_below(&self->random, self->elite_count);
    xs_trial trial = self->elite[xs_random_below(&self->random, among)];
    trial.heuristic = heuristic;
    trial.circuit = heuristic == XS_BY_WEIGHT ? xs_circuit_copy(trial.circuit) : NULL;
    return trial;
}

static xs_heuristic pick_heuristic(driver *self) {
    xs_goal goal = self->planner.problem.goal;
    if (goal.max_depth == XS_ANY_DEPTH)
        return goal.objective == XS_DEPTH ? XS_BY_LAYERS : XS_BY_WEIGHT;
    return xs_goal_admits(goal, self->least_depth) && xs_random_below(&self->random, 3) ? XS_BY_WEIGHT
                                                                                        : XS_BY_LAYERS;
}

static void list_greedy(driver *self, xs_batch *batch) {
    const xs_problem *problem = &self->planner.problem;
    int64_t size = self->origin->board.size;
    int64_t ticks = xs_clamp(problem->budget / problem->lanes / 8, 1, BATCH_TICKS);
    xs_heuristic heuristic = pick_heuristic(self);
    bool from_elite = self->elite_count && xs_random_below(&self->random, 2);
    batch->count =
        heuristic == XS_BY_WEIGHT ? 1 : (int)xs_clamp(ticks / (4 * size * size * size), 1, XS_MAX_TRIALS);
    batch->window_tries = (int)xs_clamp(ticks / (25 * size * size), 8, 4096);
    for (int t = 0; t < batch->count; t++)
        batch->trials[t] = from_elite ? elite_trial(self, heuristic) : fresh_trial(self, heuristic);
}

static xs_activity *next(xs_planner *planner) {
    driver *self = (driver *)planner;
    xs_batch *batch = xs_batch_new(planner, self->origin, xs_random_fork(&self->random));
    if (!batch)
        return NULL;
    batch->activity.collect = collect;
    batch->depth_to_beat = self->least_depth;
    if (self->sweep_level <= self->levels && self->batches++ % 2 == 0)
        list_sweep(self, batch);
    else
        list_greedy(self, batch);
    return &batch->activity;
}

static void free_driver(xs_planner *planner) {
    driver *self = (driver *)planner;
    for (int e = 0; e < self->elite_count; e++)
        xs_circuit_free(self->elite[e].circuit);
    xs_front_clear(&self->reported);
    xs_origin_free(self->origin);
    free(self);
}

static driver *new_driver(xs_planner *parent, const xs_problem *problem) {
    driver *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->planner = (xs_planner){.next = next, .free = free_driver, .parent = parent, .problem = *problem};
    self->random = (xs_random){problem->seed};
    self->least_depth = XS_MAX_GATES;
    self->origin = xs_origin_new(problem->matrix);
    if (self->origin)
        return self;
    free(self);
    return NULL;
}

xs_planner *xs_paper_planner(xs_planner *parent, const xs_problem *problem) {
    driver *self = new_driver(parent, problem);
    if (self)
        self->levels = xs_transform_levels(problem->matrix);
    return (xs_planner *)self;
}

xs_planner *xs_greedy_planner(xs_planner *parent, const xs_problem *problem) {
    driver *self = new_driver(parent, problem);
    if (self)
        self->sweep_level = 1; // past the last level, so Algorithm 3 never runs
    return (xs_planner *)self;
}
