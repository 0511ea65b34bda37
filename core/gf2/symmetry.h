// The groups of symmetries that a search can stay inside, whatever the order of rows and columns.
#pragma once

#include "gf2/group.h"
#include "support/random.h"
#include "xorsmith/matrix.h"

enum { XS_MAX_GROUPS = 48 };

// The trivial group comes first. Every group has at least two orbits of wires.
typedef struct {
    xs_group *groups[XS_MAX_GROUPS];
    int count;
} xs_symmetries;

// For a square matrix of at most XS_MAX_SEARCH_WIRES rows. It settles for what it has after about `effort`
// ticks, and returns the ticks used. The count is 0 only if memory ran out.
int64_t xs_symmetries_find(const xs_matrix *matrix, int64_t effort, xs_random *random, xs_symmetries *found);
void xs_symmetries_clear(xs_symmetries *symmetries);
