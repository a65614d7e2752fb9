#include "footprint.h"

#include "heap.h"

static const double LINE_STEP = 0.4;    /* in pitches */
static const double SPARE_CELLS = 1.05; /* the footprint that is aimed at, over the nodes */
static const double LEAST_SCALE = 0.6;  /* of one rescaling, and its inverse the most */
static const double OUTLINE_WEIGHT =
    0.03; /* a pitch outside the outline, against the land around */
enum { BLURS = 4 };
enum { CLOSING_GROWTH = 3 }; /* in cells for each along a side: about one ring of them */
enum { RESCALINGS = 3, LARGEST_SMALL_LAKE = 64 };

/* ---- Closing ---- */

static uint32_t step_towards(tpk_board *board, uint32_t cell, vec2 p)
{
    uint32_t best = cell;
    TPK_EACH_SIDE (k, board) {
        const uint32_t next = tpk_around(board, cell, k);
        if (distance(board->cell[next].centre, p) < distance(board->cell[best].centre, p))
            best = next;
    }
    return best;
}

static void lay_line(tpk_board *board, uint32_t from, uint32_t to)
{
    const vec2 start = board->cell[from].centre, end = board->cell[to].centre;
    const size_t steps = (size_t)ceil(distance(start, end) / LINE_STEP);
    for (size_t k = 1, cell = from; k <= steps + 1 && steps && !board->arena->failed; k++) {
        const vec2 p = scale_about(start, end, lesser((double)k / (double)steps, 1));
        const uint32_t next = step_towards(board, (uint32_t)cell, p);
        if (board->cell[next].owner == TPK_SEA)
            board->cell[next].owner = board->cell[cell].owner;
        cell = next;
    }
}

typedef struct flood {
    uint32_t *cell;
    size_t count;
    uint32_t first_visit; /* a cell that any flood since then has left as sea is open */
} flood;

/* Gathers the sea that hangs together with this cell, until that has proved to be open. */
static bool is_lake(tpk_board *board, flood *f, uint32_t start, size_t largest)
{
    board->visits++;
    f->count = 0;
    tpk_visit(board, start);
    TPK_APPEND(board->arena, f->cell, f->count, start);
    for (size_t at = 0; at < f->count; at++)
        TPK_EACH_SIDE (k, board) {
            const uint32_t next = tpk_around(board, f->cell[at], k);
            const tpk_cell *c = &board->cell[next];
            if (c->owner != TPK_SEA || c->visit == board->visits)
                continue;
            if (c->visit >= f->first_visit || f->count > largest || board->arena->failed)
                return false;
            tpk_visit(board, next);
            TPK_APPEND(board->arena, f->cell, f->count, next);
        }
    return true;
}

/* An owner that was beside the cell before this search; if possible one that closes no ring. */
static uint32_t heir_of(tpk_board *board, uint32_t cell)
{
    uint32_t heir = TPK_SEA;
    TPK_EACH_SIDE (k, board) {
        const uint32_t next = tpk_around(board, cell, k), owner = board->cell[next].owner;
        if (owner != TPK_SEA && board->cell[next].visit != board->visits &&
            (heir == TPK_SEA || !tpk_closes_ring(board, cell, owner)))
            heir = owner;
    }
    return heir;
}

/* From the shore inwards. */
static void fill_lake(tpk_board *board, flood *f)
{
    while (f->count && !board->arena->failed) {
        size_t left = 0;
        board->visits++;
        for (size_t at = 0; at < f->count; at++) {
            const uint32_t cell = f->cell[at];
            const uint32_t heir = heir_of(board, cell);
            board->cell[cell].owner = heir;
            tpk_visit(board, cell);
            if (board->cell[cell].owner == TPK_SEA)
                f->cell[left++] = cell;
        }
        f->count = left;
    }
}

void tpk_close_footprint(tpk_board *board, const tpk_land *land, const uint32_t *cell_of)
{
    for (uint32_t i = 0; i < land->count; i++)
        TPK_EACH_LINK (k, land, i)
            if (land->linked.other[k] > i)
                lay_line(board, cell_of[i], cell_of[land->linked.other[k]]);
    const size_t made = board->cell_count, largest = made + LARGEST_SMALL_LAKE;
    flood f = {.first_visit = board->visits + 1};
    for (uint32_t cell = 1; cell < made && !board->arena->failed; cell++)
        TPK_EACH_SIDE (k, board) {
            if (board->cell[cell].owner == TPK_SEA)
                break;
            const uint32_t next = tpk_around(board, cell, k);
            const bool is_new_sea =
                board->cell[next].owner == TPK_SEA && board->cell[next].visit < f.first_visit;
            if (is_new_sea && is_lake(board, &f, next, largest))
                fill_lake(board, &f);
        }
    tpk_arena_give_back(board->arena, f.cell);
}

/* ---- The silhouette of a tile map ---- */

typedef struct trimmer {
    tpk_board *board;
    size_t cells;  /* that are land */
    float *nearby; /* the share of land round each cell that there was at first */
    size_t known;
    tpk_laid_guide outline;
} trimmer;

static size_t count_land(const tpk_board *board, vec2 *centroid)
{
    size_t count = 0;
    vec2 sum = {0, 0};
    for (const tpk_cell *c = board->cell + 1; c < board->cell + board->cell_count; c++)
        if (c->owner != TPK_SEA) {
            count++;
            sum = add(sum, c->centre);
        }
    *centroid = scale(sum, 1 / greater((double)count, 1));
    return count;
}

static void blur_land(trimmer *t)
{
    tpk_board *board = t->board;
    t->known = board->cell_count;
    t->nearby = TPK_NEW(board->arena, float, t->known);
    float *next = TPK_NEW(board->arena, float, t->known);
    if (board->arena->failed)
        return;
    for (size_t cell = 1; cell < t->known; cell++)
        t->nearby[cell] = board->cell[cell].owner == TPK_SEA ? 0.0F : 1.0F;
    for (int blur = 0; blur < BLURS; blur++) {
        for (size_t cell = 1; cell < t->known; cell++) {
            float sum = t->nearby[cell];
            for (size_t k = 0; k < board->around; k++)
                sum += t->nearby[tpk_find_cell(
                    board, tpk_address_beside(board->tile, board->cell[cell].address, k))];
            next[cell] = sum / (float)(board->around + 1);
        }
        float *blurred = next;
        next = t->nearby;
        t->nearby = blurred;
    }
}

static void offer_if_on_coast(const trimmer *t, tpk_heap *heap, uint32_t cell, uint32_t to)
{
    const vec2 centre = t->board->cell[cell].centre;
    if (t->board->cell[cell].owner == to || !tpk_borders_on(t->board, cell, to))
        return;
    double worth = cell < t->known ? t->nearby[cell] : 0;
    if (t->outline.guide->distance)
        worth -= OUTLINE_WEIGHT * clamp(tpk_distance_outside(&t->outline, centre), -2, 2);
    tpk_heap_push(heap, (tpk_offer){.cost = to == TPK_SEA ? worth : -worth, .item = cell});
}

/* Adds the best cells of the sea, or takes the worst of the land, until there are so many. */
static void trim_to(trimmer *t, size_t wanted, bool minds_rules)
{
    tpk_board *board = t->board;
    const uint32_t to = wanted > t->cells ? 0 : TPK_SEA;
    tpk_heap heap = {.arena = board->arena};
    for (size_t cell = 1, made = board->cell_count; cell < made; cell++)
        offer_if_on_coast(t, &heap, (uint32_t)cell, to);
    for (tpk_offer best; t->cells != wanted && tpk_heap_pop(&heap, &best);) {
        if (board->cell[best.item].owner == to ||
            (minds_rules && !tpk_keeps_coast_whole(board, best.item)))
            continue;
        board->cell[best.item].owner = to;
        t->cells = to == TPK_SEA ? t->cells - 1 : t->cells + 1;
        for (size_t k = 0; k < board->around; k++)
            offer_if_on_coast(t, &heap, tpk_around(board, best.item, k), to);
    }
    tpk_arena_give_back(board->arena, heap.offer);
}

static tpk_board footprint_at(const tpk_land *land, const vec2 *target, uint32_t *cell_of,
                              const tpk_land_work *work)
{
    tpk_board board = tpk_new_board(work->tile, work->arena);
    for (size_t i = 0; i < land->count && !work->arena->failed; i++) {
        cell_of[i] = tpk_cell_near(&board, target[i]);
        board.cell[cell_of[i]].owner = 0;
    }
    if (!work->arena->failed)
        tpk_close_footprint(&board, land, cell_of);
    return board;
}

tpk_board tpk_make_silhouette(const tpk_land *land, vec2 offset, vec2 *target,
                              const tpk_land_work *work)
{
    uint32_t *cell_of = TPK_NEW(work->arena, uint32_t, land->count);
    tpk_board board = {.arena = work->arena};
    trimmer t = {.board = &board,
                 .outline = {.guide = &land->outline,
                             .size = tpk_size_of_tiles(work->tile, (double)land->count)}};
    double factor = 1;
    for (int round = 0; round < RESCALINGS && !work->arena->failed; round++) {
        for (size_t i = 0; i < land->count; i++)
            target[i] =
                add(offset, scale(subtract(land->node[i].circle, land->node->circle), factor));
        tpk_release_board(&board);
        board = footprint_at(land, target, cell_of, work);
        t.cells = work->arena->failed ? 1 : count_land(&board, &t.outline.centre);
        factor *= clamp(sqrt(SPARE_CELLS * (double)land->count / (double)t.cells), LEAST_SCALE,
                        1 / LEAST_SCALE);
    }
    if (!work->arena->failed)
        blur_land(&t);
    if (work->arena->failed)
        return board;
    /* Growing and then shrinking closes narrow bays. Only a ring round a great lake can get stuck.
     */
    trim_to(&t, t.cells + CLOSING_GROWTH * (size_t)sqrt((double)t.cells), true);
    trim_to(&t, land->count, true);
    trim_to(&t, land->count, false);
    return board;
}
