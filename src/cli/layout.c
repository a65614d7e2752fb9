#include "layout.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "mosaic.h"

static const char FULL_BAR[] = "########################";

double result_of(const run *r, tpk_result result)
{
    double value = 0;
    check_map(r->map, tpk_map_get_result(r->map, result, tpk_map_layout_count(r->map) - 1, &value));
    return value;
}

double measure_of(const run *r, tpk_measure measure)
{
    double value = 0;
    check_map(r->map,
              tpk_map_get_measure(r->map, measure, tpk_map_layout_count(r->map) - 1, &value));
    return value;
}

static int32_t draw_bar(void *user, double done)
{
    (void)user;
    const int width = sizeof FULL_BAR - 1;
    if (progress_is_due())
        show_progress("[%-*.*s] laying out", width, (int)(width * done), FULL_BAR);
    return 0;
}

static void fetch_layouts(places *p, size_t layouts)
{
    for (size_t k = 0; k < p->frame_count; k++) {
        frame *f = &p->frames[k];
        f->radius = k < layouts ? field_of(p->map, TPK_FIELD_RADII, k, NULL) : p->frames->radius;
        f->position = k < layouts ? (const point *)field_of(p->map, TPK_FIELD_POSITIONS, k, NULL)
                                  : p->frames->position;
    }
    size_t count = 0;
    const double *cells = field_of(p->map, TPK_FIELD_CELLS, 0, &count);
    p->cells = count ? cells : NULL;
}

run lay_out(places *p, const arguments *args)
{
    tpk_map *map = p->map;
    const double *bounds = args->bounds;
    if (!isnan(bounds[0]))
        check_map(map, tpk_map_set_bounds(map, bounds[0], bounds[1], bounds[2], bounds[3]));
    if (isnan(args->option[TPK_OPTION_THREADS]))
        check_map(map, tpk_map_set_option(map, TPK_OPTION_THREADS, 0));
    check_map(map, tpk_map_set_recording(map, args->animate));
    check_map(map, tpk_map_set_observer(map, draw_bar, NULL));
    run r = {.map = map};
    check_map(map, tpk_map_get_preset(map, &r.preset));
    const double start = seconds_now();
    check_map(map, tpk_map_lay_out(map));
    r.seconds = seconds_now() - start;
    clear_progress();
    check_map(map, tpk_map_get(map, TPK_FIELD_EDGES, 0, NULL, 0, &r.edge_count));
    r.edge_count /= 3;
    if (asks_for_mosaic(args) && tpk_map_layout_count(map) == 1)
        keep_one_frame(p, args->frame);
    fetch_layouts(p, tpk_map_layout_count(map));
    p->tile_count = p->cells ? NULL : count_tiles(p);
    return r;
}

void comment_on_run(const run *r, const places *p, const arguments *args)
{
    /* A layout is bound to have the rows that --where leaves out. */
    for (size_t k = 0; tpk_map_warning(p->map, k); k++)
        if (!args->conditions.count || !strstr(tpk_map_warning(p->map, k), "matched no region"))
            warn("%s", with_flags(tpk_map_warning(p->map, k)));
    if (!is_watched())
        return;
    const size_t edges = r->edge_count;
    const char *outcome = text_of("preset %s: %s after %.0f iterations", r->preset,
                                  result_of(r, TPK_RESULT_CONVERGED) != 0 ? "converged" : "stopped",
                                  result_of(r, TPK_RESULT_ITERATIONS));
    (void)fprintf(stderr, "%zu circle%s, %zu edge%s, %s, %.3g s\n", p->count, plural(p->count),
                  edges, plural(edges), args->layout ? "as the layout has them" : outcome,
                  r->seconds);
    (void)fprintf(stderr, "%.0f overlaps", result_of(r, TPK_RESULT_FINAL_OVERLAPS));
    if (edges)
        (void)fprintf(stderr, "; %.0f%% of neighbours touch, turned by %.1f degrees on average",
                      100 * measure_of(r, TPK_MEASURE_CONTACTS), measure_of(r, TPK_MEASURE_ANGLE));
    (void)fputs("\n", stderr);
}
