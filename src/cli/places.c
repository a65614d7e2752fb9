#include "places.h"

#include <math.h>
#include <string.h>

#include "input/columns.h"
#include "input/edges.h"
#include "input/layouts.h"
#include "input/points.h"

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

/* One of the columns that the operands name, if that is easy to tell. */
static const column *first_named(const table *t, text_list operands)
{
    const column *c = operands.count ? find_named_column(t, operands.item[0]) : NULL;
    if (c || !operands.count)
        return c;
    const char *first = text_of("%.*s", (int)strcspn(operands.item[0], ",:"), operands.item[0]);
    c = find_named_column(t, first);
    const char *colon = strchr(operands.item[0], ':');
    return c || !colon ? c : find_named_column(t, colon + 1);
}

static void merge_rows(table *t, const char *input_name, members *all, const arguments *args,
                       remarks *noted)
{
    text_list sums = {0};
    for (size_t k = 0; k < args->values.count + args->parts.count; k++)
        APPEND(sums.item, sums.count,
               k < args->values.count ? args->values.item[k]
                                      : args->parts.item[k - args->values.count]);
    const column *size = first_named(t, sums.count ? sums : args->radii);
    if (size && size->source->name != input_name && !args->keep_parts) {
        const char *data_name = size->source->name;
        const size_t gone = merge_shared_rows(t, size, all);
        if (gone)
            warn("%zu more feature%s took a row of %s that another has, and joined its region; "
                 "--keep-parts keeps them apart",
                 gone, plural(gone), data_name);
    }
    if (args->dissolve)
        dissolve(t, require_column(t, args->dissolve), columns_named(t, sums), all, noted);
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
    if (roles.colors.count == 1 && args->dissolve && is_blank(t, roles.colors.item[0]))
        fail("--color %s differs within the regions that --dissolve merges",
             roles.colors.item[0]->name);
    for (size_t k = 0; args->dissolve && k < roles.colors.count; k++)
        if (roles.colors.item[k]->lost_cells)
            warn("--color %s differs within some regions that --dissolve merges, which get no "
                 "colour",
                 roles.colors.item[k]->name);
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
    const rings land = take_base_map(read_map((map_file){.path = args->base_map}, NULL), p);
    check_map(p->map, tpk_map_set_base_rings(p->map, land.coordinates, (const double *)land.xy,
                                             land.size, land.region, land.hole, land.count));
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
    in.is_layout = args->layout && !(args->input && has_coordinates(&in.read, args));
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
    p.table = combine_tables(in.read, in.values, args, identity_of_rows);
    rings sites = {0};
    if (!g)
        sites = in.is_layout ? in.sites : locate_rows(&p, in.read.rows, args);
    members all = unmerged(in.read.rows, g ? sizes_of(g) : NULL);
    remarks noted = {0};
    if (in.is_layout && args->dissolve)
        fail_usage("--dissolve needs a map, and not a layout alone");
    if (!in.is_layout)
        merge_rows(&p.table, in.read.name, &all, args, &noted);
    p.count = p.table.rows;

    if (!g && !in.is_layout)
        find_plain_coordinates(&p, args);
    give_regions(&p,
                 g ? take_regions(g, &all, args->crs, &p) : rings_of_points(&p.table, sites, &all));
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
    name_frames(&p, roles.values.count ? roles.values : roles.radii);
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
