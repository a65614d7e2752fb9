#include "folding.h"

#include <stdlib.h>
#include <string.h>

#ifdef HAVE_UTF8PROC
#include <utf8proc.h>

/* Accents go, but not the vowel signs of Indian scripts or the voicing of kana, which are marks
 * too. Letters with a stroke have no decomposition. */
static utf8proc_int32_t unstroked(utf8proc_int32_t c, void *unused)
{
    static const utf8proc_int32_t pairs[][2] = {
        {0xf8, 'o'}, {0x142, 'l'}, {0x111, 'd'}, {0x131, 'i'}, {0x127, 'h'}};
    (void)unused;
    for (size_t k = 0; k < LENGTH_OF(pairs); k++)
        if (utf8proc_tolower(c) == pairs[k][0])
            return pairs[k][1];
    return c;
}

static char *decomposed(const char *text)
{
    utf8proc_uint8_t *mapped = NULL;
    const utf8proc_ssize_t size =
        utf8proc_map_custom((const utf8proc_uint8_t *)text, 0, &mapped,
                            UTF8PROC_NULLTERM | UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT |
                                UTF8PROC_CASEFOLD | UTF8PROC_IGNORE | UTF8PROC_LUMP,
                            unstroked, NULL);
    char *copy = text_of("%s", size < 0 ? text : (const char *)mapped);
    free(mapped);
    return copy;
}
#elif defined(__wasm__)
/* The host has Unicode's tables. It writes at most `room` bytes, with the final 0. */
__attribute__((import_module("host"), import_name("decompose"))) void
host_decompose(const char *text, char *out, size_t room);

static char *decomposed(const char *text)
{
    const size_t room = 4 * strlen(text) + 1;
    char *out = NEW(char, room);
    host_decompose(text, out, room);
    return out;
}
#else
static char *decomposed(const char *text) { return text_of("%s", text); }
#endif

/* U+0300 to U+036F */
static bool is_accent(const unsigned char *at)
{
    return (at[0] == 0xcc && at[1]) || (at[0] == 0xcd && at[1] && at[1] < 0xb0);
}

char *fold_text(const char *text)
{
    char *folded = decomposed(text), *out = folded;
    for (const unsigned char *at = (const unsigned char *)folded; *at; at++) {
        if (is_accent(at))
            at++;
        else if (*at > ' ')
            *out++ = (char)(*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at);
    }
    *out = '\0';
    return folded;
}
