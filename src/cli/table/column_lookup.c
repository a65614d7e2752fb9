/* Finding a column by what a user calls it. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "table.h"

static const char SPACING[] = " _\t\r\n";
enum { MOST_LISTED = 200, MOST_AMBIGUOUS = 12 };

/* What follows `start` in a name, or NULL if it does not begin so. */
static const char *after_start(const char *name, const char *start)
{
    for (;; name++, start++) {
        name += strspn(name, SPACING);
        start += strspn(start, SPACING);
        if (!*start)
            return name;
        if (tolower((unsigned char)*name) != tolower((unsigned char)*start))
            return NULL;
    }
}

bool same_name(const char *a, const char *b)
{
    const char *rest = after_start(a, b);
    return rest && !*rest;
}

bool is_among(const char *name, const char *const *names)
{
    while (*names && !same_name(name, *names))
        names++;
    return *names != NULL;
}

static const column *only_match(const table *t, const char *name, bool exact)
{
    const column *found = NULL;
    for (size_t k = 0; k < t->width; k++) {
        const column *c = &t->columns[k];
        if (exact ? strcmp(c->name, name) != 0 : !same_name(c->name, name))
            continue;
        if (found)
            fail("%s has two columns named \"%s\"%s", t->name, name,
                 c->position ? text_of("; give one by its position, as in '#%zu'", c->position)
                             : "");
        found = c;
    }
    return found;
}

const column *find_column(const table *t, const char *name)
{
    const column *exact = only_match(t, name, true);
    return exact ? exact : only_match(t, name, false);
}

const column *find_any_column(const table *t, const char *const *names)
{
    const column *found = NULL;
    for (; *names && !found; names++)
        found = find_column(t, *names);
    return found;
}

size_t position_in(const char *name)
{
    return name[0] == '#' && !name[1 + strspn(name + 1, "0123456789")] ? strtoul(name + 1, NULL, 10)
                                                                       : 0;
}

/* Whether the name is some of these headings, in their order. */
static bool is_made_of(const char *name, const char *const *headings, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        const char *rest = after_start(name, headings[k]);
        if (rest && (!*rest || is_made_of(rest, headings + k + 1, count - k - 1)))
            return true;
    }
    return false;
}

const char *full_name_of(const column *c)
{
    const text_list parts = c->headings;
    char *name = text_of("%s", parts.count ? parts.item[0] : "");
    for (size_t k = 1; k < parts.count; k++)
        name = text_of("%s %s", name, parts.item[k]);
    char *out = name;
    for (const char *at = name; *at; at++)
        if (!strchr(" \r\n", *at))
            *out++ = *at;
        else if (out > name && out[-1] != ' ')
            *out++ = ' ';
    *out = '\0';
    return name;
}

static const column *column_headed(const table *t, const char *name)
{
    const column *found = NULL;
    examples names = {0};
    for (const column *c = t->columns; c < t->columns + t->width; c++)
        if (c->headings.count > 1 && is_made_of(name, c->headings.item, c->headings.count)) {
            found = c;
            add_example(&names, full_name_of(c), MOST_AMBIGUOUS);
        }
    if (names.count > 1)
        fail("\"%s\" fits %zu columns of %s; give the full name of one: %s", name, names.count,
             found->source->name, names.text);
    return found;
}

const column *find_named_column(const table *t, const char *name)
{
    const column *found = find_column(t, name);
    const size_t position = position_in(name);
    /* After a join, the positions are those of the last table that has so many. */
    for (size_t k = t->width; !found && position && k-- > 0;)
        if (t->columns[k].position == position)
            found = &t->columns[k];
    return found ? found : column_headed(t, name);
}

const char *list_columns(const table *t)
{
    examples names = {.text = "none"};
    for (size_t k = 0; k < t->width; k++)
        add_example(&names, t->columns[k].name, MOST_LISTED);
    return names.text;
}

const column *require_column(const table *t, const char *name)
{
    const column *found = find_named_column(t, name);
    if (!found)
        fail("%s has no column \"%s\"" SEE_INSPECT ". Its columns are %s", t->name, name,
             list_columns(t));
    refuse_uncalculated(t, found);
    return found;
}

const column *column_among_tables(const table *tables, size_t count, size_t k, const char *name)
{
    return position_in(name) && k + 1 < count ? find_column(&tables[k], name)
                                              : find_named_column(&tables[k], name);
}
