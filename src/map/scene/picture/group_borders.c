/* The borders between groups, and the fainter coast round them. A border lies on a casing of paper,
 * so that it shows between dark symbols too. */
#include "drawing.h"

typedef struct pen {
    tpk_tone tone;
    double width; /* in pixels */
} pen;

static const pen BORDER = {TPK_TONE_BORDER, 0.8}, COAST = {TPK_TONE_EDGE, 0.6};
static const double LEAST_CASING = 2, MOST_CASING = 7; /* in pixels */
static const double CASING_PER_TILE = 0.4;             /* of a tile's radius */

void tpk_survey_groups(tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    if (!scene->groups.count || !(scene->style->borders || scene->style->group_labels))
        return;
    tpk_territories *found = TPK_NEW(scene->arena, tpk_territories, scene->keyframe_count);
    for (size_t k = 0; found && k < scene->keyframe_count; k++) {
        const tpk_keyframe *keyframe = &scene->keyframes[k];
        /* A film's groups are not yet formed before its end. */
        if (scene->series.is_film && k + 1 < scene->keyframe_count)
            continue;
        const bool is_unmoved =
            k > 0 && !scene->series.is_film && keyframe->position == keyframe[-1].position;
        found[k] = is_unmoved ? found[k - 1] : tpk_territories_in(scene, keyframe);
    }
    d->territories = scene->arena->failed ? NULL : found;
}

typedef struct lines {
    const tpk_drawing *drawing;
    bool are_coasts;
} lines;

static vec2 in_tenths(vec2 p) { return (vec2){round(10 * p.x), round(10 * p.y)}; }

static void trace_line(tpk_node_pool *pool, tpk_view view, const vec2 *point, size_t count)
{
    vec2 last = {0, 0};
    for (size_t k = 0; k < count; k++) {
        const vec2 next = in_tenths(tpk_seen(view, point[k]));
        if (k == 0 || !same_point(last, next))
            tpk_add_step(pool, k ? TPK_VERB_LINE : TPK_VERB_MOVE, (vec2){next.x / 10, next.y / 10});
        last = next;
    }
}

/* Returns the first of their steps. */
static size_t trace_lines(const lines *l, const tpk_keyframe *keyframe)
{
    tpk_node_pool *pool = l->drawing->out->pool;
    const size_t first = pool->step_count;
    const tpk_territories *t = tpk_territories_of(l->drawing, keyframe);
    for (size_t k = 0; k < t->border_count; k++)
        if (t->borders[k].is_coast == l->are_coasts)
            trace_line(pool, l->drawing->page.view, t->border_points + t->borders[k].first,
                       t->borders[k].count);
    return first;
}

static void lines_track(tpk_text *out, const tpk_keyframe *keyframe, const void *item)
{
    tpk_node_pool *pool = ((const lines *)item)->drawing->out->pool;
    const size_t first = trace_lines(item, keyframe);
    tpk_put_path_data(out, pool, first, pool->step_count - first, true);
    pool->step_count = first;
}

static void put_lines(const tpk_drawing *d, const char *name, bool are_coasts, pen with)
{
    const lines l = {d, are_coasts};
    const tpk_display_node node = {.look = tpk_stroke_of(d, with.tone, with.width),
                                   .is_coarse = true,
                                   .attributes = tpk_print(d->scene->arena, " class=\"%s\"", name)};
    tpk_add_path(d->out, node, trace_lines(&l, tpk_still(d)));
    tpk_put_jumps(tpk_begin_markup(d->out), d->scene, &d->timeline, "d", lines_track, &l);
}

void tpk_put_group_borders(const tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    if (!d->territories || !scene->style->borders)
        return;
    const double for_tiles = CASING_PER_TILE * scene->tiles.radius * d->page.pixels_per_unit;
    const pen casing = {TPK_TONE_PAPER, clamp(for_tiles, LEAST_CASING, MOST_CASING)};
    tpk_open_layer(d, "borders", (tpk_look){.fill = TPK_NO_PAINT, .has_round_joins = true},
                   TPK_INERT);
    put_lines(d, "casing", false, casing);
    put_lines(d, "coast", true, COAST);
    put_lines(d, "border", false, BORDER);
    tpk_end_group(d->out);
    if (scene->keyframes[0].position != scene->keyframes[scene->keyframe_count - 1].position)
        tpk_put_fading_during_moves(tpk_begin_markup(d->out), scene, &d->timeline);
}
