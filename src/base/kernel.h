/* How hot loops are written.
 *
 * Circles are cut into chunks whose size depends on their number alone. A kernel is a plain C
 * function that does one chunk's share of a pass and writes only what that chunk owns. TPK_KERNEL
 * compiles it once for each instruction set. The compiler may not reorder or fuse floating-point
 * operations, and sums use the fixed lanes below, so neither the vector width nor the thread that
 * runs a chunk can change a bit of the result. */
#ifndef TPK_KERNEL_H
#define TPK_KERNEL_H

#include "geometry.h"

/* GCC for Windows does not align the stack for AVX, and so gets the baseline. So does a build with
 * TPK_NO_AVX, which is half the size. */
#if defined(__x86_64__) && defined(__GNUC__) && (!defined(_WIN32) || defined(__clang__)) &&        \
    !defined(TPK_NO_AVX)
#define TPK_X86_KERNELS 1
#else
#define TPK_X86_KERNELS 0
#endif

typedef void tpk_task(void *context, size_t index);

typedef struct tpk_kernel {
    tpk_task *variant[3]; /* from TPK_ISA_BASELINE up */
} tpk_kernel;

/* Defines `name_kernel` from the inline function `name(context, index)`. */
#if TPK_X86_KERNELS
#define TPK_VARIANT(name, suffix, features)                                                        \
    __attribute__((target(features))) static void name##_##suffix(void *context, size_t index)     \
    {                                                                                              \
        name(context, index);                                                                      \
    }
#define TPK_KERNEL(name)                                                                           \
    TPK_VARIANT(name, baseline, "sse2")                                                            \
    TPK_VARIANT(name, avx2, "avx2,bmi")                                                            \
    TPK_VARIANT(name, avx512, "avx2,bmi,avx512f,avx512dq,avx512vl,avx512bw")                       \
    static const tpk_kernel name##_kernel = {{name##_baseline, name##_avx2, name##_avx512}}
#else
#define TPK_KERNEL(name)                                                                           \
    static void name##_baseline(void *context, size_t index) { name(context, index); }             \
    static const tpk_kernel name##_kernel = {{name##_baseline, NULL, NULL}}
#endif

/* Before a loop whose iterations are independent, though the compiler cannot prove it. */
#if defined(__clang__)
#define TPK_INDEPENDENT
#define TPK_ACROSS_LANES
#elif defined(__GNUC__)
#define TPK_INDEPENDENT _Pragma("GCC ivdep")
/* GCC would unroll a short loop into scalars before trying to vectorise it. */
#define TPK_ACROSS_LANES _Pragma("GCC unroll 1")
#else
#define TPK_INDEPENDENT
#define TPK_ACROSS_LANES
#endif

enum { TPK_LANES = 8, TPK_MAX_CHUNK = 1024 };

typedef struct tpk_chunks {
    size_t items, size, count;
} tpk_chunks;

typedef struct tpk_span {
    size_t first, end;
} tpk_span;

/* Larger chunks share fewer pairs; smaller ones divide a small map more evenly among threads. */
TPK_INLINE tpk_chunks tpk_chunks_of(size_t items)
{
    size_t size = items > 16384 ? TPK_MAX_CHUNK : 256;
    return (tpk_chunks){items, size, (items + size - 1) / size};
}

TPK_INLINE tpk_span tpk_chunk_span(tpk_chunks chunks, size_t chunk)
{
    return (tpk_span){chunk * chunks.size, fewer((chunk + 1) * chunks.size, chunks.items)};
}

TPK_INLINE void tpk_copy_span(tpk_span span, const vec2 *restrict from, vec2 *restrict to)
{
    for (size_t i = span.first; i < span.end; i++)
        to[i] = from[i];
}

TPK_INLINE double tpk_sum(const double *value, size_t count)
{
    double lane[TPK_LANES] = {0}, rest = 0;
    size_t k = 0;
    for (; k + TPK_LANES <= count; k += TPK_LANES) {
        TPK_ACROSS_LANES
        for (size_t l = 0; l < TPK_LANES; l++)
            lane[l] += value[k + l];
    }
    for (; k < count; k++)
        rest += value[k];
    return ((lane[0] + lane[4]) + (lane[2] + lane[6])) +
           ((lane[1] + lane[5]) + (lane[3] + lane[7])) + rest;
}

/* The largest value, or 0 if that is larger. */
TPK_INLINE double tpk_peak(const double *value, size_t count)
{
    double lane[TPK_LANES] = {0}, rest = 0;
    size_t k = 0;
    for (; k + TPK_LANES <= count; k += TPK_LANES) {
        TPK_ACROSS_LANES
        for (size_t l = 0; l < TPK_LANES; l++)
            lane[l] = greater(lane[l], value[k + l]);
    }
    for (; k < count; k++)
        rest = greater(rest, value[k]);
    double low = greater(greater(lane[0], lane[4]), greater(lane[2], lane[6]));
    double high = greater(greater(lane[1], lane[5]), greater(lane[3], lane[7]));
    return greater(greater(low, high), rest);
}

/* The index of the lowest set bit. */
TPK_INLINE unsigned tpk_lowest_bit(uint64_t bits)
{
#ifdef __GNUC__
    return (unsigned)__builtin_ctzll(bits);
#else
    unsigned index = 0;
    for (; !(bits & 1); bits >>= 1)
        index++;
    return index;
#endif
}

#endif
