/* The force engine against trajectories of carto-flow; data/README.md gives their format. */
#include "support.h"

#include <stdlib.h>
#include <string.h>

enum { MOST = 256 };

typedef struct trace {
    FILE *file;
    tpk_sim *sim;
    map circles;
    size_t steps, checks;
} trace;

static double number(trace *t)
{
    double value = 0;
    assert_int_equal(fscanf(t->file, "%lf", &value), 1);
    return value;
}

static void read_option(trace *t)
{
    char name[64], value[64], *end = NULL;
    assert_int_equal(fscanf(t->file, "%63s %63s", name, value), 2);
    const double numeric = strtod(value, &end);
    if (*end == '\0')
        set(t->sim, name, numeric);
    else if (tpk_option_kind(tpk_option_find(name)) == TPK_KIND_BOOLEAN)
        set(t->sim, name, strcmp(value, "true") == 0);
    else
        assert_ok(tpk_sim_set_choice(t->sim, tpk_option_find(name), value));
}

static void read_circles(trace *t)
{
    double origin[2 * MOST];
    map *m = &t->circles;
    m->count = (size_t)number(t);
    assert_in_range(m->count, 1, MOST);
    for (size_t i = 0; i < m->count; i++) {
        const double x = number(t), y = number(t);
        map_place(m, i, x, y, number(t));
        origin[2 * i] = number(t);
        origin[2 * i + 1] = number(t);
    }
    assert_ok(tpk_sim_set_circles(t->sim, m->xy, m->radius, m->count));
    assert_ok(tpk_sim_set_original_positions(t->sim, origin, m->count));
}

static void read_edges(trace *t)
{
    double weight[MOST];
    const size_t count = (size_t)number(t);
    assert_in_range(count, 0, MOST);
    for (size_t k = 0; k < count; k++) {
        const size_t i = (size_t)number(t), j = (size_t)number(t);
        map_join(&t->circles, i, j);
        weight[k] = number(t);
    }
    assert_ok(tpk_sim_set_edges(t->sim, t->circles.edges, weight, count));
}

static void check_positions(trace *t)
{
    double *xy = layout_of(t->sim);
    for (size_t k = 0; k < 2 * t->circles.count; k++)
        assert_near(xy[k], number(t), 1e-6 * mean_radius(&t->circles));
    free(xy);
    t->checks++;
}

static void check_resolved(trace *t)
{
    assert_ok(tpk_sim_run_stage(t->sim, TPK_STAGE_RESOLVE));
    assert_that(result(t->sim, TPK_RESULT_STAGE1_ITERATIONS), ==, number(t));
    check_positions(t);
}

static void check_step(trace *t)
{
    for (const size_t wanted = (size_t)number(t); t->steps < wanted; t->steps++)
        assert_ok(tpk_sim_step_packing(t->sim));
    assert_near(result(t->sim, TPK_RESULT_FINAL_DRIFT), number(t), 1e-6);
    assert_near(result(t->sim, TPK_RESULT_FINAL_JITTER), number(t), 1e-6);
    check_positions(t);
}

static void check_converged(trace *t)
{
    const double steps = number(t);
    assert_ok(tpk_sim_reset(t->sim));
    assert_ok(tpk_sim_run(t->sim));
    assert_true(result(t->sim, TPK_RESULT_CONVERGED));
    assert_near(result(t->sim, TPK_RESULT_STAGE2_ITERATIONS), steps, 0.1 * steps);
}

static void follows_trace(void **state)
{
    static const struct {
        const char *word;
        void (*act)(trace *);
    } sections[] = {{"option", read_option}, {"circles", read_circles},
                    {"edges", read_edges},   {"resolved", check_resolved},
                    {"step", check_step},    {"converged", check_converged}};
    trace t = {.file = open_data("traces", *state), .sim = tpk_sim_new(), .circles = map_new(MOST)};
    set(t.sim, "settle", 0);
    for (char word[16]; fscanf(t.file, "%15s", word) == 1;) {
        size_t k = 0;
        while (k + 1 < COUNT_OF(sections) && strcmp(word, sections[k].word) != 0)
            k++;
        assert_string_equal(word, sections[k].word);
        sections[k].act(&t);
    }
    assert_true(t.checks >= 2);
    fclose(t.file);
    tpk_sim_free(t.sim);
    map_free(&t.circles);
}

#define TRACE(name)                                                                                \
    {                                                                                              \
        name, follows_trace, NULL, NULL, name ".txt"                                               \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        TRACE("contacts-bounce"),
        TRACE("contacts-cancel"),
        TRACE("defaults"),
        TRACE("expansion"),
        TRACE("gate"),
        TRACE("linear-origin"),
        TRACE("normalized-weighted"),
        TRACE("small-settles"),
        TRACE("stepping"),
        TRACE("us-states-balanced"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
