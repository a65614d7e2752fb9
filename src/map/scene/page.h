/* Where the map lies on the page. Lengths on the page are in pixels, with y downwards. Small
 * multiples are panels in rows; any other picture is one panel. */
#ifndef TPK_PICTURE_PAGE_H
#define TPK_PICTURE_PAGE_H

#include "map/geography/room.h"
#include "scene.h"

#define TPK_LABELS_BELOW_MAP 16.0 /* how far they may pass it */

/* From the map's coordinates to others: origin + (x, y) times the factors. */
typedef struct tpk_view {
    vec2 origin, factor;
} tpk_view;

static inline vec2 tpk_seen(tpk_view view, vec2 p)
{
    return (vec2){view.origin.x + p.x * view.factor.x, view.origin.y + p.y * view.factor.y};
}

static inline box tpk_seen_box(tpk_view view, box b)
{
    return box_union(disc_box(tpk_seen(view, b.low), 0), disc_box(tpk_seen(view, b.high), 0));
}

typedef struct tpk_page {
    double width, margin;
    bool is_right_to_left;
    double pixels_per_unit;
    bool has_fixed_scale;
    box shown; /* in the map's coordinates */
    size_t columns, rows;
    double heading; /* the room above each map for the name of its frame */
    double top;     /* of the first row, with its heading */

    /* The rest is of one panel. */
    double left, right;
    tpk_view view;
    box map;       /* `shown` on the page */
    tpk_room room; /* what the map leaves free */
} tpk_page;

/* The box round the symbols, tiles and insets of the whole series. */
box tpk_drawn_bounds(const tpk_scene *scene);

/* Settles the width, the panels and the scale, for panels that together are at most so tall. A
 * height of NaN is the usual one. */
tpk_page tpk_fit_page(const tpk_scene *scene, box shown, double most_height);

double tpk_height_of_panels(const tpk_page *page);

/* Moves the view to a panel, which may be one of the empty ones in the last row. */
void tpk_turn_to_panel(tpk_page *page, const tpk_scene *scene, size_t panel);

/* Makes `room` what these keyframes leave free in the panel. False if memory is short. */
bool tpk_survey_room(tpk_page *page, const tpk_scene *scene, const tpk_keyframe *keyframes,
                     size_t count);

/* Where labels may stand: the map, and a little of the margins round it. */
box tpk_room_for_labels(const tpk_page *page);

/* A text's box round this middle, moved as far as it must be to stay where labels may stand. */
box tpk_box_on_page(const tpk_page *page, vec2 middle, vec2 half);

/* Rounds up, but not for an error in the last digits of a length that is whole. */
static inline double tpk_whole_pixels(double length)
{
    const double rounding_error = 1e-6;
    return ceil(length - rounding_error);
}

#endif
