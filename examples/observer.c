/* Takes a run one step at a time, with an observer that reports on it. */
#include <stdio.h>
#include <topopack.h>

enum { SIDE = 6, COUNT = SIDE * SIDE };

static int32_t report(void *log, tpk_sim *sim, tpk_stage stage, int32_t iteration, double drift,
                      double jitter)
{
    double overlaps = 0;
    if (stage == TPK_STAGE_PACK && iteration % 20 == 0 &&
        tpk_sim_get_measure(sim, TPK_MEASURE_OVERLAPS, &overlaps) == TPK_OK)
        fprintf(log, "step %3d: drift %.4f, jitter %.4f, %.0f overlaps\n", (int)iteration, drift,
                jitter, overlaps);
    return 0; /* anything else would cancel a tpk_sim_run() */
}

int main(void)
{
    double xy[COUNT][2], radii[COUNT], reason = 0;
    for (int i = 0; i < COUNT; i++) {
        const int row = i / SIDE, column = i % SIDE;
        xy[i][0] = column;
        xy[i][1] = row;
        radii[i] = 0.3 + 0.1 * (i % 7);
    }

    tpk_sim *sim = tpk_sim_new();
    int failed =
        tpk_sim_set_circles(sim, xy[0], radii, COUNT) || tpk_sim_set_observer(sim, report, stdout);
    while (!failed && tpk_sim_stage(sim) != TPK_STAGE_DONE)
        failed = tpk_sim_step(sim) != TPK_OK;
    failed = failed || tpk_sim_get_result(sim, TPK_RESULT_STOP_REASON, &reason);
    puts(failed ? tpk_sim_error(sim) : tpk_stop_reason_name((int32_t)reason));
    tpk_sim_free(sim);
    return failed;
}
