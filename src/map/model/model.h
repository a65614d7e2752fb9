/* All that a map holds. Its input comes first, and each derived value follows from those before:
 *
 *     regions, columns, settings -> geography -> sizes -> layouts -> insets
 *
 * A derived value is made when it is first needed, and tpk_make_stale() alone drops it. Each part
 * has an arena. A new part is built in a new arena and then takes the old one's place, so a call
 * that fails changes nothing. */
#ifndef TPK_MODEL_H
#define TPK_MODEL_H

#include "base/warnings.h"
#include "columns.h"
#include "given.h"
#include "layout.h"
#include "settings.h"
#include "simulator/simulator.h"

enum { TPK_ROLE_COUNT = TPK_ROLE_KEY + 1 };

/* The caller numbers every region, and the model those that have a geometry first. A column has
 * cells for all; every other part of the model has the first `regions.count` alone. */
typedef struct tpk_region_order {
    size_t count;
    uint32_t *outer, *inner; /* the caller's number by the model's, and the reverse */
    bool has_places_of_layout;
} tpk_region_order;

/* What tpk_map_set_table_rows() was told. `row_count` is 0 if columns have a cell a region. */
typedef struct tpk_table {
    size_t row_count, frame_count;
    int32_t *row_at;         /* by frame, then by the caller's region; -1 for none */
    double *frame_of;        /* of each row */
    bool *is_used;           /* whether each row speaks for a region */
    const char **frame_name; /* NULL unless the table is long */
} tpk_table;

/* How tpk_lay_out() steers its simulator. */
typedef struct tpk_steering {
    tpk_choices choices;
    uint8_t *pinned; /* by the caller's region, or NULL */
    box bounds;
    bool has_bounds, records;
} tpk_steering;

/* Depends on the regions, the extra and cut edges, and the settings for borders. */
typedef struct tpk_geography {
    tpk_arena arena;
    tpk_edge_list edges;      /* its array is NULL while stale */
    tpk_edge_list body_edges; /* those that the user gave, or that lie between two main bodies */
    tpk_edge_list land_edges; /* of these, all but the very long ones, as from France to Brazil */
    uint32_t *land;           /* of each region: the lowest that those connect it to */
    tpk_border_lengths borders;
} tpk_geography;

typedef struct tpk_tile_counts {
    size_t **first; /* by layout: each region's first tile, and one more; NULL without a grid */
    bool is_mosaic;
    double **due; /* by layout: the tiles that each value is worth, if a mosaic is asked for */
    size_t frame; /* whose values a mosaic shows, if it has one layout for several frames */
    double worth; /* of one of its tiles; NaN if they do not follow the values */
} tpk_tile_counts;

/* Depends on the geography, values, groups, given layout, shape and all settings but styles. */
typedef struct tpk_sizes {
    tpk_arena arena;
    size_t layout_count; /* 0 while stale */
    uint64_t stamp;      /* a hash of the geography, groups and radii; never 0 */
    tpk_symbol symbol;   /* that the radii are for */
    tpk_scale scale;
    tpk_tile_counts tiles;
    double **radius;         /* of each layout */
    tpk_edge_list crossings; /* between the regions that have a size; see crossings.h */
} tpk_sizes;

typedef struct tpk_tile_places {
    tpk_address **address; /* by layout; NULL until they are laid */
    vec2 origin;
    double pitch;
} tpk_tile_places;

/* The layout of one frame, whether it was computed or given. */
typedef struct tpk_layout {
    vec2 *position; /* NULL until it is kept */
    tpk_options options;
    tpk_report report;
    tpk_mosaic_measures mosaic;
} tpk_layout;

/* Depends on the sizes and the steering. The insets depend on the layouts of all frames. */
typedef struct tpk_layouts {
    tpk_arena arena, inset_arena;
    tpk_layout *frame; /* NULL while stale */
    tpk_tile_places tiles;
    vec2 **film;
    size_t film_length, film_seen, film_interval;
    tpk_insets insets;      /* `of` is NULL while stale */
    tpk_sim *measuring_sim; /* holds the frame `measured_frame`, for its measures; may be NULL */
    size_t measured_frame;
} tpk_layouts;

typedef struct tpk_model {
    tpk_allocator allocator;
    tpk_error error;
    tpk_warnings warnings;

    tpk_region_order region_order;
    tpk_regions regions;
    tpk_outlines base_map;
    tpk_edge_list extra_edges, cut_edges; /* between the caller's regions */
    tpk_table table;
    tpk_columns columns[TPK_ROLE_COUNT];
    tpk_column sum_of_parts; /* lies in the arena of the parts */
    tpk_settings settings;
    tpk_steering steering;
    tpk_given given;
    tpk_arena region_arena, base_arena, extra_arena, cut_arena, table_arena, pin_arena, given_arena;
    tpk_arena column_arena[TPK_ROLE_COUNT];

    tpk_geography geography;
    tpk_sizes sizes;
    tpk_layouts layouts;
} tpk_model;

void tpk_model_init(tpk_model *model, tpk_allocator allocator);
void tpk_model_release(tpk_model *model);

/* ---- Going stale ---- */

/* Drops this value and all that follow from it. */
void tpk_make_stale(tpk_model *model, tpk_derived first);

/* Takes this steering, and drops what a change of it makes stale. */
void tpk_steer(tpk_model *model, const tpk_steering *steering);

/* Drops all that belongs to the regions, which is all but the settings and options. */
void tpk_drop_map(tpk_model *model);

/* ---- Failing cleanly ---- */

static inline tpk_arena tpk_new_arena(tpk_model *model) { return tpk_arena_on(&model->allocator); }

/* Puts a new arena in an old one's place, unless the status or the new arena tells of a failure. */
tpk_status tpk_adopt(tpk_model *model, tpk_arena *old, tpk_arena *fresh, tpk_status status);

/* Releases the arena. The status is that of a lack of memory, there or for a warning. */
tpk_status tpk_end_work(tpk_model *model, tpk_arena *scratch, tpk_status status);

/* Fails if memory has run short, in this arena or for a warning. */
tpk_status tpk_check_memory(tpk_model *model, const tpk_arena *scratch);

/* Takes a simulator's message if the status is that of a failure. */
tpk_status tpk_relay(tpk_model *model, const tpk_sim *sim, tpk_status status);

/* ---- Plain facts of the input ---- */

/* The columns of values, or else the sum of the parts, unless there are radii. */
tpk_columns tpk_value_columns(const tpk_model *model);

/* Those, or else the columns of radii. */
tpk_columns tpk_size_columns(const tpk_model *model);

size_t tpk_layout_count(const tpk_model *model);

/* The layouts that callers see. That is all, unless `frame` names one of a series of mosaics. */
tpk_span tpk_shown_layouts(const tpk_model *model);

bool tpk_asks_for_mosaic(const tpk_model *model);

/* TPK_NO_SYMBOL without a grid. */
tpk_symbol tpk_tile_shape(const tpk_model *model);

/* The settings of style, with the guess at the direction of y and the titles of a long table. */
tpk_style tpk_style_of(const tpk_model *model);

tpk_status tpk_find_frame(tpk_model *model, tpk_columns series, const char *name,
                          tpk_arena *scratch, size_t *frame);

/* ---- table.c ---- */

/* `has_geometry` is by the caller's region, or NULL if all have. */
tpk_region_order tpk_make_region_order(const bool *has_geometry, size_t count, tpk_arena *arena);

/* Puts the cells of all columns in the order of another region_order. `spare` has room for a
 * column. */
void tpk_reorder_columns(tpk_model *model, const tpk_region_order *region_order, void *spare);

/* Copies columns of the caller's, each with `count` cells. */
tpk_status tpk_add_columns(tpk_model *model, tpk_role role, tpk_columns given, size_t count);
tpk_status tpk_check_cell_count(tpk_model *model, const char *name, size_t count);
void tpk_remove_columns(tpk_model *model, tpk_role role);

#endif
