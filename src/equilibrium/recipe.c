#include "recipe.h"

static const tpk_recipe CLOSING_GAPS = {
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
    .knee = 0.13F,
    .turn_shape = {0.33F, 0.042F, 4.3F, 0.5F},
    .firmness = 0.1F,
    .per_leash = 0,
    .group = 0.6F,
    .hardness = {3, 940},
    .grip_width = {0.5F, 0.14F},
    .turn_gain = {0.75F, 1},
    .home = {1.5F, 0.8F},
    .coarse_gain = {0.92F, 0.11F},
    .list_margin = {1.1F, 0.61F},
    .tolerance = {0.015F, 0.00078F},
};

static const tpk_recipe KEEPING_GAPS = {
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
    .knee = 0.14F,
    .turn_shape = {0.29F, 0.0063F, 1, 0.5F},
    .firmness = 0.3F,
    .per_leash = 0.64F,
    .group = 1,
    .hardness = {0.3F, 60},
    .grip_width = {0.58F, 0.14F},
    .turn_gain = {0.96F, 1},
    .home = {0.04F, 0.032F},
    .coarse_gain = {0.42F, 0.1F},
    .list_margin = {0.8F, 0.7F},
    .tolerance = {0.03F, 0.06F},
};

const tpk_recipe *tpk_recipe_for(bool keeps_gaps)
{
    return keeps_gaps ? &KEEPING_GAPS : &CLOSING_GAPS;
}
