/* The numbers that a map gives out. */
#include "map/read/key_columns.h"
#include "output.h"

tpk_numbers tpk_list_rings(const tpk_outlines *outlines, const size_t *renumbered, tpk_arena *arena)
{
    enum { RING_HEAD = 3 };
    size_t size = 0;
    for (size_t r = 0; r < outlines->ring_count; r++)
        size += RING_HEAD + 2 * outlines->rings[r].count;
    double *value = TPK_NEW(arena, double, size);
    size_t count = 0;
    for (size_t r = 0; value && r < outlines->ring_count; r++) {
        const tpk_ring ring = outlines->rings[r];
        const vec2 *point = outlines->points + ring.first;
        const bool reversed = (tpk_signed_area(point, ring.count) < 0) != ring.is_hole;
        value[count++] = (double)(renumbered ? renumbered[ring.region] : ring.region);
        value[count++] = ring.is_hole;
        value[count++] = (double)ring.count;
        for (size_t k = 0; k < ring.count; k++) {
            const vec2 p = point[reversed ? ring.count - 1 - k : k];
            value[count++] = p.x;
            value[count++] = p.y;
        }
    }
    return (tpk_numbers){value, count};
}

/* So many numbers for each region, in the caller's order. A region that is not drawn gets `blank`.
 */
static tpk_numbers by_region(const tpk_model *model, const void *numbers, size_t each, double blank,
                             tpk_arena *scratch)
{
    const size_t count = numbers ? each * model->region_order.count : 0;
    double *value = TPK_NEW(scratch, double, count);
    for (size_t k = 0; value && k < count; k++) {
        const size_t i = model->region_order.inner[k / each];
        value[k] =
            i < model->regions.count ? ((const double *)numbers)[each * i + k % each] : blank;
    }
    return (tpk_numbers){value, count};
}

tpk_status tpk_find_keyframe(tpk_model *model, size_t frame, tpk_arena *scratch,
                             tpk_keyframe *keyframe, const tpk_insets **insets)
{
    const int32_t asked = model->settings.insets;
    TPK_TRY(tpk_require_layout(model, frame));
    TPK_TRY(tpk_require_insets(
        model, asked == TPK_INSETS_ALL || (asked == TPK_INSETS_PICTURES && tpk_tile_shape(model)),
        insets));
    *keyframe = tpk_keyframe_of(model, frame, *insets, scratch);
    return scratch->failed ? TPK_OUT_OF_MEMORY(&model->error) : TPK_OK;
}

static tpk_status find_positions(tpk_model *model, size_t frame, tpk_arena *scratch,
                                 tpk_numbers *found)
{
    tpk_keyframe keyframe;
    const tpk_insets *insets = NULL;
    TPK_TRY(tpk_find_keyframe(model, frame, scratch, &keyframe, &insets));
    *found = by_region(model, keyframe.position, 2, NAN, scratch);
    return TPK_OK;
}

static tpk_status find_outlines(tpk_model *model, size_t frame, bool of_groups, tpk_arena *scratch,
                                tpk_numbers *found)
{
    tpk_keyframe keyframe;
    const tpk_insets *insets = NULL;
    TPK_TRY(tpk_find_keyframe(model, frame, scratch, &keyframe, &insets));
    const tpk_scene scene = {.arena = scratch,
                             .count = model->regions.count,
                             .symbol = model->sizes.symbol,
                             .tiles = tpk_laid_tiles(model, frame, insets, scratch),
                             .insets = insets,
                             .groups = tpk_groups_of(model, scratch)};
    if (scratch->failed || !(of_groups ? scene.groups.count : scene.tiles.count))
        return TPK_OK;
    const tpk_territories territories =
        of_groups ? tpk_territories_in(&scene, &keyframe) : tpk_territories_of_regions(&scene);
    const size_t owners = of_groups ? scene.groups.count : scene.count;
    size_t *outer = TPK_NEW(scratch, size_t, owners);
    for (size_t k = 0; outer && k < owners; k++)
        outer[k] = model->region_order.outer[of_groups ? scene.groups.first_region[k] : k];
    *found = tpk_list_rings(&territories.outlines, outer, scratch);
    return TPK_OK;
}

/* Each tile's row and column, and if `in_full` its region before them and its centre after. */
static tpk_status find_tiles(tpk_model *model, size_t frame, bool in_full, tpk_arena *scratch,
                             tpk_numbers *found)
{
    if (!tpk_tile_shape(model) || (!in_full && model->sizes.tiles.is_mosaic))
        return TPK_OK;
    const tpk_insets *insets = NULL;
    TPK_TRY(tpk_find_keyframe(model, frame, scratch, &(tpk_keyframe){0}, &insets));
    const tpk_tiles tiles = tpk_laid_tiles(model, frame, insets, scratch);
    const tpk_cell_number *number = tpk_cell_numbers(model, frame, insets, scratch);
    const size_t first = in_full ? TPK_TILE_REGION : TPK_TILE_ROW;
    const size_t end = in_full ? TPK_TILE_FIELDS : TPK_TILE_X;
    double *value = TPK_NEW(scratch, double, (end - first) * tiles.count);
    for (size_t i = 0; !scratch->failed && i < model->regions.count; i++)
        for (size_t t = tiles.first[i]; t < tiles.first[i + 1]; t++) {
            const double all[] = {model->region_order.outer[i], number[t].row, number[t].column,
                                  tiles.centre[t].x, tiles.centre[t].y};
            for (size_t k = first; k < end; k++)
                value[found->count++] = all[k];
        }
    found->value = value;
    if (!in_full && !scratch->failed)
        *found = by_region(model, value, end - first, NAN, scratch);
    return TPK_OK;
}

static tpk_status find_edges(tpk_model *model, tpk_arena *scratch, tpk_numbers *found)
{
    TPK_TRY(tpk_require_geography(model));
    double *triples = TPK_NEW(scratch, double, 3 * model->geography.edges.count);
    for (size_t k = 0; triples && k < model->geography.edges.count; k++) {
        triples[3 * k] = model->region_order.outer[model->geography.edges.edge[k].i];
        triples[3 * k + 1] = model->region_order.outer[model->geography.edges.edge[k].j];
        triples[3 * k + 2] = model->geography.edges.edge[k].weight;
    }
    *found = (tpk_numbers){triples, 3 * model->geography.edges.count};
    return TPK_OK;
}

static tpk_numbers find_key_column(const tpk_model *model, tpk_arena *scratch)
{
    const tpk_columns attributes = model->columns[TPK_ROLE_ATTRIBUTE];
    const tpk_column *keys = tpk_find_keys(model, scratch);
    const double index = keys ? (double)(keys - attributes.column) : 0;
    return (tpk_numbers){tpk_arena_copy(scratch, &index, 1, sizeof index), keys != NULL};
}

static tpk_numbers find_symbol(const tpk_model *model, tpk_arena *scratch)
{
    vec2 *corner = TPK_NEW(scratch, vec2, TPK_MOST_CORNERS);
    tpk_symbol symbol = tpk_tile_shape(model) ? tpk_tile_shape(model) : model->sizes.symbol;
    symbol = symbol ? symbol : tpk_symbol_for(&model->steering.choices.options);
    return (tpk_numbers){(const double *)corner, corner ? 2 * tpk_corners_of(symbol, corner) : 0};
}

tpk_status tpk_find_field(tpk_model *model, tpk_field field, size_t frame, tpk_arena *scratch,
                          tpk_numbers *found)
{
    switch (field) {
    case TPK_FIELD_ANCHORS:
        *found = by_region(model, model->regions.anchor, 2, NAN, scratch);
        return TPK_OK;
    case TPK_FIELD_AREAS:
        *found = by_region(model, model->regions.area, 1, 0, scratch);
        return TPK_OK;
    case TPK_FIELD_EDGES: return find_edges(model, scratch, found);
    case TPK_FIELD_RADII:
        TPK_TRY(tpk_require_sizes(model));
        *found = by_region(model, tpk_radii_of(model, frame, scratch), 1, 0, scratch);
        return TPK_OK;
    case TPK_FIELD_POSITIONS: return find_positions(model, frame, scratch, found);
    case TPK_FIELD_CELLS: return find_tiles(model, frame, false, scratch, found);
    case TPK_FIELD_SYMBOL: *found = find_symbol(model, scratch); return TPK_OK;
    case TPK_FIELD_GROUP_OUTLINES: return find_outlines(model, frame, true, scratch, found);
    case TPK_FIELD_TILES_DUE:
        TPK_TRY(tpk_require_sizes(model));
        *found = by_region(model, model->sizes.tiles.due ? model->sizes.tiles.due[frame] : NULL, 1,
                           0, scratch);
        return TPK_OK;
    case TPK_FIELD_KEY_COLUMN: *found = find_key_column(model, scratch); return TPK_OK;
    case TPK_FIELD_TILES: return find_tiles(model, frame, true, scratch, found);
    case TPK_FIELD_TILE_OUTLINES: return find_outlines(model, frame, false, scratch, found);
    case TPK_FIELD_ROW_FRAMES:
        *found = (tpk_numbers){model->table.frame_of, model->table.row_count};
        return TPK_OK;
    default:
        return TPK_FAIL(&model->error, TPK_ERROR_UNKNOWN_KEY, "there is no field with the key %d",
                        (int)field);
    }
}
