#include "text.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "decimal.h"
#include "error.h"
#include "invariant.h"

enum { MOST_DIGITS = 340, LONGEST_CONVERSION = 8, USUAL_DECIMALS = 6 };

void tpk_put_bytes(tpk_text *text, const char *bytes, size_t size)
{
    char *grown = tpk_arena_reserve(text->arena, text->bytes, text->length + size + 1, 1);
    if (!grown)
        return;
    text->bytes = grown;
    memcpy(grown + text->length, bytes, size);
    tpk_cut_back(text, text->length + size);
}

static void put_string(tpk_text *text, const char *string)
{
    tpk_put_bytes(text, string, strlen(string));
}

static void put_digits(tpk_text *text, uint64_t number, int least)
{
    char digits[MOST_DIGITS], *start = digits + sizeof digits;
    for (; number || least > 0; number /= 10, least--)
        *--start = (char)('0' + number % 10);
    tpk_put_bytes(text, start, (size_t)(digits + sizeof digits - start));
}

double tpk_shift_point(double value, int exponent)
{
    return exponent < 0 ? value / pow(10, -exponent) : value * pow(10, exponent);
}

/* At most 18 decimals. */
static void put_fixed(tpk_text *text, double value, int decimals)
{
    uint64_t one = 1;
    for (int k = 0; k < decimals; k++)
        one *= 10;
    const double scaled = round(fabs(value) * (double)one);
    if (!(scaled < 1e19)) {
        char whole[MOST_DIGITS];
        (void)snprintf(whole, sizeof whole, "%.0f", value);
        put_string(text, whole);
        return;
    }
    if (value < 0 && scaled > 0)
        put_string(text, "-");
    put_digits(text, (uint64_t)scaled / one, 1);
    if (decimals > 0) {
        put_string(text, ".");
        put_digits(text, (uint64_t)scaled % one, decimals);
    }
}

/* Any conversion of one double or unsigned int. */
static void put_by_c_library(tpk_text *text, const char *conversion, size_t length,
                             va_list *arguments)
{
    char own[LONGEST_CONVERSION] = "", numeral[MOST_DIGITS];
    TPK_ASSERT(length < sizeof own && !memchr(conversion, '*', length));
    memcpy(own, conversion, length < sizeof own ? length : sizeof own - 1);
    if (conversion[length - 1] == 'x') {
        (void)snprintf(numeral, sizeof numeral, own, va_arg(*arguments, unsigned));
    } else {
        (void)snprintf(numeral, sizeof numeral, own, va_arg(*arguments, double));
        tpk_use_decimal_point(numeral);
    }
    put_string(text, numeral);
}

static int precision_of(const char *conversion, va_list *arguments)
{
    if (conversion[1] != '.')
        return -1;
    return conversion[2] == '*' ? va_arg(*arguments, int) : (int)strtol(conversion + 2, NULL, 10);
}

static void put_conversion(tpk_text *text, const char *conversion, size_t length,
                           va_list *arguments)
{
    const int precision = precision_of(conversion, arguments);
    switch (conversion[length - 1]) {
    case '%': put_string(text, "%"); break;
    case 'c': tpk_put_bytes(text, &(char){(char)va_arg(*arguments, int)}, 1); break;
    case 'd': put_fixed(text, va_arg(*arguments, int), 0); break;
    case 'u': put_digits(text, va_arg(*arguments, size_t), 1); break;
    case 'f':
        put_fixed(text, va_arg(*arguments, double), precision < 0 ? USUAL_DECIMALS : precision);
        break;
    case 's': {
        const char *string = va_arg(*arguments, const char *);
        const char *end =
            precision < 0 ? strchr(string, '\0') : memchr(string, '\0', (size_t)precision);
        tpk_put_bytes(text, string, end ? (size_t)(end - string) : (size_t)precision);
        break;
    }
    default: put_by_c_library(text, conversion, length, arguments);
    }
}

static void put_formatted(tpk_text *text, const char *format, va_list *arguments)
{
    for (;;) {
        const size_t plain = strcspn(format, "%");
        tpk_put_bytes(text, format, plain);
        format += plain;
        if (!*format)
            return;
        const size_t length = 2 + strspn(format + 1, ".*0123456789z");
        put_conversion(text, format, length, arguments);
        format += length;
    }
}

void tpk_put(tpk_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    put_formatted(text, format, &arguments);
    va_end(arguments);
}

const char *tpk_print(tpk_arena *arena, const char *format, ...)
{
    tpk_text text = {.arena = arena};
    va_list arguments;
    va_start(arguments, format);
    put_formatted(&text, format, &arguments);
    va_end(arguments);
    return tpk_string(&text);
}

const char *tpk_trimmed(tpk_arena *arena, const char *start, const char *end)
{
    while (start < end && *start == ' ')
        start++;
    while (end > start && end[-1] == ' ')
        end--;
    return tpk_print(arena, "%.*s", (int)(end - start), start);
}

bool tpk_read_number(const char **text, double *value)
{
    const char *end = tpk_scan_decimal(*text, NULL, value);
    const bool is_read = end && isfinite(*value);
    if (is_read)
        *text = end;
    return is_read;
}

bool tpk_starts_with(const char *text, const char *start)
{
    for (; *start; text++, start++)
        if (tpk_lower(*text) != tpk_lower(*start))
            return false;
    return true;
}

bool tpk_same_word(const char *a, const char *b) { return tpk_starts_with(a, b) && !a[strlen(b)]; }
