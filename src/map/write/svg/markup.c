#include "markup.h"

static const double LEADING = 1.25, ASCENT = 0.9; /* in sizes of the type */

static const char *stand_in_for(uint32_t c)
{
    switch (c) {
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '&': return "&amp;";
    case '"': return "&quot;";
    case '\t':
    case '\n':
    case '\r': return " ";
    default: return c < ' ' || c == 0x7f || (c >= 0xfffd && c <= 0xffff) ? "\xef\xbf\xbd" : NULL;
    }
}

void tpk_put_escaped(tpk_text *out, tpk_line line)
{
    for (const char *next = line.start; next < line.end;) {
        const char *at = next, *stand_in = stand_in_for(tpk_next_character(&next));
        if (stand_in) {
            tpk_put(out, "%.*s%s", (int)(at - line.start), line.start, stand_in);
            line.start = next;
        }
    }
    tpk_put_bytes(out, line.start, (size_t)(line.end - line.start));
}

const char *tpk_escaped(tpk_arena *arena, const char *text)
{
    tpk_text escaped = {.arena = arena};
    tpk_put_escaped(&escaped, tpk_whole(text));
    return tpk_string(&escaped);
}

const char *tpk_direction_of(const char *text)
{
    return tpk_is_right_to_left(text) ? " direction=\"rtl\"" : "";
}

const char *tpk_anchor_for(tpk_alignment alignment, const char *text)
{
    if (alignment == TPK_CENTRED)
        return "middle";
    return (alignment == TPK_FLUSH_RIGHT) == tpk_is_right_to_left(text) ? "start" : "end";
}

void tpk_put_text(tpk_text *out, vec2 at, tpk_alignment alignment, const char *more,
                  const char *text)
{
    tpk_put(out, "<text x=\"%.2f\" y=\"%.2f\"%s%s text-anchor=\"%s\">", at.x, at.y,
            tpk_direction_of(text), more, tpk_anchor_for(alignment, text));
    tpk_put_escaped(out, tpk_whole(text));
    tpk_put(out, "</text>\n");
}

double tpk_put_paragraph(tpk_text *out, const char *id, vec2 at, double width, tpk_type type,
                         const char *text)
{
    if (!text || !*text)
        return 0;
    const bool is_flush_right = type.is_flush_right || tpk_is_right_to_left(text);
    tpk_put(out, "<text id=\"%s\" font-size=\"%g\" fill=\"#%06x\"%s%s text-anchor=\"%s\">", id,
            type.size, type.colour, type.font.is_bold ? " font-weight=\"bold\"" : "",
            tpk_direction_of(text),
            tpk_anchor_for(is_flush_right ? TPK_FLUSH_RIGHT : TPK_FLUSH_LEFT, text));
    double height = 0;
    while (*text) {
        tpk_put(out, "<tspan x=\"%.2f\" y=\"%.2f\">", is_flush_right ? at.x + width : at.x,
                at.y + height + ASCENT * type.size);
        tpk_put_escaped(out, tpk_take_line(&text, width / type.size, type.font));
        tpk_put(out, "%s</tspan>", *text ? " " : "");
        height += LEADING * type.size;
    }
    tpk_put(out, "</text>\n");
    return height;
}

double tpk_paragraph_height(double width, tpk_type type, const char *text)
{
    double height = 0;
    while (text && *text) {
        tpk_take_line(&text, width / type.size, type.font);
        height += LEADING * type.size;
    }
    return height;
}
