/* topopack: pack circles so that none overlap, and neighbours stay touching and keep their
 * direction. This header is the API reference; docs/embedding.md and docs/c-api.md are the guides.
 *
 * SPDX-License-Identifier: MIT
 *
 * Conventions
 * - Points are interleaved doubles: x0, y0, x1, y1, ... A `count` or `capacity` is in points.
 * - Input is copied. Output goes to the caller's arrays. Returned strings are never freed by the
 *   caller, and are static unless said otherwise.
 * - A call that fails returns a status, leaves a message in tpk_sim_error() and changes nothing.
 *   A run that fails keeps the layout of its last whole iteration.
 * - "Errors" names the statuses that a call can return besides TPK_OK, without their prefix
 *   TPK_ERROR_. A handle that is NULL is INVALID.
 * - One thread at a time may use a handle, but any may cancel its work. Different handles are
 *   independent. A forked child may use or free the handles that it inherits.
 * - A call works in the default floating-point mode, and so do its callbacks. It then restores the
 *   caller's rounding, traps and handling of denormals.
 * - The ABI is add-only: no function or number below will change or go.
 */
#ifndef TPK_TOPOPACK_H
#define TPK_TOPOPACK_H

#include <stddef.h>
#include <stdint.h>

/* Windows needs no define to call either library: an import library supplies the thunks. */
#if defined(_WIN32) && defined(TPK_BUILDING_SHARED)
#define TPK_API __declspec(dllexport)
#elif defined(__GNUC__) && defined(TPK_BUILDING_SHARED)
#define TPK_API __attribute__((visibility("default")))
#else
#define TPK_API
#endif

/* Gives the constants the type of the parameters, for tools such as bindgen that read this header
 * with Clang. In C they are ints anyway. */
#if defined(__clang__) && __clang_major__ >= 8 && !defined(__cplusplus)
#define TPK_INT32 : int32_t
#define TPK_BEGIN_DECLARATIONS                                                                     \
    _Pragma("clang diagnostic push") _Pragma("clang diagnostic ignored \"-Wpedantic\"")
#define TPK_END_DECLARATIONS _Pragma("clang diagnostic pop")
#elif defined(__cplusplus)
#define TPK_INT32
#define TPK_BEGIN_DECLARATIONS extern "C" {
#define TPK_END_DECLARATIONS }
#else
#define TPK_INT32
#define TPK_BEGIN_DECLARATIONS
#define TPK_END_DECLARATIONS
#endif

TPK_BEGIN_DECLARATIONS

/* ---- Version ---- */

#define TPK_VERSION_MAJOR 1
#define TPK_VERSION_MINOR 3
#define TPK_VERSION_PATCH 0
#define TPK_VERSION (TPK_VERSION_MAJOR * 10000 + TPK_VERSION_MINOR * 100 + TPK_VERSION_PATCH)

/** TPK_VERSION of the library in use. */
TPK_API int32_t tpk_version(void);

/** The version of the library in use, as "major.minor.patch". */
TPK_API const char *tpk_version_string(void);

/* ---- Status ---- */

/** What a call that can fail returns. */
typedef int32_t tpk_status;
enum TPK_INT32 {
    TPK_OK = 0,
    TPK_ERROR_INVALID = 1,      /**< NULL, NaN, or a value or index out of range */
    TPK_ERROR_UNKNOWN_KEY = 2,  /**< no such option, choice, preset, result or measure */
    TPK_ERROR_SHORT_BUFFER = 3, /**< the capacity is too small */
    TPK_ERROR_NO_MEMORY = 4,
    TPK_ERROR_THREAD = 5,       /**< the system refused to start a thread */
    TPK_ERROR_LIMIT = 6,        /**< beyond a limit of docs/abi-and-limits.md */
    TPK_ERROR_BUSY = 7,         /**< an observer tried to change or run its handle */
    TPK_ERROR_PINS_OVERLAP = 8, /**< see TPK_RESULT_CONFLICT_FIRST and _SECOND */
    TPK_ERROR_NO_FIT = 9,    /**< no valid layout was found within the bounds or among the pins */
    TPK_ERROR_CANCELLED = 10 /**< an observer or another thread cancelled the work */
};

/** A short name such as "no_fit"; NULL for a number that is no status. */
TPK_API const char *tpk_status_name(tpk_status status);

/* ---- The handle ---- */

/** A simulator: circles and edges in, positions out. */
typedef struct tpk_sim tpk_sim;

/** Returns memory that is aligned as malloc's is, or NULL. It is called on the caller's thread
 * only. */
typedef void *(*tpk_allocate_fn)(void *user, size_t size);

/** Takes back what its tpk_allocate_fn gave. It is called on the caller's thread only. */
typedef void (*tpk_release_fn)(void *user, void *memory);

/** An empty simulator with default options, which the caller frees. NULL if memory is short. */
TPK_API tpk_sim *tpk_sim_new(void);

/** As tpk_sim_new(), with all memory from these functions. NULL also if one of them is NULL. */
TPK_API tpk_sim *tpk_sim_new_with_allocator(tpk_allocate_fn allocate, tpk_release_fn release,
                                            void *user);

/** A copy that gives exactly the results that the original would, for undo or for work on another
 * thread. It has the same allocator and no observer, and the caller frees it. NULL if memory is
 * short. */
TPK_API tpk_sim *tpk_sim_clone(const tpk_sim *sim);

/** Accepts NULL. Must not be called from the handle's observer. */
TPK_API void tpk_sim_free(tpk_sim *sim);

/** Why the last failed call failed; "" if none has. Valid until the next call on the handle. */
TPK_API const char *tpk_sim_error(const tpk_sim *sim);

/* ---- Input ---- */

/** Begins a new map: drops the layout, original positions, edges, pins and groups. Options, the
 * bounds and the observer stay. Radii may be 0.
 * Errors: INVALID, NO_MEMORY, LIMIT, BUSY. */
TPK_API tpk_status tpk_sim_set_circles(tpk_sim *sim, const double *xy, const double *radii,
                                       size_t count);

/** The number of circles; 0 for NULL. */
TPK_API size_t tpk_sim_circle_count(const tpk_sim *sim);

/** Where the circles belong on the map; these give each edge its direction. Without them, or
 * with NULL and 0, the positions given to tpk_sim_set_circles() serve.
 * Errors: INVALID, NO_MEMORY, LIMIT, BUSY. */
TPK_API tpk_status tpk_sim_set_original_positions(tpk_sim *sim, const double *xy, size_t count);

/** Replaces the edges. `pairs` holds two indices for each; `weights` may be NULL for all 1. Edges
 * are undirected, a repeated pair takes its larger weight, and loops and weight 0 are dropped.
 * Errors: INVALID, NO_MEMORY, LIMIT, BUSY. */
TPK_API tpk_status tpk_sim_set_edges(tpk_sim *sim, const int32_t *pairs, const double *weights,
                                     size_t edge_count);

/** As tpk_sim_set_edges(), from a row-major matrix of count x count weights.
 * Errors: INVALID, NO_MEMORY, LIMIT, BUSY. */
TPK_API tpk_status tpk_sim_set_adjacency(tpk_sim *sim, const double *matrix, size_t count);

/** The number of distinct edges. */
TPK_API size_t tpk_sim_edge_count(const tpk_sim *sim);

/** A circle whose flag is not 0 keeps its current position, bit for bit. NULL and 0 frees all.
 * Errors: INVALID, NO_MEMORY, LIMIT, BUSY. */
TPK_API tpk_status tpk_sim_set_pins(tpk_sim *sim, const uint8_t *pinned, size_t count);

/** Circles with the same number are pulled together by `group_weight`; a negative number is no
 * group. NULL and 0 removes the groups.
 * Errors: INVALID, NO_MEMORY, LIMIT, BUSY. */
TPK_API tpk_status tpk_sim_set_groups(tpk_sim *sim, const int32_t *groups, size_t count);

/** The bounds: a rectangle that every circle must lie within.
 * Errors: INVALID, LIMIT, BUSY. */
TPK_API tpk_status tpk_sim_set_bounds(tpk_sim *sim, double xmin, double ymin, double xmax,
                                      double ymax);

/** Lets the circles lie anywhere again.
 * Errors: INVALID, BUSY. */
TPK_API tpk_status tpk_sim_clear_bounds(tpk_sim *sim);

/* ---- Changing a live layout ----
 * Once stage 1 is over, any change but tpk_sim_set_circles() makes the next run a warm one: it
 * goes on from the current layout, at stage 2. To animate a change instead, call
 * tpk_sim_step_packing() until tpk_sim_is_at_rest(). */

/** Changes one radius, in constant time.
 * Errors: INVALID, BUSY. */
TPK_API tpk_status tpk_sim_set_radius(tpk_sim *sim, size_t index, double radius);

/** Pins one circle, or frees it with 0, in constant time.
 * Errors: INVALID, BUSY. */
TPK_API tpk_status tpk_sim_set_pin(tpk_sim *sim, size_t index, int32_t pinned);

/** Adds circles, whose indices follow the last. `xy` gives their places on the map, and each starts
 * where that place lies in the current layout. `groups` may be NULL for none. A circle may start
 * with radius 0 and grow by tpk_sim_set_radius(). Drops the history.
 * Errors: INVALID, NO_MEMORY, LIMIT, BUSY. */
TPK_API tpk_status tpk_sim_add_circles(tpk_sim *sim, const double *xy, const double *radii,
                                       const int32_t *groups, size_t count);

/** Removes circles with their edges. The others keep their order, so each index falls by the number
 * of removed circles before it. An index may be given twice. Drops the history.
 * Errors: INVALID, NO_MEMORY, BUSY. */
TPK_API tpk_status tpk_sim_remove_circles(tpk_sim *sim, const int32_t *indices, size_t count);

/** Adds edges, by the rules of tpk_sim_set_edges().
 * Errors: INVALID, NO_MEMORY, LIMIT, BUSY. */
TPK_API tpk_status tpk_sim_add_edges(tpk_sim *sim, const int32_t *pairs, const double *weights,
                                     size_t edge_count);

/** Removes the edges between these pairs, where there are any.
 * Errors: INVALID, NO_MEMORY, LIMIT, BUSY. */
TPK_API tpk_status tpk_sim_remove_edges(tpk_sim *sim, const int32_t *pairs, size_t edge_count);

/** Replaces the radius of every circle.
 * Errors: INVALID, NO_MEMORY, LIMIT, BUSY. */
TPK_API tpk_status tpk_sim_set_radii(tpk_sim *sim, const double *radii, size_t count);

/** Replaces the layout, for example with a saved one. The next run is warm.
 * Errors: INVALID, NO_MEMORY, LIMIT, BUSY. */
TPK_API tpk_status tpk_sim_set_positions(tpk_sim *sim, const double *xy, size_t count);

/** Moves one circle, pinned or not, and stops it at the bounds. Cheap enough to call between steps
 * while dragging.
 * Errors: INVALID, NO_MEMORY, LIMIT, BUSY. */
TPK_API tpk_status tpk_sim_move_circle(tpk_sim *sim, size_t index, double x, double y);

/** Returns to the positions given to tpk_sim_set_circles(), so that the next run is cold.
 * Errors: INVALID, BUSY. */
TPK_API tpk_status tpk_sim_reset(tpk_sim *sim);

/* ---- Options ----
 * docs/options.md describes them. Keys run from 0 to tpk_option_count() - 1. */

/** The key of an option. */
typedef int32_t tpk_option;
enum TPK_INT32 {
    TPK_OPTION_SOLVER = 0,
    TPK_OPTION_SPACING = 1,
    TPK_OPTION_COMPACTNESS = 2,
    TPK_OPTION_ORIGIN_WEIGHT = 3,
    TPK_OPTION_TOPOLOGY_WEIGHT = 4,
    TPK_OPTION_NEIGHBOR_WEIGHT = 5,
    TPK_OPTION_GROUP_WEIGHT = 6,
    TPK_OPTION_KEEP_GAPS = 7,
    TPK_OPTION_FORCE_MODE = 8,
    TPK_OPTION_MAX_STEP = 9,
    TPK_OPTION_OVERLAP_TOLERANCE = 10,
    TPK_OPTION_EXPANSION_MAX_ITERATIONS = 11,
    TPK_OPTION_MAX_EXPANSION_FACTOR = 12,
    TPK_OPTION_GLOBAL_STEP_FRACTION = 13,
    TPK_OPTION_LOCAL_STEP_FRACTION = 14,
    TPK_OPTION_TOPOLOGY_GATE_DISTANCE = 15,
    TPK_OPTION_CONTACT_TOLERANCE = 16,
    TPK_OPTION_CONTACT_ITERATIONS = 17,
    TPK_OPTION_CONTACT_TRANSFER_RATIO = 18,
    TPK_OPTION_CONTACT_ELASTICITY = 19,
    TPK_OPTION_SIZE_SENSITIVITY = 20,
    TPK_OPTION_OVERLAP_PROJECTION_ITERS = 21,
    TPK_OPTION_STEP_SMOOTHING_WINDOW = 22,
    TPK_OPTION_CONVERGENCE_WINDOW = 23,
    TPK_OPTION_ADAPTIVE_EMA = 24,
    TPK_OPTION_MAX_ITERATIONS = 25,
    TPK_OPTION_TOLERANCE = 26,
    TPK_OPTION_SETTLE = 27,
    TPK_OPTION_SEED = 28,
    TPK_OPTION_SAVE_HISTORY = 29,
    TPK_OPTION_THREADS = 30,
    TPK_OPTION_INSTRUCTION_SET = 31,
    TPK_OPTION_SHAPE = 32
};

/** The choices of `solver`. */
enum TPK_INT32 { TPK_SOLVER_FORCES = 0, TPK_SOLVER_EQUILIBRIUM = 1 };

/** The choices of `force_mode`. */
enum TPK_INT32 {
    TPK_FORCE_MODE_DIRECTION = 0,
    TPK_FORCE_MODE_LINEAR = 1,
    TPK_FORCE_MODE_NORMALIZED = 2
};

/** The choices of `shape`. A square's radius is half its side. */
enum TPK_INT32 { TPK_SHAPE_CIRCLE = 0, TPK_SHAPE_SQUARE = 1 };

/** The choices of `instruction_set`. */
enum TPK_INT32 { TPK_ISA_AUTO = 0, TPK_ISA_BASELINE = 1, TPK_ISA_AVX2 = 2, TPK_ISA_AVX512 = 3 };

/** Every value travels as a double; its kind says which doubles are valid. */
enum TPK_INT32 {
    TPK_KIND_REAL = 0,
    TPK_KIND_INTEGER = 1,
    TPK_KIND_BOOLEAN = 2, /**< 0 or 1 */
    TPK_KIND_CHOICE = 3   /**< an index into a list of names */
};

/** Sets an option to a value of its kind and within its range.
 * Errors: INVALID, UNKNOWN_KEY, BUSY. */
TPK_API tpk_status tpk_sim_set_option(tpk_sim *sim, tpk_option option, double value);

/** Sets an option that is a choice, by the name of the choice.
 * Errors: INVALID, UNKNOWN_KEY, BUSY. */
TPK_API tpk_status tpk_sim_set_choice(tpk_sim *sim, tpk_option option, const char *choice);

/** The value that an option has now.
 * Errors: INVALID, UNKNOWN_KEY. */
TPK_API tpk_status tpk_sim_get_option(tpk_sim *sim, tpk_option option, double *value);

/** "compact", "balanced", "touching" or "geographic". Sets every option but `shape`, `seed`,
 * `save_history`, `threads` and `instruction_set`, so call it before changing others.
 * Errors: INVALID, UNKNOWN_KEY, BUSY. */
TPK_API tpk_status tpk_sim_set_preset(tpk_sim *sim, const char *preset);

/** The preset that suits the input: "touching" with edges, and "geographic" without. */
TPK_API const char *tpk_sim_suggest_preset(const tpk_sim *sim);

/** The `group_weight` that keeps groups whole: 0.5 if a circle has a group, and 0 otherwise. */
TPK_API double tpk_sim_suggest_group_weight(const tpk_sim *sim);

/** Gives a preset's value to each option that has not been set since the last tpk_sim_set_preset(),
 * and the suggested one to `group_weight`. With NULL it takes "balanced" if `solver` was set to
 * "forces", and else the suggested preset. Call it once the edges and groups are set.
 * Errors: INVALID, UNKNOWN_KEY, BUSY. */
TPK_API tpk_status tpk_sim_complete_options(tpk_sim *sim, const char *preset);

/** The number of options. */
TPK_API int32_t tpk_option_count(void);

/** The key of the option with this name, or -1. */
TPK_API tpk_option tpk_option_find(const char *name);

/** Such as "spacing"; NULL for an unknown key. */
TPK_API const char *tpk_option_name(tpk_option option);

/** What the option does, in a sentence; NULL for an unknown key. */
TPK_API const char *tpk_option_help(tpk_option option);

/** A TPK_KIND_, or -1 for an unknown key. */
TPK_API int32_t tpk_option_kind(tpk_option option);

/** The value in a new simulator; NaN for an unknown key. */
TPK_API double tpk_option_default(tpk_option option);

/** The lower end of the valid values; NaN for an unknown key. */
TPK_API double tpk_option_minimum(tpk_option option);

/** The greatest valid value; NaN for an unknown key. */
TPK_API double tpk_option_maximum(tpk_option option);

/** 1 if the value must be above the minimum, 0 if it may equal it. */
TPK_API int32_t tpk_option_excludes_minimum(tpk_option option);

/** 1 if that solver reads the option, else 0. */
TPK_API int32_t tpk_option_applies_to(tpk_option option, int32_t solver);

/** The name of a choice. Ask for index 0, 1, ... until NULL. */
TPK_API const char *tpk_option_choice(tpk_option option, int32_t index);

/** The name of a preset. Ask for index 0, 1, ... until NULL. */
TPK_API const char *tpk_preset_name(int32_t index);

/** What that preset is for; NULL past the last. */
TPK_API const char *tpk_preset_help(int32_t index);

/* ---- Running ----
 * However a run is cut into calls, it gives the same bits. */

/** A part of a run. */
typedef int32_t tpk_stage;
enum TPK_INT32 {
    TPK_STAGE_DONE = 0,
    TPK_STAGE_RESOLVE = 1, /**< stage 1: overlap resolution, or the equilibrium solver's start */
    TPK_STAGE_PACK = 2,    /**< stage 2 */
    TPK_STAGE_SETTLE = 3
};

/** Runs to the end, from wherever the last call stopped. After a finished run it begins a warm
 * one, unless that run converged and nothing has changed: then nothing moves. Running out of
 * iterations and being cancelled are not errors; see TPK_RESULT_STOP_REASON.
 * Errors: INVALID, NO_MEMORY, THREAD, LIMIT, BUSY, PINS_OVERLAP, NO_FIT. */
TPK_API tpk_status tpk_sim_run(tpk_sim *sim);

/** Runs one stage to its end. A stage other than tpk_sim_stage() is begun afresh.
 * Errors: INVALID, NO_MEMORY, THREAD, LIMIT, BUSY, PINS_OVERLAP, NO_FIT. */
TPK_API tpk_status tpk_sim_run_stage(tpk_sim *sim, tpk_stage stage);

/** The stage that the next step belongs to. */
TPK_API tpk_stage tpk_sim_stage(const tpk_sim *sim);

/** One iteration of tpk_sim_stage(); nothing at TPK_STAGE_DONE.
 * Errors: INVALID, NO_MEMORY, THREAD, LIMIT, BUSY, PINS_OVERLAP, NO_FIT. */
TPK_API tpk_status tpk_sim_step(tpk_sim *sim);

/** The call for an animation loop: one step of stage 2, whatever the stage and even past
 * `max_iterations`. Once the equilibrium solver has converged, a step moves only the circles that a
 * change has disturbed. The force engine goes on moving all of them.
 * Errors: INVALID, NO_MEMORY, THREAD, LIMIT, BUSY, PINS_OVERLAP, NO_FIT. */
TPK_API tpk_status tpk_sim_step_packing(tpk_sim *sim);

/** 1 if the layout has stopped moving, so that a loop can stop drawing; 0 from the next change on.
 * Only a finished run guarantees that no overlap remains. */
TPK_API int32_t tpk_sim_is_at_rest(const tpk_sim *sim);

/** Called on the caller's thread after each iteration, counted from 1 in each stage. Drift and
 * jitter are those of the latest step of stage 2. It may read from the handle. Returning other
 * than 0 cancels the run, which a later call can resume. */
typedef int32_t (*tpk_observer_fn)(void *user, tpk_sim *sim, tpk_stage stage, int32_t iteration,
                                   double drift, double jitter);

/** NULL removes the observer.
 * Errors: INVALID, BUSY. */
TPK_API tpk_status tpk_sim_set_observer(tpk_sim *sim, tpk_observer_fn observer, void *user);

/** Ends the run that is under way, as an observer can. Any thread may call this, as long as the
 * handle is not being freed. If no run is under way, it ends the next one at once. An iteration
 * that is cut short is undone, so a run that is resumed may differ from one that was never
 * cancelled. */
TPK_API void tpk_sim_cancel(tpk_sim *sim);

/* ---- Output ---- */

/** The current layout, in the caller's order and coordinates.
 * Errors: INVALID, SHORT_BUFFER. */
TPK_API tpk_status tpk_sim_get_positions(tpk_sim *sim, double *xy, size_t capacity);

/** The index of the circle that covers a point, or -1. Of several, it is the smallest. */
TPK_API int32_t tpk_sim_circle_at(const tpk_sim *sim, double x, double y);

/** The radius of each circle.
 * Errors: INVALID, SHORT_BUFFER. */
TPK_API tpk_status tpk_sim_get_radii(tpk_sim *sim, double *radii, size_t capacity);

/** Where each circle belongs on the map.
 * Errors: INVALID, SHORT_BUFFER. */
TPK_API tpk_status tpk_sim_get_original_positions(tpk_sim *sim, double *xy, size_t capacity);

/** 1 for each circle that is pinned, and 0 for the others.
 * Errors: INVALID, SHORT_BUFFER. */
TPK_API tpk_status tpk_sim_get_pins(tpk_sim *sim, uint8_t *pinned, size_t capacity);

/** The group of each circle; negative for none.
 * Errors: INVALID, SHORT_BUFFER. */
TPK_API tpk_status tpk_sim_get_groups(tpk_sim *sim, int32_t *groups, size_t capacity);

/** The distinct edges in rising order, each with its lower index first. `capacity` is in edges, and
 * `weights` may be NULL.
 * Errors: INVALID, SHORT_BUFFER. */
TPK_API tpk_status tpk_sim_get_edges(tpk_sim *sim, int32_t *pairs, double *weights,
                                     size_t capacity);

/** Writes xmin, ymin, xmax and ymax, which are infinite without bounds.
 * Errors: INVALID. */
TPK_API tpk_status tpk_sim_get_bounds(tpk_sim *sim, double *bounds);

/** What the latest run reports. Keys run from 0 to tpk_result_count() - 1. */
typedef int32_t tpk_result;
enum TPK_INT32 {
    TPK_RESULT_STAGE1_ITERATIONS = 0,
    TPK_RESULT_STAGE2_ITERATIONS = 1,
    TPK_RESULT_ITERATIONS = 2, /**< the sum of those two */
    TPK_RESULT_CONVERGED = 3,
    TPK_RESULT_STOP_REASON = 4,
    TPK_RESULT_FINAL_OVERLAPS = 5, /**< pairs that overlap by more than `overlap_tolerance` */
    TPK_RESULT_FINAL_DRIFT = 6,
    TPK_RESULT_FINAL_JITTER = 7,
    TPK_RESULT_FINAL_MEAN_STEP = 8,  /**< mean length of the last step's moves, in mean radii */
    TPK_RESULT_FINAL_REL_CHANGE = 9, /**< its relative change from the step before */
    TPK_RESULT_SETTLE_ITERATIONS = 10,
    TPK_RESULT_CONFLICT_FIRST = 11, /**< the circles that a failed run blames, or -1 */
    TPK_RESULT_CONFLICT_SECOND = 12
};

/** The values of TPK_RESULT_STOP_REASON. */
enum TPK_INT32 {
    TPK_STOP_NONE = 0, /**< stage 2 has not ended */
    TPK_STOP_CONVERGED = 1,
    TPK_STOP_ITERATION_LIMIT = 2,
    TPK_STOP_CANCELLED = 3,
    TPK_STOP_FAILED = 4 /**< the run ended in an error */
};

/** One number of what the latest run reports.
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_sim_get_result(tpk_sim *sim, tpk_result result, double *value);

/** The number of results. */
TPK_API int32_t tpk_result_count(void);

/** Such as "converged"; NULL for an unknown key. */
TPK_API const char *tpk_result_name(tpk_result result);

/** A TPK_KIND_, or -1 for an unknown key. */
TPK_API int32_t tpk_result_kind(tpk_result result);

/** Such as "iteration_limit"; NULL for a number that is no TPK_STOP_. */
TPK_API const char *tpk_stop_reason_name(int32_t reason);

/** The quality of the current layout, as docs/performance.md defines it. A measure that is
 * undefined, such as `contacts` without edges, is NaN. Keys run from 0 to the count - 1. */
typedef int32_t tpk_measure;
enum TPK_INT32 {
    TPK_MEASURE_OVERLAPS = 0,
    TPK_MEASURE_WORST_OVERLAP = 1,
    TPK_MEASURE_CONTACTS = 2,
    TPK_MEASURE_STRETCH = 3,
    TPK_MEASURE_ANGLE = 4,
    TPK_MEASURE_FLIPPED = 5,
    TPK_MEASURE_STRAYS = 6,
    TPK_MEASURE_SHAPE_ERROR = 7,
    TPK_MEASURE_MOVED = 8,
    TPK_MEASURE_DENSITY = 9,
    TPK_MEASURE_BEARING = 10,
    TPK_MEASURE_LOST = 11,
    TPK_MEASURE_TORN = 12,
    TPK_MEASURE_TORN_IN_GROUPS = 13,
    TPK_MEASURE_LANDMARK = 14
};

/** One measure of the current layout. It is computed when it is first asked for.
 * Errors: INVALID, UNKNOWN_KEY, NO_MEMORY, LIMIT. */
TPK_API tpk_status tpk_sim_get_measure(tpk_sim *sim, tpk_measure measure, double *value);

/** The number of measures. */
TPK_API int32_t tpk_measure_count(void);

/** Such as "contacts"; NULL for an unknown key. */
TPK_API const char *tpk_measure_name(tpk_measure measure);

/** The number of layouts that `save_history` has kept of the latest run: one after stage 1, one
 * after each step of stage 2, and one after settling. */
TPK_API size_t tpk_sim_history_length(const tpk_sim *sim);

/** One of those layouts. Any of the outputs may be NULL.
 * Errors: INVALID, SHORT_BUFFER. */
TPK_API tpk_status tpk_sim_get_history(tpk_sim *sim, size_t index, double *xy, size_t capacity,
                                       tpk_stage *stage, double *drift, double *jitter);

TPK_END_DECLARATIONS

#endif
