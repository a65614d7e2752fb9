#include "csv_reader.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "encoding.h"

enum { LONGEST_LINE = 64 << 20, MOST_COLUMNS = 16384, MOST_TITLE_LINES = 40 };
static const uint64_t LARGEST_FILE = (uint64_t)16 << 30;

/* Cuts text into records, in place. */
typedef struct scanner {
    char *at;
    char delimiter;
    size_t line;       /* of `at` */
    const char *fault; /* why the latest record is malformed, or NULL */
    char **field;
    size_t fields;
} scanner;

static bool ends_field(const scanner *s, char c)
{
    return c == s->delimiter || c == '\n' || c == '\r' || c == '\0';
}

/* The bytes of a space or no-break space here, or 0. */
static size_t blank_at(const scanner *s, const char *at)
{
    if (at[0] == '\xc2' && at[1] == '\xa0')
        return 2;
    return *at == ' ' || (*at == '\t' && s->delimiter != '\t');
}

static void skip_blanks(scanner *s)
{
    while (blank_at(s, s->at))
        s->at += blank_at(s, s->at);
}

/* These two return the end of the field's text. */
static char *scan_plain(scanner *s)
{
    char *end = s->at;
    while (!ends_field(s, *s->at)) {
        size_t blank = blank_at(s, s->at);
        s->at += blank ? blank : 1;
        end = blank ? end : s->at;
    }
    return end;
}

static char *scan_quoted(scanner *s)
{
    char *end = s->at++;
    for (; *s->at != '"' || s->at[1] == '"'; s->at++) {
        if (!*s->at) {
            s->fault = "a quote is opened and never closed";
            return end;
        }
        s->line += *s->at == '\n' || (*s->at == '\r' && s->at[1] != '\n');
        s->at += *s->at == '"';
        *end++ = *s->at;
    }
    s->at++;
    skip_blanks(s);
    if (!ends_field(s, *s->at)) {
        s->fault = "text follows a closing quote; a quote within quotes must be doubled";
        scan_plain(s);
    }
    return end;
}

static void scan_record(scanner *s)
{
    s->fields = 0;
    s->fault = NULL;
    for (char after = s->delimiter; after == s->delimiter;) {
        skip_blanks(s);
        if (s->fields < MOST_COLUMNS)
            APPEND(s->field, s->fields, s->at);
        else
            s->fault = "there are more than 16384 columns";
        char *end = *s->at == '"' ? scan_quoted(s) : scan_plain(s);
        after = *s->at;
        s->at += after != '\0';
        while (after == '\r' && s->at[0] == '\r' && s->at[1] == '\n')
            s->at++;
        s->at += after == '\r' && *s->at == '\n';
        *end = '\0';
    }
    s->line++;
}

/* The fields up to the last that holds something. */
static size_t used_fields(const scanner *s)
{
    size_t used = s->fields;
    while (used && !*s->field[used - 1])
        used--;
    return used;
}

/* ---- Finding the header ---- */

/* Expected names count most, then the number of fields that are filled. */
static size_t header_score(const scanner *s, const char *const *expected)
{
    size_t score = 0;
    for (size_t k = 0; k < s->fields; k++) {
        bool known = false;
        for (const char *const *name = expected; *name && *s->field[k]; name++)
            known |= same_name(s->field[k], *name);
        score += (known ? MOST_COLUMNS : 0U) + (*s->field[k] != '\0');
    }
    return score;
}

static scanner find_header(char *text, const char *const *expected)
{
    scanner best = {.at = text, .delimiter = ',', .line = 1}, trial = {0};
    size_t best_score = 0;
    char *copy = NULL;
    for (size_t line = 1; *text && line <= MOST_TITLE_LINES;) {
        const size_t length = strcspn(text, "\r\n");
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
        text += length;
        text += text[0] == '\r' && text[1] == '\n' ? 2 : *text != '\0';
        line++;
    }
    return best;
}

/* ---- The table ---- */

static void read_header(table *t, scanner *s, const source *from)
{
    const size_t line = s->line;
    scan_record(s);
    if (s->fault)
        fail("%s, line %zu: %s", t->name, line, s->fault);
    t->width = used_fields(s);
    if (!t->width)
        fail("%s is empty; it needs a header line at least", t->name);
    t->columns = NEW(column, t->width);
    for (size_t k = 0; k < t->width; k++)
        t->columns[k] = (column){.name = s->field[k], .source = from};
}

static void check_record(const table *t, const scanner *s, size_t line, size_t header_fields)
{
    if (s->fault)
        fail("%s, line %zu: %s", t->name, line, s->fault);
    /* Surplus fields that are empty could still mean that the others have shifted. */
    if (s->fields < t->width || used_fields(s) > t->width || s->fields > header_fields)
        fail("%s, line %zu: there %s %zu field%s where the header has %zu%s", t->name, line,
             s->fields == 1 ? "is" : "are", s->fields, plural(s->fields), t->width,
             s->fields > t->width ? "; a value that holds the delimiter needs quotes" : "");
}

table parse_csv(const char *name, const char *bytes, size_t size, csv_dialect dialect,
                const char *const *expected)
{
    /* DOS ended text files with Ctrl-Z. */
    char *text = decode_text(name, bytes, size, dialect.encoding);
    size = strlen(text);
    if (size && text[size - 1] == '\x1a')
        text[size - 1] = '\0';

    scanner s = find_header(text, expected);
    source *from = NEW(source, 1);
    *from = (source){name, "line", s.delimiter, dialect.decimal};
    table t = {.name = name};
    read_header(&t, &s, from);
    size_t *lines = NULL, most_fields = s.fields;
    while (*s.at) {
        const size_t line = s.line;
        scan_record(&s);
        if (!s.fault && used_fields(&s) == 0)
            continue;
        /* Some programs end every row but the header with a delimiter. */
        most_fields += t.rows == 0 && s.fields == most_fields + 1;
        check_record(&t, &s, line, most_fields);
        for (size_t k = 0; k < t.width; k++) {
            column *c = &t.columns[k];
            c->cell = reserve((void *)c->cell, t.rows + 1, sizeof *c->cell);
            c->cell[t.rows] = s.field[k];
        }
        APPEND(lines, t.rows, line);
    }
    for (size_t k = 0; k < t.width; k++)
        t.columns[k].line = lines;
    return t;
}

/* The limits are checked while reading, so that an endless stream is refused. */
static char *read_bytes(FILE *file, const char *name, size_t *size)
{
    enum { PIECE = 1 << 20 };
    char *bytes = NULL;
    for (size_t got = PIECE, unbroken = 0; got == PIECE; *size += got) {
        bytes = reserve(bytes, *size + PIECE, 1);
        got = fread(bytes + *size, 1, PIECE, file);
        bool broken = memchr(bytes + *size, '\n', got) || memchr(bytes + *size, '\r', got);
        unbroken = broken ? 0 : unbroken + got;
        if (unbroken > LONGEST_LINE)
            fail("%s has a line longer than the limit of %d MiB", name, LONGEST_LINE >> 20);
        if (*size > LARGEST_FILE)
            fail("%s is larger than the limit of %d GiB", name, (int)(LARGEST_FILE >> 30));
    }
    if (ferror(file))
        fail("cannot read %s: %s", name, strerror(errno));
    return bytes;
}

table read_csv(const char *path, csv_dialect dialect, const char *const *expected)
{
    const bool piped = strcmp(path, "-") == 0;
    const char *name = piped ? "standard input" : path;
    FILE *file = piped ? stdin : fopen(path, "rb");
    if (!file)
        fail("cannot open %s: %s", path, strerror(errno));
    size_t size = 0;
    const char *bytes = read_bytes(file, name, &size);
    if (!piped)
        (void)fclose(file);
    return parse_csv(name, bytes, size, dialect, expected);
}
