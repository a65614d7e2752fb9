#include "header.h"

#include <string.h>

#include "cells.h"

enum { MOST_TITLE_LINES = 40, MOST_HEADER_LINES = 60, SAMPLE_ROWS = 20 };

/* Expected names count most, then the number of fields that are filled. */
static size_t header_score(const scanner *s, const char *const *expected)
{
    size_t score =
        s->delimiter == '\t' && s->fields > 1 && strchr(s->field[0], '\\') ? MOST_COLUMNS : 0;
    for (size_t k = 0; k < s->fields; k++) {
        bool known = false;
        for (const char *const *name = expected; *name && *s->field[k]; name++)
            known |= same_name(s->field[k], *name);
        score += (known ? MOST_COLUMNS : 0U) + (*s->field[k] != '\0');
    }
    return score;
}

static size_t line_break_at(const char *text)
{
    return text[0] == '\r' && text[1] == '\n' ? 2 : *text != '\0';
}

/* The length of a record, which goes on past a line break within quotes. */
static size_t record_length(const char *text, size_t *lines)
{
    bool quoted = false;
    *lines = 1;
    for (const char *at = text; *lines <= MOST_HEADER_LINES; at++) {
        if (*at == '"' && (quoted || at == text || strchr(",;\t|\" ", at[-1])))
            quoted = !quoted;
        if (!quoted && strchr("\r\n", *at))
            return (size_t)(at - text);
        if (!*at)
            break;
        *lines += *at == '\n' || (*at == '\r' && at[1] != '\n');
    }
    *lines = 1;
    return strcspn(text, "\r\n");
}

scanner find_header(char *text, const char *const *expected)
{
    scanner best = {.at = text, .delimiter = ',', .line = 1}, trial = {0};
    size_t best_score = 0;
    char *copy = NULL;
    for (size_t line = 1, lines = 0; *text && line <= MOST_TITLE_LINES; line += lines) {
        const size_t length = record_length(text, &lines);
        copy = reserve(copy, length + 1, 1);
        for (const char *delimiter = ",;\t|"; *delimiter; delimiter++) {
            trial.at = memcpy(copy, text, length);
            copy[length] = '\0';
            trial.delimiter = *delimiter;
            scan_record(&trial);
            const size_t score = header_score(&trial, expected);
            /* A row of data may be fuller than the header above it, but does not displace it. */
            if (score > best_score && (best.line == line || best_score < 2 ||
                                       score / MOST_COLUMNS > best_score / MOST_COLUMNS)) {
                best = (scanner){.at = text, .delimiter = *delimiter, .line = line};
                best_score = score;
            }
        }
        text += length + line_break_at(text + length);
    }
    return best;
}

static cell_kind kind_of(const column *c, size_t row)
{
    const cell_kind kind = read_cell(c->cell[row], DECIMAL_POINT, c->source).kind;
    return kind == NOT_A_NUMBER ? read_cell(c->cell[row], DECIMAL_COMMA, c->source).kind : kind;
}

/* The first row has words over numbers, and no number itself. One such word could be a mistake,
 * unless it is a phrase. */
static bool starts_with_descriptions(const table *t)
{
    size_t evidence = 0;
    for (const column *c = t->columns; c < t->columns + t->width; c++) {
        if (kind_of(c, 0) != NOT_A_NUMBER && *c->cell[0])
            return false;
        size_t numbers = 0, words = 0;
        for (size_t row = 1; row < t->rows && row <= SAMPLE_ROWS; row++) {
            numbers += is_number(kind_of(c, row));
            words += kind_of(c, row) == NOT_A_NUMBER;
        }
        if (numbers && !words && *c->cell[0])
            evidence +=
                strstr(c->cell[0], "!!") || same_name(t->columns->cell[0], "Geography") ? 2 : 1;
    }
    return evidence >= 2;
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

void take_descriptions(table *t, size_t header_rows)
{
    if (!header_rows && t->rows > 1 && starts_with_descriptions(t)) {
        warn("%s is taken as a second header; --header-rows 1 reads it as data",
             place_of(t->columns, 0));
        header_rows = 2;
    }
    if (header_rows < 2 || !t->rows)
        return;
    const size_t skipped = header_rows - 1 < t->rows ? header_rows - 1 : t->rows;
    for (column *c = t->columns; c < t->columns + t->width; c++) {
        /* A short one is a unit, which says nothing without the name. */
        const char *text = c->cell[0];
        if (*text)
            c->description =
                strlen(text) > 12 ? plain_description(text) : text_of("%s (%s)", c->name, text);
        c->cell += skipped;
        c->line += skipped;
    }
    t->rows -= skipped;
}

void split_composite_column(table *t)
{
    const column whole = t->columns[0];
    const char *backslash = strchr(whole.name, '\\');
    if (!backslash)
        return;
    const text_list names = split(text_of("%.*s", (int)(backslash - whole.name), whole.name), ',');
    enum { MOST_DIMENSIONS = 16 }; /* Eurostat's tables have under ten */
    if (names.count > MOST_DIMENSIONS)
        return;
    text_list *parts = NEW(text_list, t->rows);
    for (size_t row = 0; row < t->rows; row++) {
        parts[row] = split(whole.cell[row], ',');
        if (parts[row].count != names.count)
            return;
    }
    for (size_t k = 0; k < names.count; k++) {
        column part = whole;
        part.name = unused_name(t, names.item[k]);
        part.cell = NEW(const char *, t->rows);
        for (size_t row = 0; row < t->rows; row++)
            part.cell[row] = parts[row].item[k];
        APPEND(t->columns, t->width, part);
    }
}
