// The out-of-place search, where every gate writes a new signal. docs/out-of-place.md describes the method.
#pragma once

#include "search/bounds.h"
#include "search/planner.h"

// A circuit of the least depth for any matrix, in a fraction of a second. NULL when memory runs out.
xs_circuit *xs_signals_first(const xs_matrix *matrix);

// ceil(log2) of the heaviest row.
int xs_signals_least_depth(const xs_matrix *matrix);
xs_bounds xs_signals_bounds(const xs_matrix *matrix);

// `auto` out of place.
xs_planner_maker xs_signals_planner;

// Runs an in-place planner on the matrix, or on an invertible core of it, and reports what that finds as
// out-of-place circuits. It gives up its budget once that planner is optimal. NULL when memory runs out.
xs_planner *xs_signals_through(xs_planner *parent, const xs_problem *problem, xs_planner_maker *in_place);
