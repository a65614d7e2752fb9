/* The sheets of a workbook, as cells that keep their type, unit and merges. */
#ifndef CLI_WORKBOOK_H
#define CLI_WORKBOOK_H

#include "table/sheet.h"

/* A zip file. `unpack` gives a member of at most so many bytes, or NULL if there is none. */
typedef struct package {
    const char *name, *path;
    text_list members;
    size_t most_bytes; /* in one member */
    const char *(*unpack)(const struct package *from, const char *member, size_t *size);
} package;

typedef struct sheet_entry {
    const char *name;
    bool is_hidden;
    const char *member; /* of a .xlsx */
} sheet_entry;

typedef struct workbook workbook;
typedef struct sheet_builder sheet_builder;

struct workbook {
    package file;
    sheet_entry *sheets;
    size_t sheet_count;
    void (*read_cells)(const workbook *book, size_t index, sheet_builder *into);
    const void *state; /* of the format */
};

workbook open_xlsx(package file);
workbook open_ods(package file);

bool is_xls(const char *bytes, size_t size);
workbook open_xls(package file, const char *bytes, size_t size);

sheet read_sheet(const workbook *book, size_t index);

/* The sheet of this name or position, or for NULL the first that is visible and not empty. */
table table_of_workbook(const workbook *book, const char *name, const table_options *options);

#endif
