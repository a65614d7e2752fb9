/* The links of a graph, and what follows from them: lands, parts and coasts. */
#include "base/elementary.h"
#include "base/sets.h"
#include "graph.h"

static const double USUAL_SHARE = 1.0 / 6; /* of a point's perimeter, for each neighbour */

static const double FULL_SHARE = 0.1, LEAST_TIE = 0.15;

/* Shares are rounded, since the last bits of a length depend on the order of the rows. No simple
 * fraction, as of a grid of squares, lies on a threshold. */
static const double SHARE_STEPS = 63.1;

/* The gap over water is LEAST_GAP + log(1 + GAP_SCALE * width), up to WIDEST_GAP. All but the first
 * are in the widths of a usual node. A small island that is far from all others looks lost. */
static const double LEAST_GAP = 0.5;
static const double GAP_SCALE = 0.5;
static const double WIDEST_GAP = 2.5, WIDEST_ISLAND_GAP = 1;

static const double SECOND_TIE = 0.4; /* at most, of any way over water but the shortest */

static const double OCEAN_WEIGHT = 3.5;
enum { MOST_ISLAND_NODES = 2 };
enum { MOST_SURROUNDING = 16 }; /* a hub is not searched */

size_t tpk_border_count(const tpk_tile_graph *graph, uint32_t node)
{
    size_t count = 0;
    TPK_EACH_LINK (k, graph, node)
        count += graph->link[k].kind == TPK_OVER_BORDER;
    return count;
}

bool tpk_share_a_neighbour(const tpk_tile_graph *graph, uint32_t a, uint32_t b)
{
    const uint32_t fewer_links = tpk_degree_of(graph, a) < tpk_degree_of(graph, b) ? a : b;
    TPK_EACH_LINK (k, graph, fewer_links)
        if (graph->link[k].kind == TPK_OVER_BORDER &&
            tpk_share_a_border(graph, a + b - fewer_links, graph->link[k].other))
            return true;
    return false;
}

double tpk_share_of_perimeter(const tpk_tile_graph *graph, uint32_t node, size_t link)
{
    const double perimeter = graph->node[node].perimeter;
    if (!(perimeter > 0))
        return USUAL_SHARE;
    return round(SHARE_STEPS * lesser(graph->link[link].extent / perimeter, 1)) / SHARE_STEPS;
}

double tpk_tie_over_border(const tpk_tile_graph *graph, uint32_t node, size_t link)
{
    const double share = greater(tpk_share_of_perimeter(graph, node, link),
                                 tpk_share_of_perimeter(graph, graph->link[link].other, link));
    return clamp(share / FULL_SHARE, LEAST_TIE, 1);
}

bool tpk_is_small_island(const tpk_tile_graph *graph, uint32_t node)
{
    return tpk_members_in(&graph->lands, graph->node[node].land) <= MOST_ISLAND_NODES &&
           graph->node[node].tiles <= MOST_ISLAND_NODES;
}

/* The narrowest water that the end on the smaller land faces. */
static double shortest_way(const tpk_tile_graph *graph, uint32_t node, size_t link)
{
    const tpk_tile_node *a = &graph->node[node], *b = &graph->node[graph->link[link].other];
    const size_t of_a = tpk_members_in(&graph->lands, a->land),
                 of_b = tpk_members_in(&graph->lands, b->land);
    return greater(of_a <= of_b ? a->nearest_land : 0, of_b <= of_a ? b->nearest_land : 0);
}

static double nearness(const tpk_tile_graph *graph, uint32_t node, size_t link)
{
    return (shortest_way(graph, node, link) + graph->usual_width) /
           (graph->link[link].extent + graph->usual_width);
}

double tpk_tie_over_water(const tpk_tile_graph *graph, uint32_t node, size_t link)
{
    const double share = nearness(graph, node, link);
    return share < 1 ? SECOND_TIE * square(share) : 1;
}

double tpk_weight_of_water(const tpk_tile_graph *graph, uint32_t node, size_t link)
{
    const uint32_t a = graph->node[node].land, b = graph->node[graph->link[link].other].land;
    const size_t least = fewer(tpk_members_in(&graph->lands, a), tpk_members_in(&graph->lands, b));
    return a != b && least > MOST_ISLAND_NODES ? OCEAN_WEIGHT : 1;
}

double tpk_gap_over_water(const tpk_tile_graph *graph, uint32_t node, size_t link)
{
    const tpk_tile_link *own = &graph->link[link];
    const double smaller_width = sqrt(lesser(graph->node[node].area, graph->node[own->other].area));
    const double widths =
        tpk_log1p(GAP_SCALE * own->extent / greater(smaller_width, graph->usual_width));
    const bool is_to_island =
        tpk_is_small_island(graph, node) || tpk_is_small_island(graph, own->other);
    const double hold = is_to_island ? nearness(graph, node, link) : 0;
    const double widest = WIDEST_GAP + hold * (WIDEST_ISLAND_GAP - WIDEST_GAP);
    const double usual_size = sqrt((double)graph->tiles / (double)graph->count);
    return (graph->has_water ? LEAST_GAP : 0) + usual_size * lesser(widths, widest);
}

tpk_edge_list tpk_links_of_kind(const tpk_tile_graph *graph, tpk_link_kind kind, tpk_arena *arena)
{
    tpk_edge_list list = {0};
    for (uint32_t i = 0; i < graph->count; i++)
        TPK_EACH_LINK (k, graph, i)
            if (graph->link[k].kind == kind && i < graph->link[k].other) {
                const double weight = kind == TPK_OVER_WATER ? tpk_gap_over_water(graph, i, k)
                                                             : tpk_tie_over_border(graph, i, k);
                TPK_APPEND(arena, list.edge, list.count,
                           ((tpk_edge){i, graph->link[k].other, weight}));
            }
    return list;
}

/* ---- Merging the lists ---- */

static bool comes_before(tpk_edge a, tpk_edge b) { return a.i < b.i || (a.i == b.i && a.j < b.j); }

/* Takes the first pair of all lists from each that has it, and says which kind it has first. */
static bool next_pair(tpk_edge_list *lists, tpk_edge *pair, tpk_link_kind *kind)
{
    bool found = false;
    for (tpk_link_kind k = TPK_OVER_BORDER; k < TPK_LINK_KINDS; k++)
        if (lists[k].count && (!found || comes_before(*lists[k].edge, *pair))) {
            *pair = *lists[k].edge;
            *kind = k;
            found = true;
        }
    for (tpk_edge_list *list = lists; found && list < lists + TPK_LINK_KINDS; list++)
        if (list->count && !comes_before(*pair, *list->edge))
            *list = (tpk_edge_list){list->edge + 1, list->count - 1};
    return found;
}

/* Counts the links on a first pass, while there is no room for them, and enters them on a second.
 */
static void enter_links(tpk_tile_graph *graph, const tpk_edge_list *by_kind)
{
    tpk_edge_list left[] = {by_kind[0], by_kind[1], by_kind[2], by_kind[3]};
    tpk_link_kind kind = TPK_OVER_BORDER;
    for (tpk_edge e; next_pair(left, &e, &kind);) {
        if (!graph->link) {
            graph->first_link[e.i + 2]++;
            graph->first_link[e.j + 2]++;
            continue;
        }
        const vec2 was = subtract(graph->node[e.j].anchor, graph->node[e.i].anchor);
        const vec2 bearing = scale(was, 1 / greater(length(was), TPK_TINY));
        graph->link[graph->first_link[e.i + 1]++] = (tpk_tile_link){e.j, kind, bearing, e.weight};
        graph->link[graph->first_link[e.j + 1]++] =
            (tpk_tile_link){e.i, kind, scale(bearing, -1), e.weight};
    }
}

/* ---- Lands and parts ---- */

/* Numbers the sets that borders connect, in the order of their first nodes. With `group`, no set
 * crosses a group's border. NULL if memory is short. */
static const uint32_t *divide(const tpk_tile_graph *graph, const int32_t *group,
                              tpk_division *division, tpk_arena *arena)
{
    uint32_t *set = tpk_new_sets(arena, graph->count),
             *number = TPK_NEW(arena, uint32_t, graph->count);
    *division = (tpk_division){.first = TPK_NEW(arena, size_t, graph->count + 2),
                               .member = TPK_NEW(arena, uint32_t, graph->count)};
    if (arena->failed)
        return NULL;
    for (uint32_t i = 0; i < graph->count; i++)
        TPK_EACH_LINK (k, graph, i) {
            const uint32_t other = graph->link[k].other;
            if (graph->link[k].kind == TPK_OVER_BORDER &&
                (!group || group[graph->node[i].region] == group[graph->node[other].region]))
                tpk_unite(set, i, other);
        }
    for (uint32_t i = 0; i < graph->count; i++) {
        const uint32_t first = tpk_set_of(set, i);
        number[i] = first == i ? (uint32_t)division->count++ : number[first];
        division->first[number[i] + 2]++;
    }
    for (size_t k = 0; k < division->count; k++)
        division->first[k + 2] += division->first[k + 1];
    for (uint32_t i = 0; i < graph->count; i++)
        division->member[division->first[number[i] + 1]++] = i;
    return number;
}

/* Points have no coasts to measure, so the nearest of another land lie over water. */
static void find_water_between_points(const tpk_tile_graph *graph)
{
    for (uint32_t i = 0; i < graph->count; i++)
        TPK_EACH_LINK (k, graph, i) {
            const tpk_tile_node *a = &graph->node[i], *b = &graph->node[graph->link[k].other];
            if (a->land == b->land || graph->link[k].kind == TPK_TO_LANDMARK ||
                (a->area > 0 && b->area > 0))
                continue;
            graph->link[k].kind = TPK_OVER_WATER;
            graph->link[k].extent = greater(distance(a->anchor, b->anchor) - graph->usual_width, 0);
        }
}

static void find_nearest_land(const tpk_tile_graph *graph, uint32_t node)
{
    double nearest = HUGE_VAL;
    TPK_EACH_LINK (k, graph, node)
        if (graph->link[k].kind == TPK_OVER_WATER)
            nearest = lesser(nearest, graph->link[k].extent);
    graph->node[node].nearest_land = nearest;
}

/* ---- Coasts ---- */

/* Two neighbours of the middle node meet, or face each other across a corner where four meet. */
static bool close_up(const tpk_tile_graph *graph, uint32_t a, uint32_t b, uint32_t middle)
{
    if (tpk_share_a_border(graph, a, b) || tpk_degree_of(graph, a) > 2 * MOST_SURROUNDING)
        return tpk_share_a_border(graph, a, b);
    TPK_EACH_LINK (k, graph, a) {
        const uint32_t via = graph->link[k].other;
        if (graph->link[k].kind == TPK_OVER_BORDER && via != middle &&
            tpk_share_a_border(graph, b, via) && !tpk_share_a_border(graph, middle, via))
            return true;
    }
    return false;
}

/* Whether its neighbours close round it in a ring, as they do round a point that is inland. */
static bool is_enclosed(const tpk_tile_graph *graph, uint32_t node)
{
    const size_t borders = tpk_border_count(graph, node);
    if (borders == 0 || borders > MOST_SURROUNDING)
        return false;
    TPK_EACH_LINK (a, graph, node) {
        size_t beside = 0;
        TPK_EACH_LINK (b, graph, node)
            beside += a != b && beside < 2 && graph->link[a].kind == TPK_OVER_BORDER &&
                      graph->link[b].kind == TPK_OVER_BORDER &&
                      close_up(graph, graph->link[a].other, graph->link[b].other, node);
        if (graph->link[a].kind == TPK_OVER_BORDER && beside < 2)
            return false;
    }
    return true;
}

static void find_coast(const tpk_tile_graph *graph, uint32_t i)
{
    tpk_tile_node *node = &graph->node[i];
    double share = 1;
    TPK_EACH_LINK (k, graph, i)
        share -= graph->link[k].kind == TPK_OVER_BORDER ? tpk_share_of_perimeter(graph, i, k) : 0;
    node->coast_share = greater(share, 0);
    node->is_inland = node->is_inland || is_enclosed(graph, i);
}

bool tpk_link_nodes(tpk_tile_graph *graph, const tpk_edge_list by_kind[TPK_LINK_KINDS],
                    const int32_t *group, tpk_arena *arena)
{
    graph->first_link = TPK_NEW(arena, size_t, graph->count + 2);
    if (!graph->first_link)
        return false;
    enter_links(graph, by_kind);
    for (size_t i = 0; i < graph->count; i++)
        graph->first_link[i + 2] += graph->first_link[i + 1];
    graph->link = TPK_NEW(arena, tpk_tile_link, graph->first_link[graph->count + 1]);
    if (!graph->link)
        return false;
    enter_links(graph, by_kind);
    const uint32_t *land = divide(graph, NULL, &graph->lands, arena);
    const uint32_t *part = divide(graph, group, &graph->parts, arena);
    graph->outline = TPK_NEW(arena, tpk_guide, graph->lands.count);
    if (!land || !part || !graph->outline)
        return false;
    for (uint32_t i = 0; i < graph->count; i++) {
        graph->node[i].land = land[i];
        graph->node[i].part = part[i];
        graph->tiles += graph->node[i].tiles;
        find_coast(graph, i);
    }
    find_water_between_points(graph);
    for (uint32_t i = 0; i < graph->count; i++)
        find_nearest_land(graph, i);
    return true;
}
