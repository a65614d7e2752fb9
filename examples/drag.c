/* The loop of an interactive map: a circle follows the pointer, and the others give way. */
#include <stdio.h>
#include <topopack.h>

enum { SIDE = 5, COUNT = SIDE * SIDE, HELD = 10, FRAMES = 60, STEPS_PER_FRAME = 4 };

#define TRY(call)                                                                                  \
    do {                                                                                           \
        if ((call) != TPK_OK)                                                                      \
            return 1;                                                                              \
    } while (0)

static int drag(tpk_sim *sim)
{
    double xy[COUNT][2], radii[COUNT], overlaps = 0;
    for (int i = 0; i < COUNT; i++) {
        const int row = i / SIDE, column = i % SIDE;
        xy[i][0] = column;
        xy[i][1] = row;
        radii[i] = 0.4;
    }
    TRY(tpk_sim_set_preset(sim, "geographic"));
    TRY(tpk_sim_set_circles(sim, xy[0], radii, COUNT));
    TRY(tpk_sim_run(sim));

    /* Button down: a pin keeps the circle under the pointer. */
    TRY(tpk_sim_set_pin(sim, HELD, 1));
    for (int frame = 1; frame <= FRAMES; frame++) {
        TRY(tpk_sim_move_circle(sim, HELD, 0.05 * frame, 2.2));
        for (int step = 0; step < STEPS_PER_FRAME; step++)
            TRY(tpk_sim_step_packing(sim));
        TRY(tpk_sim_get_positions(sim, xy[0], COUNT));
        if (frame % 10 == 0) /* an application would draw here */
            printf("held at %.2f %.2f, the next at %.2f %.2f\n", xy[HELD][0], xy[HELD][1],
                   xy[HELD + 1][0], xy[HELD + 1][1]);
    }

    /* Button up: draw on until all is still. */
    TRY(tpk_sim_set_pin(sim, HELD, 0));
    while (!tpk_sim_is_at_rest(sim))
        TRY(tpk_sim_step_packing(sim));
    TRY(tpk_sim_get_result(sim, TPK_RESULT_FINAL_OVERLAPS, &overlaps));
    printf("%.0f overlaps\n", overlaps);
    return 0;
}

int main(void)
{
    tpk_sim *sim = tpk_sim_new();
    const int failed = drag(sim);
    if (failed)
        fprintf(stderr, "%s\n", tpk_sim_error(sim));
    tpk_sim_free(sim);
    return failed;
}
