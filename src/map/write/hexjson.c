/* HexJSON, as Open Innovations specify it. Its rows count upwards, and the odd ones by their own
 * number are shifted. d3-hexjson instead counts from the top left, and shifts columns downwards.
 * The two agree if the top row is even, and for flat hexagons the leftmost column odd. */
#include "exports.h"

/* d3-hexjson adds `key`, `x` and `y`. */
static const char *const RESERVED[] = {"q", "r", "n", "tile_of", "key", "x", "y", NULL};

static int32_t top_row(const tpk_export *layout)
{
    int32_t last = 0;
    for (size_t t = 0; t < layout->scene->tiles.count; t++)
        last = layout->cell[t].row > last ? layout->cell[t].row : last;
    return last + last % 2;
}

tpk_status tpk_put_hexjson(tpk_text *out, const tpk_export *layout, tpk_error *error)
{
    const tpk_scene *scene = layout->scene;
    const tpk_tiles *tiles = &scene->tiles;
    const bool is_flat = tiles->shape == TPK_FLAT_HEXAGON;
    if (tiles->shape != TPK_HEXAGON && !is_flat)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "HexJSON needs `grid` hexagon or hexagon-flat");
    const tpk_columns properties =
        tpk_distinct_properties(layout->properties, RESERVED, scene->arena);
    const int32_t top = top_row(layout);
    tpk_put(out, "{\"layout\":\"%s\",\"hexes\":{", is_flat ? "odd-q" : "odd-r");
    for (size_t i = 0; i < scene->count; i++) {
        const char *key = layout->keys.text[i];
        for (size_t t = tiles->first[i]; t < tiles->first[i + 1]; t++) {
            const size_t number = t - tiles->first[i] + 1;
            tpk_put(out, "%s\n", t ? "," : "");
            tpk_put_json_text(out, tiles->is_mosaic ? tpk_print(scene->arena, "%s#%zu", key, number)
                                                    : key);
            tpk_put(out, ":{\"q\":%d,\"r\":%d,\"n\":", (int)layout->cell[t].column + is_flat,
                    (int)(top - layout->cell[t].row));
            tpk_put_json_text(out, tpk_name_of(scene->names, i, scene->arena));
            if (tiles->is_mosaic) {
                tpk_put(out, ",\"tile_of\":");
                tpk_put_json_text(out, key);
            }
            tpk_put_properties(out, properties, i);
            tpk_put(out, "}");
        }
    }
    tpk_put(out, "\n}}\n");
    return TPK_OK;
}
