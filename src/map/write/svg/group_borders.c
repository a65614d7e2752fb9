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
    tpk_territories *found = TPK_NEW(scene->arena, tpk_territories, scene->shot_count);
    for (size_t k = 0; found && k < scene->shot_count; k++) {
        const tpk_shot *shot = &scene->shots[k];
        /* A film's groups are not yet formed before its end. */
        if (scene->series.is_film && k + 1 < scene->shot_count)
            continue;
        const bool is_unmoved =
            k > 0 && !scene->series.is_film && shot->position == shot[-1].position;
        found[k] = is_unmoved ? found[k - 1] : tpk_territories_in(scene, shot);
    }
    d->territories = scene->arena->failed ? NULL : found;
}

typedef struct lines {
    const tpk_drawing *drawing;
    bool are_coasts;
} lines;

static vec2 in_tenths(vec2 p) { return (vec2){round(10 * p.x), round(10 * p.y)}; }

static void put_line(tpk_text *out, tpk_view view, const vec2 *point, size_t count)
{
    vec2 last = in_tenths(tpk_seen(view, point[0]));
    tpk_put(out, "M%.1f %.1f", last.x / 10, last.y / 10);
    for (size_t k = 1; k < count; k++) {
        const vec2 next = in_tenths(tpk_seen(view, point[k]));
        if (!same_point(last, next))
            tpk_put(out, " %.1f %.1f", next.x / 10, next.y / 10);
        last = next;
    }
}

static void path_data(tpk_text *out, const tpk_shot *shot, const void *item)
{
    const lines *l = item;
    const tpk_territories *t = tpk_territories_of(l->drawing, shot);
    tpk_put(out, "M0 0"); /* SMIL takes no empty value */
    for (size_t k = 0; k < t->border_count; k++)
        if (t->borders[k].is_coast == l->are_coasts)
            put_line(out, l->drawing->page.view, t->border_points + t->borders[k].first,
                     t->borders[k].count);
}

static void put_lines(const tpk_drawing *d, const char *name, bool are_coasts, pen with)
{
    const lines l = {d, are_coasts};
    tpk_put(d->out, "<path class=\"%s\" stroke=\"#%06x\" stroke-width=\"%g\" d=\"", name,
            tpk_tone_of(d, with.tone), with.width);
    path_data(d->out, tpk_still(d), &l);
    tpk_put(d->out, "\">");
    tpk_put_jumps(d->out, d->scene, &d->timeline, "d", path_data, &l);
    tpk_put(d->out, "</path>\n");
}

void tpk_put_group_borders(const tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    if (!d->territories || !scene->style->borders)
        return;
    const double for_tiles = CASING_PER_TILE * scene->tiles.radius * d->page.pixels_per_unit;
    const pen casing = {TPK_TONE_PAPER, clamp(for_tiles, LEAST_CASING, MOST_CASING)};
    tpk_open_layer(d, "g", "borders");
    tpk_put(d->out, " fill=\"none\" stroke-linejoin=\"round\" "
                    "pointer-events=\"none\">\n");
    put_lines(d, "casing", false, casing);
    put_lines(d, "coast", true, COAST);
    put_lines(d, "border", false, BORDER);
    if (scene->shots[0].position != scene->shots[scene->shot_count - 1].position)
        tpk_put_fading_during_moves(d->out, scene, &d->timeline);
    tpk_put(d->out, "</g>\n");
}
