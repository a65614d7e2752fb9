#include "support.h"

#include <stdlib.h>
#include <string.h>

void choose(tpk_sim *sim, const char *preset)
{
    const bool has_squares = strcmp(preset, "squares") == 0;
    assert_ok(tpk_sim_set_preset(sim, has_squares ? "touching" : preset));
    set(sim, "shape", has_squares);
}

tpk_sim *sim_of(const map *m, const char *preset)
{
    tpk_sim *sim = tpk_sim_new();
    choose(sim, preset);
    assert_ok(tpk_sim_set_circles(sim, m->xy, m->radius, m->count));
    assert_ok(tpk_sim_set_edges(sim, m->edges, NULL, m->edge_count));
    return sim;
}

void set(tpk_sim *sim, const char *option, double value)
{
    assert_ok(tpk_sim_set_option(sim, tpk_option_find(option), value));
}

double result(tpk_sim *sim, tpk_result key)
{
    double value = NAN;
    assert_ok(tpk_sim_get_result(sim, key, &value));
    return value;
}

double measure(tpk_sim *sim, tpk_measure key)
{
    double value = NAN;
    assert_ok(tpk_sim_get_measure(sim, key, &value));
    return value;
}

double *layout_of(tpk_sim *sim)
{
    const size_t count = tpk_sim_circle_count(sim);
    double *xy = calloc(2 * count + 1, sizeof *xy);
    if (!xy)
        abort();
    assert_ok(tpk_sim_get_positions(sim, xy, count));
    return xy;
}

double mean_radius(const map *m)
{
    double sum = 0;
    for (size_t i = 0; i < m->count; i++)
        sum += m->radius[i];
    return sum / (double)m->count;
}

double apart(const double *xy, size_t i, size_t j)
{
    return hypot(xy[2 * i] - xy[2 * j], xy[2 * i + 1] - xy[2 * j + 1]);
}

double mean_move(const map *m, const double *before, const double *after)
{
    double sum = 0;
    for (size_t k = 0; k < 2 * m->count; k += 2)
        sum += hypot(after[k] - before[k], after[k + 1] - before[k + 1]);
    return sum / (double)m->count / mean_radius(m);
}

overlaps overlaps_of(tpk_sim *sim, const map *m)
{
    double *xy = layout_of(sim), spacing = 0, tolerance = 0, shape = 0;
    assert_ok(tpk_sim_get_option(sim, TPK_OPTION_SHAPE, &shape));
    assert_ok(tpk_sim_get_option(sim, TPK_OPTION_SPACING, &spacing));
    assert_ok(tpk_sim_get_option(sim, TPK_OPTION_OVERLAP_TOLERANCE, &tolerance));
    const double unit = mean_radius(m);
    overlaps found = {0};
    for (size_t i = 0; i < m->count; i++) {
        assert_true(isfinite(xy[2 * i]) && isfinite(xy[2 * i + 1]));
        for (size_t j = 0; j < i; j++) {
            const double touch = m->radius[i] + m->radius[j] + spacing * unit;
            if (fabs(xy[2 * i] - xy[2 * j]) >= touch)
                continue;
            const double depth =
                (touch - (shape == TPK_SHAPE_SQUARE ? fmax(fabs(xy[2 * i] - xy[2 * j]),
                                                           fabs(xy[2 * i + 1] - xy[2 * j + 1]))
                                                    : apart(xy, i, j))) /
                unit;
            found.count += depth > tolerance;
            found.worst = fmax(found.worst, depth);
        }
    }
    free(xy);
    return found;
}

void assert_valid(tpk_sim *sim, const map *m)
{
    assert_that(overlaps_of(sim, m).count, ==, 0);
    assert_that(result(sim, TPK_RESULT_FINAL_OVERLAPS), ==, 0);
}

void assert_within(tpk_sim *sim, const map *m, const double frame[4])
{
    double *xy = layout_of(sim);
    for (size_t k = 0; k < 2 * m->count; k++) {
        assert_that(xy[k] - m->radius[k / 2], >=, frame[k % 2]);
        assert_that(xy[k] + m->radius[k / 2], <=, frame[2 + k % 2]);
    }
    free(xy);
}

void assert_same_layout(tpk_sim *a, tpk_sim *b)
{
    double *first = layout_of(a), *second = layout_of(b);
    assert_int_equal(tpk_sim_circle_count(a), tpk_sim_circle_count(b));
    assert_true(
        memcmp((void *)first, (void *)second, 2 * tpk_sim_circle_count(a) * sizeof(double)) == 0);
    free(first);
    free(second);
}

void assert_error(tpk_sim *sim, tpk_status got, tpk_status expected, const char *mention)
{
    assert_int_equal(got, expected);
    if (!strstr(tpk_sim_error(sim), mention))
        fail_msg("\"%s\" does not mention \"%s\"", tpk_sim_error(sim), mention);
}

double unit_area(const char *preset) { return strcmp(preset, "squares") == 0 ? 4 : acos(-1); }
