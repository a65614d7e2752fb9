#include "base.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool quiet;

/* A message may quote the input, whose control characters must not reach the terminal. */
__attribute__((format(printf, 2, 0))) static void say(const char *kind, const char *format,
                                                      va_list arguments)
{
    char message[4096];
    (void)vsnprintf(message, sizeof message, format, arguments);
    for (char *c = message; *c; c++)
        if ((unsigned char)*c < ' ' || *c == 0x7f)
            *c = '?';
    (void)fprintf(stderr, "topopack: %s%s\n", kind, message);
}

void fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("", format, arguments);
    va_end(arguments);
    stop(EXIT_FAILURE);
}

void fail_usage(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("", format, arguments);
    va_end(arguments);
    (void)fputs("Try 'topopack --help'.\n", stderr);
    stop(EXIT_USAGE);
}

void warn(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!quiet)
        say("warning: ", format, arguments);
    va_end(arguments);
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

void add_example(examples *list, const char *name, size_t most)
{
    if (list->count < most)
        list->text =
            text_of("%s%s\"%.60s\"", list->count ? list->text : "", list->count ? ", " : "", name);
    else if (list->count == most)
        list->text = text_of("%s, ...", list->text);
    list->count++;
}
