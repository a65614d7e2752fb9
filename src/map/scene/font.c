#include "font.h"

#include <string.h>

#include "base/geometry.h"
#include "font_widths.h"

#define USUAL_FAMILY "Helvetica, Arial, 'Liberation Sans', sans-serif"

enum { EM_DASH = 0x2014, ELLIPSIS = 0x2026, LONGEST_FONT_LIST = 200 };

/* Widths. Other scripts come from whatever font the reader has, and are given ample room. */
static const double MONOSPACE = 0.61, WIDE = 1.02, OTHER_SCRIPT = 0.66;
static const double WIDEST_MEASURED = 1e6; /* a host that says more has failed */
/* Over the usual widths. Few text faces are wider than an unknown one is taken to be. */
static const double BOLDNESS = 1.08, UNKNOWN_STRETCH = 1.12, WIDE_STRETCH = 1.18;

/* Whether the name holds one of these words, which end with NULL. */
static bool holds_any(const char *name, const char *const *words)
{
    for (; *name; name++)
        for (const char *const *word = words; *word; word++)
            if (tpk_starts_with(name, *word))
                return true;
    return false;
}

static tpk_font font_named(const char *name)
{
    static const char *const usual[] = {"helvetica", "arial", "liberation sans", "arimo", NULL};
    static const char *const wide[] = {"verdana", "dejavu", "montserrat", "black", NULL};
    static const char *const monospace[] = {"mono", "courier", "consolas", "menlo", NULL};
    if (holds_any(name, monospace))
        return (tpk_font){.stretch = 1, .is_monospace = true};
    if (holds_any(name, wide))
        return (tpk_font){.stretch = WIDE_STRETCH};
    return (tpk_font){.stretch = holds_any(name, usual) ? 1 : UNKNOWN_STRETCH};
}

/* CSS takes these without quotes. */
static bool is_generic(const char *name)
{
    static const char *const generic[] = {"serif", "sans-serif", "monospace", "system-ui",
                                          "cursive"};
    for (size_t k = 0; k < TPK_LENGTH_OF(generic); k++)
        if (tpk_same_word(name, generic[k]))
            return true;
    return false;
}

static bool is_safe_in_css(const char *name)
{
    for (const char *at = name; *at;) {
        const uint32_t c = tpk_next_character(&at);
        if (c < ' ' || c == 0x7f || c >= 0xfffd || (c < 0x80 && strchr("<>&'\"\\;{}", (int)c)))
            return false;
    }
    return *name;
}

tpk_status tpk_read_font(const char *names, tpk_arena *arena, const char **family, tpk_font *font,
                         tpk_error *error)
{
    tpk_text list = {.arena = arena};
    *font = (tpk_font){.stretch = 1};
    for (const char *at = names; at && *at; at += *at == ',') {
        const char *start = at + strspn(at, " '\""), *end = at = start + strcspn(start, ",");
        while (end > start && strchr(" '\"", end[-1]))
            end--;
        const char *name = tpk_trimmed(arena, start, end), *quote = is_generic(name) ? "" : "'";
        if (arena->failed)
            return TPK_OUT_OF_MEMORY(error);
        if (!is_safe_in_css(name) || strlen(names) > LONGEST_FONT_LIST)
            return TPK_FAIL(error, TPK_ERROR_INVALID,
                            "`font`: \"%.60s\" is not a list of names such as Georgia,serif",
                            names);
        if (!list.length)
            *font = font_named(name);
        tpk_put(&list, "%s%s%s, ", quote, name, quote);
    }
    tpk_put(&list, USUAL_FAMILY);
    *family = tpk_string(&list);
    return TPK_OK;
}

/* The East Asian scripts, and emoji. */
static bool is_wide(uint32_t c)
{
    return (c >= 0x1100 && c < 0x1160) || (c >= 0x2e80 && c < 0xa4d0) ||
           (c >= 0xac00 && c < 0xd7b0) || (c >= 0xf900 && c < 0xfb00) ||
           (c >= 0xff00 && c < 0xff61) || c >= 0x1f000;
}

static double width_of_character(uint32_t c, tpk_font font)
{
    if (is_wide(c) || c == EM_DASH || c == ELLIPSIS)
        return WIDE;
    if (font.is_monospace)
        return MONOSPACE;
    const uint32_t at = c < ' ' ? 0 : c - ' ';
    if (font.is_bold && at < TPK_LENGTH_OF(bold_widths))
        return font.stretch * bold_widths[at] / 100.0;
    const double regular =
        at < TPK_LENGTH_OF(regular_widths) ? regular_widths[at] / 100.0 : OTHER_SCRIPT;
    return font.stretch * (font.is_bold ? BOLDNESS : 1) * regular;
}

tpk_line tpk_whole(const char *text) { return (tpk_line){text, text + strlen(text)}; }

double tpk_width_of(tpk_line line, tpk_font font)
{
    if (font.measure.function && line.start < line.end) {
        const double measured = font.measure.function(
            font.measure.user, line.start, (size_t)(line.end - line.start), font.is_bold);
        if (measured >= 0 && measured < WIDEST_MEASURED)
            return measured;
    }
    double width = 0;
    while (line.start < line.end)
        width += width_of_character(tpk_next_character(&line.start), font);
    return width;
}

tpk_line tpk_take_line(const char **text, double width, tpk_font font)
{
    tpk_line line = {*text, *text};
    const char *last_break = NULL;
    for (const char *next = line.end; *next && *next != '\n'; line.end = next) {
        const uint32_t c = tpk_next_character(&next);
        if (line.end > line.start && (c == ' ' || is_wide(c)))
            last_break = line.end;
        width -= tpk_width_of((tpk_line){line.end, next}, font);
        if (width < 0 && line.end > line.start) {
            line.end = last_break ? last_break : line.end;
            break;
        }
    }
    *text = line.end + strspn(line.end, " ");
    *text += **text == '\n';
    return line;
}

bool tpk_is_right_to_left(const char *text)
{
    while (text && *text) {
        const uint32_t c = tpk_next_character(&text);
        /* From Hebrew to Arabic's extensions, and their presentation forms. */
        if ((c >= 0x590 && c < 0x900) || (c >= 0xfb1d && c < 0xfe00) || (c >= 0xfe70 && c < 0xfeff))
            return true;
        const bool is_sign = c < 0xc0 || (c >= 0x2000 && c < 0x2c00);
        if (!is_sign || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'))
            return false;
    }
    return false;
}
