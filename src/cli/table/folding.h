/* Text reduced to what stays when it is typed another way. */
#ifndef CLI_FOLDING_H
#define CLI_FOLDING_H

#include "base.h"

/* Without case, accents, spaces or differences of Unicode form. A build without utf8proc folds
 * ASCII alone. */
char *fold_text(const char *text);

#endif
