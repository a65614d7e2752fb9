/* An allocator that counts, and refuses one call. */
#ifndef TPK_TESTS_HEAP_H
#define TPK_TESTS_HEAP_H

#include <stddef.h>

typedef struct heap {
    size_t calls, fail_at; /* counted from 1 */
    size_t held, peak;     /* bytes */
} heap;

void *heap_allocate(void *user, size_t size);
void heap_release(void *user, void *memory);

#endif
