// What follows from a search's options.
#pragma once

#include "xorsmith/search.h"

int64_t xs_budget_ticks(const xs_search_options *options);
int xs_lane_count(const xs_matrix *matrix, const xs_search_options *options);
