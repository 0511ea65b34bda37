// Which first answer, bounds and planner serve each model and method.
#pragma once

#include "search/planner.h"

xs_circuit *xs_first_answer(const xs_matrix *matrix, xs_model model);

// Sets the planner's depth_bound and gate_bound from its matrix alone.
void xs_prove_bounds(xs_planner *planner, xs_model model);

xs_planner_maker *xs_method_planner(xs_model model, xs_method method);

// `auto` in place. It reports a first answer itself.
xs_planner_maker xs_in_place_planner;
