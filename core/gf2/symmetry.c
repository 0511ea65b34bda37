#include "gf2/symmetry.h"

#include "gf2/automorphism.h"

#include <stdlib.h>
#include <string.h>

enum { DRAWS = 12, POOL = 160, PRODUCTS = 600, MOST_POWERS = 64, EXTENSIONS = 1500 };

// Symmetries seen so far, with room for one more.
typedef struct {
    int size, count;
    uint64_t hashes[POOL];
    uint16_t *items;
    int64_t effort;
} pool;

static uint16_t *item(const pool *p, int index) {
    return p->items + (size_t)index * 2 * p->size;
}

static bool keep_newest(pool *p) {
    uint64_t hash = xs_symmetry_hash(p->size, item(p, p->count));
    p->effort -= 5 * p->size + p->count / 2;
    for (int i = 0; i < p->count; i++)
        if (p->hashes[i] == hash)
            return false;
    if (p->count == POOL)
        return false;
    p->hashes[p->count++] = hash;
    return true;
}

// A symmetry of large order is of no use itself, but its powers are.
static void keep_with_powers(pool *p) {
    int first = p->count;
    for (int power = 1; keep_newest(p) && power < MOST_POWERS; power++)
        xs_symmetry_compose(p->size, item(p, first), item(p, p->count - 1), item(p, p->count));
}

static void fill_pool(pool *p, const xs_matrix *matrix, xs_random *random) {
    xs_automorphisms *finder = xs_automorphisms_new(matrix);
    int64_t kept_back = p->effort / 3;
    p->effort -= kept_back;
    for (int draw = 0; finder && draw < DRAWS && p->effort > 0; draw++)
        if (xs_automorphisms_draw(finder, random, &p->effort, item(p, p->count)))
            keep_with_powers(p);
    xs_automorphisms_free(finder);
    p->effort += kept_back;
    for (int k = 0; p->count > 1 && k < PRODUCTS && k < 8 * p->count; k++) {
        const uint16_t *first = item(p, xs_random_below(random, p->count));
        xs_symmetry_compose(p->size, first, item(p, xs_random_below(random, p->count)), item(p, p->count));
        keep_with_powers(p);
    }
}

static void keep_group(xs_symmetries *found, xs_group *group) {
    bool wanted = group && 2 * group->order <= group->size;
    for (int i = 0; wanted && i < found->count; i++)
        wanted = found->groups[i]->fingerprint != group->fingerprint;
    if (wanted)
        found->groups[found->count++] = group;
    else
        free(group);
}

// Random extensions, so that a matrix with thousands of subgroups still gets some of every order.
static void grow_groups(pool *p, xs_random *random, xs_symmetries *found) {
    int usable[POOL], count = 0;
    for (int i = 0; i < p->count; i++)
        if (xs_symmetry_moves_all(p->size, item(p, i)))
            usable[count++] = i;
    for (int k = 0; k < EXTENSIONS && k < 5 * count * found->count && found->count < XS_MAX_GROUPS; k++) {
        const xs_group *base = found->groups[k % 3 ? xs_random_below(random, found->count) : 0];
        const uint16_t *symmetry = item(p, usable[xs_random_below(random, count)]);
        if (p->effort <= 0 && found->count > 1)
            return;
        if (xs_group_has(base, symmetry))
            continue;
        p->effort -= (int64_t)p->size * (20 + 3 * base->order * base->order);
        keep_group(found, xs_group_extend(base, symmetry));
    }
}

int64_t xs_symmetries_find(const xs_matrix *matrix, int64_t effort, xs_random *random, xs_symmetries *found) {
    found->groups[0] = xs_group_trivial(matrix->rows);
    found->count = found->groups[0] != NULL;
    pool p = {.size = matrix->rows, .effort = effort};
    p.items = found->count && effort > 0 ? calloc((size_t)(POOL + 1) * 2 * p.size, sizeof(uint16_t)) : NULL;
    if (p.items) {
        fill_pool(&p, matrix, random);
        grow_groups(&p, random, found);
    }
    free(p.items);
    return effort - p.effort;
}

void xs_symmetries_clear(xs_symmetries *symmetries) {
    while (symmetries->count > 0)
        free(symmetries->groups[--symmetries->count]);
}
