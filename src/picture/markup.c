#include "markup.h"

static const double LEADING = 1.25;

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

void tpk_put_text(tpk_text *out, vec2 at, const char *more, const char *text)
{
    tpk_put(out, "<text x=\"%g\" y=\"%g\"%s>", at.x, at.y, more);
    tpk_put_escaped(out, tpk_whole(text));
    tpk_put(out, "</text>\n");
}

double tpk_put_paragraph(tpk_text *out, const char *id, vec2 at, double width, tpk_type type,
                         const char *text)
{
    if (!text || !*text)
        return 0;
    tpk_put(out, "<text id=\"%s\" font-size=\"%g\" fill=\"%s\"%s>", id, type.size, type.colour,
            type.weight == TPK_BOLD ? " font-weight=\"bold\"" : "");
    double height = 0;
    while (*text) {
        tpk_put(out, "<tspan x=\"%g\" y=\"%g\">", at.x, at.y + height + 0.9 * type.size);
        tpk_put_escaped(out, tpk_take_line(&text, width / type.size, type.weight));
        tpk_put(out, "%s</tspan>", *text ? " " : "");
        height += LEADING * type.size;
    }
    tpk_put(out, "</text>\n");
    return height;
}
