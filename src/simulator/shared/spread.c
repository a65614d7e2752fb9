/* Crowds are found by halving space. A crowd is enlarged, or laid out anew: its circles and a box
 * are halved together, in proportion to their areas, until each circle has a box of its own. */
#include "spread.h"

#include "base/order.h"

enum { SMALLEST_CROWD = 32 };
static const double CROWDED_FILL = 8;   /* area of the circles over that of their box */
static const double SPREAD_FILL = 0.45; /* the same after spreading */

static const double MOST_ELONGATION = 16; /* of a crowd that is enlarged as it is */
static const double LEAST_AREA = 1e-200, LEAST_SIDE = 1e-30;

/* Bounds count as heaped if they are this full, and this share of the circles' area has no room in
 * its cell. */
static const double HEAPED_FILL = 0.3, HEAPED_SHARE = 0.2;

typedef struct circles {
    vec2 *position;
    const double *size;
} circles;

static double total_area(circles all, const tpk_site *sites, size_t count)
{
    double area = 0;
    for (size_t k = 0; k < count; k++)
        area += TPK_PI * square(all.size[sites[k].index]) + LEAST_AREA;
    return area;
}

static void divide_box(circles all, tpk_site *sites, size_t count, box room)
{
    TPK_ASSERT(count > 0);
    while (count > 1) {
        size_t axis = longer_axis(room), half = count / 2;
        tpk_select(sites, count, half, axis);
        double share = total_area(all, sites, half) / total_area(all, sites, count);
        vec2 cut = add(room.low, scale(box_size(room), share));
        box front = room;
        if (axis == 0)
            front.high.x = room.low.x = cut.x;
        else
            front.high.y = room.low.y = cut.y;
        divide_box(all, sites, half, front);
        sites += half;
        count -= half;
    }
    all.position[sites[0].index] = box_centre(room);
}

static void make_disc(circles all, tpk_site *sites, size_t count, vec2 centre)
{
    double radius = sqrt(total_area(all, sites, count) / SPREAD_FILL / TPK_PI);
    divide_box(all, sites, count, disc_box((vec2){0, 0}, 1));
    for (size_t k = 0; k < count; k++) {
        vec2 *p = &all.position[sites[k].index];
        vec2 rounded = {p->x * sqrt(1 - square(p->y) / 2), p->y * sqrt(1 - square(p->x) / 2)};
        *p = add(centre, scale(rounded, radius));
    }
}

static void enlarge(circles all, const tpk_site *sites, size_t count, box bounds)
{
    double factor = sqrt(total_area(all, sites, count) / SPREAD_FILL / box_area(bounds));
    for (size_t k = 0; k < count; k++)
        all.position[sites[k].index] =
            scale_about(box_centre(bounds), site_point(sites[k]), factor);
}

/* Cuts at the middle of the box, not at the median, which would cut through a crowd. */
static size_t split_in_space(tpk_site *sites, size_t count, box bounds)
{
    size_t axis = longer_axis(bounds), front = 0;
    double middle = axis ? box_centre(bounds).y : box_centre(bounds).x;
    for (size_t k = 0; k < count; k++)
        front += sites[k].key[axis] < middle;
    tpk_select(sites, count, front, axis);
    return front;
}

static void spread_crowds(circles all, tpk_site *sites, size_t count, tpk_spreading how)
{
    if (count < SMALLEST_CROWD)
        return;
    box bounds = tpk_site_bounds(sites, count);
    vec2 side = box_size(bounds);
    double area = total_area(all, sites, count), mean_width = sqrt(area / (double)count);
    if (how == TPK_SPREAD_ALL ||
        area > CROWDED_FILL * (side.x + mean_width) * (side.y + mean_width)) {
        bool has_shape =
            box_area(bounds) > square(longer_side(bounds)) / MOST_ELONGATION + LEAST_AREA;
        if (how == TPK_SPREAD_BY_SCALING && has_shape)
            enlarge(all, sites, count, bounds);
        else
            make_disc(all, sites, count, box_centre(bounds));
        return;
    }
    size_t front = longer_side(bounds) > LEAST_SIDE ? split_in_space(sites, count, bounds) : 0;
    if (front) {
        spread_crowds(all, sites, front, how);
        spread_crowds(all, sites + front, count - front, how);
    }
}

static tpk_site *list_sites(tpk_arena *arena, const vec2 *position, size_t count)
{
    tpk_site *sites = TPK_NEW(arena, tpk_site, count);
    for (size_t i = 0; sites && i < count; i++)
        sites[i] = site_at(position[i], i);
    return sites;
}

bool tpk_spread(tpk_spreading how, vec2 *position, const double *size, size_t count,
                const tpk_allocator *allocator)
{
    tpk_arena scratch = tpk_arena_on(allocator);
    tpk_site *sites = list_sites(&scratch, position, count);
    if (!sites)
        return false;
    spread_crowds((circles){position, size}, sites, count, how);
    tpk_arena_clear(&scratch);
    return true;
}

bool tpk_even_out(box room, vec2 *position, const double *size, size_t count,
                  const tpk_allocator *allocator)
{
    tpk_arena scratch = tpk_arena_on(allocator);
    tpk_site *sites = list_sites(&scratch, position, count);
    if (!sites)
        return false;
    divide_box((circles){position, size}, sites, count, room);
    tpk_arena_clear(&scratch);
    return true;
}

bool tpk_is_heaped(box room, const vec2 *position, const double *size, size_t count)
{
    enum { MOST_CELLS = 16, CIRCLES_PER_CELL = 500 };
    const double side = floor(clamp(sqrt((double)count / CIRCLES_PER_CELL), 1, MOST_CELLS));
    const vec2 extent = subtract(room.high, room.low);
    double area[MOST_CELLS][MOST_CELLS] = {{0}}, total = 0, excess = 0;
    for (size_t i = 0; i < count; i++) {
        const vec2 p = subtract(position[i], room.low);
        const size_t column = (size_t)clamp(side * p.x / extent.x, 0, side - 1);
        const size_t row = (size_t)clamp(side * p.y / extent.y, 0, side - 1);
        area[row][column] += TPK_PI * square(size[i]);
        total += TPK_PI * square(size[i]);
    }
    for (size_t row = 0; row < MOST_CELLS; row++)
        for (size_t column = 0; column < MOST_CELLS; column++)
            excess += greater(area[row][column] - box_area(room) / square(side), 0);
    return total > HEAPED_FILL * box_area(room) && excess > HEAPED_SHARE * total;
}

/* Along one axis: v becomes shift + factor * v. */
typedef struct squeeze {
    double shift, factor;
} squeeze;

static squeeze fit_interval(double low, double high, double room_low, double room_high)
{
    double factor = lesser(1, (room_high - room_low) / (high - low));
    double new_low = clamp(low, room_low, room_high - factor * (high - low));
    return (squeeze){new_low - factor * low, factor};
}

void tpk_squeeze_into(box room, vec2 *position, const double *radius, size_t count)
{
    box bounds = bounding_box(position, radius, count);
    squeeze x = fit_interval(bounds.low.x, bounds.high.x, room.low.x, room.high.x);
    squeeze y = fit_interval(bounds.low.y, bounds.high.y, room.low.y, room.high.y);
    for (size_t i = 0; i < count; i++) {
        vec2 p = {x.shift + x.factor * position[i].x, y.shift + y.factor * position[i].y};
        position[i] = keep_within(room, p, radius[i]);
    }
}
