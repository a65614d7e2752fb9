#include "size_key.h"

/* In pixels. */
static const double FONT_SIZE = 11, HEADING_FONT_SIZE = 12, LINE = 13, HEADING_GAP = 8.5,
                    WIDEST_HEADING = 170;
static const double LEADER = 10, TEXT_GAP = 3, CLEARANCE = 10, LOWERING_STEP = 4;
static const double SMALLEST_SAMPLE = 2, LEAST_LARGEST_SAMPLE = 10; /* radii */

static const float LEADER_WIDTH = 0.6F, LEADER_DASH = 1.5F, LEADER_GAP = 2;

/* Ratios between values, or between radii. */
static const double FIXED_SPAN = 50; /* of a key that several maps share */
static const double LEAST_SPAN = 8;  /* of a key whose values are below the map's */
static const double MOST_RADIUS_SPAN = 12, MOST_SPAN = 1e6, SPAN_FOR_THREE = 2.5;
static const double ALIKE = 0.93; /* a sample this like the one before is left out */
static const double HIGH_SLACK = 0.7, LOW_SLACK = 2.5,
                    MIDDLE_SLACK = 1.35; /* to find round values in */
static const double SEARCH_STEP = 1.1, LEAST_VALUE = 1e-290;

typedef struct range {
    double low, high;
    bool is_whole;
} range;

static range range_of(const tpk_scene *scene)
{
    range r = {.low = HUGE_VAL, .is_whole = true};
    for (size_t k = 0; k < (scene->series.is_film ? 1 : scene->series.count); k++)
        for (size_t i = 0; i < scene->count; i++) {
            const double size = fabs(tpk_value_in(scene, scene->series.shot[k].frame, i));
            if (size > 0)
                r = (range){lesser(r.low, size), greater(r.high, size),
                            r.is_whole && size == floor(size)};
        }
    /* Maps that share a scale share their key. */
    if (scene->scale->is_fixed)
        r = (range){scene->scale->largest / FIXED_SPAN, scene->scale->largest,
                    r.is_whole && scene->scale->largest >= 1};
    return r;
}

static double radius_for(const tpk_drawing *d, double value)
{
    return d->page.pixels_per_unit * tpk_radius_of(d->scene->scale, value);
}

static range cut_to_radius(const tpk_drawing *d, range r, double most)
{
    if (radius_for(d, r.high) <= most)
        return r;
    while (r.high > LEAST_VALUE && radius_for(d, r.high) > most)
        r.high /= SEARCH_STEP;
    r.is_whole &= r.high >= 1;
    r.low = greater(lesser(r.low, r.high / LEAST_SPAN), r.is_whole ? 1 : 0);
    r.high = r.is_whole ? floor(r.high) : r.high;
    return r;
}

static double round_within(range r, double low, double high, double aim)
{
    const double value = tpk_roundest(clamp(low, r.low, r.high), clamp(high, r.low, r.high), aim);
    return r.is_whole ? ceil(value) : value;
}

static const double LEAST_SAMPLE_SPAN = 4; /* the largest value over the smallest */

/* From the largest down. Returns their number. */
static size_t choose_values(const tpk_drawing *d, range r, double value[TPK_MOST_SAMPLES])
{
    const double high = round_within(r, HIGH_SLACK * r.high, r.high, r.high);
    const double visible = greater(SMALLEST_SAMPLE, radius_for(d, high) / MOST_RADIUS_SPAN);
    double least = greater(r.low, high / MOST_SPAN);
    while (least < high / LEAST_SAMPLE_SPAN && radius_for(d, least) < visible)
        least *= SEARCH_STEP;
    const double low_slack = lesser(LOW_SLACK, sqrt(sqrt(high / least)));
    const double low = round_within(r, least, least * low_slack, least);
    const double middle = d->scene->scale->kind == TPK_SCALE_LOG
                              ? sqrt(low * high)
                              : square((sqrt(low) + sqrt(high)) / 2);
    const double slack = lesser(MIDDLE_SLACK, sqrt(sqrt(high / low)));
    const double wanted[] = {high, round_within(r, middle / slack, middle * slack, middle), low};
    size_t count = 0;
    for (size_t k = 0; k < TPK_MOST_SAMPLES; k++) {
        const bool is_needless = k == 1 && high <= SPAN_FOR_THREE * low;
        if (k == 0 ||
            (!is_needless && radius_for(d, wanted[k]) <= ALIKE * radius_for(d, value[count - 1])))
            value[count++] = wanted[k];
    }
    return count;
}

static tpk_type heading_type(const tpk_drawing *d)
{
    return tpk_type_of(d, HEADING_FONT_SIZE, d->scene->theme.bold, TPK_TONE_INK);
}

/* With its top left corner at 0, 0. */
static tpk_size_key shape_key(const tpk_drawing *d, range r, double most_height)
{
    const tpk_scene *scene = d->scene;
    tpk_size_key key = {.heading = tpk_heading_of(scene->sizes, scene->style->size_title)};
    vec2 size = {
        lesser(HEADING_FONT_SIZE * tpk_width_of(tpk_whole(key.heading), scene->theme.bold) + 1,
               WIDEST_HEADING),
        0};
    key.heading_height = tpk_paragraph_height(size.x, heading_type(d), key.heading) + HEADING_GAP;
    const double room = greater(most_height - key.heading_height, 2 * LEAST_LARGEST_SAMPLE);
    double value[TPK_MOST_SAMPLES];
    const size_t count = choose_values(d, cut_to_radius(d, r, room / 2), value);
    const tpk_number_format format = tpk_format_for(value, count, tpk_size_notation(scene));
    for (size_t k = 0; k < count; k++) {
        key.radius[k] = radius_for(d, value[k]);
        key.text_y[k] =
            k ? greater(2 * (key.radius[0] - key.radius[k]), key.text_y[k - 1] + LINE) : 0;
        if (key.text_y[k] + FONT_SIZE / 2 > room)
            break;
        key.text[key.count++] = tpk_numeral(scene->arena, value[k], format);
        size.x = greater(
            size.x, 2 * key.radius[0] + LEADER + TEXT_GAP +
                        FONT_SIZE * tpk_width_of(tpk_whole(key.text[k]), scene->theme.regular));
        size.y = key.heading_height + greater(2 * key.radius[0], key.text_y[k] + FONT_SIZE / 2);
    }
    key.bounds.high = size;
    return key;
}

static bool is_free(const tpk_drawing *d, vec2 corner, vec2 size)
{
    const box wanted = widened((box){corner, add(corner, size)}, CLEARANCE);
    for (size_t k = 0; k < d->scene->insets->count; k++)
        if (boxes_meet(wanted, tpk_seen_box(d->page.view, d->scene->insets->frame[k])))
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

tpk_size_key tpk_plan_size_key(const tpk_drawing *d, double page_height)
{
    const bool is_wanted = d->scene->scale && tpk_shows_legend(d->scene, TPK_LEGEND_SIZE);
    const range r = is_wanted ? range_of(d->scene) : (range){0};
    if (!is_wanted || !(r.high > LEAST_VALUE))
        return (tpk_size_key){.bounds = empty_box()};
    tpk_size_key key = shape_key(d, r, page_height / TPK_PAGE_PER_KEY);
    key.bounds = shifted(key.bounds, find_corner(d, key.bounds.high));
    return key;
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
    for (size_t k = 0; k < key->count; k++) {
        const double radius = key->radius[k], y = top + key->text_y[k];
        const double x = corner.x + (d->scene->symbol == TPK_SQUARE ? radius : key->radius[0]);
        tpk_add_shape(d->out, sample, d->scene->symbol, (vec2){x, foot - radius}, radius);
        const size_t first = d->out->pool->step_count;
        tpk_add_step(d->out->pool, TPK_VERB_MOVE, (vec2){x, foot - 2 * radius});
        tpk_add_step(d->out->pool, TPK_VERB_LINE, (vec2){right + 2, foot - 2 * radius});
        tpk_add_step(d->out->pool, TPK_VERB_LINE, (vec2){right + LEADER, y});
        tpk_add_path(d->out, leader, first);
        const vec2 at = {right + LEADER + TEXT_GAP, y + FONT_SIZE * TPK_CAPITAL_HEIGHT / 2};
        tpk_put_text(d->out, (tpk_display_node){.at = at, .look.alignment = TPK_FLUSH_LEFT},
                     key->text[k]);
    }
    tpk_end_group(d->out);
}
