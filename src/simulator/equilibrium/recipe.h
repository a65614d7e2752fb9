/* The tuned constants of the equilibrium solver, at option weights of 1. docs/algorithm.md says
 * what each term of the energy does, and how the values were chosen. Lengths are in mean radii, and
 * a link's stretch is in its rest length. All are floats, which tests/tools/tune.py relies on. */
#ifndef TPK_RECIPE_H
#define TPK_RECIPE_H

#include <stdbool.h>
#include <stdint.h>

/* From the first phase of stage 2 to the last, by equal factors. */
typedef struct tpk_ramp {
    float first, last;
} tpk_ramp;

/* The cost of a link's turn, of t = 1 - cos(angle). */
typedef struct tpk_turn_shape {
    float root_weight, root_rounding; /* of the root that follows the angle */
    float flip_weight, flip_from;     /* of the square that bars flips, and the t where it starts */
} tpk_turn_shape;

typedef struct tpk_recipe {
    /* Stage 1. Its stiffnesses are over that of a link which is too short. */
    float least_length; /* of a link, in touching distances */
    float long_stiffness, shear_stiffness;
    float unfolding_home_weight, unfolding_tolerance;

    /* The weights of a link's terms */
    float grip_weight, pull_weight, turn_weight;
    float tether_weight, tether_turn_weight; /* for links that hold a gap open */
    float bay_push_weight, bay_turn_weight;  /* for two coasts of one land */
    float sightline_turn_weight;
    float longest_detour;  /* a shorter path of edges makes a sightline needless; in its length */
    float pull_saturation; /* the stretch at which the pull levels off */
    tpk_turn_shape turn_shape;

    /* Circles */
    float least_overlap_stiffness; /* over that of two mean circles */
    float size_padding;            /* as a share; it takes up what overlap remains */
    float inverse_home_range;      /* the pull home stops growing at this range; never if 0 */
    float group_weight;
    float warp_share;      /* how far the homes go towards a density-equalising map */
    float landmark_weight; /* see landmarks.h */

    /* What share of the hardness the preconditioner counts: for a contact, and for each circle in
     * case it makes a new one */
    float contact_share, new_contact_share;
    float coarse_damping; /* added to each coarse stiffness, or islands would be torn apart */

    /* Stage 2. A count is rounded. */
    float phases, most_steps; /* the latter in each phase but the last */
    float list_life;          /* in steps */
    tpk_ramp hardness, grip_width, turn_gain, home_weight;
    tpk_ramp coarse_gain, list_margin, tolerance;

    /* Whole lands and groups; 0 where gaps are kept */
    tpk_ramp backbone_gain;    /* how many times harder its links pull across a wide gap */
    float backbone_saturation; /* the stretch at which that levels off */
    float pull_gain_in_group;

    /* The pull grows with this power of the number of circles, up to a factor */
    float pull_growth, most_pull_growth;

    /* Squares; see soft_norm() in energy.c */
    float first_squareness;
    tpk_ramp crease;
} tpk_recipe;

const tpk_recipe *tpk_recipe_for(bool keeps_gaps, uint32_t shape, bool is_for_tiles);

#endif
