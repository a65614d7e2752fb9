/* Unicode's compatibility decomposition and case folding, for the characters of folding_table.h.
 * Accents go, but not the vowel signs of Indian scripts or the voicing of kana, which are marks
 * too. */
#include <string.h>

#include "base/geometry.h"
#include "folding_table.h"
#include "key_forms.h"

enum {
    FIRST_ACCENT = 0x300,
    ACCENTS = 0x70,
    LONGEST_CHARACTER = 4,
    DELETE = 0x7f,
    LONGEST_RUN = 64
};

/* A Hangul syllable is a leading consonant, a vowel, and perhaps a trailing consonant. */
enum { FIRST_SYLLABLE = 0xac00, LEADS = 19, VOWELS = 21, TAILS = 28 };
enum { FIRST_LEAD = 0x1100, FIRST_VOWEL = 0x1161, NO_TAIL = 0x11a7 };

static void put_syllable(tpk_text *out, uint32_t syllable)
{
    char letters[3 * LONGEST_CHARACTER], *end = letters;
    end = tpk_put_character(end, FIRST_LEAD + syllable / (VOWELS * TAILS));
    end = tpk_put_character(end, FIRST_VOWEL + syllable / TAILS % VOWELS);
    if (syllable % TAILS)
        end = tpk_put_character(end, NO_TAIL + syllable % TAILS);
    tpk_put_bytes(out, letters, (size_t)(end - letters));
}

/* UTF-8 sorts as its characters do, so the row is found by bisection. */
static void put_by_table(tpk_text *out, const char *character, size_t size)
{
    char entry[1 + LONGEST_CHARACTER + 1] = " ";
    memcpy(entry + 1, character, size);
    size_t low = 0;
    for (size_t high = TPK_LENGTH_OF(FOLDINGS); high - low > 1;) {
        const size_t middle = (low + high) / 2;
        if (strncmp(FOLDINGS[middle], entry, 1 + size) <= 0)
            low = middle;
        else
            high = middle;
    }
    const char *found = size > 1 ? strstr(FOLDINGS[low], entry) : NULL;
    if (found)
        tpk_put_bytes(out, found + 1 + size, strcspn(found + 1 + size, " "));
    else
        tpk_put_bytes(out, character, size);
}

/* Most keys are plain, so a run of ASCII is appended at once. Returns what follows it. */
static const char *put_ascii(tpk_text *out, const char *text, const char *end)
{
    char run[LONGEST_RUN];
    size_t length = 0;
    for (; text < end && (unsigned char)*text <= DELETE && length < sizeof run; text++) {
        run[length] = (char)tpk_lower(*text);
        length += *text > ' ' && *text != DELETE;
    }
    tpk_put_bytes(out, run, length);
    return text;
}

void tpk_put_folded(tpk_text *out, const char *text, const char *end)
{
    while (text < end) {
        const char *start = text;
        if ((unsigned char)*text <= DELETE) {
            text = put_ascii(out, text, end);
            continue;
        }
        const uint32_t c = tpk_next_character(&text);
        if (c - FIRST_SYLLABLE < LEADS * VOWELS * TAILS)
            put_syllable(out, c - FIRST_SYLLABLE);
        else if (c - FIRST_ACCENT >= ACCENTS)
            put_by_table(out, start, (size_t)(text - start));
    }
}
