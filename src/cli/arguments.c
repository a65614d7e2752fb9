#include "arguments.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define AT(field) offsetof(arguments, field)

/* clang-format off */
const flag flags[] = {
    {NULL, "--output", "FILE", LIST, AT(outputs),
        "A picture (.svg, .png, .pdf, .html) or data (.csv, .geojson, .gpkg, .shp, .fgb, .topojson, .hexjson); may be repeated. Without it, CSV goes to standard output"},
    {NULL, "--value", "COLUMN,...", LIST, AT(values), "Size the circles by this column; several, or FIRST:LAST, make a time series"},
    {NULL, "--data", "FILE", LIST, AT(data), "A table with more columns for the input; may be repeated"},
    {NULL, "--join", "KEY[=KEY]", LIST, AT(joins), "The columns to join on: the input's, then that of --data if its name differs. A+B joins on two. Give it once, or once for each --data"},
    {NULL, "--where", "COLUMN=A,B", LIST, AT(conditions), "Keep the rows that have one of these values; COLUMN!=A,B drops them. May be repeated"},
    {NULL, "--label", "COLUMN,...", LIST, AT(labels), "Label each symbol with the first of these columns whose text fits (default: a name, then a short code)"},
    {NULL, "--preset", "NAME", TEXT, AT(preset), "See Presets (default: touching with neighbours, geographic without)"},
    {NULL, "--color", "COLUMN,...", LIST, AT(colors), "Colour by this column; for a time series, you may name one for each frame"},
    {"Tables", "--inspect", NULL, SWITCH, AT(inspect), "Print the sheets or layers, header and columns of the input and of --data, and stop"},
    {NULL, "--id", "COLUMN", TEXT, AT(id), "The column that names the circles (default: id, else the row's number from 0)"},
    {NULL, "--x", "COLUMN", TEXT, AT(x), "The column of x or of longitude (default: x, lon, lng, long, longitude)"},
    {NULL, "--y", "COLUMN", TEXT, AT(y), "The column of y or of latitude (default: y, lat, latitude)"},
    {NULL, "--radius", "COLUMN,...", LIST, AT(radii), "The column of radii (default: r, radius); several make a time series"},
    {NULL, "--edges", "FILE", TEXT, AT(edges), "A table of neighbours: source,target[,weight], by id. Adds to a map's own"},
    {NULL, "--cut-edges", "FILE", TEXT, AT(cut_edges), "A table of pairs that are no neighbours, though they share a border: source,target, by id"},
    {NULL, "--time", "COLUMN", TEXT, AT(time), "Make a frame of each value of this column of a long table"},
    {NULL, "--sheet", "NAME", LIST, AT(sheets), "The sheet of a workbook, or the table in a zip file (default: the first that is visible). Give it once, or once for each workbook"},
    {NULL, "--header-rows", "N", COUNT, AT(header_rows), "The rows of the header; with 0 the columns are 1, 2 and so on (default: detected)"},
    {NULL, "--footer-rows", "N", COUNT, AT(footer_rows), "The lines of notes under a table (default: detected)"},
    {NULL, "--encoding", "NAME", TEXT, AT(encoding), "The encoding of CSV files and shapefiles that do not name theirs"},
    {"Joins and sums", "--only-matched", NULL, SWITCH, AT(only_matched), "Leave out the regions that have no row in --data"},
    {NULL, "--write-matches", "FILE", TEXT, AT(write_matches), "Write each key, its match and the rule that made it, as CSV"},
    {NULL, "--matches", "FILE", TEXT, AT(matches), "Match keys as this file says. Make it with --write-matches, and edit it"},
    {NULL, "--sum", NULL, SWITCH, AT(adds_up), "Add up the rows of --data that have the same key"},
    {NULL, "--divide", "NAME=A/B[*N]", LIST, AT(quotients), "Add a column that is A divided by B, times N, as in rate=deaths/people*100000; may be repeated"},
    {NULL, "--prefix", "NAME=COLUMN:N", LIST, AT(prefixes), "Make a column of the first N characters of a code, as in state=fips:2; may be repeated"},
    {NULL, "--rename", "COLUMN:OLD=NEW,...", LIST, AT(renamings), "Replace texts in a column, as in party:D=Democrats; may be repeated"},
    {"Maps and sizes", "--layer", "NAME", TEXT, AT(layer), "The layer to read from a file that has several"},
    {NULL, "--crs", "CRS", TEXT, AT(crs), "The projection to lay out in, such as EPSG:5070 (default: an equal-area one)"},
    {NULL, "--dissolve", "COLUMN", TEXT, AT(dissolve), "Merge the regions that agree in this column, and add up their values"},
    {NULL, "--keep-parts", NULL, SWITCH, AT(keep_parts), "Do not merge features that share a joined row, or a name and a value"},
    {NULL, "--geometry", "circles|points|tiles", CHOICE, AT(geometry), "What map files get: polygons, points with a radius, or each tile of a mosaic"},
    {NULL, "--own-frame", NULL, SWITCH, AT(has_own_frame_alone), "In CSV and map files, keep only the key and the size and colour of each line's own frame"},
    {"Pictures", "--base-map", "FILE", TEXT, AT(base_map), "A map to draw behind the circles"},
    {NULL, "--parts", "COLUMN,...", LIST, AT(parts), "Columns that add up to the size: circles become pies, squares bars, and a mosaic's tiles take their colours"},
    {NULL, "--notes", "COLUMN", TEXT, AT(notes), "Write each text in this column near its region, with a line to it"},
    {NULL, "--animate", NULL, SWITCH, AT(animate), "Play the run from start to finish"},
    {NULL, "--no-labels", NULL, SWITCH, AT(no_labels), "Leave the labels out"},
    {"Steering", "--layout", "FILE", TEXT, AT(layout), "Take the places from this CSV, HexJSON or TopoJSON, and run no solver. The input may then be a table of values, or left out"},
    {NULL, "--pin", "COLUMN", TEXT, AT(pin), "Circles with 1, true or yes in this column do not move"},
    {NULL, "--group", "COLUMN", TEXT, AT(group), "Regions that agree in this column stay together, and get a border and its name"},
    {NULL, "--bounds", "XMIN,YMIN,XMAX,YMAX", RECTANGLE, AT(bounds), "Keep every circle within this rectangle, in projected units"},
    {"Reports", "--report", "FILE", TEXT, AT(report), "Write the results and quality measures as JSON"},
    {NULL, "--write-edges", "FILE", TEXT, AT(write_edges), "Write the neighbours as CSV"},
    {NULL, "--write-groups", "FILE", TEXT, AT(write_groups), "Write the outlines of the groups to a map file"},
    {NULL, "--quiet", NULL, SWITCH, AT(quiet), "Print errors only"},
    {NULL, "--help", NULL, SWITCH, AT(help), "Print this help"},
    {NULL, "--version", NULL, SWITCH, AT(version), "Print the version"},
    {0},
};

static const char *const aliases[][2] = {
    {"-o", "--output"}, {"-q", "--quiet"}, {"-h", "--help"}, {"-V", "--version"},
    {"--colour", "--color"}, {"--colours", "--colors"}, {"--colour-title", "--color-title"},
    {"--colour-unit", "--color-unit"}, {"--colour-ends", "--color-ends"}, {"--text-colour", "--text-color"}};
/* clang-format on */

typedef struct parser {
    arguments args;
    tpk_map *map;
    char **word, **end;
    const char *name;     /* of the flag at hand */
    const char *attached; /* what followed its "=", or NULL */
} parser;

static const char *operand(parser *p)
{
    if (p->attached)
        return p->attached;
    if (p->word == p->end || strncmp(*p->word, "--", 2) == 0)
        fail_usage("%s needs a value", p->name);
    return *p->word++;
}

static double number_operand(const parser *p, const char *text)
{
    char *end = NULL;
    double value = strtod(text, &end);
    if (end == text || *end || !isfinite(value))
        fail_usage("%s needs a number, not \"%s\"", p->name, text);
    return value;
}

/* The place of a word among others that are parted by |, or -1. */
static int choice_in(const char *choices, const char *word)
{
    for (int index = 0; *choices; index++) {
        size_t length = strcspn(choices, "|");
        if (strlen(word) == length && strncasecmp(choices, word, length) == 0)
            return index;
        choices += length + (choices[length] == '|');
    }
    return -1;
}

/* The value may be left out, to mean true. */
static bool truth(parser *p)
{
    static const char words[] = "false|true|no|yes|off|on|0|1";
    if (!p->attached && (p->word == p->end || choice_in(words, *p->word) < 0))
        return true;
    const char *word = operand(p);
    if (choice_in(words, word) < 0)
        fail_usage("%s needs true or false, not \"%s\"", p->name, word);
    return choice_in(words, word) % 2;
}

static void read_rectangle(parser *p, double *side)
{
    const char *text = operand(p), *at = text;
    for (size_t k = 0; k < 4; k++) {
        char *end = NULL;
        side[k] = strtod(at, &end);
        if (end == at || *end != (k < 3 ? ',' : '\0') || !isfinite(side[k]))
            fail_usage("%s needs four numbers, xmin,ymin,xmax,ymax, not \"%s\"", p->name, text);
        at = end + 1;
    }
    if (side[0] >= side[2] || side[1] >= side[3])
        fail_usage("%s needs xmin below xmax and ymin below ymax, not \"%s\"", p->name, text);
}

static void read_flag(parser *p, const flag *f)
{
    void *field = (char *)&p->args + f->offset;
    if (f->kind == SWITCH) {
        *(bool *)field = !p->attached || truth(p);
        return;
    }
    if (f->kind == RECTANGLE) {
        read_rectangle(p, field);
        return;
    }
    const char *text = operand(p);
    if (f->kind == TEXT) {
        *(const char **)field = text;
    } else if (f->kind == LIST) {
        text_list *list = field;
        APPEND(list->item, list->count, text);
    } else if (f->kind == CHOICE) {
        *(int *)field = choice_in(f->operand, text);
        if (*(int *)field < 0)
            fail_usage("%s must be one of %s, not \"%s\"", p->name, f->operand, text);
    } else {
        const double value = *(double *)field = number_operand(p, text);
        if (value < 0 || value > 1e6 || value != floor(value))
            fail_usage("%s must be a whole number from 0 to a million, not %s", p->name, text);
    }
}

static double number_of_kind(parser *p, int32_t kind)
{
    return kind == TPK_KIND_BOOLEAN ? truth(p) : number_operand(p, operand(p));
}

static void read_option(parser *p, tpk_option option)
{
    const int32_t kind = tpk_option_kind(option);
    const double number = kind == TPK_KIND_CHOICE ? 0 : number_of_kind(p, kind);
    if ((kind == TPK_KIND_CHOICE ? tpk_map_set_choice(p->map, option, operand(p))
                                 : tpk_map_set_option(p->map, option, number)) != TPK_OK)
        fail_usage("%s: %s", p->name, tpk_map_error(p->map));
    (void)tpk_map_get_option(p->map, option, &p->args.option[option]);
}

static void read_setting(parser *p, tpk_setting setting)
{
    const int32_t kind = tpk_setting_kind(setting);
    const char *text = kind == TPK_KIND_CHOICE || kind == TPK_KIND_TEXT ? operand(p) : NULL;
    if (setting == TPK_SETTING_LABEL_EDITS) {
        p->args.label_edits = text; /* a file, which is read with the other input */
        p->args.has_setting[setting] = true;
        return;
    }
    if (setting == TPK_SETTING_MISSING)
        text = p->args.missing = p->args.missing ? text_of("%s,%s", p->args.missing, text) : text;
    if ((text ? tpk_map_set_text(p->map, setting, text)
              : tpk_map_set_number(p->map, setting, number_of_kind(p, kind))) != TPK_OK)
        fail_usage("%s", with_flags(tpk_map_error(p->map)));
    p->args.has_setting[setting] =
        setting != TPK_SETTING_GRID || !text || strcasecmp(text, "none") != 0;
    if (setting == TPK_SETTING_FRAME)
        p->args.frame = text;
    if (setting == TPK_SETTING_LAYOUT_JOIN)
        p->args.layout_join = text;
    if (text)
        p->args.colors_are_categories |=
            setting == TPK_SETTING_CATEGORIES ||
            (setting == TPK_SETTING_COLORS && strchr(text, '=')) ||
            (setting == TPK_SETTING_PALETTE && strcasecmp(text, "categorical") == 0);
}

static char *with_dashes(char *name)
{
    for (char *c = name; (c = strchr(c, '_'));)
        *c = '-';
    return name;
}

const char *flag_for(const char *name) { return with_dashes(text_of("--%s", name)); }

/* The command's own flags, then the settings, then the options; NULL after the last. */
static const char *flag_number(int32_t k)
{
    const int32_t own = LENGTH_OF(flags) - 1;
    if (k < own)
        return flags[k].name;
    const char *name = k < own + tpk_setting_count()
                           ? tpk_setting_name(k - own)
                           : tpk_option_name(k - own - tpk_setting_count());
    return name ? flag_for(name) : NULL;
}

static int32_t number_of_flag(const char *name)
{
    for (int32_t k = 0; flag_number(k); k++)
        if (strcmp(flag_number(k), name) == 0)
            return k;
    return -1;
}

const char *with_flags(const char *text)
{
    const text_list parts = split(text, '`');
    const char *whole = parts.item[0];
    for (size_t k = 1; k < parts.count; k++)
        if (k + 1 < parts.count && number_of_flag(flag_for(parts.item[k])) >= 0) {
            whole = text_of("%s%s%s", whole, flag_for(parts.item[k]), parts.item[k + 1]);
            k++;
        } else {
            whole = text_of("%s`%s", whole, parts.item[k]);
        }
    return whole;
}

static size_t shared_start(const char *a, const char *b)
{
    size_t length = 0;
    while (a[length] && a[length] == b[length])
        length++;
    return length;
}

static _Noreturn void refuse_flag(const char *name)
{
    const char *likeliest = "";
    for (int32_t k = 0; flag_number(k); k++)
        if (shared_start(flag_number(k), name) > shared_start(likeliest, name))
            likeliest = flag_number(k);
    if (shared_start(likeliest, name) >= 5)
        fail_usage("there is no flag %s; did you mean %s?", name, likeliest);
    fail_usage("there is no flag %s", name);
}

static void read_named(parser *p, const char *word)
{
    const char *equals = strchr(word, '=');
    p->attached = equals ? equals + 1 : NULL;
    p->name = with_dashes(text_of("%.*s", (int)strcspn(word, "="), word));
    for (size_t k = 0; k < LENGTH_OF(aliases); k++)
        p->name = strcmp(p->name, aliases[k][0]) == 0 ? aliases[k][1] : p->name;
    const int32_t number = number_of_flag(p->name), own = LENGTH_OF(flags) - 1;
    if (number < 0)
        refuse_flag(p->name);
    if (number < own)
        read_flag(p, &flags[number]);
    else if (number < own + tpk_setting_count())
        read_setting(p, number - own);
    else
        read_option(p, number - own - tpk_setting_count());
}

static size_t pipes_in(const char *path) { return path && strcmp(path, "-") == 0; }

static void check_grid(const arguments *args)
{
    const struct {
        const char *flag;
        bool is_given;
    } others[] = {{"--pin", args->pin != NULL},
                  {"--bounds", !isnan(args->bounds[0])},
                  {"--radius", args->radii.count > 0},
                  {"--animate", args->animate},
                  {"--shape", args->option[TPK_OPTION_SHAPE] == TPK_SHAPE_SQUARE}};
    for (size_t k = 0; k < LENGTH_OF(others); k++)
        if (others[k].is_given)
            fail_usage("%s cannot apply to the tiles of --grid", others[k].flag);
}

static void check_combination(const arguments *args, tpk_map *map)
{
    if (!args->input && !args->layout && !(args->inspect && args->data.count))
        fail_usage("name an input file, or - for standard input");
    if (args->preset && tpk_map_set_preset(map, args->preset) != TPK_OK)
        fail_usage("%s", tpk_map_error(map));
    const bool needs_no_join = args->inspect && !args->joins.count;
    if (args->joins.count != args->data.count && (args->joins.count != 1 || !args->data.count) &&
        !needs_no_join)
        fail_usage("--data and --join go together: give --join once, or once for each --data");
    if ((args->matches || args->write_matches || args->adds_up || args->only_matched) &&
        !args->data.count && !(args->layout && args->input))
        fail_usage("--sum, --only-matched, --matches and --write-matches need --data; --dissolve "
                   "adds up rows of the input");
    if (args->layout_join && !(args->layout && args->input))
        fail_usage("--layout-join needs --layout and an input");
    if (args->layout && args->animate)
        fail_usage("--layout runs no solver, so there is nothing to --animate");
    if (args->parts.count && (args->colors.count || args->time || args->animate))
        fail_usage("--parts cannot go with --color, --time or --animate");
    if (args->write_groups && !args->group)
        fail_usage("--write-groups needs --group");
    if (args->values.count && args->radii.count)
        fail_usage("give --value or --radius, not both");
    if (args->dissolve && args->radii.count)
        fail_usage("--dissolve adds up values, and radii do not add up; give --value");
    if (args->has_setting[TPK_SETTING_FILL] && args->has_setting[TPK_SETTING_MAX_RADIUS])
        fail_usage("give --fill or --max-radius, not both");
    if (args->has_setting[TPK_SETTING_GRID])
        check_grid(args);
    if (asks_for_mosaic(args) && !((args->has_setting[TPK_SETTING_GRID] || args->layout) &&
                                   (args->values.count || args->parts.count)))
        fail_usage("a mosaic needs --grid and --value");
    if (args->has_setting[TPK_SETTING_PER_TILE] && args->has_setting[TPK_SETTING_TILES])
        fail_usage("give --per-tile or --tiles, not both");
    double solver = 0;
    (void)tpk_map_get_option(map, TPK_OPTION_SOLVER, &solver);
    if (solver == TPK_SOLVER_FORCES && args->option[TPK_OPTION_SHAPE] == TPK_SHAPE_SQUARE)
        fail_usage(
            "--shape square needs the equilibrium solver; the force engine packs circles alone");
    size_t pipes = pipes_in(args->input) + pipes_in(args->edges) + pipes_in(args->cut_edges) +
                   pipes_in(args->layout) + pipes_in(args->matches) + pipes_in(args->label_edits);
    for (size_t k = 0; k < args->data.count; k++)
        pipes += pipes_in(args->data.item[k]);
    if (pipes > 1)
        fail_usage("only one file can come from standard input");
}

/* HexJSON can only be a layout, and without --data a key can only be for one. */
static void infer_layout(arguments *args)
{
    if (args->input && !args->layout && has_extension(args->input, ".hexjson")) {
        args->layout = args->input;
        args->input = NULL;
    }
    if (args->layout && args->joins.count == 1 && !args->data.count && !args->layout_join) {
        args->layout_join = args->joins.item[0];
        args->joins.count = 0;
    }
}

arguments parse_arguments(int count, char **words, tpk_map *map)
{
    parser p = {.args = {.header_rows = NAN,
                         .footer_rows = NAN,
                         .bounds = {NAN},
                         .has_setting = NEW(bool, (size_t)tpk_setting_count()),
                         .option = NEW(double, (size_t)tpk_option_count())},
                .map = map,
                .word = words + (count > 0),
                .end = words + count};
    for (tpk_option key = 0; key < tpk_option_count(); key++)
        p.args.option[key] = NAN;
    for (bool flags_ended = false; p.word < p.end;) {
        const char *word = *p.word++;
        if (!flags_ended && strcmp(word, "--") == 0)
            flags_ended = true;
        else if (!flags_ended && word[0] == '-' && word[1])
            read_named(&p, word);
        else if (p.args.input)
            fail_usage("there are two input files, \"%s\" and \"%s\"", p.args.input, word);
        else
            p.args.input = word;
    }
    if (p.args.no_labels && tpk_map_set_number(map, TPK_SETTING_LABELS, 0) != TPK_OK)
        fail("%s", tpk_map_error(map));
    infer_layout(&p.args);
    double decimal = 0, exact_keys = 0;
    if (tpk_map_get_number(map, TPK_SETTING_DECIMAL, &decimal) ||
        tpk_map_get_number(map, TPK_SETTING_EXACT_KEYS, &exact_keys) ||
        tpk_map_set_text(map, TPK_SETTING_LAYOUT_JOIN, p.args.layout_join))
        fail("%s", tpk_map_error(map));
    p.args.decimal = (int)decimal;
    p.args.exact_keys = exact_keys != 0;
    if (!p.args.help && !p.args.version)
        check_combination(&p.args, map);
    return p.args;
}
