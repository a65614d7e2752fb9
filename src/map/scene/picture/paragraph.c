#include "paragraph.h"

static const double LEADING = 1.25, ASCENT = 0.9; /* in sizes of the type */

void tpk_put_text(tpk_display_list *out, tpk_display_node node, const char *text)
{
    node.kind = TPK_NODE_STRING;
    node.look.is_right_to_left = tpk_is_right_to_left(text);
    tpk_add_line(out, node, tpk_whole(text));
}

double tpk_put_paragraph(tpk_display_list *out, const char *layer, vec2 at, double width,
                         tpk_type type, const char *text)
{
    if (!text || !*text)
        return 0;
    const bool is_flush_right = type.is_flush_right || tpk_is_right_to_left(text);
    const tpk_look look = {.fill = tpk_paint(type.colour),
                           .font_size = (float)type.size,
                           .is_bold = type.font.is_bold,
                           .is_right_to_left = tpk_is_right_to_left(text),
                           .alignment = is_flush_right ? TPK_FLUSH_RIGHT : TPK_FLUSH_LEFT};
    tpk_add_node(out, (tpk_display_node){.kind = TPK_NODE_TEXT, .layer = layer, .look = look});
    double height = 0;
    while (*text) {
        const vec2 baseline = {is_flush_right ? at.x + width : at.x,
                               at.y + height + ASCENT * type.size};
        tpk_add_line(out, (tpk_display_node){.at = baseline},
                     tpk_take_line(&text, width / type.size, type.font));
        /* So that words stay apart when the text is copied or read aloud. */
        tpk_put(tpk_begin_markup(out), "%s", *text ? " " : "");
        height += LEADING * type.size;
    }
    tpk_end_group(out);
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
