#include "palette.h"

#include <math.h>
#include <stdlib.h>

#include "numerals.h"
#include "table/keys.h"
#include "table/numbers.h"

/* Paul Tol's muted scheme, and ColorBrewer's YlGnBu and Oranges (Cynthia Brewer). */
static const uint32_t distinct[] = {0x88ccee, 0xcc6677, 0xddcc77, 0x117733, 0x332288,
                                    0x44aa99, 0xaa4499, 0x999933, 0x882255};
static const uint32_t rising[] = {0xc7e9b4, 0x7fcdbb, 0x41b6c4, 0x1d91c0, 0x225ea8, 0x0c2c84};
static const uint32_t below_zero[] = {0xa63603, 0xf16913, 0xfdae6b};
static const uint32_t NO_DATA = 0xcccccc;

bool is_dark(uint32_t colour)
{
    const double red = colour >> 16, green = colour >> 8 & 0xff, blue = colour & 0xff;
    return 0.21 * red * red + 0.72 * green * green + 0.07 * blue * blue < 135 * 135;
}

static void add_swatch(palette *pal, uint32_t colour, const char *meaning)
{
    pal->swatches[pal->swatch_count++] = (swatch){colour, meaning};
}

static void colour_by_category(palette *pal, size_t count)
{
    const categories kinds = categorise(pal->column, count);
    for (size_t i = 0; i < count; i++)
        pal->colour[i] =
            kinds.of[i] < 0 ? NO_DATA : distinct[(size_t)kinds.of[i] % LENGTH_OF(distinct)];
    if (kinds.count > LENGTH_OF(distinct))
        pal->heading = text_of("%s: %zu categories, so colours repeat", pal->heading, kinds.count);
    else
        for (size_t k = 0; k < kinds.count; k++)
            add_swatch(pal, distinct[k], text_of("%.80s", kinds.name[k]));
}

static int compare_numbers(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The number with the fewest digits that lies within `slack` of this one. */
static double rounded(double value, double slack)
{
    for (int digits = 1; digits < 17; digits++) {
        const double candidate = strtod(text_of("%.*g", digits, value), NULL);
        if (fabs(candidate - value) <= slack)
            return candidate;
    }
    return value;
}

typedef struct classes {
    double from[LENGTH_OF(rising)];
    size_t count;
} classes;

/* Classes of about equal numbers, with round limits. None is empty. */
static void add_quantiles(classes *c, const double *sorted, size_t count, size_t wanted,
                          double first)
{
    c->from[c->count++] = first;
    size_t below = 0;
    for (size_t k = 1; k < wanted; k++) {
        const double value = sorted[k * count / wanted];
        const double slack = fmin(value - sorted[(k - 1) * count / wanted],
                                  sorted[((k + 1) * count - 1) / wanted] - value);
        const double limit = rounded(value, slack / 4);
        if (limit <= sorted[below] || limit > sorted[count - 1])
            continue;
        while (sorted[below] < limit)
            below++;
        c->from[c->count++] = limit;
    }
}

static const char *limit_text(double limit)
{
    const numeral brief = brief_numeral(limit);
    const bool brief_is_exact = strtod(text_of("%.4g", limit), NULL) == limit;
    return text_of("%s", brief_is_exact ? brief.text : exact_numeral(limit).text);
}

static const char *range_text(const classes *c, size_t k)
{
    if (c->count == 1)
        return "all values";
    if (k == 0)
        return text_of("under %s", limit_text(c->from[1]));
    if (k + 1 == c->count)
        return text_of("%s or more", limit_text(c->from[k]));
    return text_of("%s to %s", limit_text(c->from[k]), limit_text(c->from[k + 1]));
}

/* The k-th of `count` colours spread over a ramp, ending on its last. */
static uint32_t step_of(const uint32_t *ramp, size_t length, size_t k, size_t count)
{
    return ramp[count > 1 ? k * (length - 1) / (count - 1) : length / 2];
}

/* Values of both signs get two ramps that part at 0. */
static void colour_by_quantity(palette *pal, const double *value, size_t count)
{
    double *sorted = NEW(double, count);
    size_t known = 0, negative = 0;
    for (size_t i = 0; i < count; i++) {
        sorted[known] = value[i];
        known += isnan(value[i]) ? 0 : 1;
        negative += value[i] < 0;
    }
    qsort(sorted, known, sizeof *sorted, compare_numbers);
    classes c = {0};
    negative = negative < known ? negative : 0;
    if (negative)
        add_quantiles(&c, sorted, negative, LENGTH_OF(below_zero), -HUGE_VAL);
    const size_t split = c.count;
    if (known)
        add_quantiles(&c, sorted + negative, known - negative,
                      LENGTH_OF(rising) - (negative ? LENGTH_OF(below_zero) : 0),
                      negative ? 0 : -HUGE_VAL);
    const size_t skipped = negative ? 1 : 0;
    for (size_t k = 0; k < c.count; k++)
        add_swatch(pal,
                   k < split ? step_of(below_zero, LENGTH_OF(below_zero), k, split)
                             : step_of(rising + skipped, LENGTH_OF(rising) - skipped, k - split,
                                       c.count - split),
                   range_text(&c, k));
    for (size_t i = 0; i < count; i++) {
        pal->colour[i] = NO_DATA;
        for (size_t k = 0; k < c.count && value[i] >= c.from[k]; k++)
            pal->colour[i] = pal->swatches[k].colour;
    }
}

palette choose_palette(const places *p, const arguments *args)
{
    if (!args->color)
        return (palette){0};
    const column *c = require_column(&p->table, args->color);
    palette pal = {.column = c, .colour = NEW(uint32_t, p->count), .heading = c->name};
    const bool is_group = args->group && c == find_column(&p->table, args->group);
    if (args->palette == PALETTE_AUTO ? !is_group && holds_quantities(&p->table, c)
                                      : args->palette == PALETTE_SEQUENTIAL)
        colour_by_quantity(&pal, read_numbers(&p->table, c, GAPS_ALLOWED), p->count);
    else
        colour_by_category(&pal, p->count);
    bool lacking = false;
    for (size_t i = 0; i < p->count; i++)
        lacking |= pal.colour[i] == NO_DATA;
    if (lacking)
        add_swatch(&pal, NO_DATA, "no data");
    return pal;
}
