// Finds row and column permutations that fix a square matrix, by colour refinement and backtracking.
#pragma once

#include "support/random.h"
#include "xorsmith/matrix.h"

typedef struct xs_automorphisms xs_automorphisms;

// NULL when memory runs out. The matrix must outlive it.
xs_automorphisms *xs_automorphisms_new(const xs_matrix *matrix);

// Draws a symmetry, which may be the identity. It takes its ticks from `effort`, and fails if they run out.
bool xs_automorphisms_draw(xs_automorphisms *finder, xs_random *random, int64_t *effort, uint16_t *symmetry);
void xs_automorphisms_free(xs_automorphisms *finder);
