/* The input as the solvers see it: in spatial order, centred, and in units of the mean radius. */
#ifndef TPK_PROBLEM_H
#define TPK_PROBLEM_H

#include "blanks.h"
#include "broadphase.h"
#include "groups.h"
#include "options.h"

typedef struct tpk_problem {
    tpk_arena arena; /* the solver's memory comes from here too */
    const tpk_options *options;
    const tpk_executor *executor;
    tpk_error *error;

    size_t count;
    tpk_chunks chunks;
    vec2 offset;        /* the caller's point is offset + unit * ours */
    double unit;        /* the mean radius */
    double drawn_share; /* of the caller's circles; the others are blanks */
    uint32_t *slot;     /* our index for each of the caller's, or TPK_BLANK */

    vec2 *position;
    vec2 *next;      /* where a pass writes the positions that may replace them */
    double *outcome; /* a number from each chunk of a pass */

    double *radius;
    double *size;      /* radius plus half the spacing: a pair touches at the sum of its sizes */
    vec2 *origin;      /* a solver may release this and the next */
    vec2 *home;        /* the origin, squeezed into the bounds if there are any */
    vec2 centre;       /* C, of the homes */
    double extent;     /* L */
    double coincident; /* points this close have no direction */

    tpk_edge *edges; /* until a solver has been made from them */
    size_t edge_count;
    tpk_edge_list crossings; /* likewise */
    tpk_groups groups;
    uint8_t *pinned; /* NULL without pins */
    vec2 *pin;
    bool has_bounds, is_for_tiles;
    box bounds;

    tpk_broadphase broadphase;
} tpk_problem;

/* Whether there is nothing to lay out, and so no problem to make. */
bool tpk_is_trivial(const tpk_input *input, const tpk_options *options);

/* `problem` comes zeroed, but for its first four fields. Clear its arena, whatever the outcome. */
tpk_status tpk_problem_init(tpk_problem *problem, const tpk_input *input);

void tpk_problem_relocate(tpk_problem *problem, const tpk_relocation *to);

/* A circle's place in the caller's terms. A blank, or a circle that is still where the input has
 * it, gets the input's very bits. */
vec2 tpk_exported(const tpk_problem *problem, const tpk_input *input, size_t index);

void tpk_problem_move(tpk_problem *problem, size_t index, vec2 to);

/* How far the trip to the caller's coordinates can shift a point of this box. */
double tpk_problem_rounding(const tpk_problem *problem, box bounds);

/* Brings the pair lists up to date, spreading the circles first if they are crowded. */
tpk_status tpk_problem_find_pairs(tpk_problem *problem);

/* To follow a change of `position` outside a pass: puts pins back and circles within the bounds. */
void tpk_problem_rearranged(tpk_problem *problem);

TPK_INLINE void tpk_problem_constrain(const tpk_problem *problem, tpk_span span, vec2 *position)
{
    if (problem->has_bounds)
        for (size_t i = span.first; i < span.end; i++)
            position[i] = keep_within(problem->bounds, position[i], problem->radius[i]);
    if (problem->pinned)
        for (size_t i = span.first; i < span.end; i++)
            if (problem->pinned[i])
                position[i] = problem->pin[i];
}

/* Ends a kernel that wrote a chunk of `next`. */
TPK_INLINE void tpk_problem_propose(tpk_problem *problem, size_t chunk)
{
    tpk_problem_constrain(problem, tpk_chunk_span(problem->chunks, chunk), problem->next);
    tpk_broadphase_track(&problem->broadphase, chunk, problem->next);
}

TPK_INLINE void tpk_swap_points(vec2 **a, vec2 **b)
{
    vec2 *held = *a;
    *a = *b;
    *b = held;
}

TPK_INLINE void tpk_problem_accept(tpk_problem *problem)
{
    tpk_swap_points(&problem->position, &problem->next);
}

TPK_INLINE void tpk_each_chunk(const tpk_problem *problem, const tpk_kernel *kernel, void *context)
{
    tpk_execute(problem->executor, kernel, context, problem->chunks.count);
}

/* A radius that is safe to divide by. */
TPK_INLINE double tpk_radius_or(double radius, double stand_in)
{
    const double least_radius = 1e-30;
    return radius > least_radius ? radius : stand_in;
}

#endif
