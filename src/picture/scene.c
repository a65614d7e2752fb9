#include "scene.h"

size_t tpk_corners_of(tpk_symbol symbol, vec2 corner[TPK_MOST_CORNERS])
{
    static const vec2 square_corners[] = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}};
    static const vec2 hexagon_corners[] = {{1, 1}, {0, 2}, {-1, 1}, {-1, -1}, {0, -2}, {1, -1}};
    if (symbol == TPK_SQUARE) {
        for (size_t k = 0; k < 4; k++)
            corner[k] = square_corners[k];
        return 4;
    }
    if (symbol == TPK_HEXAGON) {
        for (size_t k = 0; k < 6; k++)
            corner[k] = (vec2){hexagon_corners[k].x, hexagon_corners[k].y / sqrt(3)};
        return 6;
    }
    for (size_t k = 0; k < TPK_MOST_CORNERS; k++) {
        const double angle = 2 * TPK_PI * (double)k / TPK_MOST_CORNERS;
        corner[k] = (vec2){cos(angle), sin(angle)};
    }
    return TPK_MOST_CORNERS;
}

bool tpk_is_drawn(const tpk_scene *scene, size_t region)
{
    for (size_t k = 0; k < scene->shot_count; k++)
        if (scene->tile || scene->shots[k].radius[region] > 0)
            return true;
    return false;
}

const char *tpk_name_of(const tpk_column *names, size_t region, tpk_arena *arena)
{
    return names && *names->text[region] ? names->text[region] : tpk_print(arena, "%zu", region);
}

const char *tpk_heading_of(tpk_columns columns, const char *given)
{
    if (given)
        return given;
    return columns.count == 1 ? columns.column->name : "";
}
