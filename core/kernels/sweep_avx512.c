#include "search/walk/walk.h"

#include <immintrin.h>

static inline unsigned lift_words_in_use(const xs_lifts *lifts) {
    return _mm256_test_epi64_mask((__m256i)*lifts, (__m256i)*lifts);
}

#include "kernels/sweep_body.h"

void xs_sweep_avx512(xs_walker *walk) {
    sweep(walk);
}
