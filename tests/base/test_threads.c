/* Threads that cannot be started, and many handles at once. Linked with --wrap=pthread_create. */
#include "support.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>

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

int main(void)
{
    const struct CMUnitTest tests[] = {
        FOR_BOTH_SOLVERS(any_thread_may_fail_to_start),
        FOR_BOTH_SOLVERS(handles_on_many_threads_are_independent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
