/* Tile maps and mosaics of a whole map. docs/algorithm.md has the steps. */
#ifndef TPK_TILES_TILES_H
#define TPK_TILES_TILES_H

#include "base/grid.h"
#include "map/model/regions.h"
#include "simulator/simulator.h"

typedef struct tpk_progress {
    tpk_map_observer_fn observer; /* may be NULL */
    void *user;
    double done; /* as a share of all the work */
    bool is_cancelled;
} tpk_progress;

/* One frame's regions and their counts of tiles. */
typedef struct tpk_tiling {
    const tpk_regions *regions;
    tpk_edge_list edges; /* between main bodies */
    tpk_border_lengths borders;
    const int32_t *group;     /* may be NULL */
    const size_t *first_tile; /* of each region, and one more */
    const bool *has_value;    /* such a region stays land if it has no tile; NULL if all have */
    const uint32_t *whole;    /* if the regions are bodies, the region of each; else NULL */
    tpk_symbol tile;
} tpk_tiling;

static inline uint32_t tpk_tiles_of(const tpk_tiling *tiling, size_t region)
{
    return (uint32_t)(tiling->first_tile[region + 1] - tiling->first_tile[region]);
}

/* What the user should hear of a region, as bits. */
enum {
    TPK_TILES_MISPLACED = 1,     /* it is far from where it belongs */
    TPK_TILES_SPLIT = 2,         /* a body of it is in pieces */
    TPK_TILES_GROUP_SPLIT = 4,   /* so is its group, on one land */
    TPK_TILES_SHARED_BY_AREA = 8 /* among several bodies */
};

/* The caller gives the room. */
typedef struct tpk_tiled {
    tpk_address **address; /* by frame, then by tile */
    uint8_t *remarks;      /* of each region, from all frames */
    tpk_report report;     /* of the circles that the tiles started from */
} tpk_tiled;

/* Of the options, the seed, the threads and the instruction set apply. */
tpk_status tpk_tile(const tpk_tiling *frames, size_t frame_count, const tpk_options *options,
                    tpk_progress *progress, tpk_tiled *tiled, tpk_arena *scratch, tpk_error *error);

/* ---- contacts.c ---- */

typedef struct tpk_owned_cell {
    tpk_address address;
    uint32_t region;
} tpk_owned_cell;

/* By address, and those of one address by region. */
void tpk_sort_cells(tpk_owned_cell *cells, size_t count);

/* Of these edges, where both regions have tiles. */
double tpk_share_in_contact(const tpk_tiling *tiling, tpk_edge_list edges, const tpk_address *tiles,
                            tpk_arena *scratch);

#endif
