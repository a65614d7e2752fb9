#include "units.h"

#include <string.h>

#include "base/geometry.h"

static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

const char *tpk_filled_in(tpk_arena *arena, const char *pattern, const char *mark, const char *text)
{
    const char *at = strstr(pattern, mark);
    return at ? tpk_print(arena, "%.*s%s%s", (int)(at - pattern), pattern, text, at + strlen(mark))
              : pattern;
}

bool tpk_is_currency(const char *unit)
{
    enum { MOST_LETTERS = 2 }; /* as in R$ and HK$ */
    if (!*unit)
        return false;
    unit += fewer(strspn(unit, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"), strchr(unit, '$') ? MOST_LETTERS : 0);
    const uint32_t c = tpk_next_character(&unit);
    return !*unit &&
           (c == '$' || c == 0xe3f || c == 0xa3 || c == 0xa5 || (c >= 0x20a0 && c < 0x20c1));
}

const char *tpk_pattern_of_unit(tpk_arena *arena, const tpk_locale *locale, const char *unit)
{
    if (strcmp(unit, "%") == 0)
        return locale->percent;
    if (strstr(unit, "{}"))
        return unit;
    if (tpk_is_currency(unit))
        return tpk_filled_in(arena, locale->currency, "\xc2\xa4", unit);
    /* The 1 of 1/km is not written, and no other digit may run into the number. */
    unit += unit[0] == '1' && unit[1] == '/';
    const bool is_word = tpk_is_digit(*unit) || strspn(unit, LETTERS);
    return tpk_print(arena, "{}%s%s", is_word ? " " : "", unit);
}

/* `list` is parted by spaces. */
static bool is_listed(const char *word, size_t length, const char *list)
{
    for (const char *at = list; *at; at += strspn(at, " ")) {
        const size_t own = strcspn(at, " ");
        if (own == length && memcmp(at, word, length) == 0)
            return true;
        at += own;
    }
    return false;
}

static bool is_multiple(const char *word, size_t length)
{
    static const char short_names[] = "k K M B T mn bn tn Mio Mrd Md Mds mil mln mld mill tsd Tsd";
    static const char symbols[] = "t tCO g m l L W Wh Wp J B b Pa Hz V ha toe bbl USD EUR GBP";
    static const char *const stems[] = {"thousand", "milli", "billi", "trilli", "milh", "mill\xc3",
                                        "kilo",     "mega",  "giga",  "tera",   "lakh", "crore"};
    for (size_t k = 0; k < TPK_LENGTH_OF(stems); k++)
        if (tpk_starts_with(word, stems[k]))
            return true;
    return is_listed(word, length, short_names) ||
           (strchr("kMGTPE", *word) && is_listed(word + 1, length - 1, symbols));
}

/* What follows a slash or "per" divides, and leaves the number free to take a prefix. */
bool tpk_has_prefix(const char *unit)
{
    while (*unit && *unit != '/' && !tpk_starts_with(unit, "per ")) {
        const size_t length = strspn(unit, LETTERS);
        if (tpk_starts_with(unit, "000") || (length && is_multiple(unit, length)))
            return true;
        unit += length ? length : 1;
    }
    return false;
}
