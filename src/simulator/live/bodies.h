/* The circles of a live layout, the pairs that they form, and which of them are awake.
 *
 * A pair joins two bodies that share an edge or are close. Each body has a linked list of its
 * pairs, as in Box2D, so that one can change without a look at the rest. Bodies are kept in spatial
 * order. Lengths are in units of about a mean radius. */
#ifndef TPK_BODIES_H
#define TPK_BODIES_H

#include "base/single.h"
#include "base/tree.h"
#include "simulator/shared/distance.h"
#include "simulator/shared/input.h"

typedef struct tpk_body {
    vec2 position;
    double radius;
    uint32_t first_end; /* of its pairs; see tpk_body_pair */
    uint32_t mover;     /* its number among those that the step moves, or 0 */

    double rest_radius;
    vec2 anchor;     /* where it is held */
    vec2 announced;  /* where it last woke its neighbours */
    vec2f velocity;  /* per substep */
    uint32_t circle; /* the caller's index; TPK_NONE if the body is unused */
    uint32_t entry;  /* in the tree */
    uint32_t calm_steps;
    bool is_pinned;
    bool is_listed;   /* its pairs are complete while it stays within its entry's disc */
    bool has_changed; /* by the caller, since the last step */
    bool is_resized;  /* since it last slept */
    bool is_marked;   /* only while a neighbour is being listed */
} tpk_body;

/* End 2k + s is side s of pair k. */
typedef struct tpk_body_pair {
    uint32_t body[2], next_end[2], previous_end[2];
    float pressure; /* of their contact in the last step, which the next starts from */
    bool is_edge;
    vec2f bearing; /* an edge aims for this direction from side 0 ... */
    float gap;     /* ... and for no more than this gap */
} tpk_body_pair;

typedef struct tpk_bodies {
    tpk_arena arena;
    uint32_t shape;
    double spacing; /* between any two */

    tpk_body *body;
    size_t used;           /* bodies from here on have never been in use */
    uint32_t first_unused; /* of those before; they are chained by first_end */
    size_t room;           /* so many can be added before the tree must be built again */
    uint64_t *awake;       /* a bit for each */
    uint64_t *awake_words; /* a bit for each word of those that is not 0 */
    size_t awake_count;
    tpk_tree tree; /* has each body with a margin, as it stood when it was last listed */

    tpk_body_pair *pair;
    size_t pair_count;   /* with the free ones */
    uint32_t first_free; /* they are chained by next_end[0] */
} tpk_bodies;

enum { TPK_AWAKE_BITS = 64 };

#define TPK_EACH_END(end, bodies, b)                                                               \
    for (uint32_t end = (bodies)->body[b].first_end; (end) != TPK_NONE;                            \
         (end) = (bodies)->pair[(end) / 2].next_end[(end) % 2])

static inline uint32_t tpk_other_body(const tpk_bodies *bodies, uint32_t end)
{
    return bodies->pair[end / 2].body[1 - end % 2];
}

/* Beyond the spacing; negative for an overlap. */
static inline double tpk_gap_between(const tpk_bodies *bodies, const tpk_body *a, const tpk_body *b)
{
    return tpk_norm(subtract(b->position, a->position), bodies->shape) - a->radius - b->radius -
           bodies->spacing;
}

static inline bool tpk_is_awake(const tpk_bodies *bodies, uint32_t b)
{
    return bodies->awake[b / TPK_AWAKE_BITS] >> b % TPK_AWAKE_BITS & 1;
}

static inline void tpk_wake(tpk_bodies *bodies, uint32_t b)
{
    bodies->awake_count += !tpk_is_awake(bodies, b);
    bodies->awake[b / TPK_AWAKE_BITS] |= (uint64_t)1 << b % TPK_AWAKE_BITS;
    const uint32_t word = b / TPK_AWAKE_BITS;
    bodies->awake_words[word / TPK_AWAKE_BITS] |= (uint64_t)1 << word % TPK_AWAKE_BITS;
    bodies->body[b].calm_steps = 0;
}

void tpk_put_to_sleep(tpk_bodies *bodies, uint32_t b);
void tpk_wake_neighbours(tpk_bodies *bodies, uint32_t b);

/* The first from `b` on, or TPK_NONE. */
uint32_t tpk_next_awake(const tpk_bodies *bodies, uint32_t b);

/* These make room for so many more, and change nothing else. False if memory is short. */
bool tpk_reserve_bodies(tpk_bodies *bodies, size_t more);
bool tpk_reserve_pairs(tpk_bodies *bodies, size_t more);

/* Takes a body that was reserved, and leaves it asleep. */
uint32_t tpk_add_body(tpk_bodies *bodies, vec2 position, double radius, uint32_t circle);
void tpk_remove_body(tpk_bodies *bodies, uint32_t b);

/* Takes a pair that was reserved. */
tpk_body_pair *tpk_add_pair(tpk_bodies *bodies, uint32_t a, uint32_t b);

/* NULL if the two form none. */
tpk_body_pair *tpk_find_pair(const tpk_bodies *bodies, uint32_t a, uint32_t b);

/* Makes a body's pairs complete, unless they still are. False if memory is short. */
bool tpk_list_pairs(tpk_bodies *bodies, uint32_t b);

#endif
