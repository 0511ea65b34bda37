#include "gf2/group.h"

#include "support/random.h"

#include <stdlib.h>
#include <string.h>

static size_t symmetry_bytes(int size) {
    return 2 * (size_t)size * sizeof(uint16_t);
}

void xs_symmetry_compose(int size, const uint16_t *first, const uint16_t *second, uint16_t *product) {
    for (int x = 0; x < size; x++) {
        product[x] = second[first[x]];
        product[size + x] = second[size + first[size + x]];
    }
}

uint64_t xs_symmetry_hash(int size, const uint16_t *symmetry) {
    uint64_t hash = 0;
    for (int x = 0; x < 2 * size; x++)
        hash = hash * 0x9e3779b97f4a7c15 + symmetry[x];
    return xs_mix(hash);
}

bool xs_symmetry_moves_all(int size, const uint16_t *symmetry) {
    for (int x = 0; x < size; x++)
        if (symmetry[x] == x || symmetry[size + x] == x)
            return false;
    return true;
}

xs_group *xs_group_trivial(int size) {
    xs_group *group = malloc(sizeof *group + symmetry_bytes(size));
    if (!group)
        return NULL;
    *group = (xs_group){.size = size, .order = 1};
    for (int x = 0; x < size; x++)
        group->members[x] = group->members[size + x] = (uint16_t)x;
    return group;
}

bool xs_group_has(const xs_group *group, const uint16_t *symmetry) {
    for (int g = 0; g < group->order; g++) {
        const uint16_t *member = xs_group_images(group, g, 0);
        if (member[0] == symmetry[0])
            return memcmp(member, symmetry, symmetry_bytes(group->size)) == 0;
    }
    return false;
}

bool xs_group_contains(const xs_group *group, const xs_group *subgroup) {
    for (int g = 1; g < subgroup->order; g++)
        if (!xs_group_has(group, xs_group_images(subgroup, g, 0)))
            return false;
    return true;
}

// Multiplies every member by every generator until nothing new comes. `larger` has room for one too many.
static bool close_group(xs_group *larger, const xs_group *group, const uint16_t *symmetry) {
    int size = group->size;
    for (int g = 0; g < larger->order; g++)
        for (int h = 0; h < group->order; h++) {
            uint16_t *product = larger->members + 2 * size * larger->order;
            xs_symmetry_compose(size, xs_group_images(larger, g, 0),
                                h ? xs_group_images(group, h, 0) : symmetry, product);
            if (xs_group_has(larger, product))
                continue;
            if (larger->order == XS_MAX_ORDER || !xs_symmetry_moves_all(size, product))
                return false;
            larger->fingerprint += xs_symmetry_hash(size, product);
            larger->order++;
        }
    return true;
}

xs_group *xs_group_extend(const xs_group *group, const uint16_t *symmetry) {
    xs_group *larger = malloc(sizeof *larger + (XS_MAX_ORDER + 1) * symmetry_bytes(group->size));
    if (!larger)
        return NULL;
    memcpy(larger, group, sizeof *group + group->order * symmetry_bytes(group->size));
    if (close_group(larger, group, symmetry))
        return larger;
    free(larger);
    return NULL;
}
