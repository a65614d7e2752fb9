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

TPK_BEGIN_DECLARATIONS

/* ---- The handle ---- */

/** A map: regions and columns in, layouts and pictures out. */
typedef struct tpk_map tpk_map;

/** An empty map with default settings, which the caller frees. NULL if memory is short. */
TPK_API tpk_map *tpk_map_new(void);

/** As tpk_map_new(), with all memory from these functions. NULL also if one of them is NULL. */
TPK_API tpk_map *tpk_map_new_with_allocator(tpk_allocate_fn allocate, tpk_release_fn release,
                                            void *user);

/** Accepts NULL. */
TPK_API void tpk_map_free(tpk_map *map);

/** Why the last failed call failed; "" if none has. Valid until the next call on the handle. */
TPK_API const char *tpk_map_error(const tpk_map *map);

/** What the user should hear of, oldest first and each once: ask for index 0, 1, ... until NULL.
 * Valid until the regions are next set. */
TPK_API const char *tpk_map_warning(const tpk_map *map, size_t index);

/* ---- Regions ---- */

/** What the coordinates of the regions mean. */
typedef int32_t tpk_coordinates;
enum TPK_INT32 {
    TPK_COORDINATES_PLANAR = 0, /**< projected, with y upwards */
    TPK_COORDINATES_LONLAT = 1, /**< degrees of WGS 84, which the library projects to metres */
    /** Pixels. Polygons have y downwards, with a warning, unless `flip_y` is set. */
    TPK_COORDINATES_SCREEN = 2
};

/** Tells from their range what these points are, for a file that does not say. */
TPK_API tpk_coordinates tpk_guess_coordinates(const double *xy, size_t point_count);

/** Begins a new map: the columns and layouts are dropped, and the settings stay. `xy` holds the
 * points of one ring after another, as the file has them. A ring may wind either way, cross itself
 * or the antimeridian, or circle a pole, and need not repeat its first point. A ring of one point
 * is a point.
 *
 *   ring_sizes    the points in each ring; NULL if every ring is a point
 *   ring_regions  the region of each ring, from 0, rising by 0 or 1; NULL for a region each
 *   holes         1 for a ring that belongs to the same polygon as the ring before it, else 0; NULL
 *                 if every ring is a polygon. The library finds out which of them are holes
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_set_rings(tpk_map *map, tpk_coordinates coordinates, const double *xy,
                                     const int32_t *ring_sizes, const int32_t *ring_regions,
                                     const uint8_t *holes, size_t ring_count);

/** As tpk_map_set_rings(), from well-known binary, with one blob of `sizes[i]` bytes for each
 * region: ISO or extended, in either byte order. Z, M and the SRID are ignored, and arcs become
 * short lines. A region is the polygons of its geometry, or else its points.
 *
 * A region with neither, or whose blob is NULL or has size 0, keeps its number but is not drawn,
 * and a warning names it. It has radius 0 and position NaN, and no circle in a simulator. If
 * `blobs` is NULL no region has a geometry, and tpk_map_read_layout() can give them places.
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_set_wkb(tpk_map *map, tpk_coordinates coordinates,
                                   const uint8_t *const *blobs, const size_t *sizes, size_t count);

/** Polygons to draw behind the circles, in degrees only if the regions were. 0 rings removes them.
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_set_base_rings(tpk_map *map, tpk_coordinates coordinates,
                                          const double *xy, const int32_t *ring_sizes,
                                          const int32_t *ring_regions, const uint8_t *holes,
                                          size_t ring_count);

/** As tpk_map_set_rings(), for planar rings.
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_set_regions(tpk_map *map, const double *xy, const int32_t *ring_sizes,
                                       const int32_t *ring_regions, const uint8_t *holes,
                                       size_t ring_count);

/** As tpk_map_set_base_rings(), for planar rings.
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_set_base_map(tpk_map *map, const double *xy, const int32_t *ring_sizes,
                                        const int32_t *ring_regions, size_t ring_count);

/** Neighbours besides those that share a border, as for tpk_sim_set_edges().
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_set_extra_edges(tpk_map *map, const int32_t *pairs,
                                           const double *weights, size_t edge_count);

/** Pairs of regions that are no neighbours, though they share a border or an extra edge. The layout
 * treats them as if water lay between. A pair that has no edge gets a warning.
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_set_cut_edges(tpk_map *map, const int32_t *pairs, size_t edge_count);

/* ---- GeoJSON and TopoJSON ----
 *
 *     tpk_features_read(features, bytes, size);  tpk_map_set_features(map, features);
 */

/** The features of a file: their shapes, and their properties as columns. */
typedef struct tpk_features tpk_features;

/** An empty handle, which the caller frees. NULL if memory is short. */
TPK_API tpk_features *tpk_features_new(void);

/** As tpk_features_new(), with all memory from these functions. NULL also if one of them is NULL.
 */
TPK_API tpk_features *tpk_features_new_with_allocator(tpk_allocate_fn allocate,
                                                      tpk_release_fn release, void *user);

/** Accepts NULL. */
TPK_API void tpk_features_free(tpk_features *features);

/** Why the last failed call failed; "" if none has. Valid until the next call on the handle. */
TPK_API const char *tpk_features_error(const tpk_features *features);

/** Is told now and then what share of some long work is done. Any answer but 0 cancels the call,
 * with TPK_ERROR_CANCELLED. It must not use the handle that is at work. */
typedef int32_t (*tpk_map_observer_fn)(void *user, double done);

/** The observer hears what share of the bytes tpk_features_read() has passed. NULL removes it.
 * Errors: INVALID. */
TPK_API tpk_status tpk_features_set_observer(tpk_features *features, tpk_map_observer_fn observer,
                                             void *user);

/** Reads a FeatureCollection, a feature, a geometry, a sequence of those, or a topology, and
 * selects its first layer. The bytes are not kept. A feature is the polygons of its geometry, or
 * else its points; a third coordinate is ignored. For broken JSON, the message has the line and
 * column. Errors: INVALID, NO_MEMORY, LIMIT, CANCELLED. */
TPK_API tpk_status tpk_features_read(tpk_features *features, const void *bytes, size_t size);

/** Ask for layer 0, 1, ... until NULL. GeoJSON has one, whose name may be "". A topology has one
 * for each collection with polygons or points, and "TopoJSON" for its other objects. Valid until
 * the handle next reads. */
TPK_API const char *tpk_features_layer_name(const tpk_features *features, size_t layer);

/** The functions below tell of this layer.
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_features_select_layer(tpk_features *features, size_t layer);

/** The number of features, with those that have no polygons or points; 0 for NULL. */
TPK_API size_t tpk_features_count(const tpk_features *features);

/** 1 if the file is TopoJSON, and else 0. */
TPK_API int32_t tpk_features_is_topology(const tpk_features *features);

/** The CRS as the file names it; NULL if it names none, or WGS 84. The library does not look it up.
 * Valid until the handle next reads. */
TPK_API const char *tpk_features_crs(const tpk_features *features);

/** What the coordinates are, judged by their range. */
TPK_API tpk_coordinates tpk_features_coordinates(const tpk_features *features);

/** The shapes, as tpk_map_set_rings() takes them, except that `ring_features` skips the features
 * that have none. Valid until the handle next reads or selects a layer.
 * Errors: INVALID. */
TPK_API tpk_status tpk_features_get_rings(tpk_features *features, const double **xy,
                                          const int32_t **ring_sizes, const int32_t **ring_features,
                                          const uint8_t **holes, size_t *ring_count);

/** Ask for column 0, 1, ... until NULL. Each property is a column. The features' own ids are the
 * column "id", unless a property has that name. Valid until the handle next reads. */
TPK_API const char *tpk_features_column_name(const tpk_features *features, int32_t column);

/** The column with exactly this name, or -1. */
TPK_API int32_t tpk_features_find_column(const tpk_features *features, const char *name);

/** What the values of a property are, apart from null. */
typedef int32_t tpk_column_kind;
enum TPK_INT32 {
    TPK_COLUMN_TEXTS = 0,      /**< or values of several kinds */
    TPK_COLUMN_INTEGERS = 1,   /**< that fit 64 bits */
    TPK_COLUMN_REALS = 2,      /**< any other numbers */
    TPK_COLUMN_BOOLEANS = 3,   /**< "true" and "false" */
    TPK_COLUMN_JSON = 4,       /**< arrays and objects */
    TPK_COLUMN_NUMERIC_IDS = 5 /**< the own ids of GeoJSON's features, if they are integers */
};

/** TPK_COLUMN_TEXTS if there is no such column. */
TPK_API tpk_column_kind tpk_features_column_kind(const tpk_features *features, int32_t column);

/** A text for each feature, or NULL for null; a number is as the file writes it. The encoding is
 * the file's. NULL if there is no such column. Valid until the handle next reads or selects a
 * layer. */
TPK_API const char *const *tpk_features_texts(const tpk_features *features, int32_t column);

/** A number for each feature, or NaN for null. NULL unless the column is of integers or reals.
 * Valid until the handle next reads or selects a layer. */
TPK_API const double *tpk_features_numbers(const tpk_features *features, int32_t column);

/** As tpk_map_set_wkb(), with a region for each feature. It adds no columns.
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_set_features(tpk_map *map, const tpk_features *features);

/* ---- Projections ----
 * The library's own are equal-area. Each has a name that PROJ takes: "EPSG:8857", or a string with
 * +proj=laea, aea or eqearth and some of +lon_0, +lat_0, +lat_1 and +lat_2. */

/** The projection that was applied to the regions; NULL unless they were given in degrees. Valid
 * until the map is freed. */
TPK_API const char *tpk_map_projection(const tpk_map *map);

/** The projection that suits regions at these places. Its name is valid until this function is
 * next called.
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_suggest_projection(tpk_map *map, const double *lonlat, size_t count,
                                              const char **projection);

/** Changes points in place, from degrees to metres. The map only holds the message.
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_project(tpk_map *map, const char *projection, double *xy, size_t count);

/** Changes points in place, from metres to degrees. A point off the globe becomes NaN. The map
 * only holds the message.
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_unproject(tpk_map *map, const char *projection, double *xy,
                                     size_t count);

/** Makes rings in degrees ready for a projection of the caller's, to be applied point by point: cut
 * opposite this longitude, closed over the poles, and with short sides. Unless the latitude is 0,
 * polygons that reach the point opposite are left out, and the regions are numbered anew. The
 * output has the form of TPK_FIELD_GROUP_OUTLINES, and is valid until this is next called.
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_cut_rings(tpk_map *map, double longitude, double latitude,
                                     const double *lonlat, const int32_t *ring_sizes,
                                     const int32_t *ring_regions, const uint8_t *holes,
                                     size_t ring_count, const double **rings, size_t *count);

/* ---- Columns ----
 * A column has one cell for each region, and a role. Most roles take several columns. */

/** What a column is for. */
typedef int32_t tpk_role;
enum TPK_INT32 {
    TPK_ROLE_VALUE = 0,     /**< numbers that size the circles; each column is a frame */
    TPK_ROLE_RADIUS = 1,    /**< radii, in place of values. Without either, circles are equal */
    TPK_ROLE_COLOR = 2,     /**< numbers or texts: one column, or one for each frame */
    TPK_ROLE_LABEL = 3,     /**< texts; a circle shows the first that fits */
    TPK_ROLE_ATTRIBUTE = 4, /**< other texts, among which a name and a short code are looked for */
    TPK_ROLE_GROUP = 5,     /**< texts, one column: regions that agree get a border and that name */
    TPK_ROLE_PART = 6,      /**< coloured shares of the value; without a value, their sum is it */
    TPK_ROLE_NOTE = 7,      /**< texts, one column: each stands near its region, and points to it */
    TPK_ROLE_KEY = 8 /**< numbers or texts that are never shown, but may tell the regions apart */
};

/** Adds a column of numbers. NaN is no data. So are codes such as -666666666 and those of the
 * setting `missing`, with a warning. `unit`, such as "%" or "$", may be NULL.
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_add_numbers(tpk_map *map, tpk_role role, const char *name,
                                       const char *unit, const double *numbers, size_t count);

/** Adds a column of texts. NULL or "" is no data.
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_add_texts(tpk_map *map, tpk_role role, const char *name,
                                     const char *const *texts, size_t count);

/** Adds columns as people write them, such as "1,200", "12%" and "n/a". `cells` holds one column
 * after another. Values, radii and parts are read as numbers, and so are colours that are mostly
 * numbers. Set `decimal`, `missing` and `palette`, and add the attributes and groups, before.
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_add_cells(tpk_map *map, tpk_role role, const char *const *names,
                                     const char *const *cells, size_t column_count, size_t count);

/** Removes every column that has this role.
 * Errors: INVALID, UNKNOWN_KEY. */
TPK_API tpk_status tpk_map_remove_columns(tpk_map *map, tpk_role role);

/** NULL if there is no such column. Valid until the columns of that role are removed or the
 * regions are set. */
TPK_API const char *tpk_map_column_name(const tpk_map *map, tpk_role role, size_t column);

/** A cell of a column of texts; NULL if there is no such cell. Valid as long as the name of its
 * column. */
TPK_API const char *tpk_map_column_text(const tpk_map *map, tpk_role role, size_t column,
                                        size_t region);

/** Lets the columns that are added next have a cell for each row of a table, in place of one for
 * each region. Call it with 0 rows, or set the regions, to return to a cell for each region.
 *
 *   regions   of each row; a negative number leaves the row out
 *   times     NULL, or for a long table the time of each row. A column of values, radii or colours
 *             then gives a frame for each time. Other columns give a region its first filled cell
 *   instants  NULL, or a number for each row that puts the times in order. Without it, numbers,
 *             dates and English names of months are sorted, and other times keep their order
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_set_table_rows(tpk_map *map, const int32_t *regions,
                                          const char *const *times, const double *instants,
                                          size_t row_count);

/* ---- Reading cells and matching keys ----
 * The rules that the map follows, for programs that read and join tables of their own. `missing`
 * is as that setting: more marks for no data, parted by commas. It may be NULL. */

/** The mark that parts a number from its decimals. */
typedef int32_t tpk_decimal;
enum TPK_INT32 { TPK_DECIMAL_POINT = 1, TPK_DECIMAL_COMMA = 2 };

/** What a cell holds. */
typedef int32_t tpk_cell_kind;
enum TPK_INT32 {
    TPK_CELL_NUMBER = 0,  /**< 1,234.5 or $12 */
    TPK_CELL_SHARE = 1,   /**< 12%, or a loss in brackets: (123) */
    TPK_CELL_FLAGGED = 2, /**< a number with a flag or footnote: 123 p or 12* */
    TPK_CELL_EMPTY = 3,   /**< nothing, or a usual word for it such as NA */
    TPK_CELL_MARKED = 4,  /**< a mark or code for no data: (D) or <5 or -666666666 */
    TPK_CELL_TEXT = 5
};

/** Reads one cell. `value` gets the number or NaN, and `unit` a static sign such as "%" or NULL.
 * Either may be NULL. */
TPK_API tpk_cell_kind tpk_read_cell(const char *text, tpk_decimal mark, const char *missing,
                                    double *value, const char **unit);

/** A bit in the result of tpk_survey_cells(). */
enum TPK_INT32 { TPK_SURVEY_QUANTITIES = 4 };

/** Returns a set of bits: each decimal mark with which every cell of a column is a number or no
 * data, and TPK_SURVEY_QUANTITIES if the column is meant as numbers, whatever its odd cells.
 * `typed` may be NULL; it flags the cells that a workbook holds as numbers, which have a decimal
 * point. `delimiter` is that of the column's file, or 0. */
TPK_API int32_t tpk_survey_cells(const char *const *cells, const uint8_t *typed, size_t count,
                                 int32_t delimiter, const char *missing);

/** A bit in the result of tpk_choose_decimal(). */
enum TPK_INT32 { TPK_DECIMAL_GUESSED = 4 };

/** Returns the decimal mark of a column, whose arguments are as for tpk_survey_cells(). A cell
 * such as "1.200" may leave the mark open. Then `doubtful` gets its row, and the other columns
 * of the file should decide. Otherwise it gets `count`; it may be NULL. If the mark is open, the
 * result is the likely one. It has TPK_DECIMAL_GUESSED added if the user should be told, and is
 * 0 if the user must be asked. */
TPK_API int32_t tpk_choose_decimal(const char *const *cells, const uint8_t *typed, size_t count,
                                   int32_t delimiter, const char *missing, size_t *doubtful);

/** The room that tpk_format_number() needs, in bytes. */
enum TPK_INT32 { TPK_NUMERAL_SIZE = 40 };

/** Writes a number so that it reads back as the same double. `text` has room for TPK_NUMERAL_SIZE
 * bytes. */
TPK_API void tpk_format_number(double value, char *text);

/** Why two keys match, or why a key has no match. */
typedef int32_t tpk_match_rule;
enum TPK_INT32 {
    TPK_MATCH_NONE = 0,
    TPK_MATCH_EXACT = 1,
    TPK_MATCH_ZEROS = 2,       /**< 01 and 1. With `exact_keys`, no later rule makes a match */
    TPK_MATCH_SPELLING = 3,    /**< but for case, accents and spaces; or 1001.0 and 1001 */
    TPK_MATCH_PUNCTUATION = 4, /**< St. Birch and St Birch */
    TPK_MATCH_COUNTRY = 5,     /**< two names or codes of a country, in two lists of countries */
    TPK_MATCH_FOOTNOTE = 6,    /**< one has a footnote mark, as in Elm [a] */
    TPK_MATCH_CODE_PART = 7,   /**< by the code in Alder (01001) or 01001 Alder */
    TPK_MATCH_NAME_PART = 8,   /**< by the name in Alder (01001) or 01001 Alder */
    TPK_MATCH_AMBIGUOUS = 9,   /**< no match, since several fit */
    TPK_MATCH_TOTAL = 10       /**< no match, for a row such as Total, World or Euro area */
};

/** Such as "country"; NULL for a number that is no rule. */
TPK_API const char *tpk_match_rule_name(tpk_match_rule rule);

/** Joins two lists of keys, such as those of a map and of a table. For each of `keys`, `matches`
 * gets the index of the first in `others` that means the same, or -1. A match is made only if no
 * other fits. `rules` and `other_rules` get a tpk_match_rule for each key of their list, and may be
 * NULL. `heading` is the name of the column of `others`, or NULL. The map only holds the setting
 * `exact_keys` and the message.
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_match_keys(tpk_map *map, const char *const *keys, size_t count,
                                      const char *heading, const char *const *others,
                                      size_t other_count, int32_t *matches, uint8_t *rules,
                                      uint8_t *other_rules);

/** Chooses the columns by which a table is best joined to the regions, as for a saved layout.
 * `cells` holds one column after another. `own` gets the index of an attribute, and `other` that of
 * a column of the table; both get -1 if no pair can be trusted.
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_suggest_join(tpk_map *map, const char *const *names,
                                        const char *const *cells, size_t column_count,
                                        size_t row_count, int32_t *own, int32_t *other);

/* ---- Settings ----
 * docs/options.md describes them. Keys run from 0 to tpk_setting_count() - 1. A change of sizes,
 * groups, edges or of a setting that is not a style drops the layouts. */

/** The key of a setting. */
typedef int32_t tpk_setting;
enum TPK_INT32 {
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
    TPK_SETTING_LAYOUT_JOIN = 48,
    TPK_SETTING_NAMED = 49,
    TPK_SETTING_LABEL_EDITS = 50,
    TPK_SETTING_SIZE_FORMAT = 51,
    TPK_SETTING_COLOR_FORMAT = 52,
    TPK_SETTING_SIZE_VALUES = 53,
    TPK_SETTING_SHARES = 54,
    TPK_SETTING_MARKS = 55
};

/** Settings have the kinds of options, and this one. */
enum TPK_INT32 { TPK_KIND_TEXT = 4 };

/** Sets a setting of any kind but text. NaN restores the default.
 * Errors: INVALID, UNKNOWN_KEY. */
TPK_API tpk_status tpk_map_set_number(tpk_map *map, tpk_setting setting, double value);

/** Sets a text, or a choice by its name. NULL restores the default.
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_set_text(tpk_map *map, tpk_setting setting, const char *text);

/** The value of a setting, or the index of its choice. NaN if it is left to the library.
 * Errors: INVALID, UNKNOWN_KEY. */
TPK_API tpk_status tpk_map_get_number(tpk_map *map, tpk_setting setting, double *value);

/** The text of a setting, or the name of its choice. NULL if it is left to the library. Valid
 * until that setting is next set.
 * Errors: INVALID, UNKNOWN_KEY. */
TPK_API tpk_status tpk_map_get_text(tpk_map *map, tpk_setting setting, const char **text);

/** The number of settings. */
TPK_API int32_t tpk_setting_count(void);

/** The key of the setting with this name, or -1. */
TPK_API tpk_setting tpk_setting_find(const char *name);

/** Such as "title"; NULL for an unknown key. */
TPK_API const char *tpk_setting_name(tpk_setting setting);

/** What the setting does, in a sentence; NULL for an unknown key. */
TPK_API const char *tpk_setting_help(tpk_setting setting);

/** A TPK_KIND_, or -1 for an unknown key. */
TPK_API int32_t tpk_setting_kind(tpk_setting setting);

/** NaN if the library chooses, and for an unknown key. */
TPK_API double tpk_setting_default(tpk_setting setting);

/** The lower end of the valid values; NaN for a text or an unknown key. */
TPK_API double tpk_setting_minimum(tpk_setting setting);

/** The greatest valid value; NaN for a text or an unknown key. */
TPK_API double tpk_setting_maximum(tpk_setting setting);

/** The name of a choice. Ask for index 0, 1, ... until NULL. */
TPK_API const char *tpk_setting_choice(tpk_setting setting, int32_t index);

/** 1 if the setting can be changed without laying out again, else 0. */
TPK_API int32_t tpk_setting_is_style(tpk_setting setting);

/* ---- Laying out ---- */

/** Lays out every frame as circles, squares, tiles or a mosaic, or keeps the layout that was given.
 * If it fails or is cancelled, the earlier layouts stay.
 * Errors: INVALID, NO_MEMORY, THREAD, LIMIT, PINS_OVERLAP, NO_FIT, CANCELLED. */
TPK_API tpk_status tpk_map_lay_out(tpk_map *map);

/** The number of layouts: one for each column of values or radii. It is 1 without such a column,
 * for a tile map, and if the setting `frame` picks one mosaic of a series. */
TPK_API size_t tpk_map_layout_count(const tpk_map *map);

/** The grid of the tiles, from the setting or else from a given layout; NULL if there are no tiles.
 * The name is always valid. */
TPK_API const char *tpk_map_grid(const tpk_map *map);

/** The observer hears of tpk_map_lay_out(), and of the work on tiles within tpk_map_keep_layout().
 * NULL removes it.
 * Errors: INVALID. */
TPK_API tpk_status tpk_map_set_observer(tpk_map *map, tpk_map_observer_fn observer, void *user);

/** Ends tpk_map_lay_out() with TPK_ERROR_CANCELLED. Any thread may call this, as long as the map is
 * not being freed. If no such call is under way, it ends the next one at once. */
TPK_API void tpk_map_cancel(tpk_map *map);

/** Sets the simulator's preset, before or after its options; tpk_sim_complete_options() tells how
 * they combine. NULL leaves it to the library again. A change drops the layouts.
 * Errors: INVALID, UNKNOWN_KEY. */
TPK_API tpk_status tpk_map_set_preset(tpk_map *map, const char *preset);

/** Sets an option of the simulator. NaN leaves it to the library again. A change drops the
 * layouts.
 * Errors: INVALID, UNKNOWN_KEY. */
TPK_API tpk_status tpk_map_set_option(tpk_map *map, tpk_option option, double value);

/** As tpk_map_set_option(), by the name of a choice. NULL leaves it to the library again.
 * Errors: INVALID, UNKNOWN_KEY. */
TPK_API tpk_status tpk_map_set_choice(tpk_map *map, tpk_option option, const char *choice);

/** The preset that tpk_map_lay_out() uses, whether it was set or the library chose it.
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_get_preset(tpk_map *map, const char **preset);

/** The value that tpk_map_lay_out() uses, whether it was set or the library chose it.
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_get_option(tpk_map *map, tpk_option option, double *value);

/** A region whose flag is not 0 stays at its anchor. NULL and 0 frees all.
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_set_pins(tpk_map *map, const uint8_t *pinned, size_t count);

/** A rectangle that every symbol must lie within, in projected units.
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_set_bounds(tpk_map *map, double xmin, double ymin, double xmax,
                                      double ymax);

/** Lets the symbols lie anywhere again.
 * Errors: INVALID. */
TPK_API tpk_status tpk_map_clear_bounds(tpk_map *map);

/** With 1, tpk_map_lay_out() records its steps, and the SVG of a single frame plays them.
 * Errors: INVALID. */
TPK_API tpk_status tpk_map_set_recording(tpk_map *map, int32_t records);

/** What the run of a frame reported, as tpk_sim_get_result() gives it.
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_get_result(tpk_map *map, tpk_result result, size_t frame, double *value);

/** The quality of a frame's layout, as tpk_sim_get_measure() gives it.
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_get_measure(tpk_map *map, tpk_measure measure, size_t frame,
                                       double *value);

/* ---- Laying out with a simulator of your own ----
 * To step or steer the run, do this for each frame in turn:
 *
 *     tpk_map_load(map, sim, frame);  tpk_sim_run(sim);  tpk_map_keep_layout(map, sim, frame);
 *
 * The simulator's options, pins and bounds then apply, and not the map's. */

/** Frame 0 gives the simulator its circles, edges and groups; set its `shape` before, and pins
 * after. A later frame changes the radii, so that the run goes on from the frame before. Options
 * are left alone: groups stay whole once `group_weight` is set; see tpk_sim_suggest_group_weight.
 * Errors: INVALID, NO_MEMORY, LIMIT, BUSY. */
TPK_API tpk_status tpk_map_load(tpk_map *map, tpk_sim *sim, size_t frame);

/** Takes the simulator's layout as that of the frame. With a `grid` it lays out tiles instead,
 * and puts those into the simulator, so that its measures are theirs. It is refused unless
 * the simulator was loaded with that frame of the map as it is now.
 * Errors: INVALID, NO_MEMORY, THREAD, LIMIT, BUSY, CANCELLED. */
TPK_API tpk_status tpk_map_keep_layout(tpk_map *map, tpk_sim *sim, size_t frame);

/** Adds the simulator's layout to a recording of the run, which the SVG of a single frame then
 * plays. Call it from an observer. A long recording keeps only some of the steps.
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_record(tpk_map *map, tpk_sim *sim);

/* ---- A given layout ---- */

/** Gives the layout that the map then keeps, in place of a run. Regions that it lacks are fitted
 * in, and it is mended where the map's sizes differ, each with a warning.
 *
 * The bytes are a saved layout in UTF-8, as docs/layouts.md describes: CSV, HexJSON, TopoJSON from
 * this library, or a JSON list of objects with the columns of the CSV. Its rows are matched to the
 * regions' attributes and keys, so add those before. If no region has a geometry, each stands where
 * the layout has it. A map without regions takes the layout's, with its columns as attributes.
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_read_layout(tpk_map *map, const void *bytes, size_t size);

/** As tpk_map_read_layout(), from numbers, with a row for each circle or tile of each frame. 0 rows
 * remove the layout. All but `regions` may be NULL, though not both `xy` and `cells`.
 *
 *   regions  of each row; one that is negative is passed over
 *   frames   the name of each row's frame. A frame without rows takes those of the last
 *   xy       as TPK_FIELD_POSITIONS has them. With `cells` they only tell the kind of grid
 *   radii    those that the layout was made for. The map takes their scale, unless one is set
 *   cells    row and column, as TPK_FIELD_CELLS has them. Several for a region make a mosaic
 *   grid     a choice of that setting; or a layout of HexJSON such as "odd-r", for r and q
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_set_layout(tpk_map *map, const int32_t *regions,
                                      const char *const *frames, const double *xy,
                                      const double *radii, const double *cells, const char *grid,
                                      size_t row_count);

/** Finds the region of each row of a saved layout, or -1. `keys` holds its columns of text, one
 * after another. They are matched as tpk_map_read_layout() does.
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_find_regions(tpk_map *map, const char *const *keys, size_t column_count,
                                        size_t row_count, int32_t *regions);

/* ---- Output ---- */

/** A list of numbers that a map gives out. */
typedef int32_t tpk_field;
enum TPK_INT32 {
    TPK_FIELD_ANCHORS = 0, /**< x and y of each region: the centroid of its largest part */
    TPK_FIELD_AREAS = 1,   /**< the area of each region; 0 for a point */
    TPK_FIELD_EDGES = 2,   /**< the lower region, the higher and the weight of each edge */
    TPK_FIELD_RADII = 3,   /**< the radius of each circle; half the width of a square or tile */
    /** x and y of each circle, or the centroid of its tiles. This and the next need the layout. */
    TPK_FIELD_POSITIONS = 4,
    TPK_FIELD_CELLS = 5,  /**< row and column of each tile, from the top left; none for circles
                             or a mosaic. Odd rows of hexagons stand half a column to the right,
                             and odd columns of flat ones half a row lower */
    TPK_FIELD_SYMBOL = 6, /**< x and y of the corners of the shape of radius 1, anticlockwise */
    /** Ring after ring, by group: the group's first region, 1 for a hole in the outer ring before
     * it or else 0, the number of points, and x and y of each. Outer rings wind
     * anticlockwise, and holes clockwise. Needs the layout. */
    TPK_FIELD_GROUP_OUTLINES = 7,
    /** The region, row, column, x and y of each tile, by region. Needs the layout. */
    TPK_FIELD_TILES = 8,
    /** The outline of each region's tiles, listed as those of groups are. Needs the layout. */
    TPK_FIELD_TILE_OUTLINES = 9,
    /** The tiles that each region's value is worth; none without `per_tile` or `tiles`. */
    TPK_FIELD_TILES_DUE = 10,
    /** The index of the attribute that best tells the regions apart, if any does. */
    TPK_FIELD_KEY_COLUMN = 11,
    /** The frame of each row of tpk_map_set_table_rows(), or -1 for a row without a time. */
    TPK_FIELD_ROW_FRAMES = 12
};

/** Sets `count` to the number of doubles in the field, and copies them unless `values` is NULL.
 * Errors: INVALID, UNKNOWN_KEY, SHORT_BUFFER, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_get(tpk_map *map, tpk_field field, size_t frame, double *values,
                               size_t capacity, size_t *count);

/** A kind of text that a map can be written as. */
typedef int32_t tpk_format;
enum TPK_INT32 {
    TPK_FORMAT_SVG = 0,      /**< a series or a film moves */
    TPK_FORMAT_STILL = 1,    /**< SVG that never moves: the setting `frame`, or else the last one */
    TPK_FORMAT_HTML = 2,     /**< a page with tooltips, and controls for a series */
    TPK_FORMAT_HEXJSON = 3,  /**< the cells of hexagons */
    TPK_FORMAT_TOPOJSON = 4, /**< the shapes of a still, within a degree of 0, 0 */
    TPK_FORMAT_CSV = 5 /**< the layout: id, x, y and r of each circle of each frame, or each tile */
};

/** Writes a picture or a layout. Needs the layout of every frame. The text is valid until the map
 * next writes a text or keys, or is freed.
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_draw(tpk_map *map, tpk_format format, const char **text);

/** The `id` that a saved layout has for each region. No two are the same, even if the regions'
 * own ids are empty or repeated. They are valid as long as the text of tpk_map_draw().
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_get_keys(tpk_map *map, const char *const **keys);

/** Writes the CSV of the layout, with the caller's columns in place of `id`. For each of `names`
 * in turn, `columns` has one array of cells for each frame. To place one of the layout's own
 * columns, such as x, give its name and NULL arrays. A column of the caller's that has such a
 * name gets the prefix input_. `frames` has the names of the frames, and may be NULL for one.
 * The text is valid as long as that of tpk_map_draw().
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_write_layout(tpk_map *map, const char *const *names,
                                        const char *const *const *columns, size_t column_count,
                                        const char *const *frames, size_t frame_count,
                                        const char **text);

/** Takes the next piece of a text, which does not end with a null byte. Any answer but 0 cancels
 * the call, with TPK_ERROR_CANCELLED. It must not use the map. */
typedef int32_t (*tpk_write_fn)(void *user, const char *bytes, size_t size);

/** As tpk_map_write_layout(), but hands the text over in pieces, so that it is never whole in
 * memory. Errors: INVALID, NO_MEMORY, LIMIT, CANCELLED. */
TPK_API tpk_status tpk_map_stream_layout(tpk_map *map, const char *const *names,
                                         const char *const *const *columns, size_t column_count,
                                         const char *const *frames, size_t frame_count,
                                         tpk_write_fn write, void *user);

/** Writes the CSV of the edges: source, target and weight. `ids` has a text for each region. The
 * text is valid as long as that of tpk_map_draw().
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_write_edges(tpk_map *map, const char *const *ids, const char **text);

/* ---- The picture as data ----
 * For a host with a canvas of its own. A picture is what TPK_FORMAT_STILL shows, as a list of items
 * in drawing order. Lengths are in pixels, from the top left of the page and with y downwards. */

/** Returns the width of so many bytes of UTF-8 in the host's font, at size 1. The text does not end
 * with a null byte. With NaN, the library's own estimate serves. It must not use the map. */
typedef double (*tpk_measure_text_fn)(void *user, const char *text, size_t size, int32_t is_bold);

/** Labels, legends and titles are then fitted by these widths, in SVG too. NULL removes it.
 * Errors: INVALID. */
TPK_API tpk_status tpk_map_set_text_measure(tpk_map *map, tpk_measure_text_fn measure, void *user);

/** A picture. It never changes, and may outlive its map. */
typedef struct tpk_picture tpk_picture;

/** Needs the layout of every frame. The caller frees the picture, which uses the map's allocator.
 * Errors: INVALID, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_map_get_picture(tpk_map *map, tpk_picture **picture);

/** Accepts NULL. */
TPK_API void tpk_picture_free(tpk_picture *picture);

/** Why the last failed call failed; "" if none has. Valid until the next call on the picture. */
TPK_API const char *tpk_picture_error(const tpk_picture *picture);

/** The width of the page, in pixels; 0 for NULL. */
TPK_API double tpk_picture_width(const tpk_picture *picture);

/** The height of the page, in pixels; 0 for NULL. */
TPK_API double tpk_picture_height(const tpk_picture *picture);

/** The families of all text, as CSS lists them. Valid until the picture is freed. */
TPK_API const char *tpk_picture_font(const tpk_picture *picture);

/** The number of items; 0 for NULL. */
TPK_API size_t tpk_picture_item_count(const tpk_picture *picture);

/** What an item is. */
typedef int32_t tpk_item_kind;
enum TPK_INT32 {
    TPK_ITEM_CIRCLE = 0,
    TPK_ITEM_PATH = 1, /**< straight lines, filled by the even-odd rule */
    TPK_ITEM_TEXT = 2  /**< one line. Its halo is stroked first, with round joins */
};

/** The numbers that describe an item. A colour is 0xRRGGBB, or -1 for none. A flag is 0 or 1. */
typedef int32_t tpk_property;
enum TPK_INT32 {
    TPK_PROPERTY_KIND = 0,
    TPK_PROPERTY_REGION = 1, /**< the region that the item shows or names, or -1 */
    TPK_PROPERTY_X = 2,      /**< of a circle's centre, or of a text's anchor on its baseline */
    TPK_PROPERTY_Y = 3,
    TPK_PROPERTY_RADIUS = 4,
    TPK_PROPERTY_FILL = 5,
    TPK_PROPERTY_FILL_OPACITY = 6,
    TPK_PROPERTY_STROKE = 7,
    TPK_PROPERTY_STROKE_OPACITY = 8,
    TPK_PROPERTY_STROKE_WIDTH = 9,
    TPK_PROPERTY_DASH = 10, /**< 0 for a solid line */
    TPK_PROPERTY_DASH_GAP = 11,
    TPK_PROPERTY_ROUND_JOINS = 12,
    TPK_PROPERTY_ROUND_CAPS = 13,
    TPK_PROPERTY_CLIP_LEFT = 14, /**< of the box that it is cut to; all four are NaN without one */
    TPK_PROPERTY_CLIP_TOP = 15,
    TPK_PROPERTY_CLIP_RIGHT = 16,
    TPK_PROPERTY_CLIP_BOTTOM = 17,
    TPK_PROPERTY_FONT_SIZE = 18,
    TPK_PROPERTY_BOLD = 19,
    TPK_PROPERTY_ANCHOR = 20, /**< the share of a text's width that lies left of x: 0, 0.5 or 1 */
    TPK_PROPERTY_RIGHT_TO_LEFT = 21,
    TPK_PROPERTY_HALO = 22,
    TPK_PROPERTY_HALO_WIDTH = 23
};

/** One property of `count` items, from the item `first` on.
 * Errors: INVALID, UNKNOWN_KEY. */
TPK_API tpk_status tpk_picture_get(tpk_picture *picture, tpk_property property, size_t first,
                                   size_t count, double *values);

/** The words of a text; NULL for any other item. Valid until the picture is freed. */
TPK_API const char *tpk_picture_text(const tpk_picture *picture, size_t item);

/** The `id` of the item's layer in SVG, such as "circles", "labels" or "legend"; NULL if there is
 * no such item. Valid until the picture is freed. */
TPK_API const char *tpk_picture_layer(const tpk_picture *picture, size_t item);

/** What a step of a path does. The point of a closing step is that of the last move. */
typedef int32_t tpk_verb;
enum TPK_INT32 { TPK_VERB_MOVE = 0, TPK_VERB_LINE = 1, TPK_VERB_CLOSE = 2 };

/** Sets `count` to the number of steps, and copies the verb and the point of each. Any of the three
 * outputs may be NULL. An item that is not a path has no steps.
 * Errors: INVALID, SHORT_BUFFER. */
TPK_API tpk_status tpk_picture_get_path(tpk_picture *picture, size_t item, tpk_verb *verbs,
                                        double *xy, size_t capacity, size_t *count);

/** The number of panels: 1, or more for small multiples; 0 for NULL. */
TPK_API size_t tpk_picture_panel_count(const tpk_picture *picture);

/** Changes points in place, from the coordinates of tpk_map_get() to a panel of the page. A point
 * moves with the inset of its region. `regions` may be NULL, and a negative one is none.
 * Errors: INVALID. */
TPK_API tpk_status tpk_picture_to_page(tpk_picture *picture, size_t panel, const int32_t *regions,
                                       double *xy, size_t count);

/** The reverse of tpk_picture_to_page(). A point within the box of an inset belongs to that
 * inset. Errors: INVALID. */
TPK_API tpk_status tpk_picture_to_map(tpk_picture *picture, size_t panel, double *xy, size_t count);

/** The region whose symbol or tile lies at this point of the page, or -1. It looks at every item.
 */
TPK_API int32_t tpk_picture_region_at(const tpk_picture *picture, double x, double y);

TPK_END_DECLARATIONS

#endif
