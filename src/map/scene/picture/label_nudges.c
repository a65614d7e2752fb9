/* The labels of a mosaic may overhang their regions, and so run into each other. They take their
 * places largest first. One that meets another moves a little, or else is left out. */
#include "base/order.h"
#include "labels.h"

enum { MOST_ROOM_CELLS = 4000 }; /* across the page; a cell is a pixel, or more on a wider one */
static const double GAP = 1;     /* in pixels, besides what the cells add */

/* In radii of the disc within the region, the least first. */
static const vec2 SHIFTS[] = {{0, 0},   {0.2, 0},  {-0.2, 0}, {0.4, 0},  {-0.4, 0},
                              {0, 0.3}, {0, -0.3}, {0, 0.55}, {0, -0.55}};

static tpk_nudge find_nudge(const tpk_room *room, box label, double radius)
{
    for (size_t k = 0; k < TPK_LENGTH_OF(SHIFTS); k++) {
        const vec2 shift = scale(SHIFTS[k], radius);
        if (tpk_room_is_free(room, shifted(label, shift)))
            return (tpk_nudge){.shift = shift};
    }
    return (tpk_nudge){.is_left_out = true};
}

const tpk_nudge *tpk_nudge_labels(const tpk_labeller *labeller)
{
    const tpk_drawing *d = labeller->drawing;
    const tpk_scene *scene = d->scene;
    tpk_nudge *nudge = TPK_NEW(scene->arena, tpk_nudge, scene->count);
    tpk_site *order = TPK_NEW(scene->arena, tpk_site, scene->count);
    const box area = tpk_room_for_labels(&d->page);
    tpk_room room;
    if (!nudge || !order ||
        !tpk_room_init(&room, scene->arena, area,
                       (size_t)lesser(longer_side(area) + 1, MOST_ROOM_CELLS)))
        return NULL;
    for (tpk_subject s = {d, 0}; s.region < scene->count; s.region++) {
        const double tiles = (double)tpk_tile_count_of(&scene->tiles, s.region);
        const double size = tpk_is_highlighted(scene, s.region) ? HUGE_VAL : tiles;
        order[s.region] = site_at((vec2){-size, tpk_centre_in(&s, tpk_still(d)).x}, s.region);
    }
    tpk_sort(order, scene->count, 0);
    for (size_t rank = 0; rank < scene->count; rank++) {
        const tpk_subject s = {d, order[rank].index};
        const tpk_inner_label made = tpk_inner_label_in(labeller, tpk_still(d), s.region);
        if (!made.label.lines)
            continue;
        nudge[s.region] = find_nudge(&room, made.bounds, tpk_figure_in(&s, tpk_still(d)).radius);
        if (!nudge[s.region].is_left_out)
            tpk_room_take(&room, shifted(made.bounds, nudge[s.region].shift), GAP);
    }
    tpk_arena_give_back(scene->arena, room.taken);
    return nudge;
}
