/* Where one class of numbers ends and the next begins. A limit belongs to the class above it. */
#ifndef TPK_PICTURE_BREAKS_H
#define TPK_PICTURE_BREAKS_H

#include "base/error.h"
#include "base/text.h"

enum { TPK_MOST_CLASSES = 20 };

typedef enum tpk_break_method {
    TPK_QUANTILE,
    TPK_EQUAL,
    TPK_JENKS,
    TPK_LOGARITHMIC,
    TPK_GIVEN,
    TPK_AUTOMATIC
} tpk_break_method;

typedef struct tpk_breaks {
    tpk_break_method method;
    size_t classes; /* wanted; 0 to leave it open */
    size_t count;
    double limit[TPK_MOST_CLASSES];
} tpk_breaks;

/* The setting `breaks`, which may be NULL. */
tpk_status tpk_read_breaks(const char *text, tpk_breaks *breaks, tpk_error *error);

/* Fills in round limits for sorted numbers, of which there is one at least. */
void tpk_find_breaks(tpk_breaks *breaks, const double *sorted, size_t count, tpk_arena *scratch);

/* The same for numbers of either sign: the limits mirror each other about 0. */
void tpk_find_mirrored_breaks(tpk_breaks *breaks, const double *sorted, size_t count,
                              tpk_arena *scratch);

size_t tpk_class_of(const tpk_breaks *breaks, double value);

#endif
