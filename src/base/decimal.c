/* Up to 15 digits and a power of ten up to 22 are both exact as doubles, so that one division
 * rounds correctly (Clinger, "How to read floating point numbers accurately", 1990). With up to 19
 * digits, the quotient is corrected by its exact remainder. The C library does the rest. */
#include "decimal.h"

#include <stdio.h>
#include <stdlib.h>

#include "geometry.h"
#include "text.h"

enum { INTEGER_DIGITS = 19, LARGEST_EXACT_POWER = 22, LARGEST_EXPONENT = 99999 };
enum { DECIDING_DIGITS = 768 }; /* no midpoint of two doubles has more */
static const uint64_t EXACT_INTEGERS = (uint64_t)1 << 53;
static const double CORRECTION_ERROR = 0x1p-40; /* relative; far above the true bound */
static const double POWERS_OF_TEN[LARGEST_EXACT_POWER + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* Its value is its digits, without the point, times ten to the exponent. */
typedef struct decimal {
    const char *start, *end; /* of the digits */
    uint64_t integer;        /* meaningless if there are more than INTEGER_DIGITS */
    int64_t digit_count, exponent;
} decimal;

static const char *append_digits(const char *at, const char *end, uint64_t *integer)
{
    uint64_t sum = *integer;
    for (; at != end && tpk_is_digit(*at); at++)
        sum = 10 * sum + (uint64_t)(*at - '0');
    *integer = sum;
    return at;
}

static const char *past_sign(const char *at, const char *end)
{
    return at + (at != end && (*at == '-' || *at == '+'));
}

static const char *add_exponent(const char *at, const char *end, int64_t *exponent)
{
    if (at == end || tpk_lower(*at) != 'e')
        return at;
    const char *const first = past_sign(at + 1, end), *digit = first;
    int64_t size = 0;
    for (; digit != end && tpk_is_digit(*digit); digit++)
        size = size < INT32_MAX ? 10 * size + (*digit - '0') : size;
    if (digit == first)
        return at;
    *exponent += at[1] == '-' ? -size : size;
    return digit;
}

/* Veltkamp's split: the upper 26 bits. */
static double upper_half(double value)
{
    const double spread = (0x1p27 + 1) * value;
    return spread - (spread - value);
}

/* Dekker's product: what rounding takes from a * b. */
static double product_error(double a, double b)
{
    const double a_high = upper_half(a), a_low = a - a_high;
    const double b_high = upper_half(b), b_low = b - b_high;
    return ((a_high * b_high - a * b) + a_high * b_low + a_low * b_high) + a_low * b_low;
}

/* False if the quotient lies too near the midpoint of two doubles to tell. */
static bool divide_long_integer(uint64_t integer, double power, double *value)
{
    const uint64_t low_bits = (1 << 11) - 1;
    const double high = (double)(integer & ~low_bits), low = (double)(integer & low_bits);
    const double quotient = (high + low) / power;
    const double correction =
        (((high - quotient * power) + low) - product_error(quotient, power)) / power;
    *value = quotient + correction * (1 + CORRECTION_ERROR);
    return *value == quotient + correction * (1 - CORRECTION_ERROR);
}

/* strtod() is given no decimal mark, since that is the locale's. */
static double by_c_library(decimal d)
{
    char text[DECIDING_DIGITS + sizeof "1e-99999"] = "0";
    size_t count = 0;
    bool has_more = false;
    for (const char *at = d.start; at < d.end; at++) {
        if (*at == '.' || (*at == '0' && !count))
            continue;
        if (count < DECIDING_DIGITS) {
            text[count++] = *at;
        } else {
            has_more |= *at != '0';
            d.exponent++;
        }
    }
    if (has_more)
        text[count++] = '1';
    const double exponent = (double)(d.exponent - has_more);
    (void)snprintf(text + count, sizeof text - count, "e%d",
                   (int)clamp(exponent, -LARGEST_EXPONENT, LARGEST_EXPONENT));
    return count ? strtod(text, NULL) : 0;
}

static double nearest_double(decimal d)
{
    if (d.digit_count > INTEGER_DIGITS || d.exponent > 0 || -d.exponent > LARGEST_EXACT_POWER)
        return by_c_library(d);
    const double power = POWERS_OF_TEN[-d.exponent];
    if (d.integer <= EXACT_INTEGERS)
        return (double)(int64_t)d.integer / power;
    double value = 0;
    return divide_long_integer(d.integer, power, &value) ? value : by_c_library(d);
}

const char *tpk_scan_decimal(const char *start, const char *end, double *value)
{
    decimal d = {.start = past_sign(start, end)};
    d.end = append_digits(d.start, end, &d.integer);
    d.digit_count = d.end - d.start;
    if (d.end != end && *d.end == '.') {
        const char *decimals = d.end + 1;
        d.end = append_digits(decimals, end, &d.integer);
        d.exponent = decimals - d.end;
        d.digit_count -= d.exponent;
    }
    if (!d.digit_count)
        return NULL;
    const char *after = add_exponent(d.end, end, &d.exponent);
    const double size = nearest_double(d);
    *value = *start == '-' ? -size : size;
    return after;
}
