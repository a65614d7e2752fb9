#include "scene.h"

#include <string.h>

bool tpk_is_drawn(const tpk_scene *scene, size_t region)
{
    for (size_t k = 0; k < scene->series.count; k++)
        if ((scene->tiles.shape && !scene->tiles.is_mosaic) ||
            scene->series.keyframe[k].radius[region] > 0)
            return true;
    return false;
}

bool tpk_repeats_size(const tpk_scene *scene, const tpk_column *colour, const tpk_column *size)
{
    return colour->number && strcmp(colour->name, size->name) == 0 &&
           memcmp(colour->number, size->number, scene->count * sizeof(double)) == 0;
}

bool tpk_colours_are_sizes(const tpk_scene *scene)
{
    const tpk_columns colours = scene->colours, sizes = scene->sizes;
    bool same = scene->has_values && colours.count == sizes.count;
    for (size_t k = 0; same && k < sizes.count; k++)
        same = tpk_repeats_size(scene, &colours.column[k], &sizes.column[k]);
    return same;
}

static bool colours_are_groups(const tpk_scene *scene)
{
    const char **text = scene->colours.column->text;
    bool same = scene->colours.count == 1 && text && scene->groups.count;
    for (size_t i = 0; same && i < scene->count; i++)
        same = scene->groups.of[i] == TPK_NO_GROUP ||
               strcmp(text[i], text[scene->groups.first_region[scene->groups.of[i]]]) == 0;
    return same;
}

bool tpk_tiles_show_data(const tpk_scene *scene)
{
    return scene->tiles.shape && (scene->symbol || scene->parts.count ||
                                  (scene->colours.count && !colours_are_groups(scene)));
}

typedef struct given_notation {
    const char *unit;
    tpk_number_spec spec;
} given_notation;

/* A quantity that gives both sizes and colours needs its unit and format but once. */
static tpk_notation notation_of(const tpk_scene *scene, tpk_columns columns, given_notation own,
                                given_notation other)
{
    if ((other.unit || other.spec.type) && tpk_colours_are_sizes(scene))
        own = (given_notation){own.unit ? own.unit : other.unit,
                               own.spec.type ? own.spec : other.spec};
    tpk_notation notation = {.locale = scene->language.locale, .unit = own.unit, .spec = own.spec};
    if (!own.unit && columns.count)
        notation.unit = columns.column->unit;
    /* Cells that have a percent sign are hundredths already. */
    const bool is_percentage = notation.unit && strcmp(notation.unit, "%") == 0;
    notation.is_share = (own.unit && tpk_same_word(own.unit, "percent")) ||
                        (!is_percentage && (own.spec.type == '%' || own.spec.type == 'p'));
    return notation;
}

tpk_notation tpk_size_notation(const tpk_scene *scene)
{
    return notation_of(scene, scene->sizes,
                       (given_notation){scene->style->size_unit, scene->size_spec},
                       (given_notation){scene->style->color_unit, scene->colour_spec});
}

tpk_notation tpk_colour_notation(const tpk_scene *scene)
{
    return notation_of(scene, scene->colours,
                       (given_notation){scene->style->color_unit, scene->colour_spec},
                       (given_notation){scene->style->size_unit, scene->size_spec});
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

tpk_territories tpk_territories_in(const tpk_scene *scene, const tpk_keyframe *keyframe)
{
    if (scene->tiles.shape)
        return territories_of_tiles(scene, scene->groups.of, scene->groups.count);
    if (scene->arena->failed)
        return (tpk_territories){0};
    const tpk_grouped_symbols symbols = {.count = scene->count,
                                         .group_count = scene->groups.count,
                                         .position = keyframe->position,
                                         .radius = keyframe->radius,
                                         .symbol = scene->symbol,
                                         .group = scene->groups.of,
                                         .waters = scene->groups.waters,
                                         .inset = scene->insets->count ? scene->insets->of : NULL};
    return tpk_find_territories(&symbols, scene->arena);
}
