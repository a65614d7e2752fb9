#include "places.h"

#include <math.h>
#include <string.h>

#include "input/columns.h"
#include "input/edges.h"
#include "input/layouts.h"
#include "input/points.h"
#include "table/derive.h"

const double *field_of(tpk_map *map, tpk_field field, size_t layout, size_t *count)
{
    size_t size = 0;
    check_map(map, tpk_map_get(map, field, layout, NULL, 0, &size));
    double *values = NEW(double, size);
    check_map(map, tpk_map_get(map, field, layout, values, size, count));
    return values;
}

static uint8_t *read_pins(const table *t, const column *c)
{
    static const char *const yes[] = {"1", "1.0", "true", "t", "yes", "y", "x", NULL};
    static const char *const no[] = {"0", "0.0", "false", "f", "no", "n", NULL};
    uint8_t *pinned = NEW(uint8_t, t->rows);
    for (size_t row = 0; row < t->rows; row++) {
        const char *word = c->cell[row];
        pinned[row] = is_among(word, yes);
        if (!pinned[row] && !is_among(word, no) &&
            read_cell(word, TPK_DECIMAL_POINT, c->source).kind != TPK_CELL_EMPTY)
            fail("%s: \"%.60s\" in column \"%s\" is not 1, 0, true, false, yes or no",
                 place_of(c, row), word, c->name);
    }
    return pinned;
}

static void merge_parts(table *t, const column *size, bool is_joined, members *all)
{
    const char *table_name = size->source->name, *size_name = size->name, *example = "";
    const size_t gone =
        is_joined ? merge_shared_rows(t, size, all) : merge_split_features(t, size, all, &example);
    if (gone && is_joined)
        warn("%zu more feature%s matched the same row of %s as another feature, and joined its "
             "region; "
             "--keep-parts keeps them apart",
             gone, plural(gone), table_name);
    else if (gone)
        warn(
            "%zu more feature%s had the name and \"%s\" of another, such as \"%s\", and joined its "
            "region so that the value counts once; --keep-parts keeps them apart",
            gone, plural(gone), size_name, example);
}

static void merge_rows(table *t, const char *input_name, members *all, const arguments *args,
                       remarks *noted)
{
    const text_list sums = amounts_in(args, t, 1), sizes = sums.count ? sums : args->radii;
    const column *size = sizes.count && !args->keep_parts ? first_named(t, sizes.item[0]) : NULL;
    const bool is_joined = size && size->source->name != input_name;
    if (size && (is_joined || all->size))
        merge_parts(t, size, is_joined, all);
    if (args->dissolve)
        dissolve(t, require_column(t, args->dissolve), columns_named(t, sums), all, noted);
}

/* Rows that are added up may have differed in their colour. */
static void check_merged_colours(const table *t, column_list colors, const arguments *args)
{
    const char *merger = args->dissolve ? "--dissolve" : "--sum";
    if (colors.count == 1 && (args->dissolve || args->adds_up) && is_blank(t, colors.item[0]))
        fail("--color %s differs within the regions that %s merges", colors.item[0]->name, merger);
    for (size_t k = 0; k < colors.count; k++)
        if (colors.item[k]->lost_cells)
            warn("--color %s differs within some regions that %s merges, which get no colour",
                 colors.item[k]->name, merger);
}

static column_roles find_roles(places *p, const arguments *args)
{
    static const char *const usual[] = {"r", "radius", NULL};
    const table *t = &p->table;
    column_roles roles = {.values = columns_named(t, args->values),
                          .radii = columns_named(t, args->radii),
                          .colors = columns_named(t, args->colors),
                          .labels = columns_named(t, args->labels),
                          .parts = columns_named(t, args->parts),
                          .notes = args->notes ? require_column(t, args->notes) : NULL,
                          .id = p->id,
                          .group = args->group ? require_column(t, args->group) : NULL,
                          .may_be_categories = args->colors_are_categories,
                          .has_size_title = args->has_setting[TPK_SETTING_SIZE_TITLE],
                          .has_color_title = args->has_setting[TPK_SETTING_COLOR_TITLE]};
    const column *radii =
        roles.values.count || roles.radii.count || roles.parts.count || p->from_map
            ? NULL
            : find_any_column(t, usual);
    if (radii)
        roles.radii = columns_named(t, (text_list){1, (const char *[]){radii->name}});
    if (roles.radii.count == 1 && same_name(roles.radii.item[0]->name, "r"))
        p->r = roles.radii.item[0];
    check_merged_colours(t, roles.colors, args);
    return roles;
}

/* With --time, the output has every time, even if only the colours change. */
static void name_frames(places *p, column_list sizes)
{
    const text_list times = p->table.times;
    p->frame_count = times.count > 1 ? times.count : sizes.count + !sizes.count;
    if (times.count > 1 && sizes.count > 1 &&
        (sizes.count != times.count || sizes.item[0]->name != times.item[0]))
        fail_usage("--time makes the frames, so name one column to size the circles");
    p->frames = NEW(frame, p->frame_count);
    for (size_t k = 0; k < p->frame_count && p->frame_count > 1; k++)
        p->frames[k].name = times.count > 1 ? times.item[k] : sizes.item[k]->name;
}

static void give_regions(places *p, rings regions)
{
    check_map(p->map, tpk_map_set_rings(p->map, regions.coordinates, (const double *)regions.xy,
                                        regions.size, regions.region, regions.hole, regions.count));
    if (tpk_map_projection(p->map))
        p->crs = tpk_map_projection(p->map);
}

static void give_base_map(const places *p, const arguments *args)
{
    geography *g = read_map((map_file){.path = args->base_map}, NULL);
    const rings land = take_base_map(g, p);
    check_map(p->map, tpk_map_set_base_rings(p->map, land.coordinates, (const double *)land.xy,
                                             land.size, land.region, land.hole, land.count));
    release_geography(g);
}

/* The table of the regions as it was read, and where they lie. */
typedef struct input {
    table read;
    geography *map;       /* NULL unless the input is a map */
    bool is_layout;       /* there are no places but those of --layout */
    joined_table *values; /* the input file in that case, if there is one */
    rings sites;          /* of the layout's regions in that case */
} input;

static input read_input(const arguments *args, saved_layout layout)
{
    input in = {0};
    if (args->input && is_map_file(args->input)) {
        const map_file file = {.path = args->input,
                               .layer = args->layer,
                               .encoding = args->encoding,
                               .is_only_text =
                                   !args->data.count && !args->edges && !args->cut_edges,
                               .id = args->id,
                               .missing = args->missing};
        in.map = read_map(file, &in.read);
        return in;
    }
    if (args->input)
        in.read = read_points(args);
    const column *shapes = find_wkt(&in.read, args);
    in.map = shapes ? read_wkt(&in.read, shapes) : NULL;
    in.is_layout = args->layout && !in.map && !(args->input && has_coordinates(&in.read, args));
    if (!in.is_layout)
        return in;
    const table regions = regions_of_layout(layout, &in.sites);
    if (args->input) {
        in.values = NEW(joined_table, 1);
        *in.values = (joined_table){in.read, keys_for_layout(&in.read, &regions, args)};
    }
    in.read = regions;
    return in;
}

places read_places(const arguments *args, tpk_map *map)
{
    const saved_layout layout = args->layout ? read_layout(args) : (saved_layout){0};
    const input in = read_input(args, layout);
    geography *g = in.map;
    places p = {.map = map, .from_map = g != NULL};
    double *area = g ? sizes_of(g) : NULL;
    const combination job = {.input = in.read,
                             .first = in.values,
                             .area = area,
                             .identity = identity_of_rows,
                             .matches = &p.matches};
    p.table = combine_tables(job, args);
    rings sites = {0};
    if (!g)
        sites = in.is_layout ? in.sites : locate_rows(&p, in.read.rows, args);
    members all = unmerged(in.read.rows, area);
    remarks noted = {0};
    if (in.is_layout && args->dissolve)
        fail_usage("--dissolve needs a map, and not a layout alone");
    if (!in.is_layout)
        merge_rows(&p.table, in.read.name, &all, args, &noted);
    for (size_t k = 0; k < args->quotients.count; k++)
        add_quotient(&p.table, parse_quotient(&p.table, 1, args->quotients.item[k]), &noted);
    p.count = p.table.rows;

    if (!g && !in.is_layout)
        find_plain_coordinates(&p, args);
    give_regions(&p,
                 g ? take_regions(g, &all, args->crs, &p) : rings_of_points(&p.table, sites, &all));
    if (g)
        release_geography(g);
    if (args->base_map)
        give_base_map(&p, args);
    if (in.is_layout)
        give_own_layout(&p, layout, &in.read);

    const char *id = args->id ? args->id : args->dissolve;
    p.id = id ? require_column(&p.table, id) : find_column(&p.table, "id");
    /* A map's own "id" need not be unique unless something refers to it. */
    if (!p.from_map || args->id || args->edges || args->cut_edges || args->write_edges)
        read_edges(&p, &in.read, &all, args);
    const column_roles roles = find_roles(&p, args);
    p.sizes = roles.values.count ? roles.values : roles.radii;
    p.colors = roles.colors;
    name_frames(&p, p.sizes);
    give_columns(map, &p.table, &roles, &noted);
    warn_of_remarks(&noted);
    if (!in.is_layout && (args->layout || p.from_map))
        give_keys(map, &p.table);
    if (args->layout && !in.is_layout)
        give_layout(&p, layout);
    if (args->pin)
        check_map(map, tpk_map_set_pins(
                           map, read_pins(&p.table, require_column(&p.table, args->pin)), p.count));
    p.group = roles.group;
    return p;
}
