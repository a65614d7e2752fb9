/* The file is cut into sectors, and a table gives the sector that follows each. A short stream lies
 * in small sectors within one long stream, which have a table of their own. */
#include "compound.h"

#include <ctype.h>
#include <string.h>

/* Offsets in the header */
enum { SECTOR_SHIFT = 30, FIRST_OF_DIRECTORY = 48, FIRST_OF_SMALL_TABLE = 60 };
enum { FIRST_OF_INDEX = 68, INDEX = 76, INDEX_ENTRIES = 109 };

/* Offsets in an entry of the directory */
enum { NAME_SIZE = 64, LEFT = 68, RIGHT = 72, CHILD = 76, FIRST_SECTOR = 116, STREAM_SIZE = 120 };

enum { ENTRY_SIZE = 128, HEADER_SIZE = 512, SMALL_SECTOR = 64, LEAST_LONG_STREAM = 4096 };
enum { LEAST_SHIFT = 7, MOST_SHIFT = 12, WORD = 4 };
static const uint32_t LAST_SECTOR = 0xfffffffa; /* larger numbers are marks */

typedef struct sectors {
    const char *file_name;
    byte_span all, next;
    size_t size;
} sectors;

bool is_compound_file(byte_span file)
{
    static const char signature[] = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";
    return file.size >= strlen(signature) && memcmp(file.at, signature, strlen(signature)) == 0;
}

static uint32_t word_at(byte_span bytes, size_t offset)
{
    return (uint32_t)number_at(bytes, offset, WORD);
}

static _Noreturn void refuse(const sectors *s)
{
    fail("%s is damaged or cut short: its sectors do not follow each other", s->file_name);
}

/* The last may be short. A file cannot hold more than its own size, so a loop ends too. */
static void add_sector(byte_list *list, const sectors *s, uint32_t sector)
{
    if ((uint64_t)sector * s->size >= s->all.size || list->length >= s->all.size)
        refuse(s);
    const byte_span rest = span_after(s->all, sector * s->size);
    add_bytes(list, (const char *)rest.at, rest.size < s->size ? rest.size : s->size);
}

static byte_span span_of(byte_list list)
{
    add_bytes(&list, "", 0);
    return (byte_span){(const uint8_t *)list.text, list.length};
}

/* SIZE_MAX takes the whole chain. */
static byte_span read_chain(const sectors *s, uint32_t sector, size_t size)
{
    byte_list list = {0};
    for (; sector <= LAST_SECTOR && list.length < size;
         sector = word_at(s->next, (size_t)sector * WORD))
        add_sector(&list, s, sector);
    list.length = list.length < size ? list.length : size;
    return span_of(list);
}

/* The header lists the first sectors of the table, and a chain of its own lists the rest. */
static byte_span read_table(const sectors *s, byte_span file)
{
    byte_list table = {0};
    byte_span index = span_after(file, INDEX);
    uint32_t more = word_at(file, FIRST_OF_INDEX);
    for (size_t entries = INDEX_ENTRIES;; entries = s->size / WORD - 1) {
        for (size_t k = 0; k < entries; k++) {
            if (word_at(index, k * WORD) > LAST_SECTOR ||
                table.length / WORD * s->size >= s->all.size)
                return span_of(table);
            add_sector(&table, s, word_at(index, k * WORD));
        }
        if ((uint64_t)more * s->size >= s->all.size)
            return span_of(table);
        index = span_after(s->all, more * s->size);
        more = word_at(index, s->size - WORD);
    }
}

static bool is_named(byte_span entry, const char *name)
{
    const size_t length = strlen(name);
    bool is_same = number_at(entry, NAME_SIZE, 2) == 2 * (length + 1);
    for (size_t k = 0; is_same && k < length; k++) {
        const uint64_t unit = number_at(entry, 2 * k, 2);
        is_same = unit == (uint64_t)tolower(name[k]) || unit == (uint64_t)toupper(name[k]);
    }
    return is_same;
}

/* The entries of a folder form a tree. A workbook that is embedded lies in another folder. */
static byte_span find_entry(byte_span directory, const char *name)
{
    const size_t count = directory.size / ENTRY_SIZE;
    uint32_t *waiting = NEW(uint32_t, count + 2);
    bool *is_seen = NEW(bool, count + 1);
    size_t waiting_count = 0;
    waiting[waiting_count++] = word_at(directory, CHILD);
    while (waiting_count) {
        const uint32_t k = waiting[--waiting_count];
        if (k >= count || is_seen[k])
            continue;
        is_seen[k] = true;
        const byte_span entry = span_after(directory, (size_t)k * ENTRY_SIZE);
        if (is_named(entry, name))
            return entry;
        waiting[waiting_count++] = word_at(entry, LEFT);
        waiting[waiting_count++] = word_at(entry, RIGHT);
    }
    return (byte_span){0};
}

byte_span read_stream(const char *file_name, byte_span file, const char *stream_name)
{
    const uint64_t shift = number_at(file, SECTOR_SHIFT, 2);
    sectors large = {.file_name = file_name};
    if (shift < LEAST_SHIFT || shift > MOST_SHIFT)
        refuse(&large);
    large.size = (size_t)1 << shift;
    large.all = span_after(file, large.size > HEADER_SIZE ? large.size : HEADER_SIZE);
    large.next = read_table(&large, file);
    const byte_span directory = read_chain(&large, word_at(file, FIRST_OF_DIRECTORY), SIZE_MAX);
    const byte_span entry = find_entry(directory, stream_name);
    if (!entry.at)
        return entry;
    const size_t size = word_at(entry, STREAM_SIZE);
    if (size >= LEAST_LONG_STREAM)
        return read_chain(&large, word_at(entry, FIRST_SECTOR), size);
    const sectors small = {
        .file_name = file_name,
        .all =
            read_chain(&large, word_at(directory, FIRST_SECTOR), word_at(directory, STREAM_SIZE)),
        .next = read_chain(&large, word_at(file, FIRST_OF_SMALL_TABLE), SIZE_MAX),
        .size = SMALL_SECTOR};
    return read_chain(&small, word_at(entry, FIRST_SECTOR), size);
}
