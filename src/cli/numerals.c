#include "numerals.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* digits / 10^decimals, without trailing zeros. */
static numeral decimal_numeral(bool negative, long long digits, int decimals)
{
    for (; decimals > 0 && digits % 10 == 0; decimals--)
        digits /= 10;
    numeral made;
    char *const end = made.text + sizeof made.text, *start = end;
    *--start = '\0';
    for (; digits || decimals >= 0; digits /= 10) {
        *--start = (char)('0' + digits % 10);
        if (--decimals == 0)
            *--start = '.';
    }
    if (negative)
        *--start = '-';
    memmove(made.text, start, (size_t)(end - start));
    return made;
}

/* 15 digits if they are enough, and else 17. */
numeral exact_numeral(double value)
{
    const double size = fabs(value);
    if (!(size >= 1e-4 && size < 1e15)) {
        numeral printed;
        (void)snprintf(printed.text, sizeof printed.text, "%.15g", value);
        if (strtod(printed.text, NULL) != value)
            (void)snprintf(printed.text, sizeof printed.text, "%.17g", value);
        return printed;
    }
    /* printf would take most of the time of writing a table. In this range doubles can do its
     * work: the power of ten is exact, and fma recovers what the product rounds off. */
    int decimals = 2;
    double power = 100;
    for (; size * power < 1e16; decimals++)
        power *= 10;
    const double rounded = size * power;
    const long long digits = (long long)rounded + llrint(fma(size, power, -rounded));
    const long long fewer = (digits + 50) / 100;
    const bool enough = (double)fewer / (power / 100) == size;
    return decimal_numeral(value < 0, enough ? 100 * fewer : digits, decimals);
}
