/* Fitting a name, and perhaps a value, into a symbol. */
#ifndef TPK_PICTURE_LABEL_SHAPE_H
#define TPK_PICTURE_LABEL_SHAPE_H

#include "font.h"
#include "scene.h"

#define TPK_LABEL_LEADING 1.12
enum { TPK_MOST_LINES = 4 };

typedef struct tpk_label {
    tpk_line line[TPK_MOST_LINES];
    size_t lines; /* 0 if nothing fits */
    bool ends_with_value;
} tpk_label;

/* In pixels. It follows the symbol alone. */
double tpk_type_size_for(double radius);

typedef struct tpk_label_space {
    tpk_symbol symbol;
    double radius; /* in sizes of the type */
    tpk_font font;
    bool is_one_line; /* and so only its width counts */
} tpk_label_space;

/* On as few lines as fit. `value` may be NULL, and `name` "". */
tpk_label tpk_fit_label(const char *name, const char *value, tpk_label_space space);

#endif
