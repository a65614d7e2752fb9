/* Times frames of an animation on one thread: bench_live CASE
 *
 * Prints the median seconds of a cold run, and the mean of a frame of a slider, of dragging and at
 * rest. They take turns, so that a busy machine slows all alike. */
#include <math.h>

#include "job.h"

enum { TURNS = 5, DRAGS = 40, FRAMES = 120, STEPS_PER_FRAME = 4, DRAG_LENGTH = 10 };
enum { COLD_RUN, SLIDER, DRAG, AT_REST, TRIALS };

static void run_frame(tpk_sim *sim, tpk_status change)
{
    for (int step = 0; change == TPK_OK && step < STEPS_PER_FRAME; step++)
        change = tpk_sim_step_packing(sim);
    require(change == TPK_OK, tpk_sim_error(sim));
}

/* The radii for all frames would not fit the cache, so they are made in between and not timed. */
static double time_slider(const job *j, tpk_sim *sim)
{
    double seconds = 0;
    for (int frame = 1; frame <= FRAMES; frame++) {
        for (size_t i = 0; i < j->count; i++)
            j->layout[i] = j->radii[i] * (1 + (0.15 + 0.35 * sin((double)i)) * frame / FRAMES);
        const double began = now();
        run_frame(sim, tpk_sim_set_radii(sim, j->layout, j->count));
        seconds += now() - began;
    }
    return seconds / FRAMES;
}

static double time_drag(const job *j, tpk_sim *sim, size_t held)
{
    double unit = 0;
    for (size_t i = 0; i < j->count; i++)
        unit += j->radii[i] / (double)j->count;
    require(tpk_sim_get_positions(sim, j->layout, j->count) == TPK_OK, tpk_sim_error(sim));
    const double x = j->layout[2 * held], y = j->layout[2 * held + 1];
    run_frame(sim, tpk_sim_set_pin(sim, held, 1));
    const double began = now();
    for (int frame = 1; frame <= FRAMES; frame++)
        run_frame(sim, tpk_sim_move_circle(sim, held, x + DRAG_LENGTH * unit * frame / FRAMES, y));
    return (now() - began) / FRAMES;
}

/* What a drag wakes depends on the place, so many are tried, each in the finished layout.
 * Its first change indexes all circles, once. That is not timed. */
static double time_drags(const job *j, tpk_sim *finished)
{
    run_frame(finished, tpk_sim_set_pin(finished, 0, 1));
    run_frame(finished, tpk_sim_set_pin(finished, 0, 0));
    double seconds = 0;
    for (size_t k = 0; k < DRAGS; k++) {
        tpk_sim *twin = tpk_sim_clone(finished);
        seconds += time_drag(j, twin, j->count * (2 * k + 1) / DRAGS / 2);
        tpk_sim_free(twin);
    }
    return seconds / DRAGS;
}

static double time_rest(tpk_sim *sim)
{
    while (!tpk_sim_is_at_rest(sim))
        run_frame(sim, TPK_OK);
    const double began = now();
    for (int frame = 1; frame <= FRAMES; frame++)
        run_frame(sim, TPK_OK);
    return (now() - began) / FRAMES;
}

int main(int count, char **words)
{
    static job j;
    require(count >= 2, "wrong number of arguments");
    j = read_job(words[1]);
    double seconds[TRIALS][TURNS];
    for (size_t turn = 0; turn < TURNS; turn++) {
        const double began = now();
        tpk_sim *sim = tpk_sim_new();
        const int failed = tpk_sim_set_preset(sim, "touching") ||
                           tpk_sim_set_circles(sim, j.xy, j.radii, j.count) ||
                           tpk_sim_set_edges(sim, j.edges, NULL, j.edge_count) || tpk_sim_run(sim);
        seconds[COLD_RUN][turn] = now() - began;
        require(!failed, tpk_sim_error(sim));
        tpk_sim *twin = tpk_sim_clone(sim);
        seconds[SLIDER][turn] = time_slider(&j, twin);
        seconds[DRAG][turn] = time_drags(&j, sim);
        seconds[AT_REST][turn] = time_rest(twin);
        tpk_sim_free(twin);
        tpk_sim_free(sim);
    }
    for (size_t trial = 0; trial < TRIALS; trial++)
        printf("%.9g\n", median(seconds[trial], TURNS));
    return 0;
}
