/* tests/tools/tune.py chooses these numbers, and rewrites them here. */
#include "recipe.h"

#include "topopack.h"

#ifdef TPK_TUNING
#define RECIPE tpk_recipe
#else
#define RECIPE static const tpk_recipe
#endif

RECIPE CLOSING_GAPS = {
    .room = 0.86F,
    .slack = 0.016F,
    .shear = 0.97F,
    .unfolding_home = 0.56F,
    .unfolding_tolerance = 0.0084F,
    .grip = 0.26F,
    .pull = 0.02F,
    .turn = 0.49F,
    .tether = 0.27F,
    .tether_turn = 0.18F,
    .sight_turn = 0.2F,
    .detour = 2.2F,
    .knee = 0.13F,
    .turn_shape = {0.33F, 0.042F, 4.3F, 0.5F},
    .firmness = 0.1F,
    .cushion = 0.01F,
    .per_leash = 0,
    .group = 0.6F,
    .per_hardness = 0.2F,
    .caution = 0.06F,
    .drag = 0.2F,
    .phases = 6,
    .most_steps = 250,
    .list_life = 4,
    .hardness = {2, 940},
    .grip_width = {0.5F, 0.14F},
    .turn_gain = {0.75F, 1},
    .home = {1.5F, 0.8F},
    .coarse_gain = {0.92F, 0.11F},
    .list_margin = {0.8F, 0.4F},
    .tolerance = {0.025F, 0.0015F},
};

RECIPE CLOSING_SQUARES = {
    .room = 0.86F,
    .slack = 0.016F,
    .shear = 0.97F,
    .unfolding_home = 0.56F,
    .unfolding_tolerance = 0.0084F,
    .grip = 0.26F,
    .pull = 0.02F,
    .turn = 0.49F,
    .tether = 0.27F,
    .tether_turn = 0.18F,
    .sight_turn = 0.2F,
    .detour = 2.2F,
    .knee = 0.13F,
    .turn_shape = {0.33F, 0.042F, 4.3F, 0.5F},
    .firmness = 0.1F,
    .cushion = 0.01F,
    .per_leash = 0,
    .group = 0.6F,
    .per_hardness = 0.2F,
    .caution = 0.06F,
    .drag = 0.2F,
    .phases = 6,
    .most_steps = 250,
    .list_life = 4,
    .hardness = {2, 940},
    .grip_width = {0.5F, 0.14F},
    .turn_gain = {0.75F, 1},
    .home = {1.5F, 0.8F},
    .coarse_gain = {0.92F, 0.11F},
    .list_margin = {0.8F, 0.4F},
    .tolerance = {0.025F, 0.0015F},
    .first_squareness = 0.4F,
    .crease = {0.2F, 0.03F},
};

RECIPE KEEPING_GAPS = {
    .room = 0.49F,
    .slack = 0.042F,
    .shear = 0.66F,
    .unfolding_home = 0.036F,
    .unfolding_tolerance = 0.014F,
    .grip = 0.13F,
    .pull = 0.17F,
    .turn = 0.45F,
    .tether = 0.02F,
    .tether_turn = 0.02F,
    .sight_turn = 0,
    .detour = 0,
    .knee = 0.14F,
    .turn_shape = {0.29F, 0.0063F, 1, 0.5F},
    .firmness = 0.3F,
    .cushion = 0.01F,
    .per_leash = 0.64F,
    .group = 1,
    .per_hardness = 0.2F,
    .caution = 0.06F,
    .drag = 0.2F,
    .phases = 6,
    .most_steps = 250,
    .list_life = 4,
    .hardness = {0.3F, 60},
    .grip_width = {0.58F, 0.14F},
    .turn_gain = {0.96F, 1},
    .home = {0.04F, 0.032F},
    .coarse_gain = {0.42F, 0.1F},
    .list_margin = {0.6F, 0.4F},
    .tolerance = {0.06F, 0.2F},
    .first_squareness = 0.4F,
    .crease = {0.2F, 0.03F},
};

/* No link gives up, so that the map closes without a tear. Chosen by eye. */
RECIPE BEFORE_TILES = {
    .room = 0.86F,
    .slack = 0.05F,
    .shear = 0.97F,
    .unfolding_home = 0.56F,
    .unfolding_tolerance = 0.0084F,
    .grip = 0,
    .pull = 0.46F,
    .turn = 1.5F,
    .tether = 0.1F,
    .tether_turn = 0.18F,
    .sight_turn = 0.22F,
    .detour = 2.2F,
    .knee = 2.4F,
    .turn_shape = {0.33F, 0.042F, 4.3F, 0.5F},
    .firmness = 0.1F,
    .cushion = 0.01F,
    .per_leash = 0,
    .group = 0.6F,
    .per_hardness = 0.2F,
    .caution = 0.06F,
    .drag = 0.2F,
    .phases = 3,
    .most_steps = 250,
    .list_life = 4,
    .hardness = {12, 80},
    .grip_width = {0.5F, 0.14F},
    .turn_gain = {0.75F, 1},
    .home = {6, 6},
    .coarse_gain = {0.92F, 0.11F},
    .list_margin = {0.8F, 0.4F},
    .tolerance = {0.02F, 0.02F},
};

const tpk_recipe *tpk_recipe_for(bool keeps_gaps, uint32_t shape, bool is_for_tiles)
{
    if (keeps_gaps)
        return &KEEPING_GAPS;
    if (is_for_tiles)
        return &BEFORE_TILES;
    return shape == TPK_SHAPE_SQUARE ? &CLOSING_SQUARES : &CLOSING_GAPS;
}
