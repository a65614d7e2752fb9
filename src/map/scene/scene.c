#include "scene.h"

bool tpk_is_drawn(const tpk_scene *scene, size_t region)
{
    for (size_t k = 0; k < scene->series.count; k++)
        if ((scene->tiles.shape && !scene->tiles.is_mosaic) ||
            scene->series.shot[k].radius[region] > 0)
            return true;
    return false;
}

static tpk_notation notation_of(const tpk_scene *scene, tpk_columns columns, const char *given)
{
    tpk_notation notation = {.locale = scene->language.locale, .unit = given};
    if (!given && columns.count)
        notation.unit = columns.column->unit;
    notation.is_share = given && tpk_same_word(given, "percent");
    return notation;
}

tpk_notation tpk_size_notation(const tpk_scene *scene)
{
    return notation_of(scene, scene->sizes, scene->style->size_unit);
}

tpk_notation tpk_colour_notation(const tpk_scene *scene)
{
    const tpk_style *style = scene->style;
    const bool are_sizes = scene->colours.column == scene->sizes.column;
    return notation_of(scene, scene->colours,
                       are_sizes && !style->color_unit ? style->size_unit : style->color_unit);
}

const char *tpk_heading_of(tpk_columns columns, const char *given)
{
    if (given)
        return given;
    return columns.count == 1 ? columns.column->name : "";
}

/* `group_of` is by region, or NULL to make each region a group. */
static tpk_territories territories_of_tiles(const tpk_scene *scene, const int32_t *group_of,
                                            size_t group_count)
{
    const tpk_tiles *tiles = &scene->tiles;
    int32_t *group = TPK_NEW(scene->arena, int32_t, tiles->count);
    if (scene->arena->failed)
        return (tpk_territories){0};
    for (size_t i = 0; i < scene->count; i++)
        for (size_t t = tiles->first[i]; t < tiles->first[i + 1]; t++)
            group[t] = group_of ? group_of[i] : (int32_t)i;
    const tpk_grouped_symbols symbols = {.count = tiles->count,
                                         .group_count = group_count,
                                         .position = tiles->centre,
                                         .radius = &tiles->radius,
                                         .symbol = tiles->shape,
                                         .are_tiles = true,
                                         .group = group};
    return tpk_find_territories(&symbols, scene->arena);
}

tpk_territories tpk_territories_of_regions(const tpk_scene *scene)
{
    return territories_of_tiles(scene, NULL, scene->count);
}

tpk_territories tpk_territories_in(const tpk_scene *scene, const tpk_shot *shot)
{
    if (scene->tiles.shape)
        return territories_of_tiles(scene, scene->groups.of, scene->groups.count);
    if (scene->arena->failed)
        return (tpk_territories){0};
    const tpk_grouped_symbols symbols = {.count = scene->count,
                                         .group_count = scene->groups.count,
                                         .position = shot->position,
                                         .radius = shot->radius,
                                         .symbol = scene->symbol,
                                         .group = scene->groups.of,
                                         .waters = scene->groups.waters,
                                         .inset = scene->insets->count ? scene->insets->of : NULL};
    return tpk_find_territories(&symbols, scene->arena);
}
