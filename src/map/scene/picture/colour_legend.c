/* The key to the colours, above the map: a stepped bar, and swatches that flow like words. It is
 * laid out from the left, and mirrored on a page that runs from right to left. */
#include "drawing.h"

/* In pixels. */
static const double FONT_SIZE = 12, LIMIT_FONT_SIZE = 11, ROW = 20, BASELINE = 12.3;
static const double BAR_TOP = 3, BAR_HEIGHT = 10, USUAL_STEP = 48, LIMIT_GAP = 10,
                    LEAST_LIMIT_GAP = 4;
static const double END_GAP = 6; /* between the bar and the name of an end */
static const double SWATCH_RADIUS = 6, SWATCH_MIDDLE = 8, SWATCH_GAP = 5, ENTRY_GAP = 16,
                    MARK_SIZE = 3;
static const double MOST_END_SHARE = 0.2; /* of the page's width, for the name of an end */

static vec2 mirrored(const tpk_drawing *d, double x, double y)
{
    return (vec2){d->page.is_right_to_left ? d->page.width - x : x, y};
}

static const char *cut_to_fit(const tpk_drawing *d, const char *text, double width)
{
    const tpk_line line = tpk_take_line(&text, width / FONT_SIZE - 1, d->scene->theme.regular);
    return tpk_print(d->scene->arena, "%.*s%s", (int)(line.end - line.start), line.start,
                     *text ? "\xe2\x80\xa6" : "");
}

static double width_of(const tpk_drawing *d, const char *text)
{
    return FONT_SIZE * tpk_width_of(tpk_whole(text), d->scene->theme.regular);
}

static void put_words(const tpk_drawing *d, vec2 pen, const char *text)
{
    const tpk_display_node node = {.at = mirrored(d, pen.x, pen.y + BASELINE),
                                   .look.alignment =
                                       d->page.is_right_to_left ? TPK_FLUSH_RIGHT : TPK_FLUSH_LEFT};
    if (*text)
        tpk_put_text(d->out, node, text);
}

/* Returns its size. Where limits would collide, every other one goes a line lower. */
static vec2 put_steps(const tpk_drawing *d, vec2 at, double across)
{
    const tpk_colour_key *key = &d->key;
    double widest = 0;
    for (size_t k = 0; k < key->step_count; k++)
        widest = greater(widest, width_of(d, key->limit[k]) * LIMIT_FONT_SIZE / FONT_SIZE);
    const double step =
        floor(lesser(greater(USUAL_STEP, widest + LIMIT_GAP), across / (double)key->step_count));
    const double stagger = step < widest + LEAST_LIMIT_GAP ? LIMIT_FONT_SIZE + 1 : 0;
    const double baseline = at.y + BAR_TOP + BAR_HEIGHT + LIMIT_FONT_SIZE + 2;
    const tpk_look type = {.font_size = (float)LIMIT_FONT_SIZE, .alignment = TPK_CENTRED};
    for (size_t k = 0; k < key->step_count; k++) {
        const double start = at.x + (double)k * step, end = start + step - 1;
        const vec2 corner = {lesser(mirrored(d, start, 0).x, mirrored(d, end, 0).x),
                             at.y + BAR_TOP};
        tpk_add_box(d->out, (tpk_display_node){.look.fill = tpk_paint(key->step[k])},
                    (box){corner, add(corner, (vec2){step - 1, BAR_HEIGHT})});
        const vec2 below = mirrored(d, end + 0.5, baseline + (k % 2 ? stagger : 0));
        if (*key->limit[k])
            tpk_put_text(d->out, (tpk_display_node){.at = below, .look = type}, key->limit[k]);
    }
    return (vec2){step * (double)key->step_count, ROW + LIMIT_FONT_SIZE + stagger};
}

/* The steps between the names of their ends. Returns the size. */
static vec2 put_bar(const tpk_drawing *d, vec2 at)
{
    const char *low = cut_to_fit(d, d->key.low_end, MOST_END_SHARE * d->page.width);
    const char *high = cut_to_fit(d, d->key.high_end, MOST_END_SHARE * d->page.width);
    const double before = *low ? ceil(width_of(d, low)) + END_GAP : 0;
    const double after = *high ? width_of(d, high) + END_GAP : 0;
    put_words(d, at, low);
    const vec2 size = put_steps(d, (vec2){at.x + before, at.y},
                                d->page.width - 2 * d->page.margin - before - after);
    put_words(d, (vec2){at.x + before + size.x + END_GAP, at.y}, high);
    return (vec2){before + size.x + after, size.y};
}

static void put_swatch(const tpk_drawing *d, const tpk_swatch *swatch, vec2 centre)
{
    if (swatch->kind == TPK_CROSS || swatch->kind == TPK_DOT) {
        tpk_put_mark(d, swatch->kind, centre, MARK_SIZE);
        return;
    }
    tpk_look look = swatch->kind == TPK_DASHED ? tpk_dashed_look(d) : (tpk_look){0};
    look.fill = swatch->kind == TPK_DASHED ? TPK_NO_PAINT : tpk_paint(swatch->colour);
    tpk_add_shape(d->out, (tpk_display_node){.look = look},
                  d->scene->symbol ? d->scene->symbol : d->scene->tiles.shape, centre,
                  SWATCH_RADIUS);
}

double tpk_put_colour_legend(const tpk_drawing *d, double top)
{
    const tpk_colour_key *key = &d->key;
    const double left = d->page.margin, right = d->page.width - left;
    top += tpk_put_paragraph(d->out, "color-title", (vec2){left, top}, right - left,
                             tpk_type_of(d, FONT_SIZE, d->scene->theme.bold, TPK_TONE_INK),
                             key->heading);
    vec2 pen = {left, top + 1};
    double row = 0;
    if (key->step_count) {
        const vec2 size = put_bar(d, pen);
        pen.x += size.x + ROW;
        row = size.y;
    }
    for (size_t k = 0; k < key->swatch_count; k++) {
        const char *meaning = cut_to_fit(d, key->swatches[k].meaning, right - left - ROW);
        const double indent = 2 * SWATCH_RADIUS + SWATCH_GAP, width = indent + width_of(d, meaning);
        if (pen.x > left && pen.x + width > right) {
            pen = (vec2){left, pen.y + row};
            row = 0;
        }
        put_swatch(d, &key->swatches[k], mirrored(d, pen.x + SWATCH_RADIUS, pen.y + SWATCH_MIDDLE));
        put_words(d, (vec2){pen.x + indent, pen.y}, meaning);
        pen.x += width + ENTRY_GAP;
        row = greater(row, ROW);
    }
    return pen.y + row;
}
