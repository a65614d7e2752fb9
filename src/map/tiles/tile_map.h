/* A tile map: each node has one cell. tile_map.c makes the attempts, tile_energy.c says what an
 * arrangement costs, and swaps.c changes it. */
#ifndef TPK_TILES_TILE_MAP_H
#define TPK_TILES_TILE_MAP_H

#include "annealing.h"
#include "board.h"
#include "springs.h"

/* What its sides cost a node. */
typedef struct tpk_side_costs {
    uint32_t land;
    float open;       /* each that is not on its own land */
    float foreign;    /* more for one on another land; both nodes pay */
    float landlocked; /* if none is open */
} tpk_side_costs;

/* What the attempts share. */
typedef struct tpk_tile_terms {
    const tpk_tile_graph *graph;
    tpk_springs springs;
    tpk_side_costs *sides;  /* of each node */
    double *outline_weight; /* of each land */
} tpk_tile_terms;

typedef struct tpk_tile_map {
    const tpk_tile_terms *terms;
    tpk_board board; /* the owners are the nodes */
    uint32_t *cell_of;
    vec2f *place;
    tpk_laid_guide *outline; /* of each land */
    uint32_t *node, *to;     /* of a move; they have room for all nodes */
    uint32_t *cells;         /* room for a list of the cells on and beside all nodes, twice */
} tpk_tile_map;

/* The board of the best attempt, from circles at these centres. */
tpk_board tpk_make_tile_map(const tpk_tile_graph *graph, vec2 *centre, const tpk_tile_work *work);

/* ---- tile_energy.c ---- */

/* False if memory is short. */
bool tpk_tile_terms_init(tpk_tile_terms *terms, const tpk_tile_graph *graph,
                         const tpk_tile_work *work);

/* Lays each land's outline over its tiles. */
void tpk_centre_outlines(const tpk_tile_map *map);

/* The terms of a cell's sides, whether it is land or sea. */
float tpk_energy_of_cell(const tpk_tile_map *map, uint32_t cell);
double tpk_energy_of_outline(const tpk_tile_map *map, uint32_t node, vec2f place);
double tpk_energy_of_tile_map(tpk_tile_map *map);

/* ---- swaps.c ---- */

void tpk_sweep_tile_map(void *map, uint64_t *key, double phase, double temperature);

#endif
