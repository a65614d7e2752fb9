/* Matching keys that differ in spelling. */
#ifndef TPK_READ_KEYS_H
#define TPK_READ_KEYS_H

#include "key_forms.h"
#include "text_set.h"
#include "topopack_map.h"

/* The arguments of tpk_map_match_keys(). */
typedef struct tpk_matching {
    const char *const *keys, *const *others;
    size_t count, other_count;
    const char *heading;
    bool is_exact;
} tpk_matching;

/* `other_rules` may be NULL. */
void tpk_match_keys(const tpk_matching *m, int32_t *matches, uint8_t *rules, uint8_t *other_rules,
                    tpk_arena *scratch);

static inline bool tpk_is_loose(tpk_match_rule rule)
{
    return rule > TPK_MATCH_ZEROS && rule < TPK_MATCH_AMBIGUOUS;
}

#endif
