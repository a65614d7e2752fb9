#include "model.h"

#include "base/power.h"
#include "base/random.h"
#include "base/sets.h"
#include "layout/exclaves.h"
#include "scaffold.h"
#include "sightlines.h"

static const double JITTER = 1e-7;       /* of the map's size, or of the mean radius if less */
static const double MOST_FILL = 0.5;     /* of the homes' box, beyond which they are scaled up */
static const double HEAVIEST_EDGE = 100; /* over the mean weight */
static const double USUAL_DEGREE = 6;
static const double LOOSENESS = 1.2; /* of the median edge in a finished layout */

static void weigh_wishes(tpk_model *model, const tpk_options *o)
{
    double along_edges = greater(o->neighbor_weight, o->topology_weight);
    double towards_points = greater(greater(o->origin_weight, o->compactness), o->group_weight);
    double unit = greater(greater(along_edges, towards_points / 4), 1e-9);
    model->neighbor_weight = o->neighbor_weight / unit;
    model->topology_weight = o->topology_weight / unit;
    model->origin_weight = o->origin_weight / unit;
    model->compactness = o->compactness / unit;
    model->group_weight = o->group_weight / unit;
}

/* The median, so that an outlier does not carry the rest away when the map is scaled. */
static vec2 median_point(const vec2 *point, size_t count, tpk_site *sites)
{
    for (size_t i = 0; i < count; i++)
        sites[i] = site_at(point[i], i);
    return tpk_median_site(sites, count);
}

/* A slight jitter gives circles on one spot directions from each other. */
static void place_homes(tpk_model *model, const tpk_problem *problem)
{
    const double extent = longer_side(bounding_box(problem->home, NULL, problem->count));
    const double jitter = JITTER * (extent > 1e-100 ? lesser(extent, 1) : 1);
    for (uint32_t i = 0; i < problem->count; i++) {
        vec2 offset = subtract(problem->home[i], model->pivot);
        double reach = greater(jitter, 1e-14 * (fabs(offset.x) + fabs(offset.y)));
        vec2 aside = tpk_random_point(problem->options->seed, i, i);
        model->offset[i] = add(offset, scale(aside, reach));
        model->spread += dot(model->offset[i], model->offset[i]);
    }
}

static double touching_distance(const tpk_problem *problem, size_t i, size_t j)
{
    return greater(problem->size[i] + problem->size[j], 2 * TPK_LEAST_SIZE);
}

/* The scale at which the circles have room. A map that is nearly a line counts as a strip, or as
 * a row as wide as the largest circle, whichever holds more. */
static double roomy_scale(const tpk_model *model, const tpk_problem *problem)
{
    const box bounds = bounding_box(model->offset, NULL, problem->count);
    double room = 0, width = 0;
    for (size_t i = 0; i < problem->count; i++) {
        room += tpk_shape_area(problem->options->shape) * square(problem->size[i]) / MOST_FILL;
        width = greater(width, 2 * problem->size[i]);
    }
    const double side = longer_side(bounds);
    const double as_strip = sqrt(room / greater(box_area(bounds), square(side) / 16));
    return lesser(as_strip, (room / width - width) / side);
}

/* The scale at which the median edge touches. */
static double touching_scale(const tpk_model *model, const tpk_problem *problem, tpk_site *sites)
{
    const size_t samples = fewer(problem->edge_count, problem->count);
    for (size_t k = 0; k < samples; k++) {
        tpk_edge edge = problem->edges[(uint64_t)k * problem->edge_count / samples];
        double apart = greater(distance(model->offset[edge.i], model->offset[edge.j]), 1e-110);
        sites[k] = site_at((vec2){touching_distance(problem, edge.i, edge.j) / apart, 0}, k);
    }
    return tpk_median_site(sites, samples).x;
}

/* How far the edges speak for the whole map: the share of the circles that have one, and the
 * share that the largest connected part holds. */
typedef struct linkage {
    double linked, connected;
} linkage;

static linkage linkage_of(const tpk_problem *problem, tpk_arena *scratch)
{
    uint32_t *set = tpk_new_sets(scratch, problem->count),
             *members = TPK_NEW(scratch, uint32_t, problem->count);
    double linked = 0, largest = 0;
    for (size_t k = 0; set && k < problem->edge_count; k++)
        tpk_unite(set, problem->edges[k].i, problem->edges[k].j);
    for (size_t i = 0; set && members && i < problem->count; i++) {
        const uint32_t size = ++members[tpk_set_of(set, i)];
        linked += (size > 1) + (size == 2);
        largest = greater(largest, size);
    }
    return (linkage){linked / (double)problem->count, largest / (double)problem->count};
}

static double expected_scale(const tpk_model *model, const tpk_problem *problem, tpk_site *sites,
                             tpk_arena *scratch)
{
    const double roomy = roomy_scale(model, problem);
    if (model->keeps_gaps && (roomy <= 1 || problem->pinned || problem->framed))
        return 1;
    if (!problem->edge_count)
        return roomy;
    const linkage share = linkage_of(problem, scratch);
    const double say = clamp(2 * share.linked - 0.5, 0, 1), at_home = greater(roomy, 1);
    /* Edges within small clusters, or between circles on one spot, can ask for any scale. */
    const double most = greater(roomy * (1.5 + 8.5 * square(share.connected)),
                                tpk_power(100, 2 * share.connected - 1));
    const double asked = clamp(LOOSENESS * touching_scale(model, problem, sites),
                               (1 - share.connected) * roomy, most);
    const double touching = at_home * tpk_power(asked / at_home, say);
    /* The box overstates the room of a map with remote islands, which its edges do not. The
     * square lets that take effect gradually. */
    return model->keeps_gaps ? clamp(touching, roomy, roomy * lesser(roomy, 10)) : touching;
}

static bool allocate_links(tpk_links *links, tpk_arena *arena)
{
    const size_t room = links->graph.size + TPK_WIDE;
    links->bearing = TPK_NEW(arena, vec2f, room);
    links->per_rest = TPK_NEW(arena, float, room);
    links->grip = TPK_NEW(arena, float, room);
    links->pull = TPK_NEW(arena, float, room);
    links->push = TPK_NEW(arena, float, room);
    links->turn = TPK_NEW(arena, float, room);
    return !arena->failed;
}

/* The scaffold is built on the homes, which a frame may have reshaped. */
static vec2 bearing_of(const tpk_model *model, const tpk_problem *problem, tpk_pair pair,
                       bool is_edge)
{
    vec2 was = subtract(problem->origin[pair.j], problem->origin[pair.i]);
    if (!is_edge || length(was) < 1e-100)
        was = subtract(model->offset[pair.j], model->offset[pair.i]);
    return scale(was, 1 / greater(length(was), 1e-150));
}

static void describe_link(tpk_model *model, const tpk_problem *problem, size_t k, double weight,
                          double reliance)
{
    tpk_links *links = &model->links;
    const tpk_recipe *recipe = model->recipe;
    const tpk_pair pair = links->graph.pair[k];
    const bool is_edge = links->graph.edge[k] < problem->edge_count;
    const double touch = touching_distance(problem, pair.i, pair.j);
    const double on_map = model->scale * distance(model->offset[pair.i], model->offset[pair.j]);
    double rest = greater(touch, lesser(on_map, 1e15));
    if (model->keeps_gaps) {
        links->grip[k] = (float)(is_edge ? recipe->grip * model->neighbor_weight * weight : 0);
        links->pull[k] = (float)(recipe->pull * model->neighbor_weight * weight);
        links->push[k] = recipe->tether;
        links->turn[k] = (float)((is_edge ? recipe->turn : recipe->tether_turn) *
                                 model->topology_weight * weight);
    } else if (is_edge) {
        /* Forces fall with a link's length, but the pull home on its circles does not. */
        const double heft = clamp(touch / 2, 1, HEAVIEST_EDGE);
        rest = touch;
        links->grip[k] = (float)(recipe->grip * model->neighbor_weight * weight);
        links->pull[k] = (float)(recipe->pull * model->neighbor_weight * weight * reliance * heft);
        links->turn[k] = (float)(recipe->turn * model->topology_weight * weight);
    } else {
        links->pull[k] = links->push[k] = recipe->tether;
        links->turn[k] = (float)(recipe->tether_turn * model->topology_weight);
    }
    links->per_rest[k] = (float)(1 / rest);
    links->bearing[k] = narrow(bearing_of(model, problem, pair, is_edge));
}

static void describe_sightline(tpk_model *model, const tpk_problem *problem, size_t k,
                               double weight)
{
    tpk_links *links = &model->links;
    const tpk_pair pair = links->graph.pair[k];
    const double on_map = model->scale * distance(model->offset[pair.i], model->offset[pair.j]);
    const double rest = greater(touching_distance(problem, pair.i, pair.j), lesser(on_map, 1e15));
    links->turn[k] = (float)(model->recipe->sight_turn * model->topology_weight * weight);
    links->per_rest[k] = (float)(1 / rest);
    links->bearing[k] = narrow(bearing_of(model, problem, pair, true));
}

/* A circle with few neighbours relies on each of them more, or it would stray. */
static double reliance_of(const uint32_t *degree, tpk_pair pair)
{
    return USUAL_DEGREE / clamp(lesser(degree[pair.i], degree[pair.j]), 1, USUAL_DEGREE);
}

/* Where no link gives up, an exclave's would draw continents together. The others pull harder on a
 * large map, whose sparse parts have farther to go, and in a neck, where few links bear the load.
 */
static void weigh_pulls_for_tiles(tpk_model *model, const tpk_problem *problem,
                                  const uint32_t *degree, tpk_arena *scratch)
{
    tpk_exclaves exclaves;
    if (!tpk_exclaves_init(&exclaves, scratch, model->offset, problem->count, problem->edges,
                           problem->edge_count))
        return;
    const double firmness = clamp(tpk_power((double)problem->count / 200, 0.6), 1, 5);
    tpk_links *links = &model->links;
    for (size_t k = 0; k < links->graph.size; k++) {
        if (links->graph.edge[k] >= problem->edge_count)
            continue;
        const tpk_pair pair = links->graph.pair[k];
        const double remoteness = tpk_remoteness(&exclaves, pair.i, pair.j);
        links->pull[k] *= (float)(remoteness > 1 ? 0.25 / square(square(remoteness))
                                                 : greater(firmness, reliance_of(degree, pair)));
    }
}

static bool make_links(tpk_model *model, tpk_problem *problem, tpk_arena *scratch)
{
    tpk_links *links = &model->links;
    size_t count = 0;
    tpk_edge *edges = tpk_edges_with_scaffold(problem, model->offset, scratch, &count);
    const size_t first_sightline = count;
    if (edges && !model->keeps_gaps &&
        !tpk_add_sightlines(problem, model->offset, model->recipe->detour, scratch, &edges, &count))
        return false;
    uint32_t *degree = TPK_NEW(scratch, uint32_t, problem->count);
    if (!edges || !degree ||
        !tpk_graph_init(&links->graph, &problem->arena, problem->chunks, edges, count) ||
        !allocate_links(links, &problem->arena))
        return false;
    double total = 0;
    for (size_t k = 0; k < problem->edge_count; k++) {
        total += edges[k].weight;
        degree[edges[k].i]++;
        degree[edges[k].j]++;
    }
    for (size_t k = 0; k < links->graph.size; k++) {
        const size_t edge = links->graph.edge[k];
        double weight = edge < problem->edge_count
                            ? edges[edge].weight / total * (double)problem->edge_count
                            : 1;
        if (edge < first_sightline)
            describe_link(model, problem, k, lesser(weight, HEAVIEST_EDGE),
                          reliance_of(degree, links->graph.pair[k]));
        else
            describe_sightline(model, problem, k, edges[edge].weight);
    }
    if (problem->is_for_tiles)
        weigh_pulls_for_tiles(model, problem, degree, scratch);
    tpk_arena_give_back(&problem->arena, links->graph.edge);
    links->graph.edge = NULL;
    return !scratch->failed;
}

bool tpk_model_init(tpk_model *model, tpk_problem *problem)
{
    tpk_arena scratch = tpk_arena_on(problem->arena.allocator);
    tpk_site *sites = TPK_NEW(&scratch, tpk_site, problem->count);
    const bool keeps_gaps = problem->options->keep_gaps || problem->edge_count == 0;
    *model = (tpk_model){
        .recipe = tpk_recipe_for(keeps_gaps, problem->options->shape, problem->is_for_tiles),
        .keeps_gaps = keeps_gaps,
        .offset = TPK_NEW(&problem->arena, vec2, problem->count)};
    bool made = sites && model->offset;
    if (made) {
        weigh_wishes(model, problem->options);
        model->pivot = median_point(problem->home, problem->count, sites);
        place_homes(model, problem);
        model->room = keeps_gaps ? 1 : model->recipe->room;
        model->scale = expected_scale(model, problem, sites, &scratch);
        made = !scratch.failed && make_links(model, problem, &scratch);
    }
    tpk_arena_clear(&scratch);
    return made;
}
