/* tests/tools/tune.py chooses these numbers, and rewrites them here. */
#include "recipe.h"

#include "topopack.h"

#ifdef TPK_TUNING
#define RECIPE tpk_recipe
#else
#define RECIPE static const tpk_recipe
#endif

RECIPE CLOSING_GAPS = {
    .room = 0.807F,
    .slack = 0.0268F,
    .shear = 0.436F,
    .unfolding_home = 1.65F,
    .unfolding_tolerance = 0.0444F,
    .grip = 0.322F,
    .pull = 0.0163F,
    .turn = 0.581F,
    .tether = 0.307F,
    .tether_turn = 0.173F,
    .sight_turn = 0.243F,
    .detour = 2.36F,
    .knee = 0.186F,
    .turn_shape = {0.0723F, 0.0563F, 2.44F, 0.412F},
    .firmness = 0.0716F,
    .cushion = 0.00695F,
    .per_leash = 0,
    .group = 0.867F,
    .per_hardness = 0.581F,
    .caution = 0.0441F,
    .drag = 0.166F,
    .phases = 5.03F,
    .most_steps = 50,
    .hardness = {2.69F, 176},
    .grip_width = {0.648F, 0.126F},
    .turn_gain = {1.47F, 1.39F},
    .home = {3.41F, 1.05F},
    .coarse_gain = {1.14F, 0.314F},
    .list_life = {15.5F, 15.5F},
    .list_margin = {1, 0.33F},
    .tolerance = {0.0498F, 0.002F},
};

RECIPE CLOSING_SQUARES = {
    .room = 0.86F,
    .slack = 0.016F,
    .shear = 0.97F,
    .unfolding_home = 0.56F,
    .unfolding_tolerance = 0.0084F,
    .grip = 0.31F,
    .pull = 0.02F,
    .turn = 0.49F,
    .tether = 0.27F,
    .tether_turn = 0.18F,
    .sight_turn = 0.2F,
    .detour = 2.2F,
    .knee = 0.13F,
    .turn_shape = {0.33F, 0.042F, 4.3F, 0.5F},
    .firmness = 0.1F,
    .cushion = 0.014F,
    .per_leash = 0,
    .group = 0.6F,
    .per_hardness = 0.2F,
    .caution = 0.06F,
    .drag = 0.2F,
    .phases = 6,
    .most_steps = 250,
    .hardness = {2, 940},
    .grip_width = {0.5F, 0.14F},
    .turn_gain = {0.85F, 1},
    .home = {1.5F, 0.8F},
    .coarse_gain = {0.92F, 0.11F},
    .list_life = {4, 4},
    .list_margin = {0.8F, 0.4F},
    .tolerance = {0.025F, 0.0015F},
    .first_squareness = 0.4F,
    .crease = {0.2F, 0.03F},
};

RECIPE KEEPING_GAPS = {
    .room = 0,
    .slack = 0.0696F,
    .shear = 0.383F,
    .unfolding_home = 0.0506F,
    .unfolding_tolerance = 0.0135F,
    .grip = 0.107F,
    .pull = 0.244F,
    .turn = 0.3F,
    .tether = 0.0303F,
    .tether_turn = 0.00885F,
    .sight_turn = 0,
    .detour = 0,
    .knee = 0.105F,
    .turn_shape = {0.341F, 0.0104F, 0.875F, 0.576F},
    .firmness = 0.411F,
    .cushion = 0.00946F,
    .per_leash = 0.953F,
    .group = 0.844F,
    .per_hardness = 0.16F,
    .caution = 0.0468F,
    .drag = 0.346F,
    .phases = 5.24F,
    .most_steps = 178,
    .hardness = {0.286F, 48},
    .grip_width = {0.641F, 0.129F},
    .turn_gain = {0.8F, 1},
    .home = {0.037F, 0.04F},
    .coarse_gain = {0.368F, 0.169F},
    .list_life = {6.73F, 6.73F},
    .list_margin = {0.455F, 0.406F},
    .tolerance = {0.06F, 0.35F},
    .first_squareness = 0.376F,
    .crease = {0.144F, 0.0175F},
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
    .hardness = {12, 80},
    .grip_width = {0.5F, 0.14F},
    .turn_gain = {0.75F, 1},
    .home = {6, 6},
    .coarse_gain = {0.92F, 0.11F},
    .list_life = {4, 4},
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
