#include "history.h"

#include <string.h>

void tpk_history_clear(tpk_history *history)
{
    tpk_arena_clear(&history->arena);
    *history = (tpk_history){.arena = history->arena};
}

tpk_status tpk_history_check_size(double snapshots, size_t circles, tpk_error *error)
{
    const double overhead = 200; /* of a snapshot, in bytes */
    double bytes = snapshots * ((double)circles * sizeof(vec2) + overhead);
    if (bytes > TPK_MAX_HISTORY_BYTES)
        return TPK_FAIL(error, TPK_ERROR_LIMIT,
                        "the history could take %.1f GB, over the limit of %.0f GB; lower "
                        "max_iterations, or read positions from an observer",
                        bytes / 1e9, TPK_MAX_HISTORY_BYTES / 1e9);
    return TPK_OK;
}

tpk_status tpk_history_append(tpk_history *history, size_t circles, tpk_snapshot **snapshot,
                              tpk_error *error)
{
    TPK_TRY(tpk_history_check_size((double)history->length + 1, circles, error));
    if (history->length == history->capacity) {
        size_t capacity = 2 * history->capacity + 16;
        tpk_snapshot *larger = TPK_NEW(&history->arena, tpk_snapshot, capacity);
        if (!larger)
            return TPK_OUT_OF_MEMORY(error);
        if (history->length)
            memcpy(larger, history->snapshot, history->length * sizeof *larger);
        tpk_arena_give_back(&history->arena, history->snapshot);
        history->snapshot = larger;
        history->capacity = capacity;
    }
    vec2 *position = TPK_NEW(&history->arena, vec2, circles);
    if (!position)
        return TPK_OUT_OF_MEMORY(error);
    *snapshot = &history->snapshot[history->length++];
    (*snapshot)->position = position;
    return TPK_OK;
}
