/* The map's handle. map_rings.c takes its geometry and map.c its other input. map_plan.c derives
 * edges and radii, map_layout.c works with a simulator, and map_insets.c moves far groups in.
 * map_fields.c gives the numbers. map_scene.c and map_series.c say what a picture shows, and
 * map_picture.c has it drawn.
 *
 * Each part that can be replaced has an arena. A new part is built in a new arena and then takes
 * the old one's place, so a call that fails changes nothing. */
#ifndef TPK_MAP_H
#define TPK_MAP_H

#include "map/layout/sizes.h"
#include "map/model/given.h"
#include "map/model/settings.h"
#include "map/scene/scene.h"
#include "map/tiles/tiles.h"

enum { TPK_ROLE_COUNT = TPK_ROLE_NOTE + 1 };

typedef struct tpk_tile_plan {
    size_t *first; /* each region's first tile, and one more; NULL without a grid */
    bool is_mosaic;
    double *due;          /* the tiles that each value is worth, if a mosaic is asked for */
    size_t frame;         /* whose values a mosaic shows */
    double worth;         /* of one of its tiles; NaN if they do not follow the values */
    tpk_address *address; /* NULL until the layout is kept */
    vec2 origin;
    double pitch;
} tpk_tile_plan;

/* What follows from the regions, sizes and settings. It is made when first needed. */
typedef struct tpk_plan {
    tpk_arena arena;
    size_t layout_count; /* 0 while there is no plan */
    uint64_t stamp;      /* a hash of all that a layout depends on; never 0 */
    tpk_symbol symbol;   /* that the radii are for */
    tpk_scale scale;
    tpk_tile_plan tiles;
    double **radius; /* of each layout */
    vec2 **position; /* NULL until that layout is kept */
    vec2 **film;
    size_t film_length, film_seen, film_interval;
    tpk_insets insets; /* `of` is NULL until they are placed for these layouts */
    tpk_arena inset_arena;
} tpk_plan;

struct tpk_map {
    tpk_allocator allocator;
    tpk_error error;
    tpk_warnings warnings;
    tpk_settings settings;
    tpk_map_observer_fn observer;
    void *observer_data;

    tpk_regions regions;
    tpk_outlines base_map;
    tpk_edge_list extra_edges;
    tpk_columns columns[TPK_ROLE_COUNT];
    tpk_column sum_of_parts; /* lies in the arena of the parts */
    tpk_given given;
    tpk_arena region_arena, base_arena, extra_arena, given_arena, column_arena[TPK_ROLE_COUNT];

    tpk_edge_list edges; /* its array is NULL until they are found */
    tpk_border_lengths borders;
    tpk_plan plan;
    tpk_arena edge_arena, projection_arena, cut_arena, picture_arena;
};

static inline tpk_arena tpk_map_arena(tpk_map *map) { return tpk_arena_on(&map->allocator); }

/* Puts a new arena in an old one's place, unless the status or the new arena tells of a failure. */
tpk_status tpk_map_adopt(tpk_map *map, tpk_arena *old, tpk_arena *fresh, tpk_status status);

/* Releases the arena. The status is that of a lack of memory, there or for a warning. */
tpk_status tpk_map_end_work(tpk_map *map, tpk_arena *scratch, tpk_status status);

/* Takes a simulator's message if the status is that of a failure. */
tpk_status tpk_map_relay(tpk_map *map, const tpk_sim *sim, tpk_status status);

/* What a call that derives things must put back if it fails. */
typedef struct tpk_checkpoint {
    size_t warning_count;
    bool has_plan;
} tpk_checkpoint;

tpk_checkpoint tpk_map_checkpoint(const tpk_map *map);
tpk_status tpk_map_end_call(tpk_map *map, tpk_checkpoint before, tpk_status status);

void tpk_map_drop_all_but_regions(tpk_map *map);
void tpk_map_drop_plan(tpk_map *map);

/* Leaves the map's own plan alone. */
tpk_status tpk_map_make_plan(tpk_map *map, tpk_symbol symbol, tpk_plan *plan);

tpk_status tpk_map_require_edges(tpk_map *map);
tpk_status tpk_map_require_plan(tpk_map *map);
tpk_status tpk_map_check_frame(tpk_map *map, size_t frame);
tpk_status tpk_map_require_layout(tpk_map *map, size_t frame);

/* The columns of values, or else the sum of the parts, unless there are radii. */
tpk_columns tpk_map_values(const tpk_map *map);

/* Those, or else the columns of radii. */
tpk_columns tpk_map_frames(const tpk_map *map);

/* The column that names the regions best, or NULL. */
const tpk_column *tpk_map_names(const tpk_map *map, tpk_arena *scratch);

/* False for regions that all stand on one spot, as those of a table without a map do. */
bool tpk_map_has_places(const tpk_map *map);

/* Needs the edges. */
tpk_grouping tpk_map_groups(const tpk_map *map, tpk_arena *scratch);

tpk_status tpk_map_find_frame(tpk_map *map, tpk_columns series, const char *name,
                              tpk_arena *scratch, size_t *frame);

/* The settings of style, with the guess at the direction of y. */
tpk_style tpk_map_style(const tpk_map *map);

typedef struct tpk_numbers {
    const double *value;
    size_t count;
} tpk_numbers;

/* In the form of TPK_FIELD_GROUP_OUTLINES. `renumbered` may be NULL. */
tpk_numbers tpk_list_rings(const tpk_outlines *outlines, const size_t *renumbered,
                           tpk_arena *arena);

/* Those of the plan if they are `wanted`, which needs every layout; else none. */
tpk_status tpk_map_insets(tpk_map *map, bool wanted, const tpk_insets **insets);

/* A layout that has been kept, with these insets moved in. A tile's radius is half its width. */
tpk_shot tpk_map_shot(const tpk_map *map, size_t layout, const tpk_insets *insets,
                      tpk_arena *scratch);

const double *tpk_map_radii(const tpk_map *map, size_t layout, tpk_arena *scratch);

const vec2 *tpk_moved_in(const vec2 *position, size_t count, size_t layout,
                         const tpk_insets *insets, tpk_arena *scratch);

/* ---- map_scene.c and map_series.c ---- */

tpk_status tpk_map_make_scene(tpk_map *map, tpk_format format, tpk_scene *scene,
                              tpk_arena *scratch);

/* Gives a scene its series and the shots that it shows. `layouts` has a shot of each layout. */
tpk_status tpk_map_choose_shots(tpk_map *map, tpk_format format, const tpk_shot *layouts,
                                tpk_scene *scene);

/* ---- map_given.c, given_circles.c and given_tiles.c ---- */

/* Warns of the regions that are about to be fitted in, or refuses too many. */
tpk_status tpk_map_report_lacking(tpk_map *map, const uint32_t *lacking, size_t count,
                                  tpk_arena *scratch);

/* The given radii over the plan's, for most regions. */
double tpk_map_given_scale(const tpk_map *map, const tpk_plan *plan, tpk_arena *scratch);

tpk_status tpk_map_take_given_circles(tpk_map *map, const tpk_sim *sim, size_t layout,
                                      vec2 *position, tpk_arena *scratch);
tpk_status tpk_map_count_given_tiles(tpk_map *map, uint32_t *count, tpk_arena *scratch);
tpk_status tpk_map_take_given_tiles(tpk_map *map, tpk_address *tiles, tpk_arena *scratch);

/* ---- map_tiles.c ---- */

/* TPK_NO_SYMBOL without a grid. */
tpk_symbol tpk_map_tile(const tpk_map *map);

/* False if the plan is of a mosaic of one frame, and the setting names another. */
bool tpk_map_plan_has_frame(const tpk_map *map);

tpk_status tpk_map_count_tiles(tpk_map *map, tpk_plan *plan, tpk_arena *scratch);

/* Without the circles and the seed. */
tpk_tiling tpk_map_tiling(const tpk_map *map, tpk_arena *scratch);

/* Orders the addresses and lays them over the map, in a way that depends on their pattern alone.
 * Then gives each region the centroid of its tiles, or if it has none its anchor. */
void tpk_centre_regions_on_tiles(const tpk_map *map, tpk_tile_plan *tiles, vec2 *position,
                                 tpk_arena *scratch);

/* With the insets moved in. It gives no shape unless tiles have been laid. */
tpk_tiles tpk_map_tiles(const tpk_map *map, const tpk_insets *insets, tpk_arena *scratch);

/* NULL if memory is short. */
const tpk_cell_number *tpk_map_cell_numbers(const tpk_map *map, const tpk_tiles *tiles,
                                            tpk_arena *scratch);

#endif
