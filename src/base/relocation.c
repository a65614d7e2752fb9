#include "relocation.h"

#include <stdlib.h>

typedef struct tpk_copied_block {
    uintptr_t original;
    char *copy;
    size_t bytes;
} copied_block;

void tpk_note_copy(tpk_relocation *relocation, const void *original, void *copy, size_t bytes)
{
    const copied_block block = {(uintptr_t)original, copy, bytes};
    TPK_APPEND(&relocation->arena, relocation->block, relocation->count, block);
}

tpk_arena tpk_copy_arena(tpk_relocation *relocation, const tpk_arena *original)
{
    tpk_arena copy = tpk_arena_on(relocation->arena.allocator);
    for (const void *block = tpk_next_block(original, NULL); block && !relocation->arena.failed;
         block = tpk_next_block(original, block)) {
        const size_t bytes = tpk_block_size(block);
        tpk_note_copy(relocation, block, tpk_arena_copy(&copy, block, bytes, 1), bytes);
        relocation->arena.failed |= copy.failed;
    }
    return copy;
}

static int compare_addresses(const void *first, const void *second)
{
    const copied_block *a = first, *b = second;
    return (a->original > b->original) - (a->original < b->original);
}

void tpk_sort_copies(tpk_relocation *relocation)
{
    qsort(relocation->block, relocation->count, sizeof *relocation->block, compare_addresses);
}

/* A pointer may stand just past its block. No other block starts there. */
static int compare_with_block(const void *key, const void *item)
{
    const uintptr_t address = *(const uintptr_t *)key;
    const copied_block *block = item;
    return (address > block->original + block->bytes) - (address < block->original);
}

void *tpk_relocated(const tpk_relocation *relocation, const void *pointer)
{
    const uintptr_t address = (uintptr_t)pointer;
    const copied_block *block =
        bsearch(&address, relocation->block, relocation->count, sizeof *block, compare_with_block);
    return block ? block->copy + (address - block->original) : NULL;
}
