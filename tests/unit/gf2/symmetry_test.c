#include "gf2/symmetry.h"
#include "support/samples.h"

#include <criterion/criterion.h>

enum { EFFORT = 15000000 };

static bool fixes(const xs_group *group, int member, const xs_matrix *matrix) {
    const uint16_t *rows = xs_group_images(group, member, 0), *columns = xs_group_images(group, member, 1);
    for (int i = 0; i < matrix->rows; i++)
        for (int j = 0; j < matrix->columns; j++)
            if (xs_matrix_get(matrix, i, j) != xs_matrix_get(matrix, rows[i], columns[j]))
                return false;
    return true;
}

// Checks every group, frees the matrix, and returns how many groups have that order.
static int groups_of_order(xs_matrix *matrix, int order) {
    xs_random random = {1};
    xs_symmetries found;
    cr_assert_lt(xs_symmetries_find(matrix, EFFORT, &random, &found), 2 * EFFORT);
    cr_assert_eq(found.groups[0]->order, 1);
    int count = 0;
    for (int i = 0; i < found.count; i++) {
        const xs_group *group = found.groups[i];
        count += group->order == order;
        for (int g = 1; g < group->order; g++) {
            cr_assert(fixes(group, g, matrix));
            cr_assert(xs_symmetry_moves_all(group->size, xs_group_images(group, g, 0)));
        }
    }
    xs_symmetries_clear(&found);
    xs_matrix_free(matrix);
    return count;
}

Test(symmetry, finds_the_rotations_of_a_circulant) {
    cr_assert_eq(groups_of_order(sample_aes(), 2), 1);
    cr_assert_eq(groups_of_order(sample_aes(), 4), 1);
}

Test(symmetry, finds_every_subgroup_of_a_shuffled_hadamard_matrix) {
    xs_random random = {2};
    xs_matrix *matrix = sample_whirlwind_m0();
    cr_assert_eq(groups_of_order(sample_shuffled(matrix, &random), 2), 7);
    cr_assert_eq(groups_of_order(sample_shuffled(matrix, &random), 4), 7);
    cr_assert_eq(groups_of_order(sample_shuffled(matrix, &random), 8), 1);
    xs_matrix_free(matrix);
}

Test(symmetry, a_random_matrix_has_none) {
    xs_random random = {3};
    cr_assert_eq(groups_of_order(sample_invertible(24, &random), 2), 0);
}

Test(symmetry, a_huge_group_costs_no_more_than_the_effort) {
    xs_matrix *all_but_diagonal = xs_matrix_new(64, 64);
    for (int k = 0; k < 64 * 64; k++)
        xs_matrix_set(all_but_diagonal, k / 64, k % 64, k / 64 != k % 64);
    cr_assert_eq(groups_of_order(all_but_diagonal, 1), 1);
    cr_assert_eq(groups_of_order(xs_matrix_identity(256), 1), 1);
}
