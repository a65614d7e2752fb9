/* A finished layout that follows changes where they happen; docs/algorithm.md describes it.
 *
 * The layout that it starts from is the rest shape: each edge keeps the direction and the gap that
 * it had there. So nothing creeps, and a change that is undone leaves no trace. live.c takes the
 * changes, and stepping.c moves the circles that they have woken. */
#ifndef TPK_LIVE_H
#define TPK_LIVE_H

#include "bodies.h"
#include "simulator/shared/motion.h"

/* The spacing follows the mean radius in steps of this much. */
#define TPK_SPACING_SLACK 5e-4

typedef struct tpk_live {
    tpk_bodies bodies;
    uint32_t *body_of; /* each of the caller's circles; NULL until it has begun */

    vec2 offset; /* the caller's point is offset + unit * ours */
    double unit;
    double radius_sum;    /* in our units */
    size_t sized_count;   /* of the circles whose radius is not 0 */
    size_t resized_count; /* since the last step ... */
    double stepped_sum;   /* ... and the radius_sum then */
    size_t pin_count;
    bool keeps_gaps, is_out_of_range;
    bool has_stepped;
    uint32_t age; /* steps since the last change */

    /* Room for the work of a step. Nothing in it lasts until the next. */
    uint32_t *acting; /* the pairs of the bodies that move */
    struct tpk_mover *movers;
    struct tpk_live_spring *springs;
    struct tpk_touch *touches;
} tpk_live;

typedef enum tpk_live_outcome {
    TPK_LIVE_OK,
    TPK_LIVE_NO_MEMORY,
    TPK_LIVE_TOO_MANY_PAIRS /* the layout is too far from valid, and the solver must take over */
} tpk_live_outcome;

/* Begins a `live` that is zeroed, from positions that were made for the fitted radii. Unless they
 * are known to be free of overlaps, they are checked. If the outcome is not a success, it stays
 * zeroed. */
tpk_live_outcome tpk_live_begin(tpk_live *live, const tpk_input *input, const tpk_options *options,
                                bool is_settled);
void tpk_live_end(tpk_live *live);
void tpk_live_relocate(tpk_live *live, const tpk_relocation *to);

/* These follow the input, which has just changed. They cannot fail once room is reserved. */
void tpk_live_resize(tpk_live *live, const tpk_input *input, size_t circle);
void tpk_live_move(tpk_live *live, const tpk_input *input, size_t circle);
void tpk_live_pin(tpk_live *live, const tpk_input *input, size_t circle);
bool tpk_live_reserve_circles(tpk_live *live, const tpk_input *input, size_t more);
void tpk_live_add_circle(tpk_live *live, const tpk_input *input, size_t circle);
void tpk_live_add_edge(tpk_live *live, const tpk_input *input, tpk_edge edge);
void tpk_live_remove_edge(tpk_live *live, tpk_edge edge);

/* `new_index` has TPK_NONE for each of the `count` circles that goes. */
void tpk_live_remove_circles(tpk_live *live, const uint32_t *new_index, size_t count);

/* Writes the circles that move to the input's positions, and none unless it has stepped. */
tpk_live_outcome tpk_live_step(tpk_live *live, tpk_input *input, const tpk_options *options,
                               tpk_motion *motion);

static inline bool tpk_live_is_at_rest(const tpk_live *live) { return !live->bodies.awake_count; }

/* ---- Between live.c and stepping.c ---- */

static inline vec2 tpk_live_point(const tpk_live *live, vec2 p)
{
    return (vec2){(p.x - live->offset.x) / live->unit, (p.y - live->offset.y) / live->unit};
}

/* Lists a body's pairs, as long as they stay in proportion to the map. */
tpk_live_outcome tpk_live_list(tpk_live *live, const tpk_input *input, uint32_t body);

/* Takes up what the new radii mean for the whole layout. */
void tpk_live_rescale(tpk_live *live, const tpk_input *input, const tpk_options *options);

#endif
