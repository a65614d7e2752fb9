#include "bodies.h"

#include <string.h>

/* A body is listed with a margin: this share of its size, of which a mean radius counts at most.
 * It is listed again once it has used up the given share of that. */
static const double MARGIN = 0.4, LEAST_MARGIN = 0.01, USABLE_MARGIN = 0.6;

/* Bodies that are added stand in the tree out of order, which slows its searches. So it has room
 * for few of them, and is then built again. */
static const double SPARE_PER_ROOT = 4;

/* ---- Sleep ---- */

void tpk_put_to_sleep(tpk_bodies *bodies, uint32_t b)
{
    bodies->awake_count -= tpk_is_awake(bodies, b);
    bodies->awake[b / TPK_AWAKE_BITS] &= ~((uint64_t)1 << b % TPK_AWAKE_BITS);
    const uint32_t word = b / TPK_AWAKE_BITS;
    if (!bodies->awake[word])
        bodies->awake_words[word / TPK_AWAKE_BITS] &= ~((uint64_t)1 << word % TPK_AWAKE_BITS);
    bodies->body[b].velocity = (vec2f){0, 0};
}

void tpk_wake_neighbours(tpk_bodies *bodies, uint32_t b)
{
    TPK_EACH_END (end, bodies, b)
        tpk_wake(bodies, tpk_other_body(bodies, end));
}

static size_t words_for(size_t bits) { return bits / TPK_AWAKE_BITS + 1; }

/* The first that is set from `bit` on and before `end`, or TPK_NONE. */
static uint32_t next_bit(const uint64_t *words, uint32_t bit, size_t end)
{
    for (; bit < end; bit += TPK_AWAKE_BITS - bit % TPK_AWAKE_BITS) {
        const uint64_t later = words[bit / TPK_AWAKE_BITS] >> bit % TPK_AWAKE_BITS;
        if (later)
            return bit + (uint32_t)tpk_lowest_bit(later);
    }
    return TPK_NONE;
}

uint32_t tpk_next_awake(const tpk_bodies *bodies, uint32_t b)
{
    const uint32_t in_its_word = next_bit(bodies->awake, b, b + 1);
    if (in_its_word != TPK_NONE)
        return in_its_word;
    const uint32_t word =
        next_bit(bodies->awake_words, b / TPK_AWAKE_BITS + 1, words_for(bodies->used));
    return word == TPK_NONE ? word : next_bit(bodies->awake, word * TPK_AWAKE_BITS, bodies->used);
}

/* ---- Pairs ---- */

bool tpk_reserve_pairs(tpk_bodies *bodies, size_t more)
{
    const size_t needed = bodies->pair_count + more;
    return needed < TPK_NONE / 2 && TPK_RESERVE(&bodies->arena, bodies->pair, needed);
}

tpk_body_pair *tpk_add_pair(tpk_bodies *bodies, uint32_t a, uint32_t b)
{
    uint32_t k = bodies->first_free;
    if (k == TPK_NONE)
        k = (uint32_t)bodies->pair_count++;
    else
        bodies->first_free = bodies->pair[k].next_end[0];
    tpk_body_pair *pair = &bodies->pair[k];
    *pair = (tpk_body_pair){.body = {a, b}, .previous_end = {TPK_NONE, TPK_NONE}};
    for (uint32_t side = 0; side < 2; side++) {
        uint32_t *first = &bodies->body[pair->body[side]].first_end;
        pair->next_end[side] = *first;
        if (*first != TPK_NONE)
            bodies->pair[*first / 2].previous_end[*first % 2] = 2 * k + side;
        *first = 2 * k + side;
    }
    return pair;
}

static void remove_pair(tpk_bodies *bodies, uint32_t k)
{
    tpk_body_pair *pair = &bodies->pair[k];
    for (uint32_t side = 0; side < 2; side++) {
        const uint32_t previous = pair->previous_end[side], next = pair->next_end[side];
        if (previous == TPK_NONE)
            bodies->body[pair->body[side]].first_end = next;
        else
            bodies->pair[previous / 2].next_end[previous % 2] = next;
        if (next != TPK_NONE)
            bodies->pair[next / 2].previous_end[next % 2] = previous;
    }
    pair->next_end[0] = bodies->first_free;
    bodies->first_free = k;
}

/* Both lists are walked at once, so that a hub costs no more than its neighbour. */
tpk_body_pair *tpk_find_pair(const tpk_bodies *bodies, uint32_t a, uint32_t b)
{
    uint32_t end[] = {bodies->body[a].first_end, bodies->body[b].first_end};
    for (size_t side = 0; end[side] != TPK_NONE; side = 1 - side) {
        tpk_body_pair *pair = &bodies->pair[end[side] / 2];
        if (tpk_other_body(bodies, end[side]) == (side ? a : b))
            return pair;
        end[side] = pair->next_end[end[side] % 2];
    }
    return NULL;
}

/* ---- Finding the close ones ---- */

static double size_of(const tpk_bodies *bodies, const tpk_body *body)
{
    return body->radius + bodies->spacing / 2;
}

static double margin_of(double size) { return LEAST_MARGIN + MARGIN * lesser(size, 1); }

static tpk_disc disc_now(const tpk_bodies *bodies, const tpk_body *body)
{
    const double size = size_of(bodies, body);
    return (tpk_disc){body->position, size + margin_of(size)};
}

static bool discs_meet(const tpk_bodies *bodies, tpk_disc a, tpk_disc b)
{
    return tpk_squared_norm(subtract(a.centre, b.centre), bodies->shape) <
           square(a.reach + b.reach);
}

static bool is_within_its_entry(const tpk_bodies *bodies, const tpk_body *body)
{
    const tpk_disc listed = tpk_tree_entry(&bodies->tree, body->entry);
    const double size = size_of(bodies, body);
    const double leeway = listed.reach - size - (1 - USABLE_MARGIN) * margin_of(size);
    /* One that has shrunk much would keep pairs that it no longer needs. */
    return leeway > 0 && leeway < 2 * margin_of(size) &&
           tpk_squared_norm(subtract(body->position, listed.centre), bodies->shape) <
               square(leeway);
}

static void drop_distant_pairs(tpk_bodies *bodies, uint32_t b, tpk_disc disc)
{
    for (uint32_t end = bodies->body[b].first_end, next = 0; end != TPK_NONE; end = next) {
        const tpk_body *other = &bodies->body[tpk_other_body(bodies, end)];
        next = bodies->pair[end / 2].next_end[end % 2];
        if (!bodies->pair[end / 2].is_edge &&
            !discs_meet(bodies, disc, tpk_tree_entry(&bodies->tree, other->entry)))
            remove_pair(bodies, end / 2);
    }
}

static void mark_neighbours(tpk_bodies *bodies, uint32_t b, bool mark)
{
    bodies->body[b].is_marked = mark;
    TPK_EACH_END (end, bodies, b)
        bodies->body[tpk_other_body(bodies, end)].is_marked = mark;
}

static bool add_close_pairs(tpk_bodies *bodies, uint32_t b, tpk_disc disc)
{
    tpk_walk walk;
    tpk_walk_begin(&walk, &bodies->tree, disc_box(disc.centre, disc.reach));
    for (const tpk_leaf *leaf; (leaf = tpk_walk_next(&walk, &bodies->tree));)
        for (size_t k = 0; k < TPK_FAN; k++) {
            const tpk_disc other = {{leaf->x[k], leaf->y[k]}, leaf->reach[k]};
            if (!discs_meet(bodies, disc, other) || bodies->body[leaf->index[k]].is_marked)
                continue;
            if (!tpk_reserve_pairs(bodies, 1))
                return false;
            tpk_add_pair(bodies, b, leaf->index[k]);
        }
    return true;
}

bool tpk_list_pairs(tpk_bodies *bodies, uint32_t b)
{
    tpk_body *body = &bodies->body[b];
    if (body->is_listed && is_within_its_entry(bodies, body))
        return true;
    const tpk_disc disc = disc_now(bodies, body);
    tpk_tree_move(&bodies->tree, body->entry, disc);
    drop_distant_pairs(bodies, b, disc);
    mark_neighbours(bodies, b, true);
    body->is_listed = add_close_pairs(bodies, b, disc);
    mark_neighbours(bodies, b, false);
    return body->is_listed;
}

/* ---- Bodies ---- */

/* The new tree has the old one's discs, so that the lists still hold. */
static void fill_tree(tpk_bodies *bodies, tpk_tree *tree, vec2 *centre, tpk_site *order)
{
    for (size_t b = 0; b < bodies->used; b++)
        centre[b] = bodies->body[b].position;
    tpk_sort_in_space(centre, bodies->used, order, NULL);
    for (uint32_t entry = 0; entry < bodies->used; entry++) {
        tpk_body *body = &bodies->body[order[entry].index];
        tree->leaves[entry / TPK_FAN].index[entry % TPK_FAN] = order[entry].index;
        tpk_tree_move(tree, entry, tpk_tree_entry(&bodies->tree, body->entry));
        body->entry = entry;
    }
}

bool tpk_reserve_bodies(tpk_bodies *bodies, size_t more)
{
    if (more <= bodies->room)
        return true;
    tpk_arena *arena = &bodies->arena;
    const size_t needed = bodies->used + more,
                 capacity = needed + (size_t)(SPARE_PER_ROOT * sqrt((double)needed));
    tpk_arena made = tpk_arena_on(arena->allocator);
    tpk_body *body = TPK_NEW(&made, tpk_body, capacity);
    uint64_t *awake = TPK_NEW(&made, uint64_t, words_for(capacity));
    uint64_t *awake_words = TPK_NEW(&made, uint64_t, words_for(words_for(capacity)));
    vec2 *centre = TPK_NEW(&made, vec2, bodies->used);
    tpk_site *order = TPK_NEW(&made, tpk_site, bodies->used);
    tpk_tree tree;
    if (made.failed || !tpk_tree_init(&tree, &made, capacity)) {
        tpk_arena_clear(&made);
        return false;
    }
    fill_tree(bodies, &tree, centre, order);
    tpk_arena_give_back(&made, centre);
    tpk_arena_give_back(&made, order);
    if (bodies->used) {
        memcpy(body, bodies->body, bodies->used * sizeof *body);
        memcpy(awake, bodies->awake, words_for(bodies->used) * sizeof *awake);
        memcpy(awake_words, bodies->awake_words,
               words_for(words_for(bodies->used)) * sizeof *awake);
    }
    tpk_arena_give_back(arena, bodies->body);
    tpk_arena_give_back(arena, bodies->awake);
    tpk_arena_give_back(arena, bodies->awake_words);
    tpk_tree_release(&bodies->tree, arena);
    tpk_arena_adopt(arena, &made);
    bodies->body = body;
    bodies->awake = awake;
    bodies->awake_words = awake_words;
    bodies->tree = tree;
    bodies->room = capacity - bodies->used;
    return true;
}

uint32_t tpk_add_body(tpk_bodies *bodies, vec2 position, double radius, uint32_t circle)
{
    TPK_ASSERT(bodies->room > 0);
    bodies->room--;
    uint32_t b = bodies->first_unused, entry = (uint32_t)bodies->used;
    if (b == TPK_NONE) {
        b = (uint32_t)bodies->used++;
    } else {
        bodies->first_unused = bodies->body[b].first_end;
        entry = bodies->body[b].entry;
    }
    bodies->body[b] = (tpk_body){.position = position,
                                 .radius = radius,
                                 .rest_radius = radius,
                                 .first_end = TPK_NONE,
                                 .anchor = position,
                                 .announced = position,
                                 .circle = circle,
                                 .entry = entry};
    tpk_tree_move(&bodies->tree, entry, disc_now(bodies, &bodies->body[b]));
    return b;
}

void tpk_remove_body(tpk_bodies *bodies, uint32_t b)
{
    tpk_body *body = &bodies->body[b];
    tpk_wake_neighbours(bodies, b);
    while (body->first_end != TPK_NONE)
        remove_pair(bodies, body->first_end / 2);
    tpk_put_to_sleep(bodies, b);
    tpk_tree_move(&bodies->tree, body->entry, (tpk_disc){{NAN, NAN}, 0});
    body->circle = TPK_NONE;
    body->first_end = bodies->first_unused;
    bodies->first_unused = b;
}
