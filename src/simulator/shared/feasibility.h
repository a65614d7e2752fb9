/* Refuses pins and bounds that no layout could satisfy, before any work is spent on them. */
#ifndef TPK_FEASIBILITY_H
#define TPK_FEASIBILITY_H

#include "input.h"
#include "options.h"

tpk_status tpk_check_feasible(const tpk_input *input, const tpk_options *options, tpk_error *error);

#endif
