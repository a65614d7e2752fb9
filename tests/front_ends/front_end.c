/* A front end in C, for the tests that compare them all. It reads calls from standard input, as
 * words that each end with a 0, and prints the map's warnings. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <topopack_map.h>

enum { MOST_BYTES = 1 << 24, MOST_ROWS = 1 << 13 };

static char input[MOST_BYTES];
static char *next_word = input;
static const char *texts[MOST_ROWS];

static char *word(void)
{
    char *taken = next_word;
    next_word += strlen(next_word) + 1;
    return taken;
}

static int32_t whole(void) { return (int32_t)strtol(word(), NULL, 10); }

/* A count, and so many words. */
static size_t read_texts(void)
{
    const size_t count = (size_t)whole();
    for (size_t k = 0; k < count; k++)
        texts[k] = word();
    return count;
}

static tpk_status set_wkb(tpk_map *map)
{
    static const uint8_t *blobs[MOST_ROWS];
    static size_t sizes[MOST_ROWS];
    const size_t count = read_texts();
    for (size_t k = 0; k < count; k++) {
        uint8_t *bytes = (uint8_t *)texts[k];
        blobs[k] = bytes;
        sizes[k] = strlen(texts[k]) / 2;
        for (size_t at = 0; at < sizes[k]; at++)
            bytes[at] =
                (uint8_t)strtol((char[]){texts[k][2 * at], texts[k][2 * at + 1], 0}, NULL, 16);
    }
    return tpk_map_set_wkb(map, TPK_COORDINATES_LONLAT, blobs, sizes, count);
}

static tpk_status set_rows(tpk_map *map)
{
    static int32_t regions[MOST_ROWS];
    const size_t count = read_texts();
    for (size_t k = 0; k < count; k++)
        regions[k] = whole();
    return tpk_map_set_table_rows(map, regions, texts, NULL, count);
}

static tpk_status add_column(tpk_map *map, int are_numbers)
{
    static double numbers[MOST_ROWS];
    const tpk_role role = whole();
    const char *name = word();
    const size_t count = read_texts();
    for (size_t k = 0; k < count; k++)
        numbers[k] = strtod(texts[k], NULL);
    return are_numbers ? tpk_map_add_numbers(map, role, name, NULL, numbers, count)
                       : tpk_map_add_cells(map, role, &name, texts, 1, count);
}

static tpk_status set(tpk_map *map, const char *name, const char *value)
{
    const tpk_option option = tpk_option_find(name);
    const tpk_setting setting = tpk_setting_find(name);
    if (strcmp(name, "preset") == 0)
        return tpk_map_set_preset(map, value);
    if (strcmp(name, "layout") == 0)
        return tpk_map_read_layout(map, value, strlen(value));
    if (option >= 0)
        return tpk_option_choice(option, 0) ? tpk_map_set_choice(map, option, value)
                                            : tpk_map_set_option(map, option, strtod(value, NULL));
    return tpk_setting_kind(setting) >= TPK_KIND_CHOICE
               ? tpk_map_set_text(map, setting, value)
               : tpk_map_set_number(map, setting, strtod(value, NULL));
}

static tpk_status save(tpk_map *map)
{
    const char *text = NULL;
    const tpk_status status = tpk_map_draw(map, whole(), &text);
    FILE *file = fopen(word(), "wb");
    if (!file || fputs(text ? text : "", file) < 0 || fclose(file) != 0)
        abort();
    return status;
}

static tpk_status call(tpk_map *map, const char *name)
{
    if (strcmp(name, "wkb") == 0)
        return set_wkb(map);
    if (strcmp(name, "rows") == 0)
        return set_rows(map);
    if (strcmp(name, "numbers") == 0 || strcmp(name, "cells") == 0)
        return add_column(map, *name == 'n');
    if (strcmp(name, "lay out") == 0)
        return tpk_map_lay_out(map);
    return strcmp(name, "save") == 0 ? save(map) : set(map, name, word());
}

int main(void)
{
    const char *end = input + fread(input, 1, sizeof input - 1, stdin);
    tpk_map *map = tpk_map_new();
    tpk_status status = TPK_OK;
    while (next_word < end && status == TPK_OK)
        status = call(map, word());
    for (size_t k = 0; tpk_map_warning(map, k); k++)
        puts(tpk_map_warning(map, k));
    (void)fputs(tpk_map_error(map), stderr);
    tpk_map_free(map);
    return status;
}
