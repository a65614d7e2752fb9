/* The steps from a tiling to its tiles. Of a series, the frame with the most tiles is laid out
 * anew, and each other begins as the one next to it: lands that shrink never run into each other.
 */
#include "tiles.h"

#include "bodies.h"
#include "mending.h"
#include "mosaic.h"
#include "remarks.h"
#include "start.h"
#include "tile_map.h"

typedef struct frame {
    tpk_arena arena;
    tpk_tiling bodies;
    tpk_tile_graph graph;
    tpk_board board; /* the owners are the nodes */
} frame;

typedef struct series {
    const tpk_tiling *tilings;
    const tpk_options *options;
    tpk_tile_work work;
    tpk_tiled *tiled;
    tpk_error *error;
} series;

static tpk_status lay_out_anew(const series *s, frame *f, const tpk_tile_work *work)
{
    vec2 *centre = TPK_NEW(&f->arena, vec2, f->graph.count);
    if (!centre)
        return TPK_OK;
    TPK_TRY(tpk_pack_nodes(&f->graph, s->options, work, centre, &s->tiled->report, s->error));
    if (tpk_goes_on(work))
        f->board = (f->graph.tiles > f->graph.count ? tpk_make_mosaic
                                                    : tpk_make_tile_map)(&f->graph, centre, work);
    return TPK_OK;
}

/* A body is known in every frame by its first ring. */
static size_t key_of(const frame *f, uint32_t node)
{
    const tpk_regions *bodies = f->bodies.regions;
    return bodies->outlines.rings[bodies->first_ring[f->graph.node[node].region]].first;
}

/* One more owner than there are nodes stands for the bodies that have gone. */
static tpk_claims claims_of(const tpk_tile_graph *graph, tpk_arena *arena)
{
    vec2 *anchor = TPK_NEW(arena, vec2, graph->count + 1);
    uint32_t *wanted = TPK_NEW(arena, uint32_t, graph->count + 1);
    tpk_claims claims = {.count = graph->count + 1,
                         .anchor = anchor,
                         .wanted = wanted,
                         .edges = tpk_links_of_kind(graph, TPK_OVER_BORDER, arena),
                         .may_displace = true};
    for (size_t i = 0; i < graph->count && !arena->failed; i++) {
        anchor[i] = graph->node[i].anchor;
        wanted[i] = graph->node[i].tiles;
        claims.area += graph->node[i].area;
    }
    return claims;
}

static void go_on_from(const frame *before, frame *f, const tpk_tile_work *work)
{
    uint32_t *after_key = TPK_NEW(&f->arena, uint32_t, f->bodies.regions->outlines.point_count);
    if (!after_key)
        return;
    for (uint32_t node = 0; node < f->graph.count; node++)
        after_key[key_of(f, node)] = node + 1;
    f->board = before->board;
    const uint32_t cells = tpk_cell_count(&f->board);
    f->board.owner = tpk_arena_copy(&f->arena, before->board.owner, cells, sizeof(uint32_t));
    f->board.visit = TPK_NEW(&f->arena, uint32_t, cells);
    if (f->arena.failed)
        return;
    for (uint32_t *owner = f->board.owner; owner < f->board.owner + cells; owner++)
        if (tpk_is_land(*owner)) {
            const uint32_t after = after_key[key_of(before, *owner)];
            *owner = after ? after - 1 : (uint32_t)f->graph.count;
        }
    const tpk_claims claims = claims_of(&f->graph, &f->arena);
    if (!f->arena.failed)
        tpk_settle_owners(claims, &f->board, &f->arena);
    if (!f->arena.failed)
        tpk_adapt_mosaic(&f->graph, &f->board, true, work);
}

static void write_addresses(const frame *f, tpk_address *address, tpk_arena *scratch)
{
    size_t *next =
        tpk_arena_copy(scratch, f->bodies.first_tile, f->bodies.regions->count, sizeof *next);
    for (uint32_t cell = 0; next && cell < tpk_cell_count(&f->board); cell++) {
        if (!tpk_is_land(f->board.owner[cell]))
            continue;
        const uint32_t body = f->graph.node[f->board.owner[cell]].region;
        TPK_ASSERT(next[body] < f->bodies.first_tile[body + 1]);
        address[next[body]++] = tpk_address_at(&f->board, cell);
    }
}

/* `before` is NULL for the first. The caller clears the frame's arena. */
static tpk_status tile_frame(const series *s, size_t number, const frame *before, frame *f)
{
    *f = (frame){.arena = tpk_arena_on(s->work.arena->allocator)};
    tpk_tile_work work = s->work;
    work.arena = &f->arena;
    f->bodies = tpk_divide_into_bodies(&s->tilings[number], &f->arena);
    if (!f->arena.failed && tpk_tile_graph_init(&f->graph, &f->bodies, &f->arena)) {
        if (before)
            go_on_from(before, f, &work);
        else
            TPK_TRY(lay_out_anew(s, f, &work));
    }
    if (tpk_goes_on(&work)) {
        write_addresses(f, s->tiled->address[number], &f->arena);
        tpk_make_remarks(&f->bodies, &f->graph, &f->board, s->tiled->remarks, &f->arena);
    }
    if (work.progress->is_cancelled)
        return TPK_FAIL(s->error, TPK_ERROR_CANCELLED, "the work on the tiles was cancelled");
    return f->arena.failed ? TPK_OUT_OF_MEMORY(s->error) : TPK_OK;
}

/* Those after the first frame, or with a `step` of -1 those before it. */
static tpk_status tile_following(const series *s, const frame *first, size_t number, size_t count,
                                 int step)
{
    frame turns[2] = {0};
    tpk_status status = TPK_OK;
    for (size_t k = 0; k < count && status == TPK_OK; k++) {
        number += (size_t)step;
        tpk_arena_clear(&turns[k % 2].arena);
        status = tile_frame(s, number, k ? &turns[(k + 1) % 2] : first, &turns[k % 2]);
    }
    tpk_arena_clear(&turns[0].arena);
    tpk_arena_clear(&turns[1].arena);
    return status;
}

tpk_status tpk_tile(const tpk_tiling *frames, size_t frame_count, const tpk_options *options,
                    tpk_progress *progress, tpk_tiled *tiled, tpk_arena *scratch, tpk_error *error)
{
    const size_t regions = frames->regions->count;
    size_t fullest = 0;
    for (size_t k = 1; k < frame_count; k++)
        fullest = frames[k].first_tile[regions] > frames[fullest].first_tile[regions] ? k : fullest;
    tpk_executor executor = tpk_executor_on(scratch->allocator);
    TPK_TRY(tpk_executor_configure(&executor, options->threads, options->instruction_set,
                                   TPK_MOST_ATTEMPTS, error));
    const series s = {.tilings = frames,
                      .options = options,
                      .work = {.seed = tpk_hash(options->seed),
                               .executor = &executor,
                               .progress = progress,
                               .share = 1 / (double)frame_count,
                               .arena = scratch},
                      .tiled = tiled,
                      .error = error};
    frame first;
    tpk_status status = tile_frame(&s, fullest, NULL, &first);
    tpk_executor_stop(&executor);
    if (status == TPK_OK)
        status = tile_following(&s, &first, fullest, frame_count - 1 - fullest, 1);
    if (status == TPK_OK)
        status = tile_following(&s, &first, fullest, fullest, -1);
    tpk_arena_clear(&first.arena);
    return status;
}
