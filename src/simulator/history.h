/* The layouts that a run passed through. */
#ifndef TPK_HISTORY_H
#define TPK_HISTORY_H

#include "base/arena.h"
#include "base/error.h"
#include "base/geometry.h"

typedef struct tpk_snapshot {
    vec2 *position;
    tpk_stage stage;
    double drift, jitter;
} tpk_snapshot;

typedef struct tpk_history {
    tpk_arena arena;
    tpk_snapshot *snapshot;
    size_t length, capacity;
} tpk_history;

void tpk_history_clear(tpk_history *history);

tpk_status tpk_history_check_size(double snapshots, size_t circles, tpk_error *error);

/* Adds a snapshot for the caller to fill. */
tpk_status tpk_history_append(tpk_history *history, size_t circles, tpk_snapshot **snapshot,
                              tpk_error *error);

#endif
