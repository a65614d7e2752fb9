/* A finished layout in an animation loop, with the floors of docs/performance.md. */
#include "support.h"

#include <stdlib.h>
#include <string.h>

#include "heap.h"

enum { STEPS_PER_FRAME = 4, FRAMES = 120, FRAMES_TO_REST = 30, MOST_STEPS_TO_REST = 400 };

typedef struct trial {
    map m;
    heap h;
    tpk_sim *sim;
    double *before, *sizes, unit;
} trial;

/* The state names a map, and then a preset unless that is `touching`. */
static int begin_trial(void **state)
{
    const char *name = *state, *preset = strchr(name, ' ');
    trial *t = calloc(1, sizeof *t);
    if (!t)
        return 1;
    if (strncmp(name, "lattice", strlen("lattice")) == 0)
        t->m = map_lattice(1, 45, 45);
    else
        t->m = map_read(name[0] == 'w' ? "world" : "us-states");
    t->sim = tpk_sim_new_with_allocator(heap_allocate, heap_release, &t->h);
    choose(t->sim, preset ? preset + 1 : "touching");
    assert_ok(tpk_sim_set_circles(t->sim, t->m.xy, t->m.radius, t->m.count));
    assert_ok(tpk_sim_set_edges(t->sim, t->m.edges, NULL, t->m.edge_count));
    assert_ok(tpk_sim_run(t->sim));
    t->before = layout_of(t->sim);
    t->sizes = layout_of(t->sim);
    t->unit = mean_radius(&t->m);
    *state = t;
    return 0;
}

static int end_trial(void **state)
{
    trial *t = *state;
    tpk_sim_free(t->sim);
    map_free(&t->m);
    free(t->before);
    free(t->sizes);
    const size_t held = t->h.held;
    free(t);
    return held != 0;
}

static void run_frames(trial *t, int frames)
{
    for (int step = 0; step < frames * STEPS_PER_FRAME; step++)
        assert_ok(tpk_sim_step_packing(t->sim));
}

static void come_to_rest(trial *t)
{
    for (int step = 0; !tpk_sim_is_at_rest(t->sim); step++) {
        assert_that(step, <, MOST_STEPS_TO_REST);
        assert_ok(tpk_sim_step_packing(t->sim));
    }
    assert_that(measure(t->sim, TPK_MEASURE_WORST_OVERLAP), <, 1e-3);
}

/* At 1, each radius is between 0.8 and 1.5 times its own. */
static void slide_to(trial *t, double position)
{
    for (size_t i = 0; i < t->m.count; i++)
        t->sizes[i] = t->m.radius[i] * (1 + (0.15 + 0.35 * sin((double)i)) * position);
    assert_ok(tpk_sim_set_radii(t->sim, t->sizes, t->m.count));
    run_frames(t, 1);
}

/* By over half a mean radius, of the circles beyond `reach` of one. */
static double share_moved(trial *t, size_t centre, double reach)
{
    double *now = layout_of(t->sim), far = 0, moved = 0;
    for (size_t i = 0; i < t->m.count; i++)
        if (apart(t->before, i, centre) >= reach * t->unit) {
            far++;
            moved += hypot(now[2 * i] - t->before[2 * i], now[2 * i + 1] - t->before[2 * i + 1]) >
                     t->unit / 2;
        }
    free(now);
    return moved / fmax(far, 1);
}

static void a_slider_leaves_little_overlap_and_keeps_contacts(void **state)
{
    trial *t = *state;
    const double contacts = measure(t->sim, TPK_MEASURE_CONTACTS);
    size_t allocations = 0;
    for (int frame = 1; frame <= FRAMES; frame++) {
        const size_t calls = t->h.calls;
        slide_to(t, (double)frame / FRAMES);
        allocations += frame > 1 ? t->h.calls - calls : 0;
        assert_that(measure(t->sim, TPK_MEASURE_WORST_OVERLAP), <, 0.3);
    }
    assert_that(allocations, <=, 4);
    run_frames(t, FRAMES_TO_REST);
    assert_that(measure(t->sim, TPK_MEASURE_WORST_OVERLAP), <, 0.01);
    assert_that(measure(t->sim, TPK_MEASURE_CONTACTS), >, contacts - 0.08);
    come_to_rest(t);
}

static void directions_do_not_decay(void **state)
{
    enum { TRIPS = 10, FRAMES_EACH_WAY = 15 };
    trial *t = *state;
    const double angle = measure(t->sim, TPK_MEASURE_ANGLE);
    for (int frame = 1; frame <= TRIPS * 2 * FRAMES_EACH_WAY; frame++)
        slide_to(t, 1 - fabs((double)(frame % (2 * FRAMES_EACH_WAY)) / FRAMES_EACH_WAY - 1));
    come_to_rest(t);
    assert_that(measure(t->sim, TPK_MEASURE_ANGLE), <, angle + 2);
}

static void a_drag_leaves_the_far_circles_alone(void **state)
{
    trial *t = *state;
    const size_t held = t->m.count / 2;
    const double x = t->before[2 * held], y = t->before[2 * held + 1];
    assert_ok(tpk_sim_set_pin(t->sim, held, 1));
    for (int frame = 1; frame <= FRAMES; frame++) {
        assert_ok(tpk_sim_move_circle(t->sim, held, x + 10 * t->unit * frame / FRAMES, y));
        assert_false(tpk_sim_is_at_rest(t->sim));
        run_frames(t, 1);
    }
    run_frames(t, FRAMES_TO_REST);
    assert_that(measure(t->sim, TPK_MEASURE_WORST_OVERLAP), <, 0.01);
    assert_that(share_moved(t, held, 30), <=, 0.1);
    come_to_rest(t);
    assert_int_equal(tpk_sim_circle_at(t->sim, x + 10 * t->unit, y), held);
}

static void a_small_change_moves_next_to_nothing(void **state)
{
    trial *t = *state;
    const size_t changed = t->m.count / 2;
    assert_ok(tpk_sim_set_radius(t->sim, changed, 1.05 * t->m.radius[changed]));
    assert_false(tpk_sim_is_at_rest(t->sim));
    come_to_rest(t);
    assert_that(share_moved(t, changed, 0), <=, 0.01);
}

static void a_layout_at_rest_keeps_its_bits_and_takes_no_memory(void **state)
{
    trial *t = *state;
    for (int round = 0; round < 2; round++) {
        double *before = layout_of(t->sim);
        const size_t calls = t->h.calls;
        run_frames(t, FRAMES);
        assert_true(tpk_sim_is_at_rest(t->sim) && t->h.calls == calls);
        double *after = layout_of(t->sim);
        assert_memory_equal(before, after, 2 * t->m.count * sizeof *after);
        free(before);
        free(after);
        slide_to(t, 0.5);
        come_to_rest(t);
    }
}

static void a_region_that_shrinks_does_not_tear_the_land(void **state)
{
    trial *t = *state;
    for (int frame = 1; frame <= FRAMES; frame++) {
        for (size_t i = 0; i < t->m.count; i++) {
            const double wave = sin((t->before[2 * i] - t->before[0]) / (8 * t->unit));
            t->sizes[i] = t->m.radius[i] * (1 + 0.4 * wave * frame / FRAMES);
        }
        assert_ok(tpk_sim_set_radii(t->sim, t->sizes, t->m.count));
        run_frames(t, 1);
    }
    come_to_rest(t);
    assert_that(measure(t->sim, TPK_MEASURE_TORN), <=, 0.05 * (double)t->m.count);
}

static void a_layout_that_was_given_is_kept(void **state)
{
    trial *t = *state;
    assert_ok(tpk_sim_reset(t->sim));
    assert_ok(tpk_sim_set_positions(t->sim, t->before, t->m.count));
    come_to_rest(t);
    assert_ok(tpk_sim_get_positions(t->sim, t->sizes, t->m.count));
    assert_memory_equal(t->before, t->sizes, 2 * t->m.count * sizeof(double));
}

/* The solver takes over, and the loop is the same for the caller. */
static void any_change_comes_to_rest(void **state)
{
    trial *t = *state;
    slide_to(t, 0.1);
    set(t->sim, "spacing", 0.3);
    come_to_rest(t);
    assert_ok(tpk_sim_set_radius(t->sim, 0, 1e3 * t->unit));
    come_to_rest(t);
    assert_ok(tpk_sim_set_radius(t->sim, 0, t->unit));
    assert_ok(tpk_sim_set_positions(t->sim, t->m.xy, t->m.count));
    come_to_rest(t);
}

static void circles_that_come_and_go_take_no_more_memory(void **state)
{
    trial *t = *state;
    const int32_t last = (int32_t)t->m.count;
    size_t held = 0;
    for (size_t round = 0; round < 400; round++) {
        const size_t host = round % t->m.count;
        assert_ok(tpk_sim_add_circles(t->sim, t->m.xy + 2 * host, &t->unit, NULL, 1));
        assert_ok(tpk_sim_add_edges(t->sim, (int32_t[]){last, (int32_t)host}, NULL, 1));
        come_to_rest(t);
        assert_ok(tpk_sim_remove_circles(t->sim, &last, 1));
        held = round == 100 ? t->h.held : held;
    }
    assert_that(t->h.held, <, 1.2 * (double)held);
}

#define ON(test, name)                                                                             \
    {                                                                                              \
#test " (" name ")", test, begin_trial, end_trial, name                                    \
    }
#define ON_ALL(test)                                                                               \
    ON(test, "us-states"), ON(test, "world"), ON(test, "lattice"), ON(test, "world squares"),      \
        ON(test, "world geographic")

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_ALL(a_slider_leaves_little_overlap_and_keeps_contacts),
        ON_ALL(directions_do_not_decay),
        ON_ALL(a_drag_leaves_the_far_circles_alone),
        ON_ALL(a_small_change_moves_next_to_nothing),
        ON_ALL(a_layout_at_rest_keeps_its_bits_and_takes_no_memory),
        ON_ALL(a_layout_that_was_given_is_kept),
        ON(a_region_that_shrinks_does_not_tear_the_land, "world"),
        ON(a_region_that_shrinks_does_not_tear_the_land, "lattice"),
        ON(any_change_comes_to_rest, "us-states"),
        ON(circles_that_come_and_go_take_no_more_memory, "us-states"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
