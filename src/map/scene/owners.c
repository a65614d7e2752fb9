#include "owners.h"

enum { CELLS_ACROSS = 600, SAMPLES_ACROSS = 12, SAMPLES_DOWN = 4, MIDDLES_ACROSS = 12 };

/* The box round a middle that should lie within the group, over the root of the group's area. */
static const double MIDDLE_CLEARANCE = 0.25;
static const double CLEARANCE_WORTH = 2; /* against a distance of that root from the centroid */

/* At the left end of each row's stretch within a group, adds its number plus 1; at the right end,
 * takes that away. Groups do not overlap, so a running sum then gives each cell its owner. */
static void mark_crossings(tpk_owners *owners, vec2 from, vec2 to, int32_t number)
{
    const vec2 a = scale(subtract(from, owners->area.low), 1 / owners->cell);
    const vec2 b = scale(subtract(to, owners->area.low), 1 / owners->cell);
    const double rows = (double)owners->rows;
    const size_t first = (size_t)clamp(ceil(lesser(a.y, b.y) - 0.5), 0, rows);
    const size_t end = (size_t)clamp(ceil(greater(a.y, b.y) - 0.5), 0, rows);
    for (size_t row = first; row < end; row++) {
        const double x = a.x + (b.x - a.x) * ((double)row + 0.5 - a.y) / (b.y - a.y);
        const size_t column = (size_t)clamp(round(x), 0, (double)owners->columns - 1);
        owners->group[row * owners->columns + column] += a.y > b.y ? number : -number;
    }
}

static void fill(tpk_owners *owners, const tpk_outlines *groups, tpk_view view)
{
    const int32_t winding = view.factor.y > 0 ? 1 : -1;
    for (size_t r = 0; r < groups->ring_count; r++) {
        const tpk_ring ring = groups->rings[r];
        const vec2 *point = groups->points + ring.first;
        for (size_t k = 0; k + 1 < ring.count; k++)
            mark_crossings(owners, tpk_seen(view, point[k]), tpk_seen(view, point[k + 1]),
                           winding * ((int32_t)ring.region + 1));
    }
    for (size_t row = 0; row < owners->rows; row++) {
        int32_t *cell = owners->group + row * owners->columns, sum = 0;
        for (size_t column = 0; column < owners->columns; column++) {
            sum += cell[column];
            cell[column] = sum - 1;
        }
    }
}

static vec2 sample_of(box part, int column, int columns, int row, int rows)
{
    return add(part.low, (vec2){box_size(part).x * (column + 0.5) / columns,
                                box_size(part).y * (row + 0.5) / rows});
}

static vec2 middle_of(const tpk_owners *owners, const tpk_holding *holding, int32_t group,
                      vec2 centroid)
{
    const double width = sqrt(holding->area);
    vec2 best = centroid;
    double least = HUGE_VAL;
    for (int row = 0; row < MIDDLES_ACROSS; row++)
        for (int column = 0; column < MIDDLES_ACROSS; column++) {
            const vec2 p = sample_of(holding->bounds, column, MIDDLES_ACROSS, row, MIDDLES_ACROSS);
            if (tpk_owner_at(owners, p) != group)
                continue;
            const double clear =
                tpk_share_owned(owners, disc_box(p, MIDDLE_CLEARANCE * width), group);
            const double cost = distance(p, centroid) / width - CLEARANCE_WORTH * clear;
            if (cost < least) {
                least = cost;
                best = p;
            }
        }
    return best;
}

static void find_group_extents(tpk_owners *owners, const tpk_outlines *groups, tpk_view view)
{
    for (size_t r = 0; r < groups->ring_count; r++) {
        const tpk_ring *ring = &groups->rings[r];
        const vec2 *point = groups->points + ring->first;
        const double area =
            tpk_signed_area(point, ring->count) * view.factor.x * fabs(view.factor.y);
        tpk_holding *holding = &owners->holding[ring->region];
        if (area > holding->area)
            *holding = (tpk_holding){.area = area,
                                     .bounds = tpk_seen_box(view, tpk_ring_bounds(groups, ring)),
                                     .middle = tpk_seen(view, tpk_centroid(point, ring->count))};
    }
    for (size_t g = 0; g < groups->region_count; g++) {
        tpk_holding *holding = &owners->holding[g];
        if (holding->area > 0)
            holding->middle = middle_of(owners, holding, (int32_t)g, holding->middle);
    }
}

bool tpk_owners_init(tpk_owners *owners, tpk_arena *arena, const tpk_outlines *groups,
                     tpk_view view, box area)
{
    const double cell = longer_side(area) / CELLS_ACROSS;
    *owners = (tpk_owners){.area = area,
                           .cell = cell,
                           .columns = (size_t)(box_size(area).x / cell) + 2,
                           .rows = (size_t)(box_size(area).y / cell) + 1,
                           .holding = TPK_NEW(arena, tpk_holding, groups->region_count)};
    owners->group = TPK_NEW(arena, int32_t, owners->columns * owners->rows);
    if (!owners->group || !owners->holding)
        return false;
    fill(owners, groups, view);
    find_group_extents(owners, groups, view);
    return true;
}

int32_t tpk_owner_at(const tpk_owners *owners, vec2 p)
{
    if (!box_holds(owners->area, disc_box(p, 0)))
        return TPK_NO_GROUP;
    const vec2 offset = subtract(p, owners->area.low);
    return owners->group[(size_t)(offset.y / owners->cell) * owners->columns +
                         (size_t)(offset.x / owners->cell)];
}

double tpk_share_owned(const tpk_owners *owners, box part, int32_t group)
{
    int owned = 0;
    for (int row = 0; row < SAMPLES_DOWN; row++)
        for (int column = 0; column < SAMPLES_ACROSS; column++) {
            const vec2 p = sample_of(part, column, SAMPLES_ACROSS, row, SAMPLES_DOWN);
            owned += tpk_owner_at(owners, p) == group;
        }
    return (double)owned / (SAMPLES_ACROSS * SAMPLES_DOWN);
}
