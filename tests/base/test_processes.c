/* Living in someone else's process: forks, signals and CPU quotas. */
#define _GNU_SOURCE
#include "support.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/quota.h"

static tpk_sim *with_idle_workers(const map *m)
{
    tpk_sim *sim = sim_of(m, "touching");
    set(sim, "max_iterations", 10);
    set(sim, "threads", 3);
    assert_ok(tpk_sim_run(sim));
    usleep(100000); /* so that they fall asleep */
    return sim;
}

static bool reruns_alike(tpk_sim *sim, double contacts)
{
    double again = 0;
    return !tpk_sim_reset(sim) && !tpk_sim_run(sim) &&
           !tpk_sim_get_measure(sim, TPK_MEASURE_CONTACTS, &again) && again == contacts;
}

static void a_forked_child_may_use_or_free_a_handle(void **state)
{
    map m = map_lattice(1, 60, 60);
    tpk_sim *sim = with_idle_workers(&m);
    const double contacts = measure(sim, TPK_MEASURE_CONTACTS);
    for (int uses = 0; uses < 2; uses++) {
        const pid_t child = fork();
        if (child == 0) {
            alarm(100);
            const bool worked = !uses || reruns_alike(sim, contacts);
            tpk_sim_free(sim);
            _exit(!worked);
        }
        int status = -1;
        assert_int_equal(waitpid(child, &status, 0), child);
        assert_int_equal(status, 0);
    }
    assert_true(reruns_alike(sim, contacts));
    tpk_sim_free(sim);
    map_free(&m);
}

/* A worker that took the signal would end the process. */
static void workers_leave_signals_to_the_host(void **state)
{
    map m = map_lattice(1, 60, 60);
    tpk_sim *sim = with_idle_workers(&m);
    sigset_t only, before;
    sigemptyset(&only);
    sigaddset(&only, SIGUSR1);
    pthread_sigmask(SIG_BLOCK, &only, &before);
    assert_false(sigismember(&before, SIGINT));
    kill(getpid(), SIGUSR1);
    usleep(100000);
    assert_int_equal(sigtimedwait(&only, NULL, &(struct timespec){0}), SIGUSR1);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    tpk_sim_free(sim);
    map_free(&m);
}

static void put(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(text, file);
    fclose(file);
}

static void the_tightest_quota_counts(void **state)
{
    char folder[] = "quota-XXXXXX";
    assert_non_null(mkdtemp(folder));
    assert_int_equal(chdir(folder) | mkdir("pod", 0700) | mkdir("pod/job", 0700), 0);
    assert_int_equal(tpk_cpu_quota("self", "."), UINT32_MAX);
    put("self", "0::/pod/job\n");
    put("pod/job/cpu.max", "max 100000\n");
    assert_int_equal(tpk_cpu_quota("self", "."), UINT32_MAX);
    put("cpu.max", "800000 100000\n");
    assert_int_equal(tpk_cpu_quota("self", "."), 8);
    put("pod/cpu.max", "150000 100000\n");
    assert_int_equal(tpk_cpu_quota("self", "."), 2);

    assert_int_equal(mkdir("cpu,cpuacct", 0700), 0);
    put("self", "5:memory:/docker/1\n4:cpu,cpuacct:/docker/1\n");
    put("cpu,cpuacct/cpu.cfs_period_us", "100000\n");
    put("cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
    assert_int_equal(tpk_cpu_quota("self", "."), UINT32_MAX);
    put("cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
    assert_int_equal(tpk_cpu_quota("self", "."), 3);

    const char *const made[] = {"cpu,cpuacct/cpu.cfs_period_us",
                                "cpu,cpuacct/cpu.cfs_quota_us",
                                "cpu,cpuacct",
                                "pod/job/cpu.max",
                                "pod/job",
                                "pod/cpu.max",
                                "pod",
                                "cpu.max",
                                "self"};
    for (size_t k = 0; k < COUNT_OF(made); k++)
        assert_int_equal(remove(made[k]), 0);
    assert_int_equal(chdir(".."), 0);
    assert_int_equal(rmdir(folder), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_forked_child_may_use_or_free_a_handle),
        cmocka_unit_test(workers_leave_signals_to_the_host),
        cmocka_unit_test(the_tightest_quota_counts),
    };
    /* QEMU cannot start threads in a forked child, and has threads of its own. */
    if (getenv("TOPOPACK_EMULATED"))
        cmocka_set_test_filter("*quota*");
    return cmocka_run_group_tests(tests, NULL, NULL);
}
