#include "recipe.h"

static const tpk_recipe CLOSING_GAPS = {
    .room = 1.5F,
    .slack = 0.023F,
    .shear = 1.1F,
    .unfolding_home = 0.72F,
    .unfolding_tolerance = 0.012F,
    .grip = 0.17F,
    .pull = 0.028F,
    .turn = 0.28F,
    .tether = 0.28F,
    .tether_turn = 0.21F,
    .knee = 0.26F,
    .turn_shape = {0.45F, 0.031F, 3.2F, 0.5F},
    .per_leash = 0,
    .core = 1,
    .group = 1,
    .hardness = {2.9F, 1400},
    .grip_width = {0.66F, 0.08F},
    .turn_gain = {1, 1},
    .home = {0.78F, 0.66F},
    .coarse_gain = {0.57F, 0.1F},
    .list_margin = {1.5F, 0.75F},
    .tolerance = {0.009F, 0.00098F},
};

static const tpk_recipe KEEPING_GAPS = {
    .room = 0.49F,
    .slack = 0.042F,
    .shear = 0.66F,
    .unfolding_home = 0.036F,
    .unfolding_tolerance = 0.014F,
    .grip = 0.13F,
    .pull = 0.17F,
    .turn = 0.36F,
    .tether = 0.045F,
    .tether_turn = 0.06F,
    .knee = 0.14F,
    .turn_shape = {0.29F, 0.0063F, 0.16F, 0.5F},
    .per_leash = 0.64F,
    .core = 1,
    .group = 1,
    .hardness = {1.7F, 150},
    .grip_width = {0.58F, 0.14F},
    .turn_gain = {0.96F, 1},
    .home = {0.025F, 0.032F},
    .coarse_gain = {0.42F, 0.46F},
    .list_margin = {0.76F, 0.37F},
    .tolerance = {0.0072F, 0.0041F},
};

const tpk_recipe *tpk_recipe_for(bool keeps_gaps)
{
    return keeps_gaps ? &KEEPING_GAPS : &CLOSING_GAPS;
}
