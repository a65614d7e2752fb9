/* A key is looked up as it is written, then by its words in any order, and then without the words
 * for a kind of state. Last, what follows a bracket is left out. The weaker ways yield to a key of
 * the same column that names the country outright. A name of two countries, such as Congo, counts
 * only if the column names one of them in another way. */
#include "countries.h"

#include <string.h>

#include "base/geometry.h"
#include "country_table.h"
#include "key_forms.h"

enum { COUNTRY_COUNT = TPK_LENGTH_OF(COUNTRIES), MOST_WORDS = 16, LONGEST_CODE = 3 };

/* Half of the codes of the US states are those of countries too. */
static const double LEAST_SHARE_OF_NAMES = 0.6, LEAST_SHARE_OF_CODES = 0.85;

/* ---- Words ---- */

static const char *const ABBREVIATIONS[][2] = {{"br", "british"},
                                               {"dem", "democratic"},
                                               {"e", "east"},
                                               {"eq", "equatorial"},
                                               {"fed", "federal"},
                                               {"fr", "french"},
                                               {"is", "islands"},
                                               {"isl", "islands"},
                                               {"isds", "islands"},
                                               {"n", "north"},
                                               {"northern", "north"},
                                               {"rep", "republic"},
                                               {"s", "south"},
                                               {"st", "saint"},
                                               {"sts", "states"},
                                               {"ter", "territory"},
                                               {"w", "western"},
                                               {"and", ""},
                                               {"of", ""},
                                               {"the", ""}};

static const char *const KINDS_OF_STATE[] = {
    "arab",         "bolivarian", "commonwealth", "democratic", "dpr",     "federal",
    "federation",   "islamic",    "kingdom",      "pdr",        "peoples", "plurinational",
    "principality", "province",   "rb",           "republic",   "sar",     "socialist",
    "state",        "territory",  "states"};

static bool parts_words(uint32_t c)
{
    const bool is_letter_or_digit = (c | ' ') - 'a' < 26 || c - '0' < 10;
    return (c < 0x80 && !is_letter_or_digit && c != '\'') || c == 0xa0 ||
           (c >= 0x2000 && c <= 0x2015) || c == 0x202f;
}

static const char *standard_word(const char *word, bool drops_kinds)
{
    for (size_t k = 0; k < TPK_LENGTH_OF(ABBREVIATIONS); k++)
        word = strcmp(word, ABBREVIATIONS[k][0]) == 0 ? ABBREVIATIONS[k][1] : word;
    for (size_t k = 0; drops_kinds && k < TPK_LENGTH_OF(KINDS_OF_STATE); k++)
        word = strcmp(word, KINDS_OF_STATE[k]) == 0 ? "" : word;
    return word;
}

/* Advances past a word and what ends it. */
static const char *take_word(const char **text, tpk_arena *arena)
{
    const char *start = *text, *end = start;
    while (**text && !parts_words(tpk_next_character(text)))
        end = *text;
    tpk_text word = {.arena = arena};
    tpk_put_without_punctuation(&word, tpk_trimmed(arena, start, end));
    return tpk_string(&word);
}

static void put_sorted_words(tpk_text *out, const char *name, bool drops_kinds)
{
    tpk_arena scratch = tpk_arena_on(out->arena->allocator);
    const char *word[MOST_WORDS];
    size_t count = 0;
    while (*name && count < MOST_WORDS) {
        const char *next = standard_word(take_word(&name, &scratch), drops_kinds);
        size_t k = *next ? count++ : 0;
        for (; k > 0 && strcmp(word[k - 1], next) > 0; k--)
            word[k] = word[k - 1];
        if (*next)
            word[k] = next;
    }
    for (size_t k = 0; k < count && !*name; k++)
        tpk_put(out, "%s ", word[k]);
    out->arena->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
}

static void put_words(tpk_text *out, const char *name) { put_sorted_words(out, name, false); }
static void put_core(tpk_text *out, const char *name) { put_sorted_words(out, name, true); }

/* ---- The index ---- */

typedef enum lookup { AS_WRITTEN, BY_WORDS, BY_CORE, OF_TOTALS, LOOKUP_COUNT } lookup;
static tpk_key_form *const FORM_OF[LOOKUP_COUNT] = {tpk_put_without_punctuation, put_words,
                                                    put_core, tpk_put_without_punctuation};

/* The countries that have a name. The second is the first again if there is only one. */
typedef struct candidates {
    int32_t first, second;
} candidates;

static const candidates NO_CANDIDATES = {TPK_NO_COUNTRY, TPK_NO_COUNTRY};

typedef struct tpk_country_index {
    tpk_text_set names;
    candidates *candidates;
} country_index;

typedef struct name_list {
    tpk_text bytes; /* each name ends with a null byte */
    int32_t *country;
    size_t count;
} name_list;

static void add_names(name_list *list, const char *names, int32_t country)
{
    while (*names) {
        const size_t length = strcspn(names, "|");
        tpk_put_bytes(&list->bytes, names, length);
        tpk_put_bytes(&list->bytes, "", 1);
        TPK_APPEND(list->bytes.arena, list->country, list->count, country);
        names += length + (names[length] == '|');
    }
}

static name_list names_for(lookup way, tpk_arena *arena)
{
    name_list list = {.bytes.arena = arena};
    for (int32_t k = 0; k < COUNTRY_COUNT && way != OF_TOTALS; k++) {
        add_names(&list, COUNTRIES[k].english, k);
        add_names(&list, way == AS_WRITTEN ? COUNTRIES[k].codes : "", k);
        add_names(&list, way == AS_WRITTEN ? COUNTRIES[k].foreign : "", k);
    }
    add_names(&list, way == AS_WRITTEN ? TOTAL_CODES : "", TPK_TOTAL);
    add_names(&list, way == OF_TOTALS ? TOTAL_NAMES : "", TPK_TOTAL);
    return list;
}

static void build_index(country_index *index, lookup way, tpk_arena *arena)
{
    const name_list list = names_for(way, arena);
    const char **name = TPK_NEW(arena, const char *, list.count), *next = list.bytes.bytes;
    for (size_t k = 0; k < list.count && !arena->failed; k++, next += strlen(next) + 1)
        name[k] = next;
    index->candidates = TPK_NEW(arena, candidates, list.count);
    if (arena->failed)
        return;
    index->names =
        tpk_distinct_texts(tpk_forms_of(FORM_OF[way], name, list.count, arena), list.count, arena);
    for (size_t k = 0; k < list.count && !arena->failed; k++) {
        if (index->names.of[k] == TPK_NO_MATCH)
            continue;
        candidates *b = &index->candidates[index->names.of[k]];
        const int32_t own = list.country[k];
        if (index->names.first[index->names.of[k]] == k)
            *b = (candidates){own, own};
        else if (own != b->first && own != b->second)
            *b = b->first == b->second && b->first >= 0 ? (candidates){b->first, own}
                                                        : NO_CANDIDATES;
    }
}

static candidates look_up(tpk_countries *countries, lookup way, const char *key, tpk_text *buffer)
{
    if (!countries->index)
        countries->index = TPK_NEW(countries->arena, country_index, LOOKUP_COUNT);
    if (countries->index && !countries->index[way].candidates)
        build_index(&countries->index[way], way, countries->arena);
    tpk_cut_back(buffer, 0);
    FORM_OF[way](buffer, key);
    if (!countries->index || countries->arena->failed)
        return NO_CANDIDATES;
    const int32_t found = tpk_find_text(&countries->index[way].names, tpk_string(buffer));
    return found == TPK_NO_MATCH ? NO_CANDIDATES : countries->index[way].candidates[found];
}

/* ---- Totals ---- */

bool tpk_names_a_total(tpk_countries *countries, const char *key, tpk_text *buffer)
{
    static const char *const starts[] = {"total", "euroarea", "europeanunion", "eu2",  "eu1",
                                         "ea1",   "ea2",      "eea",           "world"};
    static const char *const within[] = {"income",      "economies", "countries", "dividend",
                                         "smallstates", "ibrd",      "situations"};
    if (look_up(countries, OF_TOTALS, key, buffer).first == TPK_TOTAL)
        return true;
    const char *form = tpk_string(buffer);
    const size_t length = strlen("total");
    bool is_total = buffer->length > length && strcmp(form + buffer->length - length, "total") == 0;
    for (size_t k = 0; k < TPK_LENGTH_OF(starts); k++)
        is_total |= tpk_starts_with(form, starts[k]);
    for (size_t k = 0; k < TPK_LENGTH_OF(within); k++)
        is_total |= strstr(form, within[k]) != NULL;
    return is_total;
}

/* ---- A column ---- */

typedef struct reading {
    candidates candidates;
    bool is_sure;
} reading;

static bool is_known(candidates b) { return b.first != TPK_NO_COUNTRY; }

/* Without a footnote, or what stands in brackets at its end. */
static const char *before_remark(const char *key, tpk_arena *arena)
{
    const size_t length = fewer(strcspn(key, "(["), tpk_length_before_footnote(key));
    return length && key[length] ? tpk_trimmed(arena, key, key + length) : NULL;
}

static reading read_name(tpk_countries *countries, const char *key, tpk_text *buffer)
{
    for (lookup way = AS_WRITTEN; way <= BY_CORE; way++) {
        const candidates found = look_up(countries, way, key, buffer);
        if (is_known(found))
            return (reading){found, way != BY_CORE && found.first == found.second};
    }
    if (tpk_names_a_total(countries, key, buffer))
        return (reading){{TPK_TOTAL, TPK_TOTAL}, true};
    /* As in "Congo (COD)". */
    tpk_text code = {.arena = countries->arena};
    tpk_put_code_part(&code, key);
    const char *shorter = before_remark(key, countries->arena);
    const candidates named =
        shorter ? read_name(countries, shorter, buffer).candidates : NO_CANDIDATES;
    const candidates coded = look_up(countries, AS_WRITTEN, tpk_string(&code), buffer);
    const bool agree =
        is_known(coded) && (coded.first == named.first || coded.first == named.second);
    return (reading){agree ? coded : named, agree};
}

static bool are_plainly_countries(const reading *read, const char *const *keys, size_t count)
{
    double known = 0, needed = 0;
    for (size_t k = 0; k < count; k++)
        if (read[k].candidates.first != TPK_TOTAL) {
            known += is_known(read[k].candidates);
            needed += strlen(keys[k]) <= LONGEST_CODE ? LEAST_SHARE_OF_CODES : LEAST_SHARE_OF_NAMES;
        }
    return known > 0 && known >= needed;
}

static int32_t choose_country(reading read, const bool *is_named)
{
    const candidates b = read.candidates;
    if (read.is_sure || b.first < 0)
        return b.first;
    if (b.first == b.second)
        return is_named[b.first] ? TPK_NO_COUNTRY : b.first;
    if (is_named[b.first] == is_named[b.second])
        return TPK_EITHER_COUNTRY;
    return is_named[b.first] ? b.second : b.first;
}

const int32_t *tpk_identify_countries(tpk_countries *countries, const char *const *keys,
                                      size_t count)
{
    if (count > TPK_MOST_COUNTRY_KEYS)
        return NULL;
    tpk_text buffer = {.arena = countries->arena};
    reading *read = TPK_NEW(countries->arena, reading, count);
    int32_t *country = TPK_NEW(countries->arena, int32_t, count);
    if (!read || !country)
        return NULL;
    bool is_named[COUNTRY_COUNT] = {0};
    for (size_t k = 0; k < count; k++) {
        read[k] = read_name(countries, keys[k], &buffer);
        if (read[k].is_sure && read[k].candidates.first >= 0)
            is_named[read[k].candidates.first] = true;
    }
    for (size_t k = 0; k < count; k++)
        country[k] = choose_country(read[k], is_named);
    return are_plainly_countries(read, keys, count) && !countries->arena->failed ? country : NULL;
}
