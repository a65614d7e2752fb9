/* Memory with one owner. An arena remembers its blocks and whether any request failed, so a
 * constructor can make all its requests, check once, and clean up with one call. */
#ifndef TPK_ARENA_H
#define TPK_ARENA_H

#include <stdbool.h>

#include "arithmetic.h"
#include "topopack.h"

/* A request to cancel, which any thread may make. platform.c has its atomic operations. */
typedef struct tpk_request {
    _Alignas(8) int64_t is_made;
} tpk_request;

void tpk_set_request(tpk_request *request, bool is_made);
bool tpk_is_requested(tpk_request *request); /* accepts NULL */

typedef struct tpk_allocator {
    tpk_allocate_fn allocate;
    tpk_release_fn release;
    void *user;
    /* Set during work that can be cancelled. A request then makes allocations fail, so that the
     * work ends by the paths that a lack of memory takes. */
    tpk_request *cancel;
} tpk_allocator;

typedef struct tpk_arena {
    const tpk_allocator *allocator;
    struct tpk_block *newest;
    bool failed;
} tpk_arena;

extern const tpk_allocator tpk_system_allocator;

static inline tpk_arena tpk_arena_on(const tpk_allocator *allocator)
{
    return (tpk_arena){.allocator = allocator};
}

/* For long work between two allocations. A request to cancel makes the arena fail. */
static inline bool tpk_is_cut_short(tpk_arena *arena)
{
    arena->failed |= tpk_is_requested(arena->allocator->cancel);
    return arena->failed;
}

/* Zeroed, and aligned to a cache line. */
void *tpk_arena_take(tpk_arena *arena, size_t count, size_t size);
#define TPK_NEW(arena, type, count) ((type *)tpk_arena_take(arena, count, sizeof(type)))

void *tpk_arena_copy(tpk_arena *arena, const void *source, size_t count, size_t size);

/* Makes room for `needed` items in an array that may be NULL, and returns where it now is. If
 * memory is short, it returns NULL and the array stays as it was. */
void *tpk_arena_reserve(tpk_arena *arena, void *array, size_t needed, size_t size);

/* The same for the variable that holds the array. Evaluates to whether there is room. */
#define TPK_RESERVE(arena, array, needed)                                                          \
    tpk_arena_reserve_at(arena, (void *)&(array), needed, sizeof *(array))
bool tpk_arena_reserve_at(tpk_arena *arena, void *variable, size_t needed, size_t size);

/* Loses the item if memory is short. */
#define TPK_APPEND(arena, array, count, item)                                                      \
    do {                                                                                           \
        void *grown = tpk_arena_reserve(arena, (void *)(array), (count) + 1, sizeof *(array));     \
        if (grown)                                                                                 \
            ((array) = grown)[(count)++] = (item);                                                 \
    } while (0)

/* Goes through the blocks: NULL gives the first, and the last gives NULL. */
const void *tpk_next_block(const tpk_arena *arena, const void *memory);
size_t tpk_block_size(const void *memory);

/* Releases one block early. Accepts NULL. */
void tpk_arena_give_back(tpk_arena *arena, void *memory);

/* Takes over the blocks of another arena on the same allocator, and leaves that one empty. */
void tpk_arena_adopt(tpk_arena *arena, tpk_arena *other);

/* Releases every block. The arena can be used again. */
void tpk_arena_clear(tpk_arena *arena);

#endif
