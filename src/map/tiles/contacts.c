/* Which neighbours share a side. */
#include "tiles.h"

static tpk_board board_of_tiles(const tpk_tiling *tiling, const tpk_address *tiles,
                                tpk_arena *arena)
{
    tpk_board board = tpk_new_board(tiling->tile, arena);
    for (uint32_t i = 0; i < tiling->regions->count; i++)
        for (size_t t = tiling->first_tile[i]; t < tiling->first_tile[i + 1]; t++) {
            const uint32_t cell = tpk_cell_at(&board, tiles[t]);
            if (cell)
                board.cell[cell].owner = i;
        }
    return board;
}

tpk_edge_list tpk_list_contacts(tpk_board *board)
{
    tpk_edge_list touching = {0};
    for (uint32_t cell = 1, made = (uint32_t)board->cell_count; cell < made; cell++)
        TPK_EACH_SIDE (k, board) {
            const uint32_t beside = tpk_owner_beside(board, cell, k);
            const tpk_edge pair = {board->cell[cell].owner, beside, 1};
            if (pair.i < pair.j && pair.j != TPK_SEA)
                TPK_APPEND(board->arena, touching.edge, touching.count, pair);
        }
    tpk_tidy_edges(&touching);
    return touching;
}

double tpk_share_in_contact(const tpk_tiling *tiling, const tpk_address *tiles, tpk_arena *scratch)
{
    tpk_board board = board_of_tiles(tiling, tiles, scratch);
    const tpk_edge_list touching = scratch->failed ? (tpk_edge_list){0} : tpk_list_contacts(&board);
    double edges = 0, kept = 0;
    for (size_t k = 0; k < tiling->edges.count; k++) {
        const tpk_edge *e = &tiling->edges.edge[k];
        if (tpk_tiles_of(tiling, e->i) && tpk_tiles_of(tiling, e->j)) {
            edges++;
            kept += tpk_has_edge(touching, e->i, e->j);
        }
    }
    return kept / edges;
}
