#include "support/fixed.h"

#include "support/bits.h"

int32_t xs_fixed_log2(uint64_t value) {
    int whole = xs_highest(value);
    // Squaring a mantissa in [1, 2) doubles its logarithm, which shifts out one bit at a time.
    uint64_t mantissa = whole > 31 ? value >> (whole - 31) : value << (31 - whole);
    int32_t result = whole;
    for (int bit = 0; bit < 16; bit++) {
        mantissa = mantissa * mantissa >> 31;
        int carry = (int)(mantissa >> 32);
        mantissa >>= carry;
        result = 2 * result + carry;
    }
    return result;
}

uint64_t xs_fixed_exp2(int64_t exponent) {
    const uint64_t one = UINT64_C(1) << 30, ln2 = 744261118;
    int64_t fraction = exponent & (XS_FIXED_ONE - 1), whole = (exponent - fraction) / XS_FIXED_ONE;
    uint64_t x = (uint64_t)fraction * ln2 >> 16, series = one;
    for (uint64_t term = 7; term > 0; term--)
        series = one + (series * x >> 30) / term;
    int64_t shift = whole - 14;
    if (shift >= 0)
        return series << shift;
    return shift < -40 ? 0 : (series + (UINT64_C(1) << (-shift - 1))) >> -shift;
}

uint64_t xs_fixed_power(uint64_t value, int thousandths) {
    return value ? xs_fixed_exp2((int64_t)xs_fixed_log2(value) * thousandths / 1000) : 0;
}

uint64_t xs_exp_weight(int thousandths) {
    const int64_t log2_e = 94548;
    return xs_fixed_exp2(16 * (int64_t)XS_FIXED_ONE - thousandths * log2_e / 1000);
}
