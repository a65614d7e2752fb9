#include "text_set.h"

#include <string.h>

/* The text's slot, or the free one where it belongs. The hash is FNV-1a. */
static uint32_t *slot_of(const tpk_text_set *set, const char *text)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (const char *c = text; *c; c++)
        hash = (hash ^ (unsigned char)*c) * 0x100000001b3U;
    size_t at = (size_t)(hash ^ hash >> 32) & set->mask;
    while (set->slot[at] && strcmp(set->text[set->slot[at] - 1], text) != 0)
        at = (at + 1) & set->mask;
    return &set->slot[at];
}

tpk_text_set tpk_distinct_texts(const char *const *texts, size_t count, tpk_arena *arena)
{
    size_t size = 2;
    while (size < 2 * count)
        size *= 2;
    tpk_text_set set = {.text = TPK_NEW(arena, const char *, count),
                        .first = TPK_NEW(arena, uint32_t, count),
                        .uses = TPK_NEW(arena, uint32_t, count),
                        .of = TPK_NEW(arena, int32_t, count),
                        .slot = TPK_NEW(arena, uint32_t, size),
                        .mask = size - 1};
    if (arena->failed)
        return (tpk_text_set){0};
    for (uint32_t k = 0; k < count; k++) {
        set.of[k] = TPK_NO_MATCH;
        if (!texts[k] || !*texts[k])
            continue;
        uint32_t *slot = slot_of(&set, texts[k]);
        if (!*slot) {
            set.text[set.count] = texts[k];
            set.first[set.count] = k;
            *slot = (uint32_t)++set.count;
        }
        set.of[k] = (int32_t)*slot - 1;
        set.uses[*slot - 1]++;
    }
    return set;
}

int32_t tpk_find_text(const tpk_text_set *set, const char *text)
{
    return set->count && text ? (int32_t)*slot_of(set, text) - 1 : TPK_NO_MATCH;
}
