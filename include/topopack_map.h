/* topopack: from regions and values to circles, and from their layout to a picture. This header
 * is the API reference; docs/c-api.md is the guide.
 *
 * SPDX-License-Identifier: MIT
 *
 * A map is given its regions, columns and settings, and is then laid out and drawn:
 *
 *     tpk_map_set_wkb(map, ...);  tpk_map_add_numbers(map, TPK_ROLE_VALUE, ...);
 *     tpk_map_lay_out(map);       tpk_map_draw(map, TPK_FORMAT_SVG, &svg);
 *
 * The conventions of topopack.h hold. Text is UTF-8, and no result depends on the process's locale.
 * A message writes the name of a setting or option in `backquotes`.
 */
#ifndef TPK_TOPOPACK_MAP_H
#define TPK_TOPOPACK_MAP_H

#include "topopack.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- The handle ---- */

typedef struct tpk_map tpk_map;

/* An empty map with default settings. NULL if memory is short or a function is NULL. */
TPK_API tpk_map *tpk_map_new(void);
TPK_API tpk_map *tpk_map_new_with_allocator(tpk_allocate_fn allocate, tpk_release_fn release,
                                            void *user);

/* Accepts NULL. */
TPK_API void tpk_map_free(tpk_map *map);

/* Why the last failed call failed; "" if none has. Valid until the next call on the handle. */
TPK_API const char *tpk_map_error(const tpk_map *map);

/* What the user should hear of, oldest first and each once: ask for index 0, 1, ... until NULL.
 * Valid until the regions are next set. */
TPK_API const char *tpk_map_warning(const tpk_map *map, size_t index);

/* ---- Regions ---- */

typedef int32_t tpk_coordinates;
enum {
    TPK_COORDINATES_PLANAR = 0, /* projected, with y upwards */
    TPK_COORDINATES_LONLAT = 1, /* degrees of WGS 84, which the library projects to metres */
    TPK_COORDINATES_SCREEN =
        2 /* pixels: polygons have y downwards, with a warning, unless `flip_y` is set */
};

/* For points from a file that does not say what they are. */
TPK_API tpk_coordinates tpk_guess_coordinates(const double *xy, size_t point_count);

/* Begins a new map: all but the settings is dropped. `xy` holds the points of one ring after
 * another, as the file has them. A ring may wind either way, cross itself or the antimeridian, or
 * circle a pole, and need not repeat its first point. A ring of one point is a point.
 *
 *   ring_sizes    the points in each ring; NULL if every ring is a point
 *   ring_regions  the region of each ring, from 0, rising by 0 or 1; NULL for a region each
 *   holes         not 0 for a ring of the same polygon as the one before; NULL for none. Which of
 *                 a polygon's rings are its holes is told from where they lie */
TPK_API tpk_status tpk_map_set_rings(tpk_map *map, tpk_coordinates coordinates, const double *xy,
                                     const int32_t *ring_sizes, const int32_t *ring_regions,
                                     const uint8_t *holes, size_t ring_count);

/* The same from well-known binary, with one blob of `sizes[i]` bytes for each region: ISO or
 * extended, in either byte order. Z, M and the SRID are ignored, and arcs become short lines. A
 * region is the polygons of its geometry, or else its points.
 *
 * A region with neither, or whose blob is NULL or has size 0, keeps its number but is not drawn,
 * and a warning names it. It has radius 0 and position NaN, and no circle in a simulator. If
 * `blobs` is NULL no region has a geometry, and tpk_map_read_layout() can give them places. */
TPK_API tpk_status tpk_map_set_wkb(tpk_map *map, tpk_coordinates coordinates,
                                   const uint8_t *const *blobs, const size_t *sizes, size_t count);

/* Polygons to draw behind the circles, in degrees only if the regions were. 0 rings removes them.
 */
TPK_API tpk_status tpk_map_set_base_rings(tpk_map *map, tpk_coordinates coordinates,
                                          const double *xy, const int32_t *ring_sizes,
                                          const int32_t *ring_regions, const uint8_t *holes,
                                          size_t ring_count);

/* The same two, for planar rings. */
TPK_API tpk_status tpk_map_set_regions(tpk_map *map, const double *xy, const int32_t *ring_sizes,
                                       const int32_t *ring_regions, const uint8_t *holes,
                                       size_t ring_count);
TPK_API tpk_status tpk_map_set_base_map(tpk_map *map, const double *xy, const int32_t *ring_sizes,
                                        const int32_t *ring_regions, size_t ring_count);

/* Neighbours besides those that share a border, as for tpk_sim_set_edges(). */
TPK_API tpk_status tpk_map_set_extra_edges(tpk_map *map, const int32_t *pairs,
                                           const double *weights, size_t edge_count);

/* Pairs of regions that are no neighbours, though they share a border or an extra edge. Water then
 * parts them. A pair that has no edge gets a warning. */
TPK_API tpk_status tpk_map_set_cut_edges(tpk_map *map, const int32_t *pairs, size_t edge_count);

/* ---- Projections ----
 * The library's own are equal-area. Each has a name that PROJ takes: "EPSG:8857", or a string with
 * +proj=laea, aea or eqearth and some of +lon_0, +lat_0, +lat_1 and +lat_2. */

/* The one that was applied to the regions; NULL unless they were given in degrees. Valid until the
 * map is freed. */
TPK_API const char *tpk_map_projection(const tpk_map *map);

/* The one for regions that stand at these places. Valid until this function is next called. */
TPK_API tpk_status tpk_map_suggest_projection(tpk_map *map, const double *lonlat, size_t count,
                                              const char **projection);

/* These change points in place, from degrees to metres and back. A point off the globe becomes NaN.
 * The map only holds the message. */
TPK_API tpk_status tpk_map_project(tpk_map *map, const char *projection, double *xy, size_t count);
TPK_API tpk_status tpk_map_unproject(tpk_map *map, const char *projection, double *xy,
                                     size_t count);

/* Makes rings in degrees ready for a projection of the caller's, to be applied point by point: cut
 * opposite this longitude, closed over the poles, and with short sides. Unless the latitude is 0,
 * polygons that reach the point opposite are left out, and the regions are numbered anew. The
 * output has the form of TPK_FIELD_GROUP_OUTLINES, and is valid until this is next called. */
TPK_API tpk_status tpk_map_cut_rings(tpk_map *map, double longitude, double latitude,
                                     const double *lonlat, const int32_t *ring_sizes,
                                     const int32_t *ring_regions, const uint8_t *holes,
                                     size_t ring_count, const double **rings, size_t *count);

/* ---- Columns ----
 * A column has one cell for each region, and a role. Most roles take several columns. */

typedef int32_t tpk_role;
enum {
    TPK_ROLE_VALUE = 0,     /* numbers that size the circles; each column is a frame */
    TPK_ROLE_RADIUS = 1,    /* the same, but they are the radii. Without either, all are equal */
    TPK_ROLE_COLOR = 2,     /* numbers or texts: one column, or one for each frame */
    TPK_ROLE_LABEL = 3,     /* texts; a circle shows the first that fits */
    TPK_ROLE_ATTRIBUTE = 4, /* other texts, among which a name and a short code are looked for */
    TPK_ROLE_GROUP = 5,     /* texts, one column: regions that agree get a border and that name */
    TPK_ROLE_PART = 6, /* numbers that add up to the value, or else give it; each has a colour */
    TPK_ROLE_NOTE = 7, /* texts, one column: each stands near its region, and points to it */
    TPK_ROLE_KEY = 8   /* numbers or texts that are never shown, but may tell the regions apart */
};

/* NaN is no data. So are codes such as -666666666 and those of the setting `missing`, with a
 * warning. `unit`, such as "%" or "$", may be NULL. */
TPK_API tpk_status tpk_map_add_numbers(tpk_map *map, tpk_role role, const char *name,
                                       const char *unit, const double *numbers, size_t count);

/* NULL or "" is no data. */
TPK_API tpk_status tpk_map_add_texts(tpk_map *map, tpk_role role, const char *name,
                                     const char *const *texts, size_t count);

/* Adds columns as people write them, such as "1,200", "12%" and "n/a". `cells` holds one column
 * after another. Values, radii and parts are read as numbers, and so are colours that are mostly
 * numbers. Set `decimal`, `missing` and `palette`, and add the attributes and groups, before. */
TPK_API tpk_status tpk_map_add_cells(tpk_map *map, tpk_role role, const char *const *names,
                                     const char *const *cells, size_t column_count, size_t count);

TPK_API tpk_status tpk_map_remove_columns(tpk_map *map, tpk_role role);

/* The name of a column, and a cell of a column of texts; NULL if there is no such thing. Valid
 * until the columns of that role are removed or the regions are set. */
TPK_API const char *tpk_map_column_name(const tpk_map *map, tpk_role role, size_t column);
TPK_API const char *tpk_map_column_text(const tpk_map *map, tpk_role role, size_t column,
                                        size_t region);

/* Says that the columns to come have a cell for each row of a table, and not for each region.
 * 0 rows end that, and so does setting the regions.
 *
 *   regions   of each row; a negative number leaves the row out
 *   times     NULL, or for a long table the time of each row. A column of values, radii or colours
 *             then gives a frame for each time. Any other gives a region its first cell with data
 *   instants  NULL, or a number for each row that puts the times in order. Without it, numbers,
 *             dates and English names of months are sorted, and other times keep their order */
TPK_API tpk_status tpk_map_set_table_rows(tpk_map *map, const int32_t *regions,
                                          const char *const *times, const double *instants,
                                          size_t row_count);

/* ---- Reading cells and matching keys ----
 * The rules that the map follows, for programs that read and join tables of their own. `missing`
 * is as that setting: more marks for no data, parted by commas. It may be NULL. */

typedef int32_t tpk_decimal;
enum { TPK_DECIMAL_POINT = 1, TPK_DECIMAL_COMMA = 2 };

typedef int32_t tpk_cell_kind;
enum {
    TPK_CELL_NUMBER = 0,  /* 1,234.5 or $12 */
    TPK_CELL_SHARE = 1,   /* 12%, or a loss in brackets: (123) */
    TPK_CELL_FLAGGED = 2, /* a number with a flag or footnote: 123 p or 12* */
    TPK_CELL_EMPTY = 3,   /* nothing, or a usual word for it such as NA */
    TPK_CELL_MARKED = 4,  /* a mark or code for no data: (D) or <5 or -666666666 */
    TPK_CELL_TEXT = 5
};

/* `value` gets the number or NaN, and `unit` a sign such as "%" or NULL. Either may be NULL. */
TPK_API tpk_cell_kind tpk_read_cell(const char *text, tpk_decimal mark, const char *missing,
                                    double *value, const char **unit);

/* These two look at a column. `typed` may be NULL; it flags the cells that a workbook holds as
 * numbers, which have a decimal point. `delimiter` is that of the column's file, or 0.
 *
 * The survey is a set of bits: each decimal mark with which every cell is a number or no data, and
 * TPK_SURVEY_QUANTITIES if the column is meant as numbers, whatever its odd cells. */
enum { TPK_SURVEY_QUANTITIES = 4 };
TPK_API int32_t tpk_survey_cells(const char *const *cells, const uint8_t *typed, size_t count,
                                 int32_t delimiter, const char *missing);

/* The column's decimal mark. If its cells leave that open, as "1.200" does, `doubtful` (which may
 * be NULL) gets such a row, and else `count`. The other columns of the file should then decide.
 * Failing that, the result is the likely mark, plus TPK_DECIMAL_GUESSED if the user should be
 * told, or 0 if the user must be asked. */
enum { TPK_DECIMAL_GUESSED = 4 };
TPK_API int32_t tpk_choose_decimal(const char *const *cells, const uint8_t *typed, size_t count,
                                   int32_t delimiter, const char *missing, size_t *doubtful);

/* Writes a number so that it reads back as the same double. `text` has room for so many bytes. */
enum { TPK_NUMERAL_SIZE = 40 };
TPK_API void tpk_format_number(double value, char *text);

/* Gives each of `keys` the index of the one of `others` that it names, or -1. Leading zeros may
 * differ. Unless `exact_keys` is set, so may case, accents, spaces and a footnote mark of the
 * other, as long as one alone fits; `is_loose` flags those matches, and may be NULL. `heading` is
 * that of the others' column, or NULL. The map only holds the setting and the message. */
TPK_API tpk_status tpk_map_match_keys(tpk_map *map, const char *const *keys, size_t count,
                                      const char *heading, const char *const *others,
                                      size_t other_count, int32_t *matches, uint8_t *is_loose);

/* Chooses the columns by which a table is best joined to the regions, as for a saved layout.
 * `cells` holds one column after another. `own` gets the index of an attribute, and `other` that of
 * a column of the table; both get -1 if no pair can be trusted. */
TPK_API tpk_status tpk_map_suggest_join(tpk_map *map, const char *const *names,
                                        const char *const *cells, size_t column_count,
                                        size_t row_count, int32_t *own, int32_t *other);

/* ---- Settings ----
 * docs/options.md describes them. Keys run from 0 to tpk_setting_count() - 1. A change of sizes,
 * groups, edges or of a setting that is not a style drops the layouts. */

typedef int32_t tpk_setting;
enum {
    TPK_SETTING_SNAP = 0,
    TPK_SETTING_CORNERS = 1,
    TPK_SETTING_WEIGHTS = 2,
    TPK_SETTING_SCALE = 3,
    TPK_SETTING_FILL = 4,
    TPK_SETTING_MAX_RADIUS = 5,
    TPK_SETTING_MAX_VALUE = 6,
    TPK_SETTING_GRID = 7,
    TPK_SETTING_FLIP_Y = 8,
    TPK_SETTING_INSETS = 9,
    TPK_SETTING_TITLE = 10,
    TPK_SETTING_SUBTITLE = 11,
    TPK_SETTING_SOURCE = 12,
    TPK_SETTING_SIZE_TITLE = 13,
    TPK_SETTING_COLOR_TITLE = 14,
    TPK_SETTING_COLORS = 15,
    TPK_SETTING_BREAKS = 16,
    TPK_SETTING_PALETTE = 17,
    TPK_SETTING_CATEGORIES = 18,
    TPK_SETTING_LABELS = 19,
    TPK_SETTING_LABEL_VALUES = 20,
    TPK_SETTING_OUTLINES = 21,
    TPK_SETTING_LINKS = 22,
    TPK_SETTING_TILE_VALUES = 23,
    TPK_SETTING_WIDTH = 24,
    TPK_SETTING_PAGE_RADIUS = 25,
    TPK_SETTING_FRAME = 26,
    TPK_SETTING_BORDERS = 27,
    TPK_SETTING_GROUP_LABELS = 28,
    TPK_SETTING_PER_TILE = 29,
    TPK_SETTING_TILES = 30,
    TPK_SETTING_MEND = 31,
    TPK_SETTING_LOCALE = 32,
    TPK_SETTING_WORDS = 33,
    TPK_SETTING_SIZE_UNIT = 34,
    TPK_SETTING_COLOR_UNIT = 35,
    TPK_SETTING_COLOR_ENDS = 36,
    TPK_SETTING_THEME = 37,
    TPK_SETTING_BACKGROUND = 38,
    TPK_SETTING_TEXT_COLOR = 39,
    TPK_SETTING_FONT = 40,
    TPK_SETTING_HIGHLIGHT = 41,
    TPK_SETTING_HEIGHT = 42,
    TPK_SETTING_LEGEND = 43,
    TPK_SETTING_TOTALS = 44,
    TPK_SETTING_DECIMAL = 45,
    TPK_SETTING_MISSING = 46,
    TPK_SETTING_EXACT_KEYS = 47,
    TPK_SETTING_LAYOUT_JOIN = 48
};

/* Settings have the kinds of options, and this one. */
enum { TPK_KIND_TEXT = 4 };

/* For any kind but text. NaN restores the default. */
TPK_API tpk_status tpk_map_set_number(tpk_map *map, tpk_setting setting, double value);

/* For a text, or the name of a choice. NULL restores the default. */
TPK_API tpk_status tpk_map_set_text(tpk_map *map, tpk_setting setting, const char *text);

/* A choice has both a number and a text. A setting that the library chooses is NaN or NULL. A text
 * is valid until that setting is next set. */
TPK_API tpk_status tpk_map_get_number(tpk_map *map, tpk_setting setting, double *value);
TPK_API tpk_status tpk_map_get_text(tpk_map *map, tpk_setting setting, const char **text);

/* The table of settings. For an unknown key or name these return -1, NULL or NaN. A default of
 * NaN means that the library chooses. */
TPK_API int32_t tpk_setting_count(void);
TPK_API tpk_setting tpk_setting_find(const char *name);
TPK_API const char *tpk_setting_name(tpk_setting setting);
TPK_API const char *tpk_setting_help(tpk_setting setting);
TPK_API int32_t tpk_setting_kind(tpk_setting setting);
TPK_API double tpk_setting_default(tpk_setting setting);
TPK_API double tpk_setting_minimum(tpk_setting setting);
TPK_API double tpk_setting_maximum(tpk_setting setting);
/* A list that ends with NULL. */
TPK_API const char *tpk_setting_choice(tpk_setting setting, int32_t index);
/* 1 if the setting can be changed without laying out again, else 0. */
TPK_API int32_t tpk_setting_is_style(tpk_setting setting);

/* ---- Laying out ---- */

/* Lays out every frame as circles, squares, tiles or a mosaic, or keeps the layout that was given.
 * If it fails or is cancelled, the earlier layouts stay. */
TPK_API tpk_status tpk_map_lay_out(tpk_map *map);

/* One for each column of values or radii. It is 1 if there is none, if each region has one tile, or
 * if the setting `frame` names one of a series of mosaics. */
TPK_API size_t tpk_map_layout_count(const tpk_map *map);

/* The grid of the tiles, from the setting or else from a given layout; NULL if there are no tiles.
 * The name is always valid. */
TPK_API const char *tpk_map_grid(const tpk_map *map);

/* Is told now and then what share of tpk_map_lay_out() is done, or of the work on tiles within
 * tpk_map_keep_layout(). Any answer but 0 cancels the call, with TPK_ERROR_CANCELLED. It must not
 * use the map. NULL removes it. */
typedef int32_t (*tpk_map_observer_fn)(void *user, double done);
TPK_API tpk_status tpk_map_set_observer(tpk_map *map, tpk_map_observer_fn observer, void *user);

/* The simulator's preset and options, in any order; tpk_sim_complete_options() tells how they
 * combine. NULL or NaN leaves one to the library again. A change drops the layouts. */
TPK_API tpk_status tpk_map_set_preset(tpk_map *map, const char *preset);
TPK_API tpk_status tpk_map_set_option(tpk_map *map, tpk_option option, double value);
TPK_API tpk_status tpk_map_set_choice(tpk_map *map, tpk_option option, const char *choice);

/* Those that tpk_map_lay_out() uses, whether they were set or the library chose them. */
TPK_API tpk_status tpk_map_get_preset(tpk_map *map, const char **preset);
TPK_API tpk_status tpk_map_get_option(tpk_map *map, tpk_option option, double *value);

/* A region whose flag is not 0 stays at its anchor. NULL and 0 frees all. */
TPK_API tpk_status tpk_map_set_pins(tpk_map *map, const uint8_t *pinned, size_t count);

/* A rectangle that every symbol must lie within, in projected units. */
TPK_API tpk_status tpk_map_set_bounds(tpk_map *map, double xmin, double ymin, double xmax,
                                      double ymax);
TPK_API tpk_status tpk_map_clear_bounds(tpk_map *map);

/* Unless this is 0, tpk_map_lay_out() films its run, and the picture of one frame plays it. */
TPK_API tpk_status tpk_map_set_recording(tpk_map *map, int32_t records);

/* What the run of a frame reported, and the quality of its layout, as a simulator gives them. */
TPK_API tpk_status tpk_map_get_result(tpk_map *map, tpk_result result, size_t frame, double *value);
TPK_API tpk_status tpk_map_get_measure(tpk_map *map, tpk_measure measure, size_t frame,
                                       double *value);

/* ---- Laying out with a simulator of your own ----
 * To step or steer the run, do this for each frame in turn:
 *
 *     tpk_map_load(map, sim, frame);  tpk_sim_run(sim);  tpk_map_keep_layout(map, sim, frame);
 *
 * The simulator's options, pins and bounds then apply, and not the map's. */

/* Frame 0 gives the simulator its circles, edges and groups; set its `shape` before, and pins
 * after. A later frame changes the radii, so that the run goes on from the frame before. Options
 * are left alone: groups stay whole once `group_weight` is set; see tpk_sim_suggest_group_weight.
 */
TPK_API tpk_status tpk_map_load(tpk_map *map, tpk_sim *sim, size_t frame);

/* Takes the simulator's layout as that of the frame. With a `grid` it lays out tiles instead,
 * and puts those into the simulator, so that its measures are theirs. It is refused unless
 * the simulator was loaded with that frame of the map as it is now. */
TPK_API tpk_status tpk_map_keep_layout(tpk_map *map, tpk_sim *sim, size_t frame);

/* Adds the simulator's layout to a film of the run, which the picture of a single frame then
 * plays. Call it from an observer. A long film is thinned out. */
TPK_API tpk_status tpk_map_record(tpk_map *map, tpk_sim *sim);

/* ---- A given layout ---- */

/* Gives the layout that the map then keeps, in place of a run. Regions that it lacks are fitted in,
 * and it is mended where the map's sizes differ, each with a warning.
 *
 * The bytes are a saved layout in UTF-8, as docs/layouts.md describes: CSV, HexJSON, TopoJSON from
 * this library, or a JSON list of objects with the columns of the CSV. Its rows are matched to the
 * regions' attributes and keys, so add those before. If no region has a geometry, each stands where
 * the layout has it. A map without regions takes the layout's, with its columns as attributes. */
TPK_API tpk_status tpk_map_read_layout(tpk_map *map, const void *bytes, size_t size);

/* The same from numbers, with a row for each circle or tile of each frame. 0 rows remove
 * the layout. All but `regions` may be NULL, though not both `xy` and `cells`.
 *
 *   regions  of each row; one that is negative is passed over
 *   frames   the name of each row's frame. A frame that is not named takes the last
 *   xy       as TPK_FIELD_POSITIONS has them. With `cells` they only tell the kind of grid
 *   radii    those that the layout was made for. The map takes their scale, unless one is set
 *   cells    row and column, as TPK_FIELD_CELLS has them. Several for a region make a mosaic
 *   grid     a choice of that setting; or a layout of HexJSON such as "odd-r", for r and q */
TPK_API tpk_status tpk_map_set_layout(tpk_map *map, const int32_t *regions,
                                      const char *const *frames, const double *xy,
                                      const double *radii, const double *cells, const char *grid,
                                      size_t row_count);

/* Finds the region of each row of a saved layout, or -1. `keys` holds its columns of text, one
 * after another. They are matched as tpk_map_read_layout() does. */
TPK_API tpk_status tpk_map_find_regions(tpk_map *map, const char *const *keys, size_t column_count,
                                        size_t row_count, int32_t *regions);

/* ---- Output ---- */

typedef int32_t tpk_field;
enum {
    TPK_FIELD_ANCHORS = 0, /* x and y of each region: the centroid of its largest part */
    TPK_FIELD_AREAS = 1,   /* of each region; 0 for a point */
    TPK_FIELD_EDGES = 2,   /* the lower region, the higher and the weight of each edge */
    TPK_FIELD_RADII = 3,   /* of each circle; half the width of a square or tile */
    /* x and y of each circle, or the centroid of its tiles. This and the next need the layout. */
    TPK_FIELD_POSITIONS = 4,
    TPK_FIELD_CELLS = 5,  /* row and column of each tile, from the top left; none for circles
                             or a mosaic. Odd rows of hexagons stand half a column to the right,
                             and odd columns of flat ones half a row lower */
    TPK_FIELD_SYMBOL = 6, /* x and y of the corners of the shape of radius 1, anticlockwise */
    /* Ring after ring, by group: the group's first region, 1 for a hole in the outer ring before
     * it or else 0, the number of points, and x and y of each. Outer rings wind
     * anticlockwise, and holes clockwise. Needs the layout. */
    TPK_FIELD_GROUP_OUTLINES = 7,
    /* The region, row, column, x and y of each tile, by region. Needs the layout. */
    TPK_FIELD_TILES = 8,
    /* Of each region's tiles, in the form of the groups' outlines. Needs the layout. */
    TPK_FIELD_TILE_OUTLINES = 9,
    /* The tiles that each region's value is worth; none without `per_tile` or `tiles`. */
    TPK_FIELD_TILES_DUE = 10,
    /* The index of the attribute that best tells the regions apart, if any does. */
    TPK_FIELD_KEY_COLUMN = 11,
    /* The frame of each row of tpk_map_set_table_rows(), or -1 for a row without a time. */
    TPK_FIELD_ROW_FRAMES = 12
};

/* Sets `count` to the number of doubles in the field, and copies them unless `values` is NULL. */
TPK_API tpk_status tpk_map_get(tpk_map *map, tpk_field field, size_t frame, double *values,
                               size_t capacity, size_t *count);

typedef int32_t tpk_format;
enum {
    TPK_FORMAT_SVG = 0,      /* a series or a film moves */
    TPK_FORMAT_STILL = 1,    /* SVG that never moves: the setting `frame`, or else the last one */
    TPK_FORMAT_HTML = 2,     /* a page with tooltips, and controls for a series */
    TPK_FORMAT_HEXJSON = 3,  /* the cells of hexagons */
    TPK_FORMAT_TOPOJSON = 4, /* the shapes of a still, within a degree of 0, 0 */
    TPK_FORMAT_CSV = 5 /* the layout: id, x, y and r of each circle of each frame, or each tile */
};

/* Needs the layout of every frame. The text is valid until the next picture is drawn. */
TPK_API tpk_status tpk_map_draw(tpk_map *map, tpk_format format, const char **text);

/* The `id` that a saved layout has for each region. No two are the same, even if the regions' own
 * ids are empty or repeated. They are valid until the next picture is drawn. */
TPK_API tpk_status tpk_map_get_keys(tpk_map *map, const char *const **keys);

/* The CSV of the layout with the caller's columns in place of `id`. `columns` holds, for each name
 * in turn, an array of cells for each frame. A name of the layout's own, such as x, whose arrays
 * are NULL says where that column stands; with cells, it gets the prefix input_. `frames` has the
 * names of the frames, and may be NULL for one. The text is valid until the next picture is drawn.
 */
TPK_API tpk_status tpk_map_write_layout(tpk_map *map, const char *const *names,
                                        const char *const *const *columns, size_t column_count,
                                        const char *const *frames, size_t frame_count,
                                        const char **text);

/* The CSV of the edges: source, target and weight. `ids` has a text for each region. The text is
 * valid until the next picture is drawn. */
TPK_API tpk_status tpk_map_write_edges(tpk_map *map, const char *const *ids, const char **text);

#ifdef __cplusplus
}
#endif

#endif
