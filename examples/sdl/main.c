/* The states in a window, with SDL2: window STATES.csv [SCRIPT]
 *
 * The slider goes from people to electoral votes. Drag a state to move it, click it to remove it,
 * and click its code in the bottom row to bring it back. A script stands in for the mouse. */
#include <math.h>

#include "window.h"

enum { STEPS_PER_FRAME = 4, LEAST_DRAG = 4, KNOB_REACH = 14 };
static const double GROWTH_PER_FRAME = 0.04;

static void check(const app *a, tpk_status status)
{
    if (status != TPK_OK) {
        SDL_Log("%s", tpk_sim_error(a->sim));
        exit(1);
    }
}

/* ---- The simulator ---- */

static double radius_of(const app *a, const state *s)
{
    return s->grown * sqrt(s->area[0] + a->slider * (s->area[1] - s->area[0]));
}

static void add_state(app *a, state *s)
{
    s->circle = (int32_t)tpk_sim_circle_count(a->sim);
    check(a, tpk_sim_add_circles(a->sim, s->place, (double[]){radius_of(a, s)}, NULL, 1));
    for (const state *other = a->states; other < a->states + a->count; other++)
        if (other->circle >= 0 && SDL_strstr(s->neighbours, other->code))
            check(a, tpk_sim_add_edges(a->sim, (int32_t[]){s->circle, other->circle}, NULL, 1));
}

/* The circles behind it move up by one. */
static void remove_state(app *a, state *s)
{
    const int32_t removed = s->circle;
    check(a, tpk_sim_remove_circles(a->sim, &removed, 1));
    for (state *other = a->states; other < a->states + a->count; other++)
        other->circle -= other->circle > removed;
    s->circle = -1;
    s->grown = 0;
}

/* Returns whether anything still moves. A radius that stays the same is no change. */
static bool animate(app *a)
{
    bool is_growing = false;
    for (state *s = a->states; s < a->states + a->count; s++)
        if (s->circle >= 0) {
            s->grown = fmin(s->grown + GROWTH_PER_FRAME, 1);
            is_growing |= s->grown < 1;
            check(a, tpk_sim_set_radius(a->sim, (size_t)s->circle, radius_of(a, s)));
        }
    for (int step = 0; step < STEPS_PER_FRAME; step++)
        check(a, tpk_sim_step_packing(a->sim));
    return is_growing || !tpk_sim_is_at_rest(a->sim);
}

/* ---- The mouse ---- */

static void press(app *a, SDL_Point at)
{
    const int32_t circle = tpk_sim_circle_at(a->sim, at.x, -at.y);
    state *restored = NULL;
    a->pressed = at;
    a->is_sliding = abs(at.y - SLIDER_Y) < KNOB_REACH;
    a->is_dragging = false;
    for (state *s = a->states; s < a->states + a->count; s++) {
        const SDL_Rect button = button_of(a, s);
        if (s->circle >= 0 && s->circle == circle)
            a->held = s;
        else if (s->circle < 0 && SDL_PointInRect(&at, &button))
            restored = s;
    }
    if (restored)
        add_state(a, restored);
}

static void follow(app *a, SDL_Point to)
{
    if (a->is_sliding)
        a->slider = fmin(fmax((double)(to.x - SLIDER_X) / SLIDER_WIDTH, 0), 1);
    a->is_dragging |= a->held && abs(to.x - a->pressed.x) + abs(to.y - a->pressed.y) > LEAST_DRAG;
    if (a->held && a->is_dragging) {
        check(a, tpk_sim_set_pin(a->sim, (size_t)a->held->circle, 1));
        check(a, tpk_sim_move_circle(a->sim, (size_t)a->held->circle, to.x, -to.y));
    }
}

static void let_go(app *a)
{
    if (a->held && a->is_dragging)
        check(a, tpk_sim_set_pin(a->sim, (size_t)a->held->circle, 0));
    else if (a->held)
        remove_state(a, a->held);
    a->held = NULL;
    a->is_sliding = false;
}

/* Returns whether to go on. */
static bool handle(app *a, const SDL_Event *event)
{
    if (event->type == SDL_MOUSEBUTTONDOWN) {
        press(a, (SDL_Point){event->button.x, event->button.y});
        follow(a, a->pressed);
    } else if (event->type == SDL_MOUSEMOTION) {
        follow(a, (SDL_Point){event->motion.x, event->motion.y});
    } else if (event->type == SDL_MOUSEBUTTONUP) {
        let_go(a);
    }
    return event->type != SDL_QUIT;
}

/* ---- The loop ---- */

/* The layout is in pixels, with y upwards. */
static void lay_out(app *a)
{
    check(a, tpk_sim_set_preset(a->sim, "touching"));
    check(a, tpk_sim_set_bounds(a->sim, 0, -MAP_HEIGHT, WIDTH, 0));
    for (state *s = a->states; s < a->states + a->count; s++)
        add_state(a, s);
    check(a, tpk_sim_run(a->sim));
}

static void loop(app *a, SDL_Renderer *renderer, FILE *script)
{
    for (bool goes_on = true; goes_on;) {
        const bool is_moving = animate(a);
        draw(a, renderer);
        if (script)
            play(script, a, renderer, is_moving);
        SDL_RenderPresent(renderer);
        if (!is_moving && !script)
            SDL_WaitEvent(NULL); /* a layout at rest costs nothing */
        for (SDL_Event event; goes_on && SDL_PollEvent(&event);)
            goes_on = handle(a, &event);
    }
}

int main(int count, char **words)
{
    static app a;
    FILE *script = count > 2 ? fopen(words[2], "r") : NULL;
    if (count < 2 || (count > 2 && !script) || !read_states(&a, words[1])) {
        SDL_Log("usage: window examples/data/state-centres.csv [SCRIPT]");
        return 1;
    }
    SDL_Window *window = NULL;
    SDL_Renderer *renderer = NULL;
    SDL_SetHint(SDL_HINT_RENDER_VSYNC, script ? "0" : "1");
    if (SDL_Init(SDL_INIT_VIDEO) ||
        SDL_CreateWindowAndRenderer(WIDTH, HEIGHT, 0, &window, &renderer)) {
        SDL_Log("%s", SDL_GetError());
        return 1;
    }
    SDL_SetWindowTitle(window, "topopack");
    a.sim = tpk_sim_new();
    lay_out(&a);
    loop(&a, renderer, script);
    tpk_sim_free(a.sim);
    SDL_DestroyRenderer(renderer);
    SDL_DestroyWindow(window);
    SDL_Quit();
    return script && fclose(script) != 0;
}
