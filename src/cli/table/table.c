#include "table.h"

#include <ctype.h>
#include <string.h>

const char NULL_CELL[] = "";

bool same_name(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += strspn(a, " _\t\r\n");
        b += strspn(b, " _\t\r\n");
        if (tolower((unsigned char)*a) != tolower((unsigned char)*b))
            return false;
        if (!*a)
            return true;
    }
}

static const column *only_match(const table *t, const char *name, bool exact)
{
    const column *found = NULL;
    for (size_t k = 0; k < t->width; k++) {
        const column *c = &t->columns[k];
        if (exact ? strcmp(c->name, name) != 0 : !same_name(c->name, name))
            continue;
        if (found)
            fail("%s has two columns named \"%s\"", t->name, name);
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

const char *list_columns(const table *t)
{
    examples names = {.text = "none"};
    for (size_t k = 0; k < t->width; k++)
        add_example(&names, t->columns[k].name, 200);
    return names.text;
}

const column *require_column(const table *t, const char *name)
{
    const column *found = find_column(t, name);
    if (!found)
        fail("%s has no column \"%s\"; its columns are %s", t->name, name, list_columns(t));
    return found;
}

const char *place_of(const column *c, size_t row)
{
    return text_of("%s, %s %zu", c->source->name, c->source->unit, c->line[row]);
}

const char *unused_name(const table *t, const char *name)
{
    for (size_t k = 0; k < t->width;) {
        bool taken = same_name(t->columns[k].name, name);
        name = taken ? text_of("input_%s", name) : name;
        k = taken ? 0 : k + 1;
    }
    return name;
}
