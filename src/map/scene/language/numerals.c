#include "numerals.h"

#include <stdio.h>
#include <string.h>

#include "base/geometry.h"

enum { MOST_DECIMALS = 12, EXACT_DIGITS = 9, FULL_DIGITS = 6, BRIEF_DIGITS = 3, LAST_GROUP = 3 };
enum { LONGEST_NUMERAL = 48 };
static const double LEAST_GROUPED = 1e4;                   /* so that years are left alone */
static const double ROUNDING_UP = 1.0005;                  /* 999,600 is 1M, and not 1,000k */
static const double LEAST_PLAIN = 1e-7, MOST_PLAIN = 1e18; /* beyond these, 1e21 */
static const tpk_short_form NO_FORM = {.pattern = "{}"};

static int magnitude_of(double value)
{
    return fabs(value) > 1e-300 ? (int)floor(log10(fabs(value)) + 1e-12) : 0;
}

/* Those that show the value to so many significant digits, without trailing zeros. */
static int decimals_for(double value, int digits)
{
    int decimals = digits - 1 - magnitude_of(value);
    double shown = round(tpk_shift_point(fabs(value), decimals));
    for (; decimals > 0 && fmod(shown, 10) == 0; decimals--)
        shown /= 10;
    return (int)clamp(decimals, 0, MOST_DECIMALS);
}

static double size_shown(double value, tpk_notation notation)
{
    return tpk_shift_point(fabs(value), notation.is_share ? 2 : 0);
}

static tpk_short_form short_form_for(const tpk_locale *locale, double size)
{
    tpk_short_form form = NO_FORM;
    for (size_t k = 0; k < TPK_MOST_SHORT_FORMS && locale->short_forms[k].magnitude; k++)
        if (locale->short_forms[k].magnitude <= magnitude_of(size))
            form = locale->short_forms[k];
    return form;
}

static tpk_short_form form_in(tpk_number_format format, double size)
{
    if (format.shortening == TPK_EACH_SHORT)
        return short_form_for(format.notation.locale, size);
    return format.shortening == TPK_SHORT_ALIKE ? format.form : NO_FORM;
}

static tpk_number_format made_exact(tpk_number_format format, const double *numbers, size_t count)
{
    format.decimals = 0;
    for (size_t k = 0; k < count; k++) {
        const double size = size_shown(numbers[k], format.notation);
        const int own =
            decimals_for(tpk_shift_point(size, -form_in(format, size).exponent), EXACT_DIGITS);
        format.decimals = own > format.decimals ? own : format.decimals;
    }
    return format;
}

/* Whole numbers of each one's own short form are best, as in 50k and 2M. Next comes one form for
 * all, as in 0.5M and 2.5M, unless that is for mere thousands or needs many decimals. */
tpk_number_format tpk_format_for(const double *numbers, size_t count, tpk_notation notation)
{
    double largest = 0;
    for (size_t k = 0; k < count; k++)
        largest = greater(largest, size_shown(numbers[k], notation));
    tpk_number_format format = {.notation = notation,
                                .shortening = TPK_EACH_SHORT,
                                .form = short_form_for(notation.locale, largest),
                                .is_grouped = largest >= LEAST_GROUPED};
    format = made_exact(format, numbers, count);
    if (format.is_grouped && format.decimals == 0)
        return format;
    format.shortening = TPK_SHORT_ALIKE;
    format = made_exact(format, numbers, count);
    if (format.form.exponent > LAST_GROUP && format.decimals < BRIEF_DIGITS)
        return format;
    format.shortening = TPK_IN_FULL;
    return made_exact(format, numbers, count);
}

tpk_number_format tpk_full_format(double value, tpk_notation notation)
{
    const double size = size_shown(value, notation);
    return (tpk_number_format){.notation = notation,
                               .decimals = decimals_for(size, FULL_DIGITS),
                               .is_grouped = size >= LEAST_GROUPED};
}

tpk_number_format tpk_brief_format(double value, tpk_notation notation)
{
    const double size = size_shown(value, notation);
    const tpk_short_form form =
        size >= LEAST_GROUPED ? short_form_for(notation.locale, size * ROUNDING_UP) : NO_FORM;
    return (tpk_number_format){
        .notation = notation,
        .shortening = TPK_SHORT_ALIKE,
        .form = form,
        .decimals = decimals_for(tpk_shift_point(size, -form.exponent), BRIEF_DIGITS),
        .is_grouped = true};
}

/* ---- Writing ---- */

static void put_digits(tpk_text *out, double size, tpk_number_format format)
{
    const tpk_locale *locale = format.notation.locale;
    char plain[LONGEST_NUMERAL] = "";
    tpk_put(out, "%.*f", format.decimals, size);
    (void)snprintf(plain, sizeof plain, "%s", tpk_string(out));
    tpk_cut_back(out, 0);
    const int whole = (int)strcspn(plain, "."), bytes = (int)strlen(locale->digits) / 10;
    const bool is_grouped = format.is_grouped && whole >= LAST_GROUP + locale->least_first_group;
    for (int k = 0; plain[k]; k++) {
        const int beyond_last = whole - k - LAST_GROUP;
        if (is_grouped && k > 0 && beyond_last >= 0 && beyond_last % locale->later_group == 0)
            tpk_put(out, "%s", locale->group);
        if (plain[k] == '.')
            tpk_put(out, "%s", locale->decimal);
        else
            tpk_put(out, "%.*s", bytes, locale->digits + (ptrdiff_t)bytes * (plain[k] - '0'));
    }
}

static const char *replaced(tpk_arena *arena, const char *pattern, const char *mark,
                            const char *text)
{
    const char *at = strstr(pattern, mark);
    return at ? tpk_print(arena, "%.*s%s%s", (int)(at - pattern), pattern, text, at + strlen(mark))
              : pattern;
}

static bool is_currency(const char *unit)
{
    enum { MOST_LETTERS = 2 }; /* as in R$ and HK$ */
    unit += fewer(strspn(unit, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"), strchr(unit, '$') ? MOST_LETTERS : 0);
    const uint32_t c = tpk_next_character(&unit);
    return !*unit &&
           (c == '$' || c == 0xe3f || c == 0xa3 || c == 0xa5 || (c >= 0x20a0 && c < 0x20c1));
}

static const char *pattern_of_unit(tpk_arena *arena, tpk_notation notation)
{
    const char *unit = notation.unit ? notation.unit : "";
    if (notation.is_share || strcmp(unit, "%") == 0)
        return notation.locale->percent;
    if (strstr(unit, "{}"))
        return unit;
    if (*unit && is_currency(unit))
        return replaced(arena, notation.locale->currency, "\xc2\xa4", unit);
    /* The 1 of 1/km is not written, and no other digit may run into the number. */
    unit += unit[0] == '1' && unit[1] == '/';
    const bool is_word =
        tpk_is_digit(*unit) || (tpk_lower(*unit) >= 'a' && tpk_lower(*unit) <= 'z');
    return tpk_print(arena, "{}%s%s", is_word ? " " : "", unit);
}

const char *tpk_numeral(tpk_arena *arena, double value, tpk_number_format format)
{
    const double size = size_shown(value, format.notation);
    tpk_short_form form = NO_FORM;
    tpk_text digits = {.arena = arena};
    if (size > 0 && (size >= MOST_PLAIN || size < LEAST_PLAIN)) {
        const double leading = tpk_shift_point(size, -magnitude_of(size));
        format.decimals = decimals_for(leading, BRIEF_DIGITS);
        put_digits(&digits, leading, format);
        tpk_put(&digits, "e%d", magnitude_of(size));
    } else {
        form = size > 0 ? form_in(format, size) : NO_FORM;
        format.decimals = size > 0 ? format.decimals : 0;
        format.is_grouped &=
            !form.exponent || tpk_shift_point(size, -form.exponent) >= LEAST_GROUPED;
        put_digits(&digits, tpk_shift_point(size, -form.exponent), format);
    }
    const char *number = replaced(arena, form.pattern, "{}", tpk_string(&digits));
    return tpk_print(arena, "%s%s", value < 0 ? format.notation.locale->minus : "",
                     replaced(arena, pattern_of_unit(arena, format.notation), "{}", number));
}

double tpk_roundest(double low, double high, double aim)
{
    static const double steps[] = {10, 5, 2};
    if (low <= 0 && high >= 0)
        return 0;
    const int first = magnitude_of(greater(fabs(low), fabs(high)));
    for (int exponent = first; exponent > first - 15; exponent--)
        for (size_t k = 0; k < TPK_LENGTH_OF(steps); k++) {
            const double step = tpk_shift_point(steps[k], exponent - 1);
            const double least = ceil(low / step - 1e-9), most = floor(high / step + 1e-9);
            if (least <= most)
                return tpk_shift_point(clamp(round(aim / step), least, most) * steps[k],
                                       exponent - 1);
        }
    return aim;
}

double tpk_round_step(double least)
{
    static const double steps[] = {1, 2, 2.5, 5};
    for (size_t k = 0; k < TPK_LENGTH_OF(steps); k++)
        if (tpk_shift_point(steps[k], magnitude_of(least)) >= least * (1 - 1e-9))
            return tpk_shift_point(steps[k], magnitude_of(least));
    return tpk_shift_point(10, magnitude_of(least));
}
