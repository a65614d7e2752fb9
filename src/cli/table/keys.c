#include "keys.h"

#include <string.h>

typedef struct key_slot {
    const char *key; /* NULL while free */
    size_t value;
} key_slot;

static key_map map_for(size_t keys)
{
    size_t size = 8;
    while (size < 2 * keys)
        size *= 2;
    return (key_map){NEW(key_slot, size), size - 1};
}

/* The key's slot, or the free one where it belongs. The hash is FNV-1a. */
static key_slot *slot_of(const key_map *map, const char *key)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (const char *c = key; *c; c++)
        hash = (hash ^ (unsigned char)*c) * 0x100000001b3U;
    size_t at = (size_t)(hash ^ hash >> 32) & map->mask;
    while (map->slots[at].key && strcmp(map->slots[at].key, key) != 0)
        at = (at + 1) & map->mask;
    return &map->slots[at];
}

/* Spreadsheets drop the leading zeros of whatever is all digits. */
static const char *without_zeros(const char *key)
{
    if (key[strspn(key, "0123456789")])
        return key;
    while (key[0] == '0' && key[1])
        key++;
    return key;
}

key_index index_keys(const column *c, size_t rows, const char *what)
{
    key_index index = {map_for(rows), map_for(rows)};
    for (size_t row = 0; row < rows; row++) {
        const char *key = c->cell[row];
        if (!*key)
            continue;
        key_slot *exact = slot_of(&index.exact, key),
                 *loose = slot_of(&index.loose, without_zeros(key));
        if (exact->key)
            fail("%s: duplicate %s \"%.60s\", first seen at %s %zu", place_of(c, row), what, key,
                 c->source->unit, c->line[exact->value]);
        *exact = (key_slot){key, row};
        *loose = (key_slot){without_zeros(key), loose->key ? NOT_FOUND : row};
    }
    return index;
}

size_t find_key(const key_index *index, const char *key)
{
    const key_slot *slot = slot_of(&index->exact, key);
    if (!slot->key)
        slot = slot_of(&index->loose, without_zeros(key));
    return slot->key ? slot->value : NOT_FOUND;
}

categories categorise(const column *c, size_t rows)
{
    const key_map map = map_for(rows);
    categories found = {.of = NEW(int32_t, rows), .name = NEW(const char *, rows)};
    for (size_t row = 0; row < rows; row++) {
        key_slot *slot = slot_of(&map, c->cell[row]);
        if (*c->cell[row] && !slot->key) {
            *slot = (key_slot){c->cell[row], found.count};
            found.name[found.count++] = c->cell[row];
        }
        found.of[row] = slot->key ? (int32_t)slot->value : -1;
    }
    return found;
}
