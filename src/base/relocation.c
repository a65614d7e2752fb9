#include "relocation.h"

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

void tpk_sort_copies(tpk_relocation *relocation)
{
    relocation->order = TPK_NEW(&relocation->arena, tpk_site, relocation->count);
    if (!relocation->order)
        return;
    /* In two halves, which doubles hold exactly. */
    for (size_t k = 0; k < relocation->count; k++) {
        const uint64_t address = relocation->block[k].original;
        relocation->order[k] = site_at((vec2){(uint32_t)(address >> 32), (uint32_t)address}, k);
    }
    tpk_sort(relocation->order, relocation->count, 0);
}

/* A pointer may stand just past its block. No other block starts there. */
void *tpk_relocated(const tpk_relocation *relocation, const void *pointer)
{
    const uintptr_t address = (uintptr_t)pointer;
    for (size_t first = 0, end = relocation->count; first < end;) {
        const size_t middle = first + (end - first) / 2;
        const copied_block *block = &relocation->block[relocation->order[middle].index];
        if (address < block->original)
            end = middle;
        else if (address > block->original + block->bytes)
            first = middle + 1;
        else
            return block->copy + (address - block->original);
    }
    return NULL;
}
