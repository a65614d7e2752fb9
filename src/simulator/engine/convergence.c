#include "convergence.h"

#include "simulator/shared/ema.h"

enum { TREND_WINDOW = 20 };

bool tpk_has_converged(tpk_convergence *convergence, tpk_motion motion, const tpk_options *options)
{
    TPK_ASSERT(motion.drift >= 0 && motion.jitter >= 0);
    double fell = motion.drift < convergence->drift;
    convergence->drift = motion.drift;
    if (convergence->steps++ == 0)
        return false;
    double a = tpk_ema_weight(convergence->steps - 1, TREND_WINDOW, options->adaptive_ema);
    convergence->falling += a * (fell - convergence->falling);
    TPK_ASSERT(convergence->falling >= 0 && convergence->falling <= 1);
    bool only_trembling =
        convergence->falling < 0.5 && motion.drift < lesser(options->tolerance, motion.jitter);
    return only_trembling || motion.drift < options->tolerance / 1000;
}
