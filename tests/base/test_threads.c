/* Threads that cannot be started, many handles at once, and cancelling. Linked with
 * --wrap=pthread_create. */
#include "support.h"

#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

static atomic_int creations_left = 1000;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names */
int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*start)(void *), void *argument)
{
    return creations_left-- > 0 ? __real_pthread_create(thread, attributes, start, argument)
                                : EAGAIN;
}
/* NOLINTEND(bugprone-reserved-identifier) */

static tpk_sim *brief_sim(const map *m, const char *preset, double threads)
{
    tpk_sim *sim = sim_of(m, preset);
    set(sim, "max_iterations", 10);
    set(sim, "threads", threads);
    return sim;
}

static void any_thread_may_fail_to_start(void **state)
{
    map m = map_lattice(1, 70, 70);
    tpk_sim *expected = brief_sim(&m, *state, 1);
    assert_ok(tpk_sim_run(expected));
    for (int allowed = 0; allowed < 3; allowed++) {
        tpk_sim *sim = brief_sim(&m, *state, 4);
        creations_left = allowed;
        assert_error(sim, tpk_sim_run(sim), TPK_ERROR_THREAD, "thread");
        creations_left = 1000;
        assert_ok(tpk_sim_run(sim));
        assert_same_layout(sim, expected);
        tpk_sim_free(sim);
    }
    tpk_sim_free(expected);
    map_free(&m);
}

static void *run(void *sim) { return tpk_sim_run(sim) == TPK_OK ? sim : NULL; }

static void handles_on_many_threads_are_independent(void **state)
{
    enum { HANDLES = 6 };
    map m = map_lattice(1, 50, 50);
    tpk_sim *sim[HANDLES];
    pthread_t thread[HANDLES];
    for (int k = 0; k < HANDLES; k++) {
        sim[k] = brief_sim(&m, *state, 1 + k % 3);
        assert_int_equal(pthread_create(&thread[k], NULL, run, sim[k]), 0);
    }
    for (int k = 0; k < HANDLES; k++) {
        void *finished = NULL;
        assert_int_equal(pthread_join(thread[k], &finished), 0);
        assert_ptr_equal(finished, sim[k]);
        assert_same_layout(sim[k], sim[0]);
    }
    for (int k = 0; k < HANDLES; k++)
        tpk_sim_free(sim[k]);
    map_free(&m);
}

typedef struct canceller {
    tpk_sim *sim;
    atomic_bool has_begun, has_cancelled;
} canceller;

static void *cancel_once_begun(void *self)
{
    canceller *c = self;
    while (!c->has_begun)
        sched_yield();
    tpk_sim_cancel(c->sim);
    c->has_cancelled = true;
    return NULL;
}

static int32_t wait_for_cancel(void *self, tpk_sim *sim, tpk_stage stage, int32_t iteration,
                               double drift, double jitter)
{
    canceller *c = self;
    c->has_begun = true;
    while (!c->has_cancelled)
        sched_yield();
    return 0;
}

static void another_thread_cancels_a_run_that_then_resumes(void **state)
{
    map m = map_lattice(1, 20, 20);
    canceller c = {.sim = brief_sim(&m, *state, 1)};
    pthread_t thread;
    assert_ok(tpk_sim_set_observer(c.sim, wait_for_cancel, &c));
    assert_int_equal(pthread_create(&thread, NULL, cancel_once_begun, &c), 0);
    assert_ok(tpk_sim_run(c.sim));
    pthread_join(thread, NULL);
    assert_that(result(c.sim, TPK_RESULT_STOP_REASON), ==, TPK_STOP_CANCELLED);
    assert_that(result(c.sim, TPK_RESULT_ITERATIONS), ==, 1);
    assert_ok(tpk_sim_run(c.sim));
    assert_valid(c.sim, &m);
    tpk_sim_free(c.sim);
    map_free(&m);
}

typedef struct countdown {
    tpk_sim *sim;
    size_t left;
} countdown;

static void *allocate_or_cancel(void *self, size_t size)
{
    countdown *c = self;
    if (c->left && --c->left == 0)
        tpk_sim_cancel(c->sim);
    return malloc(size);
}

static void release(void *self, void *memory) { free(memory); }

static void a_cancel_at_any_allocation_is_no_error(void **state)
{
    map m = map_lattice(1, 6, 6);
    for (size_t at = 1, left = 0; left == 0; at++) {
        countdown c = {0};
        c.sim = tpk_sim_new_with_allocator(allocate_or_cancel, release, &c);
        choose(c.sim, *state);
        set(c.sim, "max_iterations", 3);
        assert_ok(tpk_sim_set_circles(c.sim, m.xy, m.radius, m.count));
        assert_ok(tpk_sim_set_edges(c.sim, m.edges, NULL, m.edge_count));
        c.left = at;
        assert_ok(tpk_sim_run(c.sim));
        left = c.left;
        c.left = 0;
        assert_string_equal(tpk_sim_error(c.sim), "");
        if (tpk_sim_stage(c.sim) != TPK_STAGE_DONE)
            assert_that(result(c.sim, TPK_RESULT_STOP_REASON), ==, TPK_STOP_CANCELLED);
        assert_ok(tpk_sim_run(c.sim));
        assert_valid(c.sim, &m);
        tpk_sim_free(c.sim);
    }
    map_free(&m);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FOR_BOTH_SOLVERS(any_thread_may_fail_to_start),
        FOR_BOTH_SOLVERS(handles_on_many_threads_are_independent),
        FOR_BOTH_SOLVERS(another_thread_cancels_a_run_that_then_resumes),
        FOR_BOTH_SOLVERS(a_cancel_at_any_allocation_is_no_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
