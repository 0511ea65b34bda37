#include "support/samples.h"

#include <criterion/criterion.h>

static xs_structure structure_of(xs_matrix *matrix) {
    xs_structure structure;
    cr_assert(xs_matrix_structure(matrix, &structure, NULL));
    xs_matrix_free(matrix);
    return structure;
}

Test(structure, of_aes) {
    xs_structure s = structure_of(sample_aes());
    cr_assert(s.rank == 32 && s.weight == 184 && s.heaviest_row == 7 && s.density == 184.0 / 1024 &&
              s.blocks == 1);
    cr_assert(s.invertible && !s.involution && !s.symmetric && !s.permutation);
    cr_assert(!s.lower_triangular && !s.upper_triangular);
    cr_assert(s.circulant.count == 2 && s.circulant.sizes[0] == 8 && s.circulant.sizes[1] == 16);
    cr_assert(s.hadamard.count == 1 && s.hadamard.sizes[0] == 16);
}

Test(structure, of_a_hadamard_involution) {
    xs_structure s = structure_of(xs_preset_matrix(xs_preset_named("khazad", NULL)));
    cr_assert(s.involution && s.hadamard.count == 3 && s.hadamard.sizes[0] == 8 && s.circulant.count == 1);
}

Test(structure, of_small_shapes) {
    xs_structure lower = structure_of(SAMPLE("100", "110", "001"));
    cr_assert(lower.lower_triangular && !lower.upper_triangular && lower.blocks == 2 && lower.involution);
    cr_assert(structure_of(SAMPLE("11", "01")).upper_triangular);
    cr_assert(structure_of(SAMPLE("11", "10")).symmetric);
    xs_structure cycle = structure_of(SAMPLE("010", "001", "100"));
    cr_assert(cycle.permutation && cycle.blocks == 3 && cycle.circulant.count == 1 &&
              cycle.hadamard.count == 0);
    cr_assert_not(structure_of(SAMPLE("10", "10")).permutation);
    xs_structure wide = structure_of(SAMPLE("10100", "00000", "01010"));
    cr_assert(wide.rank == 2 && wide.blocks == 2 && !wide.invertible && !wide.symmetric);
}

Test(structure, of_the_size_with_most_divisors) {
    xs_structure s = structure_of(xs_matrix_identity(1680));
    cr_assert(s.circulant.count == 39 && s.hadamard.count == 4 && s.blocks == 1680 && s.permutation);
}
