/* Numbers as we write them. */
#ifndef CLI_NUMERALS_H
#define CLI_NUMERALS_H

typedef struct numeral {
    char text[40];
} numeral;

/* Reads back as the very same double. */
numeral exact_numeral(double value);

/* For people: 1,234,567 or 0.0123, and 1.23M if it is to be brief. */
numeral readable_numeral(double value);
numeral brief_numeral(double value);

#endif
