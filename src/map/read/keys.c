/* A key is tried in ever looser forms: as it is, without leading zeros, folded, and against the
 * others without their footnotes. A looser form counts only where one of the others has it. */
#include "keys.h"

#include <string.h>

#include "base/geometry.h"

static const char DIGITS[] = "0123456789";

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

/* ---- The forms of a key ---- */

/* Spreadsheets drop the leading zeros of whatever is all digits. */
static const char *without_zeros(const char *key)
{
    if (!key || *key != '0' || key[strspn(key, DIGITS)])
        return key;
    while (key[0] == '0' && key[1])
        key++;
    return key;
}

/* The code in a Census GEO_ID such as 0400000US01, or a key that our own CSV had to defuse. */
static const char *without_prefix(const char *key)
{
    const char *code = strstr(key, "US");
    if (code && code - key >= 7 && code - key <= 9 && strspn(key, DIGITS) >= 3 && code[2] &&
        !code[2 + strspn(code + 2, DIGITS)])
        return code + 2;
    return key + (key[0] == '\'' && key[1] && strchr("=+-@ \t\r", key[1]));
}

/* Folding would turn a raised digit into a plain one. */
static size_t length_before_raised_mark(const char *key)
{
    const char *at = key;
    for (const char *next = at; *next; at = next) {
        const uint32_t c = tpk_next_character(&next);
        if (c == 0xb9 || c == 0xb2 || c == 0xb3 || c == 0x2020 || c == 0x2021 || c == 0x207d ||
            (c >= 0x2070 && c <= 0x2079))
            break;
    }
    return (size_t)(at - key);
}

/* Such as "Elm 5", "Elm(5)", "Elm [a]", "Elm 5)" or "Elm @&". */
static size_t length_before_footnote(const char *key)
{
    enum { LONGEST_MARK = 8, MOST_DIGITS = 2 };
    size_t end = length_before_raised_mark(key);
    if (end && strchr(")]", key[end - 1])) {
        const bool is_round = key[end - 1] == ')';
        for (size_t size = 2; size <= fewer(end, (is_round ? MOST_DIGITS : LONGEST_MARK) + 2);
             size++)
            if (key[end - size] == (is_round ? '(' : '['))
                return end - size;
    }
    while (end && strchr("*#@&$^ ", key[end - 1]))
        end--;
    const size_t unsigned_end = end;
    end -= end && strchr(")/", key[end - 1]);
    const size_t digits_end = end;
    while (end && digits_end - end < MOST_DIGITS && tpk_is_digit(key[end - 1]))
        end--;
    const bool is_mark =
        end < digits_end && end > 0 && (key[end - 1] == ' ' || digits_end < unsigned_end);
    return is_mark ? end : unsigned_end;
}

/* With `drops_footnotes`, a key that has none becomes "". */
static const char **folded_keys(const char *const *keys, size_t count, bool drops_footnotes,
                                tpk_arena *arena)
{
    tpk_text all = {.arena = arena};
    for (size_t k = 0; k < count; k++) {
        const char *key = without_prefix(keys[k] ? keys[k] : "");
        const size_t start = all.length;
        const size_t length = drops_footnotes ? length_before_footnote(key) : strlen(key);
        if (!drops_footnotes || key[length])
            tpk_put_folded(&all, key, key + length);
        while (all.length > start + 1 && all.bytes[all.length - 1] == '*')
            all.length--;
        tpk_put_bytes(&all, "", 1);
    }
    const char **folded = TPK_NEW(arena, const char *, count);
    const char *next = all.bytes;
    for (size_t k = 0; k < count && !arena->failed; k++, next += strlen(next) + 1)
        folded[k] = without_zeros(next);
    return folded;
}

const char **tpk_loose_keys(const char *const *keys, size_t count, tpk_arena *arena)
{
    return folded_keys(keys, count, false, arena);
}

/* ---- Matching ---- */

/* Looks up the keys that are not NULL. Each that is found becomes NULL. */
static void match_form(const char **keys, size_t count, const char *const *others,
                       size_t other_count, int32_t *matches, tpk_arena *scratch)
{
    const tpk_text_set set = tpk_distinct_texts(others, other_count, scratch);
    for (size_t k = 0; k < count && set.count; k++) {
        const int32_t found = tpk_find_text(&set, keys[k]);
        if (found == TPK_NO_MATCH)
            continue;
        matches[k] = set.uses[found] == 1 ? (int32_t)set.first[found] : TPK_NO_MATCH;
        keys[k] = NULL;
    }
}

/* Eurostat departs from ISO 3166 for Greece and the United Kingdom. */
static void match_loosely(const tpk_matching *m, const char *const *unmatched,
                          const tpk_text_set *exact, int32_t *matches, tpk_arena *scratch)
{
    const char **keys = tpk_loose_keys(unmatched, m->count, scratch);
    match_form(keys, m->count, tpk_loose_keys(m->others, m->other_count, scratch), m->other_count,
               matches, scratch);
    match_form(keys, m->count, folded_keys(m->others, m->other_count, true, scratch),
               m->other_count, matches, scratch);
    const bool is_eurostat = m->heading && tpk_same_word(m->heading, "geo");
    for (size_t k = 0; is_eurostat && k < m->count && !scratch->failed; k++) {
        const bool is_greece = keys[k] && strcmp(keys[k], "gr") == 0;
        const int32_t found = tpk_find_text(exact, is_greece ? "EL" : "UK");
        if (found != TPK_NO_MATCH && (is_greece || (keys[k] && strcmp(keys[k], "gb") == 0)))
            matches[k] = (int32_t)exact->first[found];
    }
}

/* Several keys may be the same, but two spellings may not share a match: the exact one keeps it. */
static void drop_contested(const tpk_matching *m, int32_t *matches, tpk_arena *scratch)
{
    const char **claimed_as = TPK_NEW(scratch, const char *, m->other_count);
    bool *is_contested = TPK_NEW(scratch, bool, m->other_count);
    for (size_t k = 0; k < m->count && !scratch->failed; k++)
        if (matches[k] != TPK_NO_MATCH) {
            const char **claim = &claimed_as[matches[k]];
            is_contested[matches[k]] |= *claim && strcmp(*claim, m->keys[k]) != 0;
            *claim = m->keys[k];
        }
    for (size_t k = 0; k < m->count && !scratch->failed; k++)
        if (matches[k] != TPK_NO_MATCH && is_contested[matches[k]] &&
            strcmp(m->keys[k], m->others[matches[k]]) != 0)
            matches[k] = TPK_NO_MATCH;
}

void tpk_match_keys(const tpk_matching *m, int32_t *matches, bool *is_loose, tpk_arena *scratch)
{
    const tpk_text_set exact = tpk_distinct_texts(m->others, m->other_count, scratch);
    const char **unmatched = TPK_NEW(scratch, const char *, m->count);
    size_t left = 0;
    for (size_t k = 0; k < m->count && !scratch->failed; k++) {
        const int32_t found = exact.of && m->keys == m->others && k < m->other_count
                                  ? exact.of[k]
                                  : tpk_find_text(&exact, m->keys[k]);
        matches[k] = found == TPK_NO_MATCH ? found : (int32_t)exact.first[found];
        unmatched[k] = found == TPK_NO_MATCH ? without_zeros(m->keys[k]) : NULL;
        left += unmatched[k] && *unmatched[k];
    }
    const char **numeric = left ? TPK_NEW(scratch, const char *, m->other_count) : NULL;
    if (!numeric)
        return;
    for (size_t k = 0; k < m->other_count; k++)
        numeric[k] = without_zeros(m->others[k]);
    match_form(unmatched, m->count, numeric, m->other_count, matches, scratch);
    left = 0;
    for (size_t k = 0; k < m->count; k++)
        left += unmatched[k] && *unmatched[k];
    if (left && !m->is_exact)
        match_loosely(m, unmatched, &exact, matches, scratch);
    drop_contested(m, matches, scratch);
    for (size_t k = 0; k < m->count; k++)
        is_loose[k] = unmatched[k] && matches[k] != TPK_NO_MATCH;
}
