#include "arena.h"

#include <stdlib.h>
#include <string.h>

#include "platform.h"

enum { CACHE_LINE = 64 };

/* Stands directly before the memory handed out. */
struct tpk_block {
    struct tpk_block *older, *newer;
    void *allocation;
    size_t bytes;
};

static void *system_allocate(void *user, size_t size)
{
    (void)user;
    void *memory = malloc(size);
    if (memory)
        tpk_prefer_huge_pages(memory, size);
    return memory;
}

static void system_release(void *user, void *memory)
{
    (void)user;
    free(memory);
}

const tpk_allocator tpk_system_allocator = {system_allocate, system_release, NULL};

void *tpk_arena_take(tpk_arena *arena, size_t count, size_t size)
{
    const size_t overhead = sizeof(struct tpk_block) + CACHE_LINE;
    char *allocation = NULL;
    if (count <= (SIZE_MAX - overhead) / size)
        allocation = arena->allocator->allocate(arena->allocator->user, count * size + overhead);
    if (!allocation) {
        arena->failed = true;
        return NULL;
    }
    void *memory = allocation + overhead - (uintptr_t)(allocation + overhead) % CACHE_LINE;
    struct tpk_block *block = (struct tpk_block *)memory - 1;
    *block =
        (struct tpk_block){.older = arena->newest, .allocation = allocation, .bytes = count * size};
    if (arena->newest)
        arena->newest->newer = block;
    arena->newest = block;
    return memset(memory, 0, count * size);
}

void *tpk_arena_copy(tpk_arena *arena, const void *source, size_t count, size_t size)
{
    void *memory = tpk_arena_take(arena, count, size);
    return memory && count ? memcpy(memory, source, count * size) : memory;
}

void *tpk_arena_reserve(tpk_arena *arena, void *array, size_t needed, size_t size)
{
    const size_t bytes = array ? ((struct tpk_block *)array - 1)->bytes : 0;
    if (array && needed <= bytes / size)
        return array;
    void *grown = tpk_arena_take(arena, needed + needed / 2 + 32, size);
    if (grown && array) {
        memcpy(grown, array, bytes);
        tpk_arena_give_back(arena, array);
    }
    return grown;
}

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
    arena->allocator->release(arena->allocator->user, block->allocation);
}

void tpk_arena_clear(tpk_arena *arena)
{
    while (arena->newest) {
        struct tpk_block *block = arena->newest;
        arena->newest = block->older;
        arena->allocator->release(arena->allocator->user, block->allocation);
    }
    arena->failed = false;
}
