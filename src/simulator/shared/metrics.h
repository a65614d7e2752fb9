/* The quality of a layout. It is measured in the caller's coordinates and shares no state with
 * the solvers, so it reports on what the caller gets. */
#ifndef TPK_METRICS_H
#define TPK_METRICS_H

#include "input.h"
#include "options.h"

enum { TPK_MEASURE_COUNT = TPK_MEASURE_LANDMARK + 1 };

/* Measures come in families that are computed together, when first asked for. */
typedef struct tpk_metrics {
    double value[TPK_MEASURE_COUNT];
    double beyond_tolerance; /* the result final_overlaps; known with TPK_MEASURE_OVERLAPS */
    unsigned known;          /* a bit for each family; set to 0 when anything changes */
} tpk_metrics;

/* Of the input's own positions. */
tpk_status tpk_metrics_require(tpk_metrics *metrics, tpk_measure measure, const tpk_input *input,
                               const tpk_options *options, tpk_error *error);

/* The largest circles, and the mean turn from each towards all others. Equal circles have none. */
enum { TPK_MEASURED_LANDMARKS = 10 };
typedef struct tpk_landmark_turns {
    size_t count;
    uint32_t circle[TPK_MEASURED_LANDMARKS + 1];
    double degrees[TPK_MEASURED_LANDMARKS];
} tpk_landmark_turns;

tpk_landmark_turns tpk_measure_landmarks(const tpk_input *input);

/* Whether each circle is outside the largest piece of its land. With `group`, no land crosses a
 * group's border. NULL if memory is short, or if too many circles overlap. */
const bool *tpk_find_torn(const tpk_input *input, const int32_t *group, uint32_t shape,
                          tpk_arena *scratch);

#endif
