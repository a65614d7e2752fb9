/* From a map to a simulator, and back. */
#include "map.h"
#include "simulator.h"

enum { MOST_SHOTS = 64, FILM_POINTS = 500000 };

static tpk_status relay(tpk_map *map, const tpk_sim *sim, tpk_status status)
{
    return status == TPK_OK ? TPK_OK : TPK_FAIL(&map->error, status, "%s", tpk_sim_error(sim));
}

static tpk_status check_match(tpk_map *map, const tpk_sim *sim)
{
    if (!sim)
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID, "the simulator is NULL");
    if (!map->plan.layout_count || sim->input.count != map->regions.count)
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                        "the simulator does not hold this map; load frame 0 first");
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
    TPK_TRY(relay(map, sim, tpk_sim_set_radii(sim, map->plan.radius[frame], map->regions.count)));
    /* Frames without a circle leave no layout to go on from. */
    for (size_t before = 0; before < frame; before++)
        if (!is_blank(map, before))
            return TPK_OK;
    return relay(map, sim, tpk_sim_reset(sim));
}

tpk_status tpk_map_load(tpk_map *map, tpk_sim *sim, size_t frame)
{
    TPK_TRY(tpk_map_check_frame(map, frame));
    TPK_TRY(relay(map, sim, tpk_sim_check_idle(sim)));
    if (frame > 0)
        return load_later_frame(map, sim, frame);
    const tpk_symbol symbol = sim->options.shape == TPK_SHAPE_SQUARE ? TPK_SQUARE : TPK_CIRCLE;
    if (map->plan.symbol != symbol)
        tpk_map_drop_plan(map);
    map->plan.symbol = symbol;
    TPK_TRY(tpk_map_require_edges(map));
    TPK_TRY(tpk_map_require_plan(map));
    TPK_TRY(relay(map, sim,
                  tpk_sim_begin_map(sim, (const double *)map->regions.anchor, map->plan.radius[0],
                                    map->regions.count, map->edges.edge, map->edges.count)));
    map->plan.film_length = map->plan.film_seen = 0;
    return TPK_OK;
}

static vec2 *room_for_layout(tpk_map *map, vec2 **slot)
{
    if (!*slot)
        *slot = TPK_NEW(&map->plan.arena, vec2, map->regions.count);
    return *slot;
}

tpk_status tpk_map_keep_layout(tpk_map *map, tpk_sim *sim, size_t frame)
{
    TPK_TRY(tpk_map_check_frame(map, frame));
    TPK_TRY(check_match(map, sim));
    vec2 *position = room_for_layout(map, &map->plan.position[frame]);
    if (!position)
        return TPK_OUT_OF_MEMORY(&map->error);
    tpk_sim_export(sim, position);
    return TPK_OK;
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
