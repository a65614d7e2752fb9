/* topopack_map.h: regions, neighbours, sizes and pictures, and what happens when a call fails. */
#define _GNU_SOURCE
#include "support.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <topopack_map.h>
#include <unistd.h>

#include "heap.h"

enum { SIDE = 4, REGIONS = SIDE * SIDE + 1, FAR = REGIONS - 1 };

/* A block of unit squares, and one far to its west. */
static tpk_status set_squares_with(tpk_map *m, size_t far_squares)
{
    enum { MOST_RINGS = REGIONS + 1 };
    double xy[8 * MOST_RINGS];
    int32_t sizes[MOST_RINGS], regions[MOST_RINGS];
    for (size_t k = 0; k < MOST_RINGS; k++) {
        const size_t row = k >= FAR ? 1 + 2 * (k - FAR) : k / SIDE;
        const double x = k >= FAR ? -40 : (double)(k % SIDE), y = (double)row;
        regions[k] = k < FAR ? (int32_t)k : FAR;
        memcpy(xy + 8 * k, (double[]){x, y, x + 1, y, x + 1, y + 1, x, y + 1}, sizeof(double[8]));
        sizes[k] = 4;
    }
    return tpk_map_set_regions(m, xy, sizes, regions, NULL, FAR + far_squares);
}

static tpk_status set_squares(tpk_map *m) { return set_squares_with(m, 1); }

static const double VALUES[REGIONS] = {1,   2,  3,   4,  5,  0,  7,    8, 9,
                                       NAN, 11, -12, 13, 14, 15, 16.5, 4};
static const char *const NAMES[REGIONS] = {
    "Ash",     "Birch", "Cedar", "Date",  "Elm", "Fir", "Gum",  "Hazel",      "Ivy",
    "Juniper", "Kauri", "Larch", "Maple", "Nut", "Oak", "Pine", "Quince Isle"};

static const char *const SIDES[REGIONS] = {"Far West", "East", "East", "", "Far West", "East"};

static size_t get(tpk_map *m, tpk_field field, double *values, size_t capacity)
{
    size_t count = 0;
    assert_ok(tpk_map_get(m, field, 0, values, capacity, &count));
    return count;
}

static void lay_out(tpk_map *m)
{
    tpk_sim *sim = tpk_sim_new();
    assert_ok(tpk_map_load(m, sim, 0));
    assert_ok(tpk_sim_set_preset(sim, tpk_sim_suggest_preset(sim)));
    assert_ok(tpk_sim_run(sim));
    assert_ok(tpk_map_keep_layout(m, sim, 0));
    tpk_sim_free(sim);
}

static void assert_refused(tpk_map *m, tpk_status status, const char *mention)
{
    assert_int_not_equal(status, TPK_OK);
    if (!strstr(tpk_map_error(m), mention))
        fail_msg("\"%s\" does not mention \"%s\"", tpk_map_error(m), mention);
}

static void a_region_stands_at_the_centroid_of_its_largest_part(void **state)
{
    const double xy[] = {9, 9, 10, 9, 10, 10, 0, 0, 0, 4, 4, 4, 4, 0, 0, 0, 2, 0, 2, 4, 0, 4, 7, 8};
    tpk_map *m = tpk_map_new();
    assert_ok(tpk_map_set_regions(m, xy, (int32_t[]){3, 4, 4, 1}, (int32_t[]){0, 0, 0, 1},
                                  (uint8_t[]){0, 0, 1, 0}, 4));
    double found[4];
    assert_int_equal(get(m, TPK_FIELD_ANCHORS, found, 4), 4);
    assert_memory_equal(found, ((double[]){3, 2, 7, 8}), sizeof found);
    get(m, TPK_FIELD_AREAS, found, 2);
    assert_memory_equal(found, ((double[]){8.5, 0}), sizeof(double[2]));
    tpk_map_free(m);
}

static void neighbours_share_a_side_or_if_asked_a_corner(void **state)
{
    tpk_map *m = tpk_map_new();
    assert_ok(set_squares(m));
    assert_int_equal(get(m, TPK_FIELD_EDGES, NULL, 0), 3 * 24);
    assert_ok(tpk_map_set_number(m, TPK_SETTING_CORNERS, 1));
    assert_int_equal(get(m, TPK_FIELD_EDGES, NULL, 0), 3 * 42);
    assert_ok(tpk_map_set_extra_edges(m, (int32_t[]){FAR, 4, 1, 0}, NULL, 2));
    assert_int_equal(get(m, TPK_FIELD_EDGES, NULL, 0), 3 * 43);
    tpk_map_free(m);
}

static void area_follows_the_value_for_either_shape(void **state)
{
    for (int shape = TPK_SHAPE_CIRCLE; shape <= TPK_SHAPE_SQUARE; shape++) {
        tpk_map *m = tpk_map_new();
        tpk_sim *sim = tpk_sim_new();
        set(sim, "shape", shape);
        assert_ok(set_squares(m));
        assert_ok(tpk_map_add_numbers(m, TPK_ROLE_VALUE, "v", NULL, VALUES, REGIONS));
        assert_ok(tpk_map_load(m, sim, 0));
        double r[REGIONS], area = 0;
        get(m, TPK_FIELD_RADII, r, REGIONS);
        for (size_t k = 0; k < REGIONS; k++) {
            assert_near(r[k] * r[k], r[0] * r[0] * fmax(fabs(VALUES[k]), 0), 1e-6);
            area += (shape == TPK_SHAPE_SQUARE ? 4 : acos(-1)) * r[k] * r[k];
        }
        assert_near(area, 0.5 * REGIONS, 1e-9);
        assert_non_null(strstr(tpk_map_warning(m, 0), "1 zero, 1 missing"));
        assert_null(tpk_map_warning(m, 1));
        tpk_sim_free(sim);
        tpk_map_free(m);
    }
}

static void each_extent_has_its_projection(void **state)
{
    const struct {
        double lonlat[8];
        const char *start;
    } cases[] = {
        {{-150, 60, -60, -30, 20, 5, 140, -25}, "EPSG:8857"},
        {{-120, 47, -117, 33, -81, 27, -70, 44}, "+proj=aea +lon_0=-97.0"},
        {{179, -17, -179, -16, 178, -18, -178, -17}, "+proj=laea +lon_0=180.0 +lat_0=-17.0"},
        {{-150, 70, -50, 72, 20, 78, 120, 70}, "+proj=laea +lon_0=0 +lat_0=90"}};
    tpk_map *m = tpk_map_new();
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        const char *found = NULL;
        assert_ok(tpk_map_suggest_projection(m, cases[k].lonlat, 4, &found));
        if (strncmp(found, cases[k].start, strlen(cases[k].start)) != 0 &&
            !(k == 2 && strstr(found, "lon_0=-180.0")))
            fail_msg("%s is not %s", found, cases[k].start);
    }
    tpk_map_free(m);
}

static void data_keeps_true_places_unless_insets_are_for_all(void **state)
{
    tpk_map *m = tpk_map_new();
    assert_ok(set_squares(m));
    lay_out(m);
    double before[2 * REGIONS], after[2 * REGIONS];
    get(m, TPK_FIELD_POSITIONS, before, COUNT_OF(before));
    assert_ok(tpk_map_set_text(m, TPK_SETTING_INSETS, "all"));
    get(m, TPK_FIELD_POSITIONS, after, COUNT_OF(after));
    assert_memory_equal(before, after, sizeof(double[2 * FAR]));
    assert_that(before[2 * FAR], <, -20);
    assert_that(after[2 * FAR], <, after[0] - 0.8);
    assert_that(after[2 * FAR], >, after[0] - 2);
    tpk_map_free(m);
}

static void bad_input_is_named_and_changes_nothing(void **state)
{
    tpk_map *m = tpk_map_new();
    const char *before = NULL, *after = NULL;
    assert_ok(set_squares(m));
    assert_refused(m, tpk_map_draw(m, TPK_FORMAT_SVG, &before), "no layout");
    lay_out(m);
    assert_ok(tpk_map_draw(m, TPK_FORMAT_SVG, &before));
    char *kept = calloc(strlen(before) + 1, 1);
    memcpy(kept, before, strlen(before) + 1);
    assert_refused(m, tpk_map_set_regions(m, (double[]){0, NAN}, NULL, NULL, NULL, 1),
                   "not finite");
    assert_refused(m, tpk_map_set_regions(m, VALUES, NULL, (int32_t[]){0, 2}, NULL, 2),
                   "ring_regions[1]");
    assert_refused(m, tpk_map_set_extra_edges(m, (int32_t[]){0, REGIONS}, NULL, 1), "17");
    assert_refused(m, tpk_map_add_numbers(m, TPK_ROLE_VALUE, "v", NULL, VALUES, 3), "3 cells");
    assert_refused(m, tpk_map_add_numbers(m, TPK_ROLE_RADIUS, "v", NULL, VALUES, REGIONS),
                   "negative");
    assert_refused(m, tpk_map_add_texts(m, TPK_ROLE_VALUE, "v", NAMES, REGIONS), "numbers");
    assert_refused(m, tpk_map_set_text(m, TPK_SETTING_COLORS, "red,bleu"), "bleu");
    assert_refused(m, tpk_map_set_text(m, TPK_SETTING_BREAKS, "5,3"), "rise");
    assert_refused(m, tpk_map_set_text(m, TPK_SETTING_GRID, "triangle"), "hexagon");
    assert_refused(m, tpk_map_set_number(m, TPK_SETTING_FILL, 0), "above 0");
    assert_refused(m, tpk_map_set_number(m, tpk_setting_count(), 0), "no setting");
    assert_refused(m, tpk_map_get(m, TPK_FIELD_RADII, 0, (double[1]){0}, 1, NULL), "room for 1");
    assert_refused(m, tpk_map_get(m, TPK_FIELD_RADII, 1, NULL, 0, NULL), "no frame 1");
    assert_refused(m, tpk_map_load(m, NULL, 0), "NULL");
    assert_ok(tpk_map_draw(m, TPK_FORMAT_SVG, &after));
    assert_string_equal(kept, after);
    free(kept);
    tpk_map_free(m);
}

static void a_stale_layout_is_refused(void **state)
{
    tpk_map *m = tpk_map_new();
    tpk_sim *sim = tpk_sim_new();
    assert_ok(set_squares(m));
    assert_ok(tpk_map_add_numbers(m, TPK_ROLE_VALUE, "a", NULL, VALUES, REGIONS));
    assert_ok(tpk_map_add_numbers(m, TPK_ROLE_VALUE, "b", NULL, (double[REGIONS]){1}, REGIONS));
    for (int change = 0; change < 4; change++) {
        assert_ok(tpk_map_load(m, sim, 0));
        assert_ok(tpk_map_keep_layout(m, sim, 0));
        assert_refused(m, tpk_map_keep_layout(m, sim, 1), "frame 1");
        switch (change) {
        case 0: assert_ok(tpk_map_set_number(m, TPK_SETTING_FILL, 2)); break;
        case 1: assert_ok(tpk_map_set_number(m, TPK_SETTING_CORNERS, 1)); break;
        case 2: assert_ok(tpk_map_add_texts(m, TPK_ROLE_GROUP, "g", SIDES, REGIONS)); break;
        default: set(sim, "shape", TPK_SHAPE_SQUARE);
        }
        get(m, TPK_FIELD_RADII, NULL, 0);
        assert_refused(m, tpk_map_keep_layout(m, sim, 0), "load frame 0");
        assert_refused(m, tpk_map_load(m, sim, 1), "load frame 0");
    }
    assert_ok(tpk_map_load(m, sim, 0));
    assert_int_equal(get(m, TPK_FIELD_SYMBOL, NULL, 0), 2 * 4);
    assert_ok(set_squares(m));
    assert_int_equal(get(m, TPK_FIELD_SYMBOL, NULL, 0), 2 * 64);
    tpk_sim_free(sim);
    tpk_map_free(m);
}

static void a_message_is_cut_between_characters(void **state)
{
    char name[200] = "a";
    for (size_t k = 0; k < 40; k++)
        memcpy(name + 1 + 2 * k, "\xc3\xa9", 3);
    tpk_map *m = tpk_map_new();
    assert_refused(m, tpk_map_add_numbers(m, TPK_ROLE_VALUE, name, NULL, VALUES, 1),
                   "\xc3\xa9\" has");
    tpk_map_free(m);
}

static void a_negative_number_can_be_a_category(void **state)
{
    tpk_map *m = tpk_map_new();
    const char *svg = NULL;
    assert_ok(set_squares(m));
    assert_ok(tpk_map_add_numbers(m, TPK_ROLE_COLOR, "c", NULL, (double[REGIONS]){-1}, REGIONS));
    assert_ok(tpk_map_set_text(m, TPK_SETTING_COLORS, "-1=red,0=gray"));
    lay_out(m);
    assert_ok(tpk_map_draw(m, TPK_FORMAT_SVG, &svg));
    assert_non_null(strstr(svg, "#ff0000"));
    assert_null(tpk_map_warning(m, 0));
    tpk_map_free(m);
}

static uint64_t with_bytes(uint64_t hash, const void *bytes, size_t size)
{
    for (const uint8_t *byte = bytes; size--; byte++)
        hash = 31 * hash + *byte;
    return hash;
}

static uint64_t with_warnings(uint64_t hash, const tpk_map *m)
{
    for (size_t k = 0; tpk_map_warning(m, k); k++)
        hash = with_bytes(hash, tpk_map_warning(m, k), strlen(tpk_map_warning(m, k)));
    return hash;
}

/* A hash of all that can be seen of the two handles. Looking may itself give a warning. */
static uint64_t state_of(tpk_map *m, tpk_sim *sim)
{
    static double values[1 << 14];
    uint64_t hash = with_warnings(tpk_map_layout_count(m), m);
    const size_t circles = tpk_sim_circle_count(sim);
    assert_ok(tpk_sim_get_positions(sim, values, circles));
    hash = with_bytes(hash, values, 2 * circles * sizeof *values);
    for (tpk_field field = 0; field < TPK_FIELD_GROUP_OUTLINES; field++) {
        size_t count = 0;
        if (tpk_map_get(m, field, 0, values, COUNT_OF(values), &count) == TPK_OK)
            hash = with_bytes(hash, values, count * sizeof *values);
    }
    const char *text = "";
    (void)tpk_map_draw(m, TPK_FORMAT_SVG, &text);
    return with_bytes(hash, text, strlen(text));
}

/* A script of calls, which may be stopped before one of them. */
typedef struct script {
    tpk_map *map;
    tpk_sim *sim;
    size_t calls, stop_at; /* counted from 1 */
    bool has_stopped;      /* by a failure, or at `stop_at` */
} script;

#define STEP(call)                                                                                 \
    do {                                                                                           \
        if (s->has_stopped)                                                                        \
            break;                                                                                 \
        const tpk_status status = ++s->calls == s->stop_at ? TPK_ERROR_NO_MEMORY : (call);         \
        s->has_stopped = status != TPK_OK;                                                         \
        assert_true(status == TPK_OK || status == TPK_ERROR_NO_MEMORY);                            \
    } while (0)

typedef enum variety {
    CATEGORIES,
    SERIES,
    FILM,
    GIVEN_CIRCLES,
    TILES,
    MOSAIC,
    GIVEN_MOSAIC
} variety;

/* It lacks a region, its circles overlap, and its counts of tiles are wrong. */
static void give_layout(script *s, variety kind)
{
    enum { ROWS = 2 * (REGIONS - 1) };
    int32_t regions[ROWS] = {0};
    double places[2 * ROWS];
    for (size_t k = 0; k < ROWS; k++) {
        const size_t region = k % (REGIONS - 1), row = region / SIDE * 2 + k / (REGIONS - 1);
        places[2 * k] = (double)row / (kind == GIVEN_CIRCLES ? 4 : 1);
        places[2 * k + 1] = (double)(region % SIDE);
    }
    STEP(tpk_map_find_regions(s->map, NAMES, 1, REGIONS - 1, regions));
    memcpy(regions + REGIONS - 1, regions, sizeof regions / 2);
    if (kind == GIVEN_CIRCLES)
        STEP(tpk_map_set_layout(s->map, regions, NULL, places, NULL, NULL, NULL, REGIONS - 1));
    else
        STEP(tpk_map_set_layout(s->map, regions, NULL, NULL, NULL, places, NULL, ROWS));
}

static void describe(script *s, variety kind)
{
    tpk_map *m = s->map;
    const double far_east[] = {170, 0, -170, 0, -170, 9, 175, 1, 176, 1, 176, 2};
    const char *text = NULL;
    STEP(tpk_map_suggest_projection(m, (double[]){-150, 60, 140, -25}, 2, &text));
    STEP(tpk_map_cut_rings(m, 0, 0, far_east, (int32_t[]){3}, NULL, NULL, 1, &(const double *){0},
                           &(size_t){0}));
    STEP(tpk_map_set_rings(m, TPK_COORDINATES_LONLAT, far_east, (int32_t[]){3, 3},
                           (int32_t[]){0, 0}, (uint8_t[]){0, 1}, 2));
    STEP(
        tpk_map_set_base_rings(m, TPK_COORDINATES_LONLAT, far_east, (int32_t[]){3}, NULL, NULL, 1));
    STEP(set_squares_with(m, kind == MOSAIC ? 2 : 1));
    STEP(tpk_map_set_base_map(m, (double[]){0, 0, 9, 0, 0, 9}, (int32_t[]){3}, NULL, 1));
    STEP(tpk_map_set_extra_edges(m, (int32_t[]){0, 5}, NULL, 1));
    STEP(tpk_map_add_texts(m, TPK_ROLE_ATTRIBUTE, "name", NAMES, REGIONS));
    if (kind != CATEGORIES)
        STEP(tpk_map_add_texts(m, TPK_ROLE_GROUP, "side", SIDES, REGIONS));
    STEP(tpk_map_set_text(m, TPK_SETTING_TITLE, "A <title>"));
    STEP(tpk_map_set_text(m, TPK_SETTING_COLORS, kind == CATEGORIES ? "Ash=red,Yew=#123" : "RdBu"));
    STEP(tpk_map_set_text(m, TPK_SETTING_BREAKS, kind == SERIES ? "jenks:4" : NULL));
    STEP(tpk_map_set_text(m, TPK_SETTING_GRID, kind >= TILES ? "hexagon" : NULL));
    STEP(tpk_map_set_number(m, TPK_SETTING_TILES, kind >= MOSAIC ? 50 : NAN));
    double sizes[REGIONS];
    for (size_t i = 0; i < REGIONS; i++)
        sizes[i] = kind >= MOSAIC ? fabs(VALUES[i]) : VALUES[i];
    STEP(tpk_map_set_number(m, TPK_SETTING_OUTLINES, 1));
    STEP(tpk_map_set_number(m, TPK_SETTING_LABEL_VALUES, 1));
    for (int k = 0; k < (kind == SERIES ? 2 : 1); k++) {
        STEP(tpk_map_add_numbers(m, TPK_ROLE_VALUE, k ? "2010" : "2000", "$", sizes, REGIONS));
        if (kind == MOSAIC)
            STEP(tpk_map_add_numbers(m, TPK_ROLE_PART, "part", NULL, sizes, REGIONS));
        else
            STEP(kind == CATEGORIES
                     ? tpk_map_add_texts(m, TPK_ROLE_COLOR, "c", NAMES, REGIONS)
                     : tpk_map_add_numbers(m, TPK_ROLE_COLOR, "c", "%", VALUES, REGIONS));
    }
}

static void add_style(script *s, variety kind)
{
    tpk_map *m = s->map;
    STEP(tpk_map_set_text(m, TPK_SETTING_HIGHLIGHT, "Ash"));
    STEP(tpk_map_set_text(m, TPK_SETTING_FRAME, kind == SERIES ? "2000,2010" : NULL));
    if (kind != CATEGORIES)
        return;
    STEP(tpk_map_set_text(m, TPK_SETTING_LOCALE, "pt-BR"));
    STEP(tpk_map_set_text(m, TPK_SETTING_FONT, "Georgia"));
    STEP(tpk_map_set_number(m, TPK_SETTING_TOTALS, 1));
    STEP(tpk_map_set_number(m, TPK_SETTING_HEIGHT, 500));
    STEP(tpk_map_add_texts(m, TPK_ROLE_NOTE, "note", SIDES, REGIONS));
}

static void use_everything(script *s, variety kind)
{
    tpk_map *m = s->map;
    describe(s, kind);
    if (kind == GIVEN_CIRCLES || kind == GIVEN_MOSAIC)
        give_layout(s, kind);
    STEP(tpk_sim_set_preset(s->sim, "touching"));
    for (size_t frame = 0; frame < (kind == SERIES ? 2 : 1); frame++) {
        STEP(tpk_map_load(m, s->sim, frame));
        if (kind == FILM)
            STEP(tpk_map_record(m, s->sim));
        STEP(tpk_sim_run(s->sim));
        STEP(tpk_map_keep_layout(m, s->sim, frame));
    }
    for (tpk_field field = 0; field <= TPK_FIELD_KEY_COLUMN; field++)
        STEP(tpk_map_get(m, field, 0, NULL, 0, NULL));
    STEP(tpk_map_draw(m, TPK_FORMAT_HTML, &(const char *){0}));
    STEP(tpk_map_draw(m, TPK_FORMAT_TOPOJSON, &(const char *){0}));
    if (kind != CATEGORIES && kind != SERIES)
        return;
    add_style(s, kind);
    STEP(tpk_map_draw(m, TPK_FORMAT_STILL, &(const char *){0}));
    STEP(tpk_sim_set_option(s->sim, TPK_OPTION_SHAPE, TPK_SHAPE_SQUARE));
    STEP(tpk_map_load(m, s->sim, 0));
}

/* The state in which the script ends. Frees the map. */
static uint64_t run_script(script *s, variety kind)
{
    s->sim = tpk_sim_new();
    use_everything(s, kind);
    const uint64_t hash = s->has_stopped || s->stop_at ? state_of(s->map, s->sim) : 0;
    tpk_sim_free(s->sim);
    tpk_map_free(s->map);
    return hash;
}

static uint64_t state_before_call(size_t call, variety kind)
{
    return run_script(&(script){.map = tpk_map_new(), .stop_at = call}, kind);
}

/* At an allocation the process forks. The child is refused it and reports by its exit status, and
 * the parent goes on, so that no trial repeats the work before it. */
typedef struct forking_heap {
    heap heap;
    size_t interval, trials;
    bool is_child;
    size_t faulty_allocation; /* the first whose child failed, or 0 */
    const script *script;     /* the one that allocates */
    variety kind;
    size_t call;           /* of the last trial */
    uint64_t state_before; /* that call */
} forking_heap;

static void *fork_and_allocate(void *user, size_t size)
{
    forking_heap *h = user;
    const size_t number = h->heap.calls + 1;
    if (h->is_child || number % h->interval != 0)
        return heap_allocate(&h->heap, size);
    if (h->call != h->script->calls) {
        h->call = h->script->calls;
        h->state_before = state_before_call(h->call, h->kind);
    }
    const pid_t child = fork();
    int status = 0;
    h->trials++;
    h->is_child = child == 0;
    if (h->is_child)
        h->heap.fail_at = number;
    else if ((waitpid(child, &status, 0) != child || status != 0) && !h->faulty_allocation)
        h->faulty_allocation = number;
    return heap_allocate(&h->heap, size);
}

static void release_to_forking_heap(void *user, void *memory)
{
    heap_release(&((forking_heap *)user)->heap, memory);
}

static void a_call_whose_allocation_fails_changes_nothing(void **state)
{
    const size_t sparse = getenv("TOPOPACK_EMULATED") || getenv("TOPOPACK_REPEATED") ? 97 : 1;
    for (variety kind = CATEGORIES; kind <= GIVEN_MOSAIC; kind++) {
        /* A tile map takes long, so it is tried at a sample of its allocations. */
        script s = {0};
        forking_heap h = {.interval = (kind >= TILES ? 7 : 1) * sparse, .script = &s, .kind = kind};
        s.map = tpk_map_new_with_allocator(fork_and_allocate, release_to_forking_heap, &h);
        const uint64_t found = s.map ? run_script(&s, kind) : 0;
        if (h.is_child)
            _exit(h.heap.held != 0 || (s.has_stopped && found != h.state_before));
        if (h.faulty_allocation)
            fail_msg("failing allocation %zu of variety %d leaked, or changed something",
                     h.faulty_allocation, (int)kind);
        assert_int_equal(h.heap.held, 0);
        assert_true(h.trials * sparse > 30);
    }
}

/* tests/integration gives this test a locale with a decimal comma. */
static void the_locale_does_not_matter(void **state)
{
    const uint64_t expected = state_before_call(SIZE_MAX, SERIES);
    if (getenv("TOPOPACK_LOCALE")) {
        assert_non_null(setlocale(LC_ALL, getenv("TOPOPACK_LOCALE")));
        assert_string_equal(localeconv()->decimal_point, ",");
    }
    assert_true(state_before_call(SIZE_MAX, SERIES) == expected);
    tpk_map *m = tpk_map_new();
    assert_refused(m, tpk_map_set_number(m, TPK_SETTING_WIDTH, 12.5), "not 12.5");
    assert_non_null(setlocale(LC_ALL, "C"));
    tpk_map_free(m);
}

int main(int count, char **words)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_region_stands_at_the_centroid_of_its_largest_part),
        cmocka_unit_test(neighbours_share_a_side_or_if_asked_a_corner),
        cmocka_unit_test(area_follows_the_value_for_either_shape),
        cmocka_unit_test(each_extent_has_its_projection),
        cmocka_unit_test(data_keeps_true_places_unless_insets_are_for_all),
        cmocka_unit_test(bad_input_is_named_and_changes_nothing),
        cmocka_unit_test(a_stale_layout_is_refused),
        cmocka_unit_test(a_message_is_cut_between_characters),
        cmocka_unit_test(a_negative_number_can_be_a_category),
        cmocka_unit_test(a_call_whose_allocation_fails_changes_nothing),
        cmocka_unit_test(the_locale_does_not_matter),
    };
    if (count > 1)
        cmocka_set_test_filter(words[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
