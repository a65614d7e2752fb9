/* Which neighbours share a side. Tiles may lie any distance apart, so they are sorted and searched.
 */
#include <stdlib.h>

#include "tiles.h"

static int compare_addresses(const void *first, const void *second)
{
    const tpk_address *a = first, *b = second;
    if (a->row != b->row)
        return a->row < b->row ? -1 : 1;
    return (a->column > b->column) - (a->column < b->column);
}

static int compare_cells(const void *first, const void *second)
{
    const tpk_owned_cell *a = first, *b = second;
    const int by_address = compare_addresses(&a->address, &b->address);
    return by_address ? by_address : (a->region > b->region) - (a->region < b->region);
}

void tpk_sort_cells(tpk_owned_cell *cells, size_t count)
{
    qsort(cells, count, sizeof *cells, compare_cells);
}

static tpk_edge_list list_contacts(const tpk_tiling *tiling, const tpk_address *tiles,
                                   tpk_arena *scratch)
{
    const size_t count = tiling->first_tile[tiling->regions->count];
    tpk_edge_list touching = {0};
    tpk_owned_cell *sorted = TPK_NEW(scratch, tpk_owned_cell, count);
    if (!sorted)
        return touching;
    for (uint32_t i = 0; i < tiling->regions->count; i++)
        for (size_t t = tiling->first_tile[i]; t < tiling->first_tile[i + 1]; t++)
            sorted[t] = (tpk_owned_cell){tiles[t], i};
    tpk_sort_cells(sorted, count);
    for (const tpk_owned_cell *own = sorted; own < sorted + count; own++)
        for (size_t k = 0; k < tpk_cells_around(tiling->tile) / 2;
             k += tpk_side_step(tiling->tile)) {
            const tpk_address address = tpk_address_beside(tiling->tile, own->address, k);
            const tpk_owned_cell *beside =
                bsearch(&address, sorted, count, sizeof *sorted, compare_addresses);
            if (beside && beside->region != own->region)
                TPK_APPEND(scratch, touching.edge, touching.count,
                           tpk_edge_between(own->region, beside->region, 1));
        }
    tpk_tidy_edges(&touching);
    return touching;
}

double tpk_share_in_contact(const tpk_tiling *tiling, tpk_edge_list edges, const tpk_address *tiles,
                            tpk_arena *scratch)
{
    const tpk_edge_list touching = list_contacts(tiling, tiles, scratch);
    double counted = 0, kept = 0;
    for (size_t k = 0; k < edges.count; k++) {
        const tpk_edge *e = &edges.edge[k];
        if (tpk_tiles_of(tiling, e->i) && tpk_tiles_of(tiling, e->j)) {
            counted++;
            kept += tpk_has_edge(touching, e->i, e->j);
        }
    }
    return kept / counted;
}
