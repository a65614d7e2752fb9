#include "numerals.h"

#include <stdio.h>
#include <string.h>

#include "base/geometry.h"

enum { MOST_THOUSANDS = 4, MOST_DECIMALS = 12 };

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

static int thousands_in(double value)
{
    return (int)clamp(floor(magnitude_of(value) / 3.0), 0, MOST_THOUSANDS);
}

tpk_number_format tpk_format_for(const double *numbers, size_t count, const char *unit)
{
    double largest = 0, smallest = HUGE_VAL;
    for (size_t k = 0; k < count; k++) {
        largest = greater(largest, fabs(numbers[k]));
        smallest = numbers[k] != 0 ? lesser(smallest, fabs(numbers[k])) : smallest;
    }
    tpk_number_format format = {.is_grouped = largest >= 1e4, .unit = unit};
    if (format.is_grouped)
        format.thousands = thousands_in(lesser(largest, 10 * smallest));
    for (size_t k = 0; k < count; k++) {
        const int decimals = decimals_for(tpk_shift_point(numbers[k], -3 * format.thousands), 9);
        format.decimals = decimals > format.decimals ? decimals : format.decimals;
    }
    if (format.thousands == 1 && format.decimals > 0 && smallest == floor(smallest))
        format.thousands = format.decimals = 0;
    return format;
}

tpk_number_format tpk_full_format(double value, const char *unit)
{
    return (tpk_number_format){
        .decimals = decimals_for(value, 6), .is_grouped = fabs(value) >= 1e4, .unit = unit};
}

tpk_number_format tpk_brief_format(double value, const char *unit)
{
    const int thousands = fabs(value) >= 1e4 ? thousands_in(value * 1.0005) : 0;
    return (tpk_number_format){.thousands = thousands,
                               .decimals = decimals_for(tpk_shift_point(value, -3 * thousands), 3),
                               .is_grouped = true,
                               .unit = unit};
}

static bool is_currency(const char *unit)
{
    const uint32_t c = tpk_next_character(&unit);
    return !*unit && (c == '$' || c == 0xa3 || c == 0xa5 || (c >= 0x20a0 && c < 0x20c1));
}

static void put_grouped(tpk_text *out, double size, tpk_number_format format)
{
    const size_t start = out->length;
    tpk_put(out, "%.*f", format.decimals, size);
    char plain[48] = "";
    (void)snprintf(plain, sizeof plain, "%s", tpk_string(out) + start);
    tpk_cut_back(out, start);
    const size_t whole = strcspn(plain, ".");
    for (size_t k = 0; plain[k]; k++)
        tpk_put(out, "%s%c", format.is_grouped && k && k < whole && (whole - k) % 3 == 0 ? "," : "",
                plain[k]);
}

const char *tpk_numeral(tpk_arena *arena, double value, tpk_number_format format)
{
    static const char *const suffixes[] = {"", "k", "M", "B", "T"};
    const char *unit = format.unit ? format.unit : "";
    const bool unit_leads = *unit && is_currency(unit);
    const double size = fabs(value);
    tpk_text out = {.arena = arena};
    tpk_put(&out, "%s%s", value < 0 ? "\xe2\x88\x92" : "", unit_leads ? unit : "");
    if (size == 0) {
        tpk_put(&out, "0");
    } else if (size >= 1e18 || size < 1e-7) {
        const double leading = tpk_shift_point(size, -magnitude_of(size));
        tpk_put(&out, "%.*fe%d", decimals_for(leading, 3), leading, magnitude_of(size));
    } else {
        put_grouped(&out, tpk_shift_point(size, -3 * format.thousands), format);
        tpk_put(&out, "%s", suffixes[format.thousands]);
    }
    if (!unit_leads)
        tpk_put(&out, "%s%s", tpk_lower(*unit) >= 'a' && tpk_lower(*unit) <= 'z' ? " " : "", unit);
    return tpk_string(&out);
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
