#include "settling.h"

#include <float.h>
#include <string.h>

#include "scaling.h"
#include "separation.h"

enum { LEAST_PASSES = 200, LIST_LIFE = 12, ROUNDS_BEFORE_EXPANSION = 8, LAST_ROUND = 24 };
enum { NARROW_PASSES = 12 }; /* most runs end within these, and so need little margin */
static const double MARGIN = 0.15, WIDE_MARGIN = 0.5;
static const double LEAST_SPEED = 1e-5; /* the speed at which a free circle stops */
static const double FIRST_OVERSHOOT = 2e-3, OVERSHOOT_GROWTH = 1.08, MOST_OVERSHOOT = 0.02;
static const double GENTLE_OVERSHOOT = 0.005; /* at first: more would part neighbours */
static const double NEARLY_FITS = 0.02;       /* the overlap per circle */
static const double HARMLESS_SHIFT = 0.05;    /* in the first round; it doubles with each */
static const double FREE_COASTING = 0.8;      /* of the momentum, for a circle that has come free */
static const double CONFINED_COASTING = 0.5;  /* the same among pins or within bounds */
static const double DRAG = 0.45;              /* per squared speed */
static const double FREE_PUSH_GAIN = 1.3;     /* multiplies the pushes of a free layout */
static const double SLIDE = 0.1; /* or a row of squares between two obstacles would never buckle */

static const double STUCK_SHARE = 0.8; /* of the overlap, if a round leaves it, calls for a shake */
static const double EXPANSION_SLACK = 1e-9;

/* The momentum is a half after so many passes, and fades at least so many times in a round. */
static const double PASSES_TO_HALF_MOMENTUM = 4, FADES_PER_ROUND = 6;

/* Overlaps are measured in the mean of all radii, which blanks make less than the problem's unit.
 */
TPK_INLINE double tolerance_of(const tpk_problem *problem)
{
    const double tolerance = problem->options->overlap_tolerance,
                 spacing = problem->options->spacing;
    return tolerance > spacing ? spacing + (tolerance - spacing) * problem->drawn_share : tolerance;
}

static double rounding_now(const tpk_problem *problem)
{
    return tpk_problem_rounding(problem,
                                bounding_box(problem->position, problem->size, problem->count));
}

static void begin_round(tpk_settling *s)
{
    tpk_problem *problem = s->problem;
    s->rounding = 2 * rounding_now(problem);
    for (size_t i = 0; i < problem->count; i++) {
        s->size[i] = problem->size[i] + s->rounding;
        s->velocity[i] = (vec2){0, 0};
    }
    tpk_broadphase_want(&problem->broadphase, s->size, 1 + MOST_OVERSHOOT,
                        s->round ? WIDE_MARGIN : MARGIN);
    s->pass = 0;
    s->target_distance = 1 + FIRST_OVERSHOOT;
}

tpk_status tpk_settling_begin(tpk_settling *settling, tpk_problem *problem)
{
    if (!settling->problem) {
        settling->size = TPK_NEW(&problem->arena, double, problem->count);
        settling->velocity = TPK_NEW(&problem->arena, vec2, problem->count);
        settling->contacts = TPK_NEW(&problem->arena, double, problem->count);
        settling->overlap_sum = TPK_NEW(&problem->arena, double, problem->chunks.count);
        settling->had_moved = TPK_NEW(&problem->arena, uint8_t, problem->chunks.count);
        settling->has_moved = TPK_NEW(&problem->arena, uint8_t, problem->chunks.count);
        if (problem->arena.failed)
            return TPK_OUT_OF_MEMORY(problem->error);
        settling->problem = problem;
    }
    /* The equilibrium solver's walls are soft. */
    if (problem->has_bounds)
        tpk_problem_rearranged(problem);
    settling->round = 0;
    settling->last_overlap_sum = HUGE_VAL;
    begin_round(settling);
    return TPK_OK;
}

void tpk_settling_relocate(tpk_settling *settling, const tpk_relocation *to)
{
    TPK_RELOCATE(to, settling->problem);
    TPK_RELOCATE(to, settling->size);
    TPK_RELOCATE(to, settling->velocity);
    TPK_RELOCATE(to, settling->contacts);
    TPK_RELOCATE(to, settling->overlap_sum);
    TPK_RELOCATE(to, settling->had_moved);
    TPK_RELOCATE(to, settling->has_moved);
}

/* Sums the pushes into problem->next. */
TPK_INLINE void sum_pushes(const tpk_settling *s, size_t chunk, uint32_t shape)
{
    tpk_problem *problem = s->problem;
    const tpk_near *nearby = &problem->broadphase.nearby[chunk];
    double worst = 0, overlap_sum = 0;
    TPK_EACH_BATCH (listed, &nearby->list) {
        tpk_close close;
        tpk_find_close(&problem->broadphase, listed, problem->position, s->target_distance, &close,
                       shape);
        const tpk_batch batch = close.batch;
        double overlap[TPK_BATCH], pushing[TPK_BATCH];
        vec2 push[TPK_BATCH];
        tpk_find_pushes(problem, &close, s->target_distance, 1, s->round ? SLIDE : 0, overlap, push,
                        shape);
        for (size_t k = 0; k < batch.count; k++) {
            pushing[k] = dot(push[k], push[k]) > 0 ? 1 : 0;
            overlap[k] = greater(overlap[k], 0);
        }
        /* Pins were checked against each other exactly, without the padding. */
        for (size_t k = 0; problem->pinned && k < batch.count; k++)
            if (problem->pinned[batch.pair[k].i] && problem->pinned[batch.pair[k].j])
                overlap[k] = 0;
        tpk_scatter(batch, push, problem->next);
        for (size_t k = 0; k < batch.count; k++) {
            s->contacts[batch.pair[k].i] += pushing[k];
            if (batch.inner)
                s->contacts[batch.pair[k].j] += pushing[k];
        }
        worst = greater(worst, tpk_peak(overlap, batch.count));
        overlap_sum += tpk_sum(overlap, batch.count);
    }
    problem->outcome[chunk] = worst;
    s->overlap_sum[chunk] = overlap_sum;
}

/* A chunk that did not move has the same positions in both arrays. */
TPK_INLINE bool is_at_rest(const tpk_settling *s, size_t chunk)
{
    const tpk_problem *problem = s->problem;
    const tpk_pair_list *list = &problem->broadphase.nearby[chunk].list;
    const unsigned shift = tpk_lowest_bit(problem->chunks.size);
    bool quiet = s->pass > 0 && !s->had_moved[chunk];
    for (size_t k = list->inner; quiet && k < list->count; k++)
        quiet = !s->had_moved[list->pair[k].j >> shift];
    return quiet;
}

TPK_INLINE void relax(const tpk_settling *s, size_t chunk)
{
    tpk_problem *problem = s->problem;
    s->has_moved[chunk] = false;
    if (is_at_rest(s, chunk))
        return;
    const tpk_span span = tpk_chunk_span(problem->chunks, chunk);
    const vec2 *restrict position = problem->position;
    vec2 *restrict next = problem->next, *restrict velocity = s->velocity;
    double *restrict contacts = s->contacts;
    const double momentum = s->momentum,
                 coasting_share = tpk_may_expand(problem) ? FREE_COASTING : CONFINED_COASTING;
    const double push_gain = tpk_may_expand(problem) ? FREE_PUSH_GAIN : 1;
    for (size_t i = span.first; i < span.end; i++) {
        next[i] = (vec2){0, 0};
        contacts[i] = 0;
    }
    TPK_FOR_SHAPE(problem->options->shape, sum_pushes, s, chunk);
    /* Dividing by the contacts keeps the pass stable, and makes large circles move less. A circle
     * that has come free soon stops. Without the drag, fast ones could heat a whole jam. */
    for (size_t i = span.first; i < span.end; i++) {
        const double squared_speed = dot(velocity[i], velocity[i]);
        const double coasting =
            squared_speed > LEAST_SPEED * LEAST_SPEED ? momentum * coasting_share : 0;
        const double kept = (contacts[i] > 0 ? momentum : coasting) / (1 + DRAG * squared_speed);
        next[i] = add(position[i],
                      add(scale(velocity[i], kept), scale(next[i], push_gain / (1 + contacts[i]))));
    }
    tpk_problem_propose(problem, chunk);
    int64_t moving = 0;
    for (size_t i = span.first; i < span.end; i++) {
        velocity[i] = subtract(next[i], position[i]);
        moving += fabs(velocity[i].x) + fabs(velocity[i].y) > 0;
    }
    s->has_moved[chunk] = moving > 0;
}
TPK_KERNEL(relax);

static tpk_status expand_if_worthwhile(tpk_settling *s)
{
    tpk_problem *problem = s->problem;
    double factor = 1;
    TPK_TRY(tpk_required_expansion(problem, &factor));
    /* On a wide map even a slight expansion carries circles far. */
    const double shift =
        (factor - 1) * longer_side(bounding_box(problem->position, NULL, problem->count));
    if (s->round >= ROUNDS_BEFORE_EXPANSION || shift < HARMLESS_SHIFT * (1U << s->round))
        tpk_expand(problem, area_centroid(problem->position, problem->radius, problem->count),
                   factor * (1 + EXPANSION_SLACK));
    return TPK_OK;
}

/* From 0 to 1, of the 53 bits that a double holds. */
static double random_share(uint32_t round, uint32_t circle)
{
    return (double)(tpk_hash((uint64_t)round << 32 | circle) >> (64 - DBL_MANT_DIG)) / 0x1p53;
}

/* Throws each circle that is still deep in an overlap, the farther the later the round. This
 * breaks symmetric stand-offs and lifts circles out of pockets between pins. */
static void shake(tpk_settling *s)
{
    tpk_problem *problem = s->problem;
    double *depth = s->contacts;
    for (size_t i = 0; i < problem->count; i++)
        depth[i] = 0;
    for (size_t chunk = 0; chunk < problem->chunks.count; chunk++) {
        const tpk_near *nearby = &problem->broadphase.nearby[chunk];
        for (size_t k = 0; k < nearby->list.count; k++) {
            tpk_pair pair = nearby->list.pair[k];
            double overlap =
                s->size[pair.i] + s->size[pair.j] -
                tpk_norm(subtract(problem->position[pair.i], problem->position[pair.j]),
                         problem->options->shape);
            /* The smaller circle of a pair is the one to go, unless it cannot. */
            bool first = problem->size[pair.i] < problem->size[pair.j];
            if (problem->pinned && (problem->pinned[pair.i] || problem->pinned[pair.j]))
                first = problem->pinned[pair.j];
            size_t goes = first ? pair.i : pair.j;
            if (overlap > tolerance_of(problem))
                depth[goes] = greater(depth[goes], overlap);
        }
    }
    const double leap = (double)(1U << (s->round / 2 + 1));
    for (uint32_t i = 0; i < problem->count; i++) {
        if (depth[i] == 0)
            continue;
        vec2 direction = tpk_random_direction(problem->options->seed, i, s->round);
        const double share = random_share(s->round, i);
        problem->position[i] = add(problem->position[i], scale(direction, share * leap * depth[i]));
    }
    tpk_problem_rearranged(problem);
}

static tpk_status end_round(tpk_settling *s)
{
    tpk_problem *problem = s->problem;
    const double overlap_sum = tpk_sum(s->overlap_sum, problem->chunks.count);
    if (tpk_may_expand(problem))
        TPK_TRY(expand_if_worthwhile(s));
    else if (overlap_sum > STUCK_SHARE * s->last_overlap_sum)
        shake(s);
    s->last_overlap_sum = overlap_sum;
    s->round++;
    begin_round(s);
    return TPK_OK;
}

static tpk_status fail_to_fit(const tpk_problem *problem, double worst)
{
    const char *obstacle = "at the precision of these coordinates";
    if (problem->has_bounds)
        obstacle = "within the bounds";
    else if (problem->pinned)
        obstacle = "among the pins";
    return TPK_FAIL(problem->error, TPK_ERROR_NO_FIT,
                    "the circles could not be fitted %s: an overlap of %.2g mean radii remains",
                    obstacle, worst);
}

/* One circle that is shot out of a jam outruns the lists at once, so a free layout makes do with
 * them for a few passes. Sets whether they are complete. */
static tpk_status refresh_lists(tpk_settling *s, bool *complete)
{
    tpk_problem *problem = s->problem;
    tpk_broadphase *broadphase = &problem->broadphase;
    if (s->round == 0 && s->pass == NARROW_PASSES)
        tpk_broadphase_want(broadphase, s->size, 1 + MOST_OVERSHOOT, WIDE_MARGIN);
    s->list_age++;
    *complete = s->list_age >= LIST_LIFE || s->pass < NARROW_PASSES || !broadphase->valid ||
                !tpk_may_expand(problem);
    const size_t builds = broadphase->builds;
    if (*complete)
        TPK_TRY(tpk_problem_find_pairs(problem));
    if (builds != broadphase->builds) {
        s->list_age = 0;
        memset(s->had_moved, true, problem->chunks.count);
    }
    return TPK_OK;
}

/* A push crosses a jam at about one circle a pass, so a large map needs long rounds. */
static uint32_t passes_per_round(const tpk_problem *problem)
{
    return (uint32_t)greater(LEAST_PASSES,
                             tpk_may_expand(problem) ? 2 * sqrt((double)problem->count) : 0);
}

/* A free layout that nearly fits has contacts to lose, and so is treated gently for longer. */
static uint32_t gentle_passes(const tpk_settling *s)
{
    const tpk_problem *problem = s->problem;
    const double overlap_sum =
        tpk_sum(s->overlap_sum, problem->chunks.count) / (double)problem->count;
    return tpk_may_expand(problem) && overlap_sum < NEARLY_FITS ? 2 * passes_per_round(problem)
                                                                : LEAST_PASSES / 2;
}

static void raise_target(tpk_settling *s)
{
    if (s->round == 0 && s->pass == 0)
        s->gentle_passes = gentle_passes(s);
    const bool is_gentle = s->round * passes_per_round(s->problem) + s->pass <= s->gentle_passes;
    /* Bounds may leave no room for the overshoot, so every other round does without. */
    if (!s->problem->has_bounds || s->round % 2 == 0)
        s->target_distance = 1 + lesser((s->target_distance - 1) * OVERSHOOT_GROWTH,
                                        is_gentle ? GENTLE_OVERSHOOT : MOST_OVERSHOOT);
}

tpk_status tpk_settling_iterate(tpk_settling *settling, bool *settled)
{
    tpk_problem *problem = settling->problem;
    TPK_ASSERT(settling->pass <= passes_per_round(problem) && settling->round <= LAST_ROUND);
    if (settling->pass == passes_per_round(problem))
        TPK_TRY(end_round(settling));
    bool complete = false;
    TPK_TRY(refresh_lists(settling, &complete));
    settling->momentum = lesser(settling->pass / (settling->pass + PASSES_TO_HALF_MOMENTUM),
                                1 - FADES_PER_ROUND / passes_per_round(problem));
    tpk_each_chunk(problem, &relax_kernel, settling);
    const double worst = tpk_peak(problem->outcome, problem->chunks.count);
    if (worst <= tolerance_of(problem) && complete) {
        *settled = rounding_now(problem) <= settling->rounding;
        if (!*settled)
            begin_round(settling);
        return TPK_OK;
    }
    if (worst <= tolerance_of(problem))
        settling->list_age = LIST_LIFE; /* so that the next pass can tell for sure */
    if (settling->round == LAST_ROUND)
        return fail_to_fit(problem, worst);
    tpk_problem_accept(problem);
    raise_target(settling);
    memcpy(settling->had_moved, settling->has_moved, problem->chunks.count);
    settling->pass++;
    return TPK_OK;
}
