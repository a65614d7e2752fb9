/* From decimal digits to the nearest double, the same in every locale. */
#ifndef TPK_DECIMAL_H
#define TPK_DECIMAL_H

/* Reads a number such as -1.5e3 or .5, and returns its end, or NULL if no number starts here. One
 * that is too large becomes infinite. `end` may be NULL if the text ends with a null byte. */
const char *tpk_scan_decimal(const char *start, const char *end, double *value);

#endif
