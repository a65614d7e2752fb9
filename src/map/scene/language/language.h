/* How a language writes numbers, and the few words that a picture adds to the user's. */
#ifndef TPK_LANGUAGE_H
#define TPK_LANGUAGE_H

#include "base/error.h"
#include "base/text.h"

/* In a pattern, {} stands for the number. */
typedef struct tpk_short_form {
    int magnitude; /* from which it applies; 0 ends a list */
    int exponent;  /* of the power of ten that it stands for */
    const char *pattern;
} tpk_short_form;

enum { TPK_MOST_SHORT_FORMS = 8 };

typedef struct tpk_locale {
    const char *tags; /* parted by spaces */
    const char *digits, *decimal, *group, *minus;
    const char *percent, *currency; /* patterns; the second has the sign U+00A4 */
    int later_group;                /* the digits in each group but the last */
    int least_first_group;          /* a number with fewer before its only separator has none */
    tpk_short_form short_forms[TPK_MOST_SHORT_FORMS];
} tpk_locale;

/* English, with k for thousands. */
extern const tpk_locale tpk_plain_locale;

typedef enum tpk_word {
    TPK_WORD_CARTOGRAM,
    TPK_WORD_NO_DATA,
    TPK_WORD_ZERO,
    TPK_WORD_POSITIVE,
    TPK_WORD_NEGATIVE,
    TPK_WORD_OTHER,
    TPK_WORD_ONE_TILE,
    TPK_WORD_PLAY,
    TPK_WORD_PAUSE,
    TPK_WORD_FRAME,
    TPK_WORD_COUNT
} tpk_word;

typedef struct tpk_language {
    const char *tag; /* "" if none was given */
    const tpk_locale *locale;
    const char *word[TPK_WORD_COUNT];
} tpk_language;

/* From the settings `locale` and `words`, either of which may be NULL. */
tpk_status tpk_read_language(const char *tag, const char *words, tpk_arena *arena,
                             tpk_language *language, tpk_error *error);

/* The words of a language, with its script if that is not the usual one, in their order and parted
 * by |. NULL if there are none. */
const char *tpk_words_of(const char *language);

#endif
