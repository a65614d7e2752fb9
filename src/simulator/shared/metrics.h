/* The quality of a layout. It is measured in the caller's coordinates and shares no state with
 * the solvers, so it reports on what the caller gets. */
#ifndef TPK_METRICS_H
#define TPK_METRICS_H

#include "input.h"
#include "options.h"

enum { TPK_MEASURE_COUNT = TPK_MEASURE_TORN_IN_GROUPS + 1 };

/* Measures come in families that are computed together, when first asked for. */
typedef struct tpk_metrics {
    double value[TPK_MEASURE_COUNT];
    double beyond_tolerance; /* the result final_overlaps; known with TPK_MEASURE_OVERLAPS */
    unsigned known;          /* a bit for each family; set to 0 when anything changes */
} tpk_metrics;

tpk_status tpk_metrics_require(tpk_metrics *metrics, tpk_measure measure, const tpk_input *input,
                               const vec2 *layout, const tpk_options *options, tpk_error *error);

#endif
