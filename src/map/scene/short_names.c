/* Words are cut ever shorter until the name fits; then come its initials, and at last its first
 * letters. */
#include "short_names.h"

#include <string.h>

/* In letters. A code is never cut. */
enum { LONGEST_CUT_WORD = 10, SHORTEST_CUT_WORD = 3, LONGEST_CODE = 3, MOST_INITIALS = 4 };
static const char BETWEEN_WORDS[] = " -/";

/* Accents and the vowel signs of Indic scripts stay with the letter before them. */
static bool is_mark(uint32_t c)
{
    static const struct {
        uint32_t first, last;
    } marks[] = {
        {0x300, 0x36f}, {0xe31, 0xe31}, {0xe33, 0xe3a}, {0xe47, 0xe4e}}; /* accents; Thai */
    for (size_t k = 0; k < TPK_LENGTH_OF(marks); k++)
        if (c >= marks[k].first && c <= marks[k].last)
            return true;
    /* The blocks from Devanagari to Malayalam have their signs in the same places. */
    enum { FIRST_INDIC = 0x900, END_OF_INDIC = 0xd80, BLOCK = 0x80 };
    enum { NASAL_SIGNS = 4, FIRST_VOWEL_SIGN = 0x3c, END_OF_VOWEL_SIGNS = 0x58 };
    const uint32_t place = c % BLOCK;
    return c >= FIRST_INDIC && c < END_OF_INDIC &&
           (place < NASAL_SIGNS || (place >= FIRST_VOWEL_SIGN && place < END_OF_VOWEL_SIGNS));
}

/* The end of so many letters, or of the line. */
static const char *after_letters(tpk_line line, size_t count)
{
    for (size_t letters = 0; line.start < line.end;) {
        const char *next = line.start;
        letters += !is_mark(tpk_next_character(&next));
        if (letters > count)
            break;
        line.start = next;
    }
    return line.start;
}

static tpk_line word_at(const char *text)
{
    return (tpk_line){text, text + strcspn(text, BETWEEN_WORDS)};
}

/* A word that would lose only one letter is left whole. */
static const char *with_words_cut(const char *name, size_t letters, tpk_arena *arena)
{
    tpk_text cut = {.arena = arena};
    while (*name) {
        const tpk_line word = word_at(name);
        const bool is_whole = after_letters(word, letters + 1) == word.end;
        const size_t gap = strspn(word.end, BETWEEN_WORDS);
        tpk_put(&cut, "%.*s%s%.*s",
                (int)((is_whole ? word.end : after_letters(word, letters)) - name), name,
                is_whole ? "" : ".", (int)gap, word.end);
        name = word.end + gap;
    }
    return tpk_string(&cut);
}

/* Without words such as "of" and "do". NULL for fewer than two. */
static const char *initials_of(const char *name, tpk_arena *arena)
{
    tpk_text initials = {.arena = arena};
    size_t count = 0;
    for (; *name && count < MOST_INITIALS; name += strspn(name, BETWEEN_WORDS)) {
        const tpk_line word = word_at(name);
        if (word.start < word.end && !strchr("abcdefghijklmnopqrstuvwxyz&(", *name)) {
            tpk_put_bytes(&initials, name, (size_t)(after_letters(word, 1) - name));
            count++;
        }
        name = word.end;
    }
    return count > 1 ? tpk_string(&initials) : NULL;
}

static tpk_label first_letters(tpk_line text, tpk_label_space space)
{
    const bool is_code = after_letters(text, LONGEST_CODE) == text.end;
    tpk_line line = {text.start, after_letters(text, LONGEST_CODE)};
    for (size_t letters = LONGEST_CODE - 1;
         !is_code && letters > 0 && tpk_width_of(line, space.font) > 2 * space.radius; letters--)
        line.end = after_letters(text, letters);
    return (tpk_label){.line = {line}, .lines = line.start < line.end};
}

tpk_label tpk_fit_short_name(const char *name, tpk_label_space space, tpk_arena *arena)
{
    for (size_t letters = LONGEST_CUT_WORD; *name && letters >= SHORTEST_CUT_WORD; letters--) {
        const char *cut = with_words_cut(name, letters, arena);
        const tpk_label label = tpk_fit_label(cut, NULL, space);
        if (label.lines)
            return label;
        if (!arena->failed)
            tpk_arena_give_back(arena, (void *)cut);
    }
    const char *initials = initials_of(name, arena);
    const tpk_label label = initials ? tpk_fit_label(initials, NULL, space) : (tpk_label){0};
    if (label.lines)
        return label;
    return first_letters(initials ? tpk_whole(initials) : word_at(name), space);
}
