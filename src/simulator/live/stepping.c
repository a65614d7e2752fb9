/* One step of a live layout. The bodies that are awake are copied out with the springs and
 * contacts that act on them, moved through a few substeps, and copied back.
 *
 * The motion is damped dynamics. Contacts are solved by sequential impulses that start from those
 * of the substep before (Catto, "Iterative dynamics with temporal coherence", 2005). With that and
 * the momentum, one pass for each substep carries a push through a jam. A body that sleeps is a
 * wall. */
#include "base/random.h"
#include "live.h"

enum { SUBSTEPS = 3 };

/* Contacts. Speeds are per substep. */
static const float SKIN =
    0.002F; /* the gap that they aim for, so that what is left is no overlap */
static const float RECOVERY = 0.2F;      /* the share of an overlap that a substep removes ... */
static const float MOST_PUSH = 0.1F;     /* ... up to this speed */
static const float SOFTNESS = 0.002F;    /* the share of its pressure that it loses in a substep */
static const float SLIDE = 0.5F;         /* see way_apart() */
static const float CONTACT_RANGE = 0.4F; /* of the smaller size: a wider gap is left for later */

/* An edge's springs. Ranges and gaps are shares of the sum of its radii. */
static const float PULL = 0.005F, PULL_IN_CONTACT = 0.06F;  /* back to the gap of the rest shape */
static const float PULL_RANGE = 0.1F, LOOSE_PULL_RANGE = 1; /* where that force levels off */
static const float CONTACT_GAP = 0.1F;
static const float TURN = 0.03F, TURN_RANGE = 0.5F;

/* New radii break some contacts, so the edges that they bring close must make new ones. */
static const float GRIP = 0.3F, GRIP_GAP = 0.03F, GRIP_RANGE = 0.19F; /* beyond which it fades */
static const float FULL_GRIP_CHANGE = 0.1F; /* of the two radii since the rest shape */

/* Bodies. One that is held stays near its anchor, and so ends a disturbance. One that was resized
 * is loose until it sleeps, if it has edges to keep it in place. */
static const float HOLD = 0.01F, HOLD_RANGE = 1; /* per mass, and where that force levels off */
static const float HELD_DAMPING = 0.2F, LOOSE_DAMPING = 0.025F;
static const float BASE_MASS = 0.5F, MASS_PER_RADIUS = 0.6F; /* edges add more, for stability */
static const float LEAST_SIZE = 0.1F, MOST_SPEED = 0.5F;

/* Sleep. Once nothing changes, the springs fade, so that every motion ends. Counts are of steps. */
static const float WAKING_MOVE = 0.02F;                             /* of a body's size */
static const float MOST_SPRING_PRESSURE = 0.1F, LEAST_JAM = 0.001F; /* more wakes a body too */
enum { CALM_STEPS = 6, FADING_FROM = 70, FADING_STEPS = 35, MOST_AGE = 1000 };

typedef struct tpk_mover {
    vec2f velocity, shift; /* since the step began */
    vec2f force;
    float mass, inverse_mass;
    float hold, kept_speed;
    vec2f to_anchor;
    vec2f least_shift, most_shift; /* that the bounds allow */
    uint32_t body;
} mover;

/* Both of these are linear in the shifts of their ends. Mover 0 stands for all that sleep. */
typedef struct tpk_live_spring {
    uint32_t a, b;
    vec2f outward, across;
    float tension, pull;  /* the force outward as the step begins, and its stiffness */
    float sideways, turn; /* likewise across */
} spring;

typedef struct tpk_touch {
    uint32_t a, b;
    vec2f outward;
    float gap, pressure, mass;
    uint32_t pair;
} touch;

typedef struct step {
    tpk_live *live;
    tpk_bodies *bodies;
    const tpk_input *input;
    size_t mover_count, spring_count, touch_count;
    double tolerance;
    float strength; /* of all springs */
} step;

/* A large body moves and touches as finely as a mean one. */
static double size_for_motion(const tpk_body *body) { return clamp(body->radius, LEAST_SIZE, 1); }

/* ---- Waking and sleeping ---- */

static bool overlaps_any(const step *s, uint32_t b)
{
    const tpk_bodies *bodies = s->bodies;
    TPK_EACH_END (end, bodies, b) {
        const tpk_body *body = &bodies->body[b],
                       *other = &bodies->body[tpk_other_body(bodies, end)];
        if (!(body->is_pinned && other->is_pinned) &&
            tpk_gap_between(bodies, body, other) < -s->tolerance)
            return true;
    }
    return false;
}

static void wake_or_sleep(const step *s, uint32_t b)
{
    tpk_body *body = &s->bodies->body[b];
    const vec2 moved = subtract(body->position, body->announced);
    const bool has_given_up = s->live->age > MOST_AGE;
    if (!has_given_up &&
        (body->has_changed || dot(moved, moved) > square(WAKING_MOVE * size_for_motion(body)))) {
        if (s->bodies->awake_count < s->input->count)
            tpk_wake_neighbours(s->bodies, b);
        body->announced = body->position;
        body->calm_steps = 0;
        body->has_changed = false;
    } else if (has_given_up || (body->calm_steps >= CALM_STEPS && !overlaps_any(s, b))) {
        tpk_put_to_sleep(s->bodies, b);
        if (body->is_resized && !s->live->keeps_gaps)
            body->anchor = body->position;
        body->is_resized = false;
    }
}

/* ---- Copying out ---- */

static vec2f shift_to(const step *s, const tpk_body *body, vec2 corner, double inward)
{
    const vec2 wall = tpk_live_point(s->live, corner), far = {TPK_MAX_REACH, TPK_MAX_REACH};
    const vec2 shift = subtract(add(wall, (vec2){inward, inward}), body->position);
    return narrow(keep_within((box){scale(far, -1), far}, shift, 0));
}

static mover mover_of(const step *s, uint32_t b)
{
    const tpk_body *body = &s->bodies->body[b];
    mover m = {.velocity = body->velocity,
               .to_anchor = narrow(subtract(body->anchor, body->position)),
               .body = b};
    if (s->input->has_bounds) {
        m.least_shift = shift_to(s, body, s->input->bounds.low, body->radius);
        m.most_shift = shift_to(s, body, s->input->bounds.high, -body->radius);
    }
    return m;
}

/* The pull to the rest shape and the grip, as one spring. Each is linear for the step. */
static void set_pull(spring *l, const tpk_body_pair *pair, const tpk_body *a, const tpk_body *b,
                     float gap, float reach)
{
    const float rest_reach = greaterf((float)(a->rest_radius + b->rest_radius), 2 * LEAST_SIZE);
    const float change =
        (float)(fabs(a->radius - a->rest_radius) + fabs(b->radius - b->rest_radius));
    const float stretch = gap - pair->gap * lesserf(reach / rest_reach, 1);
    const float weight = pair->gap < CONTACT_GAP * rest_reach ? PULL_IN_CONTACT : PULL;
    const float level = reach * (a->is_resized && b->is_resized ? LOOSE_PULL_RANGE : PULL_RANGE);
    const float pull = weight * level / (level + greaterf(stretch, 0));
    const float range = GRIP_RANGE * reach, fade = range * range / (range * range + gap * gap);
    const float grip = GRIP * lesserf(change / (FULL_GRIP_CHANGE * reach), 1) * fade * fade;
    const float felt = stretch > 0 || grip == 0 ? pull : 0;
    l->pull = felt + grip;
    l->tension = felt * stretch + grip * (gap - GRIP_GAP * reach);
}

static void add_spring(step *s, const tpk_body_pair *pair, vec2f delta, vec2f outward, float gap)
{
    const tpk_body *a = &s->bodies->body[pair->body[0]], *b = &s->bodies->body[pair->body[1]];
    const float reach = greaterf((float)(a->radius + b->radius), 2 * LEAST_SIZE),
                per_reach = 1 / reach;
    /* Large circles pull no harder than mean ones, or they would crush the small between them. */
    const float weight = lesserf(per_reach, 1), strength = s->strength * weight;
    const vec2f across = {-pair->bearing.y, pair->bearing.x};
    const float aside = dotf(delta, across);
    const float turn =
        strength * TURN /
        ((1 + fabsf(aside) * per_reach * (1 / TURN_RANGE)) * (1 + greaterf(gap, 0) * per_reach));
    spring *l = &s->live->springs[s->spring_count++];
    *l = (spring){.a = a->mover,
                  .b = b->mover,
                  .outward = outward,
                  .across = across,
                  .sideways = turn * aside,
                  .turn = turn};
    if (!s->live->keeps_gaps)
        set_pull(l, pair, a, b, gap, reach);
    l->pull *= strength;
    l->tension *= strength;
    s->live->movers[a->mover].mass += weight * GRIP;
    s->live->movers[b->mover].mass += weight * GRIP;
}

/* Squares slide along the side at which they meet, or one would push a whole row before it. */
static vec2 way_apart(vec2 delta, double slide, uint32_t shape)
{
    return shape == TPK_SHAPE_SQUARE ? scale_about(tpk_outward(delta, shape), delta, slide) : delta;
}

static void add_pair(step *s, uint32_t k)
{
    tpk_bodies *bodies = s->bodies;
    tpk_body_pair *pair = &bodies->pair[k];
    const tpk_body *a = &bodies->body[pair->body[0]], *b = &bodies->body[pair->body[1]];
    const vec2 delta = subtract(b->position, a->position);
    const double apart = tpk_norm(delta, bodies->shape);
    const double gap = apart - a->radius - b->radius - bodies->spacing;
    const bool may_touch = gap < CONTACT_RANGE * lesser(size_for_motion(a), size_for_motion(b));
    pair->pressure *= (float)may_touch;
    const float slide = a->is_resized && b->is_resized ? 0 : s->strength * SLIDE;
    const vec2f outward =
        narrow(apart > 1 / TPK_MAX_REACH ? scale(way_apart(delta, slide, bodies->shape), 1 / apart)
                                         : tpk_random_direction(0, pair->body[0], pair->body[1]));
    if (pair->is_edge)
        add_spring(s, pair, narrow(delta), outward, (float)gap);
    s->live->touches[s->touch_count] = (touch){.a = a->mover,
                                               .b = b->mover,
                                               .outward = outward,
                                               .gap = (float)(gap - SKIN),
                                               .pressure = pair->pressure,
                                               .pair = k};
    s->touch_count += may_touch;
    const bool is_jammed = pair->pressure > LEAST_JAM + s->strength * MOST_SPRING_PRESSURE;
    if (!(a->mover && b->mover) && (gap < -s->tolerance || is_jammed))
        tpk_wake(bodies, pair->body[a->mover ? 1 : 0]);
}

static void weigh_movers(const step *s)
{
    tpk_live *live = s->live;
    for (mover *m = live->movers + 1; m < live->movers + s->mover_count; m++) {
        const tpk_body *body = &s->bodies->body[m->body];
        const bool is_loose = body->is_resized && m->mass > 0 && !live->keeps_gaps;
        const float away = sqrtf(dotf(m->to_anchor, m->to_anchor));
        m->mass += BASE_MASS + MASS_PER_RADIUS * (float)body->radius;
        m->inverse_mass = 1 / m->mass;
        m->hold = is_loose ? 0 : s->strength * m->mass * HOLD / (1 + away / HOLD_RANGE);
        m->kept_speed =
            1 - HELD_DAMPING + (is_loose ? s->strength * (HELD_DAMPING - LOOSE_DAMPING) : 0);
    }
    live->movers[0] = (mover){0};
    for (touch *t = live->touches; t < live->touches + s->touch_count; t++)
        t->mass = 1 / (live->movers[t->a].inverse_mass + live->movers[t->b].inverse_mass);
}

/* Nothing is allocated after this, so that a step which begins also ends. */
static bool reserve_work(const step *s)
{
    tpk_live *live = s->live;
    tpk_arena *arena = &s->bodies->arena;
    return TPK_RESERVE(arena, live->movers, s->input->count + 1) &&
           TPK_RESERVE(arena, live->springs, s->input->edge_count) &&
           TPK_RESERVE(arena, live->touches, s->bodies->pair_count + 1) &&
           TPK_RESERVE(arena, live->acting, s->bodies->pair_count + 1);
}

static void copy_out(step *s)
{
    tpk_bodies *bodies = s->bodies;
    mover *movers = s->live->movers;
    s->mover_count = 1;
    for (uint32_t b = tpk_next_awake(bodies, 0); b != TPK_NONE; b = tpk_next_awake(bodies, b + 1)) {
        bodies->body[b].calm_steps++;
        if (bodies->body[b].is_pinned || !bodies->body[b].is_listed)
            continue;
        bodies->body[b].mover = (uint32_t)s->mover_count;
        movers[s->mover_count++] = mover_of(s, b);
    }
    /* Each pair once. Half of these tests would fool the branch predictor, so none is a branch. */
    uint32_t *acting = s->live->acting;
    size_t count = 0;
    for (uint32_t m = 1; m < s->mover_count; m++)
        TPK_EACH_END (end, bodies, movers[m].body) {
            acting[count] = end / 2;
            count += bodies->body[tpk_other_body(bodies, end)].mover < m;
        }
    for (size_t k = 0; k < count; k++)
        add_pair(s, acting[k]);
    weigh_movers(s);
}

/* ---- Substeps ---- */

static vec2f difference(vec2f b, vec2f a) { return (vec2f){b.x - a.x, b.y - a.y}; }

static void add_force(mover *a, mover *b, vec2f on_b)
{
    a->force = add_scaled(a->force, -1, on_b);
    b->force = add_scaled(b->force, 1, on_b);
}

static void sum_forces(const step *s)
{
    mover *movers = s->live->movers;
    for (const spring *l = s->live->springs; l < s->live->springs + s->spring_count; l++) {
        const vec2f shift = difference(movers[l->b].shift, movers[l->a].shift);
        const float tension = greaterf(l->tension + l->pull * dotf(shift, l->outward), 0);
        const float sideways = l->sideways + l->turn * dotf(shift, l->across);
        add_force(&movers[l->a], &movers[l->b],
                  add_scaled(scalef(l->outward, -tension), -sideways, l->across));
    }
    for (const touch *t = s->live->touches; t < s->live->touches + s->touch_count; t++)
        add_force(&movers[t->a], &movers[t->b], scalef(t->outward, t->pressure));
}

static void stop_at_walls(const step *s)
{
    mover *movers = s->live->movers;
    for (mover *m = movers + 1; s->input->has_bounds && m < movers + s->mover_count; m++) {
        const vec2f least = difference(m->least_shift, m->shift),
                    most = difference(m->most_shift, m->shift);
        m->velocity = (vec2f){lesserf(greaterf(m->velocity.x, least.x), most.x),
                              lesserf(greaterf(m->velocity.y, least.y), most.y)};
    }
}

static void accelerate(const step *s)
{
    for (mover *m = s->live->movers + 1; m < s->live->movers + s->mover_count; m++) {
        const vec2f force = add_scaled(m->force, m->hold, difference(m->to_anchor, m->shift));
        m->velocity = add_scaled(scalef(m->velocity, m->kept_speed), m->inverse_mass, force);
        m->force = (vec2f){0, 0};
    }
}

/* A gap may close within the substep, and no further. An overlap opens gradually. */
static void solve_contacts(const step *s)
{
    mover *movers = s->live->movers;
    for (touch *t = s->live->touches; t < s->live->touches + s->touch_count; t++) {
        mover *a = &movers[t->a], *b = &movers[t->b];
        const float gap = t->gap + dotf(difference(b->shift, a->shift), t->outward);
        const float allowed = greaterf(greaterf(gap, RECOVERY * gap), -MOST_PUSH);
        const float excess = dotf(difference(b->velocity, a->velocity), t->outward) + allowed;
        const float pressure = greaterf((1 - SOFTNESS) * t->pressure - t->mass * excess, 0);
        const vec2f impulse = scalef(t->outward, pressure - t->pressure);
        t->pressure = pressure;
        a->velocity = add_scaled(a->velocity, -a->inverse_mass, impulse);
        b->velocity = add_scaled(b->velocity, b->inverse_mass, impulse);
    }
}

static void advance_movers(const step *s)
{
    for (mover *m = s->live->movers + 1; m < s->live->movers + s->mover_count; m++) {
        m->velocity = (vec2f){lesserf(greaterf(m->velocity.x, -MOST_SPEED), MOST_SPEED),
                              lesserf(greaterf(m->velocity.y, -MOST_SPEED), MOST_SPEED)};
        m->shift = add_scaled(m->shift, 1, m->velocity);
    }
}

/* ---- Copying back ---- */

static void export_body(const tpk_live *live, const tpk_body *body, tpk_input *input)
{
    const vec2 p = add(live->offset, scale(body->position, live->unit));
    input->position[body->circle] = tpk_within_bounds(input, p, input->radius[body->circle]);
}

static tpk_motion copy_back(const step *s, tpk_input *input)
{
    tpk_live *live = s->live;
    for (const touch *t = live->touches; t < live->touches + s->touch_count; t++)
        s->bodies->pair[t->pair].pressure = t->pressure;
    tpk_motion motion = {0};
    for (const mover *m = live->movers + 1; m < live->movers + s->mover_count; m++) {
        tpk_body *body = &s->bodies->body[m->body];
        body->position = add(body->position, widen(m->shift));
        body->velocity = m->velocity;
        body->mover = 0;
        export_body(live, body, input);
        const double share = length(widen(m->shift)) / (double)input->count;
        motion.mean_step += share;
        motion.drift += share / tpk_radius_or(body->radius, 1);
    }
    return motion;
}

/* ---- The step ---- */

static tpk_live_outcome list_those_awake(const step *s)
{
    tpk_live_outcome outcome = s->live->is_out_of_range ? TPK_LIVE_TOO_MANY_PAIRS : TPK_LIVE_OK;
    for (uint32_t b = tpk_next_awake(s->bodies, 0); b != TPK_NONE && outcome == TPK_LIVE_OK;
         b = tpk_next_awake(s->bodies, b + 1))
        outcome = tpk_live_list(s->live, s->input, b);
    return outcome;
}

tpk_live_outcome tpk_live_step(tpk_live *live, tpk_input *input, const tpk_options *options,
                               tpk_motion *motion)
{
    tpk_bodies *bodies = &live->bodies;
    step s = {.live = live,
              .bodies = bodies,
              .input = input,
              .tolerance = options->overlap_tolerance,
              .strength = (float)clamp(1 - (live->age - (double)FADING_FROM) / FADING_STEPS, 0, 1)};
    tpk_live_rescale(live, input, options);
    const tpk_live_outcome outcome = list_those_awake(&s);
    if (outcome != TPK_LIVE_OK)
        return outcome;
    if (!reserve_work(&s))
        return TPK_LIVE_NO_MEMORY;
    for (uint32_t b = tpk_next_awake(bodies, 0); b != TPK_NONE; b = tpk_next_awake(bodies, b + 1))
        wake_or_sleep(&s, b);
    copy_out(&s);
    for (int substep = 0; substep < SUBSTEPS; substep++) {
        sum_forces(&s);
        accelerate(&s);
        stop_at_walls(&s);
        solve_contacts(&s);
        stop_at_walls(&s);
        advance_movers(&s);
    }
    *motion = copy_back(&s, input);
    live->age++;
    live->has_stepped = true;
    return TPK_LIVE_OK;
}
