// One sweep of the walk: it reads walk->gates, and leaves the next gates, in the opposite direction.
#pragma once

#include "search/walk/walk.h"

void xs_sweep_portable(xs_walker *walk);
void xs_sweep_avx2(xs_walker *walk);
void xs_sweep_avx512(xs_walker *walk);
