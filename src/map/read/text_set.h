/* Looking texts up. */
#ifndef TPK_READ_TEXT_SET_H
#define TPK_READ_TEXT_SET_H

#include "base/text.h"

enum { TPK_NO_MATCH = -1 };

/* The distinct texts of a list, numbered as they first appear. NULL and "" are none. It points into
 * the list, and is empty if memory is short. */
typedef struct tpk_text_set {
    size_t count;
    const char **text;
    uint32_t *first, *uses; /* of each text: its first place in the list, and how often it occurs */
    int32_t *of;            /* for each place, its text or TPK_NO_MATCH */
    struct tpk_text_slot *slot; /* a hash table */
    size_t mask;
} tpk_text_set;

uint32_t tpk_hash_of(const char *text);

tpk_text_set tpk_distinct_texts(const char *const *texts, size_t count, tpk_arena *arena);
int32_t tpk_find_text(const tpk_text_set *set, const char *text);

#endif
