/* The topopack command: read, lay out, write. */
#include <stdlib.h>
#include <string.h>

#include "gis.h"
#include "output/files.h"
#include "output/writers.h"
#include "svg.h"

static tpk_sim *sim;

void stop(int status)
{
    discard_files();
    tpk_sim_free(sim);
    release_all();
    exit(status);
}

typedef enum format { CSV, SVG, MAP } format;

static format format_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    if (has_extension(path, ".csv") || !strchr(slash ? slash : path, '.'))
        return CSV;
    if (has_extension(path, ".svg"))
        return SVG;
    if (!map_driver_for(path))
        fail_usage("cannot tell what to write to \"%s\"; end its name with .csv, .svg, .geojson, "
                   ".gpkg, .shp or .fgb",
                   path);
    return MAP;
}

static bool writes(const arguments *args, format wanted)
{
    bool found = false;
    for (size_t k = 0; k < args->outputs.count; k++)
        found |= format_of(args->outputs.item[k]) == wanted;
    return found;
}

static void check_outputs(const arguments *args)
{
    if (writes(args, MAP))
        require_gdal("writing a map file");
    if (args->animate && !writes(args, SVG))
        fail_usage("--animate needs an output that ends with .svg");
    size_t piped = 0;
    for (size_t k = 0; k < args->outputs.count + 2; k++) {
        const char *path = k == 0   ? args->report
                           : k == 1 ? args->write_edges
                                    : args->outputs.item[k - 2];
        if (path)
            check_output(path);
        piped += path && strcmp(path, "-") == 0;
    }
    if (piped > 1)
        fail_usage("only one output can go to standard output");
}

static void write_output(const char *path, const places *p, const run *r, const picture *style,
                         const arguments *args)
{
    if (format_of(path) == MAP) {
        write_map(path, p, args->geometry);
        return;
    }
    FILE *out = begin_file(path);
    if (format_of(path) == SVG)
        write_svg(out, style, r);
    else
        write_layout_csv(out, p);
    end_file(out);
}

static void make_cartogram(arguments args)
{
    const bool pipe_is_taken = (args.report && strcmp(args.report, "-") == 0) ||
                               (args.write_edges && strcmp(args.write_edges, "-") == 0);
    if (!args.outputs.count && !pipe_is_taken)
        APPEND(args.outputs.item, args.outputs.count, "-");
    guard_files();
    protect_input(args.input);
    protect_input(args.edges);
    protect_input(args.data);
    check_outputs(&args);
    places p = read_places(&args);
    check_outputs(&args); /* a map may have turned out to be several files */
    if (args.animate && p.frame_count > 1)
        fail_usage("a time series is animated already; --animate is for a single column");
    const picture style = plan_picture(&p, &args);
    const run r = lay_out(&p, &args, sim);

    for (size_t k = 0; k < args.outputs.count; k++)
        write_output(args.outputs.item[k], &p, &r, &style, &args);
    if (args.write_edges) {
        FILE *out = begin_file(args.write_edges);
        write_edges_csv(out, &p);
        end_file(out);
    }
    if (args.report) {
        FILE *out = begin_file(args.report);
        write_report(out, &r, &p);
        end_file(out);
    }
    commit_files();
    comment_on_run(&r, &p, &args);
}

int main(int count, char **words)
{
    sim = tpk_sim_new();
    if (!sim)
        fail("out of memory");
    const arguments args = parse_arguments(count, words, sim);
    if (args.quiet)
        silence_warnings();
    if (args.help)
        print_help();
    else if (args.version)
        printf("topopack %s\n", tpk_version_string());
    else
        make_cartogram(args);
    end_file(stdout);
    stop(EXIT_SUCCESS);
}
