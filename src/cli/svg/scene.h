/* Where things are on the page, and when.
 *
 * A scene is a list of shots: one for a still picture, the frames of a time series, or the history
 * of a run. Each element is written as it stands in one of them, for renderers that show no
 * motion, with SMIL <animate> children for the rest. */
#ifndef CLI_SVG_SCENE_H
#define CLI_SVG_SCENE_H

#include "svg.h"

enum { PAGE_WIDTH = 960, PAGE_MARGIN = 24 };

typedef struct scene {
    FILE *out;
    const picture *picture;
    const frame *shots;
    size_t shot_count, still;
    bool is_series;

    point corner, origin; /* the map's north-west corner, and its place on the page */
    double pixels_per_unit, bottom;
} scene;

/* The map starts `top` pixels down the page. */
scene set_scene(FILE *out, const picture *pic, const run *r, double top);

point on_page(const scene *s, point p);

/* Writes the value that one attribute of an item has in a shot. */
typedef void track(const scene *s, const frame *shot, const void *item);

void put_still(const scene *s, const char *attribute, track *value, const void *item);
void put_motion(const scene *s, const char *attribute, track *value, const void *item);

/* An <animate> that shows its parent only during this shot. */
void put_appearance(const scene *s, size_t shot);

#endif
