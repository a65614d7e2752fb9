/* Times the library: bench_worker CASE LAYOUT run|step PRESET THREADS INSTRUCTION_SET
 *
 * cases.py describes the binary CASE. Prints the median seconds of a whole run, set-up included,
 * or of the mean step of stage 2. */
#include <string.h>

#include "job.h"

enum { MOST_REPEATS = 201, SECONDS_TO_SPEND = 1 };

static double time_once(const job *j, char **settings)
{
    double began = now(), steps = 0, per_step = 0;
    tpk_sim *sim = tpk_sim_new();
    int failed = tpk_sim_set_preset(sim, settings[1]) ||
                 tpk_sim_set_option(sim, TPK_OPTION_THREADS, strtod(settings[2], NULL)) ||
                 tpk_sim_set_choice(sim, TPK_OPTION_INSTRUCTION_SET, settings[3]) ||
                 tpk_sim_set_circles(sim, j->xy, j->radii, j->count) ||
                 tpk_sim_set_edges(sim, j->edges, NULL, j->edge_count);
    if (strcmp(settings[0], "step") == 0) {
        failed = failed || tpk_sim_run_stage(sim, TPK_STAGE_RESOLVE);
        began = now();
        failed = failed || tpk_sim_run_stage(sim, TPK_STAGE_PACK) ||
                 tpk_sim_get_result(sim, TPK_RESULT_STAGE2_ITERATIONS, &steps);
        per_step = (now() - began) / steps;
    }
    failed = failed || tpk_sim_run(sim) || tpk_sim_get_positions(sim, j->layout, j->count);
    require(!failed, tpk_sim_error(sim));
    tpk_sim_free(sim);
    return steps > 0 ? per_step : now() - began;
}

int main(int count, char **words)
{
    static job j;
    require(count == 7, "wrong number of arguments");
    j = read_job(words[1]);
    double seconds[MOST_REPEATS];
    size_t repeats = 0;
    for (const double began = now(); repeats < MOST_REPEATS;) {
        seconds[repeats++] = time_once(&j, words + 3);
        if (repeats % 2 && now() - began > SECONDS_TO_SPEND)
            break;
    }
    FILE *file = fopen(words[2], "wb");
    require(file && fwrite(j.layout, 2 * sizeof(double), j.count, file) == j.count &&
                fclose(file) == 0,
            "cannot write the layout");
    printf("%.9g\n", median(seconds, repeats));
    return 0;
}
