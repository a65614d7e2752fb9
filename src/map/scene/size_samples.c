#include "size_samples.h"

#include <string.h>

/* Ratios between values, or between radii. */
static const double FIXED_SPAN = 50;       /* of a key that several maps share */
static const double LEAST_SAMPLE_SPAN = 4; /* the largest value over the smallest */
static const double MOST_RADIUS_SPAN = 10, MOST_SPAN = 1e6, SPAN_FOR_THREE = 2.5;
static const double ALIKE = 0.93; /* a sample this like the one before is left out */
static const double HIGH_SLACK = 0.7, LOW_SLACK = 2.5,
                    MIDDLE_SLACK = 1.35; /* to find round values in */
static const double SEARCH_STEP = 1.1, LEAST_VALUE = 1e-290, MOST_VALUE = 1e300;
enum { GROUP_DIGITS = 3, LEAST_UNITS = 10 };
enum { WORTH_DIGITS = 3 }; /* where `tiles` leaves a tile no round worth */

tpk_status tpk_read_size_samples(const char *text, tpk_size_samples *samples, tpk_error *error)
{
    *samples = (tpk_size_samples){0};
    for (const char *at = text; at && *at; at += *at == ',') {
        double value = 0;
        at += strspn(at, " ");
        const bool is_read = tpk_read_number(&at, &value);
        at += strspn(at, " ");
        if (!is_read || !(value > 0 && value < MOST_VALUE) || (*at && *at != ',') ||
            samples->count == TPK_MOST_SAMPLES)
            return TPK_FAIL(error, TPK_ERROR_INVALID,
                            "`size_values` needs at most %d numbers above 0, as in 100,500,2000, "
                            "not \"%.60s\"",
                            TPK_MOST_SAMPLES, text);
        size_t k = samples->count++;
        for (; k > 0 && samples->value[k - 1] < value; k--)
            samples->value[k] = samples->value[k - 1];
        samples->value[k] = value;
    }
    return TPK_OK;
}

typedef struct range {
    double low, high;
    bool is_whole;
} range;

static range range_of(const tpk_scene *scene)
{
    range r = {.low = HUGE_VAL, .is_whole = true};
    for (size_t k = 0; k < (scene->series.is_film ? 1 : scene->series.count); k++)
        for (size_t i = 0; i < scene->count; i++) {
            const double size = fabs(tpk_value_in(scene, scene->series.keyframe[k].frame, i));
            if (size > 0)
                r = (range){lesser(r.low, size), greater(r.high, size),
                            r.is_whole && size == floor(size)};
        }
    /* Maps that share a scale share their key. */
    if (scene->scale->is_fixed)
        r = (range){scene->scale->largest / FIXED_SPAN, scene->scale->largest,
                    r.is_whole && scene->scale->largest >= 1};
    return r;
}

static double round_within(range r, double low, double high, double aim)
{
    const double value = tpk_roundest(clamp(low, r.low, r.high), clamp(high, r.low, r.high), aim);
    return r.is_whole ? ceil(value) : value;
}

static tpk_size_samples samples_across(const tpk_scale *scale, range r)
{
    const double high = round_within(r, HIGH_SLACK * r.high, r.high, r.high);
    const double visible = tpk_radius_of(scale, high) / MOST_RADIUS_SPAN;
    double least = greater(r.low, high / MOST_SPAN);
    while (least < high / LEAST_SAMPLE_SPAN && tpk_radius_of(scale, least) < visible)
        least *= SEARCH_STEP;
    const double low_slack = lesser(LOW_SLACK, sqrt(sqrt(high / least)));
    double low = round_within(r, least, least * low_slack, least);
    /* 15M, 5M and 1M read better than 15.0M, 5.0M and 0.3M. */
    const double unit = tpk_shift_point(1, GROUP_DIGITS * (tpk_magnitude_of(high) / GROUP_DIGITS));
    if (unit > 1 && low < unit && high >= LEAST_UNITS * unit)
        low = unit;
    const double middle =
        scale->kind == TPK_SCALE_LOG ? sqrt(low * high) : square((sqrt(low) + sqrt(high)) / 2);
    const double slack = lesser(MIDDLE_SLACK, sqrt(sqrt(high / low)));
    const double lower[] = {round_within(r, middle / slack, middle * slack, middle), low};
    tpk_size_samples samples = {.count = 1, .value = {high}};
    for (size_t k = high <= SPAN_FOR_THREE * low; k < TPK_LENGTH_OF(lower); k++)
        if (tpk_radius_of(scale, lower[k]) <=
            ALIKE * tpk_radius_of(scale, samples.value[samples.count - 1]))
            samples.value[samples.count++] = lower[k];
    return samples;
}

tpk_size_samples tpk_choose_size_samples(const tpk_scene *scene)
{
    tpk_size_samples given = {0};
    /* The text was checked when it was set. */
    (void)tpk_read_size_samples(scene->style->size_values, &given, &(tpk_error){0});
    if (!scene->scale || !tpk_shows_legend(scene, TPK_LEGEND_SIZE)) {
        if (given.count)
            tpk_warn(scene->warnings, scene->arena,
                     "`size_values` has no effect, since no legend shows sizes of symbols");
        return (tpk_size_samples){0};
    }
    const range r = range_of(scene);
    return given.count || !(r.high > LEAST_VALUE) ? given : samples_across(scene->scale, r);
}

double tpk_worth_shown(const tpk_scene *scene)
{
    const double worth = scene->tiles.worth;
    if (!scene->tiles.is_mosaic || isnan(worth) || !tpk_shows_legend(scene, TPK_LEGEND_SIZE))
        return NAN;
    return scene->has_given_worth ? worth : tpk_with_digits(worth, WORTH_DIGITS);
}
