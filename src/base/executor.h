/* Runs a kernel over all chunks, with the chosen instruction set and threads.
 *
 * A pass lasts microseconds, so workers spin between passes and sleep only when idle for long.
 * Each thread starts on the same chunks every time, which keeps them in its cache, and then helps
 * the others. The caller waits for chunks, never for threads: a worker that the system has set
 * aside delays nothing. */
#ifndef TPK_EXECUTOR_H
#define TPK_EXECUTOR_H

#include "arena.h"
#include "error.h"
#include "kernel.h"

typedef struct tpk_executor {
    tpk_arena arena;
    uint32_t isa;          /* a TPK_ISA_ other than AUTO */
    uint32_t cores;        /* 0 until the system has been asked */
    struct tpk_pool *pool; /* NULL on one thread */
} tpk_executor;

tpk_executor tpk_executor_on(const tpk_allocator *allocator);

/* Takes the options `threads` and `instruction_set`. The work is worth `most` threads. */
tpk_status tpk_executor_configure(tpk_executor *executor, uint32_t threads, uint32_t isa,
                                  size_t most, tpk_error *error);
void tpk_executor_stop(tpk_executor *executor);

/* For work that is too small to share out. */
static inline tpk_task *tpk_variant_of(const tpk_executor *executor, const tpk_kernel *kernel)
{
    return kernel->variant[executor->isa - TPK_ISA_BASELINE];
}

void tpk_execute(const tpk_executor *executor, const tpk_kernel *kernel, void *context,
                 size_t count);

/* Each is worth a thread. */
void tpk_execute_long_tasks(const tpk_executor *executor, const tpk_kernel *kernel, void *context,
                            size_t count);

#endif
