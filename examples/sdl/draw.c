/* SDL draws only lines and rectangles, so discs and letters are made of those. */
#include <math.h>

#include "window.h"

enum { GLYPH_WIDTH = 3, GLYPH_HEIGHT = 5, ADVANCE = 4, DOT = 2 };
enum { BUTTON_WIDTH = 30, BUTTON_HEIGHT = 20, BUTTONS_PER_ROW = 30, BUTTONS_Y = 630, KNOB = 9 };

static const SDL_Color PAPER = {255, 255, 255, 255}, INK = {40, 40, 40, 255},
                       FILL = {150, 190, 225, 255}, HELD = {240, 170, 80, 255},
                       TRACK = {215, 215, 215, 255};

/* A to Z. Each octal digit is a row. */
static const unsigned GLYPHS[] = {025755, 065656, 034443, 065556, 074647, 074644, 034553,
                                  055755, 072227, 011152, 055655, 044447, 057755, 065555,
                                  025552, 065644, 025573, 065655, 034216, 072222, 055557,
                                  055552, 055775, 055255, 055222, 071247};

static void use(SDL_Renderer *renderer, SDL_Color c)
{
    SDL_SetRenderDrawColor(renderer, c.r, c.g, c.b, c.a);
}

static void draw_disc(SDL_Renderer *renderer, double x, double y, double radius)
{
    for (int row = (int)ceil(y - radius); row <= y + radius; row++) {
        const double half = sqrt(fmax(radius * radius - (row - y) * (row - y), 0));
        SDL_RenderDrawLine(renderer, (int)ceil(x - half), row, (int)floor(x + half), row);
    }
}

/* Capitals, centred on the point. */
static void draw_text(SDL_Renderer *renderer, const char *text, int x, int y)
{
    int left = x - ((int)SDL_strlen(text) * ADVANCE - 1) * DOT / 2;
    use(renderer, INK);
    for (; *text; text++, left += ADVANCE * DOT)
        for (int k = 0; *text >= 'A' && *text <= 'Z' && k < GLYPH_WIDTH * GLYPH_HEIGHT; k++) {
            const SDL_Rect dot = {left + k % GLYPH_WIDTH * DOT,
                                  y + k / GLYPH_WIDTH * DOT - GLYPH_HEIGHT * DOT / 2, DOT, DOT};
            if (GLYPHS[*text - 'A'] >> (GLYPH_WIDTH * GLYPH_HEIGHT - 1 - k) & 1)
                SDL_RenderFillRect(renderer, &dot);
        }
}

SDL_Rect button_of(const app *a, const state *s)
{
    int place = 0;
    for (const state *before = a->states; before < s; before++)
        place += before->circle < 0;
    return (SDL_Rect){BUTTON_WIDTH + place % BUTTONS_PER_ROW * BUTTON_WIDTH,
                      BUTTONS_Y + place / BUTTONS_PER_ROW * BUTTON_HEIGHT, BUTTON_WIDTH - DOT,
                      BUTTON_HEIGHT - DOT};
}

static void draw_slider(const app *a, SDL_Renderer *renderer)
{
    const int label_offset = 70;
    use(renderer, TRACK);
    SDL_RenderFillRect(renderer, &(SDL_Rect){SLIDER_X, SLIDER_Y - DOT, SLIDER_WIDTH, 2 * DOT});
    draw_text(renderer, "PEOPLE", SLIDER_X - label_offset, SLIDER_Y);
    draw_text(renderer, "ELECTORS", SLIDER_X + SLIDER_WIDTH + label_offset, SLIDER_Y);
    draw_disc(renderer, SLIDER_X + a->slider * SLIDER_WIDTH, SLIDER_Y, KNOB);
}

void draw(const app *a, SDL_Renderer *renderer)
{
    double xy[MOST_STATES][2], radii[MOST_STATES];
    if (tpk_sim_get_positions(a->sim, xy[0], MOST_STATES) ||
        tpk_sim_get_radii(a->sim, radii, MOST_STATES))
        return;
    use(renderer, PAPER);
    SDL_RenderClear(renderer);
    for (const state *s = a->states; s < a->states + a->count; s++) {
        if (s->circle >= 0) {
            const double x = xy[s->circle][0], y = -xy[s->circle][1];
            use(renderer, s == a->held ? HELD : FILL);
            draw_disc(renderer, x, y, radii[s->circle]);
            draw_text(renderer, s->code, (int)x, (int)y);
        } else {
            const SDL_Rect button = button_of(a, s);
            use(renderer, TRACK);
            SDL_RenderFillRect(renderer, &button);
            draw_text(renderer, s->code, button.x + button.w / 2, button.y + button.h / 2);
        }
    }
    draw_slider(a, renderer);
}
