#include "heap.h"

#include <stdlib.h>

typedef union header {
    size_t size;
    max_align_t alignment;
} header;

void *heap_allocate(void *user, size_t size)
{
    heap *h = user;
    header *block = ++h->calls == h->fail_at ? NULL : malloc(sizeof *block + size);
    if (!block)
        return NULL;
    block->size = size;
    h->held += size;
    h->peak = h->held > h->peak ? h->held : h->peak;
    return block + 1;
}

void heap_release(void *user, void *memory)
{
    header *block = (header *)memory - 1;
    ((heap *)user)->held -= block->size;
    free(block);
}
