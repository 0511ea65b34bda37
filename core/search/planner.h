// How a technique plugs into a search.
//
// A search has a fixed number of lanes. Each runs one activity, a slice at a time, on any thread. Slices
// are collected in a fixed order, and a lane whose activity has finished asks the planner for another.
// Planners only ever run in that order, so they need no locks and their choices can be repeated. They
// must be quick: heavy steps belong in activities. Planners nest: a parent passes `next` on to a child.
#pragma once

#include "search/meter.h"
#include "support/random.h"
#include "xorsmith/search.h"

typedef struct xs_activity xs_activity;
typedef struct xs_planner xs_planner;

// The first member of a technique's own state. Other threads run beside `advance`, so it may touch only
// that state and what nobody changes any more.
struct xs_activity {
    // Works until the meter has no room, give or take a few milliseconds, or sets `finished`.
    void (*advance)(xs_activity *activity, xs_meter *meter);
    // Called in the fixed order after every slice, to hand findings to the planner. May set `finished`.
    void (*collect)(xs_activity *activity);
    void (*free)(xs_activity *activity);
    xs_planner *planner; // the one that made it
    int64_t spent;       // ticks so far, kept by the search
    bool finished;
};

// Bits of xs_search_options.without.
enum {
    XS_WITHOUT_BLOCKS = 1 << 0,
    XS_WITHOUT_SYMMETRY = 1 << 1,
    XS_WITHOUT_TRANSFORM = 1 << 2,
    XS_WITHOUT_WORDS = 1 << 3,
    XS_WITHOUT_WIDE_BEAM = 1 << 4,
    XS_WITHOUT_WALK = 1 << 5,
    XS_WITHOUT_FLIP = 1 << 6,
    XS_WITHOUT_PAPER = 1 << 7,
    XS_WITHOUT_TRADES = 1 << 8,
};

// What the pointers name outlives the planner.
typedef struct {
    const xs_matrix *matrix;
    xs_goal goal;
    xs_isa isa; // never XS_ISA_BEST
    uint64_t seed;
    int64_t budget; // ticks that this planner may expect, over all lanes
    int lanes;      // activities that run side by side
    unsigned without;
    const xs_front *starts; // circuits in this planner's model to go on from; may be NULL
} xs_problem;

// The first member of a planner's own state.
struct xs_planner {
    // NULL leaves the lane idle for one turn. When all lanes are idle the search ends.
    xs_activity *(*next)(xs_planner *planner);
    // Parents only: a child reported this circuit, which is now the parent's to keep or free.
    void (*adopt)(xs_planner *planner, xs_planner *child, xs_circuit *circuit);
    void (*free)(xs_planner *planner); // after all its activities
    xs_planner *parent;
    xs_problem problem;
    int64_t spent; // ticks collected from its activities and its children's, kept by the search
    // Lower bounds that it has proved, beyond those that the search works out from the matrix.
    int depth_bound, gate_bound;
    bool optimal; // its best circuit for the goal provably cannot improve
};

// Returns NULL when memory runs out. It must be quick, and may already report circuits.
typedef xs_planner *xs_planner_maker(xs_planner *parent, const xs_problem *problem);

// Hands a circuit for the planner's matrix to its parent, which takes it over. NULL is ignored.
static inline void xs_planner_report(xs_planner *planner, xs_circuit *circuit) {
    if (circuit)
        planner->parent->adopt(planner->parent, planner, circuit);
}
