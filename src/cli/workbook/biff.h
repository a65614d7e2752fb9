/* The records of a .xls and the texts in them ([MS-XLS]). Excel 97 and later write BIFF8. The
 * versions before have texts in a code page, and those before BIFF5 hold a single sheet. */
#ifndef CLI_BIFF_H
#define CLI_BIFF_H

#include "compound.h"
#include "sheet_builder.h"

/* The types of the records that are read. */
enum {
    BIFF_FORMULA = 0x6,
    BIFF_EOF = 0xa,
    BIFF_OLD_FORMAT = 0x1e,
    BIFF_DATE_1904 = 0x22,
    BIFF_PASSWORD = 0x2f,
    BIFF_FONT = 0x31,
    BIFF_CONTINUE = 0x3c,
    BIFF_CODE_PAGE = 0x42,
    BIFF_SHEET = 0x85,
    BIFF_SHORT_NUMBERS = 0xbd,
    BIFF_RICH_LABEL = 0xd6,
    BIFF_STYLE = 0xe0,
    BIFF_MERGES = 0xe5,
    BIFF_STRINGS = 0xfc,
    BIFF_SHARED_LABEL = 0xfd,
    BIFF_NUMBER = 0x203,
    BIFF_LABEL = 0x204,
    BIFF_BOOLEAN_OR_ERROR = 0x205,
    BIFF_STRING = 0x207,
    BIFF_SHORT_NUMBER = 0x27e,
    BIFF_FORMAT = 0x41e,
    BIFF_BOF = 0x809,
    BIFF2_INTEGER = 0x2
};

typedef struct biff {
    const char *file_name;
    int version;          /* 2, 3, 4, 5 or 8 */
    const char *encoding; /* of texts before BIFF8 */
    bool *is_raised;      /* each font: whether it is a superscript */
    size_t font_count;
} biff;

typedef struct biff_record {
    unsigned type; /* that of BIFF8, whatever the version; 0 after the last */
    byte_span data, rest;
} biff_record;

/* 0 unless the stream starts as a workbook or a sheet does. */
int biff_version(byte_span stream);

biff_record first_record(const biff *file, byte_span stream);

/* The name that iconv has for a code page. */
const char *encoding_of_code_page(unsigned code_page);

/* Reads a text whose length takes one byte or two, and advances `item` past it, into the records
 * that continue it if need be. Superscripts are left out. */
workbook_cell read_text(const biff *file, biff_record *item, size_t length_size);

/* The same for a rich label, whose runs follow its text. */
workbook_cell read_rich_label(const biff *file, biff_record *item);

#endif
