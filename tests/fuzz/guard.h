/* The command's parsers end the program on bad input. Here they end one call instead. */
#ifndef TESTS_GUARD_H
#define TESTS_GUARD_H

#include <setjmp.h>

#include "base.h"

static jmp_buf stopped;

/* NOLINTNEXTLINE(misc-definitions-in-headers): each target is a program of its own */
void stop(int status) { longjmp(stopped, 1); }

static void guarded(void (*parse)(const char *, size_t), const uint8_t *data, size_t size)
{
    silence_warnings();
    if (!setjmp(stopped))
        parse((const char *)data, size);
    release_all();
}

#endif
