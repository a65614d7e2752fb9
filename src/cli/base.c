#include "base.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>
#include <unistd.h>

enum { LONGEST_MESSAGE = 4096 };

static bool quiet, progress_shows, holds_warnings;
static byte_list held;

void show_progress(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("\r", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputs("\033[K", stderr);
    va_end(arguments);
    progress_shows = true;
}

void clear_progress(void)
{
    if (progress_shows)
        (void)fputs("\r\033[K", stderr);
    progress_shows = false;
}

bool is_watched(void) { return !quiet && isatty(STDERR_FILENO); }

bool progress_is_due(void)
{
    static double next;
    const double now = seconds_now();
    if (next == 0)
        next = is_watched() ? now + 0.3 : HUGE_VAL;
    if (now < next)
        return false;
    next = now + 0.1;
    return true;
}

double seconds_now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* A message may quote the input, whose control characters must not reach the terminal. */
__attribute__((format(printf, 2, 0))) static void say(const char *kind, const char *format,
                                                      va_list arguments)
{
    char message[LONGEST_MESSAGE];
    (void)vsnprintf(message, sizeof message, format, arguments);
    for (char *c = message; *c; c++)
        if ((unsigned char)*c < ' ' || *c == 0x7f)
            *c = '?';
    if (holds_warnings) {
        const char *line = text_of("topopack: %s%s\n", kind, message);
        add_bytes(&held, line, strlen(line));
        return;
    }
    clear_progress();
    (void)fprintf(stderr, "topopack: %s%s\n", kind, message);
}

void hold_warnings(bool holds)
{
    holds_warnings = holds;
    if (holds || !held.text)
        return;
    clear_progress();
    (void)fputs(held.text, stderr);
    held = (byte_list){0};
}

void fail(const char *format, ...)
{
    va_list arguments;
    hold_warnings(false);
    va_start(arguments, format);
    say("", format, arguments);
    va_end(arguments);
    stop(EXIT_FAILURE);
}

void fail_usage(const char *format, ...)
{
    va_list arguments;
    hold_warnings(false);
    va_start(arguments, format);
    say("", format, arguments);
    va_end(arguments);
    (void)fputs("Try 'topopack --help'.\n", stderr);
    stop(EXIT_USAGE);
}

void warn(const char *format, ...)
{
    static char last[LONGEST_MESSAGE];
    char message[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    va_start(arguments, format);
    if (!quiet && strcmp(message, last) != 0)
        say("warning: ", format, arguments);
    va_end(arguments);
    memcpy(last, message, strlen(message) + 1);
}

void silence_warnings(void) { quiet = true; }

/* Stands before each allocation, in a ring of them all. */
typedef struct block {
    _Alignas(max_align_t) struct block *before;
    struct block *after;
    size_t bytes;
} block;

static block ring = {&ring, &ring, 0};

static void *resize(block *old, size_t count, size_t size)
{
    block *resized =
        count < SIZE_MAX / 2 / size ? realloc(old, sizeof(block) + count * size) : NULL;
    if (!resized)
        fail("out of memory");
    if (!old)
        *resized = (block){.before = &ring, .after = ring.after};
    resized->bytes = count * size;
    resized->before->after = resized->after->before = resized;
    return resized + 1;
}

void *allocate(size_t count, size_t size)
{
    void *memory = resize(NULL, count, size);
    return memset(memory, 0, count * size);
}

void *reserve(void *array, size_t needed, size_t size)
{
    block *old = array ? (block *)array - 1 : NULL;
    return old && needed <= old->bytes / size ? array : resize(old, needed + needed / 2 + 8, size);
}

void release(void *memory)
{
    if (!memory)
        return;
    block *spent = (block *)memory - 1;
    spent->before->after = spent->after;
    spent->after->before = spent->before;
    free(spent);
}

void add_bytes(byte_list *list, const char *bytes, size_t size)
{
    list->text = reserve(list->text, list->length + size + 1, 1);
    memcpy(list->text + list->length, bytes, size);
    list->length += size;
    list->text[list->length] = '\0';
}

void release_all(void)
{
    for (block *next = ring.after, *spent; (spent = next) != &ring; free(spent))
        next = spent->after;
    ring.before = ring.after = &ring;
}

char *text_of(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = NEW(char, size + 1);
    va_start(arguments, format);
    (void)vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

int bytes_within(const char *text, size_t most)
{
    size_t length = strnlen(text, most);
    while (length && (text[length] & 0xc0) == 0x80)
        length--;
    return (int)length;
}

text_list split(const char *text, char separator)
{
    text_list parts = {0};
    for (const char *end; (end = strchr(text, separator)); text = end + 1)
        APPEND(parts.item, parts.count, text_of("%.*s", (int)(end - text), text));
    APPEND(parts.item, parts.count, text);
    return parts;
}

void add_example(examples *list, const char *name, size_t most)
{
    if (list->count < most)
        list->text = text_of("%s%s\"%.*s\"", list->count ? list->text : "", list->count ? ", " : "",
                             bytes_within(name, 60), name);
    else if (list->count == most)
        list->text = text_of("%s, ...", list->text);
    list->count++;
}

bool has_any_extension(const char *path, const char *extensions)
{
    const text_list each = split(extensions, ' ');
    for (size_t k = 0; k < each.count; k++)
        if (has_extension(path, each.item[k]))
            return true;
    return false;
}
