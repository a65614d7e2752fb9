/* Packs four circles and prints their centres. */
#include <stdio.h>
#include <topopack.h>

int main(void)
{
    double xy[] = {0, 0, 3, 0, 0, 3, 3, 3};
    const double radii[] = {2, 1, 1.5, 2.5};
    const int32_t edges[] = {0, 1, 0, 2, 1, 3, 2, 3};

    tpk_sim *sim = tpk_sim_new();
    const int failed = tpk_sim_set_preset(sim, "touching") ||
                       tpk_sim_set_circles(sim, xy, radii, 4) ||
                       tpk_sim_set_edges(sim, edges, NULL, 4) || tpk_sim_run(sim) ||
                       tpk_sim_get_positions(sim, xy, 4);
    if (failed)
        fprintf(stderr, "%s\n", tpk_sim_error(sim));
    for (size_t i = 0; !failed && i < 4; i++)
        printf("%.17g %.17g\n", xy[2 * i], xy[2 * i + 1]);
    tpk_sim_free(sim);
    return failed;
}
