#include "inspect.h"

#include <stdio.h>
#include <string.h>

#include "input/tables.h"
#include "table/numbers.h"

enum { SHOWN_VALUES = 3, LONGEST_VALUE = 24, WIDEST_NAME = 48 };

/* On one line, and safe for a terminal. Returns the number of characters. */
static int put_plain(const char *text, int bytes)
{
    int characters = 0;
    for (int k = 0; k < bytes; k++) {
        putchar((unsigned char)text[k] < ' ' || text[k] == 0x7f ? ' ' : text[k]);
        characters += (text[k] & 0xc0) != 0x80;
    }
    return characters;
}

static void put_names(const char *heading, text_list names)
{
    printf("  %s:", heading);
    for (size_t k = 0; k < names.count; k++) {
        printf("%s", k ? ", " : " ");
        put_plain(names.item[k], (int)strlen(names.item[k]));
    }
    printf("\n");
}

static const char *type_of(const table *t, const column *c)
{
    if (is_blank(t, c))
        return "empty";
    return holds_quantities(t, c) ? "numbers" : "text";
}

static void put_column(const table *t, const column *c, int name_width)
{
    printf("  %5s  ", c->position ? text_of("#%zu", c->position) : "");
    const int used = put_plain(c->name, (int)strlen(c->name));
    printf("%*s  %-7s ", used < name_width ? name_width - used : 0, "", type_of(t, c));
    for (size_t row = 0, shown = 0; row < t->rows && shown < SHOWN_VALUES; row++) {
        if (!*c->cell[row])
            continue;
        printf("%s", shown++ ? " | " : " ");
        const int bytes = bytes_within(c->cell[row], LONGEST_VALUE);
        put_plain(c->cell[row], bytes);
        printf("%s", c->cell[row][bytes] ? "..." : "");
    }
    printf("\n");
}

static void put_table(const table *t)
{
    const source *from = t->width ? t->columns->source : NULL;
    if (from && from->delimiter && t->columns->position)
        printf("  delimiter: %s\n",
               from->delimiter == '\t' ? "tab" : text_of("%c", from->delimiter));
    if (from && from->header_rows)
        printf("  header: %zu row%s, from %s %zu\n", from->header_rows, plural(from->header_rows),
               from->unit, from->header_line);
    else if (from && t->columns->position)
        printf("  header: none\n");
    printf("  rows: %zu", t->rows);
    if (from && t->rows)
        printf(", from %s %zu to %zu", from->unit, t->columns->line[0],
               t->columns->line[t->rows - 1]);
    printf("\n");
    int width = 0;
    for (size_t k = 0; k < t->width; k++) {
        const int bytes = bytes_within(t->columns[k].name, WIDEST_NAME);
        width = bytes > width ? bytes : width;
    }
    for (size_t k = 0; k < t->width; k++)
        put_column(t, &t->columns[k], width);
}

static void inspect_map(const char *path, const arguments *args)
{
    map_file file = {.path = path, .layer = args->layer, .encoding = args->encoding};
    const text_list layers = layers_of(path);
    file.layer = !file.layer && layers.count > 1 ? layers.item[0] : file.layer;
    if (layers.count > 1) {
        put_names("layers", layers);
        put_names("layer", (text_list){1, &file.layer});
    }
    table attributes;
    release_geography(read_map(file, &attributes));
    put_table(&attributes);
}

static void inspect_table(const char *path, const char *sheet_name, table_options options)
{
    const table_file file = open_table(path, &sheet_name);
    text_list names = {0};
    for (size_t k = 0; k < file.book.sheet_count; k++) {
        const sheet_entry *s = &file.book.sheets[k];
        APPEND(names.item, names.count, text_of("%s%s", s->name, s->is_hidden ? " (hidden)" : ""));
    }
    if (!file.text)
        put_names("sheets", names);
    const table t = table_in(&file, sheet_name, &options);
    if (t.columns->source->sheet)
        put_names("sheet", (text_list){1, (const char *[]){t.columns->source->sheet}});
    put_table(&t);
}

void inspect_files(const arguments *args)
{
    if (args->input) {
        printf("%s\n", args->input);
        if (is_map_file(args->input))
            inspect_map(args->input, args);
        else
            inspect_table(args->input, sheet_of_input(args), options_for_input(args));
    }
    for (size_t k = 0; k < args->data.count; k++) {
        printf("%s\n", args->data.item[k]);
        inspect_table(args->data.item[k], sheet_of_data(args, k), options_for_data(args, k));
    }
}
