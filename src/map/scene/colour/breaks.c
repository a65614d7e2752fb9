/* Reading the setting `breaks`, and the methods that choose limits. Each method rounds a limit as
 * far as its slack allows. The automatic one takes equal round steps, unless they leave one class
 * too full; then it takes quantiles. */
#include "breaks.h"

#include <string.h>

#include "base/order.h"
#include "map/scene/language/numerals.h"
#include "natural_breaks.h"

enum { USUAL_CLASSES = 6 };
static const double FULLEST_CLASS = 0.45; /* equal steps serve unless one holds more than this */

static const double FULLEST_MIRRORED_CLASS = 0.7;
enum { USUAL_CLASSES_A_SIDE = 4 };
static const double LOW_OUTLIERS = 0.03, HIGH_OUTLIERS = 0.97; /* quantiles that round steps omit */
static const double LEAST_SPAN = 1e-12;                        /* of the numbers, over their size */

/* How far a limit may move to be rounder, as a share of a class. */
static const double QUANTILE_SLACK = 0.1, AUTOMATIC_QUANTILE_SLACK = 0.4, LOGARITHMIC_SLACK = 0.25;
static const double STEPS_PER_EQUAL_SLACK = 20, STEPS_PER_ROUND_SLACK = 1e6;
static const double NATURAL_SLACK = 0.99; /* of the gap between two classes */

enum { MOST_QUOTED = 60 }; /* bytes, in a message */

static tpk_status read_method(const char *text, tpk_breaks *breaks, tpk_error *error)
{
    static const char *const names[] = {"quantile", "equal", "jenks", "log"};
    for (size_t k = 0; k < TPK_LENGTH_OF(names); k++) {
        const char *rest = tpk_starts_with(text, names[k]) ? text + strlen(names[k]) : "?";
        if (*rest && !strchr(":,=", *rest))
            continue;
        breaks->method = (tpk_break_method)k;
        if (!*rest++)
            return TPK_OK;
        double classes = 0;
        if (!tpk_read_number(&rest, &classes) || *rest || classes != floor(classes) ||
            classes < 2 || classes > TPK_MOST_CLASSES)
            return TPK_FAIL(error, TPK_ERROR_INVALID,
                            "`breaks`: \"%.60s\" needs a number of classes from 2 to %d", text,
                            TPK_MOST_CLASSES);
        breaks->classes = (size_t)classes;
        return TPK_OK;
    }
    return TPK_FAIL(error, TPK_ERROR_INVALID,
                    "`breaks`: \"%.*s\" is not a number, nor quantile, equal, jenks or log",
                    (int)fewer(strcspn(text, ","), MOST_QUOTED), text);
}

tpk_status tpk_read_breaks(const char *text, tpk_breaks *breaks, tpk_error *error)
{
    *breaks = (tpk_breaks){.method = text ? TPK_GIVEN : TPK_AUTOMATIC};
    while (text) {
        const char *item = text + strspn(text, " ");
        const char *infinity = item + strspn(item, "+-");
        /* Limits for R's cut() or pandas' end with infinities, which ours imply. */
        const bool is_end = *item == '-' ? !breaks->count : !strchr(item, ',');
        if (is_end && tpk_starts_with(infinity, "inf") && (breaks->count || strchr(item, ','))) {
            text = *item == '-' && strchr(item, ',') ? strchr(item, ',') + 1 : NULL;
            continue;
        }
        double limit = 0;
        text = item;
        const bool is_number = tpk_read_number(&text, &limit);
        if (!is_number && !breaks->count)
            return read_method(item, breaks, error);
        text += strspn(text, " %");
        const int length = (int)fewer(strcspn(item, ","), MOST_QUOTED);
        if (!is_number || (*text && *text != ','))
            return TPK_FAIL(error, TPK_ERROR_INVALID, "`breaks`: \"%.*s\" is not a number", length,
                            item);
        if (breaks->count && limit <= breaks->limit[breaks->count - 1])
            return TPK_FAIL(error, TPK_ERROR_INVALID, "`breaks` must rise, and \"%.*s\" does not",
                            length, item);
        if (breaks->count + 1 == TPK_MOST_CLASSES)
            return TPK_FAIL(error, TPK_ERROR_INVALID, "`breaks` makes more than %d classes",
                            TPK_MOST_CLASSES);
        breaks->limit[breaks->count++] = limit;
        text = *text ? text + 1 : NULL;
    }
    return TPK_OK;
}

size_t tpk_class_of(const tpk_breaks *breaks, double value)
{
    size_t below = 0;
    while (below < breaks->count && value >= breaks->limit[below])
        below++;
    return below;
}

typedef struct sample {
    const double *sorted;
    size_t count;
} sample;

static double quantile(sample s, double share)
{
    return s.sorted[(size_t)(clamp(share, 0, 1) * (double)(s.count - 1) + 0.5)];
}

/* Unless it would leave the first or last class empty, or does not rise. */
static void add_limit(tpk_breaks *breaks, sample s, double limit)
{
    const double before = breaks->count ? breaks->limit[breaks->count - 1] : s.sorted[0];
    if (limit > before && limit <= s.sorted[s.count - 1] && breaks->count + 1 < TPK_MOST_CLASSES)
        breaks->limit[breaks->count++] = limit;
}

static void add_quantiles(tpk_breaks *breaks, sample s, size_t classes, double slack)
{
    for (size_t k = 1; k < classes; k++) {
        const double share = (double)k / (double)classes, by = slack / (double)classes;
        add_limit(
            breaks, s,
            tpk_roundest(quantile(s, share - by), quantile(s, share + by), quantile(s, share)));
    }
}

static void add_equal_steps(tpk_breaks *breaks, sample s, size_t classes)
{
    const double step = (s.sorted[s.count - 1] - s.sorted[0]) / (double)classes;
    for (size_t k = 1; k < classes; k++) {
        const double limit = s.sorted[0] + (double)k * step;
        add_limit(breaks, s,
                  tpk_roundest(limit - step / STEPS_PER_EQUAL_SLACK,
                               limit + step / STEPS_PER_EQUAL_SLACK, limit));
    }
}

static void add_logarithmic_steps(tpk_breaks *breaks, sample s, size_t classes)
{
    size_t first = 0;
    while (first + 1 < s.count && s.sorted[first] <= 0)
        first++;
    const double ratio = pow(s.sorted[s.count - 1] / s.sorted[first], 1 / (double)classes);
    for (size_t k = 1; k < classes && ratio > 1 && isfinite(ratio); k++) {
        const double limit = s.sorted[first] * pow(ratio, (double)k),
                     slack = pow(ratio, LOGARITHMIC_SLACK);
        add_limit(breaks, s, tpk_roundest(limit / slack, limit * slack, limit));
    }
}

/* Multiples of one round step, over all but the outliers. */
static void add_round_steps(tpk_breaks *breaks, sample s, double low, size_t classes)
{
    const double high = quantile(s, HIGH_OUTLIERS);
    if (!(high - low > LEAST_SPAN * fabs(high)) || !isfinite(high - low))
        return;
    const double step = tpk_round_step((high - low) / ((double)classes + 0.5));
    for (size_t k = 1; k <= classes; k++) {
        const double limit = (floor(low / step) + (double)k) * step;
        if (limit < high)
            add_limit(breaks, s,
                      tpk_roundest(limit - step / STEPS_PER_ROUND_SLACK,
                                   limit + step / STEPS_PER_ROUND_SLACK, limit));
    }
}

static void add_natural_breaks(tpk_breaks *breaks, sample s, size_t classes, tpk_arena *scratch)
{
    size_t first[TPK_MOST_CLASSES];
    classes = fewer(classes, s.count);
    if (!tpk_find_natural_classes(s.sorted, s.count, classes, first, scratch))
        return;
    for (size_t c = 1; c < classes; c++) {
        const double above = s.sorted[first[c]], gap = above - s.sorted[first[c] - 1];
        add_limit(breaks, s, tpk_roundest(above - NATURAL_SLACK * gap, above, above - gap / 2));
    }
}

static bool is_balanced(const tpk_breaks *breaks, sample s, double fullest)
{
    size_t members[TPK_MOST_CLASSES] = {0};
    for (size_t k = 0; k < s.count; k++)
        if ((double)++members[tpk_class_of(breaks, s.sorted[k])] > fullest * (double)s.count)
            return false;
    return true;
}

void tpk_find_breaks(tpk_breaks *breaks, const double *sorted, size_t count, tpk_arena *scratch)
{
    TPK_ASSERT(count > 0 && sorted[0] <= sorted[count - 1]);
    const sample s = {sorted, count};
    const size_t classes = breaks->classes ? breaks->classes : USUAL_CLASSES;
    switch (breaks->method) {
    case TPK_GIVEN: break;
    case TPK_QUANTILE: add_quantiles(breaks, s, classes, QUANTILE_SLACK); break;
    case TPK_EQUAL: add_equal_steps(breaks, s, classes); break;
    case TPK_JENKS: add_natural_breaks(breaks, s, classes, scratch); break;
    case TPK_LOGARITHMIC: add_logarithmic_steps(breaks, s, classes); break;
    case TPK_AUTOMATIC:
        add_round_steps(breaks, s, quantile(s, LOW_OUTLIERS), classes);
        if (is_balanced(breaks, s, FULLEST_CLASS))
            break;
        breaks->count = 0;
        add_quantiles(breaks, s, classes, AUTOMATIC_QUANTILE_SLACK);
    }
    if (!breaks->count)
        add_equal_steps(breaks, s, 2);
}

void tpk_find_mirrored_breaks(tpk_breaks *breaks, const double *sorted, size_t count,
                              tpk_arena *scratch)
{
    /* 0 comes first, as the lower end of the first class. */
    double *size = TPK_NEW(scratch, double, count + 1);
    if (!size)
        return;
    for (size_t k = count, low = 0, high = count - 1; k > 0; k--) {
        size[k] = greater(fabs(sorted[low]), fabs(sorted[high]));
        if (fabs(sorted[low]) > fabs(sorted[high]))
            low++;
        else
            high--;
    }
    tpk_breaks half = {.method = breaks->method,
                       .classes = breaks->classes ? breaks->classes / 2 : USUAL_CLASSES_A_SIDE};
    if (half.method == TPK_AUTOMATIC)
        add_round_steps(&half, (sample){size, count + 1}, 0, half.classes);
    if (half.classes > 1 &&
        !(half.count && is_balanced(&half, (sample){size + 1, count}, FULLEST_MIRRORED_CLASS))) {
        half.count = 0;
        tpk_find_breaks(&half, size, count + 1, scratch);
    }
    half.count = fewer(half.count, half.classes - 1);
    breaks->count = 2 * half.count + 1;
    TPK_ASSERT(breaks->count < TPK_MOST_CLASSES);
    breaks->limit[half.count] = 0;
    for (size_t k = 0; k < half.count; k++) {
        breaks->limit[half.count + 1 + k] = half.limit[k];
        breaks->limit[half.count - 1 - k] = -half.limit[k];
    }
}
