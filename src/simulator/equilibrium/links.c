/* The rest length of each link, and the weights of its terms. There are four kinds, listed in this
 * order: the input's edges, its crossings, the tethers of the scaffold, and sightlines. */
#include "base/power.h"
#include "coasts.h"
#include "scaffold.h"
#include "sightlines.h"

static const double HEAVIEST_EDGE = 100; /* over the mean weight */
static const double USUAL_DEGREE = 6;
static const double HUB_DEGREE =
    100; /* more cannot all be near, and the backbone would crush them */
static const double STRAIT_PUSH = 1.5; /* over a tether's pull, so that an island joins no coast */
static const double SIGHTLINE_SPRING = 0.5; /* its stiffness in stage 1, over that of an edge */

static const double EXCLAVE_PULL = 0.25; /* at most, over that of other edges that must hold */
static const double LEAST_DIVISOR = 1e-150;

typedef struct link_builder {
    const tpk_energy_model *model;
    const tpk_problem *problem;
    tpk_edge *edges; /* of all kinds */
    size_t count, first_tether, first_sightline;
    double mean_weight;    /* of the input's edges */
    uint32_t *degree;      /* likewise */
    tpk_exclaves exclaves; /* these two only where gaps are closed */
    tpk_coasts coasts;
    double size_gain; /* of the pull on a large map, whose sparse parts have farther to go */
} link_builder;

typedef struct link_terms {
    double rest, grip, pull, push, turn;
    double too_short, too_long; /* the stiffness in stage 1 */
    tpk_bond bond;
} link_terms;

static double length_on_map(const link_builder *job, tpk_pair pair)
{
    const tpk_energy_model *model = job->model;
    const double on_map = model->scale * distance(model->offset[pair.i], model->offset[pair.j]);
    return greater(tpk_touching_distance(job->problem, pair.i, pair.j),
                   lesser(on_map, TPK_LONGEST_LINK));
}

static link_terms gap_keeping_terms(const link_builder *job, tpk_pair pair, bool is_edge,
                                    double weight)
{
    const tpk_energy_model *model = job->model;
    const tpk_recipe *recipe = model->recipe;
    return (link_terms){.rest = length_on_map(job, pair),
                        .grip = is_edge ? recipe->grip_weight * model->neighbor_weight * weight : 0,
                        .pull = recipe->pull_weight * model->neighbor_weight * weight,
                        .push = recipe->tether_weight,
                        .too_short = 1,
                        .too_long = recipe->long_stiffness,
                        .turn = (is_edge ? recipe->turn_weight : recipe->tether_turn_weight) *
                                model->topology_weight * weight};
}

/* Where no link gives up, an exclave's would draw continents together. The others pull harder in a
 * neck, where few links bear the load. */
static double holding_pull_gain(const link_builder *job, tpk_pair pair, double degree_gain)
{
    const double remoteness = tpk_remoteness(&job->exclaves, pair.i, pair.j);
    return remoteness > 1 ? EXCLAVE_PULL / square(square(remoteness))
                          : greater(job->size_gain, degree_gain);
}

static tpk_bond bond_of(const link_builder *job, tpk_pair pair)
{
    const tpk_groups *groups = &job->problem->groups;
    if (tpk_is_exclave_edge(&job->exclaves, pair.i, pair.j))
        return TPK_BOND_NONE;
    if (groups->count && groups->of[pair.i] && groups->of[pair.i] == groups->of[pair.j])
        return TPK_BOND_GROUP;
    return TPK_BOND_LAND;
}

/* Forces fall with a link's length, but the pull home on its circles does not. */
static double length_gain(const link_builder *job, tpk_pair pair)
{
    return clamp(tpk_touching_distance(job->problem, pair.i, pair.j) / 2, 1, HEAVIEST_EDGE);
}

static link_terms gap_closing_terms(const link_builder *job, tpk_pair pair, double weight)
{
    const tpk_energy_model *model = job->model;
    const tpk_recipe *recipe = model->recipe;
    const tpk_bond bond = bond_of(job, pair);
    const bool is_at_hub = greater(job->degree[pair.i], job->degree[pair.j]) > HUB_DEGREE;
    /* A circle with few neighbours relies on each of them more, or it would stray. */
    const double degree_gain =
        USUAL_DEGREE / clamp(lesser(job->degree[pair.i], job->degree[pair.j]), 1, USUAL_DEGREE);
    double pull = recipe->pull_weight * model->neighbor_weight * weight * degree_gain *
                  length_gain(job, pair);
    pull *= job->problem->is_for_tiles ? holding_pull_gain(job, pair, degree_gain) : job->size_gain;
    if (bond == TPK_BOND_GROUP)
        pull *= 1 + recipe->pull_gain_in_group * model->group_weight;
    return (link_terms){.rest = tpk_touching_distance(job->problem, pair.i, pair.j),
                        .grip = recipe->grip_weight * model->neighbor_weight * weight,
                        .pull = pull,
                        .turn = recipe->turn_weight * model->topology_weight * weight *
                                sqrt(length_gain(job, pair)),
                        .too_short = 1,
                        .too_long = bond == TPK_BOND_NONE ? 0 : recipe->long_stiffness,
                        .bond = is_at_hub ? TPK_BOND_NONE : bond};
}

static link_terms tether_terms(const link_builder *job, tpk_pair pair, double water)
{
    const tpk_recipe *recipe = job->model->recipe;
    const double weight = tpk_tether_weight(&job->coasts, pair);
    const double pull = recipe->tether_weight * weight * length_gain(job, pair);
    return (link_terms){.rest = tpk_length_over_water(&job->coasts, pair, water),
                        .pull = pull,
                        .push = STRAIT_PUSH * pull,
                        .turn = recipe->tether_turn_weight * job->model->topology_weight,
                        .too_short = weight,
                        .too_long = weight};
}

static link_terms sightline_terms(const link_builder *job, tpk_pair pair, double weight)
{
    const tpk_recipe *recipe = job->model->recipe;
    return (link_terms){.rest = tpk_length_over_water(&job->coasts, pair, HUGE_VAL),
                        .turn = recipe->sightline_turn_weight * job->model->topology_weight *
                                weight * length_gain(job, pair),
                        .too_short = SIGHTLINE_SPRING,
                        .too_long = SIGHTLINE_SPRING * recipe->long_stiffness,
                        /* Without crossings, any sightline may be over water. */
                        .bond = job->problem->crossings.count ? TPK_BOND_NONE : TPK_BOND_SIGHT};
}

/* Two coasts of one land, as Italy's and Albania's, keep their bearing and do not touch. */
static link_terms bay_terms(const link_builder *job, tpk_pair pair)
{
    const tpk_recipe *recipe = job->model->recipe;
    return (link_terms){.rest = tpk_least_over_water(&job->coasts, pair),
                        .push = recipe->bay_push_weight * length_gain(job, pair),
                        .turn = recipe->bay_turn_weight * job->model->topology_weight *
                                length_gain(job, pair),
                        .too_short = SIGHTLINE_SPRING,
                        .bond = TPK_BOND_SIGHT};
}

static link_terms given_gap_terms(const link_builder *job, tpk_pair pair, double gap)
{
    const tpk_recipe *recipe = job->model->recipe;
    const double pull = recipe->tether_weight * length_gain(job, pair);
    return (link_terms){.rest = tpk_touching_distance(job->problem, pair.i, pair.j) + gap,
                        .pull = pull,
                        .push = STRAIT_PUSH * pull,
                        .turn = recipe->tether_turn_weight,
                        .too_short = 1,
                        .too_long = 1};
}

static bool is_within_a_part(const link_builder *job, tpk_pair pair)
{
    return job->coasts.part[pair.i] == job->coasts.part[pair.j];
}

static link_terms terms_of(const link_builder *job, tpk_pair pair, size_t edge)
{
    if (edge >= job->first_sightline)
        return sightline_terms(job, pair, job->edges[edge].weight);
    const bool is_edge = edge < job->problem->edge_count;
    const double weight =
        is_edge ? lesser(job->edges[edge].weight / job->mean_weight, HEAVIEST_EDGE) : 1;
    if (job->model->keeps_gaps)
        return gap_keeping_terms(job, pair, is_edge, weight);
    if (is_edge)
        return gap_closing_terms(job, pair, weight);
    if (job->problem->is_for_tiles && edge < job->first_tether)
        return given_gap_terms(job, pair, job->edges[edge].weight);
    if (is_within_a_part(job, pair))
        return bay_terms(job, pair);
    return tether_terms(job, pair, edge < job->first_tether ? job->edges[edge].weight : HUGE_VAL);
}

/* Stage 1 divides a spring's stiffness by its length. Undoing that makes large circles as stiff as
 * small ones, or a city could not open the ring of villages round it and would be squeezed out. */
static double spring_gain(const link_builder *job, tpk_pair pair)
{
    return job->model->keeps_gaps ? 1 : tpk_touching_distance(job->problem, pair.i, pair.j) / 2;
}

/* The scaffold is built on the homes, which bounds may have reshaped. */
static vec2 bearing_of(const link_builder *job, tpk_pair pair, size_t edge)
{
    const bool is_tether = edge >= job->problem->edge_count && edge < job->first_sightline;
    vec2 was = subtract(job->problem->origin[pair.j], job->problem->origin[pair.i]);
    if (is_tether || length(was) < TPK_NO_LENGTH)
        was = subtract(job->model->offset[pair.j], job->model->offset[pair.i]);
    return scale(was, 1 / greater(length(was), LEAST_DIVISOR));
}

TPK_INLINE void write_terms(const link_builder *job, size_t chunk)
{
    const tpk_links *links = &job->model->links;
    const tpk_pair_list *list = &links->graph.list[chunk];
    const size_t first = (size_t)(list->pair - links->graph.pair);
    for (size_t k = first; k < first + list->count; k++) {
        const tpk_pair pair = links->graph.pair[k];
        const link_terms terms = terms_of(job, pair, links->graph.edge[k]);
        const double spring = spring_gain(job, pair);
        TPK_ASSERT(pair.i != pair.j && terms.rest > 0);
        links->inverse_rest[k] = (float)(1 / terms.rest);
        links->bearing[k] = tpk_pack_direction(bearing_of(job, pair, links->graph.edge[k]));
        links->grip_and_turn[k] = tpk_pack_weights(terms.grip, terms.turn);
        links->pull_and_push[k] = tpk_pack_weights(terms.pull, terms.push);
        links->spring[k] = tpk_pack_weights(spring * terms.too_short, spring * terms.too_long);
        links->bond[k] = (uint8_t)terms.bond;
    }
}
TPK_KERNEL(write_terms);

static bool list_links(link_builder *job, tpk_arena *scratch)
{
    const tpk_energy_model *model = job->model;
    const tpk_problem *problem = job->problem;
    tpk_edge_list known = {problem->edges, problem->edge_count};
    if (!model->keeps_gaps && problem->crossings.count) {
        known.count += problem->crossings.count;
        known.edge = TPK_NEW(scratch, tpk_edge, known.count);
        if (!known.edge)
            return false;
        for (size_t k = 0; k < known.count; k++)
            known.edge[k] = k < problem->edge_count
                                ? problem->edges[k]
                                : problem->crossings.edge[k - problem->edge_count];
    }
    const tpk_edge_list all = tpk_with_scaffold(problem, known, model->offset, scratch);
    job->edges = all.edge;
    job->first_tether = known.count;
    job->first_sightline = job->count = all.count;
    return job->edges &&
           (model->keeps_gaps ||
            tpk_add_sightlines(job->problem, model->offset, model->recipe->longest_detour, scratch,
                               &job->edges, &job->count));
}

static bool measure_edges(link_builder *job, tpk_arena *scratch)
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
    const double growth =
        tpk_power((double)problem->count / TPK_MEDIUM_MAP, job->model->recipe->pull_growth);
    job->size_gain = clamp(growth, 1, job->model->recipe->most_pull_growth);
    return true;
}

static bool measure_lands(link_builder *job, tpk_arena *scratch)
{
    const tpk_problem *problem = job->problem;
    if (!tpk_exclaves_init(&job->exclaves, scratch, job->model->offset, problem->count, job->edges,
                           problem->edge_count) ||
        !tpk_coasts_init(&job->coasts, scratch, job->model, problem, &job->exclaves))
        return false;
    for (size_t k = problem->edge_count; k < job->first_sightline; k++) {
        const tpk_pair pair = {job->edges[k].i, job->edges[k].j};
        if (!is_within_a_part(job, pair))
            tpk_note_tether(&job->coasts, pair);
    }
    return true;
}

static bool allocate_links(tpk_links *links, tpk_arena *arena)
{
    const size_t room = links->graph.size + TPK_WIDE;
    links->inverse_rest = TPK_NEW(arena, float, room);
    links->bearing = TPK_NEW(arena, tpk_packed, room);
    links->grip_and_turn = TPK_NEW(arena, tpk_packed, room);
    links->pull_and_push = TPK_NEW(arena, tpk_packed, room);
    links->spring = TPK_NEW(arena, tpk_packed, room);
    links->bond = TPK_NEW(arena, uint8_t, room);
    links->in_backbone = TPK_NEW(arena, uint8_t, room);
    return !arena->failed;
}

/* Not even a group's pull may draw an island onto a coast. */
static bool keep_lands_apart(tpk_energy_model *model, tpk_problem *problem,
                             const tpk_coasts *coasts)
{
    model->coast = tpk_number_coasts(coasts, &problem->arena);
    return !problem->arena.failed &&
           tpk_groups_divide(&problem->groups, &problem->arena, coasts->part, problem->count);
}

bool tpk_make_links(tpk_energy_model *model, tpk_problem *problem, tpk_arena *scratch)
{
    tpk_links *links = &model->links;
    link_builder job = {.model = model, .problem = problem};
    if (!list_links(&job, scratch) || !measure_edges(&job, scratch) ||
        !(model->keeps_gaps || measure_lands(&job, scratch)) ||
        !tpk_graph_init(&links->graph, &problem->arena, problem->chunks, job.edges, job.count) ||
        !allocate_links(links, &problem->arena))
        return false;
    if (!model->keeps_gaps && !keep_lands_apart(model, problem, &job.coasts))
        return false;
    tpk_each_chunk(problem, &write_terms_kernel, &job);
    tpk_arena_give_back(&problem->arena, links->graph.edge);
    links->graph.edge = NULL;
    return true;
}
