/* Sorting, along an axis and in space. Ties go by the other axis and only then by index, so
 * the order of distinct points does not depend on the order in which they come. */
#ifndef TPK_ORDER_H
#define TPK_ORDER_H

#include "arena.h"
#include "geometry.h"

typedef struct tpk_site {
    double key[2]; /* x and y */
    uint32_t index;
} tpk_site;

TPK_INLINE tpk_site site_at(vec2 p, size_t index)
{
    return (tpk_site){{p.x, p.y}, (uint32_t)index};
}
TPK_INLINE vec2 site_point(tpk_site site) { return (vec2){site.key[0], site.key[1]}; }

/* 0 if the box is wider than tall, else 1. */
TPK_INLINE size_t longer_axis(box b) { return box_size(b).y > box_size(b).x; }

box tpk_site_bounds(const tpk_site *sites, size_t count);

/* Moves the `rank` least sites along the axis to the front. */
void tpk_select(tpk_site *sites, size_t count, size_t rank, size_t axis);

/* The median of each coordinate. Reorders the sites, of which there is one at least. */
vec2 tpk_median_site(tpk_site *sites, size_t count);

void tpk_sort(tpk_site *sites, size_t count, size_t axis);

/* The sum of numbers that are not negative, with the same bits in whatever order they come. */
double tpk_exact_sum(const double *numbers, size_t count);

/* Lists the points in the order of a k-d tree: from 8 up, every aligned run whose length is a
 * power of two is one cell. Unlike a space-filling curve, this does not mind outliers. After a
 * request to cancel, which may be NULL, the order is any. */
void tpk_sort_in_space(const vec2 *points, size_t count, tpk_site *sites, tpk_request *cancel);

#endif
