#if defined(__linux__) && !defined(_GNU_SOURCE)
#define _GNU_SOURCE /* for sched_getaffinity and madvise */
#elif defined(__APPLE__)
#define _DARWIN_C_SOURCE /* for _SC_NPROCESSORS_ONLN */
#endif

#include "platform.h"

#include "arena.h"
#include "kernel.h"
#include "quota.h"
#include "topopack.h"

#include <stdlib.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

enum { TURNS_BEFORE_YIELDING = 512 };

void tpk_set_request(tpk_request *request, bool is_made)
{
    tpk_atomic_store((tpk_atomic *)&request->is_made, is_made);
}
bool tpk_is_requested(tpk_request *request)
{
    return request && tpk_atomic_load((tpk_atomic *)&request->is_made);
}

uint32_t tpk_widest_isa(void)
{
#if TPK_X86_KERNELS
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi")) {
        bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw");
        return avx512 ? TPK_ISA_AVX512 : TPK_ISA_AVX2;
    }
#endif
    return TPK_ISA_BASELINE;
}

#ifdef __linux__

void *tpk_take_pages(size_t size)
{
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
        return NULL;
    (void)madvise(memory, size, MADV_HUGEPAGE);
    return memory;
}

void tpk_return_pages(void *memory, size_t size) { (void)munmap(memory, size); }

#else

void *tpk_take_pages(size_t size) { return calloc(size, 1); }

void tpk_return_pages(void *memory, size_t size)
{
    (void)size;
    free(memory);
}

#endif

#if !TPK_HAS_THREADS

/* One core, so none of the rest is ever called. */
uint32_t tpk_core_count(void) { return 1; }
int64_t tpk_process_id(void) { return 1; }

bool tpk_thread_start(tpk_thread *thread, void (*main)(void *), void *argument)
{
    (void)thread, (void)main, (void)argument;
    return false;
}

void tpk_signal_wait_while(tpk_signal *signal, tpk_atomic *counter, int64_t value)
{
    (void)signal, (void)counter, (void)value;
}
void tpk_thread_join(tpk_thread *thread) { (void)thread; }
void tpk_spin(uint32_t turn) { (void)turn; }
bool tpk_signal_init(tpk_signal *signal) { return signal != NULL; }
void tpk_signal_destroy(tpk_signal *signal) { (void)signal; }
void tpk_signal_wake_all(tpk_signal *signal) { (void)signal; }

#elif defined(_WIN32)

#include <process.h>

static unsigned __stdcall enter_thread(void *self)
{
    tpk_thread *thread = self;
    thread->main(thread->argument);
    return 0;
}

bool tpk_thread_start(tpk_thread *thread, void (*main)(void *), void *argument)
{
    thread->main = main;
    thread->argument = argument;
    thread->handle = (HANDLE)_beginthreadex(NULL, 0, enter_thread, thread, 0, NULL);
    return thread->handle != NULL;
}

void tpk_thread_join(tpk_thread *thread)
{
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
}

void tpk_spin(uint32_t turn)
{
    if (turn < TURNS_BEFORE_YIELDING)
        YieldProcessor();
    else
        SwitchToThread();
}

bool tpk_signal_init(tpk_signal *signal)
{
    InitializeSRWLock(&signal->mutex);
    InitializeConditionVariable(&signal->changed);
    return true;
}

void tpk_signal_destroy(tpk_signal *signal) { (void)signal; }

void tpk_signal_wait_while(tpk_signal *signal, tpk_atomic *counter, int64_t value)
{
    AcquireSRWLockExclusive(&signal->mutex);
    while (tpk_atomic_load(counter) == value)
        SleepConditionVariableSRW(&signal->changed, &signal->mutex, INFINITE, 0);
    ReleaseSRWLockExclusive(&signal->mutex);
}

void tpk_signal_wake_all(tpk_signal *signal)
{
    AcquireSRWLockExclusive(&signal->mutex);
    WakeAllConditionVariable(&signal->changed);
    ReleaseSRWLockExclusive(&signal->mutex);
}

int64_t tpk_process_id(void) { return GetCurrentProcessId(); }

uint32_t tpk_core_count(void)
{
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return system.dwNumberOfProcessors;
}

#else

#include <sched.h>
#include <signal.h>
#include <unistd.h>

/* Kernels keep their batches on the stack, and musl's default is only 128 KB. */
enum { STACK_BYTES = 1 << 20 };

static void *enter_thread(void *self)
{
    tpk_thread *thread = self;
    thread->main(thread->argument);
    return NULL;
}

bool tpk_thread_start(tpk_thread *thread, void (*main)(void *), void *argument)
{
    thread->main = main;
    thread->argument = argument;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    /* A thread inherits its mask, so no signal can reach it even at its start. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    bool started = pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0 &&
                   pthread_create(&thread->handle, &attributes, enter_thread, thread) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

void tpk_thread_join(tpk_thread *thread) { pthread_join(thread->handle, NULL); }

void tpk_spin(uint32_t turn)
{
    if (turn >= TURNS_BEFORE_YIELDING)
        sched_yield();
#if TPK_X86_KERNELS
    __builtin_ia32_pause();
#endif
}

bool tpk_signal_init(tpk_signal *signal)
{
    if (pthread_mutex_init(&signal->mutex, NULL) != 0)
        return false;
    if (pthread_cond_init(&signal->changed, NULL) == 0)
        return true;
    pthread_mutex_destroy(&signal->mutex);
    return false;
}

void tpk_signal_destroy(tpk_signal *signal)
{
    pthread_cond_destroy(&signal->changed);
    pthread_mutex_destroy(&signal->mutex);
}

void tpk_signal_wait_while(tpk_signal *signal, tpk_atomic *counter, int64_t value)
{
    pthread_mutex_lock(&signal->mutex);
    while (tpk_atomic_load(counter) == value)
        pthread_cond_wait(&signal->changed, &signal->mutex);
    pthread_mutex_unlock(&signal->mutex);
}

void tpk_signal_wake_all(tpk_signal *signal)
{
    pthread_mutex_lock(&signal->mutex);
    pthread_cond_broadcast(&signal->changed);
    pthread_mutex_unlock(&signal->mutex);
}

int64_t tpk_process_id(void) { return getpid(); }

uint32_t tpk_core_count(void)
{
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    size_t cores = online > 0 ? (size_t)online : 1;
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = (size_t)CPU_COUNT(&allowed);
    cores = fewer(cores, tpk_cpu_quota("/proc/self/cgroup", "/sys/fs/cgroup"));
#endif
    return (uint32_t)cores;
}

#endif
