/* Which country a key names, by any of its names and codes. */
#ifndef TPK_READ_COUNTRIES_H
#define TPK_READ_COUNTRIES_H

#include "text_set.h"

/* In place of a country's number. */
enum { TPK_NO_COUNTRY = -1, TPK_EITHER_COUNTRY = -2, TPK_TOTAL = -3 };

/* More distinct keys than this are no list of countries. */
enum { TPK_MOST_COUNTRY_KEYS = 1000 };

/* Starts with its arena alone, and is filled as it is needed. */
typedef struct tpk_countries {
    tpk_arena *arena;
    struct tpk_country_index *index;
} tpk_countries;

/* The country of each of some distinct keys. NULL unless they plainly are countries, or if memory
 * is short. */
const int32_t *tpk_identify_countries(tpk_countries *countries, const char *const *keys,
                                      size_t count);

/* Whether a key such as "Total" or "Euro area" names a sum of regions. `buffer` is for the work. */
bool tpk_names_a_total(tpk_countries *countries, const char *key, tpk_text *buffer);

#endif
