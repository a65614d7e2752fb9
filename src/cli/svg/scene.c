#include "scene.h"

#include <math.h>
#include <string.h>

static const double MOST_HEIGHT = 860;
static const double BEAT =
    1.0; /* seconds that a frame is held, and that the move to the next takes */
static const double FILM_SECONDS = 6;

typedef struct bounds {
    point low, high;
} bounds;

static void include(bounds *b, point p, double radius)
{
    b->low = (point){fmin(b->low.x, p.x - radius), fmin(b->low.y, p.y - radius)};
    b->high = (point){fmax(b->high.x, p.x + radius), fmax(b->high.y, p.y + radius)};
}

static bounds bounds_of(const picture *pic)
{
    const places *p = pic->places;
    bounds b = {{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};
    for (const frame *f = p->frames; f < p->frames + p->frame_count; f++)
        for (size_t i = 0; i < p->count; i++) {
            include(&b, f->position[i], f->radius[i]);
            if (pic->args->animate)
                include(&b, p->home[i], f->radius[i]);
        }
    for (size_t k = 0; pic->args->outlines && k < p->outlines.point_count; k++)
        include(&b, p->outlines.points[k], 0);
    return p->count ? b : (bounds){0};
}

static void fit_to_page(scene *s, double top)
{
    const bounds b = bounds_of(s->picture);
    const point size = {b.high.x - b.low.x, b.high.y - b.low.y};
    const double fit = fmin((PAGE_WIDTH - 2 * PAGE_MARGIN) / size.x, MOST_HEIGHT / size.y);
    s->pixels_per_unit = isfinite(fit) ? fit : 1;
    s->corner = (point){b.low.x, b.high.y};
    s->origin = (point){(PAGE_WIDTH - size.x * s->pixels_per_unit) / 2, top};
    s->bottom = top + size.y * s->pixels_per_unit;
}

scene set_scene(FILE *out, const picture *pic, const run *r, double top)
{
    const places *p = pic->places;
    scene s = {out, pic, p->frames, p->frame_count, .is_series = p->frame_count > 1};
    if (r->film_length) {
        frame *shots = NEW(frame, r->film_length + 1);
        for (size_t k = 0; k <= r->film_length; k++) {
            shots[k] = p->frames[0];
            shots[k].position = k < r->film_length ? r->film[k] : shots[k].position;
        }
        s.shots = shots;
        s.still = r->film_length;
        s.shot_count = s.still + 1;
    }
    fit_to_page(&s, top);
    return s;
}

point on_page(const scene *s, point p)
{
    return (point){s->origin.x + (p.x - s->corner.x) * s->pixels_per_unit,
                   s->origin.y + (s->corner.y - p.y) * s->pixels_per_unit};
}

void put_still(const scene *s, const char *attribute, track *value, const void *item)
{
    fprintf(s->out, " %s=\"", attribute);
    value(s, &s->shots[s->still], item);
    putc('"', s->out);
}

static double beats_of(const scene *s) { return 2 * (double)s->shot_count - 1; }

/* A series loops, and a film stops on its last shot. */
static void put_timing(const scene *s)
{
    if (s->is_series)
        fprintf(s->out, " dur=\"%gs\" repeatCount=\"indefinite\"/>", BEAT * beats_of(s));
    else
        fprintf(s->out, " dur=\"%gs\" fill=\"freeze\"/>", FILM_SECONDS);
}

void put_motion(const scene *s, const char *attribute, track *value, const void *item)
{
    if (s->shot_count == 1)
        return;
    if (strcmp(attribute, "translate") == 0)
        fputs("<animateTransform attributeName=\"transform\" type=\"translate\" values=\"", s->out);
    else
        fprintf(s->out, "<animate attributeName=\"%s\" values=\"", attribute);
    /* A value that comes twice is held. */
    const size_t repeats = s->is_series ? 2 : 1;
    for (size_t k = 0; k < repeats * s->shot_count; k++) {
        fputs(k ? ";" : "", s->out);
        value(s, &s->shots[k / repeats], item);
    }
    putc('"', s->out);
    put_timing(s);
}

void put_appearance(const scene *s, size_t shot)
{
    const double from = fmax(2 * (double)shot - 0.5, 0) / beats_of(s);
    const double to = fmin((2 * (double)shot + 1.5) / beats_of(s), 1);
    fprintf(s->out,
            "<animate attributeName=\"visibility\" calcMode=\"discrete\" "
            "values=\"hidden;visible;hidden\" keyTimes=\"0;%.5f;%.5f\"",
            from, to);
    put_timing(s);
}
