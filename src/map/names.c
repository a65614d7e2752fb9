#include "names.h"

#include <stdlib.h>
#include <string.h>

enum { SAMPLE = 1000, LONGEST_NAME = 48 };

/* Shares of the filled cells in a sample. */
typedef struct survey {
    double distinct, worded, coded, with_digits;
    double filled; /* of all its cells */
} survey;

static int compare_texts(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static bool is_word(const char *text)
{
    bool has_letter = false;
    for (const char *c = text; *c; c++)
        has_letter |= (*c & 0x80) || (tpk_lower(*c) >= 'a' && tpk_lower(*c) <= 'z');
    return has_letter && strlen(text) <= 3 * LONGEST_NAME && !strstr(text, "://");
}

static bool is_code(const char *text)
{
    const size_t capitals = strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return !text[capitals] && capitals >= 2 && capitals <= 3;
}

static survey survey_of(const tpk_column *column, size_t count, tpk_arena *scratch)
{
    const size_t size = fewer(count, SAMPLE);
    const char **cell = TPK_NEW(scratch, const char *, size);
    size_t filled = 0;
    for (size_t k = 0; cell && k < size; k++) {
        cell[filled] = column->text[(uint64_t)k * count / size];
        filled += *cell[filled] != '\0';
    }
    survey found = {0};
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

static double promise_of(const char *heading)
{
    static const char *const plain[] = {"name", "nom",  "nombre", "nome",   "naam",
                                        "navn", "namn", "nazwa",  "name_en"};
    static const char *const places[] = {"admin",    "country", "state", "county",
                                         "province", "region",  "city",  "town",
                                         "entity",   "label",   "title"};
    for (size_t k = 0; k < TPK_LENGTH_OF(plain); k++)
        if (tpk_same_word(heading, plain[k]))
            return 3;
    for (const char *c = heading; *c; c++)
        if (tpk_starts_with(c, "name"))
            return 2;
    for (size_t k = 0; k < TPK_LENGTH_OF(places); k++)
        if (tpk_same_word(heading, places[k]))
            return 1.5;
    return 0;
}

const tpk_column *tpk_find_names(tpk_columns columns, size_t count, tpk_arena *scratch)
{
    const tpk_column *best = NULL;
    double best_score = 0;
    for (size_t k = 0; k < columns.count; k++) {
        const survey s = survey_of(&columns.column[k], count, scratch);
        const double promise = promise_of(columns.column[k].name);
        /* Names repeat now and then, but a column that mostly repeats is one of categories. */
        const bool plausible = s.worded > 0.5 && s.distinct > (promise > 0 ? 0.4 : 0.8);
        const double score =
            (3 + promise + 2 * s.distinct - 3 * s.coded - 2 * s.with_digits) * s.filled;
        if (plausible && score > best_score + 1e-9) {
            best = &columns.column[k];
            best_score = score;
        }
    }
    return best;
}

const tpk_column *tpk_find_codes(tpk_columns columns, size_t count, tpk_arena *scratch)
{
    for (size_t k = 0; k < columns.count; k++) {
        const survey s = survey_of(&columns.column[k], count, scratch);
        if (s.coded > 0.9 && s.distinct > 0.9 && s.filled > 0.5)
            return &columns.column[k];
    }
    return NULL;
}

const tpk_column *tpk_find_ids(tpk_columns columns)
{
    for (size_t k = 0; k < columns.count; k++)
        if (tpk_same_word(columns.column[k].name, "id"))
            return &columns.column[k];
    return NULL;
}
