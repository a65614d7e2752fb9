/* A column's name comes from all the rows of its header. A heading holds for the cells that are
 * merged with it, and for the blank ones to its right that stand over further headings. */
#include <string.h>

#include "header.h"
#include "keys.h"

enum { LONGEST_UNIT = 12, MOST_DIMENSIONS = 16 }; /* Eurostat's tables have under ten */

/* The texts of the header, row after row. */
typedef struct headings {
    const char **text;
    size_t rows, width;
} headings;

static const char **heading_at(headings h, size_t row, size_t k)
{
    return &h.text[row * h.width + k];
}

static headings copy_headings(const sheet *s, const header *head)
{
    headings h = {.rows = head->end - head->top, .width = head->width};
    h.rows -= h.rows > 1 && numbers_the_columns(s, head->end - 1);
    h.rows = h.rows < MOST_HEADER_ROWS ? h.rows : MOST_HEADER_ROWS;
    h.text = NEW(const char *, h.rows *h.width);
    for (size_t row = 0; row < h.rows; row++)
        for (size_t k = 0; k < h.width; k++)
            *heading_at(h, row, k) = text_at(s, head->top + row, k);
    return h;
}

static bool has_heading_below(headings h, size_t row, size_t k)
{
    for (row++; row < h.rows; row++)
        if (**heading_at(h, row, k))
            return true;
    return false;
}

/* A blank cell does not take from the left across the start of a heading in a row above. */
static void spread_to_the_right(headings h)
{
    bool *starts_span = NEW(bool, h.width);
    for (size_t row = 0; row + 1 < h.rows; row++)
        for (size_t k = 1; k < h.width; k++) {
            const char **own = heading_at(h, row, k);
            if (**own)
                starts_span[k] = true;
            else if (!starts_span[k] && has_heading_below(h, row, k))
                *own = own[-1];
        }
}

/* A heading that is merged over some columns holds for no others. */
static void end_merged_spans(const sheet *s, const header *head, headings h)
{
    for (size_t row = 0; row < h.rows; row++)
        for (const merge *m = s->merges; m && m < s->merges + s->merge_count; m++) {
            if (m->top != s->record[head->top + row].line || m->left >= h.width)
                continue;
            const char *text = *heading_at(h, row, m->left);
            for (size_t k = m->right + 1; k < h.width && *text && *heading_at(h, row, k) == text &&
                                          !*text_at(s, head->top + row, k);
                 k++)
                *heading_at(h, row, k) = "";
        }
}

/* The Census Bureau writes "Estimate!!Total!!Households". */
static const char *plain_description(const char *text)
{
    const char *plain = "";
    const text_list parts = split(text, '!');
    for (size_t k = 0; k < parts.count; k++) {
        const bool is_filler = k + 1 < parts.count && (same_name(parts.item[k], "Estimate") ||
                                                       same_name(parts.item[k], "Total"));
        if (*parts.item[k] && !is_filler)
            plain = text_of("%s%s%s", plain, *plain ? ": " : "", parts.item[k]);
    }
    return strstr(text, "!!") ? plain : text;
}

static bool names_all(headings h, size_t row)
{
    size_t named = 0;
    for (size_t k = 0; k < h.width; k++) {
        for (size_t other = 0; other < h.rows && !**heading_at(h, row, k); other++)
            if (**heading_at(h, other, k))
                return false;
        named += **heading_at(h, row, k) != '\0';
    }
    return categorise(&(column){.cell = heading_at(h, row, 0)}, h.width).count == named;
}

/* The first or last row if it tells all columns apart, and so gives the names alone; else
 * NOT_FOUND. */
static size_t naming_row(headings h)
{
    if (h.rows <= 1 || names_all(h, 0))
        return 0;
    return names_all(h, h.rows - 1) ? h.rows - 1 : NOT_FOUND;
}

static void name_column(column *c, headings h, size_t naming)
{
    const size_t k = c->position - 1;
    for (size_t row = 0; row < h.rows; row++)
        if (**heading_at(h, row, k))
            APPEND(c->headings.item, c->headings.count, *heading_at(h, row, k));
    c->name = naming == NOT_FOUND ? full_name_of(c) : *heading_at(h, naming, k);
    if (naming != 0 || c->headings.count < 2)
        return;
    /* A short one is a unit, which says nothing without the name. */
    const char *text = c->headings.item[1];
    c->description =
        strlen(text) > LONGEST_UNIT ? plain_description(text) : text_of("%s (%s)", c->name, text);
}

column *name_columns(const sheet *s, const header *head)
{
    const headings h = copy_headings(s, head);
    const size_t stub =
        h.rows == 2 && names_the_stub(s, head->top + 1) ? reach_of(s, head->top + 1) : 0;
    const size_t naming = stub ? 0 : naming_row(h);
    if (naming != 0) {
        spread_to_the_right(h);
        end_merged_spans(s, head, h);
    }
    column *columns = NEW(column, h.width);
    for (size_t k = 0; k < h.width; k++) {
        columns[k] = (column){.source = s->from, .position = k + 1};
        if (h.rows)
            name_column(&columns[k], h, k < stub ? 1 : naming);
        else
            columns[k].name = text_of("%zu", k + 1);
    }
    return columns;
}

void split_composite_column(table *t)
{
    const column whole = t->columns[0];
    const char *backslash = strchr(whole.name, '\\');
    if (!backslash)
        return;
    const text_list names = split(text_of("%.*s", (int)(backslash - whole.name), whole.name), ',');
    if (names.count > MOST_DIMENSIONS)
        return;
    text_list *parts = NEW(text_list, t->rows);
    for (size_t row = 0; row < t->rows; row++) {
        parts[row] = split(whole.cell[row], ',');
        if (parts[row].count != names.count)
            return;
    }
    for (size_t k = 0; k < names.count; k++) {
        const column part = {.name = unused_name(t, names.item[k]),
                             .cell = NEW(const char *, t->rows),
                             .source = whole.source,
                             .line = whole.line};
        for (size_t row = 0; row < t->rows; row++)
            part.cell[row] = parts[row].item[k];
        APPEND(t->columns, t->width, part);
    }
}
