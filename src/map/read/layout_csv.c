/* CSV as a spreadsheet gives it back: with any usual delimiter, perhaps a title above the header
 * and notes below the rows. The header is the first line that names a known column. */
#include <string.h>

#include "saved_layout.h"

enum { MOST_TITLE_LINES = 60, ESCAPE_SIZE = 4 };
static const char DELIMITERS[] = ",;\t|";

/* The delimiter beside this name in a line, or 0. */
static char delimiter_at(const char *line, const char *end, const char *name)
{
    const char *padding = "\" ";
    for (const char *at = line; at < end; at += 1 + strcspn(at, ",;\t|\r\n")) {
        const char *field = at + strspn(at, padding);
        if (!tpk_starts_with(field, name))
            continue;
        const char *after = field + strlen(name) + strspn(field + strlen(name), padding);
        if (after >= end && at > line)
            return at[-1];
        if (after < end && strchr(DELIMITERS, *after))
            return *after;
    }
    return 0;
}

typedef struct scanner {
    char *at;
    size_t line;
    char delimiter;
    bool ends_record; /* the last field did */
} scanner;

static void pass_line_break(scanner *s, char c)
{
    s->at += strspn(s->at, "\r") * (c == '\r' && s->at[strspn(s->at, "\r")] == '\n');
    s->at += c == '\r' && *s->at == '\n';
    s->line++;
}

/* Without a header, the first line is taken, so that its columns can be named in the message. */
static scanner find_header(char *text, const char *const *marks)
{
    for (scanner s = {.at = text, .line = 1}; *s.at && s.line <= MOST_TITLE_LINES;) {
        char *end = s.at + strcspn(s.at, "\r\n");
        for (const char *const *mark = marks; *mark && !s.delimiter; mark++)
            s.delimiter = delimiter_at(s.at, end, *mark);
        if (s.delimiter)
            return s;
        s.at = end + (*end != '\0');
        pass_line_break(&s, *end);
    }
    return (scanner){.at = text, .line = 1, .delimiter = ','};
}

/* Undoes what our writer does to a formula, and to control characters. */
static const char *restored(char *text)
{
    static const char digits[] = "0123456789abcdef";
    for (char *at = strstr(text, "\\x"); at; at = strstr(at + 1, "\\x")) {
        const char *high = at[2] ? strchr(digits, at[2]) : NULL;
        const char *low = high && at[3] ? strchr(digits, at[3]) : NULL;
        const ptrdiff_t code = low ? 16 * (high - digits) + (low - digits) : 0;
        if (tpk_is_escaped_in_csv((int)code)) {
            *at = (char)code;
            memmove(at + 1, at + ESCAPE_SIZE, strlen(at + ESCAPE_SIZE) + 1);
        }
    }
    return text + (*text == '\'' && tpk_looks_like_formula(text + 1));
}

static void skip_blanks(scanner *s) { s->at += strspn(s->at, s->delimiter == '\t' ? " " : " \t"); }

/* NULL if a quote is never closed. */
static const char *scan_field(scanner *s)
{
    const char stops[] = {s->delimiter, '\r', '\n', '\0'};
    skip_blanks(s);
    char *start = s->at, *end = start;
    if (*start == '"') {
        for (s->at++; *s->at != '"' || s->at[1] == '"'; s->at++) {
            if (!*s->at)
                return NULL;
            s->line += *s->at == '\n';
            s->at += *s->at == '"';
            *end++ = *s->at;
        }
        s->at++;
        skip_blanks(s);
    }
    const char *unquoted = end;
    const size_t rest = strcspn(s->at, stops);
    memmove(end, s->at, rest);
    for (end += rest; end > unquoted && strchr(" \t", end[-1]);)
        end--;
    const char after = s->at[rest];
    s->at += rest + (after != '\0');
    s->ends_record = after != s->delimiter;
    if (s->ends_record)
        pass_line_break(s, after);
    *end = '\0';
    return restored(start);
}

/* Into the names of new columns, or else into the last row. Returns how many fields are filled. */
static size_t scan_record(scanner *s, tpk_file_table *table, bool is_header)
{
    const tpk_sheet *sheet = &table->sheet;
    size_t filled = 0;
    s->ends_record = false;
    for (size_t k = 0; !s->ends_record && !table->arena->failed; k++) {
        const char *field = scan_field(s);
        if (!field)
            return SIZE_MAX;
        filled += *field != '\0';
        if (is_header && k < TPK_MOST_LAYOUT_COLUMNS)
            tpk_add_table_column(table, field);
        else if (!is_header && k < sheet->columns.count)
            sheet->columns.column[k].text[sheet->rows - 1] = field;
    }
    return filled;
}

tpk_status tpk_read_csv(char *text, const char *what, const char *const *marks,
                        tpk_file_table *table, tpk_error *error)
{
    scanner s = find_header(text, marks);
    table->delimiter = (unsigned char)s.delimiter;
    for (bool is_header = true; *s.at && !table->arena->failed; is_header = false) {
        const size_t line = s.line;
        if (!is_header)
            tpk_add_table_row(table, line);
        const size_t filled = scan_record(&s, table, is_header);
        if (filled == SIZE_MAX)
            return TPK_FAIL(error, TPK_ERROR_INVALID,
                            "line %zu of %s opens a quote and never closes it", line, what);
        /* A row takes two fields, so this is a note or an empty line. */
        if (!is_header && filled < 2 && !table->arena->failed)
            table->sheet.rows--;
    }
    return TPK_OK;
}
