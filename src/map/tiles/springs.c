#include "springs.h"

static const float SIDE_BY_SIDE = 1.2F;  /* pitches; only cells that share a side are this close */
static const float LEAST_SQUARE = 1e-4F; /* two nodes may be on one spot in the middle of a move */

void tpk_set_spring(const tpk_springs *springs, uint32_t node, size_t link, tpk_spring spring)
{
    const size_t rank = link - springs->graph->first_link[node], l = rank % TPK_LANES;
    const tpk_tile_link *own = &springs->graph->link[link];
    tpk_spring_block *block = &springs->block[springs->first_block[node] + rank / TPK_LANES];
    block->other[l] = own->other;
    block->bearing_x[l] = (float)own->bearing.x;
    block->bearing_y[l] = (float)own->bearing.y;
    block->turn[l] = (float)spring.turn;
    block->least[l] = (float)spring.least;
    block->too_short[l] = (float)spring.too_short;
    block->most[l] = (float)spring.most;
    block->too_long[l] = (float)spring.too_long;
    block->touch[l] = (float)spring.touch;
}

TPK_INLINE float energy_of(const tpk_spring_block *b, size_t l, tpk_spring_shape shape, vec2f apart)
{
    const float d = sqrtf(dotf(apart, apart) + LEAST_SQUARE);
    const float t = greaterf(1 - (apart.x * b->bearing_x[l] + apart.y * b->bearing_y[l]) / d, 0);
    const float beyond = greaterf(d - b->most[l], 0), touch = b->touch[l];
    return b->turn[l] * (shape.chord * sqrtf(t) + t * (1 + shape.steepness * t)) +
           b->too_short[l] * greaterf(b->least[l] - d, 0) +
           b->too_long[l] * beyond * (1 + shape.stiffening * beyond) +
           (d < SIDE_BY_SIDE ? touch : 0);
}

double tpk_energy_of_springs(const tpk_springs *springs, const vec2f *place)
{
    double sum = 0;
    for (size_t i = 0; i < springs->graph->count; i++)
        for (size_t k = springs->first_block[i]; k < springs->first_block[i + 1]; k++)
            for (size_t l = 0; l < TPK_LANES; l++)
                sum += energy_of(&springs->block[k], l, springs->shape,
                                 add_scaled(place[springs->block[k].other[l]], -1, place[i]));
    return sum / 2;
}

typedef struct weighing {
    const tpk_springs *springs;
    const vec2f *place;
    vec2f to;
    float cost;
} weighing;

TPK_INLINE void weigh_move(weighing *job, size_t node)
{
    const tpk_springs *springs = job->springs;
    const tpk_spring_shape shape = springs->shape;
    const vec2f *place = job->place, from = place[node], to = job->to;
    float rise[TPK_LANES] = {0};
    for (size_t k = springs->first_block[node]; k < springs->first_block[node + 1]; k++) {
        const tpk_spring_block *b = &springs->block[k];
        vec2f other[TPK_LANES];
        for (size_t l = 0; l < TPK_LANES; l++)
            other[l] = place[b->other[l]];
        TPK_ACROSS_LANES
        for (size_t l = 0; l < TPK_LANES; l++)
            rise[l] += energy_of(b, l, shape, (vec2f){other[l].x - to.x, other[l].y - to.y}) -
                       energy_of(b, l, shape, (vec2f){other[l].x - from.x, other[l].y - from.y});
    }
    job->cost =
        ((rise[0] + rise[4]) + (rise[2] + rise[6])) + ((rise[1] + rise[5]) + (rise[3] + rise[7]));
}
TPK_KERNEL(weigh_move);

float tpk_cost_of_moving(const tpk_springs *springs, const vec2f *place, uint32_t node, vec2f to)
{
    weighing job = {.springs = springs, .place = place, .to = to};
    springs->weigh(&job, node);
    return job.cost;
}

bool tpk_springs_init(tpk_springs *springs, const tpk_tile_graph *graph, tpk_spring_shape shape,
                      const tpk_tile_work *work)
{
    *springs = (tpk_springs){.graph = graph,
                             .shape = shape,
                             .weigh = tpk_variant_of(work->executor, &weigh_move_kernel),
                             .first_block = TPK_NEW(work->arena, size_t, graph->count + 1)};
    if (!springs->first_block)
        return false;
    for (uint32_t i = 0; i < graph->count; i++)
        springs->first_block[i + 1] =
            springs->first_block[i] + (tpk_degree_of(graph, i) + TPK_LANES - 1) / TPK_LANES;
    springs->block = TPK_NEW(work->arena, tpk_spring_block, springs->first_block[graph->count]);
    return springs->block != NULL;
}
