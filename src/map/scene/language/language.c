#include "language.h"

#include <string.h>

#include "base/geometry.h"
#include "locale_table.h"

enum { SCRIPT_LETTERS = 4, MOST_SUBTAGS = 3 };

const tpk_locale tpk_plain_locale = {
    .digits = "0123456789",
    .decimal = ".",
    .group = ",",
    .minus = "\xe2\x88\x92",
    .percent = "{}%",
    .currency = "\xc2\xa4{}",
    .later_group = 3,
    .least_first_group = 1,
    .short_forms = {{3, 3, "{}k"}, {6, 6, "{}M"}, {9, 9, "{}B"}, {12, 12, "{}T"}}};

static const char *const WORD_NAMES[TPK_WORD_COUNT] = {
    "cartogram", "no_data",  "zero", "positive", "negative",
    "other",     "one_tile", "play", "pause",    "frame"};

/* The language keeps its script if that is not the usual one. */
typedef struct tag_parts {
    const char *language, *region;
} tag_parts;

static const char *by_usual_name(const char *language)
{
    static const char *const names[][2] = {
        {"no", "nb"},         {"tl", "fil"},        {"zh-Hans", "zh"},   {"sr-Cyrl", "sr"},
        {"zh-TW", "zh-Hant"}, {"zh-HK", "zh-Hant"}, {"zh-MO", "zh-Hant"}};
    for (size_t k = 0; k < TPK_LENGTH_OF(names); k++)
        if (tpk_same_word(language, names[k][0]))
            return names[k][1];
    return language;
}

/* The language is "" if the tag has more than a language, a script and a region. */
static tag_parts split_tag(const char *tag, tpk_arena *arena)
{
    tag_parts parts = {"", ""};
    for (size_t k = 0; k < MOST_SUBTAGS && *tag; k++) {
        const size_t length = strcspn(tag, "-_");
        const char *subtag = tpk_trimmed(arena, tag, tag + length);
        if (k == 0 || (k == 1 && length == SCRIPT_LETTERS))
            parts.language = tpk_print(arena, "%s%s%s", parts.language, k ? "-" : "", subtag);
        else if (!*parts.region && (length == 2 || length == 3))
            parts.region = subtag;
        else
            break;
        tag += length + (tag[length] != '\0');
    }
    const char *with_region = tpk_print(arena, "%s-%s", parts.language, parts.region);
    const char *implied = by_usual_name(with_region);
    parts.language = implied != with_region ? implied : by_usual_name(parts.language);
    return *tag ? (tag_parts){"", ""} : parts;
}

static const tpk_locale *locale_tagged(const char *tag)
{
    const size_t length = strlen(tag);
    for (const tpk_locale *l = LOCALES; l < LOCALES + TPK_LENGTH_OF(LOCALES); l++)
        for (const char *at = l->tags; *at; at += strspn(at, " ")) {
            if (strcspn(at, " ") == length && tpk_starts_with(at, tag))
                return l;
            at += strcspn(at, " ");
        }
    return NULL;
}

/* The word that `text` begins with, as in "zero=", or else the count. */
static size_t word_named_at(const char *text)
{
    text += strspn(text, " ");
    size_t k = 0;
    while (k < TPK_WORD_COUNT &&
           !(tpk_starts_with(text, WORD_NAMES[k]) && text[strlen(WORD_NAMES[k])] == '='))
        k++;
    return k;
}

/* A comma ends a word only before the next NAME=. */
static tpk_status replace_words(const char *text, tpk_arena *arena, tpk_language *language,
                                tpk_error *error)
{
    while (*text) {
        const size_t word = word_named_at(text);
        if (word == TPK_WORD_COUNT)
            return TPK_FAIL(error, TPK_ERROR_INVALID,
                            "`words`: \"%.40s\" is not NAME=TEXT for cartogram, no_data, zero, "
                            "positive, negative, other, one_tile, play, pause or frame",
                            text);
        const char *start = strchr(text, '=') + 1, *end = start + strcspn(start, ",");
        while (*end && end[1 + strcspn(end + 1, ",=")] != '=')
            end += 1 + strcspn(end + 1, ",");
        language->word[word] = tpk_trimmed(arena, start, end);
        text = end + (*end != '\0');
    }
    return TPK_OK;
}

tpk_status tpk_read_language(const char *tag, const char *words, tpk_arena *arena,
                             tpk_language *language, tpk_error *error)
{
    const tag_parts parts = split_tag(tag ? tag : "en", arena);
    const char *full =
        tpk_print(arena, "%s%s%s", parts.language, *parts.region ? "-" : "", parts.region);
    const char *own = tpk_words_of(parts.language);
    if (arena->failed)
        return TPK_OUT_OF_MEMORY(error);
    if (!own)
        return TPK_FAIL(
            error, TPK_ERROR_INVALID,
            "`locale`: \"%.40s\" is not a known tag such as de, pt-BR or zh-Hant. Choose a "
            "language that writes numbers as yours does, and translate with `words`",
            tag);
    *language = (tpk_language){.tag = "", .locale = &tpk_plain_locale};
    if (tag) {
        language->tag = full;
        const tpk_locale *regional = locale_tagged(full);
        language->locale = regional ? regional : locale_tagged(parts.language);
    }
    for (size_t k = 0; k < TPK_WORD_COUNT; k++) {
        const char *end = own + strcspn(own, "|");
        language->word[k] = tpk_trimmed(arena, own, end);
        own = end + (*end != '\0');
    }
    return replace_words(words ? words : "", arena, language, error);
}
