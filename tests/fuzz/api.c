/* Sequences of calls on one handle. A run that claims success is checked over all pairs. */
#include <math.h>
#include <stdbool.h>
#include <string.h>
#include <topopack.h>

#include "fuzz.h"

enum { MOST = 24, MOST_CALLS = 40 };

typedef struct script {
    const uint8_t *data;
    size_t size;
    tpk_sim *sim;
    size_t count;
    double radius[MOST];
} script;

static uint8_t byte(script *s)
{
    if (!s->size)
        return 0;
    s->size--;
    return *s->data++;
}

/* Mostly ordinary, sometimes any bits at all. */
static double number(script *s)
{
    const uint8_t kind = byte(s);
    if (kind < 240)
        return kind / 16.0;
    if (kind < 252)
        return (kind % 2 ? -1 : 1) * ldexp(1, (byte(s) - 128) * (kind < 248 ? 1 : 8) / 2);
    uint8_t bytes[sizeof(double)];
    for (size_t k = 0; k < sizeof bytes; k++)
        bytes[k] = byte(s);
    double value = 0;
    memcpy(&value, bytes, sizeof value);
    return value;
}

static double *numbers(script *s, double *into, size_t count)
{
    for (size_t k = 0; k < count; k++)
        into[k] = number(s);
    return into;
}

static void change_circles(script *s, uint8_t choice)
{
    double xy[2 * MOST], radius[MOST] = {0};
    const size_t count = choice % 4 ? s->count : byte(s) % MOST;
    numbers(s, xy, 2 * count);
    numbers(s, radius, count);
    if (choice % 4 == 2) {
        tpk_sim_set_positions(s->sim, xy, count);
    } else if (choice % 4 == 3) {
        tpk_sim_set_original_positions(s->sim, xy, count);
    } else if ((choice % 4 ? tpk_sim_set_radii(s->sim, radius, count)
                           : tpk_sim_set_circles(s->sim, xy, radius, count)) == TPK_OK) {
        s->count = count;
        memcpy(s->radius, radius, sizeof radius);
    }
}

static void change_relations(script *s, uint8_t choice)
{
    int32_t index[2 * MOST];
    uint8_t pinned[MOST];
    double value[MOST];
    for (size_t k = 0; k < 2 * s->count; k++) {
        index[k] = byte(s) % (int)s->count - (choice > 250);
        pinned[k / 2] = index[k] == 0;
    }
    switch (choice % 6) {
    case 0: tpk_sim_set_edges(s->sim, index, NULL, s->count); break;
    case 1: tpk_sim_set_edges(s->sim, index, numbers(s, value, s->count), s->count); break;
    case 2: tpk_sim_set_pins(s->sim, pinned, s->count); break;
    case 3: tpk_sim_set_groups(s->sim, index, s->count); break;
    case 4:
        numbers(s, value, 4);
        tpk_sim_set_bounds(s->sim, -value[0], -value[1], 4 * value[2], 4 * value[3]);
        break;
    default: tpk_sim_clear_bounds(s->sim);
    }
}

/* Counts are kept small: a long run that was asked for is no fault. */
static void change_option(script *s, uint8_t choice)
{
    if (choice >= 200) {
        tpk_sim_set_preset(s->sim, tpk_preset_name(choice % 5));
        tpk_sim_set_option(s->sim, TPK_OPTION_MAX_ITERATIONS, 30);
        return;
    }
    const tpk_option key = choice % (tpk_option_count() + 1);
    const double value = number(s);
    tpk_sim_set_option(s->sim, key,
                       tpk_option_kind(key) == TPK_KIND_REAL ? value : floor(fmin(value, 15)));
}

static void edit(script *s, uint8_t choice)
{
    enum { MOST_AT_ONCE = 3 };
    const size_t index = choice / 8, count = choice / 8 % (MOST_AT_ONCE + 1);
    int32_t indices[2 * MOST_AT_ONCE];
    double value[3 * MOST_AT_ONCE];
    for (size_t k = 0; k < 2 * count; k++)
        indices[k] = byte(s) % (int)(s->count + 2) - 1;
    switch (choice % 8) {
    case 0: tpk_sim_set_radius(s->sim, index, number(s)); break;
    case 1: tpk_sim_set_pin(s->sim, index, byte(s) % 2); break;
    case 2:
        numbers(s, value, 3 * count);
        if (s->count + count <= MOST)
            tpk_sim_add_circles(s->sim, value, value + 2 * count, indices, count);
        break;
    case 3: tpk_sim_remove_circles(s->sim, indices, count); break;
    case 4: tpk_sim_add_edges(s->sim, indices, numbers(s, value, count), count); break;
    case 5: tpk_sim_remove_edges(s->sim, indices, count); break;
    case 6: {
        tpk_sim *clone = tpk_sim_clone(s->sim);
        tpk_sim_free(s->sim);
        s->sim = clone;
        break;
    }
    default:
        numbers(s, value, 2);
        REQUIRE(tpk_sim_circle_at(s->sim, value[0], value[1]) < (int32_t)s->count);
    }
    s->count = tpk_sim_circle_count(s->sim);
    REQUIRE(tpk_sim_get_radii(s->sim, s->radius, MOST) == TPK_OK);
}

/* Enough for the solver to converge, so that the steps after it are live ones. */
static void animate(script *s, uint8_t choice)
{
    for (int step = 0; step < choice && !tpk_sim_is_at_rest(s->sim); step++)
        if (tpk_sim_step_packing(s->sim) != TPK_OK)
            break;
}

static void check_layout(const script *s, bool finished)
{
    double xy[2 * MOST], settles = 0, spacing = 0, tolerance = 0, unit = 0;
    REQUIRE(tpk_sim_get_positions(s->sim, xy, MOST) == TPK_OK);
    tpk_sim_get_option(s->sim, TPK_OPTION_SETTLE, &settles);
    tpk_sim_get_option(s->sim, TPK_OPTION_SPACING, &spacing);
    tpk_sim_get_option(s->sim, TPK_OPTION_OVERLAP_TOLERANCE, &tolerance);
    for (size_t i = 0; i < s->count; i++) {
        REQUIRE(isfinite(xy[2 * i]) && isfinite(xy[2 * i + 1]));
        unit += s->radius[i] / (double)s->count;
    }
    for (size_t i = 0; finished && settles != 0 && i < s->count; i++)
        for (size_t j = 0; j < i; j++) {
            const double touch = s->radius[i] + s->radius[j] + spacing * unit;
            const double apart = hypot(xy[2 * i] - xy[2 * j], xy[2 * i + 1] - xy[2 * j + 1]);
            REQUIRE(touch * (1 - 1e-14) - apart <= tolerance * unit);
        }
}

static void advance(script *s, uint8_t choice)
{
    double value[2];
    bool finished = false;
    switch (choice % 8) {
    case 0: tpk_sim_step(s->sim); break;
    case 1:
        tpk_sim_step_packing(s->sim);
        animate(s, choice);
        break;
    case 2: tpk_sim_run_stage(s->sim, choice / 8 % 5); break;
    case 3: tpk_sim_reset(s->sim); break;
    case 4:
        numbers(s, value, 2);
        tpk_sim_move_circle(s->sim, choice / 8, value[0], value[1]);
        break;
    case 5:
        tpk_sim_get_measure(s->sim, choice / 8 % 11, value);
        tpk_sim_get_result(s->sim, choice / 8 % 14, value);
        tpk_sim_get_history(s->sim, choice / 8, NULL, 0, NULL, value, NULL);
        break;
    default: finished = tpk_sim_run(s->sim) == TPK_OK;
    }
    check_layout(s, finished);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static void (*const actions[])(script *, uint8_t) = {
        change_circles, change_relations, change_option, advance, edit, edit, advance, advance};
    script s = {.data = data, .size = size, .sim = tpk_sim_new()};
    tpk_sim_set_option(s.sim, TPK_OPTION_MAX_ITERATIONS, 30);
    change_circles(&s, 0);
    for (int call = 0; call < MOST_CALLS && s.size; call++) {
        const uint8_t action = byte(&s) % (sizeof actions / sizeof *actions);
        actions[action](&s, byte(&s));
    }
    advance(&s, 7);
    tpk_sim_free(s.sim);
    return 0;
}
