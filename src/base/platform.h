/* All that differs between systems: threads, atomics, pages and what the CPU offers. */
#ifndef TPK_PLATFORM_H
#define TPK_PLATFORM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(TPK_NO_THREADS) || defined(__wasi__)
#define TPK_HAS_THREADS 0
#else
#define TPK_HAS_THREADS 1
#endif

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
typedef HANDLE tpk_thread_handle;
typedef SRWLOCK tpk_mutex;
typedef CONDITION_VARIABLE tpk_condition;
typedef volatile LONG64 tpk_atomic;
static inline int64_t tpk_atomic_load(tpk_atomic *a)
{
    return InterlockedCompareExchange64(a, 0, 0);
}
static inline void tpk_atomic_store(tpk_atomic *a, int64_t v) { InterlockedExchange64(a, v); }
static inline int64_t tpk_atomic_add(tpk_atomic *a, int64_t v)
{
    return InterlockedExchangeAdd64(a, v);
}
#else
#include <stdatomic.h>
#if TPK_HAS_THREADS
#include <pthread.h>
typedef pthread_t tpk_thread_handle;
typedef pthread_mutex_t tpk_mutex;
typedef pthread_cond_t tpk_condition;
#else
typedef char tpk_thread_handle, tpk_mutex, tpk_condition;
#endif
typedef _Atomic int64_t tpk_atomic;
static inline int64_t tpk_atomic_load(tpk_atomic *a) { return atomic_load(a); }
static inline void tpk_atomic_store(tpk_atomic *a, int64_t v) { atomic_store(a, v); }
static inline int64_t tpk_atomic_add(tpk_atomic *a, int64_t v) { return atomic_fetch_add(a, v); }
#endif

typedef struct tpk_thread {
    tpk_thread_handle handle;
    void (*main)(void *argument);
    void *argument;
} tpk_thread;

/* The thread receives no signals. */
bool tpk_thread_start(tpk_thread *thread, void (*main)(void *argument), void *argument);
void tpk_thread_join(tpk_thread *thread);

/* One turn of a busy wait. As `turn` grows, it begins to let other threads run. */
void tpk_spin(uint32_t turn);

/* Lets threads sleep until a counter changes. */
typedef struct tpk_signal {
    tpk_mutex mutex;
    tpk_condition changed;
} tpk_signal;

bool tpk_signal_init(tpk_signal *signal);
void tpk_signal_destroy(tpk_signal *signal);
void tpk_signal_wait_while(tpk_signal *signal, tpk_atomic *counter, int64_t value);
void tpk_signal_wake_all(tpk_signal *signal);

/* Changes in a forked child. */
int64_t tpk_process_id(void);

/* The cores that this process may use, within its quota. */
uint32_t tpk_core_count(void);

/* Zeroed memory straight from the system, in huge pages if it has them. NULL if memory is short. */
void *tpk_take_pages(size_t size);
void tpk_return_pages(void *memory, size_t size);

/* The widest TPK_ISA_ that both this build and this CPU have. */
uint32_t tpk_widest_isa(void);

#endif
