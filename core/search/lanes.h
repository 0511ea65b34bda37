// Runs a planner's activities in slices, side by side, and collects the slices in a fixed order.
//
// Turn k belongs to lane k % count. It is planned when turn k - count is collected, so what it does
// depends on earlier turns only, and never on which thread was quicker.
#pragma once

#include "search/planner.h"

typedef enum { XS_TASK_IDLE, XS_TASK_READY, XS_TASK_OUT, XS_TASK_BACK } xs_task_state;

struct xs_task {
    xs_activity *activity;
    xs_task_state state;
    bool timed;
    int64_t slice; // ticks allowed
    int64_t ticks; // ticks used
    int64_t nanoseconds;
};

typedef struct {
    xs_planner *planner;
    xs_task *tasks;
    int count, turn;
    int64_t budget, slice;
    int64_t spent, promised; // by collected turns, and by planned ones
    int out;
} xs_lanes;

bool xs_lanes_open(xs_lanes *lanes, int count, int64_t budget, bool timed);
void xs_lanes_start(xs_lanes *lanes, xs_planner *planner);
xs_task *xs_lanes_take(xs_lanes *lanes);
void xs_lanes_return(xs_lanes *lanes, xs_task *task);

// Collects the next turn and plans its lane again. False if that turn is not back yet, or none is left.
bool xs_lanes_collect(xs_lanes *lanes);
bool xs_lanes_idle(const xs_lanes *lanes);
void xs_lanes_close(xs_lanes *lanes);
