#include "executor.h"

#include "platform.h"

enum { TURNS_BEFORE_SLEEPING = 2000 };

typedef struct worker {
    /* The tasks left: end << 32 | next. One word, so that a claim sees both from the same pass. */
    _Alignas(64) tpk_atomic tasks;
    struct tpk_pool *pool;
    tpk_thread thread;
} worker;

typedef struct tpk_pool {
    _Alignas(64) tpk_atomic pass;
    tpk_atomic unfinished, sleepers, stopping;
    tpk_task *task;
    void *context;
    worker *workers; /* the first is the caller */
    size_t size, started;
    tpk_signal signal;
    int64_t process; /* that started the workers */
} tpk_pool;

static void work(tpk_pool *pool, size_t self)
{
    int64_t finished = 0;
    for (size_t k = 0; k < pool->size; k++) {
        tpk_atomic *tasks = &pool->workers[(self + k) % pool->size].tasks;
        for (;;) {
            int64_t claim = tpk_atomic_add(tasks, 1), next = claim & UINT32_MAX;
            if (next >= claim >> 32)
                break;
            pool->task(pool->context, (size_t)next);
            finished++;
        }
    }
    if (finished)
        tpk_atomic_add(&pool->unfinished, -finished);
}

static void await_pass(tpk_pool *pool, int64_t seen)
{
    for (uint32_t turn = 0; turn < TURNS_BEFORE_SLEEPING; turn++) {
        if (tpk_atomic_load(&pool->pass) != seen)
            return;
        tpk_spin(turn);
    }
    tpk_atomic_add(&pool->sleepers, 1);
    tpk_signal_wait_while(&pool->signal, &pool->pass, seen);
    tpk_atomic_add(&pool->sleepers, -1);
}

/* A forked child has the pool's memory, but none of its threads, and locks that they may hold. */
static bool is_inherited(const tpk_pool *pool) { return pool->process != tpk_process_id(); }

static void announce_pass(tpk_pool *pool)
{
    tpk_atomic_add(&pool->pass, 1);
    if (tpk_atomic_load(&pool->sleepers) && !is_inherited(pool))
        tpk_signal_wake_all(&pool->signal);
}

static void serve(void *argument)
{
    worker *self = argument;
    tpk_pool *pool = self->pool;
    for (;;) {
        int64_t seen = tpk_atomic_load(&pool->pass);
        if (tpk_atomic_load(&pool->stopping))
            return;
        work(pool, (size_t)(self - pool->workers));
        await_pass(pool, seen);
    }
}

static void execute(const tpk_executor *executor, const tpk_kernel *kernel, void *context,
                    size_t count, size_t least_shared)
{
    tpk_task *task = tpk_variant_of(executor, kernel);
    tpk_pool *pool = executor->pool;
    if (!pool || count < least_shared) {
        for (size_t index = 0; index < count; index++)
            task(context, index);
        return;
    }
    pool->task = task;
    pool->context = context;
    tpk_atomic_store(&pool->unfinished, (int64_t)count);
    for (size_t k = 0; k < pool->size; k++) {
        uint64_t first = count * k / pool->size, end = count * (k + 1) / pool->size;
        tpk_atomic_store(&pool->workers[k].tasks, (int64_t)(end << 32 | first));
    }
    announce_pass(pool);
    work(pool, 0);
    for (uint32_t turn = 0; tpk_atomic_load(&pool->unfinished); turn++)
        tpk_spin(turn);
}

void tpk_execute(const tpk_executor *executor, const tpk_kernel *kernel, void *context,
                 size_t count)
{
    enum { LEAST_SHARED_CHUNKS = 4 };
    execute(executor, kernel, context, count, LEAST_SHARED_CHUNKS);
}

void tpk_execute_long_tasks(const tpk_executor *executor, const tpk_kernel *kernel, void *context,
                            size_t count)
{
    execute(executor, kernel, context, count, 2);
}

tpk_executor tpk_executor_on(const tpk_allocator *allocator)
{
    return (tpk_executor){.arena = tpk_arena_on(allocator), .isa = TPK_ISA_BASELINE};
}

void tpk_executor_stop(tpk_executor *executor)
{
    tpk_pool *pool = executor->pool;
    if (pool && !is_inherited(pool)) {
        tpk_atomic_store(&pool->stopping, 1);
        announce_pass(pool);
        for (size_t k = 1; k < pool->started; k++)
            tpk_thread_join(&pool->workers[k].thread);
        tpk_signal_destroy(&pool->signal);
    }
    executor->pool = NULL;
    tpk_arena_clear(&executor->arena);
}

static tpk_status start_pool(tpk_executor *executor, size_t size, tpk_error *error)
{
    tpk_pool *pool = TPK_NEW(&executor->arena, tpk_pool, 1);
    worker *workers = TPK_NEW(&executor->arena, worker, size);
    if (!pool || !workers)
        return TPK_OUT_OF_MEMORY(error);
    if (!tpk_signal_init(&pool->signal))
        return TPK_FAIL(error, TPK_ERROR_THREAD, "could not create a lock for the threads");
    pool->workers = workers;
    pool->size = size;
    pool->process = tpk_process_id();
    executor->pool = pool;
    for (pool->started = 1; pool->started < size; pool->started++) {
        worker *next = &workers[pool->started];
        next->pool = pool;
        if (!tpk_thread_start(&next->thread, serve, next))
            return TPK_FAIL(error, TPK_ERROR_THREAD,
                            "could not start thread %zu of %zu; lower the option threads",
                            pool->started + 1, size);
    }
    return TPK_OK;
}

tpk_status tpk_executor_configure(tpk_executor *executor, uint32_t threads, uint32_t isa,
                                  size_t most, tpk_error *error)
{
    executor->isa = isa == TPK_ISA_AUTO ? tpk_widest_isa() : isa;
    size_t size = TPK_HAS_THREADS ? most : 1;
    if (size > 1 && !threads && !executor->cores)
        executor->cores = tpk_core_count();
    size = fewer(size, threads ? threads : executor->cores);
    if (executor->pool && executor->pool->size == size && !is_inherited(executor->pool))
        return TPK_OK;
    tpk_executor_stop(executor);
    tpk_status status = size > 1 ? start_pool(executor, size, error) : TPK_OK;
    if (status != TPK_OK)
        tpk_executor_stop(executor);
    return status;
}
