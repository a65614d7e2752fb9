/* A host may trap floating-point exceptions, flush denormals or round another way. Every public
 * function that computes begins with TPK_IN_DEFAULT_FLOAT_MODE, which lasts until it returns. */
#ifndef TPK_FLOAT_MODE_H
#define TPK_FLOAT_MODE_H

#if defined(__GNUC__) && !defined(__wasi__)

#include <fenv.h>
#include <stdbool.h>

typedef struct tpk_float_mode {
    bool is_changed;
    fenv_t host_mode;
} tpk_float_mode;

tpk_float_mode tpk_enter_default_float_mode(void);
void tpk_restore_float_mode(const tpk_float_mode *mode);

#define TPK_IN_DEFAULT_FLOAT_MODE                                                                  \
    __attribute__((cleanup(tpk_restore_float_mode), unused)) const tpk_float_mode float_mode =     \
        tpk_enter_default_float_mode()

#else

/* WebAssembly has one mode. Other compilers cannot run code at a return. */
#define TPK_IN_DEFAULT_FLOAT_MODE (void)0

#endif

#endif
