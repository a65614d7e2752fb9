#include "numerals.h"

#include <stdio.h>
#include <string.h>

#include "base/geometry.h"
#include "units.h"

enum { MOST_DECIMALS = 15, POWER_DIGITS = 3, LAST_GROUP = 3, LONGEST_NUMERAL = 48 };
static const double LEAST_PLAIN = 1e-7, MOST_PLAIN = 1e18; /* beyond these, 1e21 */

int tpk_magnitude_of(double value)
{
    return fabs(value) > 1e-300 ? (int)floor(log10(fabs(value)) + 1e-12) : 0;
}

static int without_trailing_zeros(double value, int decimals)
{
    double shown = round(tpk_shift_point(fabs(value), decimals));
    for (; decimals > 0 && fmod(shown, 10) == 0; decimals--)
        shown /= 10;
    return (int)clamp(decimals, 0, MOST_DECIMALS);
}

int tpk_decimals_for(double value, int digits)
{
    return without_trailing_zeros(value, digits - 1 - tpk_magnitude_of(value));
}

double tpk_with_digits(double value, int digits)
{
    const int decimals = digits - 1 - tpk_magnitude_of(value);
    return tpk_shift_point(round(tpk_shift_point(value, decimals)), -decimals);
}

/* ---- Writing ---- */

static void put_digits(tpk_text *out, double size, tpk_number_format format)
{
    const tpk_locale *locale = format.notation.locale;
    char plain[LONGEST_NUMERAL] = "";
    /* Readers round a half up, where printf goes to the even digit. */
    const double last_digits = tpk_shift_point(size, format.decimals);
    if (last_digits - floor(last_digits) == 0.5)
        size = tpk_shift_point(ceil(last_digits), -format.decimals);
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

/* A number without its sign and unit. */
typedef struct amount {
    double size;
    tpk_number_format format;
    bool is_power; /* as in 1.5e21 */
    bool is_bound; /* as in <0.1 */
} amount;

static tpk_short_form metric_form(double size)
{
    static const char *const patterns[] = {"{}n", "{}\xc2\xb5", "{}m", "{}", "{}k",
                                           "{}M", "{}G",        "{}T", "{}P"};
    enum { FIRST = -3, LAST = FIRST + (int)TPK_LENGTH_OF(patterns) - 1 };
    const int step = (int)clamp(floor(tpk_magnitude_of(size) / (double)LAST_GROUP), FIRST, LAST);
    return (tpk_short_form){.exponent = LAST_GROUP * step, .pattern = patterns[step - FIRST]};
}

static amount amount_by_spec(double size, tpk_notation notation)
{
    const tpk_number_spec spec = notation.spec;
    amount a = {.size = size,
                .format = {.notation = notation,
                           .decimals = spec.precision,
                           .is_grouped = spec.is_grouped}};
    if (!strchr("df%", spec.type)) {
        const int digits = spec.precision + (spec.type == 'e');
        a.size = tpk_with_digits(size, digits);
        const int magnitude = tpk_magnitude_of(a.size);
        a.is_power = spec.type == 'e' || (spec.type == 'g' && magnitude >= digits);
        if (spec.type == 's')
            a.format.form = metric_form(a.size);
        a.format.form.exponent = a.is_power ? magnitude : a.format.form.exponent;
        a.format.decimals =
            (int)clamp(digits - 1 - magnitude + a.format.form.exponent, 0, MOST_DECIMALS);
    }
    a.size = tpk_shift_point(a.size, -a.format.form.exponent);
    if (spec.is_trimmed)
        a.format.decimals = without_trailing_zeros(a.size, a.format.decimals);
    return a;
}

static amount amount_of(double size, tpk_number_format format)
{
    amount a = {.size = size, .format = format};
    if (size > 0 && (size >= MOST_PLAIN || size < LEAST_PLAIN)) {
        a.is_power = true;
        a.format.form = (tpk_short_form){.exponent = tpk_magnitude_of(size)};
        a.size = tpk_shift_point(size, -a.format.form.exponent);
        a.format.decimals = tpk_decimals_for(a.size, POWER_DIGITS);
    } else if (format.notation.spec.type) {
        a = amount_by_spec(size, format.notation);
    } else if (size == 0) {
        a.format = (tpk_number_format){.notation = format.notation};
    } else {
        const double least_digit = tpk_shift_point(1, -format.decimals);
        a.size = tpk_shift_point(size, -format.form.exponent);
        a.is_bound = a.size < least_digit / 2;
        a.size = a.is_bound ? least_digit : a.size;
    }
    return a;
}

static const char *with_sign(tpk_arena *arena, const char *text, double value, bool is_bound,
                             tpk_notation notation)
{
    const char sign = notation.spec.sign;
    if (value < 0 && sign == '(')
        return tpk_print(arena, "(%s)", text);
    if (value < 0)
        return tpk_print(arena, "%s%s%s", is_bound ? ">" : "", notation.locale->minus, text);
    return tpk_print(arena, "%s%s", is_bound ? "<" : sign == '+' ? "+" : "", text);
}

const char *tpk_numeral(tpk_arena *arena, double value, tpk_number_format format)
{
    const tpk_notation notation = format.notation;
    const amount a = amount_of(tpk_shift_point(fabs(value), notation.is_share ? 2 : 0), format);
    tpk_text digits = {.arena = arena};
    put_digits(&digits, a.size, a.format);
    if (a.is_power)
        tpk_put(&digits, "e%d", a.format.form.exponent);
    const char *number = tpk_string(&digits);
    if (a.format.form.pattern)
        number = tpk_filled_in(arena, a.format.form.pattern, "{}", number);
    const char *unit = notation.is_share ? "%" : notation.unit ? notation.unit : "";
    if (notation.spec.is_money && !tpk_is_currency(unit))
        number =
            tpk_filled_in(arena, tpk_pattern_of_unit(arena, notation.locale, "$"), "{}", number);
    number = tpk_filled_in(arena, tpk_pattern_of_unit(arena, notation.locale, unit), "{}", number);
    /* What rounds to nothing has no sign. */
    const bool is_nothing = round(tpk_shift_point(a.size, a.format.decimals)) == 0;
    return with_sign(arena, number, is_nothing ? 0 : value, a.is_bound, notation);
}

double tpk_roundest(double low, double high, double aim)
{
    static const double steps[] = {10, 5, 2};
    if (low <= 0 && high >= 0)
        return 0;
    const int first = tpk_magnitude_of(greater(fabs(low), fabs(high)));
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
        if (tpk_shift_point(steps[k], tpk_magnitude_of(least)) >= least * (1 - 1e-9))
            return tpk_shift_point(steps[k], tpk_magnitude_of(least));
    return tpk_shift_point(10, tpk_magnitude_of(least));
}
