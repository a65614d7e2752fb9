#include "number_spec.h"

#include <string.h>

#include "base/text.h"

enum { USUAL_PRECISION = 6, UNTYPED_PRECISION = 12, MOST_PRECISION = 15, NO_PRECISION = -1 };

/* The next character if it is one of these, or else 0. */
static char take_one_of(const char **text, const char *these)
{
    if (!**text || !strchr(these, **text))
        return '\0';
    return *(*text)++;
}

static int take_precision(const char **text)
{
    if (**text != '.' || !tpk_is_digit((*text)[1]))
        return NO_PRECISION;
    int precision = 0;
    for (++*text; tpk_is_digit(**text) && precision <= MOST_PRECISION; ++*text)
        precision = 10 * precision + (**text - '0');
    return precision;
}

/* The type n, and none at all, are short for others. */
static tpk_number_spec completed(tpk_number_spec spec)
{
    if (spec.precision == NO_PRECISION)
        spec.precision = spec.type ? USUAL_PRECISION : UNTYPED_PRECISION;
    spec.is_trimmed |= !spec.type;
    spec.is_grouped |= spec.type == 'n';
    if (!spec.type || spec.type == 'n')
        spec.type = 'g';
    if (spec.type == 'd')
        spec.precision = 0;
    if (strchr("gprs", spec.type) && spec.precision == 0)
        spec.precision = 1;
    return spec;
}

tpk_status tpk_read_number_spec(const char *setting, const char *text, tpk_number_spec *spec,
                                tpk_error *error)
{
    *spec = (tpk_number_spec){0};
    if (!text || !*text)
        return TPK_OK;
    const char *rest = text;
    tpk_number_spec read = {.sign = take_one_of(&rest, "+-( ")};
    read.is_money = take_one_of(&rest, "$");
    read.is_grouped = take_one_of(&rest, ",");
    read.precision = take_precision(&rest);
    read.is_trimmed = take_one_of(&rest, "~");
    read.type = take_one_of(&rest, "defgnprs%");
    if (*rest || read.precision > MOST_PRECISION)
        return TPK_FAIL(error, TPK_ERROR_INVALID,
                        "`%s`: \"%.40s\" is not a format such as ,.0f or $.2s or +.1%%. It is as "
                        "in d3-format, without padding, with at most %d digits and a type of "
                        "d, e, f, g, n, p, r, s or %%",
                        setting, text, MOST_PRECISION);
    *spec = completed(read);
    return TPK_OK;
}
