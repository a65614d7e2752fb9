/* Points without edges get their tiles one by one, so those that come late to a crowd end far from
 * home. Tiles side by side then change places, while that brings them nearer their circles. */
#include "islands.h"

enum { SWAP_SWEEPS = 12 };

void tpk_sort_crowd(const tpk_tiled_lands *lands, tpk_board *board)
{
    for (size_t sweep = 0; sweep < SWAP_SWEEPS; sweep++)
        for (uint32_t a = 0; a < lands->node_count; a++)
            for (size_t k = 0; k < board->around && !board->arena->failed; k++) {
                const uint32_t own = tpk_find_cell(board, lands->tile[a]);
                const uint32_t next = tpk_around(board, own, k), b = board->cell[next].owner;
                const vec2 step = subtract(board->cell[next].centre, board->cell[own].centre);
                const vec2 rival = b == TPK_SEA ? add(board->cell[own].centre, scale(step, 0.5))
                                                : lands->node[b].circle;
                if (!next || dot(subtract(lands->node[a].circle, rival), step) <= 0)
                    continue;
                board->cell[own].owner = b;
                board->cell[next].owner = a;
                if (b != TPK_SEA)
                    lands->tile[b] = lands->tile[a];
                lands->tile[a] = board->cell[next].address;
            }
}
