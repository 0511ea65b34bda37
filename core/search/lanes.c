#include "search/lanes.h"

#include "support/bits.h"

#include <stdlib.h>

enum { LONGEST_SLICE = 20000000, SHORTEST_SLICE = 500000, TURN_TICKS = 2000 };

bool xs_lanes_open(xs_lanes *lanes, int count, int64_t budget, bool timed) {
    *lanes = (xs_lanes){.tasks = calloc(count, sizeof(xs_task)),
                        .budget = budget,
                        .slice = xs_clamp(budget / count / 32, SHORTEST_SLICE, LONGEST_SLICE)};
    if (!lanes->tasks)
        return false;
    lanes->count = count;
    for (int i = 0; i < count; i++)
        lanes->tasks[i].timed = timed;
    return true;
}

static void plan(xs_lanes *lanes, xs_task *task) {
    int64_t left = lanes->budget - lanes->spent - lanes->promised;
    task->state = XS_TASK_IDLE;
    if (left <= 0)
        return;
    if (!task->activity)
        task->activity = lanes->planner->next(lanes->planner);
    if (!task->activity)
        return;
    task->slice = xs_clamp(left, SHORTEST_SLICE, lanes->slice);
    task->state = XS_TASK_READY;
    lanes->promised += task->slice;
}

void xs_lanes_start(xs_lanes *lanes, xs_planner *planner) {
    lanes->planner = planner;
    for (int i = 0; i < lanes->count; i++)
        plan(lanes, &lanes->tasks[i]);
}

xs_task *xs_lanes_take(xs_lanes *lanes) {
    for (int i = 0; i < lanes->count; i++) {
        xs_task *task = &lanes->tasks[(lanes->turn + i) % lanes->count];
        if (task->state == XS_TASK_READY) {
            task->state = XS_TASK_OUT;
            lanes->out++;
            return task;
        }
    }
    return NULL;
}

void xs_task_run(xs_task *task) {
    xs_activity *activity = task->activity;
    int64_t began = xs_thread_nanoseconds(), limit = activity->spent + task->slice;
    xs_meter meter =
        task->timed ? xs_meter_timed(activity->spent, limit) : xs_meter_counted(activity->spent, limit);
    activity->advance(activity, &meter);
    task->nanoseconds = xs_thread_nanoseconds() - began;
    // Every turn costs something, so that a search always ends.
    task->ticks = TURN_TICKS + (task->timed ? task->nanoseconds : meter.used - activity->spent);
}

void xs_lanes_return(xs_lanes *lanes, xs_task *task) {
    task->state = XS_TASK_BACK;
    lanes->out--;
}

static void collect(xs_lanes *lanes, xs_task *task) {
    xs_activity *activity = task->activity;
    lanes->promised -= task->slice;
    lanes->spent += task->ticks;
    activity->spent += task->ticks;
    for (xs_planner *planner = activity->planner; planner; planner = planner->parent)
        planner->spent += task->ticks;
    activity->collect(activity);
    if (activity->finished) {
        activity->free(activity);
        task->activity = NULL;
    }
}

bool xs_lanes_idle(const xs_lanes *lanes) {
    return lanes->promised == 0;
}

bool xs_lanes_collect(xs_lanes *lanes) {
    xs_task *task = &lanes->tasks[lanes->turn];
    if (xs_lanes_idle(lanes) || task->state == XS_TASK_READY || task->state == XS_TASK_OUT)
        return false;
    if (task->state == XS_TASK_BACK)
        collect(lanes, task);
    plan(lanes, task);
    lanes->turn = (lanes->turn + 1) % lanes->count;
    return true;
}

void xs_lanes_close(xs_lanes *lanes) {
    for (int i = 0; i < lanes->count; i++)
        if (lanes->tasks[i].activity)
            lanes->tasks[i].activity->free(lanes->tasks[i].activity);
    free(lanes->tasks);
}
