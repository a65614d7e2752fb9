/* One step has three parts: a direction from the gradient, the remembered steps and the
 * preconditioner; a line search that backtracks until the energy falls enough (Armijo's rule); and
 * an update of what is remembered. */
#include "descent.h"

#include <string.h>

enum { MOST_TRIALS = 8 };
static const double SUFFICIENT_FALL = 1e-4; /* of the fall that the slope promises */
static const double FIRST_STEP_SCALE = 0.3, LEAST_STEP_SCALE = 1e-3, MOST_STEP_SCALE = 3;
static const double LENGTH_GROWTH = 2; /* a step's first length, over that of the step before */
static const double LEAST_BACKTRACK = 0.1, MOST_BACKTRACK = 0.5; /* of the length that failed */
static const float MOST_MEAN_MOVES = 4;    /* a circle's limit, in mean moves of its chunk */
static const float MOST_OWN_SIZES = 0.25F; /* and on top of that, in its own size */

/* By age, and one more whose meaning depends on the pass. */
typedef struct tpk_products {
    _Alignas(64) double with[TPK_SLOTS];
    double newest_curvature, other;
} products;

bool tpk_descent_init(tpk_descent *descent, tpk_energy *energy)
{
    *descent = (tpk_descent){
        .energy = energy,
        .products = TPK_NEW(&energy->problem->arena, products, energy->problem->chunks.count)};
    return descent->products != NULL;
}

void tpk_descent_release(tpk_descent *descent)
{
    tpk_arena_give_back(&descent->energy->problem->arena, descent->vectors);
    descent->vectors = NULL;
    tpk_multilevel_release(&descent->multilevel);
}

void tpk_descent_relocate(tpk_descent *descent, const tpk_relocation *to)
{
    TPK_RELOCATE(to, descent->energy);
    TPK_RELOCATE(to, descent->vectors);
    TPK_RELOCATE(to, descent->gradient);
    TPK_RELOCATE(to, descent->trial_gradient);
    TPK_RELOCATE(to, descent->direction);
    TPK_RELOCATE(to, descent->compliance);
    TPK_RELOCATE(to, descent->products);
    for (size_t k = 0; k < TPK_SLOTS; k++) {
        TPK_RELOCATE(to, descent->step[k]);
        TPK_RELOCATE(to, descent->change[k]);
    }
    tpk_multilevel_relocate(&descent->multilevel, to);
}

/* The levels are built first, since that needs much memory for a moment. */
bool tpk_descent_prepare(tpk_descent *descent)
{
    tpk_problem *problem = descent->energy->problem;
    tpk_descent_release(descent);
    /* With a vector to spare, so that the arrays do not all fall on the same cache sets. */
    const size_t room = tpk_padded(problem->count) + TPK_WIDE;
    enum { WORKING_VECTORS = 3, ALL_VECTORS = WORKING_VECTORS + 2 * TPK_SLOTS };
    if (tpk_multilevel_build(&descent->multilevel, descent->energy))
        descent->vectors = TPK_NEW(&problem->arena, vec2f, ALL_VECTORS * room + room / 2);
    if (!descent->vectors)
        return false;
    descent->gradient = descent->vectors;
    descent->trial_gradient = descent->vectors + room;
    descent->direction = descent->vectors + 2 * room;
    descent->compliance = (float *)(descent->vectors + ALL_VECTORS * room);
    for (size_t k = 0; k < TPK_SLOTS; k++) {
        descent->slot[k] = k;
        descent->step[k] = descent->vectors + (WORKING_VECTORS + 2 * k) * room;
        descent->change[k] = descent->step[k] + room;
    }
    return true;
}

typedef struct pass {
    tpk_descent *descent;
    float factor[TPK_SLOTS]; /* by age */
    float length;
} pass;

/* A chunk's circles, padded to whole vectors. */
typedef struct range {
    size_t first, count;
} range;

TPK_INLINE range range_of(const tpk_descent *d, size_t chunk)
{
    const tpk_span span = tpk_chunk_span(d->energy->problem->chunks, chunk);
    return (range){span.first, tpk_padded(span.end - span.first)};
}

TPK_INLINE double product(range r, const vec2f *a, const vec2f *b)
{
    return tpk_inner_product(a + r.first, b + r.first, r.count);
}

/* out = factor * a + the sum of the job's factors times the remembered vectors */
TPK_INLINE void combine(const pass *job, range r, float factor, const vec2f *restrict a,
                        vec2f *const *remembered, vec2f *restrict out)
{
    const tpk_descent *d = job->descent;
    for (size_t i = r.first; i < r.first + r.count; i++)
        out[i] = scalef(a[i], factor);
    for (size_t age = 0; age < d->remembered; age++) {
        const vec2f *restrict b = remembered[d->slot[age]];
        const float weight = job->factor[age];
        for (size_t i = r.first; i < r.first + r.count; i++)
            out[i] = add_scaled(out[i], weight, b[i]);
    }
}

static products run_pass(const tpk_kernel *kernel, pass *job)
{
    const tpk_problem *problem = job->descent->energy->problem;
    tpk_each_chunk(problem, kernel, job);
    products sum = {0};
    for (size_t chunk = 0; chunk < problem->chunks.count; chunk++) {
        const products *share = &job->descent->products[chunk];
        for (size_t age = 0; age < TPK_SLOTS; age++)
            sum.with[age] += share->with[age];
        sum.newest_curvature += share->newest_curvature;
        sum.other += share->other;
    }
    return sum;
}

/* ---- The direction ---- */

TPK_INLINE void subtract_changes(const pass *job, size_t chunk)
{
    const tpk_descent *d = job->descent;
    combine(job, range_of(d, chunk), 1, d->gradient, d->change, d->direction);
}
TPK_KERNEL(subtract_changes);

TPK_INLINE void precondition(const pass *job, size_t chunk)
{
    const tpk_descent *d = job->descent;
    const tpk_span span = tpk_chunk_span(d->energy->problem->chunks, chunk);
    const tpk_level level = d->multilevel.level[0];
    const float *restrict compliance = d->compliance, gain = d->coarse_gain;
    vec2f *restrict direction = d->direction, coarse[TPK_MAX_CHUNK];
    for (size_t i = span.first; i < span.end; i++)
        coarse[i - span.first] = tpk_interpolate(&level, i);
    for (size_t i = span.first; i < span.end; i++)
        direction[i] = add_scaled(scalef(direction[i], compliance[i]), compliance[i] > 0 ? gain : 0,
                                  coarse[i - span.first]);
    const range r = range_of(d, chunk);
    for (size_t age = 0; age < d->remembered; age++)
        d->products[chunk].with[age] = product(r, d->change[d->slot[age]], direction);
    d->products[chunk].other = product(r, d->gradient, direction);
}
TPK_KERNEL(precondition);

/* The whole step is -(step_scale * direction + the sum of `factor` times the remembered steps).
 * Returns the slope along it. */
static double find_direction(tpk_descent *d, double *factor)
{
    const size_t *slot = d->slot;
    pass job = {.descent = d};
    double alpha[TPK_SLOTS];
    for (size_t a = 0; a < d->remembered; a++) {
        double sum = d->step_gradient[slot[a]];
        for (size_t newer = 0; newer < a; newer++)
            sum -= alpha[newer] * d->step_change[slot[a]][slot[newer]];
        alpha[a] = sum / d->step_change[slot[a]][slot[a]];
        job.factor[a] = (float)-alpha[a];
    }
    tpk_each_chunk(d->energy->problem, &subtract_changes_kernel, &job);
    tpk_multilevel_solve(&d->multilevel, d->direction);
    const products found = run_pass(&precondition_kernel, &job);

    double slope = -d->step_scale * found.other;
    for (size_t a = d->remembered; a-- > 0;) {
        double sum = d->step_scale * found.with[a];
        for (size_t older = a + 1; older < d->remembered; older++)
            sum += factor[older] * d->step_change[slot[older]][slot[a]];
        factor[a] = alpha[a] - sum / d->step_change[slot[a]][slot[a]];
        slope -= factor[a] * d->step_gradient[slot[a]];
    }
    return slope;
}

/* ---- The step ---- */

/* The move that a chunk may make as a whole. A wide map's rim goes far while its parts barely shift
 * against each other, but that leeway is withdrawn once the lists have missed overlaps. */
TPK_INLINE vec2f common_move_of(const tpk_descent *d, size_t chunk, const vec2f *step)
{
    const tpk_problem *problem = d->energy->problem;
    if (problem->pinned || problem->has_bounds || problem->chunks.count == 1)
        return (vec2f){0, 0};
    const tpk_span span = tpk_chunk_span(problem->chunks, chunk);
    const vec2f mean = scalef(tpk_vector_sum(step + span.first, range_of(d, chunk).count),
                              1 / (float)(span.end - span.first));
    const float limit =
        d->step_limit * lesserf(d->step_limit, 1) * sqrtf((float)problem->chunks.count);
    return scalef(mean, limit / greaterf(sqrtf(dotf(mean, mean)), limit));
}

/* The pair lists cannot see far, so a circle may not move far against the rest of its chunk. */
TPK_INLINE void limit_step(const tpk_descent *d, size_t chunk, vec2f *restrict step)
{
    const tpk_span span = tpk_chunk_span(d->energy->problem->chunks, chunk);
    const size_t count = span.end - span.first;
    const float *restrict size = d->energy->size;
    const vec2f common_move = common_move_of(d, chunk, step);
    double moved[TPK_MAX_CHUNK];
    for (size_t i = span.first; i < span.end; i++) {
        step[i] = add_scaled(step[i], -1, common_move);
        moved[i - span.first] = sqrtf(dotf(step[i], step[i]));
    }
    const float usual_limit = MOST_MEAN_MOVES * (float)(tpk_sum(moved, count) / (double)count);
    for (size_t i = span.first; i < span.end; i++) {
        float limit =
            lesserf(usual_limit + MOST_OWN_SIZES * size[i], d->step_limit * (1 + size[i]));
        step[i] =
            add_scaled(common_move, limit / greaterf((float)moved[i - span.first], limit), step[i]);
    }
}

TPK_INLINE void try_step(const pass *job, size_t chunk)
{
    const tpk_descent *d = job->descent;
    tpk_problem *problem = d->energy->problem;
    const tpk_span span = tpk_chunk_span(problem->chunks, chunk);
    vec2f *step = d->step[d->slot[d->remembered]];
    combine(job, range_of(d, chunk), job->length, d->direction, d->step, step);
    if (!d->energy->terms.unfolding)
        limit_step(d, chunk, step);
    const vec2 *restrict position = problem->position;
    vec2 *restrict next = problem->next;
    for (size_t i = span.first; i < span.end; i++)
        next[i] = add(position[i], widen(step[i]));
    tpk_broadphase_track(&problem->broadphase, chunk, next);
    tpk_energy_fit_scale(d->energy, chunk, next);
}
TPK_KERNEL(try_step);

TPK_INLINE void project_gradient(const pass *job, size_t chunk)
{
    const tpk_descent *d = job->descent;
    for (size_t age = 0; age < d->remembered; age++)
        d->products[chunk].with[age] =
            product(range_of(d, chunk), d->step[d->slot[age]], d->gradient);
}
TPK_KERNEL(project_gradient);

/* The newest slot holds the step just taken, and for its change the gradient from before it. */
TPK_INLINE void update_curvature(const pass *job, size_t chunk)
{
    const tpk_descent *d = job->descent;
    const range r = range_of(d, chunk);
    const vec2f *restrict now = d->gradient;
    const float *restrict compliance = d->compliance;
    vec2f *restrict change = d->change[d->slot[0]], scaled[TPK_MAX_CHUNK];
    for (size_t i = r.first; i < r.first + r.count; i++) {
        change[i] = add_scaled(now[i], -1, change[i]);
        scaled[i - r.first] = scalef(change[i], compliance[i]);
    }
    project_gradient(job, chunk);
    d->products[chunk].newest_curvature = product(r, d->step[d->slot[0]], change);
    d->products[chunk].other = tpk_inner_product(change + r.first, scaled, r.count);
}
TPK_KERNEL(update_curvature);

static void accept_trial(tpk_descent *d, double value)
{
    vec2f *gradient = d->gradient;
    d->gradient = d->trial_gradient;
    d->trial_gradient = d->change[d->slot[d->remembered]];
    d->change[d->slot[d->remembered]] = gradient;
    d->value = value;
    tpk_problem_accept(d->energy->problem);
}

static void remember_step(tpk_descent *d)
{
    TPK_ASSERT(d->remembered <= TPK_MEMORY);
    const size_t newest = d->slot[d->remembered];
    memmove(d->slot + 1, d->slot, d->remembered * sizeof *d->slot);
    d->slot[0] = newest;
    d->remembered = fewer(d->remembered + 1, TPK_MEMORY);
    const products found = run_pass(&update_curvature_kernel, &(pass){.descent = d});
    for (size_t age = 0; age < d->remembered; age++) {
        const size_t slot = d->slot[age];
        d->step_change[slot][newest] = found.with[age] - d->step_gradient[slot];
        d->step_gradient[slot] = found.with[age];
    }
    d->step_change[newest][newest] = found.newest_curvature;
    if (found.newest_curvature > 0 && found.other > 0) {
        d->step_scale =
            clamp(found.newest_curvature / found.other, LEAST_STEP_SCALE, MOST_STEP_SCALE);
    } else {
        /* The energy curves downwards here, which L-BFGS cannot use. */
        d->remembered--;
        memmove(d->slot, d->slot + 1, d->remembered * sizeof *d->slot);
        d->slot[d->remembered] = newest;
    }
}

double tpk_descend(tpk_descent *descent)
{
    tpk_problem *problem = descent->energy->problem;
    TPK_ASSERT(descent->vectors);
    double factor[TPK_SLOTS] = {0}, length = lesser(LENGTH_GROWTH * descent->length, 1);
    const double slope = find_direction(descent, factor), before = descent->value;
    for (size_t trial = 0; slope < 0 && trial < MOST_TRIALS; trial++) {
        pass job = {.descent = descent, .length = (float)(-length * descent->step_scale)};
        for (size_t age = 0; age < descent->remembered; age++)
            job.factor[age] = (float)(-length * factor[age]);
        tpk_each_chunk(problem, &try_step_kernel, &job);
        const double value = tpk_energy_after_fit(descent->energy, problem->next,
                                                  descent->trial_gradient, descent->compliance);
        if (value <= before + SUFFICIENT_FALL * length * slope) {
            accept_trial(descent, value);
            remember_step(descent);
            descent->length = length;
            return before - value;
        }
        /* To the lowest point of the parabola through what is known; NaN takes the shortest. */
        length *= clamp(-0.5 * slope * length / (value - before - slope * length), LEAST_BACKTRACK,
                        MOST_BACKTRACK);
    }
    tpk_descent_forget(descent);
    memcpy(problem->next, problem->position, problem->count * sizeof(vec2));
    return 0;
}

void tpk_descent_refresh(tpk_descent *descent)
{
    descent->value = tpk_energy_at(descent->energy, descent->energy->problem->position,
                                   descent->gradient, descent->compliance);
    const products found = run_pass(&project_gradient_kernel, &(pass){.descent = descent});
    for (size_t age = 0; age < descent->remembered; age++)
        descent->step_gradient[descent->slot[age]] = found.with[age];
}

void tpk_descent_forget(tpk_descent *descent)
{
    descent->remembered = 0;
    descent->length = 1;
    descent->step_scale = FIRST_STEP_SCALE;
}
