/* What each link wishes for. There are three kinds, listed in this order: the input's edges, the
 * tethers of the scaffold, and sightlines. */
#include "base/power.h"
#include "layout/exclaves.h"
#include "model.h"
#include "scaffold.h"
#include "sightlines.h"

static const double HEAVIEST_EDGE = 100; /* over the mean weight */
static const double USUAL_DEGREE = 6;

typedef struct survey {
    const tpk_model *model;
    const tpk_problem *problem;
    tpk_edge *edges; /* of all three kinds */
    size_t count, first_sightline;
    double mean_weight;    /* of the input's edges */
    uint32_t *degree;      /* likewise */
    tpk_exclaves exclaves; /* for tiles only */
    double tile_firmness;
} survey;

typedef struct wish {
    double rest, grip, pull, push, turn;
} wish;

static double length_on_map(const survey *job, tpk_pair pair)
{
    const tpk_model *model = job->model;
    const double on_map = model->scale * distance(model->offset[pair.i], model->offset[pair.j]);
    return greater(tpk_touching_distance(job->problem, pair.i, pair.j), lesser(on_map, 1e15));
}

static wish keeping_a_gap(const survey *job, tpk_pair pair, bool is_edge, double weight)
{
    const tpk_model *model = job->model;
    const tpk_recipe *recipe = model->recipe;
    return (wish){.rest = length_on_map(job, pair),
                  .grip = is_edge ? recipe->grip * model->neighbor_weight * weight : 0,
                  .pull = recipe->pull * model->neighbor_weight * weight,
                  .push = recipe->tether,
                  .turn = (is_edge ? recipe->turn : recipe->tether_turn) * model->topology_weight *
                          weight};
}

/* Where no link gives up, an exclave's would draw continents together. The others pull harder on a
 * large map, whose sparse parts have farther to go, and in a neck, where few links bear the load.
 */
static double pull_for_tiles(const survey *job, tpk_pair pair, double reliance)
{
    const double remoteness = tpk_remoteness(&job->exclaves, pair.i, pair.j);
    return remoteness > 1 ? 0.25 / square(square(remoteness))
                          : greater(job->tile_firmness, reliance);
}

static wish closing_a_gap(const survey *job, tpk_pair pair, double weight)
{
    const tpk_model *model = job->model;
    const tpk_recipe *recipe = model->recipe;
    const double touch = tpk_touching_distance(job->problem, pair.i, pair.j);
    /* Forces fall with a link's length, but the pull home on its circles does not. */
    const double heft = clamp(touch / 2, 1, HEAVIEST_EDGE);
    /* A circle with few neighbours relies on each of them more, or it would stray. */
    const double reliance =
        USUAL_DEGREE / clamp(lesser(job->degree[pair.i], job->degree[pair.j]), 1, USUAL_DEGREE);
    const double extra = job->problem->is_for_tiles ? pull_for_tiles(job, pair, reliance) : 1;
    return (wish){.rest = touch,
                  .grip = recipe->grip * model->neighbor_weight * weight,
                  .pull = recipe->pull * model->neighbor_weight * weight * reliance * heft * extra,
                  .turn = recipe->turn * model->topology_weight * weight};
}

static wish wish_of(const survey *job, tpk_pair pair, size_t edge)
{
    const tpk_model *model = job->model;
    const tpk_recipe *recipe = model->recipe;
    if (edge >= job->first_sightline)
        return (wish){.rest = length_on_map(job, pair),
                      .turn =
                          recipe->sight_turn * model->topology_weight * job->edges[edge].weight};
    const bool is_edge = edge < job->problem->edge_count;
    const double weight =
        is_edge ? lesser(job->edges[edge].weight / job->mean_weight, HEAVIEST_EDGE) : 1;
    if (model->keeps_gaps)
        return keeping_a_gap(job, pair, is_edge, weight);
    if (is_edge)
        return closing_a_gap(job, pair, weight);
    return (wish){.rest = length_on_map(job, pair),
                  .pull = recipe->tether,
                  .push = recipe->tether,
                  .turn = recipe->tether_turn * model->topology_weight};
}

/* The scaffold is built on the homes, which a frame may have reshaped. */
static vec2 bearing_of(const survey *job, tpk_pair pair, size_t edge)
{
    const bool is_tether = edge >= job->problem->edge_count && edge < job->first_sightline;
    vec2 was = subtract(job->problem->origin[pair.j], job->problem->origin[pair.i]);
    if (is_tether || length(was) < 1e-100)
        was = subtract(job->model->offset[pair.j], job->model->offset[pair.i]);
    return scale(was, 1 / greater(length(was), 1e-150));
}

TPK_INLINE void describe(const survey *job, size_t chunk)
{
    const tpk_links *links = &job->model->links;
    const tpk_pair_list *list = &links->graph.list[chunk];
    const size_t first = (size_t)(list->pair - links->graph.pair);
    for (size_t k = first; k < first + list->count; k++) {
        const tpk_pair pair = links->graph.pair[k];
        const wish w = wish_of(job, pair, links->graph.edge[k]);
        links->per_rest[k] = (float)(1 / w.rest);
        links->bearing[k] = tpk_twin_of_direction(bearing_of(job, pair, links->graph.edge[k]));
        links->grip_and_turn[k] = tpk_twin_of_weights(w.grip, w.turn);
        links->pull_and_push[k] = tpk_twin_of_weights(w.pull, w.push);
    }
}
TPK_KERNEL(describe);

static bool list_links(survey *job, tpk_arena *scratch)
{
    const tpk_model *model = job->model;
    job->edges = tpk_edges_with_scaffold(job->problem, model->offset, scratch, &job->count);
    job->first_sightline = job->count;
    return job->edges && (model->keeps_gaps ||
                          tpk_add_sightlines(job->problem, model->offset, model->recipe->detour,
                                             scratch, &job->edges, &job->count));
}

static bool take_stock_of_edges(survey *job, tpk_arena *scratch)
{
    const tpk_problem *problem = job->problem;
    job->degree = TPK_NEW(scratch, uint32_t, problem->count);
    if (!job->degree)
        return false;
    double total = 0;
    for (size_t k = 0; k < problem->edge_count; k++) {
        total += job->edges[k].weight;
        job->degree[job->edges[k].i]++;
        job->degree[job->edges[k].j]++;
    }
    job->mean_weight = total / greater((double)problem->edge_count, 1);
    job->tile_firmness = clamp(tpk_power((double)problem->count / 200, 0.6), 1, 5);
    return !problem->is_for_tiles ||
           tpk_exclaves_init(&job->exclaves, scratch, job->model->offset, problem->count,
                             job->edges, problem->edge_count);
}

static bool allocate_links(tpk_links *links, tpk_arena *arena)
{
    const size_t room = links->graph.size + TPK_WIDE;
    links->per_rest = TPK_NEW(arena, float, room);
    links->bearing = TPK_NEW(arena, tpk_twin, room);
    links->grip_and_turn = TPK_NEW(arena, tpk_twin, room);
    links->pull_and_push = TPK_NEW(arena, tpk_twin, room);
    return !arena->failed;
}

bool tpk_make_links(tpk_model *model, tpk_problem *problem, tpk_arena *scratch)
{
    tpk_links *links = &model->links;
    survey job = {.model = model, .problem = problem};
    if (!list_links(&job, scratch) || !take_stock_of_edges(&job, scratch) ||
        !tpk_graph_init(&links->graph, &problem->arena, problem->chunks, job.edges, job.count) ||
        !allocate_links(links, &problem->arena))
        return false;
    tpk_each_chunk(problem, &describe_kernel, &job);
    tpk_arena_give_back(&problem->arena, links->graph.edge);
    links->graph.edge = NULL;
    return true;
}
