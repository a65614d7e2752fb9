/* Passing cells between the owners of a board until each has the count that it wants. */
#ifndef TPK_TILES_BALANCE_H
#define TPK_TILES_BALANCE_H

#include "board.h"

typedef struct tpk_balancing {
    tpk_board *board;
    size_t owners;
    const uint32_t *wanted; /* by each owner, which has a cell at least */

    /* What it costs to give a cell, or HUGE_VAL if that must not be; and giving it. With NULL, the
     * cost is that of the new border. */
    double (*cost)(void *state, uint32_t cell, uint32_t to);
    void (*give)(void *state, uint32_t cell, uint32_t to);
    void *state;
} tpk_balancing;

/* That fails only for memory, which the arena then says. An owner is split only if nothing else
 * serves. */
void tpk_balance(tpk_balancing job, tpk_arena *arena);

#endif
