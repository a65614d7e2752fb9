/* Copying memory that holds pointers. The blocks of arenas are copied whole, and the owner of each
 * pointer in them then has it turned to the same place in the copy. */
#ifndef TPK_RELOCATION_H
#define TPK_RELOCATION_H

#include "order.h"

typedef struct tpk_relocation {
    tpk_arena arena; /* fails if a copy does */
    struct tpk_copied_block *block;
    tpk_site *order; /* of the blocks, by their addresses */
    size_t count;
} tpk_relocation;

/* For memory that the caller has copied. */
void tpk_note_copy(tpk_relocation *relocation, const void *original, void *copy, size_t bytes);

/* Returns a new arena on the relocation's allocator, to be cleared whatever the outcome. */
tpk_arena tpk_copy_arena(tpk_relocation *relocation, const tpk_arena *original);

/* Call it once all is copied. */
void tpk_sort_copies(tpk_relocation *relocation);

/* NULL for a pointer to nothing that was copied. */
void *tpk_relocated(const tpk_relocation *relocation, const void *pointer);

#define TPK_RELOCATE(relocation, pointer) ((pointer) = tpk_relocated(relocation, pointer))

#endif
