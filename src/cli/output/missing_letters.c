#include "missing_letters.h"

#include <fontconfig/fontconfig.h>
#include <glib.h>
#include <string.h>

#include "base.h"

/* The renderer falls back on any font that is installed. NULL if there is none. */
static FcCharSet *letters_of_all_fonts(void)
{
    FcPattern *any = FcPatternCreate();
    FcCharSet *letters = NULL;
    FcResult result = FcResultMatch;
    FcFontSet *fonts = any ? FcFontSort(NULL, any, FcTrue, &letters, &result) : NULL;
    if (fonts)
        FcFontSetDestroy(fonts);
    if (any)
        FcPatternDestroy(any);
    return letters;
}

/* `letters` is looked up at the first that is not ASCII, since that takes time. */
static bool can_draw(const char *text, const char *end, FcCharSet **letters)
{
    for (; text < end; text = g_utf8_next_char(text)) {
        const gunichar c = g_utf8_get_char(text);
        if (g_ascii_isprint(*text) || !g_unichar_isgraph(c) || g_unichar_iszerowidth(c))
            continue;
        if (!*letters)
            *letters = letters_of_all_fonts();
        if (!*letters || !FcCharSetHasChar(*letters, c))
            return false;
    }
    return true;
}

void warn_of_missing_letters(const char *path, const char *svg)
{
    FcCharSet *letters = NULL;
    for (const char *tag = strstr(svg, "<t"); tag; tag = strstr(tag + 1, "<t")) {
        if (!g_str_has_prefix(tag, "<text") && !g_str_has_prefix(tag, "<tspan"))
            continue;
        const char *text = tag + strcspn(tag, ">") + 1, *end = text + strcspn(text, "<");
        if (!can_draw(text, end, &letters)) {
            warn("no installed font has the letters of \"%.*s\", so %s shows boxes; install one "
                 "that has them, such as a Noto font, and name it with --font",
                 (int)(end - text), text, path);
            break;
        }
    }
    if (letters)
        FcCharSetDestroy(letters);
}
