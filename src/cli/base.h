/* Messages and memory for the command. Any failure ends the program, so nothing here returns an
 * error, and most memory is released all at once. */
#ifndef CLI_BASE_H
#define CLI_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#define LENGTH_OF(array) (sizeof(array) / sizeof((array)[0]))
#define NOT_FOUND SIZE_MAX
#define PI 3.14159265358979323846
#define LARGEST_FILE_GIB 16
#define LARGEST_FILE (LARGEST_FILE_GIB * 0x1p30)

enum { EXIT_USAGE = 2 };

/* Cleans up and exits. The program defines it, so that a fuzzer can carry on instead. */
_Noreturn void stop(int status);

PRINTF_LIKE(1) _Noreturn void fail(const char *format, ...);
PRINTF_LIKE(1) _Noreturn void fail_usage(const char *format, ...);
PRINTF_LIKE(1) void warn(const char *format, ...);
void silence_warnings(void);

/* Held warnings are printed when they are no longer held, or before a failure. */
void hold_warnings(bool holds);

/* Whether someone watches standard error, and wants to. */
bool is_watched(void);

/* A line that the next one replaces. It is due ten times a second, once a run has proved slow. */
bool progress_is_due(void);
PRINTF_LIKE(1) void show_progress(const char *format, ...);
void clear_progress(void);
double seconds_now(void);

/* Zeroed. */
__attribute__((returns_nonnull)) void *allocate(size_t count, size_t size);
#define NEW(type, count) ((type *)allocate(count, sizeof(type)))

/* Makes room for `needed` items in an array that may be NULL. What is added is not zeroed. */
__attribute__((returns_nonnull)) void *reserve(void *array, size_t needed, size_t size);
/* NOLINTBEGIN(bugprone-sizeof-expression): the items may well be pointers */
#define APPEND(array, count, item)                                                                 \
    ((array) = reserve(array, (count) + 1, sizeof *(array)), (array)[(count)++] = (item))
/* NOLINTEND(bugprone-sizeof-expression) */

/* Early, for what is large. Accepts NULL. */
void release(void *memory);
void release_all(void);

/* A string that grows. Starts zeroed. */
typedef struct byte_list {
    char *text;
    size_t length;
} byte_list;

void add_bytes(byte_list *list, const char *bytes, size_t size);

PRINTF_LIKE(1) __attribute__((returns_nonnull)) char *text_of(const char *format, ...);

/* Whether a path ends with this extension, such as ".csv", in any case. */
bool has_extension(const char *path, const char *extension);

/* The same for several that are parted by spaces. */
bool has_any_extension(const char *path, const char *extensions);

/* The length of the whole characters in the first so many bytes. */
int bytes_within(const char *text, size_t most);

typedef struct text_list {
    size_t count;
    const char **item;
} text_list;

text_list split(const char *text, char separator);

/* Counts things for a message, and quotes the first few. Starts zeroed. */
typedef struct examples {
    size_t count;
    const char *text;
} examples;

void add_example(examples *list, const char *name, size_t most);

static inline const char *plural(size_t count) { return count == 1 ? "" : "s"; }

#endif
