/* What the number format of a .xlsx or .xls cell says about its meaning. */
#ifndef CLI_NUMBER_FORMATS_H
#define CLI_NUMBER_FORMATS_H

#include "sheet_builder.h"

typedef struct number_format {
    const char *unit; /* "%", a currency or "" */
    bool is_share;    /* shown 100 times as large */
    bool is_date;
    int digits; /* of a code that is padded with zeros; else 0 */
} number_format;

number_format parse_number_format(const char *code);

/* One of those that a file need not spell out. */
number_format built_in_format(size_t id);

/* Dates count from 1900, or from 1904. */
workbook_cell formatted_cell(double value, number_format format, bool counts_from_1904);

#endif
