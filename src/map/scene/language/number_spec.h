/* A format of numbers in the notation of d3-format: [sign][$][,][.precision][~][type]. */
#ifndef TPK_LANGUAGE_NUMBER_SPEC_H
#define TPK_LANGUAGE_NUMBER_SPEC_H

#include <stdbool.h>

#include "base/error.h"

typedef struct tpk_number_spec {
    char type; /* one of "defgprs%", or 0 if the user gave no format */
    char sign; /* one of "+-( " */
    int precision;
    bool is_money, is_grouped, is_trimmed;
} tpk_number_spec;

/* `text` may be NULL. `setting` is for the message. */
tpk_status tpk_read_number_spec(const char *setting, const char *text, tpk_number_spec *spec,
                                tpk_error *error);

#endif
