/* Nested symbols at the map's own scale, in the corner where they cost least. */
#include "drawing.h"
#include "numerals.h"

static const double TYPE = 11, HEADING_TYPE = 12, LINE = 13, LEADER = 10, CLEARANCE = 10;
static const double SMALLEST_SAMPLE = 2; /* radius, in pixels */
enum { MOST_SAMPLES = 3 };

typedef struct key {
    size_t count;
    double radius[MOST_SAMPLES]; /* from the largest down */
    double text_y[MOST_SAMPLES]; /* from the top of the largest */
    const char *text[MOST_SAMPLES];
    const char *heading;
    double heading_height;
    vec2 size;
} key;

typedef struct range {
    double low, high;
    bool is_whole;
} range;

static range range_of(const tpk_scene *scene)
{
    range r = {HUGE_VAL, 0, true};
    for (const tpk_column *f = scene->frames.column; f < scene->frames.column + scene->frames.count;
         f++)
        for (size_t i = 0; i < scene->count; i++) {
            const double size = fabs(f->number[i]);
            if (size > 0)
                r = (range){lesser(r.low, size), greater(r.high, size),
                            r.is_whole && size == floor(size)};
        }
    /* Maps that share a scale share their legend. */
    if (scene->scale->is_fixed)
        r = (range){scene->scale->largest / 50, scene->scale->largest,
                    r.is_whole && scene->scale->largest >= 1};
    return r;
}

static double round_within(range r, double low, double high, double aim)
{
    const double value = tpk_roundest(clamp(low, r.low, r.high), clamp(high, r.low, r.high), aim);
    return r.is_whole ? ceil(value) : value;
}

static void add_sample(const tpk_drawing *d, key *k, double value)
{
    const double radius = d->page.pixels_per_unit * tpk_radius_of(d->scene->scale, value);
    if (k->count && radius > 0.93 * k->radius[k->count - 1])
        return;
    const double level = k->count ? 2 * (k->radius[0] - radius) : 0;
    k->text_y[k->count] = k->count ? greater(level, k->text_y[k->count - 1] + LINE) : 0;
    k->text[k->count] =
        tpk_numeral(d->scene->arena, value, tpk_brief_format(value, d->scene->frames.column->unit));
    k->radius[k->count++] = radius;
}

static void choose_samples(const tpk_drawing *d, key *k, range r)
{
    const tpk_scale *scale = d->scene->scale;
    const double high = round_within(r, 0.7 * r.high, r.high, r.high);
    double least = greater(r.low, high * 1e-6);
    const double visible =
        greater(SMALLEST_SAMPLE, d->page.pixels_per_unit * tpk_radius_of(scale, high) / 12);
    while (least < high / 4 && d->page.pixels_per_unit * tpk_radius_of(scale, least) < visible)
        least *= 1.1;
    const double low = round_within(r, least, least * lesser(2.5, pow(high / least, 0.3)), least);
    const double middle =
        scale->kind == TPK_SCALE_LOG ? sqrt(low * high) : square((sqrt(low) + sqrt(high)) / 2);
    const double slack = lesser(1.35, pow(high / low, 0.2));
    add_sample(d, k, high);
    if (high > 2.5 * low)
        add_sample(d, k, round_within(r, middle / slack, middle * slack, middle));
    add_sample(d, k, low);
}

static key plan_key(const tpk_drawing *d, range r)
{
    key k = {.heading = tpk_heading_of(d->scene->frames, d->scene->style->size_title)};
    choose_samples(d, &k, r);
    for (size_t s = 0; s < k.count; s++)
        k.size.x = greater(k.size.x, 2 * k.radius[0] + LEADER + 3 +
                                         TYPE * tpk_width_of(tpk_whole(k.text[s]), TPK_REGULAR));
    const double heading_width = HEADING_TYPE * tpk_width_of(tpk_whole(k.heading), TPK_BOLD) + 1;
    k.size.x = greater(k.size.x, lesser(heading_width, 170));
    for (const char *rest = k.heading; *rest; k.heading_height += 1.25 * HEADING_TYPE)
        tpk_take_line(&rest, k.size.x / HEADING_TYPE, TPK_BOLD);
    k.heading_height += LINE / 2 + 2;
    k.size.y = k.heading_height + greater(2 * k.radius[0], k.text_y[k.count - 1] + TYPE / 2);
    return k;
}

static bool is_free(const tpk_drawing *d, vec2 corner, vec2 size)
{
    const box wanted = widened((box){corner, add(corner, size)}, CLEARANCE);
    for (size_t k = 0; k < d->scene->insets->count; k++)
        if (boxes_meet(wanted, tpk_seen_box(d->page.view, d->scene->insets->frame[k])))
            return false;
    return tpk_room_is_free(&d->page.room, wanted);
}

/* A corner of the map's box if one is free, and else as little below it as can be. */
static vec2 find_corner(const tpk_drawing *d, vec2 size)
{
    const double sides[] = {d->page.margin, d->page.width - d->page.margin - size.x};
    const double top = d->page.map.low.y, flush = greater(d->page.map.high.y - size.y, top);
    const double levels[] = {flush, top};
    for (size_t k = 0; k < 4; k++)
        if (is_free(d, (vec2){sides[k % 2], levels[k / 2]}, size))
            return (vec2){sides[k % 2], levels[k / 2]};
    for (int lower = 0; flush + lower < d->page.map.high.y + CLEARANCE; lower += 4)
        for (size_t k = 0; k < 2; k++)
            if (is_free(d, (vec2){sides[k], flush + lower}, size))
                return (vec2){sides[k], flush + lower};
    return (vec2){sides[0], d->page.map.high.y + CLEARANCE};
}

double tpk_put_size_legend(tpk_drawing *d)
{
    const range r = d->scene->scale ? range_of(d->scene) : (range){0};
    if (!d->scene->scale || !(r.high > 1e-290))
        return d->page.map.high.y;
    const key k = plan_key(d, r);
    const vec2 corner = find_corner(d, k.size);
    tpk_put(d->out, "<g id=\"sizes\" font-size=\"%g\">\n", TYPE);
    tpk_put_paragraph(d->out, "size-title", corner, k.size.x,
                      (tpk_type){HEADING_TYPE, TPK_BOLD, TPK_INK}, k.heading);
    const double top = corner.y + k.heading_height, foot = top + 2 * k.radius[0],
                 right = corner.x + 2 * k.radius[0];
    for (size_t s = 0; s < k.count; s++) {
        const double x =
            d->scene->symbol == TPK_SQUARE ? corner.x + k.radius[s] : corner.x + k.radius[0];
        tpk_put_shape(d->out, d->scene->symbol, (vec2){x, foot - k.radius[s]}, k.radius[s]);
        tpk_put(d->out,
                " fill=\"none\" stroke=\"#808080\"/><path d=\"M%g %gH%gL%g %g\" fill=\"none\" "
                "stroke=\"#808080\" stroke-width=\"0.6\" stroke-dasharray=\"1.5 2\"/>",
                x, foot - 2 * k.radius[s], right + 2, right + LEADER, top + k.text_y[s]);
        tpk_put_text(d->out,
                     (vec2){right + LEADER + 3, top + k.text_y[s] + TYPE * TPK_CAPITAL_HEIGHT / 2},
                     "", k.text[s]);
    }
    tpk_put(d->out, "</g>\n");
    return greater(d->page.map.high.y, corner.y + k.size.y);
}
