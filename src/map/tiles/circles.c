/* The simulator packs the nodes so that no neighbour gives up, and each water has its gap. */
#include "start.h"

static const double SHARE_OF_WORK = 0.1;
static const double HALF_OF_STEPS = 60; /* a run that has taken so many is shown as half done */

/* A wider stretch without any circle is closed, in the widths of the largest. */
static const double WIDEST_VOID = 5;

/* Takes all that is wider than `most` out of the empty stretches between these numbers. */
static void close_gaps(double *number, size_t stride, size_t count, double most, tpk_site *sites)
{
    for (size_t i = 0; i < count; i++)
        sites[i] = site_at((vec2){number[i * stride], 0}, i);
    tpk_sort(sites, count, 0);
    double at = 0;
    for (size_t k = 0; k < count; k++) {
        at += k ? lesser(sites[k].key[0] - sites[k - 1].key[0], most) : 0;
        number[sites[k].index * stride] = at;
    }
}

typedef struct watch {
    const tpk_tile_work *work;
    double steps, reported;
} watch;

static int32_t observe(void *user, tpk_sim *sim, tpk_stage stage, int32_t iteration, double drift,
                       double jitter)
{
    (void)sim, (void)stage, (void)iteration, (void)drift, (void)jitter;
    watch *w = user;
    w->steps++;
    const double done = SHARE_OF_WORK * w->steps / (w->steps + HALF_OF_STEPS);
    tpk_report_work(w->work, done - w->reported);
    w->reported = done;
    return w->work->progress->is_cancelled;
}

/* The anchors begin at the scale at which a usual node has the width of its tiles. */
static tpk_status pack(const tpk_tile_graph *graph, tpk_sim *sim, vec2 *centre, tpk_arena *scratch)
{
    double *radius = TPK_NEW(scratch, double, graph->count), largest = 0;
    tpk_site *sites = TPK_NEW(scratch, tpk_site, graph->count);
    const tpk_edge_list borders = tpk_links_of_kind(graph, TPK_OVER_BORDER, scratch);
    const tpk_edge_list waters = tpk_links_of_kind(graph, TPK_OVER_WATER, scratch);
    if (scratch->failed)
        return TPK_OUT_OF_MEMORY(&sim->error);
    const double per_unit = sqrt((double)graph->tiles / (double)graph->count) / graph->usual_width;
    for (size_t i = 0; i < graph->count; i++) {
        const vec2 offset = scale(subtract(graph->node[i].anchor, graph->node->anchor), per_unit);
        centre[i] = keep_within(disc_box((vec2){0, 0}, TPK_MAX_REACH / 4), offset, 0);
        radius[i] = tpk_size_of_tiles(graph->tile, graph->node[i].tiles) / sqrt(2 * sqrt(3));
        largest = greater(largest, 2 * radius[i]);
    }
    const tpk_map_input given = {.count = graph->count,
                                 .position = centre,
                                 .radius = radius,
                                 .edges = borders.edge,
                                 .edge_count = borders.count,
                                 .crossings = waters,
                                 .is_for_tiles = true};
    TPK_TRY(tpk_sim_begin_map(sim, &given));
    TPK_TRY(tpk_sim_run(sim));
    tpk_sim_export(sim, centre);
    for (size_t axis = 0; axis < 2; axis++)
        close_gaps((double *)centre + axis, 2, graph->count, WIDEST_VOID * largest, sites);
    return TPK_OK;
}

tpk_status tpk_pack_nodes(const tpk_tile_graph *graph, const tpk_options *options,
                          const tpk_tile_work *work, vec2 *centre, tpk_report *report,
                          tpk_error *error)
{
    const tpk_allocator *from = work->arena->allocator;
    tpk_sim *sim = tpk_sim_new_with_allocator(from->allocate, from->release, from->user);
    if (!sim)
        return TPK_OUT_OF_MEMORY(error);
    sim->allocator.cancel = from->cancel;
    tpk_apply_preset(&sim->options, "touching");
    sim->options.spacing = 0;
    sim->options.settle = false;
    sim->options.seed = options->seed;
    sim->options.threads = options->threads;
    sim->options.instruction_set = options->instruction_set;
    watch w = {.work = work};
    sim->observer = observe;
    sim->observer_data = &w;
    tpk_arena scratch = tpk_arena_on(from);
    const tpk_status status = pack(graph, sim, centre, &scratch);
    *report = sim->report;
    if (status != TPK_OK)
        *error = sim->error;
    tpk_arena_clear(&scratch);
    tpk_sim_free(sim);
    return status;
}
