/* Text in whatever encoding it was saved. */
#ifndef CLI_ENCODING_H
#define CLI_ENCODING_H

#include "base.h"

/* The bytes as a UTF-8 string without a byte-order mark. `encoding` is NULL to detect it. */
char *decode_text(const char *name, const char *bytes, size_t size, const char *encoding);

/* By the byte-order mark, or by the zeros that the first two characters have; else NULL. */
const char *marked_encoding(const char *bytes, size_t size);

/* A field of a map, whose fixed width may have cut its last character in two. */
char *convert_field(const char *name, const char *field, const char *encoding);

/* The code point at *text, which is advanced past it. A byte that is not UTF-8 gives NOT_UTF8. */
enum { NOT_UTF8 = 0x110000 };
uint32_t next_character(const char **text);

/* Writes up to four bytes, and returns their end. */
char *put_character(char *out, uint32_t code);

bool is_utf8(const char *text);

#endif
