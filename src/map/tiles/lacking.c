/* A region that a layout lacks belongs beside each of its neighbours, in the direction that it has
 * on the map. An island goes by the nearest region instead. */
#include "lacking.h"

static const double NARROWEST_WATER = 0.5; /* in reaches of the island */

static size_t placed_neighbours(const tpk_fitting *f, size_t region)
{
    size_t count = 0;
    for (size_t k = f->neighbours.first[region]; k < f->neighbours.first[region + 1]; k++)
        count += f->is_placed[f->neighbours.other[k]];
    return count;
}

static vec2 place_beside(const tpk_fitting *f, size_t region, size_t other, double water)
{
    const vec2 away = subtract(f->anchor[region], f->anchor[other]);
    const vec2 direction = length(away) > 0 ? scale(away, 1 / length(away)) : (vec2){1, 0};
    return add(f->place[other], scale(direction, f->reach[other] + water + f->reach[region]));
}

static vec2 place_of_island(const tpk_fitting *f, size_t region)
{
    const vec2 *anchor = f->anchor;
    size_t nearest = 0;
    double least = HUGE_VAL;
    for (size_t i = 0; i < f->count; i++)
        if (f->is_placed[i] && distance(anchor[i], anchor[region]) < least) {
            least = distance(anchor[i], anchor[region]);
            nearest = i;
        }
    const double water = least * f->per_map_unit - f->reach[nearest] - f->reach[region];
    return place_beside(f, region, nearest,
                        clamp(water, NARROWEST_WATER * f->reach[region], f->widest_water));
}

/* A small one would take a part of the only room that a large one has. */
static bool comes_before(const tpk_fitting *f, size_t region, size_t other)
{
    const size_t own = placed_neighbours(f, region), others = placed_neighbours(f, other);
    if (own && others && f->reach[region] != f->reach[other])
        return f->reach[region] > f->reach[other];
    return own > others;
}

tpk_missing_region tpk_next_missing_region(const tpk_fitting *f, uint32_t *lacking, size_t *count)
{
    size_t best = 0;
    for (size_t k = 0; k < *count; k++)
        if (comes_before(f, lacking[k], lacking[best]))
            best = k;
    const size_t region = lacking[best], most = placed_neighbours(f, region);
    *count -= 1;
    lacking[best] = lacking[*count];
    vec2 sum = {0, 0};
    for (size_t k = f->neighbours.first[region]; k < f->neighbours.first[region + 1]; k++)
        if (f->is_placed[f->neighbours.other[k]])
            sum = add(sum, place_beside(f, region, f->neighbours.other[k], 0));
    const vec2 target = most ? scale(sum, 1 / (double)most) : place_of_island(f, region);
    f->is_placed[region] = true;
    return (tpk_missing_region){.region = region, .target = target, .is_island = !most};
}
