#include "coasts.h"

#include "base/sets.h"

static const double COASTAL_WATERS = 3; /* their breadth, in edges of the region on the coast */
static const double MOST_GAIN = 0.25;   /* in such edges; a speck of a city has no scale to lend */

/* The least gap between two coasts, so that they are not read as neighbours. */
static const double LEAST_STRAIT = 0.5;      /* in mean radii */
static const double STRAIT_PER_TOUCH = 0.08; /* and on top of that, of their touching distance */

static double map_distance(const tpk_coasts *coasts, tpk_pair pair)
{
    return distance(coasts->model->offset[pair.i], coasts->model->offset[pair.j]);
}

static void add_edge(tpk_shore *shore, double on_map, double in_layout)
{
    shore->on_map += on_map;
    shore->in_layout += in_layout;
    shore->edges++;
}

bool tpk_coasts_init(tpk_coasts *coasts, tpk_arena *arena, const tpk_energy_model *model,
                     const tpk_problem *problem, const tpk_exclaves *exclaves)
{
    *coasts = (tpk_coasts){.model = model,
                           .problem = problem,
                           .shore = TPK_NEW(arena, tpk_shore, problem->count),
                           .part = tpk_new_sets(arena, problem->count),
                           .shortest_tether = TPK_NEW(arena, double, problem->count)};
    if (!coasts->shore || !coasts->part || !coasts->shortest_tether)
        return false;
    for (size_t k = 0; k < problem->edge_count; k++) {
        const tpk_pair pair = {problem->edges[k].i, problem->edges[k].j};
        tpk_unite(coasts->part, pair.i, pair.j);
        if (tpk_is_exclave_edge(exclaves, pair.i, pair.j))
            continue;
        const double on_map = map_distance(coasts, pair);
        const double in_layout = TPK_USUAL_STRETCH * tpk_touching_distance(problem, pair.i, pair.j);
        add_edge(&coasts->shore[pair.i], on_map, in_layout);
        add_edge(&coasts->shore[pair.j], on_map, in_layout);
    }
    for (size_t i = 0; i < problem->count; i++) {
        coasts->part[i] = tpk_set_of(coasts->part, i);
        coasts->shortest_tether[i] = HUGE_VAL;
    }
    return true;
}

uint32_t *tpk_number_coasts(const tpk_coasts *coasts, tpk_arena *arena)
{
    const size_t count = coasts->problem->count;
    bool is_one_part = true;
    for (size_t i = 0; i < count; i++)
        is_one_part &= coasts->part[i] == 0;
    uint32_t *coast = is_one_part ? NULL : TPK_NEW(arena, uint32_t, count);
    for (size_t k = 0; coast && k < coasts->problem->edge_count; k++) {
        const tpk_edge e = coasts->problem->edges[k];
        coast[e.i] = coast[e.j] = coasts->part[e.i] + 1;
    }
    return coast;
}

void tpk_note_tether(tpk_coasts *coasts, tpk_pair pair)
{
    double *one = &coasts->shortest_tether[coasts->part[pair.i]];
    double *other = &coasts->shortest_tether[coasts->part[pair.j]];
    *one = lesser(*one, map_distance(coasts, pair));
    *other = lesser(*other, map_distance(coasts, pair));
}

double tpk_tether_weight(const tpk_coasts *coasts, tpk_pair pair)
{
    const double shortest = greater(coasts->shortest_tether[coasts->part[pair.i]],
                                    coasts->shortest_tether[coasts->part[pair.j]]);
    const double own = map_distance(coasts, pair);
    TPK_ASSERT(shortest <= own);
    return shortest < own ? square(square(shortest / own)) : 1;
}

/* What a stretch of water gains by taking this shore's scale, as far as its coastal waters go. */
static double gain_at(const tpk_coasts *coasts, tpk_shore shore, double water)
{
    if (!(shore.on_map > 0))
        return 0;
    const double coastal = lesser(water, COASTAL_WATERS * shore.on_map / shore.edges);
    const double gain = coastal / shore.on_map * shore.in_layout - coastal * coasts->model->scale;
    return lesser(gain, MOST_GAIN * shore.in_layout / shore.edges);
}

/* In the layout, of a stretch of the map between the two. */
static double scaled(const tpk_coasts *coasts, tpk_pair pair, double on_map)
{
    const tpk_shore one = coasts->shore[pair.i], other = coasts->shore[pair.j];
    const double each = one.edges && other.edges ? on_map / 2 : on_map;
    return coasts->model->scale * on_map + gain_at(coasts, one, each) +
           gain_at(coasts, other, each);
}

double tpk_least_over_water(const tpk_coasts *coasts, tpk_pair pair)
{
    const double touch = tpk_touching_distance(coasts->problem, pair.i, pair.j);
    return touch + LEAST_STRAIT + STRAIT_PER_TOUCH * touch;
}

double tpk_length_over_water(const tpk_coasts *coasts, tpk_pair pair, double water)
{
    const double touch = tpk_touching_distance(coasts->problem, pair.i, pair.j);
    const bool is_strait = coasts->part[pair.i] != coasts->part[pair.j] &&
                           (coasts->shore[pair.i].edges || coasts->shore[pair.j].edges);
    double apart = scaled(coasts, pair, map_distance(coasts, pair));
    if (is_strait && water < HUGE_VAL)
        apart = lesser(apart, touch + scaled(coasts, pair, water));
    const double least = is_strait ? tpk_least_over_water(coasts, pair) : touch;
    return lesser(greater(apart, least), TPK_LONGEST_LINK);
}
