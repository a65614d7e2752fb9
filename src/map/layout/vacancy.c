/* The nearest free place is the target itself, or touches one shape, or touches two. Those of the
 * nearest shapes are tried, and then of four times as many, until no farther one could do better.
 */
#include "vacancy.h"

#include "base/order.h"

static const double SLACK = 1 - 1e-6; /* a place that just touches is free */
enum { FEWEST_TRIED = 16, MOST_TRIED = 4096 };

typedef struct search {
    tpk_standing others;
    tpk_site *nearest; /* by the room between each and a shape at the target */
    size_t count;
    vec2 target, best;
    double radius;
} search;

static void try_place(search *s, vec2 p)
{
    const double away = distance(p, s->target);
    if (!(away < distance(s->best, s->target)))
        return;
    for (const tpk_site *n = s->nearest; n < s->nearest + s->count && n->key[0] < away; n++)
        if (tpk_norm(subtract(p, s->others.position[n->index]), s->others.shape) <
            SLACK * (s->radius + s->others.radius[n->index]))
            return;
    s->best = p;
}

static void try_beside_one(search *s, size_t i)
{
    const vec2 centre = s->others.position[i], away = subtract(s->target, centre);
    const double reach = s->radius + s->others.radius[i];
    if (s->others.shape == TPK_SHAPE_CIRCLE && length(away) > 0)
        try_place(s, add(centre, scale(away, reach / length(away))));
    for (int side = -1; side <= 1; side += 2) {
        try_place(s, (vec2){centre.x + side * reach, s->target.y});
        try_place(s, (vec2){s->target.x, centre.y + side * reach});
    }
}

static void try_beside_two(search *s, size_t i, size_t j)
{
    const vec2 a = s->others.position[i], b = s->others.position[j], apart = subtract(b, a);
    const double from_a = s->radius + s->others.radius[i], from_b = s->radius + s->others.radius[j];
    const double d = tpk_norm(apart, s->others.shape);
    if (d == 0 || d > from_a + from_b)
        return;
    const double along = (square(from_a) - square(from_b) + square(d)) / (2 * d);
    const double across = sqrt(greater(square(from_a) - square(along), 0));
    for (int side = -1; side <= 1; side += 2)
        if (s->others.shape == TPK_SHAPE_SQUARE) {
            try_place(s, (vec2){a.x + side * from_a, b.y - from_b});
            try_place(s, (vec2){a.x + side * from_a, b.y + from_b});
        } else {
            const vec2 aside = scale((vec2){-apart.y, apart.x}, side * across / d);
            try_place(s, add(add(a, scale(apart, along / d)), aside));
        }
}

vec2 tpk_nearest_vacancy(tpk_standing others, vec2 target, double radius, tpk_arena *scratch)
{
    search s = {.others = others,
                .nearest = TPK_NEW(scratch, tpk_site, others.count),
                .target = target,
                .best = target,
                .radius = radius};
    if (!s.nearest)
        return target;
    for (size_t i = 0; i < others.count; i++) {
        if (!others.is_there[i])
            continue;
        const double reach = radius + others.radius[i];
        const double room = tpk_norm(subtract(others.position[i], target), others.shape) - reach;
        s.nearest[s.count++] = site_at((vec2){room, 0}, i);
        s.best.x = greater(s.best.x, others.position[i].x + reach); /* east of all is free */
    }
    tpk_sort(s.nearest, s.count, 0);
    try_place(&s, target);
    for (size_t tried = FEWEST_TRIED; tried <= MOST_TRIED; tried *= 4) {
        for (size_t k = 0; k < fewer(tried, s.count); k++) {
            try_beside_one(&s, s.nearest[k].index);
            for (size_t other = 0; other < fewer(tried, s.count); other++)
                try_beside_two(&s, s.nearest[k].index, s.nearest[other].index);
        }
        if (tried >= s.count || s.nearest[tried].key[0] >= distance(s.best, target))
            break;
    }
    tpk_arena_give_back(scratch, s.nearest);
    return s.best;
}
