/* One script of nearly every call of topopack_map.h, with allocations refused or in another locale.
 */
#define _GNU_SOURCE
#include "squares.h"

#include <locale.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>
#if __has_include(<execinfo.h>)
#include <execinfo.h>
#endif

#include "heap.h"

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
    (void)tpk_map_draw(m, TPK_FORMAT_CSV, &text);
    hash = with_bytes(hash, text, strlen(text));
    text = "";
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
    ONE_CALL,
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
    STEP(tpk_map_set_cut_edges(m, (int32_t[]){0, 1}, 1));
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
    STEP(tpk_map_set_text(m, TPK_SETTING_LABEL_EDITS, "id,text,dx\nAsh,Ashes,40\nNone,x,\n"));
    STEP(tpk_map_set_text(m, TPK_SETTING_SIZE_FORMAT, "$.2s"));
    STEP(tpk_map_set_number(m, TPK_SETTING_TOTALS, 1));
    STEP(tpk_map_set_number(m, TPK_SETTING_HEIGHT, 500));
    STEP(tpk_map_add_texts(m, TPK_ROLE_NOTE, "note", SIDES, REGIONS));
}

/* A long table of texts on WKB, laid out in one call; then its saved layout, with and without a
 * map.
 */
static void use_one_call(script *s)
{
    static const char *const names[] = {"Ash", "Ash", "Élm", "Ash"}, *const heading = "n";
    static const char *const times[] = {"May 2020", "May 2020", "May 2020", "Apr 2020"};
    static const char *const cells[] = {"1.200", "(D)", "70", "560"};
    static const char saved[] = "[{\"n\":\"ELM\",\"x\":0,\"y\":0},{\"n\":\"Ash\",\"x\":1,\"y\":0}]";
    static const char hexes[] =
        "{\"layout\":\"odd-r\",\"hexes\":{\"a\":{\"q\":0,\"r\":0,\"n\":\"Ash\"}}}";
    const uint8_t origin[21] = {1, 1}, east[21] = {1, 1, [12] = 0x40};
    tpk_map *m = s->map;
    const char *text = "";
    STEP(tpk_map_set_wkb(m, TPK_COORDINATES_LONLAT, (const uint8_t *[]){origin, NULL, east},
                         (size_t[]){sizeof origin, 0, sizeof east}, 3));
    STEP(tpk_map_set_table_rows(m, (int32_t[]){0, 1, 2, 0}, times, NULL, 4));
    STEP(tpk_map_add_texts(m, TPK_ROLE_ATTRIBUTE, "name", names, 4));
    STEP(tpk_map_add_numbers(m, TPK_ROLE_KEY, "number", NULL, VALUES, 4));
    STEP(tpk_map_add_cells(m, TPK_ROLE_VALUE, &heading, cells, 1, 4));
    STEP(tpk_map_set_pins(m, (uint8_t[]){1, 0, 0}, 3));
    STEP(tpk_map_lay_out(m));
    STEP(tpk_map_get_measure(m, TPK_MEASURE_MOVED, 1, &(double){0}));
    STEP(tpk_map_get_keys(m, &(const char *const *){0}));
    STEP(tpk_map_write_edges(m, names, &text));
    STEP(tpk_map_draw(m, TPK_FORMAT_CSV, &text));
    STEP(tpk_map_read_layout(m, text, strlen(text)));
    STEP(tpk_map_lay_out(m));
    STEP(tpk_map_match_keys(m, (const char *[]){"elm"}, 1, NULL, names, 4, &(int32_t){0}, NULL,
                            (uint8_t[4]){0}));
    STEP(tpk_map_suggest_join(m, &heading, names, 1, 4, &(int32_t){0}, &(int32_t){0}));
    STEP(tpk_map_set_wkb(m, TPK_COORDINATES_PLANAR, NULL, NULL, 3));
    STEP(
        tpk_map_add_texts(m, TPK_ROLE_ATTRIBUTE, "name", (const char *[]){"Oak", "Ash", "Elm"}, 3));
    STEP(tpk_map_read_layout(m, saved, strlen(saved)));
    STEP(tpk_map_set_wkb(m, TPK_COORDINATES_PLANAR, NULL, NULL, 0));
    STEP(tpk_map_read_layout(m, hexes, strlen(hexes)));
}

static void use_everything(script *s, variety kind)
{
    tpk_map *m = s->map;
    if (kind == ONE_CALL) {
        use_one_call(s);
        return;
    }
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
    /* Without a width, a web page holds its picture twice. Once is enough to try that. */
    STEP(tpk_map_set_number(m, TPK_SETTING_WIDTH, kind == GIVEN_MOSAIC ? NAN : 600));
    STEP(tpk_map_draw(m, TPK_FORMAT_HTML, &(const char *){0}));
    STEP(tpk_map_draw(m, TPK_FORMAT_TOPOJSON, &(const char *){0}));
    if (kind != CATEGORIES && kind != SERIES)
        return;
    add_style(s, kind);
    tpk_picture *picture = NULL;
    STEP(tpk_map_get_picture(m, &picture));
    tpk_picture_free(picture);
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

/* Counts how often an allocation has been made by this chain of calls, in this variety. */
static size_t count_visit(variety kind, size_t size)
{
    enum { DEEPEST = 64, CHAINS = 1048573 };
    static uint32_t visits[CHAINS];
#if __has_include(<execinfo.h>)
    void *chain[DEEPEST];
    const size_t depth = (size_t)backtrace(chain, DEEPEST);
    const uint64_t hash = with_bytes(kind, (const void *)chain, depth * sizeof *chain);
#else
    const uint64_t hash = with_bytes(kind, &size, sizeof size);
#endif
    return ++visits[hash % CHAINS];
}

/* A loop repeats its allocations, so each chain of calls is tried on its 1st, 8th, 64th... visit.
 */
static bool is_worth_a_trial(size_t visit)
{
    while (visit % 8 == 0)
        visit /= 8;
    return visit == 1;
}

/* At an allocation the process forks. The child is refused it and reports by its exit status, and
 * the parent goes on, so that no trial repeats the work before it. */
typedef struct forking_heap {
    heap heap;
    size_t interval, candidates;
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
    if (h->is_child || !is_worth_a_trial(count_visit(h->kind, size)) ||
        ++h->candidates % h->interval != 0)
        return heap_allocate(&h->heap, size);
    if (h->call != h->script->calls) {
        h->call = h->script->calls;
        h->state_before = state_before_call(h->call, h->kind);
    }
    const pid_t child = fork();
    int status = 0;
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
    const size_t sparse = getenv("TOPOPACK_EVERY_ALLOCATION") ? 1 : 29;
    for (variety kind = CATEGORIES; kind <= GIVEN_MOSAIC; kind++) {
        script s = {0};
        forking_heap h = {.interval = sparse, .script = &s, .kind = kind};
        s.map = tpk_map_new_with_allocator(fork_and_allocate, release_to_forking_heap, &h);
        const uint64_t found = s.map ? run_script(&s, kind) : 0;
        if (h.is_child)
            _exit(h.heap.held != 0 || (s.has_stopped && found != h.state_before));
        if (h.faulty_allocation)
            fail_msg("failing allocation %zu of variety %d leaked, or changed something",
                     h.faulty_allocation, (int)kind);
        assert_int_equal(h.heap.held, 0);
        assert_true(h.candidates > 30);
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
        cmocka_unit_test(a_call_whose_allocation_fails_changes_nothing),
        cmocka_unit_test(the_locale_does_not_matter),
    };
    if (count > 1)
        cmocka_set_test_filter(words[1]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
