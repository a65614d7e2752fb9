/* Each node's shape is covered with small discs, which swell or shrink in steps to the area of its
 * tiles. What a disc gains flows outwards and carries the others along, as in the rubber sheet of
 * Dougenik, Chrisman and Niemeyer (1985). So a large city stays within its surroundings, out of
 * which packed circles may squeeze it. Points, and very many nodes, have only their circles. */
#include "sketch.h"

static const double DISCS = 500;        /* of a whole map, about */
static const double DISCS_PER_TILE = 2; /* at most */
static const double LONGEST_LAND = 8;   /* over the root of its area; more is scattered polygons */
enum { STEPS = 32 };
enum { PAIRS_PER_MOVE = 100 }; /* that take about as long as a move of annealing */
enum { MOST_NODES = 6000 };    /* the work is quadratic */

typedef struct swelling {
    double first_radius, last_radius;
    double gain; /* in this step: of area, over 2 pi */
    vec2 move;
} swelling;

static double radius_of_size(double size) { return size / sqrt(TPK_PI); }

static void add_disc(tpk_sketch *s, vec2 centre, tpk_arena *arena)
{
    TPK_APPEND(arena, s->disc, s->count, (tpk_disc){.centre = centre});
}

/* The discs since the node's first share its size. */
static void end_node(tpk_sketch *s, size_t node, double size)
{
    s->first[node + 1] = s->count;
    for (size_t k = s->first[node]; k < s->count; k++)
        s->disc[k].radius = radius_of_size(size / sqrt((double)(s->count - s->first[node])));
}

/* On a lattice, with about so many discs and at least one. */
static void cover(tpk_sketch *s, tpk_laid_guide shape, double discs, tpk_arena *arena)
{
    const size_t before = s->count;
    const double spacing = 1 / sqrt(discs);
    const box bounds = tpk_guide_bounds(shape.guide);
    const int right = (int)(bounds.high.x / spacing), top = (int)(bounds.high.y / spacing);
    for (int row = (int)(bounds.low.y / spacing); row <= top; row++)
        for (int column = (int)(bounds.low.x / spacing); column <= right; column++) {
            const vec2 p = {column * spacing, row * spacing};
            if (tpk_guide_distance(shape.guide, p) < 0)
                add_disc(s, add(shape.centre, scale(p, shape.size)), arena);
        }
    if (s->count == before)
        add_disc(s, shape.centre, arena);
}

/* At the scale at which the land has the area of its tiles. */
static void cover_land(tpk_sketch *s, const tpk_mosaic *m, const tpk_land_work *work)
{
    const tpk_land *land = m->land;
    const double tiles = (double)land->tiles;
    const double pitches_per_unit = tpk_size_of_tiles(work->tile, tiles) / sqrt(land->area);
    const double discs =
        lesser(DISCS * sqrt(tiles / (double)work->map_tiles), DISCS_PER_TILE * tiles);
    for (size_t i = 0; i < land->count && !work->arena->failed; i++) {
        const tpk_land_node *node = &land->node[i];
        const tpk_laid_guide shape = {
            .guide = m->piece[i].guide.guide,
            .centre = scale(subtract(node->anchor, land->node->anchor), pitches_per_unit),
            .size = pitches_per_unit * sqrt(node->area)};
        cover(s, shape, discs * greater(node->area / land->area, node->tiles / tiles), work->arena);
        end_node(s, i, shape.size);
    }
}

static vec2 flow_at(const tpk_sketch *s, const swelling *swellings, vec2 p)
{
    vec2 sum = {0, 0};
    for (size_t k = 0; k < s->count; k++) {
        const vec2 away = subtract(p, s->disc[k].centre);
        const double square_reach = greater(dot(away, away), square(s->disc[k].radius));
        sum = add(sum, scale(away, swellings[k].gain / square_reach));
    }
    return sum;
}

static void swell_once(const tpk_sketch *s, swelling *swellings, int step)
{
    for (size_t k = 0; k < s->count; k++) {
        swelling *w = &swellings[k];
        const double radius = w->first_radius + (w->last_radius - w->first_radius) * step / STEPS;
        w->gain = (square(radius) - square(s->disc[k].radius)) / 2;
        s->disc[k].radius = radius;
    }
    for (size_t k = 0; k < s->count; k++)
        swellings[k].move = flow_at(s, swellings, s->disc[k].centre);
    for (size_t k = 0; k < s->count; k++)
        s->disc[k].centre = add(s->disc[k].centre, swellings[k].move);
}

static void swell(const tpk_sketch *s, const tpk_land *land, const tpk_land_work *work)
{
    swelling *swellings = TPK_NEW(work->arena, swelling, s->count);
    if (work->arena->failed)
        return;
    TPK_ASSERT(s->disc && s->count == s->first[land->count]);
    for (size_t i = 0; i < land->count; i++) {
        const double tiles_per_disc = land->node[i].tiles / (double)(s->first[i + 1] - s->first[i]);
        for (size_t k = s->first[i]; k < s->first[i + 1]; k++)
            swellings[k] = (swelling){
                .first_radius = s->disc[k].radius,
                .last_radius = radius_of_size(tpk_size_of_tiles(work->tile, tiles_per_disc))};
    }
    for (int step = 1; step <= STEPS && !work->progress->is_cancelled; step++) {
        swell_once(s, swellings, step);
        tpk_report_moves(work->progress, s->count * s->count / PAIRS_PER_MOVE, 0);
    }
    tpk_arena_give_back(work->arena, swellings);
}

static bool can_swell(const tpk_land *land)
{
    bool has_areas = true;
    box anchors = empty_box();
    for (size_t i = 0; i < land->count; i++) {
        has_areas &= land->node[i].area > 0;
        anchors = box_union(anchors, disc_box(land->node[i].anchor, 0));
    }
    return has_areas && longer_side(anchors) < LONGEST_LAND * sqrt(land->area) && land->count > 1 &&
           land->count <= MOST_NODES;
}

tpk_sketch tpk_sketch_mosaic(const tpk_mosaic *mosaic, const tpk_land_work *work)
{
    const tpk_land *land = mosaic->land;
    tpk_sketch s = {.first = TPK_NEW(work->arena, size_t, land->count + 1)};
    if (can_swell(land)) {
        cover_land(&s, mosaic, work);
        swell(&s, land, work);
        return s;
    }
    for (size_t i = 0; i < land->count && !work->arena->failed; i++) {
        add_disc(&s, land->node[i].circle, work->arena);
        end_node(&s, i, tpk_size_of_tiles(work->tile, land->node[i].tiles));
    }
    return s;
}
