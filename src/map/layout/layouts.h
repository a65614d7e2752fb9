/* From the geography to the sizes, and from those to a layout of each frame. */
#ifndef TPK_LAYOUTS_H
#define TPK_LAYOUTS_H

#include "map/geography/geography.h"
#include "map/geography/neighbours.h"
#include "map/read/names.h"
#include "map/tiles/tiles.h"

/* ---- sizes.c and tile_counts.c ---- */

/* Leaves the model's own sizes alone. */
tpk_status tpk_make_sizes(tpk_model *model, tpk_symbol symbol, tpk_sizes *sizes);
tpk_status tpk_require_sizes(tpk_model *model);
tpk_status tpk_require_layout(tpk_model *model, size_t frame);

tpk_status tpk_count_tiles(tpk_model *model, tpk_sizes *sizes, tpk_arena *scratch);

/* False if the sizes are of a mosaic of one frame, and the setting names another. */
bool tpk_sizes_fit_frame(const tpk_model *model);

static inline bool tpk_is_ever_drawn(const tpk_sizes *sizes, size_t region)
{
    bool is_drawn = false;
    for (size_t f = 0; f < sizes->layout_count; f++)
        is_drawn |= sizes->radius[f][region] > 0;
    return is_drawn;
}

static inline tpk_symbol tpk_symbol_for(const tpk_options *options)
{
    return options->shape == TPK_SHAPE_SQUARE ? TPK_SQUARE : TPK_CIRCLE;
}

/* ---- simulation.c and run.c ---- */

tpk_status tpk_load_frame(tpk_model *model, tpk_sim *sim, size_t frame);
tpk_status tpk_keep_layout(tpk_model *model, tpk_sim *sim, size_t frame, tpk_progress progress);
tpk_status tpk_record(tpk_model *model, const tpk_sim *sim);

/* A simulator of the model's own that holds a layout which has been kept, and its report. */
tpk_status tpk_require_measuring_sim(tpk_model *model, size_t frame, tpk_sim **measuring_sim);

/* NULL if memory is short. */
tpk_sim *tpk_new_simulator(const tpk_model *model);

/* Those that the steering gives this map. Needs the geography. */
tpk_options tpk_options_of(const tpk_model *model);

tpk_status tpk_lay_out(tpk_model *model, tpk_progress progress);

/* ---- tile_layouts.c ---- */

/* Keeps the layouts of all frames. The simulator gives its options, and gets that of its frame. */
tpk_status tpk_keep_tiles(tpk_model *model, tpk_sim *sim, size_t frame, tpk_progress progress);

/* ---- tile_places.c ---- */

tpk_tiling tpk_tiling_of(const tpk_model *model, size_t layout, tpk_arena *scratch);

/* Orders the addresses of all layouts and lays them over the map, in a way that depends on their
 * pattern alone. */
void tpk_lay_tiles_over_map(const tpk_model *model, tpk_tile_places *places, tpk_arena *scratch);

/* The centroid of each region's tiles, or if it has none its anchor. They come from the addresses,
 * so that a layout that is read back has the same positions to the last bit. */
vec2 *tpk_centroids_of(const tpk_model *model, const tpk_tile_places *places, size_t layout,
                       const tpk_insets *insets, tpk_arena *arena);

/* With the insets moved in. It gives no shape unless tiles have been laid. */
tpk_tiles tpk_laid_tiles(const tpk_model *model, size_t layout, const tpk_insets *insets,
                         tpk_arena *scratch);

/* All layouts count from one top left. NULL if memory is short. */
const tpk_cell_number *tpk_cell_numbers(const tpk_model *model, size_t layout,
                                        const tpk_insets *insets, tpk_arena *scratch);

/* ---- given_circles.c and given_tiles.c ---- */

/* The frame of the same name, or else the last. Names may repeat, so the same place comes first. */
size_t tpk_given_frame_for(const tpk_model *model, size_t layout);

/* Warns of the regions that are about to be fitted in, or refuses too many. */
tpk_status tpk_report_lacking(tpk_model *model, const uint32_t *lacking, size_t count,
                              tpk_arena *scratch);

/* The given radii over those of the sizes, for most regions. */
double tpk_given_scale(const tpk_model *model, const tpk_sizes *sizes, tpk_arena *scratch);
tpk_status tpk_take_given_circles(tpk_model *model, const tpk_sim *sim, size_t layout,
                                  vec2 *position, tpk_arena *scratch);

tpk_status tpk_count_given_tiles(tpk_model *model, size_t layout, uint32_t *count,
                                 tpk_arena *scratch);
tpk_status tpk_take_given_tiles(tpk_model *model, size_t layout, tpk_address *tiles,
                                tpk_arena *scratch);

/* ---- keyframes.c ---- */

/* The model's if they are `wanted`, which needs every layout; else none. */
tpk_status tpk_require_insets(tpk_model *model, bool wanted, const tpk_insets **insets);

/* A layout that has been kept, with these insets moved in. A tile's radius is half its width. */
tpk_keyframe tpk_keyframe_of(const tpk_model *model, size_t layout, const tpk_insets *insets,
                             tpk_arena *scratch);
const double *tpk_radii_of(const tpk_model *model, size_t layout, tpk_arena *scratch);
const vec2 *tpk_moved_in(const vec2 *position, size_t count, size_t layout,
                         const tpk_insets *insets, tpk_arena *scratch);

#endif
