/* The forms in which keys are compared. Each appends one to a text, or nothing if the key has none.
 */
#ifndef TPK_READ_KEY_FORMS_H
#define TPK_READ_KEY_FORMS_H

#include "base/text.h"

typedef void tpk_key_form(tpk_text *out, const char *key);

/* Of a key that is all digits, since spreadsheets drop its leading zeros. */
tpk_key_form tpk_put_without_zeros;

/* Also without case, accents, spaces, a footnote's star, a known prefix, or the .0 of a code. */
tpk_key_form tpk_put_spelling;

/* These two go further still. */
tpk_key_form tpk_put_without_footnote, tpk_put_without_punctuation;

/* The parts of a key such as "Alder (01001)" or "01001 Alder". */
tpk_key_form tpk_put_code_part, tpk_put_name_part;
bool tpk_has_code_and_name(const char *key);

/* Of such marks as in "Elm 5", "Elm(5)", "Elm [a]", "Elm 5)" or "Elm @&". */
size_t tpk_length_before_footnote(const char *key);

/* The form of each key. They are NULL if memory is short. */
const char **tpk_forms_of(tpk_key_form *form, const char *const *keys, size_t count,
                          tpk_arena *arena);

/* ---- folding.c ---- */

/* Appends the text without case, accents, spaces and control characters. */
void tpk_put_folded(tpk_text *out, const char *text, const char *end);

#endif
