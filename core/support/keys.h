// Ordering for arrays of 64-bit keys, without the branches that make qsort the slowest part of a beam.
#pragma once

#include <stdint.h>

// Moves the `wanted` smallest keys to the front, in any order.
void xs_keys_select(uint64_t *keys, int count, int wanted);
void xs_keys_sort(uint64_t *keys, int count);
