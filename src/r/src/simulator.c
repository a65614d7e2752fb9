/* topopack.h */
#include "glue.h"

SEXP sim_set_circles(SEXP sim, SEXP xy, SEXP radii)
{
    tpk_sim *handle = sim_of(sim);
    return check_sim(
        handle, tpk_sim_set_circles(handle, doubles_of(xy), doubles_of(radii), length_of(radii)));
}

SEXP sim_set_positions(SEXP sim, SEXP xy)
{
    tpk_sim *handle = sim_of(sim);
    return check_sim(handle, tpk_sim_set_positions(handle, doubles_of(xy), length_of(xy) / 2));
}

SEXP sim_set_edges(SEXP sim, SEXP pairs, SEXP weights)
{
    tpk_sim *handle = sim_of(sim);
    return check_sim(handle, tpk_sim_set_edges(handle, integers_of(pairs), doubles_of(weights),
                                               length_of(weights)));
}

SEXP sim_set_groups(SEXP sim, SEXP groups)
{
    tpk_sim *handle = sim_of(sim);
    return check_sim(handle, tpk_sim_set_groups(handle, integers_of(groups), length_of(groups)));
}

SEXP sim_positions(SEXP sim)
{
    tpk_sim *handle = sim_of(sim);
    const size_t count = tpk_sim_circle_count(handle);
    SEXP xy = PROTECT(new_doubles(2 * count));
    check_sim(handle, tpk_sim_get_positions(handle, REAL(xy), count));
    UNPROTECT(1);
    return xy;
}
