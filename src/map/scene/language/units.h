/* What the unit of a quantity means for writing its numbers. */
#ifndef TPK_LANGUAGE_UNITS_H
#define TPK_LANGUAGE_UNITS_H

#include "language.h"

/* With {} for the number. */
const char *tpk_pattern_of_unit(tpk_arena *arena, const tpk_locale *locale, const char *unit);

bool tpk_is_currency(const char *unit);

/* Whether it holds a power of ten, as Mt, kWh and "$ billion" do. */
bool tpk_has_prefix(const char *unit);

/* The pattern, with the text for the first such mark. */
const char *tpk_filled_in(tpk_arena *arena, const char *pattern, const char *mark,
                          const char *text);

#endif
