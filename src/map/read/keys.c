/* A key is tried in ever looser forms. A form counts only where one key and one of the others have
 * it, and where that other is still free. A key whose form fits several is tried no further. */
#include "keys.h"

#include <string.h>

#include "countries.h"

const char *tpk_match_rule_name(tpk_match_rule rule)
{
    static const char *const names[] = {
        [TPK_MATCH_NONE] = "none",           [TPK_MATCH_EXACT] = "exact",
        [TPK_MATCH_ZEROS] = "zeros",         [TPK_MATCH_SPELLING] = "spelling",
        [TPK_MATCH_FOOTNOTE] = "footnote",   [TPK_MATCH_PUNCTUATION] = "punctuation",
        [TPK_MATCH_COUNTRY] = "country",     [TPK_MATCH_CODE_PART] = "code_part",
        [TPK_MATCH_NAME_PART] = "name_part", [TPK_MATCH_AMBIGUOUS] = "ambiguous",
        [TPK_MATCH_TOTAL] = "total"};
    return (size_t)rule < sizeof names / sizeof *names ? names[rule] : NULL;
}

/* The distinct texts of one list, each with the rule that has matched it. */
typedef struct side {
    tpk_text_set texts;
    uint8_t *rule;
    size_t open;            /* of those without a rule */
    const int32_t *country; /* NULL unless they are countries */
} side;

typedef struct matcher {
    side keys, others;
    int32_t *match; /* of each key */
    tpk_countries countries;
    tpk_arena *scratch;
} matcher;

static void give_rule(side *s, size_t k, tpk_match_rule rule)
{
    s->open -= s->rule[k] == TPK_MATCH_NONE;
    s->rule[k] = (uint8_t)rule;
}

static void join(matcher *m, size_t key, size_t other, tpk_match_rule rule)
{
    m->match[key] = (int32_t)other;
    give_rule(&m->keys, key, rule);
    give_rule(&m->others, other, rule);
}

static bool goes_on(const matcher *m)
{
    return m->keys.open && m->others.open && !m->scratch->failed;
}

/* ---- One form ---- */

/* The others that have one of the open keys' forms. */
typedef struct hits {
    tpk_text_set forms;
    uint32_t *count, *last;
} hits;

/* Those that are taken matter only as rivals, and so are looked at only if a free one was found. */
static void find_hits(const matcher *m, tpk_key_form *form, hits *h, tpk_arena *arena)
{
    tpk_text buffer = {.arena = arena};
    bool has_any = false;
    for (int takes_free = 1; takes_free >= !has_any; takes_free--)
        for (uint32_t k = 0; k < m->others.texts.count; k++) {
            if ((m->others.rule[k] == TPK_MATCH_NONE) != takes_free)
                continue;
            tpk_cut_back(&buffer, 0);
            form(&buffer, m->others.texts.text[k]);
            const int32_t found = tpk_find_text(&h->forms, tpk_string(&buffer));
            if (found != TPK_NO_MATCH) {
                h->count[found]++;
                h->last[found] = k;
                has_any = true;
            }
        }
}

static bool are_two_countries(const matcher *m, size_t key, size_t other)
{
    const int32_t *here = m->keys.country, *there = m->others.country;
    return here && there && here[key] >= 0 && there[other] != TPK_NO_COUNTRY &&
           here[key] != there[other];
}

static void match_forms(matcher *m, tpk_key_form *of_keys, tpk_key_form *of_others,
                        tpk_match_rule rule)
{
    if (!goes_on(m))
        return;
    tpk_arena arena = tpk_arena_on(m->scratch->allocator);
    const size_t count = m->keys.open;
    const char **text = TPK_NEW(&arena, const char *, count);
    uint32_t *key = TPK_NEW(&arena, uint32_t, count);
    hits h = {.count = TPK_NEW(&arena, uint32_t, count), .last = TPK_NEW(&arena, uint32_t, count)};
    for (uint32_t k = 0, open = 0; k < m->keys.texts.count && !arena.failed; k++)
        if (m->keys.rule[k] == TPK_MATCH_NONE) {
            key[open] = k;
            text[open++] = m->keys.texts.text[k];
        }
    if (!arena.failed)
        h.forms = tpk_distinct_texts(tpk_forms_of(of_keys, text, count, &arena), count, &arena);
    if (h.forms.count)
        find_hits(m, of_others, &h, &arena);
    for (size_t k = 0; k < count && h.forms.count && !arena.failed; k++) {
        const int32_t form = h.forms.of[k];
        if (form == TPK_NO_MATCH || !h.count[form])
            continue;
        if (h.count[form] == 1 && h.forms.uses[form] == 1 &&
            !are_two_countries(m, key[k], h.last[form]))
            join(m, key[k], h.last[form], rule);
        else
            give_rule(&m->keys, key[k], TPK_MATCH_AMBIGUOUS);
    }
    m->scratch->failed |= arena.failed;
    tpk_arena_clear(&arena);
}

/* ---- Countries ---- */

/* The one key of this country, or else TPK_NO_MATCH. `count` gets how many there are. */
static int32_t country_of(const side *s, int32_t country, size_t *count)
{
    int32_t found = TPK_NO_MATCH;
    for (size_t k = 0; k < s->texts.count; k++)
        if (s->country[k] == country)
            found = ++*count == 1 ? (int32_t)k : TPK_NO_MATCH;
    return found;
}

static void match_countries(matcher *m)
{
    side *keys = &m->keys, *others = &m->others;
    if (!others->open)
        return;
    others->country =
        tpk_identify_countries(&m->countries, others->texts.text, others->texts.count);
    if (others->country && keys->open)
        keys->country = tpk_identify_countries(&m->countries, keys->texts.text, keys->texts.count);
    for (size_t k = 0; others->country && keys->country && k < keys->texts.count; k++) {
        if (keys->rule[k] != TPK_MATCH_NONE || keys->country[k] < 0)
            continue;
        size_t here = 0, there = 0;
        country_of(keys, keys->country[k], &here);
        const int32_t other = country_of(others, keys->country[k], &there);
        if (here == 1 && there == 1 && others->rule[other] == TPK_MATCH_NONE)
            join(m, k, (size_t)other, TPK_MATCH_COUNTRY);
        else if (there)
            give_rule(keys, k, TPK_MATCH_AMBIGUOUS);
    }
}

/* Eurostat lists regions among the countries, and departs from ISO 3166 for two of those. */
static void match_eurostat_codes(matcher *m)
{
    static const char *const codes[][2] = {{"GR", "EL"}, {"GB", "UK"}};
    for (size_t k = 0; k < sizeof codes / sizeof *codes; k++) {
        const int32_t key = tpk_find_text(&m->keys.texts, codes[k][0]),
                      other = tpk_find_text(&m->others.texts, codes[k][1]);
        if (key != TPK_NO_MATCH && other != TPK_NO_MATCH && !m->keys.rule[key] &&
            !m->others.rule[other])
            join(m, (size_t)key, (size_t)other, TPK_MATCH_COUNTRY);
    }
}

/* ---- A code and a name ---- */

/* In one key alone, the brackets may well tell two places apart. */
static bool has_codes_and_names(const side *s)
{
    size_t count = 0;
    for (size_t k = 0; k < s->texts.count && 2 * (k - count) <= s->texts.count; k++)
        count += tpk_has_code_and_name(s->texts.text[k]);
    return 2 * count > s->texts.count;
}

static void match_parts(matcher *m)
{
    const bool here = goes_on(m) && has_codes_and_names(&m->keys),
               there = goes_on(m) && has_codes_and_names(&m->others);
    tpk_key_form *whole = tpk_put_without_punctuation;
    if (!here && !there)
        return;
    match_forms(m, here ? tpk_put_code_part : whole, there ? tpk_put_code_part : whole,
                TPK_MATCH_CODE_PART);
    /* If both have codes and those differ, so do the places. */
    if (here != there)
        match_forms(m, here ? tpk_put_name_part : whole, there ? tpk_put_name_part : whole,
                    TPK_MATCH_NAME_PART);
}

/* ---- All forms ---- */

static void match_loosely(matcher *m, const char *heading)
{
    match_forms(m, tpk_put_spelling, tpk_put_spelling, TPK_MATCH_SPELLING);
    match_forms(m, tpk_put_without_punctuation, tpk_put_without_punctuation, TPK_MATCH_PUNCTUATION);
    match_countries(m);
    match_forms(m, tpk_put_without_punctuation, tpk_put_without_footnote, TPK_MATCH_FOOTNOTE);
    match_parts(m);
    if (heading && tpk_same_word(heading, "geo") && goes_on(m))
        match_eurostat_codes(m);
}

/* Of the others that are left. */
static void explain_others(matcher *m)
{
    tpk_text buffer = {.arena = m->scratch};
    side *s = &m->others;
    for (size_t k = 0; k < s->texts.count && s->open; k++) {
        const int32_t country = s->country ? s->country[k] : TPK_NO_COUNTRY;
        const char *text = s->texts.text[k];
        if (s->rule[k] != TPK_MATCH_NONE || tpk_is_digit(*text))
            continue;
        if (country == TPK_EITHER_COUNTRY)
            give_rule(s, k, TPK_MATCH_AMBIGUOUS);
        else if (s->country ? country == TPK_TOTAL
                            : tpk_names_a_total(&m->countries, text, &buffer))
            give_rule(s, k, TPK_MATCH_TOTAL);
    }
}

static side side_of(tpk_text_set texts, tpk_arena *scratch)
{
    return (side){
        .texts = texts, .rule = TPK_NEW(scratch, uint8_t, texts.count), .open = texts.count};
}

void tpk_match_keys(const tpk_matching *given, int32_t *matches, uint8_t *rules,
                    uint8_t *other_rules, tpk_arena *scratch)
{
    const tpk_text_set others = tpk_distinct_texts(given->others, given->other_count, scratch);
    const bool is_same = given->keys == given->others && given->count == given->other_count;
    const tpk_text_set keys =
        is_same ? others : tpk_distinct_texts(given->keys, given->count, scratch);
    matcher m = {.keys = side_of(keys, scratch),
                 .others = side_of(others, scratch),
                 .match = TPK_NEW(scratch, int32_t, keys.count),
                 .countries.arena = scratch,
                 .scratch = scratch};
    if (scratch->failed)
        return;
    for (size_t k = 0; k < keys.count; k++) {
        m.match[k] = is_same ? (int32_t)k : tpk_find_text(&others, keys.text[k]);
        if (m.match[k] != TPK_NO_MATCH)
            join(&m, k, (size_t)m.match[k], TPK_MATCH_EXACT);
    }
    match_forms(&m, tpk_put_without_zeros, tpk_put_without_zeros, TPK_MATCH_ZEROS);
    if (!given->is_exact)
        match_loosely(&m, given->heading);
    for (size_t k = 0; k < given->count; k++) {
        const int32_t other = keys.of[k] == TPK_NO_MATCH ? TPK_NO_MATCH : m.match[keys.of[k]];
        matches[k] = other == TPK_NO_MATCH ? other : (int32_t)others.first[other];
        rules[k] = keys.of[k] == TPK_NO_MATCH ? TPK_MATCH_NONE : m.keys.rule[keys.of[k]];
    }
    if (other_rules)
        explain_others(&m);
    for (size_t k = 0; other_rules && k < given->other_count; k++)
        other_rules[k] =
            others.of[k] == TPK_NO_MATCH ? TPK_MATCH_NONE : m.others.rule[others.of[k]];
}
