/* What the compiler must do for the same bits everywhere, whatever flags it was given. Our own
 * builds pass the flags instead, and define TPK_HAS_ARITHMETIC_FLAGS. */
#ifndef TPK_ARITHMETIC_H
#define TPK_ARITHMETIC_H

#if defined(__FAST_MATH__) || defined(_M_FP_FAST) || defined(__ASSOCIATIVE_MATH__) ||              \
    defined(__RECIPROCAL_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error                                                                                             \
    "topopack needs exact arithmetic and NaN: compile it without -ffast-math, or add -fno-fast-math"
#endif

#if defined(__FLT_EVAL_METHOD__) && __FLT_EVAL_METHOD__ == 2
#error "topopack needs doubles of 64 bits: compile it with -msse2 -mfpmath=sse"
#endif

#ifndef TPK_HAS_ARITHMETIC_FLAGS

#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(_MSC_VER)
#pragma fp_contract(off)
#elif defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#pragma GCC optimize("O3", "fp-contract=off", "no-math-errno", "no-trapping-math")
#elif defined(__GNUC__)
#pragma GCC optimize("fp-contract=off")
#endif

/* These never get a negative number, and so set no errno. Saying so lets loops be vectorised. */
#if defined(__GNUC__) && !defined(_WIN32)
#include <math.h>
__attribute__((const)) double sqrt(double); /* NOLINT(readability-redundant-declaration) */
__attribute__((const)) float sqrtf(float);  /* NOLINT(readability-redundant-declaration) */
#endif

#endif

#endif
