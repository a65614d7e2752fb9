/* Minimising the energy by preconditioned L-BFGS with backtracking.
 *
 * The two-loop recursion runs on a small table of inner products, so that an iteration takes a
 * few passes over the circles however long the memory is. */
#ifndef TPK_DESCENT_H
#define TPK_DESCENT_H

#include "multilevel.h"

/* One slot more than is remembered, for the step being tried. */
enum { TPK_MEMORY = 4, TPK_SLOTS = TPK_MEMORY + 1 };

typedef struct tpk_descent {
    tpk_energy *energy;
    tpk_multilevel multilevel;
    float coarse_gain; /* how far to trust the coarse levels */
    float step_limit;  /* limits a move, in (1 + size) */
    double value;      /* the energy at problem->position */

    vec2f *vectors; /* one block for all of those below */
    vec2f *gradient, *trial_gradient, *direction;
    float *compliance; /* where the energy was last evaluated */

    /* Slots are listed by age, newest first; the one after those remembered is spare. */
    size_t remembered, slot[TPK_SLOTS];
    vec2f *step[TPK_SLOTS], *change[TPK_SLOTS]; /* of the positions and the gradient */
    double step_change[TPK_SLOTS][TPK_SLOTS], step_gradient[TPK_SLOTS];
    double length;                 /* of the last step, as a share of its direction */
    double step_scale;             /* the scale of the preconditioner */
    struct tpk_products *products; /* for each chunk */
} tpk_descent;

/* False if memory is short. */
bool tpk_descent_init(tpk_descent *descent, tpk_energy *energy);

/* Makes the preconditioner for the energy's current terms, and room to work. False if memory is
 * short. */
bool tpk_descent_prepare(tpk_descent *descent);
void tpk_descent_release(tpk_descent *descent);
void tpk_descent_relocate(tpk_descent *descent, const tpk_relocation *to);

/* Evaluates the energy anew, after the positions, terms or pair lists have changed. */
void tpk_descent_refresh(tpk_descent *descent);
void tpk_descent_forget(tpk_descent *descent);

/* One iteration. Returns how far the energy fell, and leaves the positions from before it in
 * problem->next. */
double tpk_descend(tpk_descent *descent);

#endif
