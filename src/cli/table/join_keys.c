/* The keys of a join: one column, several that are joined by +, or the headings of a table whose
 * regions are its columns. */
#include <string.h>

#include "join.h"
#include "keys.h"
#include "sheet.h"

join_keys parse_join(const char *operand, bool exact)
{
    const char *equals = strchr(operand, '=');
    join_keys keys = {equals ? text_of("%.*s", (int)(equals - operand), operand) : operand,
                      equals ? equals + 1 : operand, exact};
    /* Of Eurostat's composite column, the last part is the place. */
    const char *backslash = strchr(keys.data, '\\'), *comma = strrchr(keys.data, ',');
    if (equals && comma && backslash > comma)
        keys.data = text_of("%.*s", (int)(backslash - comma - 1), comma + 1);
    return keys;
}

static text_list names_in_key(const table *t, const char *key)
{
    if (!find_named_column(t, key))
        return split(key, '+');
    text_list whole = {0};
    APPEND(whole.item, whole.count, key);
    return whole;
}

static bool is_all_digits(const char *text) { return *text && !text[strspn(text, "0123456789")]; }

const char **padded_codes(const column *c, size_t rows)
{
    size_t longest = 0;
    for (size_t row = 0; row < rows; row++)
        if (is_all_digits(c->cell[row]) && strlen(c->cell[row]) > longest)
            longest = strlen(c->cell[row]);
    const char *zeros = memset(NEW(char, longest + 1), '0', longest);
    const char **code = NEW(const char *, rows);
    for (size_t row = 0; row < rows; row++) {
        const char *cell = c->cell[row];
        code[row] = is_all_digits(cell) ? text_of("%s%s", zeros + strlen(cell), cell) : cell;
    }
    return code;
}

static const char *without_zeros(const char *cell)
{
    const size_t zeros = is_all_digits(cell) ? strspn(cell, "0") : 0;
    return cell + zeros - (zeros && !cell[zeros]);
}

/* A row that lacks a part has no key. */
static const column *combined_key(const table *t, text_list names, bool is_one_code)
{
    const column *first = require_column(t, names.item[0]);
    if (names.count == 1)
        return first;
    column *key = NEW(column, 1);
    *key = (column){.name = "",
                    .cell = NEW(const char *, t->rows),
                    .source = first->source,
                    .line = first->line};
    for (size_t row = 0; row < t->rows; row++)
        key->cell[row] = "";
    bool *lacks_part = NEW(bool, t->rows);
    for (size_t k = 0; k < names.count; k++) {
        const column *part = require_column(t, names.item[k]);
        const char **padded = is_one_code ? padded_codes(part, t->rows) : NULL;
        for (size_t row = 0; row < t->rows; row++) {
            key->cell[row] = text_of("%s%s%s", key->cell[row], k && !padded ? "+" : "",
                                     padded ? padded[row] : without_zeros(part->cell[row]));
            lacks_part[row] |= !*part->cell[row];
        }
    }
    for (size_t row = 0; row < t->rows; row++)
        key->cell[row] = lacks_part[row] ? "" : key->cell[row];
    return key;
}

const column *key_of_table(const table *t, const char *key)
{
    return combined_key(t, names_in_key(t, key), false);
}

bool has_key(const table *t, const char *key)
{
    const text_list names = names_in_key(t, key);
    for (size_t k = 0; k < names.count; k++)
        if (!find_named_column(t, names.item[k]))
            return false;
    return true;
}

key_columns columns_of_join(const table *own, const table *data, join_keys keys)
{
    const text_list here = names_in_key(own, keys.own), there = names_in_key(data, keys.data);
    const bool is_one_code = here.count == 1 || there.count == 1;
    if (!is_one_code && here.count != there.count)
        fail_usage("--join has %zu columns on one side and %zu on the other; give as many on each, "
                   "or on one side a single code that joins them",
                   here.count, there.count);
    return (key_columns){.own = combined_key(own, here, is_one_code),
                         .data = combined_key(data, there, is_one_code)};
}

/* ---- Regions as columns ---- */

/* The first column names the new ones, and the headings become the key. */
static table transposed(const table *t, const char *key)
{
    source *from = NEW(source, 1);
    *from = *t->columns->source;
    from->unit = "column";
    table turned = {.name = t->name,
                    .rows = t->width - 1,
                    .width = t->rows + 1,
                    .columns = NEW(column, t->rows + 1)};
    size_t *line = NEW(size_t, turned.rows);
    for (size_t k = 0; k < turned.width; k++) {
        column *c = &turned.columns[k];
        bool *is_typed = NEW(bool, turned.rows);
        *c = (column){.name = k ? t->columns->cell[k - 1] : key,
                      .cell = NEW(const char *, turned.rows),
                      .source = from,
                      .line = line,
                      .is_typed = is_typed};
        for (size_t row = 0; row < turned.rows; row++) {
            const column *region = &t->columns[row + 1];
            c->cell[row] = k ? region->cell[k - 1] : region->name;
            is_typed[row] = k && region->is_typed && region->is_typed[k - 1];
            line[row] = row + 2;
        }
    }
    return turned;
}

void turn_if_regions_are_columns(const table *own, table *data, join_keys keys)
{
    const column *key = find_named_column(own, keys.own);
    if (!key || find_named_column(data, keys.data) || strchr(keys.data, '+') ||
        data->rows >= MOST_COLUMNS)
        return;
    const categories distinct = categorise(key, own->rows);
    text_list headings = {0};
    for (const column *c = data->columns + 1; c < data->columns + data->width; c++)
        APPEND(headings.item, headings.count, c->name);
    const matches found =
        match_keys(headings, &(column){.cell = distinct.name}, distinct.count, false);
    size_t named = 0;
    for (size_t k = 0; k < headings.count; k++)
        named += found.row[k] >= 0;
    if (named < 2 || (2 * named < data->width - 1 && 2 * named < distinct.count))
        return;
    warn("the regions are the columns of %s, so its rows are read as columns, named by their first "
         "cells",
         data->name);
    *data = transposed(data, keys.data);
}
