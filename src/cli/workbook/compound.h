/* Microsoft's compound file, a small file system within a file ([MS-CFB]). A .xls is one. */
#ifndef CLI_COMPOUND_H
#define CLI_COMPOUND_H

#include "base.h"

typedef struct byte_span {
    const uint8_t *at;
    size_t size;
} byte_span;

/* A little-endian number of so many bytes. Those beyond the span count as 0. */
static inline uint64_t number_at(byte_span bytes, size_t offset, size_t size)
{
    uint64_t number = 0;
    for (size_t k = 0; k < size && offset + k < bytes.size; k++)
        number |= (uint64_t)bytes.at[offset + k] << 8 * k;
    return number;
}

/* What follows the first so many bytes. */
static inline byte_span span_after(byte_span bytes, size_t offset)
{
    return offset < bytes.size ? (byte_span){bytes.at + offset, bytes.size - offset}
                               : (byte_span){bytes.at, 0};
}

bool is_compound_file(byte_span file);

/* The stream of this name in the top folder. Its `at` is NULL if there is none. */
byte_span read_stream(const char *file_name, byte_span file, const char *stream_name);

#endif
