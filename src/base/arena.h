/* Memory with one owner. An arena remembers its blocks and whether any request failed, so a
 * constructor can make all its requests, check once, and clean up with one call. */
#ifndef TPK_ARENA_H
#define TPK_ARENA_H

#include <stdbool.h>

#include "topopack.h"

typedef struct tpk_allocator {
    tpk_allocate_fn allocate;
    tpk_release_fn release;
    void *user;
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

/* Zeroed, and aligned to a cache line. */
void *tpk_arena_take(tpk_arena *arena, size_t count, size_t size);
#define TPK_NEW(arena, type, count) ((type *)tpk_arena_take(arena, count, sizeof(type)))

void *tpk_arena_copy(tpk_arena *arena, const void *source, size_t count, size_t size);

/* Makes room for `needed` items in an array that may be NULL, and returns where it now is. If
 * memory is short, it returns NULL and the array stays as it was. */
void *tpk_arena_reserve(tpk_arena *arena, void *array, size_t needed, size_t size);

/* Loses the item if memory is short. */
#define TPK_APPEND(arena, array, count, item)                                                      \
    do {                                                                                           \
        void *grown = tpk_arena_reserve(arena, (void *)(array), (count) + 1, sizeof *(array));     \
        if (grown)                                                                                 \
            ((array) = grown)[(count)++] = (item);                                                 \
    } while (0)

/* Releases one block early. Accepts NULL. */
void tpk_arena_give_back(tpk_arena *arena, void *memory);

/* Releases every block. The arena can be used again. */
void tpk_arena_clear(tpk_arena *arena);

#endif
