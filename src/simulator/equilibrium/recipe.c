/* One recipe for each aim. What a recipe leaves out is 0. tests/tools/tune.py searches the numbers
 * that stand in a recipe itself, and rewrites them here; it leaves the shared ones alone. */
#include "recipe.h"

#include "topopack.h"

#ifdef TPK_TUNING
#define RECIPE tpk_recipe
#else
#define RECIPE static const tpk_recipe
#endif

// clang-format off
/* Shared by the recipes that close gaps between circles or squares. */
#define WHOLE_LANDS \
    .bay_push_weight = 0.15F, \
    .bay_turn_weight = 0.045F, \
    .group_weight = 0.02F, \
    .warp_share = 0.65F, \
    .landmark_weight = 17, \
    .pull_gain_in_group = 4, \
    .pull_growth = 0.25F, \
    .most_pull_growth = 2

/* Shared by the recipes that were set by hand. */
#define HAND_SET \
    .least_length = 0.86F, \
    .long_stiffness = 0.05F, \
    .shear_stiffness = 0.97F, \
    .unfolding_tolerance = 0.0084F, \
    .longest_detour = 2.2F, \
    .turn_shape = {0.33F, 0.042F, 4.3F, 0.5F}, \
    .least_overlap_stiffness = 0.1F, \
    .contact_share = 0.2F, \
    .new_contact_share = 0.06F, \
    .coarse_damping = 0.2F, \
    .most_steps = 250, \
    .grip_width = {0.5F, 0.14F}, \
    .coarse_gain = {0.92F, 0.11F}, \
    .list_life = 4, \
    .list_margin = {0.8F, 0.4F}
// clang-format on

/* Circles whose neighbours should touch. */
RECIPE CLOSING_GAPS = {
    WHOLE_LANDS,
    .least_length = 0.9F,
    .long_stiffness = 0.19F,
    .shear_stiffness = 0.36F,
    .unfolding_home_weight = 4.38F,
    .unfolding_tolerance = 0.0444F,
    .grip_weight = 0.293F,
    .pull_weight = 0.0136F,
    .turn_weight = 0.42F,
    .tether_weight = 0.4F,
    .tether_turn_weight = 0.234F,
    .sightline_turn_weight = 0.205F,
    .longest_detour = 3,
    .pull_saturation = 0.25F,
    .turn_shape = {0.04F, 0.12F, 1.8F, 0.455F},
    .least_overlap_stiffness = 0.0716F,
    .size_padding = 0.00695F,
    .contact_share = 0.581F,
    .new_contact_share = 0.0441F,
    .coarse_damping = 0.166F,
    .phases = 4,
    .most_steps = 50,
    .hardness = {2.5F, 220},
    .grip_width = {0.5F, 0.115F},
    .turn_gain = {1.33F, 1.72F},
    .home_weight = {1.98F, 0.877F},
    .coarse_gain = {1.14F, 0.314F},
    .list_life = 15.5F,
    .list_margin = {1, 0.33F},
    .tolerance = {0.06F, 0.0025F},
    .backbone_gain = {5.94F, 220},
    .backbone_saturation = 0.9F,
};

/* The same for squares. */
RECIPE CLOSING_SQUARES = {
    WHOLE_LANDS,
    HAND_SET,
    .unfolding_home_weight = 0.634F,
    .grip_weight = 0.324F,
    .pull_weight = 0.012F,
    .turn_weight = 0.27F,
    .tether_weight = 0.36F,
    .tether_turn_weight = 0.249F,
    .sightline_turn_weight = 0.486F,
    .pull_saturation = 0.13F,
    .size_padding = 0.014F,
    .phases = 5,
    .hardness = {2, 940},
    .turn_gain = {1.25F, 1.87F},
    .home_weight = {1.19F, 0.732F},
    .tolerance = {0.025F, 0.0015F},
    .backbone_gain = {10.9F, 437},
    .backbone_saturation = 0.823F,
    .first_squareness = 0.4F,
    .crease = {0.2F, 0.03F},
};

/* Circles or squares that should stay near their places. */
RECIPE KEEPING_GAPS = {
    .long_stiffness = 0.0696F,
    .shear_stiffness = 0.383F,
    .unfolding_home_weight = 0.0506F,
    .unfolding_tolerance = 0.0135F,
    .grip_weight = 0.107F,
    .pull_weight = 0.244F,
    .turn_weight = 0.3F,
    .tether_weight = 0.0303F,
    .tether_turn_weight = 0.00885F,
    .pull_saturation = 0.105F,
    .turn_shape = {0.341F, 0.0104F, 0.875F, 0.576F},
    .least_overlap_stiffness = 0.411F,
    .size_padding = 0.00946F,
    .inverse_home_range = 0.953F,
    .group_weight = 0.844F,
    .contact_share = 0.16F,
    .new_contact_share = 0.0468F,
    .coarse_damping = 0.346F,
    .phases = 5.24F,
    .most_steps = 178,
    .hardness = {0.286F, 48},
    .grip_width = {0.641F, 0.129F},
    .turn_gain = {0.8F, 1},
    .home_weight = {0.037F, 0.04F},
    .coarse_gain = {0.368F, 0.169F},
    .list_life = 6.73F,
    .list_margin = {0.455F, 0.406F},
    .tolerance = {0.06F, 0.35F},
    .first_squareness = 0.376F,
    .crease = {0.144F, 0.0175F},
};

/* The circles that tiles start from. No link gives up, so that the map closes without a tear. */
RECIPE HOLDING_EDGES = {
    HAND_SET,
    .unfolding_home_weight = 0.56F,
    .pull_weight = 0.6F,
    .turn_weight = 1.5F,
    .tether_weight = 1,
    .tether_turn_weight = 0.18F,
    .sightline_turn_weight = 0.22F,
    .pull_saturation = 2.4F,
    .size_padding = 0.01F,
    .phases = 3,
    .hardness = {12, 80},
    .turn_gain = {0.75F, 1},
    .home_weight = {0.2F, 0.2F},
    .tolerance = {0.02F, 0.02F},
    .warp_share = 0.8F,
    .landmark_weight = 30,
    .pull_growth = 0.6F,
    .most_pull_growth = 5,
};

const tpk_recipe *tpk_recipe_for(bool keeps_gaps, uint32_t shape, bool is_for_tiles)
{
    if (keeps_gaps)
        return &KEEPING_GAPS;
    if (is_for_tiles)
        return &HOLDING_EDGES;
    return shape == TPK_SHAPE_SQUARE ? &CLOSING_SQUARES : &CLOSING_GAPS;
}
