/* A number as a file holds it: exact, and the same in every locale. */
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "error.h"
#include "topopack_map.h"

/* digits / 10^decimals, without trailing zeros. */
static void put_decimal(bool negative, long long digits, int decimals, char *text)
{
    for (; decimals > 0 && digits % 10 == 0; decimals--)
        digits /= 10;
    char *const end = text + TPK_NUMERAL_SIZE, *start = end;
    *--start = '\0';
    for (; digits || decimals >= 0; digits /= 10) {
        *--start = (char)('0' + digits % 10);
        if (--decimals == 0)
            *--start = '.';
    }
    if (negative)
        *--start = '-';
    memmove(text, start, (size_t)(end - start));
}

/* 15 digits if they are enough, and else 17. */
void tpk_format_number(double value, char *text)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    const double size = fabs(value);
    if (!text)
        return;
    if (!(size >= 1e-4 && size < 1e15)) {
        (void)snprintf(text, TPK_NUMERAL_SIZE, "%.15g", value);
        if (strtod(text, NULL) != value)
            (void)snprintf(text, TPK_NUMERAL_SIZE, "%.17g", value);
        tpk_use_decimal_point(text);
        return;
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
    put_decimal(value < 0, enough ? 100 * fewer : digits, decimals, text);
}
