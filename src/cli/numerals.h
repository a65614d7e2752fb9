/* Numbers as we write them. */
#ifndef CLI_NUMERALS_H
#define CLI_NUMERALS_H

typedef struct numeral {
    char text[40];
} numeral;

/* Reads back as the very same double. */
numeral exact_numeral(double value);

#endif
