/* The scale makes the circles of the fullest frame cover a share of the land. Points have no land,
 * so their convex hull stands in for it, or the ground round each where they bunch. */
#include "scale_choice.h"

#include "base/hull.h"
#include "base/nearest.h"
#include "base/power.h"

static const double USUAL_FILL = 0.5;
static const double POINT_FILL = 0.18;  /* points bunch, and so need more air than regions */
static const double NOT_OUTLYING = 0.9; /* no point counts for more ground than this quantile */
static const double LOG_RANGE = 1e4;    /* of a fixed logarithmic scale */
/* Of n regions on a usual map, the values add up to about n^0.6 times the largest. */
static const double USUAL_SKEW = 0.6;
static const double THINNEST_HULL = 1e-6; /* its area, over the square of its extent */
enum { SURROUNDING = 6 };

/* Points in a row or on one spot get a square each instead. */
static double hull_area(const tpk_regions *regions, tpk_arena *scratch)
{
    const double extent = length(box_size(bounding_box(regions->anchor, NULL, regions->count)));
    const double *no_radius = TPK_NEW(scratch, double, regions->count);
    double hull = 0;
    if (extent == 0 || !no_radius ||
        !tpk_hull_area(regions->anchor, no_radius, regions->count, scratch, &hull))
        return (double)regions->count;
    return hull > THINNEST_HULL * square(extent) ? hull : square(extent) / (double)regions->count;
}

/* Each point occupies its share of the disc that reaches to those around it. */
static double occupied_area(const tpk_regions *regions, tpk_arena *scratch)
{
    const size_t count = regions->count;
    tpk_site *ground = TPK_NEW(scratch, tpk_site, count);
    tpk_tree tree;
    if (count <= SURROUNDING || !ground ||
        !tpk_tree_build(&tree, scratch, regions->anchor, NULL, count))
        return 0;
    for (size_t k = 0; k < count; k++) {
        const tpk_nearest around = tpk_find_nearest(&tree, k, SURROUNDING);
        ground[k] = site_at((vec2){TPK_PI * around.squared[SURROUNDING - 1] / SURROUNDING, 0}, k);
    }
    tpk_sort(ground, count, 0);
    const double most = ground[(size_t)(NOT_OUTLYING * (double)(count - 1))].key[0];
    double area = 0;
    for (size_t k = 0; k < count; k++)
        area += lesser(ground[k].key[0], most);
    return area;
}

static double area_to_cover(const tpk_regions *regions, double fill, tpk_arena *scratch)
{
    const double land = tpk_exact_sum(regions->area, regions->count);
    const double area =
        (isnan(fill) ? USUAL_FILL : fill) * (land > 0 ? land : hull_area(regions, scratch));
    const double occupied = land > 0 || !isnan(fill) ? 0 : occupied_area(regions, scratch);
    return occupied > 0 ? lesser(area, POINT_FILL * occupied) : area;
}

/* The area of the circles of the fullest frame. */
static double area_of_fullest_frame(const tpk_scale *scale, tpk_columns frames, size_t count,
                                    tpk_arena *scratch)
{
    double most = frames.count ? 0 : TPK_PI * (double)count;
    double *area = TPK_NEW(scratch, double, count);
    for (size_t f = 0; area && f < frames.count; f++) {
        for (size_t i = 0; i < count; i++)
            area[i] = TPK_PI * square(tpk_radius_of(scale, frames.column[f].number[i]));
        most = greater(most, tpk_exact_sum(area, count));
    }
    return most;
}

tpk_scale tpk_choose_scale(const tpk_regions *regions, tpk_columns frames,
                           const tpk_size_rules *rules, tpk_arena *scratch)
{
    tpk_scale scale = {.kind = rules->scale,
                       .largest = frames.count ? 0 : 1,
                       .smallest = frames.count ? HUGE_VAL : 1,
                       .factor = 1,
                       .is_fixed = frames.count && !isnan(rules->max_value)};
    for (size_t f = 0; f < frames.count; f++)
        for (size_t i = 0; i < regions->count; i++) {
            const double size = fabs(frames.column[f].number[i]);
            if (size > 0) {
                scale.largest = greater(scale.largest, size);
                scale.smallest = lesser(scale.smallest, size);
            }
        }
    if (scale.is_fixed) {
        scale.largest = rules->max_value;
        scale.smallest = rules->max_value / LOG_RANGE;
    }
    const double covered = scale.is_fixed
                               ? TPK_PI * tpk_power((double)regions->count, USUAL_SKEW)
                               : area_of_fullest_frame(&scale, frames, regions->count, scratch);
    if (!isnan(rules->max_radius))
        scale.factor = rules->max_radius;
    else if (covered > 0)
        scale.factor = sqrt(area_to_cover(regions, rules->fill, scratch) / covered);
    return scale;
}
