/* The outlines of groups, on layouts whose answer is known. */
#include "support.h"

#include "map/scene/territory/territories.h"

static bool ring_holds(const tpk_outlines *outlines, tpk_ring ring, vec2 p)
{
    bool inside = false;
    for (const vec2 *a = outlines->points + ring.first;
         a + 1 < outlines->points + ring.first + ring.count; a++)
        if ((a[0].y > p.y) != (a[1].y > p.y))
            inside ^= p.x < a[0].x + (a[1].x - a[0].x) * (p.y - a[0].y) / (a[1].y - a[0].y);
    return inside;
}

static int32_t group_at(const tpk_territories *t, vec2 p)
{
    int32_t group = TPK_NO_GROUP, depth = 0;
    for (size_t k = 0; k < t->outlines.ring_count; k++) {
        const tpk_ring ring = t->outlines.rings[k];
        if (!ring_holds(&t->outlines, ring, p))
            continue;
        depth += ring.is_hole ? -1 : 1;
        group += (ring.is_hole ? -1 : 1) * ((int32_t)ring.region + 1);
    }
    assert_in_range(depth, 0, 1);
    return group;
}

static double area_of(const tpk_territories *t, size_t ring)
{
    return tpk_signed_area(t->outlines.points + t->outlines.rings[ring].first,
                           t->outlines.rings[ring].count);
}

static void every_symbol_lies_within_its_own_group(void **state)
{
    map m = map_read("us-states");
    tpk_sim *sim = sim_of(&m, *state);
    assert_ok(tpk_sim_run(sim));
    vec2 position[51];
    int32_t group[51];
    assert_ok(tpk_sim_get_positions(sim, &position->x, m.count));
    for (size_t i = 0; i < m.count; i++)
        group[i] = (int32_t)(i % 5) - 1;
    const tpk_symbol symbol = unit_area(*state) == 4 ? TPK_SQUARE : TPK_CIRCLE;
    const tpk_grouped_symbols symbols = {.count = m.count,
                                         .group_count = 4,
                                         .position = position,
                                         .radius = m.radius,
                                         .symbol = symbol,
                                         .group = group};
    tpk_arena arena = tpk_arena_on(&tpk_system_allocator);
    const tpk_territories t = tpk_find_territories(&symbols, &arena);
    vec2 corner[TPK_MOST_CORNERS];
    const size_t corners = tpk_corners_of(symbol, corner);
    for (size_t i = 0; i < m.count; i++)
        for (size_t k = 0; k < corners; k++) {
            const vec2 rim = add(position[i], scale(corner[k], 0.9 * m.radius[i]));
            assert_int_equal(group_at(&t, rim), group[i]);
        }
    tpk_arena_clear(&arena);
    tpk_sim_free(sim);
    map_free(&m);
}

static tpk_territories pair_of_circles(tpk_arena *arena, double apart_by, const uint32_t *land)
{
    const tpk_grouped_symbols symbols = {
        .count = 2,
        .group_count = 2,
        .position = (vec2[]){{0, 0}, {apart_by, 0}},
        .radius = (double[]){1, 1},
        .symbol = TPK_CIRCLE,
        .group = (int32_t[]){0, 1},
        .waters = {.land = land, .is_inland = (bool[]){true, true}}};
    return tpk_find_territories(&symbols, arena);
}

static size_t inland_borders(const tpk_territories *t)
{
    size_t count = 0;
    for (size_t k = 0; k < t->border_count; k++)
        count += !t->borders[k].is_coast;
    return count;
}

static void neighbours_share_a_border_and_lands_a_strait(void **state)
{
    tpk_arena arena = tpk_arena_on(&tpk_system_allocator);
    const tpk_territories joined = pair_of_circles(&arena, 2.3, (uint32_t[]){0, 0});
    assert_int_equal(inland_borders(&joined), 1);
    assert_int_equal(group_at(&joined, (vec2){1.13, 0}), 0);
    assert_int_equal(group_at(&joined, (vec2){1.17, 0}), 1);
    const tpk_territories parted = pair_of_circles(&arena, 2.3, (uint32_t[]){0, 1});
    assert_int_equal(inland_borders(&parted), 0);
    assert_int_equal(group_at(&parted, (vec2){1.15, 0}), TPK_NO_GROUP);
    tpk_arena_clear(&arena);
}

static void a_far_island_costs_no_detail(void **state)
{
    tpk_arena arena = tpk_arena_on(&tpk_system_allocator);
    const tpk_territories t = pair_of_circles(&arena, 1e7, (uint32_t[]){0, 1});
    assert_int_equal(t.outlines.ring_count, 2);
    assert_near(area_of(&t, 0), 1.15 * TPK_PI, 0.2);
    assert_near(area_of(&t, 1), 1.15 * TPK_PI, 0.2);
    tpk_arena_clear(&arena);
}

/* Seven squares round an eighth, with the corner missing: the ring touches itself there. */
static void tiles_keep_their_edges_and_holes(void **state)
{
    const vec2 position[] = {{0, 0}, {2, 0}, {4, 0}, {4, 2}, {0, 2}, {0, 4}, {2, 4}, {2, 2}};
    const tpk_grouped_symbols tiles = {.count = 8,
                                       .group_count = 2,
                                       .position = position,
                                       .radius = (double[]){1, 1, 1, 1, 1, 1, 1, 1},
                                       .symbol = TPK_SQUARE,
                                       .are_tiles = true,
                                       .group = (int32_t[]){0, 0, 0, 0, 0, 0, 0, 1}};
    tpk_arena arena = tpk_arena_on(&tpk_system_allocator);
    const tpk_territories t = tpk_find_territories(&tiles, &arena);
    assert_int_equal(t.outlines.ring_count, 3);
    assert_true(t.outlines.rings[1].is_hole);
    assert_near(area_of(&t, 0), 32, 0);
    assert_near(area_of(&t, 1), -4, 0);
    assert_near(area_of(&t, 2), 4, 0);
    assert_int_equal(inland_borders(&t), 1);
    tpk_arena_clear(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(every_symbol_lies_within_its_own_group, "touching"),
        cmocka_unit_test_prestate(every_symbol_lies_within_its_own_group, "squares"),
        cmocka_unit_test(neighbours_share_a_border_and_lands_a_strait),
        cmocka_unit_test(a_far_island_costs_no_detail),
        cmocka_unit_test(tiles_keep_their_edges_and_holes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
