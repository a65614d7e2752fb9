/* The message that goes with a failed call, and the limits beyond which input is refused. */
#ifndef TPK_ERROR_H
#define TPK_ERROR_H

#include "arithmetic.h"
#include "float_mode.h"
#include "topopack.h"

/* docs/abi-and-limits.md gives the reason for each. */
#define TPK_MAX_CIRCLES 50000000
#define TPK_MAX_TILES 1000000
#define TPK_MAX_LACKING 1000 /* regions that a given layout lacks */
#define TPK_MAX_EDGES 400000000
#define TPK_MAX_MAGNITUDE 1e140
#define TPK_MAX_WEIGHT 1e15
#define TPK_MAX_REACH 1e13 /* of a coordinate, in mean radii */
#define TPK_MAX_HISTORY_BYTES 8e9

typedef struct tpk_error {
    char message[256];
    int32_t at_fault[2]; /* the circles at fault, or -1 */
} tpk_error;

/* As printf, with %s, %d, %zu, %f and %g alone. The message is valid UTF-8, with decimal points. */
#if defined(__GNUC__) && !defined(_WIN32)
__attribute__((format(printf, 2, 3)))
#endif
void tpk_describe(tpk_error *error, const char *format, ...);

/* Replaces the locale's decimal mark, which may be several bytes, in what snprintf wrote. */
void tpk_use_decimal_point(char *numeral);

/* Sets the message and evaluates to the status. */
#define TPK_FAIL(error, status, ...) (tpk_describe(error, __VA_ARGS__), (status))
#define TPK_OUT_OF_MEMORY(error) TPK_FAIL(error, TPK_ERROR_NO_MEMORY, "out of memory")

/* Returns from the calling function unless the status is TPK_OK. */
#define TPK_TRY(call)                                                                              \
    do {                                                                                           \
        tpk_status tried = (call);                                                                 \
        if (tried != TPK_OK)                                                                       \
            return tried;                                                                          \
    } while (0)

#endif
