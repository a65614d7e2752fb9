/* Two tables are joined by the pair of columns in which the most distinct keys match. Words are
 * trusted. Numbers may match by chance, so they must match more keys, and agree with the words.
 * Numbers that count the rows, as ranks do, always match, so they must also be meant as ids. */
#include "key_columns.h"

#include <string.h>

#include "countries.h"
#include "numbers.h"

static const double LEAST_AGREEMENT = 0.9;
enum { PROBES = 256 }; /* keys that are tried before a pair of columns is given up */

/* Whether the cells are whole numbers, and none is above the count. */
static bool counts_rows(const char *const *text, size_t count)
{
    double number = 0;
    for (size_t i = 0; i < count; i++)
        if (*text[i] &&
            (!tpk_parse_number(text[i], TPK_DECIMAL_POINT, &number) || number > (double)count ||
             number != floor(fabs(number)) || (text[i][0] == '0' && text[i][1])))
            return false;
    return true;
}

static bool numbers_the_rows(const tpk_column *column, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *text = column->text[i];
        double number = 0;
        if (!tpk_read_number(&text, &number) || *text || number != (double)i)
            return false;
    }
    return true;
}

/* Such a column changes with the next figures. */
static bool is_shown_as_numbers(const tpk_model *model, const char *name)
{
    for (const tpk_columns *list = model->columns; list < model->columns + TPK_ROLE_KEY; list++)
        for (size_t k = 0; k < list->count; k++)
            if (list->column[k].number && strcmp(list->column[k].name, name) == 0)
                return true;
    return false;
}

const tpk_column *tpk_find_keys(const tpk_model *model, tpk_arena *scratch)
{
    const tpk_columns columns = model->columns[TPK_ROLE_ATTRIBUTE];
    const size_t count = model->region_order.count;
    const tpk_column *names = tpk_find_names(columns, count, scratch);
    const tpk_column *likely[] = {tpk_find_ids(columns), tpk_find_codes(columns, count, scratch),
                                  names};
    for (size_t k = 0; k < TPK_LENGTH_OF(likely) + columns.count; k++) {
        const bool is_likely = k < TPK_LENGTH_OF(likely);
        const tpk_column *c = is_likely ? likely[k] : &columns.column[k - TPK_LENGTH_OF(likely)];
        if (!c || numbers_the_rows(c, count) ||
            (!is_likely && is_shown_as_numbers(model, c->name)) ||
            (names && !is_likely && counts_rows(c->text, count)))
            continue;
        tpk_arena trial = tpk_arena_on(scratch->allocator);
        const bool is_distinct = tpk_distinct_texts(c->text, count, &trial).count == count;
        scratch->failed |= trial.failed;
        tpk_arena_clear(&trial);
        if (is_distinct)
            return c;
    }
    return NULL;
}

/* Lengthens each key that is empty or repeated: by its name, or without names by its turn among its
 * equals. False if there was none. */
static bool tell_apart(const char **key, const tpk_column *names, size_t count, tpk_arena *scratch)
{
    const tpk_text_set set = tpk_distinct_texts(key, count, scratch);
    size_t *seen = TPK_NEW(scratch, size_t, set.count + 1);
    for (size_t i = 0; i < count && !scratch->failed; i++) {
        if (set.of[i] != TPK_NO_MATCH && set.uses[set.of[i]] == 1)
            continue;
        if (!names)
            key[i] = tpk_print(scratch, "%s#%zu", key[i], ++seen[set.of[i] + 1]);
        else if (*names->text[i] && strcmp(names->text[i], key[i]) != 0)
            key[i] = tpk_print(scratch, "%s%s%s", key[i], *key[i] ? " " : "", names->text[i]);
    }
    return set.count < count && !scratch->failed;
}

tpk_column tpk_region_keys(const tpk_model *model, tpk_arena *scratch)
{
    const tpk_columns attributes = model->columns[TPK_ROLE_ATTRIBUTE];
    const size_t count = model->region_order.count;
    const tpk_column *found = tpk_find_keys(model, scratch);
    if (found)
        return *found;
    const tpk_column *names = tpk_find_names(attributes, count, scratch);
    const tpk_column *ids = tpk_find_ids(attributes);
    const tpk_column *base = ids && !numbers_the_rows(ids, count) ? ids : names;
    const char **key = TPK_NEW(scratch, const char *, count);
    for (size_t i = 0; key && i < count; i++)
        key[i] =
            base ? base->text[i] : tpk_print(scratch, "%zu", (size_t)model->region_order.outer[i]);
    if (key && base)
        tell_apart(key, names, count, scratch);
    while (key && base && tell_apart(key, NULL, count, scratch))
        continue;
    return (tpk_column){.name = base ? TPK_MADE_KEYS : "id", .text = key};
}

/* ---- Choosing a pair ---- */

typedef struct candidate {
    const tpk_column *column;
    tpk_text_set keys, loose; /* the second is of the texts of the first */
    bool holds_numbers, counts_rows, numbers_rows;
    bool may_be_ids;
    const int32_t *country; /* of each key; NULL unless they are words for countries */
} candidate;

typedef struct side {
    candidate *candidate, *end;
    size_t rows, name_count; /* the second is 0 without a column of names */
} side;

static side side_of(tpk_sheet sheet, tpk_countries *countries)
{
    tpk_arena *scratch = countries->arena;
    side s = {.candidate = TPK_NEW(scratch, candidate, sheet.columns.count), .rows = sheet.rows};
    s.end = s.candidate;
    const tpk_column *names = tpk_find_names(sheet.columns, sheet.rows, scratch);
    for (size_t k = 0; k < sheet.columns.count && !scratch->failed; k++) {
        const tpk_column *column = &sheet.columns.column[k];
        candidate *c = s.end++;
        *c = (candidate){column, .keys = tpk_distinct_texts(column->text, sheet.rows, scratch)};
        const char **text = c->keys.text;
        const size_t count = c->keys.count;
        c->loose = tpk_distinct_texts(
            tpk_forms_of(tpk_put_without_punctuation, text, count, scratch), count, scratch);
        c->holds_numbers = tpk_survey_cells(text, NULL, count, 0, NULL) & TPK_SURVEY_QUANTITIES;
        c->counts_rows = c->holds_numbers && counts_rows(column->text, sheet.rows);
        c->numbers_rows = c->counts_rows && numbers_the_rows(column, sheet.rows);
        c->country = c->holds_numbers ? NULL : tpk_identify_countries(countries, text, count);
        c->may_be_ids =
            !names || tpk_same_word(column->name, "id") || tpk_same_word(column->name, "code");
        s.name_count = column == names ? count : s.name_count;
    }
    return s;
}

/* The loose key of a row, or NULL. */
static const char *key_at(const candidate *c, size_t row)
{
    const int32_t loose = c->keys.of[row] < 0 ? TPK_NO_MATCH : c->loose.of[c->keys.of[row]];
    return loose == TPK_NO_MATCH ? NULL : c->loose.text[loose];
}

static size_t count_matches(const candidate *a, const candidate *b)
{
    if (a->loose.count > b->loose.count)
        return count_matches(b, a);
    size_t matches = 0;
    const size_t stride = a->loose.count / PROBES + 1;
    for (size_t start = 0; start < stride && (matches || !start); start++)
        for (size_t k = start; k < a->loose.count; k += stride) {
            const int32_t found = tpk_find_text(&b->loose, a->loose.text[k]);
            matches += found == TPK_NO_MATCH ? 0 : fewer(a->loose.uses[k], b->loose.uses[found]);
        }
    return matches;
}

static size_t count_shared_countries(const candidate *a, const candidate *b)
{
    size_t shared = 0;
    for (size_t i = 0; a->country && b->country && i < a->keys.count; i++) {
        size_t k = 0;
        while (k < b->keys.count && b->country[k] != a->country[i])
            k++;
        shared += a->country[i] >= 0 && k < b->keys.count;
    }
    return fewer(shared, b->keys.count);
}

typedef struct pair {
    const candidate *own, *other;
    size_t matches;
} pair;

/* Whether the rows that the numbers pair have the same words, where the words match at all. */
static bool agrees(pair numbers, pair words, size_t own_rows)
{
    double paired = 0, same = 0;
    for (size_t row = 0; row < own_rows; row++) {
        const char *word = key_at(words.own, row);
        const int32_t found = tpk_find_text(&numbers.other->loose, key_at(numbers.own, row));
        if (found == TPK_NO_MATCH || tpk_find_text(&words.other->loose, word) == TPK_NO_MATCH)
            continue;
        const size_t other_row = numbers.other->keys.first[numbers.other->loose.first[found]];
        const char *other_word = key_at(words.other, other_row);
        paired++;
        same += other_word && strcmp(word, other_word) == 0;
    }
    return same >= LEAST_AGREEMENT * paired;
}

static bool is_trusted(pair numbers, pair words, bool names_differ, size_t own_rows)
{
    const candidate *own = numbers.own, *other = numbers.other;
    if ((own->counts_rows || other->counts_rows) &&
        (names_differ || !own->may_be_ids || !other->may_be_ids))
        return false;
    if (2 * numbers.matches < fewer(own->keys.count, other->keys.count))
        return false;
    /* Once a row has come or gone, the numbers of the rows say nothing. */
    if (own->numbers_rows &&
        (other->keys.count != own->keys.count || numbers.matches != own->keys.count))
        return false;
    return !words.own || names_differ || agrees(numbers, words, own_rows);
}

/* Of two pairs that match equally, the one whose columns are more alike, or are called id. */
static int rank_of(pair p)
{
    const bool counts = p.own->counts_rows || p.other->counts_rows;
    return 4 * !counts + 2 * tpk_same_word(p.other->column->name, "id") +
           tpk_same_word(p.own->column->name, p.other->column->name);
}

static bool is_better(pair p, pair best)
{
    return p.matches > best.matches ||
           (best.own && p.matches == best.matches && rank_of(p) > rank_of(best));
}

/* Of words if `words` is NULL, and else of numbers that match more than those. */
static pair best_pair(side own, side other, const pair *words, bool names_differ)
{
    pair best = {.matches = words ? words->matches : 0};
    for (const candidate *a = own.candidate; a < own.end; a++)
        for (const candidate *b = other.candidate; b < other.end; b++) {
            pair p = {a, b, fewer(a->keys.count, b->keys.count)};
            const bool are_numbers = a->holds_numbers || b->holds_numbers;
            if (are_numbers != (words != NULL) || !is_better(p, best))
                continue;
            p.matches = count_matches(a, b);
            if (count_shared_countries(a, b) > p.matches)
                p.matches = count_shared_countries(a, b);
            if (is_better(p, best) && (!words || is_trusted(p, *words, names_differ, own.rows)))
                best = p;
        }
    return best;
}

tpk_key_pair tpk_choose_key_pair(tpk_sheet own, tpk_sheet other, tpk_arena *scratch)
{
    tpk_countries countries = {.arena = scratch};
    const side here = side_of(own, &countries), there = side_of(other, &countries);
    if (scratch->failed)
        return (tpk_key_pair){0};
    const pair words = best_pair(here, there, NULL, false);
    /* Where both sides have names and most match nothing, the maps are likely to be two. */
    const bool names_differ = 2 * words.matches < fewer(here.name_count, there.name_count);
    const pair numbers = best_pair(here, there, &words, names_differ);
    const pair best = numbers.own ? numbers : words;
    return (tpk_key_pair){.own = best.own ? best.own->column : NULL,
                          .other = best.own ? best.other->column : NULL,
                          .are_numbers = numbers.own != NULL};
}
