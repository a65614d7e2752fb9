/* Looking texts up, and matching keys that differ in spelling. */
#ifndef TPK_READ_KEYS_H
#define TPK_READ_KEYS_H

#include "base/text.h"

enum { TPK_NO_MATCH = -1 };

/* The distinct texts of a list, numbered as they first appear. NULL and "" are none. It points into
 * the list, and is empty if memory is short. */
typedef struct tpk_text_set {
    size_t count;
    const char **text;
    uint32_t *first, *uses; /* of each text: its first place in the list, and how often it occurs */
    int32_t *of;            /* for each place, its text or TPK_NO_MATCH */
    uint32_t *slot;         /* a hash table of numbers plus 1 */
    size_t mask;
} tpk_text_set;

tpk_text_set tpk_distinct_texts(const char *const *texts, size_t count, tpk_arena *arena);
int32_t tpk_find_text(const tpk_text_set *set, const char *text);

/* Without case, accents, spaces, leading zeros, a footnote's star or a known prefix. */
const char **tpk_loose_keys(const char *const *keys, size_t count, tpk_arena *arena);

/* The arguments of tpk_map_match_keys(). */
typedef struct tpk_matching {
    const char *const *keys, *const *others;
    size_t count, other_count;
    const char *heading;
    bool is_exact;
} tpk_matching;

void tpk_match_keys(const tpk_matching *m, int32_t *matches, bool *is_loose, tpk_arena *scratch);

/* ---- folding.c ---- */

/* Appends the text without case, accents, spaces and control characters. */
void tpk_put_folded(tpk_text *out, const char *text, const char *end);

#endif
