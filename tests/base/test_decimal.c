/* Decimal digits become the nearest double. The C library is the judge. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/decimal.h"
#include "support.h"

static void assert_read_as_by_strtod(const char *text)
{
    char *expected_end = NULL;
    const double expected = strtod(text, &expected_end);
    double value = 0;
    const char *end = tpk_scan_decimal(text, text + strlen(text), &value);
    if (end != expected_end || value != expected || signbit(value) != signbit(expected))
        fail_msg("%s gave %a, not %a", text, value, expected);
}

static void hard_cases_round_correctly(void **state)
{
    static const char *const cases[] = {"0",
                                        "-0.0",
                                        ".5",
                                        "+5.",
                                        "1e",
                                        "1e+",
                                        "2E-3x",
                                        "9007199254740993",
                                        "9007199254740995",
                                        "4503599627370496.5",
                                        "4503599627370497.5",
                                        "9007199254740993.0000000000000000000000001",
                                        "9999999999999999999",
                                        "18446744073709551616",
                                        "0.000000000000000000000000000000123",
                                        "1e23",
                                        "2.2250738585072011e-308",
                                        "2.4703282292062327e-324",
                                        "2.4703282292062328e-324",
                                        "1.7976931348623158e308",
                                        "1.7976931348623159e308",
                                        "1e-99999999999999999999",
                                        "0e99999999999999999999"};
    for (size_t k = 0; k < COUNT_OF(cases); k++)
        assert_read_as_by_strtod(cases[k]);
    char far[1100];
    (void)snprintf(far, sizeof far, "9007199254740993.%01000d", 1);
    assert_read_as_by_strtod(far);
}

static void only_digits_are_a_number(void **state)
{
    static const char *const cases[] = {"", "-", ".", "-.e3", "e3", "nan", " 1"};
    double value = 0;
    for (size_t k = 0; k < COUNT_OF(cases); k++)
        assert_null(tpk_scan_decimal(cases[k], NULL, &value));
    const char *digits = "12345";
    assert_ptr_equal(tpk_scan_decimal(digits, digits + 2, &value), digits + 2);
    assert_true(value == 12);
}

/* Half of them lie next to the midpoint of two doubles. */
static void random_digits_round_correctly(void **state)
{
    uint64_t bits = 1;
    for (int trial = 0; trial < 400000; trial++) {
        bits = bits * 6364136223846793005U + 1442695040888963407U;
        const double low = ldexp((double)(bits >> 11), trial % 61 - 60);
        const long double midpoint = ((long double)low + nextafter(low, HUGE_VAL)) / 2;
        char text[64];
        (void)snprintf(text, sizeof text, "%.*Lg", 12 + trial % 11, trial % 2 ? midpoint : low);
        assert_read_as_by_strtod(text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hard_cases_round_correctly),
        cmocka_unit_test(only_digits_are_a_number),
        cmocka_unit_test(random_digits_round_correctly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
