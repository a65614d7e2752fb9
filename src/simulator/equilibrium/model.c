/* Setting up the model. A circle's home is its place on the map, as an offset from the median and
 * warped to make room. The scale at which the homes should lie is estimated twice, from the room
 * that the circles need and from the lengths of their edges, and the two are blended by how much of
 * the map has edges. */
#include "model.h"

#include "base/power.h"
#include "base/random.h"
#include "base/sets.h"
#include "warp.h"

static const double JITTER = 1e-7;   /* of the map's size, or of the mean radius if less */
static const double MOST_FILL = 0.5; /* of the homes' box, beyond which they are scaled up */

static const double LEAST_JITTER = 1e-14;      /* of the offset, so that rounding keeps it */
static const double POINT_WEIGHT_SHARE = 0.25; /* of a pull to a point, against one along an edge */
static const double LEAST_WEIGHT_UNIT = 1e-9;
static const double MOST_ELONGATION = 16; /* of the homes' box; a thinner one is widened */
static const double LEAST_HOME_DISTANCE = 1e-110;

/* The edges have no influence on the scale until this share of the circles has one. */
static const double LEAST_LINKED_SHARE = 0.25;
/* How many times the scale with room they may ask for: at least, and more on a connected map. */
static const double EDGE_GAIN = 1.5, CONNECTED_EDGE_GAIN = 8.5;
static const double MOST_CONNECTED_SCALE = 100; /* that a connected map may have in any case */
static const double MOST_GAIN_KEEPING_GAPS = 10;

static void normalise_weights(tpk_energy_model *model, const tpk_options *o)
{
    double along_edges = greater(o->neighbor_weight, o->topology_weight);
    double towards_points = greater(greater(o->origin_weight, o->compactness), o->group_weight);
    double unit =
        greater(greater(along_edges, POINT_WEIGHT_SHARE * towards_points), LEAST_WEIGHT_UNIT);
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
static void place_homes(tpk_energy_model *model, const tpk_problem *problem)
{
    const double extent = longer_side(bounding_box(problem->home, NULL, problem->count));
    const double jitter = JITTER * (extent > TPK_NO_LENGTH ? lesser(extent, 1) : 1);
    for (uint32_t i = 0; i < problem->count; i++) {
        vec2 offset = subtract(problem->home[i], model->pivot);
        double reach = greater(jitter, LEAST_JITTER * (fabs(offset.x) + fabs(offset.y)));
        vec2 aside = tpk_random_point(problem->options->seed, i, i);
        model->offset[i] = add(offset, scale(aside, reach));
    }
}

/* The scale at which the circles have room. A map that is nearly a line counts as a strip, or as
 * a row as wide as the largest circle, whichever holds more. */
static double scale_with_room(const tpk_energy_model *model, const tpk_problem *problem)
{
    const box bounds = bounding_box(model->offset, NULL, problem->count);
    double room = 0, width = 0;
    for (size_t i = 0; i < problem->count; i++) {
        room += tpk_shape_area(problem->options->shape) * square(problem->size[i]) / MOST_FILL;
        width = greater(width, 2 * problem->size[i]);
    }
    const double side = longer_side(bounds);
    const double as_strip = sqrt(room / greater(box_area(bounds), square(side) / MOST_ELONGATION));
    return lesser(as_strip, (room / width - width) / side);
}

/* The scale at which the median edge touches. */
static double touching_scale(const tpk_energy_model *model, const tpk_problem *problem,
                             tpk_site *sites)
{
    const size_t samples = fewer(problem->edge_count, problem->count);
    for (size_t k = 0; k < samples; k++) {
        tpk_edge edge = problem->edges[(uint64_t)k * problem->edge_count / samples];
        double apart =
            greater(distance(model->offset[edge.i], model->offset[edge.j]), LEAST_HOME_DISTANCE);
        sites[k] = site_at((vec2){tpk_touching_distance(problem, edge.i, edge.j) / apart, 0}, k);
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

static double expected_scale(const tpk_energy_model *model, const tpk_problem *problem,
                             tpk_site *sites, tpk_arena *scratch)
{
    const double roomy = scale_with_room(model, problem);
    if (model->keeps_gaps && (roomy <= 1 || problem->pinned || problem->has_bounds))
        return 1;
    if (!problem->edge_count)
        return roomy;
    const linkage share = linkage_of(problem, scratch);
    const double edge_influence = clamp(2 * (share.linked - LEAST_LINKED_SHARE), 0, 1);
    const double at_home = greater(roomy, 1);
    /* Edges within small clusters, or between circles on one spot, can ask for any scale. */
    const double most = greater(roomy * (EDGE_GAIN + CONNECTED_EDGE_GAIN * square(share.connected)),
                                tpk_power(MOST_CONNECTED_SCALE, 2 * share.connected - 1));
    const double by_edges = clamp(TPK_USUAL_STRETCH * touching_scale(model, problem, sites),
                                  (1 - share.connected) * roomy, most);
    const double touching = at_home * tpk_power(by_edges / at_home, edge_influence);
    /* The box overstates the room of a map with remote islands, which its edges do not. The
     * square lets that take effect gradually. */
    if (model->keeps_gaps)
        return clamp(touching, roomy, roomy * lesser(roomy, MOST_GAIN_KEEPING_GAPS));
    return touching;
}

static void measure_spread(tpk_energy_model *model, size_t count)
{
    for (size_t i = 0; i < count; i++)
        model->spread += dot(model->offset[i], model->offset[i]);
}

bool tpk_energy_model_init(tpk_energy_model *model, tpk_problem *problem)
{
    tpk_arena scratch = tpk_arena_on(problem->arena.allocator);
    tpk_site *sites = TPK_NEW(&scratch, tpk_site, problem->count);
    const bool keeps_gaps =
        problem->options->keep_gaps ||
        (problem->edge_count == 0 && !(problem->is_for_tiles && problem->crossings.count));
    *model = (tpk_energy_model){
        .recipe = tpk_recipe_for(keeps_gaps, problem->options->shape, problem->is_for_tiles),
        .keeps_gaps = keeps_gaps,
        .offset = TPK_NEW(&problem->arena, vec2, problem->count),
        .landmarks = TPK_NEW(&problem->arena, tpk_landmarks, 1)};
    bool made = sites && model->offset && model->landmarks;
    if (made) {
        normalise_weights(model, problem->options);
        model->pivot = median_point(problem->home, problem->count, sites);
        place_homes(model, problem);
        model->least_length = keeps_gaps ? 1 : model->recipe->least_length;
        model->scale = expected_scale(model, problem, sites, &scratch);
        TPK_ASSERT(scratch.failed || (model->scale > 0 && isfinite(model->scale)));
        made = !scratch.failed && tpk_make_links(model, problem, &scratch) &&
               tpk_landmarks_init(model->landmarks, problem, model->offset,
                                  model->recipe->landmark_weight * model->topology_weight) &&
               tpk_warp(problem, model->recipe->warp_share, model->offset, &scratch);
        measure_spread(model, problem->count);
    }
    tpk_arena_clear(&scratch);
    return made;
}

void tpk_energy_model_relocate(tpk_energy_model *model, tpk_chunks chunks, const tpk_relocation *to)
{
    TPK_RELOCATE(to, model->offset);
    TPK_RELOCATE(to, model->landmarks);
    TPK_RELOCATE(to, model->landmarks->block_sum);
    TPK_RELOCATE(to, model->coast);
    tpk_links *links = &model->links;
    tpk_graph_relocate(&links->graph, chunks, to);
    TPK_RELOCATE(to, links->inverse_rest);
    TPK_RELOCATE(to, links->bearing);
    TPK_RELOCATE(to, links->grip_and_turn);
    TPK_RELOCATE(to, links->pull_and_push);
    TPK_RELOCATE(to, links->spring);
    TPK_RELOCATE(to, links->bond);
    TPK_RELOCATE(to, links->in_backbone);
}
