/* topopack_map.h: any regions, columns and settings give a status, and a picture without markup of
 * the user's. */
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <topopack_map.h>

#include "fuzz.h"

enum { MOST_RINGS = 12, MOST_POINTS = 5, LONGEST_TEXT = 40 };

typedef struct bytes {
    const uint8_t *at, *end;
} bytes;

static uint8_t next(bytes *b) { return b->at < b->end ? *b->at++ : 0; }

static double number(bytes *b)
{
    static const double odd[] = {NAN, INFINITY, 1e300, -1e139, 1e-300, 5e-324, 1e15, 0.001};
    const uint8_t byte = next(b);
    return byte >= 248 ? odd[byte - 248] : (byte - 40) / 4.0;
}

static const char *text(bytes *b, char *room)
{
    size_t length = 0;
    while (length < LONGEST_TEXT && (room[length] = (char)next(b)))
        length++;
    room[length] = '\0';
    return room;
}

static void give_rings(tpk_map *map, bytes *b, int as_base)
{
    double xy[2 * MOST_POINTS * MOST_RINGS] = {0};
    int32_t sizes[MOST_RINGS] = {0}, regions[MOST_RINGS] = {0};
    uint8_t holes[MOST_RINGS] = {0};
    const uint8_t count_and_kind = next(b);
    const size_t rings = count_and_kind % (MOST_RINGS + 1);
    for (size_t k = 0, used = 0; k < rings; k++) {
        const uint8_t form = next(b);
        sizes[k] = 1 + form % MOST_POINTS;
        regions[k] = k ? regions[k - 1] + (form < 200) : 0;
        holes[k] = form > 230;
        for (int32_t c = 0; c < 2 * sizes[k]; c++)
            xy[used++] = number(b);
    }
    const char *projection = NULL;
    (void)tpk_map_suggest_projection(map, xy, rings, &projection);
    const tpk_coordinates coordinates = count_and_kind / 86;
    for (size_t k = 0; coordinates == TPK_COORDINATES_LONLAT && k < 2 * MOST_POINTS * MOST_RINGS;
         k++)
        xy[k] = k % 2 ? 3.75 * xy[k] - 90 : 7.5 * xy[k] - 180;
    (void)(as_base ? tpk_map_set_base_rings : tpk_map_set_rings)(map, coordinates, xy, sizes,
                                                                 regions, holes, rings);
}

static void give_column(tpk_map *map, bytes *b, int as_texts)
{
    char room[MOST_RINGS + 2][LONGEST_TEXT + 1];
    const char *texts[MOST_RINGS];
    double numbers[MOST_RINGS];
    size_t count = 0;
    REQUIRE(tpk_map_get(map, TPK_FIELD_AREAS, 0, NULL, 0, &count) == TPK_OK);
    const tpk_role role = next(b) % (TPK_ROLE_KEY + 2);
    for (size_t k = 0; k < count; k++) {
        texts[k] = as_texts ? text(b, room[k]) : NULL;
        numbers[k] = as_texts ? 0 : number(b);
    }
    const char *name = text(b, room[MOST_RINGS]);
    if (as_texts && *name == '#')
        (void)tpk_map_add_cells(map, role, &name, texts, 1, count);
    if (as_texts && *name == '@')
        (void)tpk_map_set_table_rows(map, (int32_t[MOST_RINGS]){0, 1, 0, 1, -1, 2}, texts, NULL,
                                     count);
    (void)(as_texts ? tpk_map_add_texts(map, role, name, texts, count)
                    : tpk_map_add_numbers(map, role, name, text(b, room[MOST_RINGS + 1]), numbers,
                                          count));
}

static void give_layout(tpk_map *map, bytes *b, uint8_t form)
{
    enum { MOST_ROWS = 24, CELLS_ACROSS = 8 };
    static const char *const grids[] = {NULL, "square", "hexagon", "odd-q"};
    int32_t regions[MOST_ROWS];
    double xy[2 * MOST_ROWS], radii[MOST_ROWS], cells[2 * MOST_ROWS];
    const size_t count = next(b) % MOST_ROWS;
    for (size_t k = 0; k < count; k++) {
        const uint8_t cell = next(b);
        regions[k] = next(b) % (MOST_RINGS + 1) - 1;
        cells[2 * k] = cell >> 4;
        cells[2 * k + 1] = cell % CELLS_ACROSS;
        xy[2 * k] = form & 1 ? number(b) : 0;
        xy[2 * k + 1] = form & 1 ? number(b) : 0;
        radii[k] = form & 2 ? number(b) : NAN;
    }
    (void)tpk_map_set_layout(map, regions, NULL, form & 1 ? xy : NULL, radii,
                             form & 4 ? cells : NULL, grids[form >> 3 & 3], count);
}

static void lay_out(tpk_map *map, uint8_t how)
{
    if (how & 8) {
        REQUIRE(tpk_map_set_preset(map, tpk_preset_name(how % 4)) == TPK_OK);
        REQUIRE(tpk_map_set_option(map, TPK_OPTION_SHAPE, how / 4 % 2) == TPK_OK);
        REQUIRE(tpk_map_set_option(map, TPK_OPTION_MAX_ITERATIONS, 10) == TPK_OK);
        (void)tpk_map_lay_out(map);
        (void)tpk_map_get_measure(map, how % 16, 0, &(double){0});
        return;
    }
    tpk_sim *sim = tpk_sim_new();
    REQUIRE(tpk_sim_set_preset(sim, tpk_preset_name(how % 4)) == TPK_OK);
    REQUIRE(tpk_sim_set_option(sim, TPK_OPTION_SHAPE, how / 4 % 2) == TPK_OK);
    REQUIRE(tpk_sim_set_option(sim, TPK_OPTION_MAX_ITERATIONS, 10) == TPK_OK);
    for (size_t frame = 0; frame < tpk_map_layout_count(map); frame++)
        if (tpk_map_load(map, sim, frame) || (how > 200 && tpk_map_record(map, sim)) ||
            tpk_sim_run(sim) || tpk_map_keep_layout(map, sim, frame))
            break;
    tpk_sim_free(sim);
}

/* Whether there was a picture. */
static bool take(tpk_map *map, uint8_t what)
{
    const char *picture = NULL;
    (void)tpk_map_get(map, what % 16, what / 128, NULL, 0, NULL);
    (void)tpk_map_draw(map, TPK_FORMAT_HEXJSON + what % 3, &picture);
    if (tpk_map_draw(map, what % 2, &picture) != TPK_OK)
        return false;
    long depth = 0;
    for (const char *c = picture; *c; c++) {
        depth += (*c == '<') - (*c == '>');
        REQUIRE(depth == 0 || depth == 1);
        REQUIRE(depth == 0 || (strncmp(c, "\"nan", 4) != 0 && strncmp(c, "\"-nan", 5) != 0) ||
                strncmp(c - 6, "label=", 6) == 0 || strncmp(c - 3, "id=", 3) == 0);
    }
    REQUIRE(!strstr(picture, "<script"));
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bytes b = {data, data + size};
    tpk_map *map = tpk_map_new();
    char room[LONGEST_TEXT + 1];
    give_rings(map, &b, 0);
    for (int calls = 0; calls < 16 && b.at < b.end; calls++) {
        const uint8_t call = next(&b), key = next(&b);
        const tpk_setting setting = key % (tpk_setting_count() + 1);
        switch (call % 8) {
        case 0: call < 128 ? give_rings(map, &b, key % 2) : give_layout(map, &b, key); break;
        case 1: give_column(map, &b, key % 2); break;
        case 2:
            (void)tpk_map_set_number(map, setting,
                                     setting == TPK_SETTING_WIDTH || setting == TPK_SETTING_HEIGHT
                                         ? 10 * number(&b)
                                         : number(&b));
            break;
        case 3: (void)tpk_map_set_text(map, setting, text(&b, room)); break;
        case 4:
            (void)tpk_map_set_extra_edges(map, (int32_t[]){key % 13, key / 16}, NULL, 1);
            (void)tpk_map_set_cut_edges(map, (int32_t[]){key % 3, key % 5}, key % 2);
            break;
        case 5: (void)tpk_map_remove_columns(map, key % (TPK_ROLE_KEY + 2)); break;
        case 6: lay_out(map, key); break;
        default: (void)take(map, key);
        }
    }
    lay_out(map, 2);
    /* A seed that is refused would lead the fuzzer nowhere. */
    REQUIRE(take(map, 0) || !getenv("TOPOPACK_SEEDS"));
    tpk_map_free(map);
    return 0;
}
