#include "size_key.h"

/* In pixels. */
static const double FONT_SIZE = 11, HEADING_FONT_SIZE = 12, LINE = 13, HEADING_GAP = 8.5,
                    WIDEST_HEADING = 170;
static const double LEADER = 10, TEXT_GAP = 3, CLEARANCE = 10, LOWERING_STEP = 4;
static const double STRIP_HEIGHT = 52;

enum { PAGE_PER_KEY = 6 }; /* whole symbols may lengthen the page by one such part */
enum { ARC_STEPS = 8 };    /* on each side of its middle */

static const float LEADER_WIDTH = 0.6F, LEADER_DASH = 1.5F, LEADER_GAP = 2;

static tpk_type heading_type(const tpk_drawing *d)
{
    return tpk_type_of(d, HEADING_FONT_SIZE, d->scene->theme.bold, TPK_TONE_INK);
}

static double width_of_text(const tpk_drawing *d, const char *text)
{
    return FONT_SIZE * tpk_width_of(tpk_whole(text), d->scene->theme.regular);
}

/* With its top left corner at 0, 0. */
static tpk_size_key shape_key(const tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    tpk_size_key key = {.heading = tpk_heading_of(scene->sizes, scene->style->size_title)};
    vec2 size = {
        lesser(HEADING_FONT_SIZE * tpk_width_of(tpk_whole(key.heading), scene->theme.bold) + 1,
               WIDEST_HEADING),
        0};
    key.heading_height = tpk_paragraph_height(size.x, heading_type(d), key.heading) + HEADING_GAP;
    const tpk_size_samples *samples = &d->quantities.samples;
    for (size_t k = 0; k < samples->count; k++) {
        key.radius[k] = d->page.pixels_per_unit * tpk_radius_of(scene->scale, samples->value[k]);
        key.radius[k] = lesser(key.radius[k], d->page.width);
        key.text_y[k] =
            k ? greater(2 * (key.radius[0] - key.radius[k]), key.text_y[k - 1] + LINE) : 0;
        key.text[key.count++] = tpk_numeral(scene->arena, samples->value[k], d->quantities.size);
        size.x =
            greater(size.x, 2 * key.radius[0] + LEADER + TEXT_GAP + width_of_text(d, key.text[k]));
        size.y = key.heading_height + greater(2 * key.radius[0], key.text_y[k] + FONT_SIZE / 2);
    }
    key.bounds.high = size;
    return key;
}

static bool is_free(const tpk_drawing *d, vec2 corner, vec2 size)
{
    const box wanted = widened((box){corner, add(corner, size)}, CLEARANCE);
    for (size_t k = 0; k < d->scene->insets->count; k++)
        if (boxes_meet(wanted, tpk_seen_box(d->page.view, d->scene->insets->box[k])))
            return false;
    return tpk_room_is_free(&d->page.room, wanted);
}

/* A corner of the map's box if one is free, and else as little below it as can be. */
static vec2 find_corner(const tpk_drawing *d, vec2 size)
{
    const box map = d->page.map;
    const double sides[] = {d->page.left, d->page.right - size.x};
    const double flush = greater(map.high.y - size.y, map.low.y), levels[] = {flush, map.low.y};
    for (size_t level = 0; level < TPK_LENGTH_OF(levels); level++)
        for (size_t k = 0; k < TPK_LENGTH_OF(sides); k++)
            if (is_free(d, (vec2){sides[k], levels[level]}, size))
                return (vec2){sides[k], levels[level]};
    for (int step = 0; flush + step * LOWERING_STEP < map.high.y + CLEARANCE; step++)
        for (size_t k = 0; k < TPK_LENGTH_OF(sides); k++)
            if (is_free(d, (vec2){sides[k], flush + step * LOWERING_STEP}, size))
                return (vec2){sides[k], flush + step * LOWERING_STEP};
    return (vec2){sides[0], map.high.y + CLEARANCE};
}

/* Each value stands right of its arc. One that would reach the next arc is left out. */
static tpk_size_key as_strip(const tpk_drawing *d, tpk_size_key key)
{
    const size_t count = key.count;
    key.is_strip = true;
    key.count = 1;
    for (size_t k = 1; k < count; k++) {
        if (2 * key.radius[k] + 2 * TEXT_GAP + width_of_text(d, key.text[k]) >
            2 * key.radius[key.count - 1])
            continue;
        key.radius[key.count] = key.radius[k];
        key.text[key.count++] = key.text[k];
    }
    key.bounds.high.y = key.heading_height + STRIP_HEIGHT;
    return key;
}

static tpk_size_key placed(const tpk_drawing *d, tpk_size_key key)
{
    key.bounds = shifted(key.bounds, find_corner(d, key.bounds.high));
    return key;
}

tpk_size_key tpk_plan_size_key(const tpk_drawing *d, double page_height)
{
    if (!d->quantities.samples.count)
        return (tpk_size_key){.bounds = empty_box()};
    const tpk_size_key whole = shape_key(d), in_place = placed(d, whole);
    const double added = in_place.bounds.high.y - d->page.map.high.y;
    const bool is_modest = added <= page_height / PAGE_PER_KEY || whole.radius[0] <= STRIP_HEIGHT;
    return is_modest || d->scene->style->size_values ? in_place : placed(d, as_strip(d, whole));
}

/* What a band through its middle shows of a symbol. */
static void put_in_strip(const tpk_drawing *d, tpk_display_node sample, vec2 centre, double radius)
{
    const double half = STRIP_HEIGHT / 2;
    if (radius <= half) {
        tpk_add_shape(d->out, sample, d->scene->symbol, centre, radius);
        return;
    }
    const size_t first = d->out->pool->step_count;
    for (int side = -1; side <= 1; side += 2)
        for (int k = -ARC_STEPS; k <= ARC_STEPS; k++) {
            const double y = half * k / ARC_STEPS;
            const double x =
                d->scene->symbol == TPK_SQUARE ? radius : sqrt(square(radius) - square(y));
            tpk_add_step(d->out->pool, k > -ARC_STEPS ? TPK_VERB_LINE : TPK_VERB_MOVE,
                         add(centre, (vec2){side * x, y}));
        }
    tpk_add_path(d->out, sample, first);
}

static void put_value(const tpk_drawing *d, const char *text, vec2 left)
{
    const vec2 at = {left.x + TEXT_GAP, left.y + FONT_SIZE * TPK_CAPITAL_HEIGHT / 2};
    tpk_put_text(d->out, (tpk_display_node){.at = at, .look.alignment = TPK_FLUSH_LEFT}, text);
}

static void put_strip(const tpk_drawing *d, const tpk_size_key *key, tpk_display_node sample,
                      tpk_look leader)
{
    const vec2 left = add(key->bounds.low, (vec2){0, key->heading_height + STRIP_HEIGHT / 2});
    tpk_add_segment(d->out, leader, left, add(left, (vec2){2 * key->radius[0], 0}));
    for (size_t k = 0; k < key->count; k++) {
        put_in_strip(d, sample, add(left, (vec2){key->radius[k], 0}), key->radius[k]);
        put_value(d, key->text[k],
                  add(left, (vec2){2 * key->radius[k], -FONT_SIZE * TPK_CAPITAL_HEIGHT}));
    }
}

void tpk_put_size_key(const tpk_drawing *d, const tpk_size_key *key)
{
    if (!key->count)
        return;
    const vec2 corner = key->bounds.low;
    tpk_display_node sample = {.look = tpk_stroke_of(d, TPK_TONE_KEY, 1)};
    sample.look.fill = TPK_NO_PAINT;
    tpk_display_node leader = sample;
    leader.look.stroke_width = LEADER_WIDTH;
    leader.look.dash = LEADER_DASH;
    leader.look.gap = LEADER_GAP;
    tpk_add_node(d->out, (tpk_display_node){.layer = "sizes", .look.font_size = (float)FONT_SIZE});
    tpk_put_paragraph(d->out, "size-title", corner, box_size(key->bounds).x, heading_type(d),
                      key->heading);
    const double top = corner.y + key->heading_height, foot = top + 2 * key->radius[0];
    const double right = corner.x + 2 * key->radius[0];
    if (key->is_strip)
        put_strip(d, key, sample, leader.look);
    for (size_t k = 0; !key->is_strip && k < key->count; k++) {
        const double radius = key->radius[k], y = top + key->text_y[k];
        const double x = corner.x + (d->scene->symbol == TPK_SQUARE ? radius : key->radius[0]);
        tpk_add_shape(d->out, sample, d->scene->symbol, (vec2){x, foot - radius}, radius);
        const size_t first = d->out->pool->step_count;
        tpk_add_step(d->out->pool, TPK_VERB_MOVE, (vec2){x, foot - 2 * radius});
        tpk_add_step(d->out->pool, TPK_VERB_LINE, (vec2){right + 2, foot - 2 * radius});
        tpk_add_step(d->out->pool, TPK_VERB_LINE, (vec2){right + LEADER, y});
        tpk_add_path(d->out, leader, first);
        put_value(d, key->text[k], (vec2){right + LEADER, y});
    }
    tpk_end_group(d->out);
}
