#include <string.h>

#include "window.h"

enum { LONGEST_LINE = 256 };
static const double PIXELS_PER_KM = 0.17, SQUARED_RADII = 34000; /* their sum, in pixels */

/* A line is code,x,y,population,votes,neighbours. */
static void read_state(state *s, char *line)
{
    double number[4];
    char *rest = line + strcspn(line, ",");
    SDL_strlcpy(s->code, line, SDL_min(sizeof s->code, (size_t)(rest - line) + 1));
    for (size_t k = 0; k < SDL_arraysize(number); k++)
        number[k] = SDL_strtod(rest + (*rest == ','), &rest);
    SDL_strlcpy(s->neighbours, rest, sizeof s->neighbours);
    s->place[0] = WIDTH / 2.0 + PIXELS_PER_KM * number[0];
    s->place[1] = -MAP_HEIGHT / 2.0 + PIXELS_PER_KM * number[1];
    s->area[0] = number[2];
    s->area[1] = number[3];
    s->grown = 1;
    s->circle = -1;
}

bool read_states(app *a, const char *path)
{
    FILE *file = fopen(path, "r");
    if (!file)
        return false;
    char line[LONGEST_LINE];
    for (bool is_header = true; a->count < MOST_STATES && fgets(line, sizeof line, file);
         is_header = false)
        if (!is_header)
            read_state(&a->states[a->count++], line);
    for (size_t column = 0; column < 2; column++) {
        double total = 0;
        for (size_t i = 0; i < a->count; i++)
            total += a->states[i].area[column];
        for (size_t i = 0; i < a->count; i++)
            a->states[i].area[column] *= SQUARED_RADII / total;
    }
    return fclose(file) == 0 && a->count > 0;
}

static void show(const app *a, SDL_Renderer *renderer, const char *path)
{
    SDL_Surface *frame = SDL_CreateRGBSurfaceWithFormat(0, WIDTH, HEIGHT, 0, SDL_PIXELFORMAT_BGR24);
    double xy[MOST_STATES][2], radii[MOST_STATES];
    if (!frame ||
        SDL_RenderReadPixels(renderer, NULL, frame->format->format, frame->pixels, frame->pitch) ||
        SDL_SaveBMP(frame, path) || tpk_sim_get_positions(a->sim, xy[0], MOST_STATES) ||
        tpk_sim_get_radii(a->sim, radii, MOST_STATES)) {
        SDL_Log("cannot save %s: %s", path, SDL_GetError());
        exit(1);
    }
    SDL_FreeSurface(frame);
    for (const state *s = a->states; s < a->states + a->count; s++)
        if (s->circle >= 0)
            printf("%s %s %.3f %.3f %.3f\n", path, s->code, xy[s->circle][0], -xy[s->circle][1],
                   radii[s->circle]);
}

void play(FILE *script, app *a, SDL_Renderer *renderer, bool is_moving)
{
    char line[LONGEST_LINE];
    if (a->is_waiting && is_moving)
        return;
    if (!fgets(line, sizeof line, script)) {
        SDL_PushEvent(&(SDL_Event){.type = SDL_QUIT});
        return;
    }
    line[strcspn(line, "\n")] = '\0';
    char *rest = line + strcspn(line, " ");
    if (*rest)
        *rest++ = '\0';
    a->is_waiting = strcmp(line, "rest") == 0;
    if (strcmp(line, "show") == 0)
        show(a, renderer, rest);
    const int x = (int)strtol(rest, &rest, 0), y = (int)strtol(rest, NULL, 0);
    if (strcmp(line, "down") == 0)
        SDL_PushEvent(&(SDL_Event){.button = {.type = SDL_MOUSEBUTTONDOWN, .x = x, .y = y}});
    if (strcmp(line, "move") == 0)
        SDL_PushEvent(&(SDL_Event){.motion = {.type = SDL_MOUSEMOTION, .x = x, .y = y}});
    if (strcmp(line, "up") == 0)
        SDL_PushEvent(&(SDL_Event){.type = SDL_MOUSEBUTTONUP});
}
