#include "number_formats.h"

#include <math.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "table/encoding.h"
#include "table/numbers.h"

enum { SECONDS_PER_DAY = 86400, LAST_DAY = 2958465, LONGEST_CODE = 15, DEL = 0x7f };
enum { DAYS_FROM_1900 = 25569, DAYS_FROM_1904 = 24107 }; /* to 1970 */

/* The first section of a code, parted into the text that it shows and what it does to the number.
 */
typedef struct section {
    byte_list shown, symbols;
} section;

/* Text in quotes is shown, as is a character after \\ and the sign in [$sign-locale]. One after _
 * or
 * * only pads. Returns what follows. */
static const char *take_token(const char *at, section *s)
{
    const char *end = at + (*at == '\\' || *at == '_' || *at == '*');
    if (*at == '"' || *at == '[') {
        end = at + 1 + strcspn(at + 1, *at == '"' ? "\"" : "]");
        if (*at == '"')
            add_bytes(&s->shown, at + 1, (size_t)(end - at - 1));
        else if (at[1] == '$')
            add_bytes(&s->shown, at + 2, strcspn(at + 2, "-]"));
        else if (at[1] && strchr("hHsS", at[1]))
            add_bytes(&s->symbols, "h", 1);
        return end + (*end != '\0');
    }
    const char *start = end;
    if (*end)
        next_character(&end);
    if (*at == '\\' || *at == '$' || *at == 'R' || (unsigned char)*at > DEL)
        add_bytes(&s->shown, start, (size_t)(end - start));
    else if (start == at)
        add_bytes(&s->symbols, at, 1);
    return end;
}

/* The library knows the signs of units. Words such as "MWh" are none. */
static const char *unit_in(const char *shown)
{
    const char *sign = text_of("%.*s", (int)strcspn(shown, "()"), shown);
    const reading found = read_cell(text_of("1%s", sign), TPK_DECIMAL_POINT, &(source){0});
    return found.unit && found.value == 1 ? found.unit : "";
}

number_format parse_number_format(const char *code)
{
    section s = {0};
    add_bytes(&s.shown, "", 0);
    add_bytes(&s.symbols, "", 0);
    for (const char *at = code; *at && *at != ';';)
        at = take_token(at, &s);
    const char *symbols = s.symbols.text;
    const size_t zeros = strspn(code, "0");
    /* Beside hours or seconds, m is minutes. */
    const bool has_month = strpbrk(symbols, "mM") && !strpbrk(symbols, "hHsS");
    const bool has_digits = strpbrk(symbols, "#?") || strncasecmp(symbols, "Standard", 8) == 0 ||
                            strncasecmp(symbols, "General", 7) == 0;
    return (number_format){.unit = strchr(symbols, '%') ? "%" : unit_in(s.shown.text),
                           .is_share = strchr(symbols, '%') != NULL,
                           .is_date = !has_digits && (strpbrk(symbols, "yYdDg") || has_month),
                           .digits = !code[zeros] && zeros <= LONGEST_CODE ? (int)zeros : 0};
}

/* ECMA-376, part 1, section 18.8.30, with those of Chinese, Japanese, Korean and Thai. Times of day
 * stay numbers. */
number_format built_in_format(size_t id)
{
    static const size_t dates[][2] = {{14, 17}, {22, 22}, {27, 31}, {34, 36},
                                      {50, 58}, {71, 74}, {77, 77}, {81, 81}};
    const bool is_share = id == 9 || id == 10 || id == 67 || id == 68;
    number_format format = {.unit = is_share ? "%" : "", .is_share = is_share};
    for (size_t k = 0; k < LENGTH_OF(dates); k++)
        format.is_date |= id >= dates[k][0] && id <= dates[k][1];
    return format;
}

static workbook_cell date_cell(double days_from_1970)
{
    const time_t seconds = (time_t)round(days_from_1970 * SECONDS_PER_DAY);
    struct tm parts = {0};
    (void)gmtime_r(&seconds, &parts);
    const char *day =
        text_of("%04d-%02d-%02d", parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday);
    if (seconds % SECONDS_PER_DAY == 0)
        return (workbook_cell){.text = day};
    return (workbook_cell){
        .text = text_of("%s %02d:%02d:%02d", day, parts.tm_hour, parts.tm_min, parts.tm_sec)};
}

workbook_cell formatted_cell(double value, number_format format, bool counts_from_1904)
{
    if (format.is_date && value >= 0 && value <= LAST_DAY)
        return date_cell(value - (counts_from_1904 ? DAYS_FROM_1904 : DAYS_FROM_1900));
    if (format.digits > 1 && value >= 0 && value == floor(value))
        return (workbook_cell){.text = text_of("%0*.0f", format.digits, value), .is_typed = true};
    return number_cell(format.is_share ? 100 * value : value, format.unit);
}
