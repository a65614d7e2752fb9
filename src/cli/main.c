/* The topopack command: read, lay out, write. */
#include <stdlib.h>
#include <string.h>

#include "gis.h"
#include "handover.h"
#include "input/layouts.h"
#include "inspect.h"
#include "mosaic.h"
#include "output/files.h"
#include "output/frame_columns.h"
#include "output/pictures.h"
#include "output/rendering.h"
#include "output/writers.h"

static tpk_map *map;

void stop(int status)
{
    discard_files();
    tpk_map_free(map);
    release_all();
    exit(status);
}

typedef enum format { CSV, PICTURE, MAP } format;

static format format_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    if (has_extension(path, ".csv") || !strchr(slash ? slash : path, '.'))
        return CSV;
    if (is_picture(path))
        return PICTURE;
    if (!map_driver_for(path))
        fail_usage("cannot tell what to write to \"%s\"; end its name with .svg, .png, .pdf, "
                   ".html, .csv, .geojson, "
                   ".gpkg, .shp, .fgb, .topojson or .hexjson",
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

static bool is_pipe(const char *path) { return path && strcmp(path, "-") == 0; }

static void check_outputs(const arguments *args)
{
    if (args->write_groups && !map_driver_for(args->write_groups))
        fail_usage("--write-groups writes a map; end its name with .geojson, .gpkg, .shp or .fgb");
    if (writes(args, MAP) || args->write_groups)
        require_gdal("writing a map file");
    if (args->animate && !writes(args, PICTURE))
        fail_usage("--animate needs an output that ends with .svg or .html");
    text_list paths = {0};
    APPEND(paths.item, paths.count, args->report);
    APPEND(paths.item, paths.count, args->write_edges);
    APPEND(paths.item, paths.count, args->write_groups);
    APPEND(paths.item, paths.count, args->write_matches);
    for (size_t k = 0; k < args->outputs.count; k++) {
        APPEND(paths.item, paths.count, args->outputs.item[k]);
        if (is_rendered(args->outputs.item[k]))
            require_librsvg(args->outputs.item[k]);
    }
    size_t piped = 0;
    for (size_t k = 0; k < paths.count; k++) {
        if (paths.item[k])
            check_output(paths.item[k]);
        piped += is_pipe(paths.item[k]);
    }
    if (piped > 1)
        fail_usage("only one output can go to standard output");
}

static void write_output(const char *path, const places *p, const arguments *args)
{
    const places slim = args->has_own_frame_alone ? with_own_frame_alone(p) : *p;
    p = &slim;
    if (format_of(path) != PICTURE)
        warn_if_series_is_large(p);
    if (format_of(path) == MAP) {
        const bool is_by_tile = p->tile_count && args->geometry == GEOMETRY_TILES;
        const places rows = is_by_tile ? row_for_each_tile(p) : *p;
        write_map(path, &rows, args->geometry);
        return;
    }
    FILE *out = begin_file(path);
    if (format_of(path) == PICTURE)
        write_picture(out, path, map);
    else
        write_layout_csv(out, p);
    end_file(out);
}

static void make_cartogram(arguments args)
{
    const bool pipe_is_taken =
        is_pipe(args.report) || is_pipe(args.write_edges) || is_pipe(args.write_matches);
    if (!args.outputs.count && !pipe_is_taken)
        APPEND(args.outputs.item, args.outputs.count, "-");
    guard_files();
    protect_input(args.input);
    protect_input(args.edges);
    protect_input(args.cut_edges);
    protect_input(args.layout);
    protect_input(args.matches);
    protect_input(args.label_edits);
    for (size_t k = 0; k < args.data.count; k++)
        protect_input(args.data.item[k]);
    check_outputs(&args);
    if (args.label_edits)
        give_label_edits(args.label_edits, map);
    hold_warnings(true); /* see hand_over() */
    places p = read_places(&args, map);
    hold_warnings(false);
    check_outputs(&args); /* a map may have turned out to be several files */
    if (args.animate && p.frame_count > 1)
        fail_usage("a time series is animated already; --animate is for a single column");
    const run r = lay_out(&p, &args);

    for (size_t k = 0; k < args.outputs.count; k++)
        write_output(args.outputs.item[k], &p, &args);
    if (args.write_groups)
        write_groups(args.write_groups, &p);
    if (args.write_edges) {
        FILE *out = begin_file(args.write_edges);
        write_edges_csv(out, &p);
        end_file(out);
    }
    if (args.write_matches) {
        FILE *out = begin_file(args.write_matches);
        (void)fputs(p.matches.text ? p.matches.text : "", out);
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
    map = tpk_map_new();
    if (!map)
        fail("out of memory");
    const arguments args = parse_arguments(count, words, map);
    hand_over_if_needed(&args, words);
    if (args.quiet)
        silence_warnings();
    if (args.help)
        print_help();
    else if (args.version)
        printf("topopack %s\n", tpk_version_string());
    else if (args.inspect)
        inspect_files(&args);
    else
        make_cartogram(args);
    end_file(stdout);
    stop(EXIT_SUCCESS);
}
