/* An observer that hands control back after one iteration, so that Python drives a run step by
 * step. It cannot be written in Python: ctypes would swallow a Ctrl-C that arrives within it. */
#include <topopack.h>

TPK_API int32_t tpk_python_pause(void *user, tpk_sim *sim, tpk_stage stage, int32_t iteration,
                                 double drift, double jitter)
{
    (void)user, (void)sim, (void)stage, (void)iteration, (void)drift, (void)jitter;
    return 1;
}
