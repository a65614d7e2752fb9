/* main.c drives the simulator, draw.c draws it, and files.c reads the states and a script. */
#ifndef WINDOW_H
#define WINDOW_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include <SDL.h>
#include <topopack.h>

enum { WIDTH = 960, HEIGHT = 680, MAP_HEIGHT = 580, MOST_STATES = 64 };
enum { SLIDER_X = 280, SLIDER_Y = 604, SLIDER_WIDTH = 400 };

typedef struct state {
    char code[4], neighbours[64];
    double place[2], area[2]; /* in pixels; the areas are by people and by votes */
    double grown;             /* from 0 to 1 */
    int32_t circle;           /* its index in the simulator, or -1 while it is removed */
} state;

typedef struct app {
    tpk_sim *sim;
    state states[MOST_STATES];
    size_t count;
    double slider; /* from 0 to 1 */
    state *held;
    SDL_Point pressed;
    bool is_sliding, is_dragging;
    bool is_waiting; /* the script, for rest */
} app;

bool read_states(app *a, const char *path);

/* Takes a line of the script in each frame: "down X Y", "move X Y" and "up" stand for the mouse,
 * "rest" waits, and "show FILE.bmp" saves the frame and prints the circles. */
void play(FILE *script, app *a, SDL_Renderer *renderer, bool is_moving);

void draw(const app *a, SDL_Renderer *renderer);

/* Where a removed state can be brought back. */
SDL_Rect button_of(const app *a, const state *s);

#endif
