#include "arena.h"

#include <stdlib.h>
#include <string.h>

#include "platform.h"

/* Stands directly before the memory handed out. */
struct tpk_block {
    struct tpk_block *older, *newer;
    void *allocation;
    size_t bytes;
};

enum { CACHE_LINE = 64, OVERHEAD = sizeof(struct tpk_block) + CACHE_LINE, LARGE_BLOCK = 3 << 20 };

static void *system_allocate(void *user, size_t size)
{
    (void)user;
    return malloc(size);
}

static void system_release(void *user, void *memory)
{
    (void)user;
    free(memory);
}

const tpk_allocator tpk_system_allocator = {system_allocate, system_release, NULL, NULL};

/* malloc would keep a large block's pages when it is freed, and these need no clearing. */
static bool is_paged(const tpk_arena *arena, size_t bytes)
{
    return bytes >= LARGE_BLOCK && arena->allocator->allocate == system_allocate;
}

static char *obtain(const tpk_arena *arena, size_t bytes)
{
    if (tpk_is_requested(arena->allocator->cancel))
        return NULL;
    if (is_paged(arena, bytes))
        return tpk_take_pages(bytes + OVERHEAD);
    return arena->allocator->allocate(arena->allocator->user, bytes + OVERHEAD);
}

static void release(const tpk_arena *arena, const struct tpk_block *block)
{
    if (is_paged(arena, block->bytes))
        tpk_return_pages(block->allocation, block->bytes + OVERHEAD);
    else
        arena->allocator->release(arena->allocator->user, block->allocation);
}

void *tpk_arena_take(tpk_arena *arena, size_t count, size_t size)
{
    const size_t bytes = count * size;
    char *allocation = count <= (SIZE_MAX - OVERHEAD) / size ? obtain(arena, bytes) : NULL;
    if (!allocation) {
        arena->failed = true;
        return NULL;
    }
    void *memory = allocation + OVERHEAD - (uintptr_t)(allocation + OVERHEAD) % CACHE_LINE;
    struct tpk_block *block = (struct tpk_block *)memory - 1;
    *block = (struct tpk_block){.older = arena->newest, .allocation = allocation, .bytes = bytes};
    if (arena->newest)
        arena->newest->newer = block;
    arena->newest = block;
    return is_paged(arena, bytes) ? memory : memset(memory, 0, bytes);
}

void *tpk_arena_copy(tpk_arena *arena, const void *source, size_t count, size_t size)
{
    void *memory = tpk_arena_take(arena, count, size);
    return memory && count ? memcpy(memory, source, count * size) : memory;
}

void *tpk_arena_reserve(tpk_arena *arena, void *array, size_t needed, size_t size)
{
    const size_t bytes = array ? tpk_block_size(array) : 0;
    if (array && needed <= bytes / size)
        return array;
    void *grown = tpk_arena_take(arena, needed + needed / 2 + 32, size);
    if (grown && array) {
        memcpy(grown, array, bytes);
        tpk_arena_give_back(arena, array);
    }
    return grown;
}

bool tpk_arena_reserve_at(tpk_arena *arena, void *variable, size_t needed, size_t size)
{
    void *array = NULL;
    memcpy((void *)&array, variable, sizeof array);
    array = tpk_arena_reserve(arena, array, needed, size);
    if (array)
        memcpy(variable, (const void *)&array, sizeof array);
    return array != NULL;
}

const void *tpk_next_block(const tpk_arena *arena, const void *memory)
{
    const struct tpk_block *next =
        memory ? ((const struct tpk_block *)memory - 1)->older : arena->newest;
    return next ? next + 1 : NULL;
}

size_t tpk_block_size(const void *memory) { return ((const struct tpk_block *)memory - 1)->bytes; }

void tpk_arena_give_back(tpk_arena *arena, void *memory)
{
    if (!memory)
        return;
    struct tpk_block *block = (struct tpk_block *)memory - 1;
    if (block->older)
        block->older->newer = block->newer;
    if (block->newer)
        block->newer->older = block->older;
    else
        arena->newest = block->older;
    release(arena, block);
}

void tpk_arena_adopt(tpk_arena *arena, tpk_arena *other)
{
    struct tpk_block *oldest = other->newest;
    if (!oldest)
        return;
    while (oldest->older)
        oldest = oldest->older;
    oldest->older = arena->newest;
    if (arena->newest)
        arena->newest->newer = oldest;
    arena->newest = other->newest;
    other->newest = NULL;
}

void tpk_arena_clear(tpk_arena *arena)
{
    while (arena->newest) {
        struct tpk_block *block = arena->newest;
        arena->newest = block->older;
        release(arena, block);
    }
    arena->failed = false;
}
