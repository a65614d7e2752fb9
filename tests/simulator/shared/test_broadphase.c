/* The pair lists against all pairs. */
#include "support.h"

#include <stdlib.h>

#include "simulator/simulator.h"

/* Counts how often each ordered pair is acted on. */
static uint8_t *tally_pairs(const tpk_broadphase *broadphase, size_t count)
{
    uint8_t *seen = calloc(count * count, 1);
    if (!seen)
        abort();
    for (size_t chunk = 0; chunk < broadphase->chunks.count; chunk++) {
        const tpk_pair_list *list = &broadphase->nearby[chunk].list;
        const tpk_span span = tpk_chunk_span(broadphase->chunks, chunk);
        for (size_t k = 0; k < list->count; k++) {
            const tpk_pair pair = list->pair[k];
            assert_in_range(pair.i, span.first, span.end - 1);
            assert_int_equal(pair.j >= span.first && pair.j < span.end, k < list->inner);
            seen[pair.i * count + pair.j]++;
            if (k < list->inner)
                seen[pair.j * count + pair.i]++;
        }
    }
    return seen;
}

static void assert_equals_oracle(const tpk_problem *problem, double range, bool exactly)
{
    const size_t n = problem->count;
    uint8_t *seen = tally_pairs(&problem->broadphase, n);
    size_t close = 0;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            const double d = distance(problem->position[i], problem->position[j]);
            const bool wanted = i != j && d < range * (problem->size[i] + problem->size[j]);
            if (seen[i * n + j] != wanted && (wanted || exactly || seen[i * n + j] > 1))
                fail_msg("the pair %zu, %zu is listed %d times", i, j, seen[i * n + j]);
            close += wanted;
        }
    assert_true(close > n / 10);
    free(seen);
}

static tpk_sim *sim_with_problem(uint64_t seed, size_t count)
{
    map m = map_scattered(seed, count, 1e4, 0.7);
    tpk_sim *sim = sim_of(&m, "compact");
    set(sim, "expansion_max_iterations", 0);
    assert_ok(tpk_sim_step(sim));
    map_free(&m);
    return sim;
}

static void lists_exactly_the_close_pairs(void **state)
{
    const size_t counts[] = {30, 257, 1000, 3001};
    for (size_t k = 0; k < COUNT_OF(counts); k++) {
        tpk_sim *sim = sim_with_problem(k, counts[k]);
        tpk_problem *problem = &sim->work.problem;
        tpk_broadphase_want(&problem->broadphase, problem->size, 1.1, 0);
        assert_int_equal(tpk_broadphase_update(&problem->broadphase, problem->position),
                         TPK_LISTED);
        assert_equals_oracle(problem, 1.1, true);
        tpk_sim_free(sim);
    }
}

static void reused_lists_miss_no_pair(void **state)
{
    enum { MOVES = 40 };
    uint64_t seed = 5;
    tpk_sim *sim = sim_with_problem(seed, 900);
    tpk_problem *problem = &sim->work.problem;
    tpk_broadphase *broadphase = &problem->broadphase;
    tpk_broadphase_want(broadphase, problem->size, 1, 0.4);
    for (int move = 0; move < MOVES; move++) {
        assert_int_equal(tpk_broadphase_update(broadphase, problem->position), TPK_LISTED);
        assert_equals_oracle(problem, 1, false);
        const double reach = move < MOVES - 4 ? 0.02 : 50;
        for (size_t i = 0; i < problem->count; i++) {
            problem->position[i].x += uniform(&seed, -reach, reach);
            problem->position[i].y += uniform(&seed, -reach, reach);
        }
        for (size_t chunk = 0; chunk < problem->chunks.count; chunk++)
            tpk_broadphase_track(broadphase, chunk, problem->position);
    }
    assert_in_range(broadphase->builds, 4, MOVES / 2);
    tpk_sim_free(sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_exactly_the_close_pairs),
        cmocka_unit_test(reused_lists_miss_no_pair),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
