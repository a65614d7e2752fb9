/* One cell of a table: a number with its separators, unit and footnote, or a mark for no data. */
#include <string.h>

#include "base/decimal.h"
#include "numbers.h"

enum { LONGEST_NUMBER = 400, SURE_NINES = 7, MOST_NINES = 15 };
static const double LAST_DIGIT_SLACK = 3; /* as in 99999997 */

typedef struct reading {
    double value;
    const char *unit;
} reading;

/* Advances past the first of the tokens that is there, and says whether one was. */
static bool accept(const char **text, const char *const *tokens)
{
    for (; !tpk_is_digit(**text) && **text && *tokens; tokens++)
        if (strncmp(*text, *tokens, strlen(*tokens)) == 0) {
            *text += strlen(*tokens);
            return true;
        }
    return false;
}

static const char *const minus_signs[] = {"-", "\u2212", NULL};
static const char *const triangles[] = {"\u25b3", "\u25b2", NULL}; /* Japan's minus signs */
static const char *const spaces[] = {" ", "\u00a0", "\u202f", "\u2009", NULL};
static const char *const apostrophes[] = {"'", "\u2019", NULL};
static const char *const currencies[] = {"$",      "\u20ac", "\u00a3", "\u00a5", "\u20b9", "\u20a9",
                                         "\u20bd", "\u20ba", "\u20aa", "\u20a6", "\u20b1", "\u0e3f",
                                         "R$",     "US$",    "A$",     "AU$",    "C$",     "CA$",
                                         "HK$",    "MX$",    "NT$",    "NZ$",    "S$",     NULL};

static size_t copy_digits(const char **text, char **out)
{
    size_t count = 0;
    for (; tpk_is_digit(**text); count++)
        *(*out)++ = *(*text)++;
    return count;
}

/* Groups have three digits, or two before the last as in India. Returns false if they do not. */
static bool copy_whole_part(const char **text, char **out, char separator)
{
    const bool may_group = **text != '0';
    size_t digits = copy_digits(text, out), groups = 0;
    for (const char *next = *text; digits; next = *text, groups++) {
        bool separated = *next == separator ? (next++, true)
                                            : accept(&next, spaces) || accept(&next, apostrophes);
        const bool is_note = separated && tpk_is_digit(*next) && next[1] == '/'; /* as in "50 1/" */
        if (!separated || !tpk_is_digit(*next) || is_note)
            break;
        if (!may_group || digits > 3 || (groups && digits < 2))
            return false;
        *text = next;
        digits = copy_digits(text, out);
    }
    return !groups || digits == 3;
}

static void skip_spaces(const char **text)
{
    while (accept(text, spaces))
        continue;
}

static void accept_unit(const char **text, const char *const *units, const char **unit)
{
    skip_spaces(text);
    for (; *units && **text && !tpk_is_digit(**text); units++)
        if (accept(text, (const char *[]){*units, NULL}))
            *unit = *units;
    skip_spaces(text);
}

static void copy_exponent(const char **text, char **out)
{
    const char *e = *text;
    if (tpk_lower(*e) != 'e' || !tpk_is_digit(e[1 + (e[1] == '-' || e[1] == '+')]))
        return;
    while (!tpk_is_digit(**text))
        *(*out)++ = *(*text)++;
    copy_digits(text, out);
}

/* Advances past a number with its sign and currency. */
static bool scan_number(const char **text, tpk_decimal mark, reading *found)
{
    char digits[LONGEST_NUMBER], *out = digits;
    if (strlen(*text) >= LONGEST_NUMBER)
        return false;
    accept_unit(text, currencies, &found->unit);
    const bool is_triangle = accept(text, triangles);
    const bool is_negative = is_triangle || accept(text, minus_signs);
    if (is_triangle)
        skip_spaces(text);
    *text += !is_negative && **text == '+';
    if (!strchr(" ", **text))
        accept_unit(text, currencies, &found->unit);
    if (!copy_whole_part(text, &out, mark == TPK_DECIMAL_COMMA ? '.' : ','))
        return false;
    if (**text == (mark == TPK_DECIMAL_COMMA ? ',' : '.')) {
        ++*text;
        *out++ = '.';
        copy_digits(text, &out);
    }
    copy_exponent(text, &out);
    accept_unit(text, currencies, &found->unit);
    const bool has_digits = tpk_scan_decimal(digits, out, &found->value) != NULL;
    found->value *= is_negative ? -1 : 1;
    return has_digits && isfinite(found->value);
}

bool tpk_parse_number(const char *text, tpk_decimal mark, double *value)
{
    reading found = {0};
    const bool is_number = scan_number(&text, mark, &found) && !*text;
    *value = found.value;
    return is_number;
}

/* ---- What statisticians add ---- */

/* Eurostat's letters. None may be taken for a multiple, such as k, m or bn. */
static bool is_flag(const char *text)
{
    const size_t letters = strspn(text, "bcdefinprsuz");
    return strcmp(text, "E") == 0 ||
           (letters && letters <= 4 && !text[letters] && strcmp(text, "bn") != 0);
}

/* Such as (D), [x] or (NA). */
static bool is_bracketed(const char *text, const char *allowed)
{
    const size_t inside = *text ? strspn(text + 1, allowed) : 0;
    return inside && inside <= 3 && *text && strchr("([", *text) &&
           text[1 + inside] == (*text == '(' ? ')' : ']') && !text[2 + inside];
}

#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

/* Such as [note 2]. */
static bool is_numbered_note(const char *text)
{
    const size_t start = strlen("[note");
    return tpk_starts_with(text, "[note") &&
           strcmp(text + start + strspn(text + start, "s 0123456789,"), "]") == 0;
}

static bool is_footnote(const char *text)
{
    static const char *const signs[] = {"*",      "#",      "\u2020", "\u2021", "\u00a7", "\u00b9",
                                        "\u00b2", "\u00b3", "\u2074", "\u2075", "\u2076", "\u2077",
                                        "\u2078", "\u2079", "\u1d49", "\u1d56", "\u02b3", NULL};
    if (is_flag(text) || is_numbered_note(text) || is_bracketed(text, LETTERS "0123456789") ||
        strcmp(text, "+") == 0)
        return true;
    if (tpk_is_digit(text[0]) && strcmp(text + 1, "/") == 0)
        return true;
    while (accept(&text, signs))
        continue;
    return !*text;
}

static bool is_one_of(const char *text, const char *const *words)
{
    for (; !tpk_is_digit(*text) && *words; words++)
        if (tpk_same_word(text, *words))
            return true;
    return false;
}

static bool is_empty(const char *text)
{
    static const char *const words[] = {"",  "NA", "N/A", "#N/A",   "NaN",    "null", "none",
                                        "-", ".",  "..",  "\u2013", "\u2014", NULL};
    return is_one_of(text, words);
}

static bool is_mark(const char *text)
{
    static const char *const marks[] = {
        "N",    "X",       "F",       "...",    "\u2026",     "--", "---",   "n.a.",  "n.d.", "n/d",
        "<NA>", "#DIV/0!", "#VALUE!", "#NULL!", "suppressed", "/",  "#REF!", "#NUM!", NULL};
    double limit = 0;
    if (*text == ':')
        return text[1 + strspn(text + 1, " @" LETTERS)] == '\0' && strlen(text) < 8;
    if (*text == '<')
        return is_one_of(text, marks) || tpk_parse_number(text + 1, TPK_DECIMAL_POINT, &limit) ||
               tpk_parse_number(text + 1, TPK_DECIMAL_COMMA, &limit);
    return is_one_of(text, marks) || is_bracketed(text, LETTERS) || is_numbered_note(text) ||
           !text[strspn(text, "*")];
}

int tpk_nines_in(double value)
{
    const double size = fabs(value);
    double power = 100;
    for (int nines = 2; nines <= MOST_NINES && power - LAST_DIGIT_SLACK <= size; nines++) {
        if (size < power && size == floor(size))
            return nines;
        power *= 10;
    }
    return 0;
}

/* The US Census Bureau's codes for no estimate are -222222222, -333333333 and so on. Others have
 * long runs of nines. */
bool tpk_means_no_data(double value, const char *missing)
{
    if (value < 0 && tpk_nines_in(value) >= SURE_NINES)
        return true;
    if (value <= -222222222 && value >= -999999999 && fmod(value, 111111111) == 0)
        return true;
    for (const char *at = missing; at && *at; at += *at == ',') {
        const size_t length = strcspn(at, ",");
        char item[TPK_NUMERAL_SIZE] = "";
        double code = 0;
        memcpy(item, at, length < sizeof item ? length : 0);
        if (tpk_parse_number(item, TPK_DECIMAL_POINT, &code) && code == value)
            return true;
        at += length;
    }
    return false;
}

/* A mark such as "2,500-" holds a comma itself, so any run of the list's items is one. */
static bool is_listed(const char *text, const char *list)
{
    const size_t length = list ? strlen(text) : 0;
    for (const char *at = list; length && *at; at += *at == ',') {
        if (tpk_starts_with(at, text) && (!at[length] || at[length] == ','))
            return true;
        at += strcspn(at, ",");
    }
    return false;
}

static tpk_cell_kind read_cell(const char *text, tpk_decimal mark, const char *missing,
                               reading *found)
{
    static const char *const shares[] = {"%", "\u2030", NULL};
    if (is_listed(text, missing))
        return TPK_CELL_MARKED;
    /* Accountants put a loss in brackets. */
    const char *at = text + (*text == '$' && text[1] == '(');
    const bool is_loss = *at == '(';
    at += is_loss;
    if (scan_number(&at, mark, found) && !(is_loss && found->value < 0)) {
        found->unit = *text == '$' ? "$" : found->unit;
        const char *after_number = at;
        accept_unit(&at, shares, &found->unit);
        const bool is_closed = !is_loss || *at == ')';
        at += is_loss && is_closed;
        accept_unit(&at, shares, &found->unit);
        found->value = is_loss ? -found->value : found->value;
        if (is_closed && (!*at || is_footnote(at))) {
            if (tpk_means_no_data(found->value, missing))
                return TPK_CELL_MARKED;
            if (*at)
                return TPK_CELL_FLAGGED;
            return at > after_number ? TPK_CELL_SHARE : TPK_CELL_NUMBER;
        }
    }
    if (is_empty(text))
        return TPK_CELL_EMPTY;
    return is_mark(text) ? TPK_CELL_MARKED : TPK_CELL_TEXT;
}

tpk_cell_kind tpk_read_cell(const char *text, tpk_decimal mark, const char *missing, double *value,
                            const char **unit)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    reading found = {0};
    const tpk_cell_kind kind = read_cell(text ? text : "", mark, missing, &found);
    if (value)
        *value = tpk_is_number(kind) ? found.value : NAN;
    if (unit)
        *unit = tpk_is_number(kind) ? found.unit : NULL;
    return kind;
}
