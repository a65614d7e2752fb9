/* Reading UTF-8, and making text valid. */
#ifndef TPK_UTF8_H
#define TPK_UTF8_H

#include <stdint.h>

/* The code point at *text, which is advanced past it. A byte that is not UTF-8 gives U+FFFD. */
uint32_t tpk_next_character(const char **text);

/* Writes up to four bytes, and returns their end. */
char *tpk_put_character(char *out, uint32_t code);

/* Removes the bytes that are no part of a whole character, such as a cut leaves. */
void tpk_drop_broken_characters(char *text);

#endif
