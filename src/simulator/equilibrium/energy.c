/* The terms of the energy: first those between two circles, then those of one, then their sum.
 * Each gives a load: its slope, an estimate of its stiffness, and its value. A chunk of circles is
 * evaluated at a time, in floats, and takes its pairs in batches. */
#include "energy.h"

#include "simulator/shared/close_pairs.h"

static const float GRIP_FROM = 0.02F; /* the stretch at which two padded circles touch, about */
static const float CONTACT_RANGE =
    0.08F;                              /* of the smaller size: a gap that stiffens as a contact */
static const float BACKBONE_GAP = 0.6F; /* in mean radii; the backbone resists a wider one */

/* The water that any two circles of different lands keep, whether or not a link joins them. It is
 * within the pair lists' margin. */
static const float STRAIT_PER_SIZE = 0.16F, WIDEST_STRAIT = 0.33F;

/* The preconditioner's view, which leaves out how far each term is from its minimum. */
static const double LEAST_LINK_STIFFNESS = 0.12, GRIP_STIFFNESS = 5, CONTACT_GAP = 0.45;
static const double LEAST_ANCHOR_STIFFNESS =
    0.01; /* keeps the matrix regular where nothing pulls home */

static const double PIN_STIFFNESS = 10; /* over the square of its size */

static const double MOST_PADDED_SIZE = 2; /* a larger circle gets no more padding than this one */

/* These keep roots and divisors above 0. */
static const float LEAST_INVERSE_REST = 1e-20F, LEAST_STIFFNESS = 1e-20F;
static const float LEAST_SQUARED_LINK = 1e-3F, LEAST_DISTANCE = 1e-12F, OVERLAP_CREASE = 1e-6F;

bool tpk_energy_init(tpk_energy *energy, tpk_problem *problem, const tpk_energy_model *model)
{
    *energy = (tpk_energy){
        .problem = problem,
        .model = model,
        .padded = TPK_NEW(&problem->arena, double, problem->count),
        .size = TPK_NEW(&problem->arena, float, problem->count),
    };
    if (problem->arena.failed)
        return false;
    for (size_t i = 0; i < problem->count; i++) {
        double size = greater(problem->size[i], TPK_LEAST_SIZE);
        energy->padded[i] = size + model->recipe->size_padding * lesser(size, MOST_PADDED_SIZE);
        energy->size[i] = (float)energy->padded[i];
    }
    return true;
}

/* ---- Terms between two circles. Each returns its load on j, with half its energy. ---- */

/* The distance of shared/distance.h, and its gradient. */
typedef struct soft_distance {
    float d;
    vec2f outward;
} soft_distance;

/* A square starts round, and gets its corners as `squareness` rises to 1. `soft` rounds off the
 * crease along its diagonals. `straight` is the length of v, and not 0. */
TPK_INLINE soft_distance soft_norm(vec2f v, float straight, float squareness, float soft,
                                   uint32_t shape)
{
    const soft_distance round = {straight, scalef(v, 1 / straight)};
    if (shape == TPK_SHAPE_CIRCLE)
        return round;
    const float excess = fabsf(v.x) - fabsf(v.y), root = sqrtf(excess * excess + soft * soft);
    const float sideways = 0.5F + 0.5F * excess / root, rest = 1 - squareness;
    const vec2f outward = {copysignf(sideways, v.x), copysignf(1 - sideways, v.y)};
    return (soft_distance){rest * round.d + squareness * 0.5F * (fabsf(v.x) + fabsf(v.y) + root),
                           add_scaled(scalef(round.outward, rest), squareness, outward)};
}

TPK_INLINE tpk_load load_of(vec2f slope, float stiffness, float energy)
{
    return (tpk_load){{slope.x, slope.y, stiffness, energy}};
}

/* A spring along the link's bearing that is stiff only while too short. Being convex, these have
 * one minimum, in which no part of the map is folded over another. */
TPK_INLINE tpk_load unfolding_load(tpk_link link, vec2f spring, vec2f delta, float least_length,
                                   const tpk_recipe *recipe)
{
    const vec2f bearing = link.bearing, normal = {-bearing.y, bearing.x};
    const float inverse_rest = greaterf(link.inverse_rest, LEAST_INVERSE_REST),
                weight = inverse_rest * (1 / least_length);
    const float excess = dotf(delta, bearing) - least_length / inverse_rest,
                aside = dotf(delta, normal);
    const float along = weight * (excess < 0 ? spring.x : spring.y),
                across = weight * spring.x * recipe->shear_stiffness;
    return load_of(add_scaled(scalef(bearing, along * excess), across * aside, normal),
                   0.5F * (along + across),
                   0.25F * (along * excess * excess + across * aside * aside));
}

typedef struct curve {
    float value, slope, stiffness;
} curve;

/* Of the stretch q. It levels off, so that a hopeless link does not spoil others. */
TPK_INLINE curve grip_curve(float q, float width)
{
    const float gap = greaterf(q, 0), fade = 1 / (width * width + gap * gap);
    const float secant = 2 * width * width * fade * fade;
    return (curve){gap * gap * fade, secant * gap, q > 0 ? secant : 0};
}

/* Of the stretch q. It tends to a constant force, so that no circle is left behind. */
TPK_INLINE curve pull_curve(float q, float saturation)
{
    const float fade = 1 / (saturation + fabsf(q)), secant = fade + saturation * fade * fade;
    return (curve){q * q * fade, secant * q, secant};
}

/* Of the stretch beyond what the backbone allows. A spring whose force has a limit. */
TPK_INLINE curve backbone_curve(float excess, float limit)
{
    const float beyond = greaterf(excess, 0), felt = lesserf(beyond, limit);
    return (curve){felt * (2 * beyond - felt), 2 * felt, excess > 0 ? 2 : 0};
}

/* Of t = 1 - cos(angle). The root follows the angle itself; the square bars flips. */
TPK_INLINE curve turn_curve(float t, tpk_turn_shape s)
{
    const float root = sqrtf(t + s.root_rounding), beyond = greaterf(t - s.flip_from, 0);
    const float slope = 1 + 0.5F * s.root_weight / root + 2 * s.flip_weight * beyond;
    return (curve){t + s.root_weight * root + s.flip_weight * beyond * beyond, slope, slope};
}

TPK_INLINE tpk_load link_load(tpk_link link, vec2f delta, tpk_terms terms, const tpk_recipe *recipe,
                              uint32_t shape)
{
    /* In units of the rest length, and never quite 0. */
    const float inverse_rest = link.inverse_rest;
    const vec2f v = scalef(delta, inverse_rest), bearing = link.bearing;
    const float d = sqrtf(dotf(v, v) + LEAST_SQUARED_LINK), inverse_d = 1 / d;
    const soft_distance gap = soft_norm(v, d, terms.squareness, terms.crease, shape);
    const float q = gap.d - 1;
    const vec2f u = scalef(v, inverse_d);
    const float cosine = dotf(u, bearing), pull = link.pull, push = link.push;
    const float grip_weight = link.grip, pull_weight = q > 0 ? pull : push;
    const float turn_weight = terms.turn * link.turn;
    const curve grip = grip_curve(q - GRIP_FROM, terms.grip_width),
                pulled = pull_curve(q, recipe->pull_saturation);
    const curve hold = backbone_curve(q - BACKBONE_GAP * inverse_rest, recipe->backbone_saturation);
    const float hold_gain = terms.backbone * link.in_backbone * pull;
    const curve turn = turn_curve(greaterf(1 - cosine, 0), recipe->turn_shape);

    const float sideways = turn_weight * turn.slope * inverse_d;
    const vec2f slope =
        add_scaled(scalef(add_scaled(bearing, -cosine, u), -sideways),
                   grip_weight * grip.slope + pull_weight * pulled.slope + hold_gain * hold.slope,
                   gap.outward);
    const float stiffness = grip_weight * grip.stiffness + pull_weight * pulled.stiffness +
                            hold_gain * hold.stiffness + sideways * inverse_d;
    return load_of(scalef(slope, inverse_rest), 0.5F * stiffness * inverse_rest * inverse_rest,
                   0.5F * (grip_weight * grip.value + pull_weight * pulled.value +
                           hold_gain * hold.value + turn_weight * turn.value));
}

/* The depth counts against both sizes, so that a small circle cannot hide in a large one. Large
 * circles bear the pressure of whole regions, so their stiffness has a floor. */
TPK_INLINE tpk_load overlap_load(vec2f delta, vec2f sizes, tpk_terms terms, float least_stiffness,
                                 uint32_t shape)
{
    const soft_distance gap = soft_norm(delta, sqrtf(dotf(delta, delta)) + LEAST_DISTANCE,
                                        terms.squareness, OVERLAP_CREASE, shape);
    const float depth = greaterf(sizes.x + sizes.y - gap.d, 0);
    const float stiffness = 0.25F * terms.hardness * (1 / (sizes.x * sizes.y) + least_stiffness);
    return load_of(scalef(gap.outward, -stiffness * depth), 0.5F * stiffness,
                   0.25F * stiffness * depth * depth);
}

/* The loads on one chunk's circles. Chunks start at multiples of their size, a power of two. */
typedef struct sums {
    tpk_load on[TPK_MAX_CHUNK];
} sums;

TPK_INLINE tpk_load *load_on(sums *all, size_t circle) { return &all->on[circle % TPK_MAX_CHUNK]; }

TPK_INLINE void scatter(tpk_batch batch, const tpk_load *restrict load, sums *restrict sum)
{
    static const float mirror[TPK_LOAD_SIZE] = {-1, -1, 1, 1};
    for (size_t k = 0; k < batch.count; k++) {
        float *first = load_on(sum, batch.pair[k].i)->part,
              *second = load_on(sum, batch.pair[k].j)->part;
        TPK_ACROSS_LANES
        for (size_t l = 0; l < TPK_LOAD_SIZE; l++)
            first[l] += mirror[l] * load[k].part[l];
        if (!batch.inner)
            continue;
        TPK_ACROSS_LANES
        for (size_t l = 0; l < TPK_LOAD_SIZE; l++)
            second[l] += load[k].part[l];
    }
}

TPK_INLINE void add_links(const tpk_energy *energy, size_t chunk, sums *sum, uint32_t shape)
{
    const tpk_links links = energy->model->links;
    const tpk_terms terms = energy->terms;
    const float least_length = energy->model->least_length;
    const tpk_recipe recipe = *energy->model->recipe;
    TPK_EACH_BATCH (batch, &links.graph.list[chunk]) {
        vec2f delta[TPK_BATCH];
        tpk_load load[TPK_BATCH];
        const size_t offset = tpk_graph_offset(&links.graph, batch);
        const size_t padded = tpk_pad(delta, batch.count, (vec2f){1, 1});
        for (size_t k = 0; k < batch.count; k++)
            tpk_gather_one(energy->position, batch.pair[k], &delta[k]);
        if (terms.unfolding)
            for (size_t k = 0; k < padded; k++)
                load[k] = unfolding_load(tpk_link_at(&links, offset + k),
                                         tpk_unpack_weights(links.spring[offset + k]), delta[k],
                                         least_length, &recipe);
        else
            for (size_t k = 0; k < padded; k++)
                load[k] =
                    link_load(tpk_link_at(&links, offset + k), delta[k], terms, &recipe, shape);
        scatter(batch, load, sum);
    }
}

TPK_INLINE vec2f with_strait(vec2f sizes)
{
    const float half = 0.5F * lesserf(STRAIT_PER_SIZE * (sizes.x + sizes.y), WIDEST_STRAIT);
    return (vec2f){sizes.x + half, sizes.y + half};
}

TPK_INLINE void add_overlaps(const tpk_energy *energy, size_t chunk, sums *sum, uint32_t shape)
{
    const tpk_terms terms = energy->terms;
    const float least_stiffness = energy->model->recipe->least_overlap_stiffness;
    const float *size = energy->size;
    const vec2 *position = energy->position;
    const uint32_t *coast = energy->model->coast;
    TPK_EACH_BATCH (batch, &energy->problem->broadphase.nearby[chunk].list) {
        tpk_pair close[TPK_BATCH];
        vec2f delta[TPK_BATCH], sizes[TPK_BATCH];
        tpk_load load[TPK_BATCH];
        tpk_pad_apart(delta, sizes, batch.count);
        for (size_t k = 0; k < batch.count; k++) {
            const tpk_pair pair = batch.pair[k];
            tpk_gather_one(position, pair, &delta[k]);
            sizes[k] = (vec2f){size[pair.i], size[pair.j]};
        }
        for (size_t k = 0; coast && k < batch.count; k++)
            if (coast[batch.pair[k].i] != coast[batch.pair[k].j])
                sizes[k] = with_strait(sizes[k]);
        const tpk_reach reach = {.of_sum = 1, .of_smaller = CONTACT_RANGE};
        const size_t count = tpk_keep_close(batch, reach, delta, sizes, close, shape);
        for (size_t k = 0; k < tpk_padded(count); k++)
            load[k] = overlap_load(delta[k], sizes[k], terms, least_stiffness, shape);
        scatter((tpk_batch){.pair = close, .count = count, .inner = batch.inner}, load, sum);
    }
}

/* ---- Terms of one circle ---- */

TPK_INLINE void add_spring(tpk_load *load, vec2 stretch, double stiffness)
{
    load->part[TPK_SLOPE_X] += (float)(stiffness * stretch.x);
    load->part[TPK_SLOPE_Y] += (float)(stiffness * stretch.y);
    load->part[TPK_STIFFNESS] += (float)stiffness;
    load->part[TPK_ENERGY] += (float)(0.5 * stiffness * dot(stretch, stretch));
}

TPK_INLINE void start_with_homes(const tpk_energy *energy, tpk_span span, sums *sum)
{
    const vec2 *restrict position = energy->position, *restrict offset = energy->model->offset;
    const vec2 pivot = energy->model->pivot;
    const double home_scale = energy->scale;
    const float home = (float)energy->terms.home,
                inverse_home_range = (float)energy->terms.inverse_home_range;
    tpk_load *restrict load = load_on(sum, span.first);
    for (size_t i = span.first; i < span.end; i++) {
        vec2f away = narrow(subtract(subtract(position[i], pivot), scale(offset[i], home_scale)));
        float squared = dotf(away, away),
              root = sqrtf(1 + squared * inverse_home_range * inverse_home_range);
        load[i - span.first] =
            load_of(scalef(away, home / root), home / root, home * squared / (1 + root));
    }
}

/* Over the members, so that the pressure within a group does not depend on its size. */
TPK_INLINE double group_stiffness(const tpk_energy *energy, size_t i)
{
    const tpk_groups *groups = &energy->problem->groups;
    if (!groups->count || !groups->of[i] || energy->terms.unfolding)
        return 0;
    return energy->model->recipe->group_weight * energy->model->group_weight /
           groups->members[groups->of[i]];
}

TPK_INLINE void add_attractions(const tpk_energy *energy, tpk_span span, sums *sum)
{
    const tpk_groups *groups = &energy->problem->groups;
    const vec2 *position = energy->position, pivot = energy->model->pivot;
    for (size_t i = span.first; energy->terms.centre_weight > 0 && i < span.end; i++)
        add_spring(load_on(sum, i), subtract(position[i], pivot), energy->terms.centre_weight);
    for (size_t i = span.first; energy->terms.hold_weight > 0 && i < span.end; i++)
        add_spring(load_on(sum, i), subtract(position[i], energy->start[i]),
                   energy->terms.hold_weight);
    for (size_t i = span.first; groups->count && i < span.end; i++)
        add_spring(load_on(sum, i), subtract(position[i], groups->centroid[groups->of[i]]),
                   group_stiffness(energy, i));
}

TPK_INLINE void add_walls(const tpk_energy *energy, tpk_span span, sums *sum)
{
    const tpk_problem *problem = energy->problem;
    for (size_t i = span.first; problem->has_bounds && i < span.end; i++) {
        const double size = energy->padded[i];
        const vec2 p = energy->position[i], inside = keep_within(problem->bounds, p, size);
        if (!same_point(p, inside))
            add_spring(load_on(sum, i), subtract(p, inside), energy->terms.hardness / (2 * size));
    }
}

/* ---- The sum ---- */

TPK_INLINE void evaluate(const tpk_energy *energy, size_t chunk)
{
    const tpk_problem *problem = energy->problem;
    const tpk_span span = tpk_chunk_span(problem->chunks, chunk);
    sums sum;
    start_with_homes(energy, span, &sum);
    add_attractions(energy, span, &sum);
    TPK_FOR_SHAPE(problem->options->shape, add_links, energy, chunk, &sum);
    if (!energy->terms.unfolding) {
        TPK_FOR_SHAPE(problem->options->shape, add_overlaps, energy, chunk, &sum);
        add_walls(energy, span, &sum);
        tpk_add_landmark_loads(energy->model->landmarks, span, load_on(&sum, span.first));
    }

    const tpk_load *restrict load = load_on(&sum, span.first);
    const float *restrict size = energy->size;
    const float new_contacts = energy->model->recipe->new_contact_share * energy->terms.hardness;
    vec2f *restrict gradient = energy->gradient;
    float *restrict compliance = energy->compliance;
    double share[TPK_MAX_CHUNK];
    for (size_t i = span.first; i < span.end; i++) {
        const float area = size[i] * size[i];
        gradient[i] =
            (vec2f){load[i - span.first].part[TPK_SLOPE_X], load[i - span.first].part[TPK_SLOPE_Y]};
        compliance[i] = area / (load[i - span.first].part[TPK_STIFFNESS] * area + new_contacts +
                                LEAST_STIFFNESS);
        share[i - span.first] = load[i - span.first].part[TPK_ENERGY];
    }
    for (size_t i = span.first; problem->pinned && i < span.end; i++)
        if (problem->pinned[i]) {
            gradient[i] = (vec2f){0, 0};
            compliance[i] = 0;
        }
    problem->outcome[chunk] = tpk_sum(share, span.end - span.first);
}
TPK_KERNEL(evaluate);

TPK_INLINE void fit_scale(const tpk_energy *energy, size_t chunk)
{
    tpk_energy_fit_scale(energy, chunk, energy->position);
}
TPK_KERNEL(fit_scale);

/* The fitted scale and the centroids minimise their terms, so the gradient can treat them as
 * constants. */
double tpk_energy_after_fit(tpk_energy *energy, const vec2 *position, vec2f *gradient,
                            float *compliance)
{
    tpk_problem *problem = energy->problem;
    const tpk_energy_model *model = energy->model;
    energy->position = position;
    energy->gradient = gradient;
    energy->compliance = compliance;
    energy->scale = model->keeps_gaps
                        ? model->scale
                        : tpk_sum(problem->outcome, problem->chunks.count) / model->spread;
    tpk_groups_locate(&problem->groups, position, problem->count);
    if (!energy->terms.unfolding)
        tpk_find_landmark_loads(model->landmarks, problem, position);
    tpk_each_chunk(problem, &evaluate_kernel, energy);
    return tpk_sum(problem->outcome, problem->chunks.count);
}

double tpk_energy_at(tpk_energy *energy, const vec2 *position, vec2f *gradient, float *compliance)
{
    energy->position = position;
    tpk_each_chunk(energy->problem, &fit_scale_kernel, energy);
    return tpk_energy_after_fit(energy, position, gradient, compliance);
}

double tpk_link_stiffness(const tpk_energy *energy, size_t k)
{
    const tpk_link link = tpk_link_at(&energy->model->links, k);
    if (energy->terms.unfolding)
        return 0.5 * tpk_unpack_weights(energy->model->links.spring[k]).x * link.inverse_rest /
               energy->model->least_length;
    const double hold = energy->terms.backbone * link.in_backbone * link.pull;
    return (LEAST_LINK_STIFFNESS + link.turn + GRIP_STIFFNESS * link.grip + hold) *
           square(link.inverse_rest);
}

double tpk_contact_stiffness(const tpk_energy *energy, tpk_pair pair)
{
    const double a = energy->padded[pair.i], b = energy->padded[pair.j];
    const vec2 delta =
        subtract(energy->problem->position[pair.j], energy->problem->position[pair.i]);
    if (tpk_squared_norm(delta, energy->problem->options->shape) >
        square(a + b + CONTACT_GAP * lesser(a, b)))
        return 0;
    return energy->model->recipe->contact_share * energy->terms.hardness / 4 *
           (1 / (a * b) + energy->model->recipe->least_overlap_stiffness);
}

double tpk_anchor_stiffness(const tpk_energy *energy, size_t circle)
{
    const tpk_problem *problem = energy->problem;
    if (problem->pinned && problem->pinned[circle])
        return PIN_STIFFNESS / square(energy->padded[circle]);
    return energy->terms.home + energy->terms.centre_weight + energy->terms.hold_weight +
           group_stiffness(energy, circle) + LEAST_ANCHOR_STIFFNESS / (double)problem->count;
}
