#include "support/fixed.h"
#include "xorsmith.h"

#include <criterion/criterion.h>
#include <math.h>

Test(fixed, agrees_with_floating_point) {
    for (uint64_t value = 1; value < UINT64_C(1) << 50; value += 1 + value / 3)
        cr_assert_float_eq(xs_fixed_log2(value) / 65536.0, log2((double)value), 1e-4);
    for (int price = -20000; price < 14000; price += 137)
        cr_assert_float_eq((double)xs_exp_weight(price) / 4294967296.0 / exp(-price / 1000.0), 1, 1e-3);
    cr_assert_float_eq((double)xs_fixed_power(49, 500) / 65536.0, 7, 1e-3);
}

Test(error, detail_is_printable_utf8) {
    xs_error error;
    xs_fail(&error, XS_INVALID_MATRIX, "%s", "gr\xc3\xb8stl\n\xff \xed\xa0\x80 \xc3");
    cr_assert_str_eq(error.detail, "gr\xc3\xb8stl?? ??? ?");
}
