#include "csv_reader.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "encoding.h"
#include "numbers.h"
#include "scanner.h"

enum { LONGEST_LINE = 64 << 20, SAMPLE_RECORDS = 60, MOST_LINES_IN_RECORD = 60 };

/* ---- The delimiter ---- */

static size_t line_break_at(const char *text)
{
    return text[0] == '\r' && text[1] == '\n' ? 2 : *text != '\0';
}

/* The length of a record, which goes on past a line break within quotes if they are closed soon. */
static size_t record_length(const char *text)
{
    bool quoted = false;
    size_t lines = 1;
    for (const char *at = text; lines <= MOST_LINES_IN_RECORD; at++) {
        if (*at == '"' && (quoted || at == text || strchr(",;\t|\" ", at[-1])))
            quoted = !quoted;
        if (!quoted && strchr("\r\n", *at))
            return (size_t)(at - text);
        if (!*at)
            break;
        lines += *at == '\n' || (*at == '\r' && at[1] != '\n');
    }
    return strcspn(text, "\r\n");
}

/* What a delimiter makes of the first records. */
typedef struct trial {
    size_t expected; /* the most names that one has */
    size_t agreeing; /* the most that have the same number of fields, above 1 */
} trial;

static size_t count_expected(const scanner *s, text_list expected)
{
    size_t count = 0;
    for (size_t k = 0; k < s->fields; k++)
        for (size_t e = 0; e < expected.count && *s->field[k]; e++)
            count += same_name(s->field[k], expected.item[e]);
    return count;
}

static trial try_delimiter(const char *text, char delimiter, text_list expected)
{
    trial found = {0};
    size_t fields[SAMPLE_RECORDS];
    scanner s = {.delimiter = delimiter};
    for (size_t k = 0; *text && k < SAMPLE_RECORDS; k++) {
        const size_t length = record_length(text);
        char *copy = s.at = text_of("%.*s", (int)length, text);
        scan_record(&s);
        fields[k] = s.fault ? 0 : s.fields;
        size_t agreeing = 0;
        for (size_t other = 0; fields[k] > 1 && other <= k; other++)
            agreeing += fields[other] == fields[k];
        /* Eurostat's first heading holds commas, and a backslash. */
        const bool is_eurostat = delimiter == '\t' && s.fields > 1 && strchr(s.field[0], '\\');
        const size_t names = s.fields > 1 ? count_expected(&s, expected) + is_eurostat : 0;
        found.agreeing = agreeing > found.agreeing ? agreeing : found.agreeing;
        found.expected = names > found.expected ? names : found.expected;
        release(copy);
        text += length + line_break_at(text + length);
    }
    return found;
}

/* A comma loses a tie, since it is also found within numbers and names. */
static char choose_delimiter(const char *text, text_list expected)
{
    char best = ',';
    trial most = try_delimiter(text, best, expected);
    for (const char *delimiter = "|;\t"; *delimiter; delimiter++) {
        const trial own = try_delimiter(text, *delimiter, expected);
        if (own.expected > most.expected ||
            (own.expected == most.expected && own.agreeing && own.agreeing >= most.agreeing)) {
            best = *delimiter;
            most = own;
        }
    }
    return best;
}

/* ---- The sheet ---- */

static void drop_last_lines(char *text, size_t lines)
{
    for (char *end = text + strlen(text); lines > 0 && end > text; lines--) {
        while (end > text && strchr("\r\n", end[-1]))
            end--;
        while (end > text && !strchr("\r\n", end[-1]))
            end--;
        *end = '\0';
    }
}

/* A title may open a quote and never close it. Such a line stands alone, and is not lost. */
static void scan_line_of_title(scanner *s)
{
    const size_t length = record_length(s->at);
    char *next = s->at + length + line_break_at(s->at + length);
    s->at[length] = '\0';
    scan_record(s);
    s->at = next;
}

/* Our CSV has an apostrophe before a text that a spreadsheet would run as a formula. */
static const char *without_formula_guard(const char *text)
{
    const char *start = text + (*text == '\'');
    const char first = start[strspn(start, " ")];
    return first && strchr("=+-@\t\r", first) ? start : text;
}

static void add_records(sheet *into, scanner *s)
{
    bool after_gap = false, is_title = true;
    while (*s->at) {
        record r = {.first = into->cell_count, .line = s->line, .after_gap = after_gap};
        (is_title ? scan_line_of_title : scan_record)(s);
        after_gap = !s->fault && used_fields(s) == 0;
        is_title &= used_fields(s) < 2;
        if (after_gap)
            continue;
        r.fields = (uint32_t)s->fields;
        r.fault = s->fault;
        for (size_t k = 0; k < s->fields; k++)
            APPEND(into->text, into->cell_count, without_formula_guard(s->field[k]));
        APPEND(into->record, into->count, r);
    }
}

table parse_csv(const char *name, const char *bytes, size_t size, const table_options *options)
{
    /* DOS ended text files with Ctrl-Z. */
    char *text = decode_text(name, bytes, size, options->encoding);
    size = strlen(text);
    if (size && text[size - 1] == '\x1a')
        text[size - 1] = '\0';
    drop_last_lines(text, options->footer_rows);
    scanner s = {.at = text, .delimiter = choose_delimiter(text, options->expected), .line = 1};
    sheet cells = {.from = NEW(source, 1)};
    *cells.from = (source){.name = name,
                           .unit = "line",
                           .delimiter = s.delimiter,
                           .decimal = options->decimal,
                           .missing = options->missing};
    add_records(&cells, &s);
    return find_table(&cells, options);
}

/* ---- The file ---- */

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
        if ((double)*size > LARGEST_FILE)
            fail("%s is larger than the limit of %d GiB", name, LARGEST_FILE_GIB);
    }
    if (ferror(file))
        fail("cannot read %s: %s", name, strerror(errno));
    return bytes;
}

const char *name_of_file(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

const char *read_file(const char *path, size_t *size)
{
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!file)
        fail("cannot open %s: %s", path, strerror(errno));
    *size = 0;
    const char *bytes = read_bytes(file, name_of_file(path), size);
    if (file != stdin)
        (void)fclose(file);
    return bytes;
}
