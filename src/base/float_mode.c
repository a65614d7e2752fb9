#include "float_mode.h"

#include <stdint.h>

#if defined(__GNUC__) && !defined(__wasi__)

/* Asking is far cheaper than saving and setting the mode. */
static bool is_default_mode(void)
{
#if defined(__x86_64__)
    enum { STATUS_FLAGS = 0x3f, DEFAULT_CONTROL = 0x1f80 };
    return (__builtin_ia32_stmxcsr() | STATUS_FLAGS) == (DEFAULT_CONTROL | STATUS_FLAGS) &&
           fegetround() == FE_TONEAREST;
#elif defined(__aarch64__)
    uint64_t control = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    return control == 0;
#else
    return false;
#endif
}

tpk_float_mode tpk_enter_default_float_mode(void)
{
    tpk_float_mode mode = {.is_changed = !is_default_mode()};
    if (mode.is_changed) {
        (void)fegetenv(&mode.host_mode);
        (void)fesetenv(FE_DFL_ENV);
    }
    return mode;
}

void tpk_restore_float_mode(const tpk_float_mode *mode)
{
    if (mode->is_changed)
        (void)fesetenv(&mode->host_mode);
}

#endif
