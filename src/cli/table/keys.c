#include "keys.h"

categories categorise(const column *c, size_t rows)
{
    const int32_t *first = match_keys((text_list){rows, c->cell}, c, rows, true).row;
    categories found = {.of = NEW(int32_t, rows), .name = NEW(const char *, rows)};
    for (size_t row = 0; row < rows; row++)
        if (first[row] == (int32_t)row) {
            found.of[row] = (int32_t)found.count;
            found.name[found.count++] = c->cell[row];
        } else {
            found.of[row] = first[row] < 0 ? -1 : found.of[first[row]];
        }
    return found;
}

void refuse_duplicate(const column *c, size_t row, size_t first, const char *what,
                      const char *advice)
{
    fail("%s: duplicate %s \"%.*s\", first seen at %s %zu%s", place_of(c, row), what,
         bytes_within(c->cell[row], 60), c->cell[row], c->source->unit, c->line[first], advice);
}

void require_distinct(const column *c, size_t rows, const char *what, const char *advice)
{
    const int32_t *first = match_keys((text_list){rows, c->cell}, c, rows, true).row;
    for (size_t row = 0; row < rows; row++)
        if (first[row] >= 0 && first[row] != (int32_t)row)
            refuse_duplicate(c, row, (size_t)first[row], what, advice);
}

static void *allocate_for_map(void *user, size_t size)
{
    (void)user;
    return reserve(NULL, size, 1);
}

static void release_for_map(void *user, void *memory)
{
    (void)user;
    release(memory);
}

void require_success(const tpk_map *map, tpk_status status)
{
    if (status != TPK_OK)
        fail("%s", tpk_map_error(map));
}

tpk_map *blank_map(size_t regions)
{
    tpk_map *map = tpk_map_new_with_allocator(allocate_for_map, release_for_map, NULL);
    require_success(map, tpk_map_set_wkb(map, TPK_COORDINATES_PLANAR, NULL, NULL, regions));
    return map;
}

static matches find_matches(text_list keys, const column *others, size_t rows, bool exact,
                            uint8_t *other_rule)
{
    const matches found = {NEW(int32_t, keys.count), NEW(uint8_t, keys.count), other_rule};
    tpk_map *map = blank_map(0);
    require_success(map, tpk_map_set_number(map, TPK_SETTING_EXACT_KEYS, exact));
    require_success(map, tpk_map_match_keys(map, keys.item, keys.count, others->name, others->cell,
                                            rows, found.row, found.rule, other_rule));
    tpk_map_free(map);
    return found;
}

matches match_keys(text_list keys, const column *others, size_t rows, bool exact)
{
    return find_matches(keys, others, rows, exact, NULL);
}

matches explain_matches(text_list keys, const column *others, size_t rows, bool exact)
{
    return find_matches(keys, others, rows, exact, NEW(uint8_t, rows));
}

bool names_a_total(const char *key)
{
    return *explain_matches((text_list){0}, &(column){.cell = &key}, 1, true).other_rule ==
           TPK_MATCH_TOTAL;
}
