// Logarithms and exponentials in integers, so that every machine makes the same choices.
#pragma once

#include <stdint.h>

enum { XS_FIXED_ONE = 1 << 16 };

// log2(value) in units of 1 / XS_FIXED_ONE, for a value of at least 1.
int32_t xs_fixed_log2(uint64_t value);

// 2^exponent, with both in units of 1 / XS_FIXED_ONE. The exponent must be under 47.
uint64_t xs_fixed_exp2(int64_t exponent);

// value^(thousandths / 1000) in units of 1 / XS_FIXED_ONE.
uint64_t xs_fixed_power(uint64_t value, int thousandths);

// 2^32 * e^(-thousandths / 1000), for thousandths of at least -21000.
uint64_t xs_exp_weight(int thousandths);
