#include "scanner.h"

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

void scan_record(scanner *s)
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

size_t used_fields(const scanner *s)
{
    size_t used = s->fields;
    while (used && !*s->field[used - 1])
        used--;
    return used;
}
