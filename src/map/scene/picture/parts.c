/* The parts of each symbol, in the order of their columns: a pie clockwise from the top, or a bar
 * from the bottom up. They lie over the whole symbol, which keeps the tooltip. */
#include "drawing.h"

static const double LEAST_PART =
    1e-4; /* as a share: the ends of a smaller or larger arc would meet */

static double part_of(const tpk_subject *s, size_t k)
{
    return fmax(s->drawing->scene->parts.column[k].number[s->region], 0);
}

bool tpk_is_mixed(const tpk_subject *s)
{
    size_t count = 0;
    for (size_t k = 0; k < s->drawing->scene->parts.count; k++)
        count += part_of(s, k) > 0;
    return count > 1;
}

static void put_slice(tpk_display_list *out, tpk_display_node node, vec2 centre, double radius,
                      vec2 shares)
{
    node.kind = TPK_NODE_SLICE;
    node.at = centre;
    node.radius = radius;
    node.size = shares;
    tpk_add_node(out, node);
}

static void put_band(tpk_display_list *out, tpk_display_node node, vec2 centre, double radius,
                     vec2 shares)
{
    const double left = centre.x - radius, right = centre.x + radius;
    const double low = centre.y + radius * (1 - 2 * shares.x),
                 high = centre.y + radius * (1 - 2 * shares.y);
    const vec2 corners[] = {{left, low}, {right, low}, {right, high}, {left, high}};
    const size_t first = out->pool->step_count;
    for (size_t k = 0; k < TPK_LENGTH_OF(corners); k++)
        tpk_add_step(out->pool, k ? TPK_VERB_LINE : TPK_VERB_MOVE, corners[k]);
    tpk_add_step(out->pool, TPK_VERB_CLOSE, *corners);
    tpk_add_path(out, node, first);
}

static void put_parts_of(const tpk_subject *s)
{
    const tpk_drawing *d = s->drawing;
    const double sum = tpk_sum_of_parts(d->scene, s->region),
                 radius = tpk_radius_in(s, tpk_still(d));
    if (!tpk_is_mixed(s) || radius == 0)
        return;
    tpk_open_region(s, true);
    double from = 0;
    for (size_t k = 0; k < d->scene->parts.count; k++) {
        const double share = part_of(s, k) / sum;
        if (share > LEAST_PART && share < 1 - LEAST_PART) {
            const tpk_display_node node = {.look.fill = tpk_paint(d->palette.colour[k]),
                                           .region_plus_one = (uint32_t)s->region + 1,
                                           .part_plus_one = (uint32_t)k + 1,
                                           .is_named = true};
            (d->scene->symbol == TPK_CIRCLE ? put_slice : put_band)(
                d->out, node, tpk_centre_in(s, tpk_still(d)), radius, (vec2){from, from + share});
        }
        from += share;
    }
    tpk_end_group(d->out);
}

void tpk_put_parts(const tpk_drawing *d)
{
    if (!d->scene->parts.count || !d->scene->symbol)
        return;
    tpk_open_layer(d, "parts", (tpk_look){0}, TPK_INERT);
    for (tpk_subject s = {d, 0}; s.region < d->scene->count; s.region++)
        put_parts_of(&s);
    tpk_end_group(d->out);
}
