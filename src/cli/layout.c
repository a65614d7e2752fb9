#include "layout.h"

#include <math.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { LARGE_MAP = 300, MOST_SHOTS = 64, FILM_POINTS = 500000, BAR_WIDTH = 24 };

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void check(tpk_sim *sim, tpk_status status)
{
    if (status != TPK_OK)
        fail("%s", tpk_sim_error(sim));
}

static double option_of(tpk_sim *sim, tpk_option option)
{
    double value = 0;
    check(sim, tpk_sim_get_option(sim, option, &value));
    return value;
}

double result_of(const run *r, tpk_result result)
{
    double value = 0;
    check(r->sim, tpk_sim_get_result(r->sim, result, &value));
    return value;
}

double measure_of(const run *r, tpk_measure measure)
{
    double value = 0;
    check(r->sim, tpk_sim_get_measure(r->sim, measure, &value));
    return value;
}

static point *positions_of(tpk_sim *sim, point *buffer)
{
    check(sim, tpk_sim_get_positions(sim, &buffer->x, tpk_sim_circle_count(sim)));
    return buffer;
}

/* ---- Watching ---- */

typedef struct watcher {
    run *run;
    size_t frame, frames;
    bool shows_bar, drawn;
    double next_draw, expected_steps;
    size_t most_shots, seen, interval;
} watcher;

/* The length of a run is not known, so the bar slows down as the steps pass the usual number. */
static void draw_bar(watcher *w, tpk_stage stage, int32_t iteration)
{
    static const char *const doing[] = {"", "spreading", "packing", "settling"};
    static const double from[] = {0, 0, 0.1, 0.9}, share[] = {0, 0.1, 0.8, 0.1};
    const double steps = stage == TPK_STAGE_PACK ? w->expected_steps : 40;
    const double done = from[stage] + share[stage] * (1 - exp(-2 * iteration / steps));
    const int filled = (int)(BAR_WIDTH * ((double)w->frame + done) / (double)w->frames);
    (void)fprintf(stderr, "\r[%-*.*s] %s, step %d\033[K", BAR_WIDTH, filled,
                  "########################", doing[stage], (int)iteration);
    w->drawn = true;
    w->next_draw = now() + 0.1;
}

/* When the film is full, every other shot is dropped and the interval doubles. */
static void shoot(watcher *w, tpk_sim *sim)
{
    run *r = w->run;
    if (w->seen++ % w->interval)
        return;
    if (r->film_length == w->most_shots) {
        r->film_length /= 2;
        w->interval *= 2;
        for (size_t k = 1; k < r->film_length; k++) {
            point *dropped = r->film[k];
            r->film[k] = r->film[2 * k];
            r->film[2 * k] = dropped;
        }
    }
    positions_of(sim, r->film[r->film_length++]);
}

static int32_t observe(void *user, tpk_sim *sim, tpk_stage stage, int32_t iteration, double drift,
                       double jitter)
{
    (void)drift;
    (void)jitter;
    watcher *w = user;
    if (w->shows_bar && now() > w->next_draw)
        draw_bar(w, stage, iteration);
    if (w->most_shots)
        shoot(w, sim);
    return 0;
}

static void load_film(watcher *w, size_t circles)
{
    w->most_shots =
        2 * (size_t)fmin(fmax(FILM_POINTS / 2.0 / ((double)circles + 1), 2), MOST_SHOTS / 2.0);
    w->run->film = NEW(point *, w->most_shots);
    for (size_t k = 0; k < w->most_shots; k++)
        w->run->film[k] = NEW(point, circles);
    shoot(w, w->run->sim);
}

/* ---- Running ---- */

static void hand_over(const places *p, const arguments *args, tpk_sim *sim)
{
    int32_t *pairs = NEW(int32_t, 2 * p->edge_count);
    double *weights = NEW(double, p->edge_count);
    for (size_t k = 0; k < p->edge_count; k++) {
        pairs[2 * k] = p->edges[k].source;
        pairs[2 * k + 1] = p->edges[k].target;
        weights[k] = p->edges[k].weight;
    }
    check(sim, tpk_sim_set_circles(sim, &p->home->x, p->frames[0].radius, p->count));
    check(sim, tpk_sim_set_edges(sim, pairs, weights, p->edge_count));
    if (p->pinned)
        check(sim, tpk_sim_set_pins(sim, p->pinned, p->count));
    if (p->group)
        check(sim, tpk_sim_set_groups(sim, p->group, p->count));
    const double *bounds = args->bounds;
    if (!isnan(bounds[0]))
        check(sim, tpk_sim_set_bounds(sim, bounds[0], bounds[1], bounds[2], bounds[3]));
}

static const char *configure(const arguments *args, tpk_sim *sim)
{
    const char *preset = args->preset;
    if (!preset && setting_of(args, TPK_OPTION_SOLVER) == TPK_SOLVER_FORCES)
        preset = "balanced";
    if (!preset)
        preset = tpk_sim_edge_count(sim) ? "touching" : "geographic";
    check(sim, tpk_sim_set_preset(sim, preset));
    check(sim, tpk_sim_set_option(sim, TPK_OPTION_THREADS, 0));
    check(sim, tpk_sim_set_option(sim, TPK_OPTION_GROUP_WEIGHT, args->group ? 0.5 : 0));
    for (size_t k = 0; k < args->setting_count; k++)
        check(sim, tpk_sim_set_option(sim, args->settings[k].option, args->settings[k].value));
    const int32_t solver = (int32_t)option_of(sim, TPK_OPTION_SOLVER);
    for (size_t k = 0; k < args->setting_count; k++)
        if (!tpk_option_applies_to(args->settings[k].option, solver))
            warn("%s has no effect on the solver \"%s\"; --preset or --solver chooses the other",
                 flag_of(args->settings[k].option), tpk_option_choice(TPK_OPTION_SOLVER, solver));
    return preset;
}

static _Noreturn void explain_failure(const run *r, const places *p, const frame *f)
{
    const char *message = text_of("%s", tpk_sim_error(r->sim));
    const double culprits[] = {result_of(r, TPK_RESULT_CONFLICT_FIRST),
                               result_of(r, TPK_RESULT_CONFLICT_SECOND)};
    examples ids = {0};
    for (size_t k = 0; p->id && k < LENGTH_OF(culprits) && culprits[k] >= 0; k++)
        add_example(&ids, id_of(p, (size_t)culprits[k]), 2);
    fail("%s%s%s", p->frame_count > 1 ? text_of("frame \"%s\": ", f->name) : "", message,
         ids.count ? text_of(" (id %s)", ids.text) : "");
}

static bool is_blank(const frame *f, size_t circles)
{
    while (circles && f->radius[circles - 1] == 0)
        circles--;
    return circles == 0;
}

run lay_out(places *p, const arguments *args, tpk_sim *sim)
{
    const double start = now();
    hand_over(p, args, sim);
    run r = {.sim = sim, .preset = configure(args, sim)};
    watcher w = {.run = &r,
                 .frames = p->frame_count,
                 .shows_bar = !args->quiet && isatty(STDERR_FILENO),
                 .next_draw = start + 0.3,
                 .expected_steps = fmin(option_of(sim, TPK_OPTION_MAX_ITERATIONS) + 1, 500),
                 .interval = 1};
    if (args->animate)
        load_film(&w, p->count);
    check(sim, tpk_sim_set_observer(sim, observe, &w));
    for (bool cold = true; w.frame < p->frame_count; w.frame++) {
        frame *f = &p->frames[w.frame];
        check(sim, tpk_sim_set_radii(sim, f->radius, p->count));
        /* Frames without a circle leave no layout to go on from. */
        if (cold && w.frame)
            check(sim, tpk_sim_reset(sim));
        cold &= is_blank(f, p->count);
        const tpk_status status = tpk_sim_run(sim);
        if (w.drawn)
            (void)fputs("\r\033[K", stderr);
        if (status != TPK_OK)
            explain_failure(&r, p, f);
        f->position = positions_of(sim, NEW(point, p->count));
    }
    r.seconds = now() - start;
    check(sim, tpk_sim_set_observer(sim, NULL, NULL));
    return r;
}

void comment_on_run(const run *r, const places *p, const arguments *args)
{
    const double steps = result_of(r, TPK_RESULT_STAGE2_ITERATIONS);
    const bool converged = result_of(r, TPK_RESULT_CONVERGED) != 0;
    const bool forces = option_of(r->sim, TPK_OPTION_SOLVER) == TPK_SOLVER_FORCES;
    if (!converged && steps > 0 && forces && p->count > LARGE_MAP)
        warn("the force engine ran out of iterations; for a map this large, try --preset touching "
             "or --preset geographic");
    else if (!converged && steps > 0 && !forces)
        warn("the layout was still improving after %.0f steps; --max-iterations allows more",
             steps);
    if (args->quiet || !isatty(STDERR_FILENO))
        return;
    const size_t edges = tpk_sim_edge_count(r->sim);
    (void)fprintf(stderr, "%zu circle%s, %zu edge%s, preset %s: %s after %.0f iterations, %.3g s\n",
                  p->count, plural(p->count), edges, plural(edges), r->preset,
                  converged ? "converged" : "stopped", result_of(r, TPK_RESULT_ITERATIONS),
                  r->seconds);
    (void)fprintf(stderr, "%.0f overlaps", result_of(r, TPK_RESULT_FINAL_OVERLAPS));
    if (edges)
        (void)fprintf(stderr, "; %.0f%% of neighbours touch, turned by %.1f degrees on average",
                      100 * measure_of(r, TPK_MEASURE_CONTACTS), measure_of(r, TPK_MEASURE_ANGLE));
    (void)fputs("\n", stderr);
}
