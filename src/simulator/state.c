#include "state.h"

/* clang-format off */
#define ROW(stage, a, b, c, d, e, f, g, h, i) \
    {TPK_STAGE_##stage, {TPK_##a, TPK_##b, TPK_##c, TPK_##d, TPK_##e, TPK_##f, TPK_##g, TPK_##h, TPK_##i}}

static const struct {
    tpk_stage stage;
    tpk_state after[TPK_EVENT_COUNT];
} states[TPK_STATE_COUNT] = {
    /*                    stage    change    new ending drag      solver lost run        resolve    pack      settle     forced step */
    [TPK_COLD]      = ROW(RESOLVE, COLD,     COLD,      COLD,     COLD,       COLD,      COLD,      WARM,     UNSETTLED, WARM),
    [TPK_RESOLVING] = ROW(RESOLVE, COLD,     RESOLVING, COLD,     COLD,       RESOLVING, RESOLVING, RESOLVED, UNSETTLED, RESOLVED),
    [TPK_RESOLVED]  = ROW(PACK,    RESOLVED, RESOLVED,  RESOLVED, RESOLVED,   RESOLVED,  COLD,      RESOLVED, UNSETTLED, RESOLVED),
    [TPK_WARM]      = ROW(PACK,    WARM,     WARM,      WARM,     WARM,       WARM,      COLD,      WARM,     UNSETTLED, WARM),
    [TPK_PACKING]   = ROW(PACK,    WARM,     PACKING,   DRAGGED,  RESOLVED,   PACKING,   COLD,      PACKING,  UNSETTLED, PACKING),
    [TPK_DRAGGED]   = ROW(PACK,    WARM,     DRAGGED,   DRAGGED,  WARM,       DRAGGED,   COLD,      DRAGGED,  UNSETTLED, DRAGGED),
    [TPK_PACKED]    = ROW(SETTLE,  WARM,     PACKED,    DRAGGED,  UNSETTLED,  PACKED,    COLD,      WARM,     PACKED,    PACKING),
    [TPK_STOPPED]   = ROW(DONE,    WARM,     DRAGGED,   DRAGGED,  ENDED,      WARM,      COLD,      WARM,     UNSETTLED, PACKING),
    [TPK_UNSETTLED] = ROW(SETTLE,  WARM,     UNSETTLED, WARM,     UNSETTLED,  UNSETTLED, COLD,      WARM,     UNSETTLED, WARM),
    [TPK_SETTLING]  = ROW(SETTLE,  WARM,     SETTLING,  WARM,     UNSETTLED,  SETTLING,  COLD,      WARM,     SETTLING,  WARM),
    [TPK_ENDED]     = ROW(DONE,    WARM,     WARM,      WARM,     ENDED,      WARM,      COLD,      WARM,     UNSETTLED, WARM),
};
/* clang-format on */

tpk_state tpk_state_after(tpk_state state, tpk_event event) { return states[state].after[event]; }

tpk_stage tpk_stage_of(tpk_state state) { return states[state].stage; }

bool tpk_opens_run(tpk_state state)
{
    return state == TPK_COLD || state == TPK_WARM || state == TPK_DRAGGED;
}

bool tpk_can_pack_on(tpk_state state)
{
    return state == TPK_PACKING || state == TPK_DRAGGED || state == TPK_PACKED ||
           state == TPK_STOPPED;
}
