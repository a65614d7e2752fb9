/* The measures of docs/performance.md. They come in families that share one pass over the layout,
 * and a family is computed when one of its measures is first asked for. */
#include "metrics.h"

#include "base/hull.h"
#include "base/nearest.h"
#include "base/sets.h"
#include "distance.h"
#include "exclaves.h"

static const double VISIBLE_CUT = 1e-3;  /* mean radii */
static const double CONTACT_SLACK = 0.1; /* of the sum of two radii */
static const double STRAY_GAP = 10;      /* mean radii */
static const double HOLDING_GAP = 1;     /* mean radii; the widest within a piece of land */

static const double LOST_TURN = 45, FLIPPED_TURN = 90; /* degrees */

/* Counting takes as long as there are overlaps, so it stops at this many leaves of the tree. */
static const double MOST_VISITS = 2e7, MOST_VISITS_PER_CIRCLE = 200;

typedef struct measured_layout {
    const tpk_input *input;
    const vec2 *layout;
    double unit, spacing, tolerance; /* in the caller's units */
    uint32_t shape;
    tpk_arena *scratch;
    tpk_error *error;
} measured_layout;

static double ratio_or_nan(double a, double b) { return b > 0 ? a / b : NAN; }

static double degrees_between(vec2 was, vec2 now)
{
    const double sine = cross(was, now), cosine = dot(was, now);
    return sine == 0 && cosine == 0 ? 0 : fabs(atan2(sine, cosine)) * 180 / TPK_PI;
}

/* `clear` is the gap between the two, which is negative where they overlap. */
typedef void pair_visitor(void *context, uint32_t i, uint32_t j, double clear);

/* Visits each pair whose gap is at most `reach` once, from its larger circle. */
static tpk_status visit_close_pairs(const measured_layout *s, double reach, pair_visitor *visit,
                                    void *context)
{
    const size_t count = s->input->count;
    const double *radius = s->input->radius;
    double leaves = 0;
    tpk_tree tree;
    if (!tpk_tree_build(&tree, s->scratch, s->layout, radius, count))
        return TPK_OUT_OF_MEMORY(s->error);
    for (size_t entry = 0; entry < count; entry++) {
        const uint32_t i = tree.leaves[entry / TPK_FAN].index[entry % TPK_FAN];
        /* Points on one spot need not look. */
        if (radius[i] + reach == 0)
            continue;
        tpk_walk walk;
        tpk_walk_begin(&walk, &tree, disc_box(s->layout[i], radius[i] + reach));
        for (const tpk_leaf *leaf; (leaf = tpk_walk_next(&walk, &tree)); leaves++)
            for (size_t k = 0; k < TPK_FAN; k++) {
                const vec2 apart = subtract(s->layout[i], (vec2){leaf->x[k], leaf->y[k]});
                const double clear = tpk_norm(apart, s->shape) - radius[i] - leaf->reach[k];
                const bool larger =
                    radius[i] == leaf->reach[k] ? i < leaf->index[k] : radius[i] > leaf->reach[k];
                if (clear <= reach && larger)
                    visit(context, i, leaf->index[k], clear);
            }
        if (leaves > MOST_VISITS + MOST_VISITS_PER_CIRCLE * (double)count)
            return TPK_FAIL(s->error, TPK_ERROR_LIMIT, "too many pairs overlap to count");
    }
    return TPK_OK;
}

typedef struct overlap_count {
    const measured_layout *measured_layout;
    double cutting, beyond_tolerance, worst;
} overlap_count;

static void count_overlap(void *context, uint32_t i, uint32_t j, double clear)
{
    (void)i, (void)j;
    overlap_count *found = context;
    const measured_layout *s = found->measured_layout;
    found->cutting += clear < -VISIBLE_CUT * s->unit;
    found->beyond_tolerance += s->spacing - clear > s->tolerance;
    found->worst = greater(found->worst, s->spacing - clear);
}

static tpk_status measure_overlaps(const measured_layout *s, tpk_metrics *m)
{
    overlap_count found = {.measured_layout = s};
    TPK_TRY(visit_close_pairs(s, s->spacing, count_overlap, &found));
    m->value[TPK_MEASURE_OVERLAPS] = found.cutting;
    m->value[TPK_MEASURE_WORST_OVERLAP] = s->unit > 0 ? found.worst / s->unit : 0;
    m->beyond_tolerance = found.beyond_tolerance;
    return TPK_OK;
}

/* Two divisions into sets: by edges on the map, and within those by nearness in the layout. */
typedef struct lands {
    uint32_t *land, *piece;
} lands;

static void join_piece(void *context, uint32_t i, uint32_t j, double clear)
{
    (void)clear;
    const lands *found = context;
    if (tpk_set_of(found->land, i) == tpk_set_of(found->land, j))
        tpk_unite(found->piece, i, j);
}

static tpk_status mark_torn(const measured_layout *s, const int32_t *group, bool *is_torn)
{
    const tpk_input *input = s->input;
    lands found = {tpk_new_sets(s->scratch, input->count), tpk_new_sets(s->scratch, input->count)};
    uint32_t *members = TPK_NEW(s->scratch, uint32_t, input->count);
    uint32_t *largest = tpk_new_sets(s->scratch, input->count); /* the piece, of each land */
    const tpk_edge_list edges = tpk_body_edges(input, s->scratch);
    tpk_exclaves exclaves;
    if (!is_torn || !found.land || !found.piece || !members || !largest || !edges.edge ||
        !tpk_exclaves_init(&exclaves, s->scratch, input->origin, input->count, edges.edge,
                           edges.count))
        return TPK_OUT_OF_MEMORY(s->error);
    for (const tpk_edge *e = edges.edge; e < edges.edge + edges.count; e++)
        if (!tpk_is_exclave_edge(&exclaves, e->i, e->j) &&
            (!group || (group[e->i] >= 0 && group[e->i] == group[e->j])))
            tpk_unite(found.land, e->i, e->j);
    TPK_TRY(visit_close_pairs(s, HOLDING_GAP * s->unit, join_piece, &found));
    for (size_t i = 0; i < input->count; i++) {
        const uint32_t piece = tpk_set_of(found.piece, i);
        uint32_t *record = &largest[tpk_set_of(found.land, i)];
        if (++members[piece] > members[*record])
            *record = piece;
    }
    for (size_t i = 0; i < input->count; i++)
        is_torn[i] = tpk_set_of(found.piece, i) != largest[tpk_set_of(found.land, i)];
    return TPK_OK;
}

const bool *tpk_find_torn(const tpk_input *input, const int32_t *group, uint32_t shape,
                          tpk_arena *scratch)
{
    tpk_error ignored;
    const measured_layout s = {.input = input,
                               .layout = input->position,
                               .unit = tpk_mean_radius(input),
                               .shape = shape,
                               .scratch = scratch,
                               .error = &ignored};
    bool *is_torn = TPK_NEW(scratch, bool, input->count);
    return mark_torn(&s, group, is_torn) == TPK_OK ? is_torn : NULL;
}

static tpk_status count_torn(const measured_layout *s, const int32_t *group, double *torn)
{
    bool *is_torn = TPK_NEW(s->scratch, bool, s->input->count);
    TPK_TRY(mark_torn(s, group, is_torn));
    *torn = 0;
    for (size_t i = 0; i < s->input->count; i++)
        *torn += is_torn[i];
    return TPK_OK;
}

static tpk_status measure_tears(const measured_layout *s, tpk_metrics *m)
{
    const tpk_input *input = s->input;
    const bool has_groups = tpk_input_has_groups(input);
    m->value[TPK_MEASURE_TORN] = m->value[TPK_MEASURE_TORN_IN_GROUPS] = NAN;
    if (!input->edge_count || s->unit == 0)
        return TPK_OK;
    TPK_TRY(count_torn(s, NULL, &m->value[TPK_MEASURE_TORN]));
    return has_groups ? count_torn(s, input->group, &m->value[TPK_MEASURE_TORN_IN_GROUPS]) : TPK_OK;
}

static tpk_status measure_edges(const measured_layout *s, tpk_metrics *m)
{
    const tpk_input *input = s->input;
    enum { LINKED = 1, CLOSE = 2 };
    uint8_t *state = TPK_NEW(s->scratch, uint8_t, input->count);
    if (!state)
        return TPK_OUT_OF_MEMORY(s->error);
    double contacts = 0, stretch = 0, angle = 0, flipped = 0, strays = 0;
    const double edges = (double)input->edge_count;
    for (const tpk_edge *e = input->edges; e && e < input->edges + input->edge_count; e++) {
        vec2 was = subtract(input->origin[e->j], input->origin[e->i]);
        vec2 now = subtract(s->layout[e->j], s->layout[e->i]);
        double d = tpk_norm(now, s->shape), radii = input->radius[e->i] + input->radius[e->j];
        double turned = degrees_between(was, now);
        contacts += d - s->spacing <= (1 + CONTACT_SLACK) * radii;
        stretch += ratio_or_nan(d, radii + s->spacing);
        angle += turned;
        flipped += turned > FLIPPED_TURN;
        uint8_t seen = d - radii > STRAY_GAP * s->unit ? LINKED : LINKED | CLOSE;
        state[e->i] |= seen;
        state[e->j] |= seen;
    }
    for (size_t i = 0; i < input->count; i++)
        strays += state[i] == LINKED;
    m->value[TPK_MEASURE_CONTACTS] = ratio_or_nan(contacts, edges);
    m->value[TPK_MEASURE_STRETCH] = ratio_or_nan(stretch, edges);
    m->value[TPK_MEASURE_ANGLE] = ratio_or_nan(angle, edges);
    m->value[TPK_MEASURE_FLIPPED] = ratio_or_nan(flipped, edges);
    m->value[TPK_MEASURE_STRAYS] = edges > 0 ? strays : NAN;
    return TPK_OK;
}

static tpk_status measure_shape(const measured_layout *s, tpk_metrics *m)
{
    const tpk_input *input = s->input;
    const vec2 was_centre = mean_point(input->origin, input->count);
    const vec2 now_centre = mean_point(s->layout, input->count);
    double was_spread = 0, now_spread = 0, agreement = 0, moved = 0;
    for (size_t i = 0; i < input->count; i++) {
        vec2 was = subtract(input->origin[i], was_centre), now = subtract(s->layout[i], now_centre);
        was_spread += dot(was, was);
        now_spread += dot(now, now);
        agreement += dot(was, now);
        moved += distance(input->origin[i], s->layout[i]);
    }
    double likeness = ratio_or_nan(agreement, sqrt(was_spread) * sqrt(now_spread));
    m->value[TPK_MEASURE_SHAPE_ERROR] =
        isnan(likeness) ? NAN : sqrt(1 - square(clamp(likeness, 0, 1)));
    m->value[TPK_MEASURE_MOVED] = ratio_or_nan(moved / (double)input->count, s->unit);
    return TPK_OK;
}

static tpk_status measure_density(const measured_layout *s, tpk_metrics *m)
{
    double hull = 0, discs = 0;
    if (!tpk_hull_area(s->layout, s->input->radius, s->input->count, s->scratch, &hull))
        return TPK_OUT_OF_MEMORY(s->error);
    for (size_t i = 0; i < s->input->count; i++)
        discs += TPK_PI * square(s->input->radius[i]);
    m->value[TPK_MEASURE_DENSITY] = ratio_or_nan(discs, hull);
    return TPK_OK;
}

static tpk_status measure_bearings(const measured_layout *s, tpk_metrics *m)
{
    const vec2 *origin = s->input->origin;
    const size_t count = s->input->count;
    tpk_tree tree;
    if (!tpk_tree_build(&tree, s->scratch, origin, NULL, count))
        return TPK_OUT_OF_MEMORY(s->error);
    double sum = 0, lost = 0;
    for (size_t entry = 0; entry < count && count > 1; entry++) {
        const tpk_nearest around = tpk_find_nearest(&tree, entry, TPK_MOST_NEAREST);
        double turn = 0;
        for (size_t k = 0; k < around.count; k++)
            turn += degrees_between(subtract(origin[around.index[k]], origin[around.of]),
                                    subtract(s->layout[around.index[k]], s->layout[around.of]));
        sum += turn / (double)around.count;
        lost += turn > LOST_TURN * (double)around.count;
    }
    m->value[TPK_MEASURE_BEARING] = count > 1 ? sum / (double)count : NAN;
    m->value[TPK_MEASURE_LOST] = lost;
    return TPK_OK;
}

tpk_landmark_turns tpk_measure_landmarks(const tpk_input *input)
{
    tpk_landmark_turns found = {0};
    bool are_equal = true;
    for (uint32_t i = 0; i < input->count; i++) {
        size_t at = found.count;
        for (; at > 0 && input->radius[i] > input->radius[found.circle[at - 1]]; at--)
            found.circle[at] = found.circle[at - 1];
        found.circle[at] = i;
        found.count = fewer(found.count + 1, TPK_MEASURED_LANDMARKS);
        are_equal &= input->radius[i] == input->radius[0];
    }
    if (are_equal)
        return (tpk_landmark_turns){0};
    for (size_t k = 0; k < found.count; k++) {
        const vec2 was = input->origin[found.circle[k]], now = input->position[found.circle[k]];
        for (size_t i = 0; i < input->count; i++)
            found.degrees[k] +=
                degrees_between(subtract(input->origin[i], was), subtract(input->position[i], now));
        found.degrees[k] /= (double)(input->count - 1);
    }
    return found;
}

static tpk_status measure_landmark(const measured_layout *s, tpk_metrics *m)
{
    const tpk_landmark_turns turns = tpk_measure_landmarks(s->input);
    m->value[TPK_MEASURE_LANDMARK] = turns.count ? tpk_peak(turns.degrees, turns.count) : NAN;
    return TPK_OK;
}

enum family { OVERLAPS, EDGES, SHAPE, DENSITY, BEARINGS, TEARS, LANDMARKS };

static tpk_status (*const families[])(const measured_layout *, tpk_metrics *) = {
    measure_overlaps, measure_edges, measure_shape,   measure_density,
    measure_bearings, measure_tears, measure_landmark};

static const struct {
    const char *name;
    enum family family;
} measures[TPK_MEASURE_COUNT] = {
    [TPK_MEASURE_OVERLAPS] = {"overlaps", OVERLAPS},
    [TPK_MEASURE_WORST_OVERLAP] = {"worst_overlap", OVERLAPS},
    [TPK_MEASURE_CONTACTS] = {"contacts", EDGES},
    [TPK_MEASURE_STRETCH] = {"stretch", EDGES},
    [TPK_MEASURE_ANGLE] = {"angle", EDGES},
    [TPK_MEASURE_FLIPPED] = {"flipped", EDGES},
    [TPK_MEASURE_STRAYS] = {"strays", EDGES},
    [TPK_MEASURE_SHAPE_ERROR] = {"shape_error", SHAPE},
    [TPK_MEASURE_MOVED] = {"moved", SHAPE},
    [TPK_MEASURE_DENSITY] = {"density", DENSITY},
    [TPK_MEASURE_BEARING] = {"bearing", BEARINGS},
    [TPK_MEASURE_LOST] = {"lost", BEARINGS},
    [TPK_MEASURE_TORN] = {"torn", TEARS},
    [TPK_MEASURE_TORN_IN_GROUPS] = {"torn_in_groups", TEARS},
    [TPK_MEASURE_LANDMARK] = {"landmark", LANDMARKS},
};

tpk_status tpk_metrics_require(tpk_metrics *metrics, tpk_measure measure, const tpk_input *input,
                               const tpk_options *options, tpk_error *error)
{
    if (!tpk_measure_name(measure))
        return TPK_FAIL(error, TPK_ERROR_UNKNOWN_KEY, "there is no measure with the key %d",
                        (int)measure);
    const enum family family = measures[measure].family;
    if (metrics->known & 1U << family)
        return TPK_OK;
    if (input->count == 0) {
        metrics->value[measure] = family == OVERLAPS ? 0 : NAN;
        metrics->beyond_tolerance = 0;
        return TPK_OK;
    }
    tpk_arena scratch = tpk_arena_on(input->arena.allocator);
    const double unit = tpk_mean_radius(input);
    const measured_layout s = {.input = input,
                               .layout = input->position,
                               .unit = unit,
                               .spacing = options->spacing * unit,
                               .tolerance = options->overlap_tolerance * unit,
                               .shape = options->shape,
                               .scratch = &scratch,
                               .error = error};
    tpk_status status = families[family](&s, metrics);
    tpk_arena_clear(&scratch);
    if (status == TPK_OK)
        metrics->known |= 1U << family;
    return status;
}

int32_t tpk_measure_count(void) { return TPK_MEASURE_COUNT; }

const char *tpk_measure_name(tpk_measure measure)
{
    return (size_t)measure < TPK_MEASURE_COUNT ? measures[measure].name : NULL;
}
