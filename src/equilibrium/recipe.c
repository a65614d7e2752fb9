#include "recipe.h"

static const tpk_recipe CLOSING_GAPS = {
    .room = 1.4F,
    .slack = 0.024F,
    .shear = 1.4F,
    .unfolding_home = 0.67F,
    .unfolding_tolerance = 0.01F,
    .grip = 0.17F,
    .pull = 0.025F,
    .turn = 0.33F,
    .tether = 0.23F,
    .tether_turn = 0.2F,
    .knee = 0.2F,
    .turn_shape = {0.41F, 0.071F, 2.8F, 0.5F},
    .per_leash = 0,
    .core = 1,
    .group = 1,
    .hardness = {2.6F, 1200},
    .grip_width = {0.75F, 0.079F},
    .turn_gain = {0.97F, 1},
    .home = {0.99F, 0.86F},
    .coarse_gain = {0.59F, 0.089F},
    .list_margin = {0.99F, 0.74F},
    .tolerance = {0.013F, 0.0007F},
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
