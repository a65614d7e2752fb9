#include "recipe.h"

static const tpk_recipe CLOSING_GAPS = {
    .room = 1.5F,
    .slack = 0.05F,
    .shear = 0.7F,
    .unfolding_home = 2,
    .unfolding_tolerance = 0.01F,
    .grip = 0.17F,
    .pull = 0.05F,
    .turn = 0.4F,
    .tether = 0.1F,
    .tether_turn = 0.3F,
    .knee = 0.3F,
    .turn_shape = {0.3F, 0.01F, 1, 0.5F},
    .per_leash = 0,
    .core = 1,
    .group = 1,
    .hardness = {3, 300},
    .grip_width = {0.4F, 0.1F},
    .turn_gain = {1, 1},
    .home = {2, 2},
    .coarse_gain = {0.5F, 0.5F},
    .list_margin = {0.5F, 0.3F},
    .tolerance = {0.003F, 0.001F},
};

static const tpk_recipe KEEPING_GAPS = {
    .room = 1.2F,
    .slack = 0.05F,
    .shear = 0.7F,
    .unfolding_home = 0.02F,
    .unfolding_tolerance = 0.01F,
    .grip = 0.1F,
    .pull = 0.3F,
    .turn = 0.5F,
    .tether = 0.05F,
    .tether_turn = 0.5F,
    .knee = 0.3F,
    .turn_shape = {0.3F, 0.01F, 1, 0.5F},
    .per_leash = 0.3F,
    .core = 1,
    .group = 1,
    .hardness = {2, 300},
    .grip_width = {0.4F, 0.1F},
    .turn_gain = {1, 1},
    .home = {0.02F, 0.02F},
    .coarse_gain = {0.5F, 0.5F},
    .list_margin = {0.5F, 0.3F},
    .tolerance = {0.003F, 0.001F},
};

const tpk_recipe *tpk_recipe_for(bool keeps_gaps)
{
    return keeps_gaps ? &KEEPING_GAPS : &CLOSING_GAPS;
}
