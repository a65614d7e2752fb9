/* The energy of a layout and its gradient. docs/algorithm.md gives the formulas. */
#ifndef TPK_ENERGY_H
#define TPK_ENERGY_H

#include "model.h"

/* The form that the energy has in one phase of a run. */
typedef struct tpk_terms {
    bool unfolding;           /* stage 1: links are plain springs, and overlaps do not count */
    float hardness;           /* the stiffness of overlaps and of the bounds */
    float grip_width;         /* the stretch at which the grip gives up */
    float squareness, crease; /* of squares; see soft_norm() */
    float turn;               /* multiplies each link's own weight */
    float backbone;           /* multiplies the pull of a link in the backbone, across wide gaps */
    double home, centre_weight; /* stiffness of the pulls to the home and to the pivot */
    double hold_weight;         /* of the pull to `start` */
    double inverse_home_range;  /* as the recipe's */
} tpk_terms;

typedef struct tpk_energy {
    tpk_problem *problem;
    const tpk_energy_model *model;
    tpk_terms terms;
    double *padded; /* the sizes, with the padding that takes up what overlap remains */
    float *size;    /* the same */
    vec2 *start;    /* where a warm run found the circles; NULL in a cold one */

    /* The evaluation under way. */
    const vec2 *position;
    double scale;
    vec2f *gradient;
    float *compliance;
} tpk_energy;

/* False if memory is short. */
bool tpk_energy_init(tpk_energy *energy, tpk_problem *problem, const tpk_energy_model *model);

/* Overlaps are those of the pair lists as they stand. `compliance` estimates the inverse of the
 * Hessian's diagonal. It is 0 for a pin, as is the gradient. */
double tpk_energy_at(tpk_energy *energy, const vec2 *position, vec2f *gradient, float *compliance);

/* That takes two passes, and the first can end the kernel that makes the positions. It finds a
 * chunk's share in the least-squares scale of the homes, and in the middles of the districts. */
TPK_INLINE void tpk_energy_fit_scale(const tpk_energy *energy, size_t chunk, const vec2 *position)
{
    if (energy->model->keeps_gaps)
        return;
    const tpk_span span = tpk_chunk_span(energy->problem->chunks, chunk);
    const vec2 *offset = energy->model->offset, pivot = energy->model->pivot;
    double share[TPK_MAX_CHUNK];
    for (size_t i = span.first; i < span.end; i++)
        share[i - span.first] = dot(subtract(position[i], pivot), offset[i]);
    tpk_sum_districts(energy->model->landmarks, span, position);
    energy->problem->outcome[chunk] = tpk_sum(share, span.end - span.first);
}

double tpk_energy_after_fit(tpk_energy *energy, const vec2 *position, vec2f *gradient,
                            float *compliance);

/* A link's typical stiffness, and that which holds a circle in place: the preconditioner's view. */
double tpk_link_stiffness(const tpk_energy *energy, size_t k);
double tpk_contact_stiffness(const tpk_energy *energy, tpk_pair pair);
double tpk_anchor_stiffness(const tpk_energy *energy, size_t circle);

#endif
