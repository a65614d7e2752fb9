#include "short_names.h"

#include <string.h>

#include "map/read/text_set.h"

enum { LONGEST_CUT_WORD = 10, SHORTEST_CUT_WORD = 4 }; /* in letters */
static const double LEAST_KEPT = 0.5;                  /* of a name's bytes */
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

const uint8_t *tpk_find_shortest_cuts(const char *const *names, size_t count, tpk_arena *arena)
{
    uint8_t *shortest = TPK_NEW(arena, uint8_t, count);
    for (size_t letters = LONGEST_CUT_WORD; !arena->failed && letters >= SHORTEST_CUT_WORD;
         letters--) {
        tpk_arena scratch = tpk_arena_on(arena->allocator);
        const char **cut = TPK_NEW(&scratch, const char *, count);
        for (size_t i = 0; cut && i < count; i++)
            cut[i] = with_words_cut(names[i], letters, &scratch);
        const tpk_text_set set = tpk_distinct_texts(cut, cut ? count : 0, &scratch);
        for (size_t i = 0; cut && !scratch.failed && i < count; i++)
            if (set.of[i] != TPK_NO_MATCH && set.uses[set.of[i]] == 1 &&
                (double)strlen(cut[i]) >= LEAST_KEPT * (double)strlen(names[i]))
                shortest[i] = (uint8_t)letters;
        arena->failed |= scratch.failed;
        tpk_arena_clear(&scratch);
    }
    return shortest;
}

tpk_label tpk_fit_short_name(const char *name, size_t shortest_cut, tpk_label_space space,
                             tpk_arena *arena)
{
    for (size_t letters = LONGEST_CUT_WORD; shortest_cut && letters >= shortest_cut; letters--) {
        const char *cut = with_words_cut(name, letters, arena);
        const tpk_label label = tpk_fit_label(cut, NULL, space);
        if (label.lines)
            return label;
        if (!arena->failed)
            tpk_arena_give_back(arena, (void *)cut);
    }
    return (tpk_label){0};
}
