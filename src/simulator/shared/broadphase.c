/* Each chunk makes its own list, by searching a tree of all circles for eight of its own at a time.
 * The tree keeps the circles' order while that is spatial, and is sorted anew once it is not. */
#include "broadphase.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 6,        /* pairs for each circle */
    CAPACITY_WITH_MARGIN = 32, /* beyond this the margin shrinks */
    CROWDED_CAPACITY = 96,
    FREE_PAIRS = 1 << 15, /* so that small input is never crowded */
    VISITS_PER_ITEM = 8   /* of leaves, for each circle and pair; a sorted layout needs under 1 */
};

enum {
    SPARE_CAPACITY = 2 * TPK_FAN * TPK_FAN
}; /* a list must have room for a whole leaf's pairs */

/* The share of the margin is cut while the lists are too long, and regrows with each build. */
static const double MARGIN_CUT = 8, MARGIN_REGROWTH = 1.1, LEAST_MARGIN_SHARE = 0.01;

static const uint64_t ABOVE_DIAGONAL = 0x0080c0e0f0f8fcfeU; /* of a leaf's pairs with itself */

bool tpk_broadphase_init(tpk_broadphase *broadphase, tpk_arena *arena, const tpk_executor *executor,
                         tpk_chunks chunks)
{
    *broadphase = (tpk_broadphase){
        .arena = arena,
        .executor = executor,
        .chunks = chunks,
        .nearby = TPK_NEW(arena, tpk_near, chunks.count),
        .anchor = TPK_NEW(arena, vec2, chunks.items),
        .reach = TPK_NEW(arena, double, chunks.items),
    };
    return !arena->failed && tpk_tree_init(&broadphase->tree, arena, chunks.items);
}

void tpk_broadphase_want(tpk_broadphase *broadphase, const double *size, double range,
                         double margin)
{
    TPK_ASSERT(range >= 1 && margin >= 0);
    broadphase->size = size;
    broadphase->range = range;
    broadphase->margin = margin;
    broadphase->margin_share = 1;
    broadphase->valid = false;
}

typedef struct build {
    tpk_broadphase *broadphase;
    const vec2 *position;
} build;

TPK_INLINE void load_chunk(const build *job, size_t chunk)
{
    tpk_broadphase *b = job->broadphase;
    const tpk_span span = tpk_chunk_span(b->chunks, chunk);
    const double margin = b->margin * b->margin_share, range = b->range;
    TPK_INDEPENDENT
    for (size_t i = span.first; i < span.end; i++) {
        b->anchor[i] = job->position[i];
        b->reach[i] = b->size[i] * range + margin * 0.5 * (1 + b->size[i]);
    }
    b->nearby[chunk].state = TPK_NEAR_PENDING;
    b->nearby[chunk].outrun = false;
    if (!b->order)
        tpk_tree_load(&b->tree, span, b->anchor, b->reach);
}
TPK_KERNEL(load_chunk);

/* Bit 8a + k says whether circle first + a reaches entry k of the leaf. */
TPK_INLINE uint64_t reached_entries(const tpk_broadphase *b, tpk_span group, const tpk_leaf *leaf,
                                    uint32_t shape)
{
    uint64_t lane[TPK_FAN] = {0}, reached = 0;
    for (size_t i = group.end; i-- > group.first;) {
        const vec2 p = b->anchor[i];
        const double reach = b->reach[i];
        TPK_ACROSS_LANES
        for (size_t k = 0; k < TPK_FAN; k++) {
            double apart = tpk_squared_norm((vec2){leaf->x[k] - p.x, leaf->y[k] - p.y}, shape);
            lane[k] = lane[k] << TPK_FAN | (apart < square(leaf->reach[k] + reach));
        }
    }
    TPK_ACROSS_LANES
    for (uint64_t k = 0; k < TPK_FAN; k++)
        reached |= lane[k] << k;
    return reached;
}

/* Inner pairs fill the list from the front and border pairs from the back. */
typedef struct cursor {
    tpk_pair *front, *back;
    size_t visits;
} cursor;

/* False if the list is full. */
TPK_INLINE bool list_group(const tpk_broadphase *b, tpk_span chunk, tpk_span group, box bounds,
                           cursor *at)
{
    const size_t owned = chunk.end - chunk.first;
    tpk_walk walk;
    tpk_walk_begin(&walk, &b->tree, bounds);
    for (const tpk_leaf *leaf; (leaf = tpk_walk_next(&walk, &b->tree));) {
        /* An earlier leaf of this chunk has listed its pairs with this group. */
        if (!b->order && leaf->index[0] - chunk.first < group.first - chunk.first)
            continue;
        if (at->back - at->front <= (ptrdiff_t)TPK_FAN * TPK_FAN)
            return false;
        at->visits++;
        uint64_t reached = TPK_FOR_SHAPE(b->shape, reached_entries, b, group, leaf);
        if (!b->order && leaf->index[0] == group.first)
            reached &= ABOVE_DIAGONAL;
        for (; reached; reached &= reached - 1) {
            unsigned bit = tpk_lowest_bit(reached);
            tpk_pair pair = {(uint32_t)group.first + bit / TPK_FAN, leaf->index[bit % TPK_FAN]};
            if (pair.j - chunk.first >= owned)
                *--at->back = pair;
            else if (pair.j > pair.i)
                *at->front++ = pair;
        }
    }
    return true;
}

TPK_INLINE void list_chunk(tpk_broadphase *b, size_t chunk)
{
    tpk_near *nearby = &b->nearby[chunk];
    if (nearby->state != TPK_NEAR_PENDING)
        return;
    const tpk_span span = tpk_chunk_span(b->chunks, chunk);
    tpk_pair *pair = nearby->list.pair, *end = pair + nearby->capacity;
    cursor at = {pair, end, 0};
    /* In spatial order, the eight circles of a leaf can search together. */
    const size_t together = b->order ? 1 : TPK_FAN;
    for (size_t first = span.first; first < span.end; first += together) {
        tpk_span group = {first, fewer(first + together, span.end)};
        box bounds = b->order ? disc_box(b->anchor[first], b->reach[first])
                              : tpk_child_box(&b->tree.level[0][first / TPK_FAN / TPK_FAN],
                                              first / TPK_FAN % TPK_FAN);
        if (!list_group(b, span, group, bounds, &at)) {
            nearby->state = TPK_NEAR_FULL;
            return;
        }
        size_t listed = nearby->capacity - (size_t)(at.back - at.front);
        if (!b->order && at.visits > VISITS_PER_ITEM * (b->chunks.size + listed)) {
            nearby->state = TPK_NEAR_SCATTERED;
            return;
        }
    }
    TPK_ASSERT(at.front <= at.back);
    const size_t inner = (size_t)(at.front - pair), border = (size_t)(end - at.back);
    memmove(at.front, at.back, border * sizeof *pair);
    nearby->list = (tpk_pair_list){pair, inner, inner + border};
    nearby->state = TPK_NEAR_LISTED;
}
TPK_KERNEL(list_chunk);

static bool reserve(const tpk_broadphase *b, tpk_near *nearby, size_t capacity)
{
    tpk_arena_give_back(b->arena, nearby->list.pair);
    tpk_pair *block = TPK_NEW(b->arena, tpk_pair, capacity);
    *nearby =
        (tpk_near){.list.pair = block, .capacity = block ? capacity : 0, .state = TPK_NEAR_PENDING};
    return block != NULL;
}

static void load(tpk_broadphase *b, const vec2 *position)
{
    tpk_execute(b->executor, &load_chunk_kernel, &(build){b, position}, b->chunks.count);
    if (b->order) {
        tpk_sort_in_space(position, b->chunks.items, b->order, NULL);
        tpk_tree_reorder(&b->tree, b->order);
        tpk_tree_load(&b->tree, (tpk_span){0, b->chunks.items}, b->anchor, b->reach);
    }
    tpk_tree_refit(&b->tree);
}

/* Makes room in the lists that are to be made again. They grow here, not in the kernel, so that
 * the allocator sees only the caller's thread. */
static bool grow_lists(tpk_broadphase *b)
{
    const size_t least = FIRST_CAPACITY * fewer(b->chunks.size, b->chunks.items) + SPARE_CAPACITY;
    for (tpk_near *nearby = b->nearby; nearby < b->nearby + b->chunks.count; nearby++) {
        if (nearby->capacity && nearby->state != TPK_NEAR_FULL)
            continue;
        if (!reserve(b, nearby, nearby->capacity ? nearby->capacity * 5 / 4 : least))
            return false;
    }
    return true;
}

static tpk_listing build_lists(tpk_broadphase *b, const vec2 *position, size_t pairs_per_circle)
{
    load(b, position);
    for (;;) {
        if (!grow_lists(b))
            return TPK_NO_ROOM;
        tpk_execute(b->executor, &list_chunk_kernel, b, b->chunks.count);
        size_t pairs = 0;
        bool full = false, scattered = false;
        for (const tpk_near *nearby = b->nearby; nearby < b->nearby + b->chunks.count; nearby++) {
            pairs += nearby->state == TPK_NEAR_LISTED ? nearby->list.count : 0;
            pairs += nearby->state == TPK_NEAR_FULL ? nearby->capacity : 0;
            full |= nearby->state == TPK_NEAR_FULL;
            scattered |= nearby->state == TPK_NEAR_SCATTERED;
        }
        if (pairs > pairs_per_circle * b->chunks.items + FREE_PAIRS)
            return TPK_CROWDED;
        if (scattered) {
            b->order = TPK_NEW(b->arena, tpk_site, b->chunks.items);
            if (!b->order)
                return TPK_NO_ROOM;
            load(b, position);
        } else if (!full) {
            return TPK_LISTED;
        }
    }
}

tpk_listing tpk_broadphase_update(tpk_broadphase *broadphase, const vec2 *position)
{
    for (size_t chunk = 0; chunk < broadphase->chunks.count; chunk++)
        broadphase->valid &= !broadphase->nearby[chunk].outrun;
    if (broadphase->valid)
        return TPK_LISTED;

    broadphase->builds++;
    /* Win the margin back slowly, in case the crowd has thinned. */
    broadphase->margin_share = clamp(broadphase->margin_share * MARGIN_REGROWTH, 0, 1);
    tpk_listing listing = TPK_CROWDED;
    while (listing == TPK_CROWDED && broadphase->margin_share > LEAST_MARGIN_SHARE) {
        listing = build_lists(broadphase, position, CAPACITY_WITH_MARGIN);
        if (listing == TPK_CROWDED)
            broadphase->margin_share /= MARGIN_CUT;
    }
    if (listing == TPK_CROWDED) {
        double margin_share = broadphase->margin_share;
        broadphase->margin_share = 0;
        listing = build_lists(broadphase, position, CROWDED_CAPACITY);
        broadphase->margin_share = margin_share;
    }
    broadphase->valid = listing == TPK_LISTED;
    return listing;
}

void tpk_broadphase_relocate(tpk_broadphase *broadphase, const tpk_relocation *to)
{
    TPK_RELOCATE(to, broadphase->arena);
    TPK_RELOCATE(to, broadphase->executor);
    TPK_RELOCATE(to, broadphase->nearby);
    TPK_RELOCATE(to, broadphase->size);
    TPK_RELOCATE(to, broadphase->anchor);
    TPK_RELOCATE(to, broadphase->reach);
    TPK_RELOCATE(to, broadphase->order);
    tpk_tree_relocate(&broadphase->tree, to);
    for (size_t chunk = 0; chunk < broadphase->chunks.count; chunk++)
        TPK_RELOCATE(to, broadphase->nearby[chunk].list.pair);
}
