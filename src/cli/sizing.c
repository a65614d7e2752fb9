#include "sizing.h"

#include <math.h>
#include <string.h>

#include "table/numbers.h"

static const double DEFAULT_FILL = 0.5;

/* Cut to a float's precision, so that the unit of the values cannot change a bit of the layout. */
static double ratio_of(double a, double b)
{
    int exponent = 0;
    const float fraction = (float)frexp(a / b, &exponent);
    return ldexp(fraction, exponent);
}

double radius_of(const size_scale *scale, double value)
{
    if (!(fabs(value) > 0))
        return 0;
    const double share = ratio_of(fabs(value), scale->largest);
    if (scale->kind != SCALE_LOG)
        return scale->factor * (scale->kind == SCALE_SQRT ? sqrt(share) : share);
    const double least = fmax(ratio_of(scale->smallest, scale->largest), 1e-300);
    return scale->factor * log1p(share / least) / log1p(1 / least);
}

/* An operand is one column's name, or several parted by commas. */
static text_list column_names(const table *t, text_list operands)
{
    text_list names = {0};
    for (size_t k = 0; k < operands.count; k++) {
        const char *rest = operands.item[k];
        for (const char *comma; !find_column(t, rest) && (comma = strchr(rest, ','));
             rest = comma + 1)
            APPEND(names.item, names.count, text_of("%.*s", (int)(comma - rest), rest));
        APPEND(names.item, names.count, rest);
    }
    return names;
}

static void read_frames(places *p, text_list names, bool are_radii)
{
    examples empty = {0};
    size_t missing = 0;
    for (size_t k = 0; k < names.count; k++) {
        const column *c = require_column(&p->table, names.item[k]);
        const bool plain_radii = are_radii && names.count == 1;
        frame f = {.name = c->name,
                   .value = read_numbers(&p->table, c, plain_radii ? NO_GAPS : GAPS_ALLOWED)};
        for (size_t i = 0; i < p->count; i++) {
            if (are_radii && f.value[i] < 0)
                fail("%s: the radius %s in column \"%s\" is negative", place_of(c, i), c->cell[i],
                     c->name);
            missing += isnan(f.value[i]) != 0;
            if (isnan(f.value[i]) || (f.value[i] == 0 && !are_radii))
                add_example(&empty, id_of(p, i), 5);
        }
        p->r = plain_radii && same_name(c->name, "r") ? c : NULL;
        APPEND(p->frames, p->frame_count, f);
    }
    if (empty.count)
        warn("%zu value%s got radius 0 (%zu zero, %zu missing): %s", empty.count,
             plural(empty.count), empty.count - missing, missing, empty.text);
}

/* The library measures the circles' area over their hull's, which for tiny circles gives the
 * hull of the points. Points in a row or on one spot get a square each instead. */
static double hull_area(const places *p)
{
    point low = p->home[0], high = low;
    for (size_t i = 0; i < p->count; i++) {
        low = (point){fmin(low.x, p->home[i].x), fmin(low.y, p->home[i].y)};
        high = (point){fmax(high.x, p->home[i].x), fmax(high.y, p->home[i].y)};
    }
    const double extent = hypot(high.x - low.x, high.y - low.y), count = (double)p->count;
    double *tiny = NEW(double, p->count), density = NAN;
    for (size_t i = 0; i < p->count; i++)
        tiny[i] = 1e-10 * extent;
    tpk_sim *sim = tpk_sim_new();
    const bool measured = tpk_sim_set_circles(sim, &p->home->x, tiny, p->count) == TPK_OK &&
                          tpk_sim_get_measure(sim, TPK_MEASURE_DENSITY, &density) == TPK_OK;
    const char *error = text_of("%s", sim ? tpk_sim_error(sim) : "out of memory");
    tpk_sim_free(sim);
    if (!measured)
        fail("%s", error);
    const double hull = count * PI * tiny[0] * tiny[0] / density;
    return extent == 0 ? count : hull > 1e-6 * extent * extent ? hull : extent * extent / count;
}

static double map_area(const places *p)
{
    double area = 0;
    for (size_t i = 0; p->area && i < p->count; i++)
        area += p->area[i];
    return area > 0 ? area : hull_area(p);
}

/* The fullest frame covers the share asked for. */
static size_scale choose_scale(const places *p, const arguments *args, int kind)
{
    size_scale scale = {.kind = kind, .smallest = HUGE_VAL, .factor = 1};
    for (const frame *f = p->frames; f < p->frames + p->frame_count; f++)
        for (size_t i = 0; i < p->count; i++)
            if (fabs(f->value[i]) > 0) {
                scale.largest = fmax(scale.largest, fabs(f->value[i]));
                scale.smallest = fmin(scale.smallest, fabs(f->value[i]));
            }
    double fullest = 0;
    for (const frame *f = p->frames; f < p->frames + p->frame_count; f++) {
        double area = 0;
        for (size_t i = 0; i < p->count; i++)
            area += PI * pow(radius_of(&scale, f->value[i]), 2);
        fullest = fmax(fullest, area);
    }
    if (!isnan(args->max_radius))
        scale.factor = args->max_radius;
    else if (fullest > 0)
        scale.factor =
            sqrt((isnan(args->fill) ? DEFAULT_FILL : args->fill) * map_area(p) / fullest);
    return scale;
}

void size_circles(places *p, const arguments *args)
{
    static const char *const usual[] = {"r", "radius", NULL};
    const bool by_value = args->values.count > 0;
    text_list names = column_names(&p->table, by_value ? args->values : args->radii);
    const column *radii = names.count || p->from_map ? NULL : find_any_column(&p->table, usual);
    if (radii)
        APPEND(names.item, names.count, radii->name);
    read_frames(p, names, !by_value);
    if (!names.count) {
        frame equal = {.name = "", .value = NEW(double, p->count)};
        for (size_t i = 0; i < p->count; i++)
            equal.value[i] = 1;
        APPEND(p->frames, p->frame_count, equal);
    }

    const bool scaled = by_value || !names.count || !isnan(args->fill) || !isnan(args->max_radius);
    if (scaled)
        p->scale = choose_scale(p, args, by_value ? args->scale : SCALE_LINEAR);
    for (frame *f = p->frames; f < p->frames + p->frame_count; f++) {
        f->radius = NEW(double, p->count);
        for (size_t i = 0; i < p->count; i++)
            f->radius[i] = scaled ? radius_of(&p->scale, f->value[i]) : fmax(f->value[i], 0);
        f->value = by_value ? f->value : NULL;
    }
}
