/* What follows from a map's input: its edges, its names and its radii. */
#include <string.h>

#include "base/random.h"
#include "map.h"
#include "map/geography/groups.h"
#include "map/read/names.h"

tpk_columns tpk_map_values(const tpk_map *map)
{
    const tpk_columns *columns = map->columns;
    if (columns[TPK_ROLE_VALUE].count || columns[TPK_ROLE_RADIUS].count ||
        !columns[TPK_ROLE_PART].count)
        return columns[TPK_ROLE_VALUE];
    return (tpk_columns){(tpk_column *)&map->sum_of_parts, 1};
}

tpk_columns tpk_map_frames(const tpk_map *map)
{
    return tpk_map_values(map).count ? tpk_map_values(map) : map->columns[TPK_ROLE_RADIUS];
}

tpk_style tpk_map_style(const tpk_map *map)
{
    tpk_style style = map->settings.style;
    if (!map->settings.has_flip_y)
        style.flip_y = map->regions.coordinates == TPK_COORDINATES_SCREEN;
    return style;
}

size_t tpk_map_layout_count(const tpk_map *map)
{
    if (!map)
        return 0;
    return tpk_map_tile(map) || !tpk_map_frames(map).count ? 1 : tpk_map_frames(map).count;
}

/* Names that come from a joined table are missing for the regions that it lacks. */
static const tpk_column *with_gaps_filled(const tpk_column *names, const tpk_column *ids,
                                          size_t count, tpk_arena *scratch)
{
    tpk_column *filled = TPK_NEW(scratch, tpk_column, 1);
    const char **text = TPK_NEW(scratch, const char *, count);
    if (!filled || !text)
        return names;
    for (size_t i = 0; i < count; i++)
        text[i] = *names->text[i] ? names->text[i] : ids->text[i];
    *filled = (tpk_column){.name = names->name, .text = text};
    return filled;
}

const tpk_column *tpk_map_names(const tpk_map *map, tpk_arena *scratch)
{
    const tpk_columns labels = map->columns[TPK_ROLE_LABEL],
                      others = map->columns[TPK_ROLE_ATTRIBUTE];
    const size_t count = map->regions.count;
    const tpk_column *names = tpk_find_names(labels, count, scratch);
    if (!names || names == tpk_find_codes(labels, count, scratch))
        names = tpk_find_names(others, count, scratch);
    if (!names && labels.count)
        names = labels.column;
    const tpk_column *ids = tpk_find_ids(others);
    if (!names)
        return ids;
    return ids ? with_gaps_filled(names, ids, count, scratch) : names;
}

bool tpk_map_has_places(const tpk_map *map)
{
    return longer_side(bounding_box(map->regions.anchor, NULL, map->regions.count)) > 0;
}

tpk_grouping tpk_map_groups(const tpk_map *map, tpk_arena *scratch)
{
    const tpk_columns groups = map->columns[TPK_ROLE_GROUP];
    return tpk_find_groups(groups.count ? groups.column : NULL, &map->regions, map->edges, scratch);
}

tpk_status tpk_map_find_frame(tpk_map *map, tpk_columns series, const char *name,
                              tpk_arena *scratch, size_t *frame)
{
    for (*frame = 0; *frame < series.count; ++*frame)
        if (strcmp(series.column[*frame].name, name) == 0)
            return TPK_OK;
    tpk_examples names = {.text.arena = scratch};
    for (size_t k = 0; k < series.count; k++)
        tpk_add_example(&names, series.column[k].name);
    return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                    "`frame`: there is no \"%.60s\" among the frames %s", name,
                    tpk_string(&names.text));
}

tpk_status tpk_map_require_edges(tpk_map *map)
{
    if (map->edges.edge)
        return TPK_OK;
    tpk_arena scratch = tpk_map_arena(map), arena = tpk_map_arena(map);
    tpk_edge_list found;
    tpk_border_lengths borders;
    const tpk_status status = tpk_find_neighbours(&map->regions, &map->settings.borders, &scratch,
                                                  &found, &arena, &borders, &map->error);
    tpk_edge_list all = {.count = found.count + map->extra_edges.count};
    all.edge = TPK_NEW(&arena, tpk_edge, all.count);
    for (size_t k = 0; all.edge && k < all.count; k++)
        all.edge[k] = k < found.count ? found.edge[k] : map->extra_edges.edge[k - found.count];
    TPK_TRY(tpk_map_adopt(map, &map->edge_arena, &arena, tpk_map_end_work(map, &scratch, status)));
    if (found.count)
        tpk_tidy_edges(&all);
    map->edges = all;
    map->borders = borders;
    return TPK_OK;
}

static tpk_status check_values(tpk_map *map, tpk_arena *scratch)
{
    const tpk_columns frames = tpk_map_frames(map);
    const bool are_values = tpk_map_values(map).count > 0;
    size_t missing = 0, zero = 0, beyond = 0;
    const tpk_column *names = tpk_map_names(map, scratch);
    tpk_examples empty = {.text.arena = scratch};
    for (size_t i = 0; i < map->regions.count; i++) {
        const size_t before = missing + zero;
        for (size_t f = 0; f < frames.count; f++) {
            const double value = frames.column[f].number[i];
            missing += isnan(value) != 0;
            zero += value == 0 && are_values;
            beyond += fabs(value) > map->settings.sizes.max_value;
        }
        if (missing + zero > before && empty.count <= TPK_MOST_EXAMPLES)
            tpk_add_example(&empty, tpk_name_of(names, i, scratch));
    }
    if (missing && missing == frames.count * map->regions.count)
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID, "the column \"%.60s\" has no values%s",
                        frames.column->name, frames.count > 1 ? ", and nor have the others" : "");
    if (empty.count && !tpk_map_tile(map))
        tpk_warn(&map->warnings, scratch,
                 tpk_print(scratch, "%zu value%s got radius 0 (%zu zero, %zu missing): %s",
                           missing + zero, tpk_plural(missing + zero), zero, missing,
                           tpk_string(&empty.text)));
    if (beyond)
        tpk_warn(&map->warnings, scratch,
                 tpk_print(scratch, "%zu value%s above `max_value`, on the same scale", beyond,
                           beyond == 1 ? " is" : "s are"));
    return TPK_OK;
}

/* On a grid, circles have the area of their regions' tiles. */
static tpk_columns sizing_columns(const tpk_map *map, const tpk_plan *plan, tpk_arena *scratch)
{
    if (!plan->tiles.is_mosaic)
        return tpk_map_tile(map) ? (tpk_columns){0} : tpk_map_frames(map);
    double *count = TPK_NEW(scratch, double, map->regions.count);
    for (size_t i = 0; count && i < map->regions.count; i++)
        count[i] = (double)(plan->tiles.first[i + 1] - plan->tiles.first[i]);
    tpk_column *column = tpk_arena_copy(scratch, &(tpk_column){.number = count}, 1, sizeof *column);
    return (tpk_columns){column, !scratch->failed};
}

/* Without a scale, the numbers are the radii. */
static void fill_radii(const tpk_plan *plan, size_t count, tpk_columns frames,
                       const tpk_scale *scale)
{
    for (size_t f = 0; f < plan->layout_count; f++)
        for (size_t i = 0; i < count; i++) {
            const double value = frames.count ? frames.column[f].number[i] : 1;
            plan->radius[f][i] = scale ? tpk_radius_of(scale, value) : fmax(value, 0);
        }
}

static tpk_status plan_radii(tpk_map *map, tpk_plan *plan, tpk_arena *scratch)
{
    const size_t count = map->regions.count;
    TPK_TRY(tpk_map_count_tiles(map, plan, scratch));
    const tpk_columns frames = sizing_columns(map, plan, scratch);
    tpk_size_rules rules = map->settings.sizes;
    if (!isnan(rules.fill) && !isnan(rules.max_radius))
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID, "give `fill` or `max_radius`, not both");
    TPK_TRY(check_values(map, scratch));
    const bool are_radii = !tpk_map_tile(map) && map->columns[TPK_ROLE_RADIUS].count;
    const bool is_free = isnan(rules.fill) && isnan(rules.max_radius) && isnan(rules.max_value);
    const bool as_given = are_radii && is_free;
    rules.scale = are_radii ? TPK_SCALE_LINEAR : rules.scale;
    if (plan->tiles.is_mosaic)
        rules = (tpk_size_rules){.scale = TPK_SCALE_SQRT,
                                 .fill = rules.fill,
                                 .max_radius = rules.max_radius,
                                 .max_value = NAN};
    if (!as_given && count)
        plan->scale = tpk_choose_scale(&map->regions, frames, &rules, scratch);
    if (plan->symbol == TPK_SQUARE && isnan(rules.max_radius))
        plan->scale.factor *= sqrt(TPK_PI) / 2;
    for (size_t f = 0; f < plan->layout_count; f++)
        plan->radius[f] = TPK_NEW(&plan->arena, double, count);
    if (plan->arena.failed)
        return TPK_OUT_OF_MEMORY(&map->error);
    fill_radii(plan, count, frames, as_given ? NULL : &plan->scale);
    if (map->given.count && !tpk_map_tile(map) && is_free && !as_given) {
        plan->scale.factor *= tpk_map_given_scale(map, plan, scratch);
        fill_radii(plan, count, frames, &plan->scale);
    }
    return TPK_OK;
}

static uint64_t with_number(uint64_t hash, double number)
{
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return tpk_hash(hash ^ bits);
}

static uint64_t stamp_of(const tpk_map *map, const tpk_plan *plan)
{
    const tpk_columns groups = map->columns[TPK_ROLE_GROUP];
    uint64_t hash = with_number(with_number(0, plan->symbol), tpk_map_tile(map));
    for (size_t i = 0; i < map->regions.count; i++) {
        const vec2 anchor = map->regions.anchor[i];
        hash = with_number(with_number(with_number(hash, anchor.x), anchor.y), plan->radius[0][i]);
        for (const char *c = groups.count ? groups.column->text[i] : ""; *c; c++)
            hash = tpk_hash(hash ^ (unsigned char)*c);
    }
    for (size_t k = 0; k < map->edges.count; k++) {
        const tpk_edge edge = map->edges.edge[k];
        hash = with_number(with_number(with_number(hash, edge.i), edge.j), edge.weight);
    }
    return hash | 1;
}

tpk_status tpk_map_make_plan(tpk_map *map, tpk_symbol symbol, tpk_plan *plan)
{
    TPK_TRY(tpk_map_require_edges(map));
    *plan = (tpk_plan){
        .arena = tpk_map_arena(map), .layout_count = tpk_map_layout_count(map), .symbol = symbol};
    plan->radius = TPK_NEW(&plan->arena, double *, plan->layout_count);
    plan->position = TPK_NEW(&plan->arena, vec2 *, plan->layout_count);
    tpk_arena scratch = tpk_map_arena(map);
    tpk_status status = plan->arena.failed ? TPK_OK : plan_radii(map, plan, &scratch);
    status = tpk_map_end_work(map, &scratch, status);
    if (status != TPK_OK || plan->arena.failed)
        return tpk_map_end_work(map, &plan->arena, status);
    plan->stamp = stamp_of(map, plan);
    return TPK_OK;
}

tpk_status tpk_map_require_plan(tpk_map *map)
{
    if (map->plan.layout_count)
        return TPK_OK;
    tpk_plan plan;
    TPK_TRY(tpk_map_make_plan(map, TPK_CIRCLE, &plan));
    map->plan = plan;
    return TPK_OK;
}

tpk_status tpk_map_check_frame(tpk_map *map, size_t frame)
{
    if (!map)
        return TPK_ERROR_INVALID;
    if (frame >= tpk_map_layout_count(map))
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID, "there is no frame %zu among %zu", frame,
                        tpk_map_layout_count(map));
    return TPK_OK;
}

tpk_status tpk_map_require_layout(tpk_map *map, size_t frame)
{
    if (!map->plan.layout_count || !map->plan.position[frame])
        return TPK_FAIL(&map->error, TPK_ERROR_INVALID,
                        "frame %zu has no layout; tpk_map_keep_layout() gives it one", frame);
    return TPK_OK;
}
