/* Finding the region of each row of a saved layout. */
#include <string.h>

#include "key_columns.h"

typedef struct finder {
    tpk_model *model;
    tpk_arena *scratch;
    tpk_layout_keys keys;
    tpk_column saved; /* the keys that we would write */
    tpk_sheet own;
    int32_t *region; /* of each row, as the model numbers it */
} finder;

static tpk_column as_texts(tpk_column column, size_t count, tpk_arena *scratch)
{
    if (column.text)
        return column;
    char *numerals = TPK_NEW(scratch, char, count *TPK_NUMERAL_SIZE);
    column.text = TPK_NEW(scratch, const char *, count);
    for (size_t i = 0; i < count && !scratch->failed; i++) {
        column.text[i] = numerals + i * TPK_NUMERAL_SIZE;
        if (isfinite(column.number[i]))
            tpk_format_number(column.number[i], numerals + i * TPK_NUMERAL_SIZE);
    }
    return column;
}

/* The attributes and keys, the saved keys if they are made up, and the numbers of drawn rows. */
static tpk_sheet own_columns(const tpk_model *model, tpk_column saved, tpk_arena *scratch)
{
    static const tpk_role roles[] = {TPK_ROLE_ATTRIBUTE, TPK_ROLE_KEY};
    tpk_sheet own = {.rows = model->region_order.count};
    tpk_columns *all = &own.columns;
    for (size_t r = 0; r < TPK_LENGTH_OF(roles); r++)
        for (size_t k = 0; k < model->columns[roles[r]].count; k++) {
            const tpk_column texts =
                as_texts(model->columns[roles[r]].column[k], own.rows, scratch);
            TPK_APPEND(scratch, all->column, all->count, texts);
        }
    if (strcmp(saved.name, TPK_MADE_KEYS) == 0)
        TPK_APPEND(scratch, all->column, all->count, saved);
    double *number = tpk_find_ids(*all) ? NULL : TPK_NEW(scratch, double, own.rows);
    for (size_t i = 0; number && i < own.rows; i++)
        number[i] = i < model->regions.count ? model->region_order.outer[i] : (double)NAN;
    if (number) {
        const tpk_column ids = as_texts((tpk_column){"id", .number = number}, own.rows, scratch);
        TPK_APPEND(scratch, all->column, all->count, ids);
    }
    return own;
}

static tpk_status find_named(const finder *f, tpk_columns columns, const char *name,
                             const char *owner, const tpk_column **found)
{
    tpk_examples names = {.text.arena = f->scratch};
    for (*found = columns.column; *found < columns.column + columns.count; ++*found) {
        if (tpk_same_word((*found)->name, name))
            return TPK_OK;
        tpk_add_example(&names, (*found)->name);
    }
    return TPK_FAIL(&f->model->error, TPK_ERROR_INVALID,
                    "`layout_join`: the %s has no column \"%.60s\"; it has %s", owner, name,
                    names.count ? tpk_string(&names.text) : "none");
}

/* Whether this is the `id` of a layout that was saved from these regions. It then goes with their
 * keys, although another column may hold the same texts in other rows. */
static bool holds_saved_keys(const finder *f, const tpk_column *ids, bool needs_all)
{
    if (!ids || !tpk_same_word(ids->name, "id"))
        return false;
    const tpk_text_set known = tpk_distinct_texts(f->saved.text, f->own.rows, f->scratch);
    const size_t rows = f->keys.sheet.rows;
    for (size_t row = 0; row < rows; row++)
        if (f->scratch->failed || tpk_find_text(&known, ids->text[row]) == TPK_NO_MATCH)
            return false;
    return !needs_all ||
           tpk_distinct_texts(ids->text, rows, f->scratch).count == f->model->regions.count;
}

static tpk_status choose_pair(const finder *f, tpk_key_pair *pair)
{
    const char *join = f->model->settings.layout_join;
    if (join) {
        const char *end = join + strcspn(join, "=");
        TPK_TRY(
            find_named(f, f->own.columns, tpk_trimmed(f->scratch, join, end), "map", &pair->own));
        return find_named(f, f->keys.sheet.columns, *end ? end + 1 : join, "layout", &pair->other);
    }
    *pair = tpk_choose_key_pair(f->own, f->keys.sheet, f->scratch);
    const tpk_columns others = f->keys.sheet.columns;
    const tpk_column *ids = others.count == 1 ? others.column : pair->other;
    if (holds_saved_keys(f, ids, !pair->own))
        *pair = (tpk_key_pair){.own = &f->saved, .other = ids};
    else if (pair->own && pair->are_numbers && *pair->other->name &&
             !tpk_same_word(pair->other->name, "id") &&
             !tpk_same_word(pair->own->name, pair->other->name))
        tpk_warn(&f->model->warnings, f->scratch,
                 tpk_print(f->scratch,
                           "the numbers in \"%s\" were taken for those in \"%s\" of the layout; "
                           "`layout_join` names the keys",
                           pair->own->name, pair->other->name));
    return TPK_OK;
}

/* Each row's key is one of `key_count`, and so is each region's, or it is TPK_NO_MATCH. A key of
 * one region gives it all its rows. Regions that share a key take its rows in order, if each frame
 * has one for each. Returns whether any did. */
static bool pair_off(const finder *f, const int32_t *key_of_row, const int32_t *key_of_region,
                     size_t key_count)
{
    typedef struct holders {
        int32_t first, turn;
        size_t regions, rows;
    } holders;
    const size_t rows = f->keys.sheet.rows;
    holders *of = TPK_NEW(f->scratch, holders, key_count);
    int32_t *next = TPK_NEW(f->scratch, int32_t, f->own.rows);
    if (f->scratch->failed)
        return false;
    for (int32_t i = (int32_t)f->own.rows; i-- > 0;)
        if (key_of_region[i] != TPK_NO_MATCH) {
            holders *h = &of[key_of_region[i]];
            next[i] = h->regions++ ? h->first : TPK_NO_MATCH;
            h->first = h->turn = i;
        }
    for (size_t row = 0; row < rows; row++)
        of[key_of_row[row]].rows++;
    bool goes_by_order = false;
    for (size_t row = 0; row < rows; row++) {
        holders *h = &of[key_of_row[row]];
        const bool fits = h->regions == 1 || h->rows == h->regions ||
                          (h->regions && f->keys.frame && h->rows % h->regions == 0);
        f->region[row] = fits ? h->turn : TPK_NO_MATCH;
        if (fits)
            h->turn = next[h->turn] == TPK_NO_MATCH ? h->first : next[h->turn];
        goes_by_order |= fits && h->regions > 1;
    }
    return goes_by_order;
}

static void report_matches(const finder *f, tpk_key_pair pair, const tpk_text_set *keys,
                           const int32_t *match, const uint8_t *rule)
{
    tpk_examples loose = {.text.arena = f->scratch}, unused = loose;
    for (size_t i = 0; i < f->own.rows; i++)
        if (tpk_is_loose(rule[i]))
            tpk_add_example(&loose, keys->text[match[i]]);
    for (size_t row = 0; row < f->keys.sheet.rows; row++)
        if (f->region[row] == TPK_NO_MATCH &&
            (keys->of[row] < 0 || keys->first[keys->of[row]] == row))
            tpk_add_example(&unused, pair.other->text[row]);
    if (loose.count)
        tpk_warn(&f->model->warnings, f->scratch,
                 tpk_print(f->scratch,
                           "%zu key%s of the layout matched in another spelling, which "
                           "`exact_keys` forbids: %s",
                           loose.count, tpk_plural(loose.count), tpk_string(&loose.text)));
    if (unused.count)
        tpk_warn(&f->model->warnings, f->scratch,
                 tpk_print(f->scratch, "%zu key%s of the layout matched no region: %s",
                           unused.count, tpk_plural(unused.count), tpk_string(&unused.text)));
}

/* The empty key is one like any other, and comes after them. */
static void match_by(const finder *f, tpk_key_pair pair)
{
    const size_t rows = f->keys.sheet.rows;
    const tpk_text_set keys = tpk_distinct_texts(pair.other->text, rows, f->scratch);
    int32_t *match = TPK_NEW(f->scratch, int32_t, f->own.rows);
    int32_t *key_of_row = TPK_NEW(f->scratch, int32_t, rows);
    uint8_t *rule = TPK_NEW(f->scratch, uint8_t, f->own.rows);
    const tpk_matching matching = {.keys = pair.own->text,
                                   .count = f->own.rows,
                                   .others = keys.text,
                                   .other_count = keys.count,
                                   .heading = pair.other->name,
                                   .is_exact = f->model->settings.exact_keys};
    if (!f->scratch->failed)
        tpk_match_keys(&matching, match, rule, NULL, f->scratch);
    if (f->scratch->failed)
        return;
    for (size_t i = 0; i < f->own.rows; i++)
        match[i] = *pair.own->text[i] ? match[i] : (int32_t)keys.count;
    for (size_t row = 0; row < rows; row++)
        key_of_row[row] = keys.of[row] == TPK_NO_MATCH ? (int32_t)keys.count : keys.of[row];
    if (pair_off(f, key_of_row, match, keys.count + 1))
        tpk_warn(
            &f->model->warnings, f->scratch,
            tpk_print(f->scratch,
                      "some regions share a key in \"%s\", so they take its rows of the layout "
                      "in order",
                      pair.own->name));
    if (!f->scratch->failed)
        report_matches(f, pair, &keys, match, rule);
}

/* For a table of circles alone, where nothing names a row. */
static void match_in_order(const finder *f)
{
    const int32_t *one_key = TPK_NEW(f->scratch, int32_t, f->keys.sheet.rows + f->own.rows);
    if (one_key && pair_off(f, one_key, one_key, 1))
        tpk_warn(&f->model->warnings, f->scratch,
                 "the map and the layout share no key, so their rows are paired in order");
}

static const char *first_key(tpk_sheet sheet, tpk_arena *scratch)
{
    const tpk_column *names = tpk_find_names(sheet.columns, sheet.rows, scratch);
    if (!sheet.rows || !sheet.columns.count)
        return "";
    return (names ? names : sheet.columns.column)->text[0];
}

tpk_status tpk_find_regions(tpk_model *model, tpk_layout_keys keys, int32_t *region,
                            tpk_arena *scratch)
{
    const tpk_column saved = tpk_region_keys(model, scratch);
    const finder f = {model, scratch, keys, saved, own_columns(model, saved, scratch), region};
    const tpk_sheet sheet = keys.sheet;
    tpk_key_pair pair = {0};
    TPK_TRY(tpk_check_memory(model, scratch));
    TPK_TRY(choose_pair(&f, &pair));
    for (size_t row = 0; row < sheet.rows; row++)
        region[row] = TPK_NO_MATCH;
    if (pair.own)
        match_by(&f, pair);
    else if (keys.has_positions && !tpk_find_ids(sheet.columns) &&
             !tpk_find_names(sheet.columns, sheet.rows, scratch))
        match_in_order(&f);
    bool has_match = false;
    for (size_t row = 0; row < sheet.rows; row++)
        if (region[row] != TPK_NO_MATCH) {
            region[row] = (int32_t)model->region_order.outer[region[row]];
            has_match = true;
        }
    if (has_match)
        return tpk_check_memory(model, scratch);
    return TPK_FAIL(
        &model->error, TPK_ERROR_INVALID,
        "no key matches: nothing in the layout, such as \"%.50s\", names a region, such "
        "as \"%.50s\"; `layout_join` names the columns",
        first_key(sheet, scratch), first_key(f.own, scratch));
}
