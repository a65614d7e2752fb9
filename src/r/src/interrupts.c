/* The calls that take long, and so must hear Ctrl-C. R answers that by jumping, which must not
 * cross the library's frames. So an observer holds the jump back and cancels the work, and the
 * jump goes on once the library has returned. */
#include "glue.h"

#include <R_ext/Utils.h>
#include <setjmp.h>

typedef struct {
    SEXP jump; /* where R was going */
    bool has_jump;
    jmp_buf observer;
} listener;

static SEXP ask_r(void *unused)
{
    (void)unused;
    R_CheckUserInterrupt();
    return R_NilValue;
}

static void hold_jump(void *user, Rboolean is_jumping)
{
    listener *state = user;
    if (!is_jumping)
        return;
    state->has_jump = true;
    longjmp(state->observer, 1);
}

static bool is_interrupted(listener *state)
{
    if (state->has_jump)
        return true;
    if (setjmp(state->observer) == 0)
        R_UnwindProtect(ask_r, NULL, hold_jump, state, state->jump);
    return state->has_jump;
}

static int32_t observe_sim(void *user, tpk_sim *sim, tpk_stage stage, int32_t iteration,
                           double drift, double jitter)
{
    (void)sim, (void)stage, (void)iteration, (void)drift, (void)jitter;
    return is_interrupted(user);
}

static int32_t observe_map(void *user, double done)
{
    (void)done;
    return is_interrupted(user);
}

/* Runs a simulator, or lays a map out. */
SEXP run(SEXP handle)
{
    tpk_map *map = is_map(handle) ? map_of(handle) : NULL;
    tpk_sim *sim = map ? NULL : sim_of(handle);
    listener state = {.jump = PROTECT(R_MakeUnwindCont())};
    /* A call on the handle that is NULL does nothing. */
    tpk_map_set_observer(map, observe_map, &state);
    tpk_sim_set_observer(sim, observe_sim, &state);
    const tpk_status status = map ? tpk_map_lay_out(map) : tpk_sim_run(sim);
    tpk_map_set_observer(map, NULL, NULL);
    tpk_sim_set_observer(sim, NULL, NULL);
    if (state.has_jump)
        R_ContinueUnwind(state.jump);
    UNPROTECT(1);
    return map ? check_map(map, status) : check_sim(sim, status);
}
