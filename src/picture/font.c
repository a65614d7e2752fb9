#include "font.h"

#include <string.h>

#include "base/geometry.h"
#include "font_widths.h"

static bool is_wide(uint32_t c)
{
    return (c >= 0x1100 && c < 0x1160) || (c >= 0x2e80 && c < 0xa4d0) ||
           (c >= 0xac00 && c < 0xd7b0) || (c >= 0xf900 && c < 0xfb00) ||
           (c >= 0xff00 && c < 0xff61) || c >= 0x1f000;
}

/* Other scripts come from whatever font the reader has, and are given ample room. */
static double width_of_character(uint32_t c, tpk_weight weight)
{
    const uint32_t at = c < ' ' ? 0 : c - ' ';
    if (weight == TPK_BOLD && at < TPK_LENGTH_OF(bold_widths))
        return bold_widths[at] / 100.0;
    const double boldness = weight == TPK_BOLD ? 1.08 : 1;
    if (at < TPK_LENGTH_OF(regular_widths))
        return boldness * regular_widths[at] / 100.0;
    return is_wide(c) || c == 0x2014 || c == 0x2026 ? 1.02 : boldness * 0.66;
}

tpk_line tpk_whole(const char *text) { return (tpk_line){text, text + strlen(text)}; }

double tpk_width_of(tpk_line line, tpk_weight weight)
{
    double width = 0;
    while (line.start < line.end)
        width += width_of_character(tpk_next_character(&line.start), weight);
    return width;
}

tpk_line tpk_take_line(const char **text, double width, tpk_weight weight)
{
    tpk_line line = {*text, *text};
    const char *last_break = NULL;
    for (const char *next = line.end; *next && *next != '\n'; line.end = next) {
        const uint32_t c = tpk_next_character(&next);
        if (line.end > line.start && (c == ' ' || is_wide(c)))
            last_break = line.end;
        width -= width_of_character(c, weight);
        if (width < 0 && line.end > line.start) {
            line.end = last_break ? last_break : line.end;
            break;
        }
    }
    *text = line.end + strspn(line.end, " ");
    *text += **text == '\n';
    return line;
}
