/* Regions move to vacant cells nearby, or change places. A worse board is accepted now and then,
 * less often as it cools. */
#include "base/random.h"
#include "base/sets.h"
#include "board.h"

/* The energy, in units of one pair of neighbours that does not share a side. */
static const double TURN = 2.15;       /* for about a radian */
static const double SQUARE_TURN = 1.8; /* four sides leave less choice of direction */
static const double STRETCH = 0.3;     /* for each pitch between neighbours */
static const double COHESION = 0.3;    /* gained by any two tiles of one land side by side */
static const double INLAND = 0.55; /* and more for each that has no coast, which closes cracks */
static const double STRAIT = 0.8;  /* for tiles of two lands side by side */
static const double HOME = 0.08;   /* for each pitch from the target */

/* In judging a board, where no stretch or cohesion adds to the worth of a contact. */
static const double SEEN_TURN = 1;
static const double CUT_OFF = 3; /* per root of the size of a group that touches no neighbour */

static const double BESIDE = 1.2; /* pitches; only tiles that share a side are this close */

enum { MOST_WEIGHED = 32 }; /* a hub with more neighbours than this stays where it is */

/* What a reader sees of an edge: whether the tiles share a side, and how far they have turned. */
static double misfit(vec2 apart, double d, vec2 bearing, double per_turn)
{
    const double turn = sqrt(greater(2 - 2 * dot(apart, bearing) / d, 0));
    return (d > BESIDE) + per_turn * turn * (1 + turn / 4);
}

static vec2 span_of(const tpk_board *board, uint32_t region, size_t edge)
{
    return subtract(tpk_centre_of(board, board->linked.other[edge]), tpk_centre_of(board, region));
}

/* All the terms that involve one region. Its edge to `other` is left to that one. */
static double energy_of(tpk_board *board, uint32_t region, uint32_t other)
{
    if (region == TPK_VACANT)
        return 0;
    const vec2 away = subtract(tpk_centre_of(board, region), board->target[region]);
    const size_t first = board->linked.first[region], end = board->linked.first[region + 1];
    const double per_turn = board->is_hexagonal ? TURN : SQUARE_TURN;
    double sum = HOME * sqrt(1 + dot(away, away)) + board->mooring[region] * dot(away, away);
    for (size_t k = first; k < end; k++) {
        if (board->linked.other[k] == other)
            continue;
        const vec2 apart = span_of(board, region, k);
        const double d = length(apart);
        sum += misfit(apart, d, board->bearing[k], per_turn) + STRETCH * d;
    }
    for (size_t k = 0; k < board->around; k += board->side_step) {
        const uint32_t beside = tpk_region_beside(board, board->cell_of[region], k);
        if (beside == TPK_VACANT || beside == other)
            continue;
        if (board->component[beside] == board->component[region])
            sum -= COHESION + INLAND * (board->is_inland[region] + board->is_inland[beside]);
        else if (first < end || board->linked.first[beside] < board->linked.first[beside + 1])
            sum += STRAIT;
    }
    return sum;
}

double tpk_board_misfit(const tpk_board *board)
{
    uint32_t *touching = tpk_new_sets(board->arena, board->count);
    uint32_t *members = TPK_NEW(board->arena, uint32_t, board->count);
    if (!touching || !members)
        return HUGE_VAL;
    double sum = 0;
    for (uint32_t i = 0; i < board->count; i++)
        for (size_t k = board->linked.first[i]; k < board->linked.first[i + 1]; k++) {
            const vec2 apart = span_of(board, i, k);
            sum += misfit(apart, length(apart), board->bearing[k], SEEN_TURN) / 2;
            if (length(apart) <= BESIDE)
                tpk_unite(touching, i, board->linked.other[k]);
        }
    for (uint32_t i = 0; i < board->count; i++)
        members[tpk_set_of(touching, i)]++;
    for (uint32_t i = 0; i < board->count; i++)
        sum += CUT_OFF * sqrt(members[i]);
    tpk_arena_give_back(board->arena, members);
    tpk_arena_give_back(board->arena, touching);
    return sum;
}

/* Whether the cells around form one stretch of land and one of water, or water alone. Then this
 * cell can be either, and no hole opens or closes. */
static bool is_simple(tpk_board *board, uint32_t cell)
{
    bool is_water[TPK_MOST_AROUND] = {false};
    for (size_t k = 0; k < board->around; k++)
        is_water[k] = tpk_region_beside(board, cell, k) == TPK_VACANT;
    return tpk_stretches(board, is_water) == 1;
}

static size_t stretches_round(tpk_board *board, uint32_t region)
{
    return region == TPK_VACANT ? 0 : tpk_stretches_of_land(board, region);
}

/* Nearly exponential with a mean of 1.4, without libm: a base-2 logarithm by straight lines. */
static double luck(uint64_t bits)
{
    double value = 0, u = (double)((bits & 0xffffff) + 1) / 0x1p24;
    for (; u < 0.5; value++)
        u *= 2;
    return value + 2 * (1 - u);
}

/* A cell beside the region's own, or beside that of one of its neighbours. */
static uint32_t propose(tpk_board *board, uint32_t region, uint64_t bits)
{
    const size_t first = board->linked.first[region],
                 degree = board->linked.first[region + 1] - first;
    const uint32_t guide = degree && (bits >> 24 & 3) == 0
                               ? board->linked.other[first + (bits >> 26 & 0xffff) % degree]
                               : region;
    return tpk_around(board, board->cell_of[guide], (size_t)((bits >> 42) * board->around >> 22));
}

static bool is_hub(const tpk_board *board, uint32_t region)
{
    return region != TPK_VACANT &&
           board->linked.first[region + 1] - board->linked.first[region] > MOST_WEIGHED;
}

static void exchange(tpk_board *board, uint32_t a, uint32_t b)
{
    const uint32_t held = board->cell[a].region;
    tpk_place(board, board->cell[b].region, a);
    tpk_place(board, held, b);
}

/* An exchange must break nothing off a land. With `keeps_holes`, it must not open or close one. */
static bool is_allowed(tpk_board *board, uint32_t from, uint32_t to, bool keeps_holes)
{
    const uint32_t region = board->cell[from].region, other = board->cell[to].region;
    if (other != TPK_VACANT && board->component[other] == board->component[region])
        return true;
    const bool minds_holes = keeps_holes && other == TPK_VACANT;
    const size_t held[2] = {stretches_round(board, region), stretches_round(board, other)};
    if (held[0] > 1 || held[1] > 1 || (minds_holes && !is_simple(board, from)))
        return false;
    exchange(board, from, to);
    const bool kept = stretches_round(board, region) >= held[0] &&
                      stretches_round(board, other) >= held[1] &&
                      (!minds_holes || is_simple(board, to));
    exchange(board, from, to);
    return kept;
}

static void try_move(tpk_board *board, uint32_t region, uint64_t bits, double heat,
                     bool keeps_holes)
{
    const uint32_t from = board->cell_of[region], to = propose(board, region, bits),
                   other = board->cell[to].region;
    if (!to || to == from || is_hub(board, region) || is_hub(board, other))
        return;
    const double before = energy_of(board, region, TPK_VACANT) + energy_of(board, other, region);
    exchange(board, from, to);
    const double after = energy_of(board, region, TPK_VACANT) + energy_of(board, other, region);
    exchange(board, from, to);
    if (after - before < heat * luck(bits) && is_allowed(board, from, to, keeps_holes))
        exchange(board, from, to);
}

void tpk_anneal(tpk_board *board, tpk_schedule schedule)
{
    uint64_t key = tpk_hash(schedule.seed);
    for (size_t sweep = 0; sweep < schedule.sweeps && !board->arena->failed; sweep++) {
        const double heat = schedule.hot + (schedule.cold - schedule.hot) * (double)(sweep + 1) /
                                               (double)schedule.sweeps;
        for (uint32_t region = 0; region < board->count; region++)
            try_move(board, region, tpk_hash(key++), heat, schedule.keeps_holes);
    }
}
