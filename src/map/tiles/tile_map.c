/* Without groups, the cells are a silhouette of the land's circles. With groups, they are a mosaic
 * of the parts, in which each has a cell for each of its nodes. A small map has time for several
 * attempts. */
#include "tile_map.h"

#include "base/sets.h"
#include "footprint.h"

static const double FIRST_TEMPERATURE = 1.15, LAST_TEMPERATURE = 0.1;
static const double WORK_BUDGET = 1.6e6; /* moves to try on a map, where that allows LEAST_SWEEPS */
static const double LEAST_SWEEPS = 160, MOST_SWEEPS = 4000;
static const double SWEEPS_PER_NODE = 100; /* a few nodes need no more */
static const double MOST_ATTEMPTS = 8;
static const double PARTS_SHARE = 0.3; /* of the work, for the mosaic */

/* Numbers the parts in the order of their first nodes. */
static void find_parts(tpk_tile_map *map, const int32_t *group, tpk_arena *arena)
{
    const tpk_land *land = map->land;
    uint32_t *set = tpk_new_sets(arena, land->count);
    for (uint32_t i = 0; set && i < land->count; i++)
        TPK_EACH_LINK (k, land, i) {
            const uint32_t other = land->linked.other[k];
            if (!group || group[land->node[i].region] == group[land->node[other].region])
                tpk_unite(set, i, other);
        }
    for (uint32_t i = 0; set && i < land->count; i++) {
        const uint32_t first = tpk_set_of(set, i);
        map->part_of[i] = first == i ? (uint32_t)map->part_count++ : map->part_of[first];
    }
}

static void merge_nodes(const tpk_tile_map *map, const tpk_regions *regions, tpk_land_node *merged,
                        double *area)
{
    for (size_t i = 0; i < map->land->count; i++) {
        const tpk_land_node *node = &map->land->node[i];
        tpk_land_node *part = &merged[map->part_of[i]];
        const double own = greater(regions->area[node->region], TPK_TINY);
        area[map->part_of[i]] += own;
        part->is_inland = node->is_inland && (part->is_inland || !part->tiles);
        part->tiles++;
        part->area += node->area;
        part->perimeter += node->perimeter;
        TPK_EACH_LINK (k, map->land, i)
            if (map->part_of[map->land->linked.other[k]] == map->part_of[i])
                part->perimeter -= map->land->border[k];
        part->anchor = scale_about(part->anchor, node->anchor, own / area[map->part_of[i]]);
        part->circle = scale_about(part->circle, node->circle, 1.0 / part->tiles);
    }
}

static tpk_guide *guides_of_parts(const tpk_tile_map *map, const tpk_land *parts,
                                  const tpk_land_work *work)
{
    tpk_guide *guides = TPK_NEW(work->arena, tpk_guide, parts->count);
    size_t *end = TPK_NEW(work->arena, size_t, parts->count);
    uint32_t *members = TPK_NEW(work->arena, uint32_t, map->land->count);
    if (work->arena->failed)
        return NULL;
    for (size_t part = 1; part < parts->count; part++)
        end[part] = end[part - 1] + parts->node[part - 1].tiles;
    for (size_t i = 0; i < map->land->count; i++)
        members[end[map->part_of[i]]++] = map->land->node[i].region;
    for (size_t part = 0; part < parts->count; part++) {
        const size_t count = parts->node[part].tiles;
        guides[part] =
            tpk_make_guide(work->regions, members + end[part] - count, count, count, work->arena);
    }
    return guides;
}

/* False if memory is short. */
static bool prepare_parts(const tpk_tile_map *map, tpk_land *parts, tpk_mosaic *mosaic,
                          const tpk_land_work *work)
{
    const tpk_land *land = map->land;
    *parts = (tpk_land){.count = map->part_count,
                        .node = TPK_NEW(work->arena, tpk_land_node, map->part_count),
                        .outline = land->outline};
    double *area = TPK_NEW(work->arena, double, map->part_count);
    tpk_edge *edges = TPK_NEW(work->arena, tpk_edge, land->linked.first[land->count]);
    if (work->arena->failed)
        return false;
    merge_nodes(map, work->regions, parts->node, area);
    size_t edge_count = 0;
    for (uint32_t i = 0; i < land->count; i++)
        TPK_EACH_LINK (k, land, i)
            if (map->part_of[i] < map->part_of[land->linked.other[k]])
                edges[edge_count++] = (tpk_edge){
                    map->part_of[i], map->part_of[land->linked.other[k]], land->border[k]};
    if (!tpk_link_land(parts, edges, edge_count, work->arena))
        return false;
    const tpk_guide *guides = guides_of_parts(map, parts, work);
    return guides && tpk_mosaic_init(mosaic, parts, guides, work->arena);
}

/* Returns the energy that is left. */
static double attempt(tpk_tile_map *map, tpk_mosaic *mosaic, vec2 *target, tpk_annealing run,
                      tpk_land_work work)
{
    const tpk_land *land = map->land;
    if (mosaic) {
        work.seed = run.key;
        work.map_tiles = (size_t)((double)land->count / (PARTS_SHARE * run.share));
        run.share *= 1 - PARTS_SHARE;
        tpk_make_mosaic(mosaic, &work);
        map->board = mosaic->board;
        map->part = mosaic->piece;
        for (size_t i = 0; i < land->count; i++)
            target[i] = subtract(land->node[i].circle, land->node->circle);
    } else {
        const vec2 offset = scale(tpk_random_point((uint32_t)run.key, 0, 0), 0.5);
        map->board = tpk_make_silhouette(land, offset, target, &work);
    }
    if (!work.arena->failed && !work.progress->is_cancelled)
        tpk_seat_nodes(map, target);
    return work.arena->failed || work.progress->is_cancelled ? HUGE_VAL
                                                             : tpk_anneal_swaps(map, run);
}

tpk_board tpk_make_tile_map(const tpk_land *land, const int32_t *group, const tpk_land_work *work)
{
    tpk_tile_map map = {.land = land,
                        .part_of = TPK_NEW(work->arena, uint32_t, land->count),
                        .cell_of = TPK_NEW(work->arena, uint32_t, land->count),
                        .hops = tpk_count_hops(land, work->arena)};
    vec2 *target = TPK_NEW(work->arena, vec2, land->count);
    tpk_board best = {.arena = work->arena};
    tpk_land parts;
    tpk_mosaic mosaic;
    if (!work->arena->failed)
        find_parts(&map, group, work->arena);
    if (work->arena->failed || (map.part_count > 1 && !prepare_parts(&map, &parts, &mosaic, work)))
        return best;
    const double affordable = WORK_BUDGET / (double)work->map_nodes;
    const double sweeps =
        clamp(lesser(affordable, SWEEPS_PER_NODE * (double)land->count), LEAST_SWEEPS, MOST_SWEEPS);
    const uint32_t attempts = (uint32_t)clamp(affordable / MOST_SWEEPS, 1, MOST_ATTEMPTS);
    const double share = (double)land->count / (double)work->map_nodes / attempts;
    double least = HUGE_VAL;
    for (uint32_t number = 0; number < attempts && !work->arena->failed; number++) {
        const tpk_annealing run = {.key = tpk_hash(work->seed + number),
                                   .progress = work->progress,
                                   .share = share,
                                   .sweeps = (size_t)sweeps,
                                   .first_temperature = FIRST_TEMPERATURE,
                                   .last_temperature = LAST_TEMPERATURE};
        const double energy =
            attempt(&map, map.part_count > 1 ? &mosaic : NULL, target, run, *work);
        if (energy < least) {
            least = energy;
            best = map.board;
        }
    }
    for (size_t cell = 1; cell < best.cell_count; cell++)
        if (best.cell[cell].owner != TPK_SEA)
            best.cell[cell].owner = best.cell[cell].member;
    return best;
}
