// Elimination by syndrome decoding, for matrices of any size. It is the best method for large dense ones.
//
// Its attempts are long, and sized to end with problem.budget: one that is cut short gives nothing. It runs
// only a few at a time, as one wide beam beats several narrow ones, and leaves the other lanes idle.
#pragma once

#include "search/planner.h"

xs_planner *xs_elimination_planner(xs_planner *parent, const xs_problem *problem);
