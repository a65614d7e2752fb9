/* The layouts of a tile map or of a series of mosaics. They are made all at once, or given. */
#include "layouts.h"
#include "review.h"

/* Equal circles stand at a tile's width. Those of a mosaic have the area of their tiles. */
static double pitch_for(const tpk_model *model, const tpk_sim *sim)
{
    if (!model->sizes.tiles.is_mosaic)
        return (2 + sim->options.spacing) * tpk_mean_radius(&sim->input);
    return tpk_radius_of(&model->sizes.scale, 1) *
           sqrt(TPK_PI / tpk_tile_area(tpk_tile_shape(model)));
}

static tpk_status find_tiles(tpk_model *model, const tpk_options *options, tpk_progress progress,
                             tpk_tiled *tiled, tpk_arena *scratch)
{
    const size_t layouts = model->sizes.layout_count;
    if (model->given.count) {
        for (size_t f = 0; f < layouts; f++)
            TPK_TRY(tpk_take_given_tiles(model, f, tiled->address[f], scratch));
        return TPK_OK;
    }
    tpk_tiling *frames = TPK_NEW(scratch, tpk_tiling, layouts);
    tiled->remarks = TPK_NEW(scratch, uint8_t, model->regions.count);
    for (size_t f = 0; frames && f < layouts; f++)
        frames[f] = tpk_tiling_of(model, f, scratch);
    TPK_TRY(tpk_check_memory(model, scratch));
    TPK_TRY(tpk_tile(frames, layouts, options, &progress, tiled, scratch, &model->error));
    tpk_review_tiles(model, tiled->remarks, scratch);
    return TPK_OK;
}

static tpk_mosaic_measures measures_of(const tpk_model *model, size_t layout,
                                       const tpk_address *address, tpk_arena *scratch)
{
    if (!model->sizes.tiles.is_mosaic)
        return (tpk_mosaic_measures){.contacts = NAN};
    const tpk_tiling tiling = tpk_tiling_of(model, layout, scratch);
    return (tpk_mosaic_measures){
        true, tpk_share_in_contact(&tiling, model->geography.edges, address, scratch)};
}

static tpk_status make_layouts(tpk_model *model, const tpk_sim *sim, tpk_progress progress,
                               tpk_layouts *made, tpk_arena *scratch)
{
    const size_t layouts = model->sizes.layout_count, count = model->regions.count;
    tpk_tiled tiled = {.address = TPK_NEW(&made->arena, tpk_address *, layouts)};
    made->frame = TPK_NEW(&made->arena, tpk_layout, layouts);
    for (size_t f = 0; tiled.address && f < layouts; f++)
        tiled.address[f] = TPK_NEW(&made->arena, tpk_address, model->sizes.tiles.first[f][count]);
    if (!tiled.address || made->arena.failed)
        return TPK_OUT_OF_MEMORY(&model->error);
    made->tiles.address = tiled.address;
    if (count) {
        made->tiles.pitch = pitch_for(model, sim);
        TPK_TRY(find_tiles(model, &sim->options, progress, &tiled, scratch));
        tpk_lay_tiles_over_map(model, &made->tiles, scratch);
    }
    for (size_t f = 0; f < layouts && !scratch->failed; f++)
        made->frame[f] = (tpk_layout){
            .position = tpk_centroids_of(model, &made->tiles, f, &(tpk_insets){0}, &made->arena),
            .options = sim->options,
            .report = tiled.report,
            .mosaic = measures_of(model, f, tiled.address[f], scratch)};
    TPK_TRY(tpk_check_memory(model, scratch));
    return tpk_check_memory(model, &made->arena);
}

/* For its measures and results. */
static tpk_status hand_to_simulator(tpk_model *model, tpk_sim *sim, const tpk_layout *kept)
{
    TPK_TRY(tpk_relay(
        model, sim,
        tpk_sim_set_positions(sim, (const double *)kept->position, model->regions.count)));
    sim->mosaic = kept->mosaic;
    sim->report = kept->report;
    return TPK_OK;
}

tpk_status tpk_keep_tiles(tpk_model *model, tpk_sim *sim, size_t frame, tpk_progress progress)
{
    if (sim->input.has_bounds || tpk_pin_count(&sim->input))
        return TPK_FAIL(&model->error, TPK_ERROR_INVALID, "`%s` cannot apply to a `grid`",
                        sim->input.has_bounds ? "bounds" : "pin");
    const tpk_layout *kept = model->layouts.frame;
    if (kept && kept->options.seed == sim->options.seed &&
        kept->options.spacing == sim->options.spacing)
        return hand_to_simulator(model, sim, &kept[frame]);
    tpk_layouts made = {.arena = tpk_new_arena(model)};
    tpk_arena scratch = tpk_new_arena(model);
    tpk_status status =
        tpk_end_work(model, &scratch, make_layouts(model, sim, progress, &made, &scratch));
    if (status == TPK_OK)
        status = hand_to_simulator(model, sim, &made.frame[frame]);
    if (status != TPK_OK)
        return tpk_end_work(model, &made.arena, status);
    tpk_make_stale(model, TPK_LAYOUTS);
    model->layouts = made;
    return TPK_OK;
}
