#include "text_set.h"

#include <string.h>

/* The hash saves fetching the texts that only share a slot, which would miss the cache. */
typedef struct tpk_text_slot {
    uint32_t hash, number; /* the second is the text's plus 1, and 0 while the slot is free */
} text_slot;

/* FNV-1a. */
uint32_t tpk_hash_of(const char *text)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (const char *c = text; *c; c++)
        hash = (hash ^ (unsigned char)*c) * 0x100000001b3U;
    return (uint32_t)(hash ^ hash >> 32);
}

/* The text's slot, or the free one where it belongs. */
static text_slot *slot_of(const tpk_text_set *set, const char *text, uint32_t hash)
{
    for (size_t at = hash & set->mask;; at = (at + 1) & set->mask) {
        text_slot *slot = &set->slot[at];
        if (!slot->number || (slot->hash == hash && strcmp(set->text[slot->number - 1], text) == 0))
            return slot;
    }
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
                        .slot = TPK_NEW(arena, text_slot, size),
                        .mask = size - 1};
    if (arena->failed)
        return (tpk_text_set){0};
    for (uint32_t k = 0; k < count; k++) {
        set.of[k] = TPK_NO_MATCH;
        if (!texts[k] || !*texts[k])
            continue;
        const uint32_t hash = tpk_hash_of(texts[k]);
        text_slot *slot = slot_of(&set, texts[k], hash);
        if (!slot->number) {
            set.text[set.count] = texts[k];
            set.first[set.count] = k;
            *slot = (text_slot){hash, (uint32_t)++set.count};
        }
        set.of[k] = (int32_t)slot->number - 1;
        set.uses[slot->number - 1]++;
    }
    return set;
}

int32_t tpk_find_text(const tpk_text_set *set, const char *text)
{
    return set->count && text ? (int32_t)slot_of(set, text, tpk_hash_of(text))->number - 1
                              : TPK_NO_MATCH;
}
