/* The equilibrium solver: its gradient, and what its options do. */
#include "support.h"

#include <stdlib.h>

#include "simulator/equilibrium/energy.h"
#include "simulator/simulator.h"

enum { SIDE = 5, COUNT = SIDE * SIDE };

/* Overlaps, turned links, an island, groups and circles beyond the bounds: every term acts. */
static tpk_sim *tangled(const char *preset, bool has_squares)
{
    map m = map_lattice(2, SIDE, SIDE);
    m.edge_count -= 9;
    int32_t group[COUNT];
    for (int i = 0; i < COUNT; i++)
        group[i] = i % 4 - 1;
    tpk_sim *sim = sim_of(&m, preset);
    set(sim, "shape", has_squares);
    set(sim, "compactness", 0.5);
    set(sim, "group_weight", 0.5);
    assert_ok(tpk_sim_set_groups(sim, group, COUNT));
    assert_ok(tpk_sim_set_bounds(sim, -1, -1, 4.5, 4));
    tpk_problem *problem = &sim->work.problem;
    *problem = (tpk_problem){.arena = tpk_arena_on(&sim->allocator),
                             .options = &sim->options,
                             .executor = &sim->executor,
                             .error = &sim->error};
    assert_ok(tpk_problem_init(problem, &sim->input));
    uint64_t seed = 4;
    for (size_t i = 0; i < COUNT; i++) {
        problem->position[i].x += uniform(&seed, -3, 3);
        problem->position[i].y += uniform(&seed, -3, 3);
    }
    map_free(&m);
    return sim;
}

static void check_gradient(const char *preset, tpk_terms terms)
{
    tpk_sim *sim = tangled(preset, terms.squareness > 0);
    tpk_problem *problem = &sim->work.problem;
    tpk_energy_model model;
    tpk_energy energy;
    assert_true(tpk_energy_model_init(&model, problem));
    assert_true(tpk_energy_init(&energy, problem, &model));
    tpk_broadphase_want(&problem->broadphase, energy.padded, 1, 1);
    assert_ok(tpk_problem_find_pairs(problem));
    energy.terms = terms;
    energy.start = model.offset;

    vec2f gradient[COUNT], unused[COUNT];
    float compliance[COUNT];
    tpk_energy_at(&energy, problem->position, gradient, compliance);
    const double h = 2e-3;
    double largest = 0;
    for (size_t k = 0; k < (size_t)2 * COUNT; k++) {
        double *x = k % 2 ? &problem->position[k / 2].y : &problem->position[k / 2].x;
        const double slope = k % 2 ? gradient[k / 2].y : gradient[k / 2].x;
        *x += h;
        const double above = tpk_energy_at(&energy, problem->position, unused, compliance);
        *x -= 2 * h;
        const double under = tpk_energy_at(&energy, problem->position, unused, compliance);
        *x += h;
        /* The energy is summed in floats, which limits what a difference can show. */
        assert_near((above - under) / (2 * h), slope, 2e-3 + 2e-3 * fabs(slope));
        largest = fmax(largest, fabs(slope));
    }
    assert_that(largest, >, 0.5);
    tpk_sim_free(sim);
}

static void gradient_equals_finite_differences(void **state)
{
    const tpk_terms packing = {.hardness = 3,
                               .grip_width = 0.3F,
                               .turn = 1.5F,
                               .home = 0.1,
                               .centre_weight = 0.05,
                               .hold_weight = 0.02,
                               .inverse_home_range = 0.3};
    const tpk_terms unfolding = {.unfolding = true, .home = 0.1};
    check_gradient("touching", packing);
    tpk_terms squares = packing;
    squares.squareness = 0.7F;
    squares.crease = 0.2F;
    check_gradient("touching", squares);
    check_gradient("touching", unfolding);
    check_gradient("geographic", packing);
    check_gradient("geographic", unfolding);
}

static double measure_with(const map *m, const char *option, double value, tpk_measure key)
{
    tpk_sim *sim = sim_of(m, "touching");
    set(sim, option, value);
    assert_ok(tpk_sim_run(sim));
    assert_valid(sim, m);
    const double found = measure(sim, key);
    tpk_sim_free(sim);
    return found;
}

static void each_weight_buys_what_it_names(void **state)
{
    static const struct {
        const char *option;
        double worse, better;
        tpk_measure key;
        double sign;
    } trades[] = {
        {"neighbor_weight", 0.1, 3, TPK_MEASURE_CONTACTS, 1},
        {"topology_weight", 0.3, 5, TPK_MEASURE_ANGLE, -1},
        {"origin_weight", 0.01, 3, TPK_MEASURE_SHAPE_ERROR, -1},
        {"compactness", 0, 1, TPK_MEASURE_DENSITY, 1},
        {"spacing", 0.5, 0, TPK_MEASURE_DENSITY, 1},
    };
    map maps[] = {map_read("us-states"), map_read("world")};
    for (size_t n = 0; n < COUNT_OF(maps); n++) {
        for (size_t k = 0; k < COUNT_OF(trades); k++) {
            const double worse =
                measure_with(&maps[n], trades[k].option, trades[k].worse, trades[k].key);
            const double better =
                measure_with(&maps[n], trades[k].option, trades[k].better, trades[k].key);
            assert_that(trades[k].sign * (better - worse) / worse, >, 0.05);
        }
        map_free(&maps[n]);
    }
}

static void heavy_edges_touch_first(void **state)
{
    map m = map_lattice(1, 20, 20);
    double weight[1200], touching[2] = {0};
    for (size_t k = 0; k < m.edge_count; k++)
        weight[k] = k % 2 ? 10 : 1;
    tpk_sim *sim = sim_of(&m, "touching");
    assert_ok(tpk_sim_set_edges(sim, m.edges, weight, m.edge_count));
    assert_ok(tpk_sim_run(sim));
    double *xy = layout_of(sim);
    for (size_t k = 0; k < m.edge_count; k++) {
        const size_t i = (size_t)m.edges[2 * k], j = (size_t)m.edges[2 * k + 1];
        touching[k % 2] += apart(xy, i, j) < 1.15 * (m.radius[i] + m.radius[j]);
    }
    assert_that(touching[1], >, 1.5 * touching[0]);
    free(xy);
    tpk_sim_free(sim);
    map_free(&m);
}

static void it_admits_running_out_of_steps(void **state)
{
    map m = map_read("world");
    tpk_sim *sim = sim_of(&m, "touching");
    set(sim, "max_iterations", 10);
    assert_ok(tpk_sim_run(sim));
    assert_that(result(sim, TPK_RESULT_CONVERGED), ==, 0);
    assert_that(result(sim, TPK_RESULT_STOP_REASON), ==, TPK_STOP_ITERATION_LIMIT);
    assert_valid(sim, &m);
    tpk_sim_free(sim);
    map_free(&m);
}

static void geographic_leaves_a_roomy_map_alone(void **state)
{
    map m = map_lattice(1, 15, 15);
    for (size_t i = 0; i < m.count; i++)
        m.radius[i] /= 8;
    tpk_sim *sim = sim_of(&m, "geographic");
    assert_ok(tpk_sim_run(sim));
    assert_that(measure(sim, TPK_MEASURE_MOVED), <, 0.05);
    tpk_sim_free(sim);
    map_free(&m);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gradient_equals_finite_differences),
        cmocka_unit_test(each_weight_buys_what_it_names),
        cmocka_unit_test(heavy_edges_touch_first),
        cmocka_unit_test(it_admits_running_out_of_steps),
        cmocka_unit_test(geographic_leaves_a_roomy_map_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
