/* The file of --write-matches and --matches. It has a line for each region, with the key of its row
 * and the rule that matched them, and then one for each row that no region took. */
#include <string.h>

#include "join.h"
#include "keys.h"

/* ---- Writing ---- */

/* A spreadsheet would run a cell that starts as a formula does. The library reads past the quote.
 */
static void put_cell(byte_list *out, const char *text, const char *after)
{
    const bool is_quoted = strpbrk(text, ",\"\r\n") != NULL;
    add_bytes(out, "\"", is_quoted);
    add_bytes(out, "'", *text && strchr("=+-@\t\r", *text));
    for (; *text; text++)
        add_bytes(out, *text == '"' ? "\"\"" : text, 1U + (*text == '"'));
    add_bytes(out, "\"", is_quoted);
    add_bytes(out, after, 1);
}

static void put_line(byte_list *out, const join *j, const char *region, const char *key,
                     uint8_t rule)
{
    put_cell(out, j->data->name, ",");
    put_cell(out, region, ",");
    put_cell(out, key, ",");
    put_cell(out, rule == MATCH_BY_HAND ? "by_hand" : tpk_match_rule_name(rule), "\n");
}

void list_matches(const join *j, byte_list *lines)
{
    static const char header[] = "table,region,key,rule\n";
    add_bytes(lines, header, lines->length ? 0 : strlen(header));
    const column *own = j->keys.own, *data = j->keys.data;
    const int32_t *first =
        match_keys((text_list){j->own->rows, own->cell}, own, j->own->rows, true).row;
    for (size_t k = 0; k < j->own->rows; k++)
        if (first[k] == (int32_t)k && !j->is_filtered[k])
            put_line(lines, j, own->cell[k], j->row[k] == NOT_FOUND ? "" : data->cell[j->row[k]],
                     j->rule[k]);
    for (size_t row = 0; row < j->data->rows; row++)
        if (!is_match(j->row_rule[row]) && *data->cell[row])
            put_line(lines, j, "", data->cell[row], j->row_rule[row]);
}

/* ---- Reading ---- */

typedef struct given_lines {
    const column *table_name, *region, *key, *rule; /* the first and last may be NULL */
    const int32_t *own_row, *data_row;
} given_lines;

/* One without a key says something only if the user has taken the key out. */
static bool is_in_force(const join *j, const given_lines *g, size_t line)
{
    const char *name = g->table_name ? g->table_name->cell[line] : "";
    const char *rule = g->rule ? g->rule->cell[line] : "";
    const bool had_no_key = same_name(rule, tpk_match_rule_name(TPK_MATCH_NONE)) ||
                            same_name(rule, tpk_match_rule_name(TPK_MATCH_AMBIGUOUS));
    return (j->request.is_only_join || !*name || strcmp(name, j->data->name) == 0) &&
           *g->region->cell[line] && (*g->key->cell[line] || !had_no_key);
}

/* For the first row with each key of the regions, the line that decides it, plus 1. */
static size_t *choose_lines(const join *j, const given_lines *g)
{
    size_t *chosen = NEW(size_t, j->own->rows);
    examples unknown = {0};
    for (size_t line = 0; line < j->request.given->rows; line++) {
        const bool has_key = *g->key->cell[line];
        if (!is_in_force(j, g, line))
            continue;
        if (g->own_row[line] < 0 || (has_key && g->data_row[line] < 0)) {
            add_example(&unknown, (g->own_row[line] < 0 ? g->region : g->key)->cell[line], 10);
            continue;
        }
        size_t *before = &chosen[g->own_row[line]];
        const int32_t rival = *before ? g->data_row[*before - 1] : -1;
        if (has_key && rival >= 0 && rival != g->data_row[line])
            refuse_duplicate(g->region, line, *before - 1, "region",
                             "; a region takes one row, so empty the other line's key, or add the "
                             "rows up with --rename and --sum");
        *before = rival < 0 ? line + 1 : *before;
    }
    if (unknown.count && !j->request.filtered_own.count && !j->request.filtered_data.count)
        warn("%s names %zu key%s that %s or %s lacks: %s", j->request.given->name, unknown.count,
             plural(unknown.count), j->own->name, j->data->name, unknown.text);
    return chosen;
}

/* The rules of rows follow from which are taken now. */
static void change_match(join *j, size_t region, size_t row, size_t *takers)
{
    const size_t before = j->row[region];
    if (before != NOT_FOUND && --takers[before] == 0)
        j->row_rule[before] = TPK_MATCH_NONE;
    if (row != NOT_FOUND && takers[row]++ == 0)
        j->row_rule[row] = MATCH_BY_HAND;
    j->row[region] = row;
    j->rule[region] = MATCH_BY_HAND;
    j->is_filtered[region] = false;
}

void apply_given_matches(join *j)
{
    const table *file = j->request.given;
    given_lines g = {.table_name = find_column(file, "table"),
                     .region = require_column(file, "region"),
                     .key = require_column(file, "key"),
                     .rule = find_column(file, "rule")};
    const column *own = j->keys.own;
    const size_t regions = j->own->rows;
    g.own_row = match_keys((text_list){file->rows, g.region->cell}, own, regions, false).row;
    g.data_row =
        match_keys((text_list){file->rows, g.key->cell}, j->keys.data, j->data->rows, false).row;
    const size_t *chosen = choose_lines(j, &g);
    const int32_t *first = match_keys((text_list){regions, own->cell}, own, regions, true).row;
    size_t *takers = NEW(size_t, j->data->rows);
    for (size_t k = 0; k < regions; k++)
        if (j->row[k] != NOT_FOUND)
            takers[j->row[k]]++;
    for (size_t k = 0; k < regions; k++) {
        if (first[k] < 0 || !chosen[first[k]])
            continue;
        const int32_t given = g.data_row[chosen[first[k]] - 1];
        const size_t row = given < 0 ? NOT_FOUND : (size_t)given;
        if (row != j->row[k])
            change_match(j, k, row, takers);
    }
}
