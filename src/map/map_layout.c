/* From a map to a simulator, and back. Loading stamps the simulator with a hash of the plan, so a
 * layout that was made for other regions, edges, groups or sizes is told from one of this plan. */
#include "base/order.h"
#include "map.h"
#include "simulator/simulator.h"

enum { MOST_SHOTS = 64, FILM_POINTS = 500000 };

tpk_status tpk_map_relay(tpk_map *map, const tpk_sim *sim, tpk_status status)
{
    return status == TPK_OK ? TPK_OK : TPK_FAIL(&map->error, status, "%s", tpk_sim_error(sim));
}

static tpk_symbol symbol_of(const tpk_sim *sim)
{
    return sim->options.shape == TPK_SHAPE_SQUARE ? TPK_SQUARE : TPK_CIRCLE;
}

/* A simulator that was given its circles by hand has no stamp, and is known by its radii alone. */
static tpk_status check_match(tpk_map *map, const tpk_sim *sim)
{
    if (!sim)
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID, "the simulator is NULL");
    if (!map->plan.layout_count || sim->input.count != map->regions.count ||
        (sim->stamp && sim->stamp != map->plan.stamp))
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                        "the simulator does not hold this map as it is now; load frame 0 first");
    if (symbol_of(sim) != map->plan.symbol)
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                        "the simulator's `shape` has changed; load frame 0 again");
    return TPK_OK;
}

static tpk_status check_radii(tpk_map *map, const tpk_sim *sim, size_t frame)
{
    for (size_t i = 0; i < map->regions.count; i++)
        if (sim->input.radius[i] != map->plan.radius[frame][i])
            return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                            "the simulator does not hold the radii of frame %zu; load it first",
                            frame);
    return TPK_OK;
}

static bool is_blank(const tpk_map *map, size_t frame)
{
    for (size_t i = 0; i < map->regions.count; i++)
        if (map->plan.radius[frame][i] > 0)
            return false;
    return true;
}

static tpk_status load_later_frame(tpk_map *map, tpk_sim *sim, size_t frame)
{
    TPK_TRY(check_match(map, sim));
    TPK_TRY(tpk_map_relay(map, sim,
                          tpk_sim_set_radii(sim, map->plan.radius[frame], map->regions.count)));
    /* Frames without a circle leave no layout to go on from. */
    for (size_t before = 0; before < frame; before++)
        if (!is_blank(map, before))
            return TPK_OK;
    return tpk_map_relay(map, sim, tpk_sim_reset(sim));
}

static tpk_status brief_simulator(tpk_map *map, const tpk_plan *plan, tpk_sim *sim)
{
    tpk_arena scratch = tpk_map_arena(map);
    if (tpk_map_style(map).flip_y && !map->settings.has_flip_y)
        tpk_warn(&map->warnings, &scratch,
                 "the map seems to be in screen pixels, so pictures have y downwards; `flip_y` "
                 "false turns them over");
    const tpk_brief brief = {.count = map->regions.count,
                             .position = map->regions.anchor,
                             .radius = plan->radius[0],
                             .edges = map->edges.edge,
                             .edge_count = map->edges.count,
                             .group = tpk_map_groups(map, &scratch).of,
                             .land = map->regions.land,
                             .edges_must_hold = tpk_map_tile(map) != TPK_NO_SYMBOL,
                             .stamp = plan->stamp};
    const tpk_status status =
        scratch.failed || map->warnings.arena.failed ? TPK_OK : tpk_sim_begin_map(sim, &brief);
    return tpk_map_end_work(map, &scratch, tpk_map_relay(map, sim, status));
}

static tpk_status load_first_frame(tpk_map *map, tpk_sim *sim)
{
    if (symbol_of(sim) == TPK_SQUARE && tpk_map_tile(map))
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                        "`shape` cannot apply to a `grid`, whose tiles have their own");
    if (map->plan.layout_count && map->plan.symbol == symbol_of(sim) &&
        tpk_map_plan_has_frame(map)) {
        TPK_TRY(brief_simulator(map, &map->plan, sim));
        map->plan.film_length = map->plan.film_seen = 0;
        return TPK_OK;
    }
    tpk_plan plan;
    TPK_TRY(tpk_map_make_plan(map, symbol_of(sim), &plan));
    const tpk_status status = brief_simulator(map, &plan, sim);
    if (status != TPK_OK) {
        tpk_arena_clear(&plan.arena);
        return status;
    }
    tpk_map_drop_plan(map);
    map->plan = plan;
    return TPK_OK;
}

tpk_status tpk_map_load(tpk_map *map, tpk_sim *sim, size_t frame)
{
    TPK_TRY(tpk_map_check_frame(map, frame));
    TPK_TRY(tpk_map_relay(map, sim, tpk_sim_check_idle(sim)));
    const tpk_checkpoint before = tpk_map_checkpoint(map);
    return tpk_map_end_call(map, before,
                            frame ? load_later_frame(map, sim, frame) : load_first_frame(map, sim));
}

static vec2 *room_for_layout(tpk_map *map, vec2 **slot)
{
    if (!*slot)
        *slot = TPK_NEW(&map->plan.arena, vec2, map->regions.count);
    return *slot;
}

/* Equal circles stand at a tile's width. Those of a mosaic have the area of their tiles. */
static double pitch_for(const tpk_map *map, const tpk_sim *sim)
{
    const tpk_scale *scale = &map->plan.scale;
    if (!map->plan.tiles.is_mosaic)
        return (2 + sim->options.spacing) * tpk_mean_radius(&sim->input);
    return tpk_radius_of(scale, 1) * sqrt(TPK_PI / tpk_tile_area(tpk_map_tile(map)));
}

static tpk_status find_tiles(tpk_map *map, const tpk_sim *sim, const tpk_tile_plan *tiles,
                             const vec2 *position, tpk_arena *scratch)
{
    const size_t count = map->regions.count;
    tpk_tiling tiling = tpk_map_tiling(map, scratch);
    tpk_site *sites = TPK_NEW(scratch, tpk_site, count);
    vec2 *circle = TPK_NEW(scratch, vec2, count);
    if (scratch->failed)
        return TPK_OUT_OF_MEMORY(&map->error);
    for (size_t i = 0; i < count; i++)
        sites[i] = site_at(position[i], i);
    const vec2 middle = tpk_median_site(sites, count);
    /* Equal circles pack as hexagons do, and need more room as squares. */
    const double room =
        tiles->is_mosaic ? 1 : sqrt(tpk_tile_area(tiling.tile) / tpk_tile_area(TPK_HEXAGON));
    for (size_t i = 0; i < count; i++)
        circle[i] = scale(subtract(position[i], middle), room / tiles->pitch);
    tiling.circle = circle;
    tiling.seed = sim->options.seed;
    tpk_progress progress = {.observer = map->observer, .user = map->observer_data};
    tpk_tile(&tiling, tiles->address, &progress, scratch);
    if (progress.is_cancelled)
        return TPK_FAIL(&map->error, TPK_ERROR_CANCELLED, "the work on the tiles was cancelled");
    return scratch->failed ? TPK_OUT_OF_MEMORY(&map->error) : TPK_OK;
}

/* The last step of keeping a layout that the simulator did not make, for its measures. */
static tpk_status hand_to_simulator(tpk_map *map, tpk_sim *sim, const vec2 *position,
                                    const tpk_arena *scratch)
{
    if (scratch->failed || map->warnings.arena.failed)
        return TPK_OUT_OF_MEMORY(&map->error);
    return tpk_map_relay(map, sim,
                         tpk_sim_set_positions(sim, (const double *)position, map->regions.count));
}

/* `position` holds the circles, and then the centres of the regions' tiles. */
static tpk_status lay_tiles(tpk_map *map, tpk_sim *sim, tpk_tile_plan *tiles, vec2 *position,
                            tpk_arena *scratch)
{
    if (!map->regions.count)
        return TPK_OK;
    tiles->pitch = pitch_for(map, sim);
    TPK_TRY(map->given.count ? tpk_map_take_given_tiles(map, tiles->address, scratch)
                             : find_tiles(map, sim, tiles, position, scratch));
    double contacts = NAN;
    if (tiles->is_mosaic) {
        const tpk_tiling tiling = tpk_map_tiling(map, scratch);
        contacts = tpk_share_in_contact(&tiling, tiles->address, scratch);
    }
    tpk_centre_regions_on_tiles(map, tiles, position, scratch);
    TPK_TRY(hand_to_simulator(map, sim, position, scratch));
    sim->mosaic = (tpk_mosaic_measures){tiles->is_mosaic, contacts};
    return TPK_OK;
}

static tpk_status take_given_circles(tpk_map *map, tpk_sim *sim, size_t frame, vec2 *position)
{
    tpk_arena scratch = tpk_map_arena(map);
    tpk_status status = tpk_map_take_given_circles(map, sim, frame, position, &scratch);
    if (status == TPK_OK)
        status = hand_to_simulator(map, sim, position, &scratch);
    return tpk_map_end_work(map, &scratch, status);
}

static tpk_status turn_into_tiles(tpk_map *map, tpk_sim *sim, vec2 *position)
{
    if (sim->input.framed || tpk_pin_count(&sim->input))
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID, "`%s` cannot apply to a `grid`",
                        sim->input.framed ? "bounds" : "pin");
    tpk_tile_plan tiles = map->plan.tiles;
    tiles.address = TPK_NEW(&map->plan.arena, tpk_address, tiles.first[map->regions.count]);
    if (!tiles.address)
        return TPK_OUT_OF_MEMORY(&map->error);
    tpk_arena scratch = tpk_map_arena(map);
    const tpk_status status =
        tpk_map_end_work(map, &scratch, lay_tiles(map, sim, &tiles, position, &scratch));
    tpk_arena_give_back(&map->plan.arena,
                        status == TPK_OK ? map->plan.tiles.address : tiles.address);
    if (status == TPK_OK)
        map->plan.tiles = tiles;
    return status;
}

/* The force engine has nothing that brings back a circle which its first stage has flung out. */
static void warn_of_strays(tpk_map *map, tpk_sim *sim, tpk_arena *scratch)
{
    double strays = 0;
    if (sim->options.solver == TPK_SOLVER_FORCES && !map->given.count &&
        tpk_sim_get_measure(sim, TPK_MEASURE_STRAYS, &strays) == TPK_ERROR_NO_MEMORY)
        scratch->failed = true;
    if (strays > 0)
        tpk_warn(&map->warnings, scratch,
                 tpk_print(scratch,
                           "%.*f circle%s strayed far from all neighbours; try `preset` touching",
                           0, strays, strays == 1 ? " has" : "s have"));
}

static tpk_status keep_layout(tpk_map *map, tpk_sim *sim, size_t frame)
{
    TPK_TRY(check_match(map, sim));
    TPK_TRY(check_radii(map, sim, frame));
    tpk_arena scratch = tpk_map_arena(map);
    warn_of_strays(map, sim, &scratch);
    TPK_TRY(tpk_map_end_work(map, &scratch, TPK_OK));
    vec2 *position = TPK_NEW(&map->plan.arena, vec2, map->regions.count);
    if (!position)
        return TPK_OUT_OF_MEMORY(&map->error);
    tpk_sim_export(sim, position);
    tpk_status status = TPK_OK;
    if (tpk_map_tile(map))
        status = turn_into_tiles(map, sim, position);
    else if (map->given.count)
        status = take_given_circles(map, sim, frame, position);
    if (status == TPK_OK) {
        tpk_swap_points(&position, &map->plan.position[frame]);
        map->plan.insets = (tpk_insets){0};
    }
    tpk_arena_give_back(&map->plan.arena, position);
    return status;
}

tpk_status tpk_map_keep_layout(tpk_map *map, tpk_sim *sim, size_t frame)
{
    TPK_TRY(tpk_map_check_frame(map, frame));
    const tpk_checkpoint before = tpk_map_checkpoint(map);
    return tpk_map_end_call(map, before, keep_layout(map, sim, frame));
}

/* When the film is full, every other shot is dropped and the interval doubles. */
tpk_status tpk_map_record(tpk_map *map, tpk_sim *sim)
{
    TPK_TRY(tpk_map_check_frame(map, 0));
    TPK_TRY(check_match(map, sim));
    tpk_plan *plan = &map->plan;
    if (!plan->film)
        plan->film = TPK_NEW(&plan->arena, vec2 *, MOST_SHOTS);
    if (!plan->film)
        return TPK_OUT_OF_MEMORY(&map->error);
    if (!plan->film_seen)
        plan->film_interval = 1;
    const size_t most = 2 * fewer(FILM_POINTS / 2 / (map->regions.count + 1) + 2, MOST_SHOTS / 2);
    if (plan->film_seen % plan->film_interval == 0) {
        if (plan->film_length == most) {
            plan->film_length /= 2;
            plan->film_interval *= 2;
            for (size_t k = 1; k < plan->film_length; k++) {
                vec2 *dropped = plan->film[k];
                plan->film[k] = plan->film[2 * k];
                plan->film[2 * k] = dropped;
            }
        }
        if (!room_for_layout(map, &plan->film[plan->film_length]))
            return TPK_OUT_OF_MEMORY(&map->error);
        tpk_sim_export(sim, plan->film[plan->film_length++]);
    }
    plan->film_seen++;
    return TPK_OK;
}
