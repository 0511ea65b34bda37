// The best lines of descent so far. Each keeps one place, so that a strong one cannot crowd out the others.
#pragma once

#include "search/signals/recipe.h"

enum { XS_POOL_SIZE = 24 };

typedef struct {
    int line;
    xs_recipe recipe;
    xs_circuit *circuit;
    xs_circuit *symmetric; // its best with the recipe's symmetry; may be NULL
} xs_member;

// Start from {.goal = ...}. The best member is first.
typedef struct {
    xs_goal goal;
    xs_member members[XS_POOL_SIZE + 1];
    int count;
} xs_pool;

// Takes the circuits over. Each replaces its line's own unless that is better. Large circuits make the pool
// small.
void xs_pool_offer(xs_pool *pool, xs_member member);

// One of the first `field` members, the better ones more often, and none far behind the best. The pool must
// not be empty.
const xs_member *xs_pool_pick(const xs_pool *pool, int field, xs_random *random);

void xs_pool_clear(xs_pool *pool);
