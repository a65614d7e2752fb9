/* A map's scene in each format. */
#include "map.h"
#include "map/write/export.h"
#include "map/write/svg/svg.h"

static tpk_status export(tpk_map *map, tpk_format format, const tpk_scene *scene, tpk_text *out)
{
    static const tpk_role roles[] = {TPK_ROLE_VALUE, TPK_ROLE_PART,  TPK_ROLE_COLOR,
                                     TPK_ROLE_GROUP, TPK_ROLE_LABEL, TPK_ROLE_ATTRIBUTE};
    tpk_export layout = {
        .scene = scene,
        .cell = scene->tiles.shape ? tpk_map_cell_numbers(map, &scene->tiles, scene->arena) : NULL,
        .position = map->plan.position[fewer(scene->shots->frame, map->plan.layout_count - 1)]};
    for (size_t k = 0; k < TPK_LENGTH_OF(roles); k++)
        for (size_t c = 0; c < map->columns[roles[k]].count; c++)
            TPK_APPEND(scene->arena, layout.properties.column, layout.properties.count,
                       map->columns[roles[k]].column[c]);
    if (scene->arena->failed)
        return TPK_OUT_OF_MEMORY(&map->error);
    if (format == TPK_FORMAT_HEXJSON)
        return tpk_put_hexjson(out, &layout, &map->error);
    tpk_put_topojson(out, &layout);
    return TPK_OK;
}

static tpk_status draw(tpk_map *map, tpk_format format, tpk_text *out, tpk_arena *scratch)
{
    tpk_scene scene;
    TPK_TRY(tpk_map_make_scene(map, format, &scene, scratch));
    if (format == TPK_FORMAT_HEXJSON || format == TPK_FORMAT_TOPOJSON)
        return export(map, format, &scene, out);
    return (format == TPK_FORMAT_HTML ? tpk_put_html : tpk_put_svg)(out, &scene, &map->error);
}

tpk_status tpk_map_draw(tpk_map *map, tpk_format format, const char **text)
{
    if (!map)
        return TPK_ERROR_INVALID;
    if (!text)
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID, "the output is NULL");
    if (format < TPK_FORMAT_SVG || format > TPK_FORMAT_TOPOJSON)
        return TPK_FAIL(&map->error, TPK_ERROR_UNKNOWN_KEY, "there is no format with the key %d",
                        (int)format);
    tpk_arena scratch = tpk_map_arena(map), arena = tpk_map_arena(map);
    tpk_text out = {.arena = &arena};
    const tpk_checkpoint before = tpk_map_checkpoint(map);
    const tpk_status status = tpk_map_end_work(map, &scratch, draw(map, format, &out, &scratch));
    TPK_TRY(tpk_map_end_call(map, before, tpk_map_adopt(map, &map->picture_arena, &arena, status)));
    *text = tpk_string(&out);
    return TPK_OK;
}
