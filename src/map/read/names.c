/* Guessing from a sample of each column's cells, and from its heading. */
#include "names.h"

#include <stdlib.h>
#include <string.h>

enum { SAMPLE = 1000, MOST_NAME_BYTES = 144, SHORTEST_CODE = 2, LONGEST_CODE = 3 };

/* The score of a column of names: for its heading, and for each share of its cells. */
static const double BASE_SCORE = 3, SAME_SCORE = 1e-9;
static const double NAME_HEADING = 3, NAME_WITHIN_HEADING = 2, PLACE_HEADING = 1.5;
static const double DISTINCT_GAIN = 2, CODED_LOSS = 3, DIGITS_LOSS = 2;

/* The shares of its cells that a column must pass. A fitting heading lets more of them repeat. */
static const double LEAST_WORDED = 0.5, LEAST_DISTINCT = 0.8, LEAST_DISTINCT_WITH_HEADING = 0.4;
static const double LEAST_CODED = 0.9, LEAST_DISTINCT_CODES = 0.9, LEAST_FILLED = 0.5;

/* Shares of the filled cells in a sample. */
typedef struct cell_shares {
    double distinct, worded, coded, with_digits;
    double filled; /* of all its cells */
} cell_shares;

static int compare_texts(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static bool is_word(const char *text)
{
    bool has_letter = false;
    for (const char *c = text; *c; c++)
        has_letter |= (*c & 0x80) || (tpk_lower(*c) >= 'a' && tpk_lower(*c) <= 'z');
    return has_letter && strlen(text) <= MOST_NAME_BYTES && !strstr(text, "://");
}

static bool is_code(const char *text)
{
    const size_t capitals = strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return !text[capitals] && capitals >= SHORTEST_CODE && capitals <= LONGEST_CODE;
}

static cell_shares shares_of(const tpk_column *column, size_t count, tpk_arena *scratch)
{
    const size_t size = fewer(count, SAMPLE);
    const char **cell = TPK_NEW(scratch, const char *, size);
    size_t filled = 0;
    for (size_t k = 0; cell && k < size; k++) {
        cell[filled] = column->text[(uint64_t)k * count / size];
        filled += *cell[filled] != '\0';
    }
    cell_shares found = {0};
    if (filled)
        qsort((void *)cell, filled, sizeof *cell, compare_texts);
    for (size_t k = 0; k < filled; k++) {
        const double share = 1 / (double)filled;
        found.distinct += k == 0 || strcmp(cell[k - 1], cell[k]) != 0 ? share : 0;
        found.worded += is_word(cell[k]) ? share : 0;
        found.coded += is_code(cell[k]) ? share : 0;
        found.with_digits += strpbrk(cell[k], "0123456789") ? share : 0;
        found.filled += 1 / (double)size;
    }
    tpk_arena_give_back(scratch, (void *)cell);
    return found;
}

static double heading_score(const char *heading)
{
    static const char *const plain[] = {"name", "nom",  "nombre", "nome",   "naam",
                                        "navn", "namn", "nazwa",  "name_en"};
    static const char *const places[] = {"admin",    "country", "state", "county",
                                         "province", "region",  "city",  "town",
                                         "entity",   "label",   "title"};
    for (size_t k = 0; k < TPK_LENGTH_OF(plain); k++)
        if (tpk_same_word(heading, plain[k]))
            return NAME_HEADING;
    for (const char *c = heading; *c; c++)
        if (tpk_starts_with(c, "name"))
            return NAME_WITHIN_HEADING;
    for (size_t k = 0; k < TPK_LENGTH_OF(places); k++)
        if (tpk_same_word(heading, places[k]))
            return PLACE_HEADING;
    return 0;
}

const tpk_column *tpk_find_names(tpk_columns columns, size_t count, tpk_arena *scratch)
{
    const tpk_column *best = NULL;
    double best_score = 0;
    for (size_t k = 0; k < columns.count; k++) {
        const cell_shares s = shares_of(&columns.column[k], count, scratch);
        const double heading = heading_score(columns.column[k].name);
        /* Names repeat now and then, but a column that mostly repeats is one of categories. */
        const bool plausible =
            s.worded > LEAST_WORDED &&
            s.distinct > (heading > 0 ? LEAST_DISTINCT_WITH_HEADING : LEAST_DISTINCT);
        const double score = (BASE_SCORE + heading + DISTINCT_GAIN * s.distinct -
                              CODED_LOSS * s.coded - DIGITS_LOSS * s.with_digits) *
                             s.filled;
        if (plausible && score > best_score + SAME_SCORE) {
            best = &columns.column[k];
            best_score = score;
        }
    }
    return best;
}

const tpk_column *tpk_find_codes(tpk_columns columns, size_t count, tpk_arena *scratch)
{
    for (size_t k = 0; k < columns.count; k++) {
        const cell_shares s = shares_of(&columns.column[k], count, scratch);
        if (s.coded > LEAST_CODED && s.distinct > LEAST_DISTINCT_CODES && s.filled > LEAST_FILLED)
            return &columns.column[k];
    }
    return NULL;
}

tpk_column tpk_without_placeholders(const tpk_column *codes, size_t count, tpk_arena *scratch)
{
    const char **text = TPK_NEW(scratch, const char *, count);
    if (!text)
        return *codes;
    for (size_t i = 0; i < count; i++)
        text[i] = is_word(codes->text[i]) ? codes->text[i] : "";
    return (tpk_column){.name = codes->name, .unit = codes->unit, .text = text};
}

const tpk_column *tpk_find_ids(tpk_columns columns)
{
    for (size_t k = 0; k < columns.count; k++)
        if (tpk_same_word(columns.column[k].name, "id"))
            return &columns.column[k];
    return NULL;
}

/* Names that come from a joined table are missing for the regions that it lacks. */
static const tpk_column *with_gaps_filled(const tpk_column *names, const tpk_column *ids,
                                          size_t count, tpk_arena *scratch)
{
    tpk_column *filled = TPK_NEW(scratch, tpk_column, 1);
    const char **text = TPK_NEW(scratch, const char *, count);
    if (!filled || !text)
        return names;
    for (size_t i = 0; i < count; i++)
        text[i] = *names->text[i] ? names->text[i] : ids->text[i];
    *filled = (tpk_column){.name = names->name, .text = text};
    return filled;
}

const tpk_column *tpk_region_names(const tpk_model *model, tpk_arena *scratch)
{
    const tpk_columns labels = model->columns[TPK_ROLE_LABEL],
                      others = model->columns[TPK_ROLE_ATTRIBUTE];
    const size_t count = model->regions.count ? model->regions.count : model->region_order.count;
    const tpk_column *names = tpk_find_names(labels, count, scratch);
    if (!names || names == tpk_find_codes(labels, count, scratch))
        names = tpk_find_names(others, count, scratch);
    if (!names && labels.count)
        names = labels.column;
    const tpk_column *ids = tpk_find_ids(others);
    if (!names)
        return ids;
    return ids ? with_gaps_filled(names, ids, model->region_order.count, scratch) : names;
}
