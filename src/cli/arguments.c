#include "arguments.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define AT(field) offsetof(arguments, field)

/* clang-format off */
const flag flags[] = {
    {"Common", "--output", "FILE", LIST, AT(outputs),
        "Write .csv, .svg, .geojson, .gpkg, .shp or .fgb; may be repeated. Without it, CSV goes to standard output"},
    {NULL, "--value", "COLUMN,...", LIST, AT(values), "Size the circles by this column; several make a time series"},
    {NULL, "--id", "COLUMN", TEXT, AT(id), "The column that names the circles (default: id, else the row's number from 0)"},
    {NULL, "--edges", "FILE", TEXT, AT(edges), "CSV of neighbours: source,target[,weight], by id. Adds to a map's own"},
    {NULL, "--preset", "NAME", TEXT, AT(preset), "See Presets (default: touching with edges, geographic without)"},
    {NULL, "--color", "COLUMN", TEXT, AT(color), "Colour the circles by this column"},
    {NULL, "--label", "COLUMN", TEXT, AT(label), "Label the circles by this column (default: their names, if they have any)"},
    {NULL, "--title", "TEXT", TEXT, AT(title), "The picture's title"},
    {NULL, "--report", "FILE", TEXT, AT(report), "Write the results and quality measures as JSON"},
    {NULL, "--quiet", NULL, SWITCH, AT(quiet), "Print errors only"},
    {NULL, "--help", NULL, SWITCH, AT(help), "Print this help"},
    {NULL, "--version", NULL, SWITCH, AT(version), "Print the version"},
    {"Tables", "--x", "COLUMN", TEXT, AT(x), "The column of x or of longitude (default: x, lon, lng, long, longitude)"},
    {NULL, "--y", "COLUMN", TEXT, AT(y), "The column of y or of latitude (default: y, lat, latitude)"},
    {NULL, "--radius", "COLUMN,...", LIST, AT(radii), "The column of radii (default: r, radius); several make a time series"},
    {NULL, "--data", "FILE", TEXT, AT(data), "CSV with more columns for the input; needs --join"},
    {NULL, "--join", "KEY[=KEY]", TEXT, AT(join), "The key column of the input, and of --data if its name differs"},
    {NULL, "--decimal", "auto|point|comma", CHOICE, AT(decimal), "The decimal mark of CSV files"},
    {NULL, "--encoding", "NAME", TEXT, AT(encoding), "The encoding of CSV files that have no byte-order mark"},
    {"Maps", "--layer", "NAME", TEXT, AT(layer), "The layer to read from a file that has several"},
    {NULL, "--crs", "CRS", TEXT, AT(crs), "The projection to lay out in, such as EPSG:5070 (default: an equal-area one)"},
    {NULL, "--snap", "DISTANCE", NONNEGATIVE, AT(snap), "Borders this close, in projected units, are shared (default: by the regions' size)"},
    {NULL, "--corners", NULL, SWITCH, AT(corners), "Regions that meet at a corner are neighbours too"},
    {NULL, "--weights", "binary|border|area", CHOICE, AT(weights), "Weigh neighbours equally, by shared border or by area"},
    {NULL, "--write-edges", "FILE", TEXT, AT(write_edges), "Write the neighbours as CSV"},
    {NULL, "--geometry", "circles|points", CHOICE, AT(geometry), "What map files get: polygons, or points with a radius"},
    {"Sizes", "--scale", "sqrt|linear|log", CHOICE, AT(scale), "How the radius follows the value"},
    {NULL, "--fill", "SHARE", POSITIVE, AT(fill), "The share of the map that the circles cover (default: 0.5)"},
    {NULL, "--max-radius", "LENGTH", POSITIVE, AT(max_radius), "The largest radius, in place of --fill"},
    {"Steering", "--pin", "COLUMN", TEXT, AT(pin), "Circles with 1, true or yes in this column do not move"},
    {NULL, "--group", "COLUMN", TEXT, AT(group), "Circles that agree in this column are pulled together"},
    {NULL, "--bounds", "XMIN,YMIN,XMAX,YMAX", RECTANGLE, AT(bounds), "Keep every circle within this rectangle, in projected units"},
    {"Pictures", "--palette", "auto|sequential|categorical", CHOICE, AT(palette), "How to read the column of --color"},
    {NULL, "--no-labels", NULL, SWITCH, AT(no_labels), "Leave the labels out"},
    {NULL, "--outlines", NULL, SWITCH, AT(outlines), "Draw the map's regions behind the circles"},
    {NULL, "--links", NULL, SWITCH, AT(links), "Draw lines between neighbours"},
    {NULL, "--animate", NULL, SWITCH, AT(animate), "Play the run from start to finish"},
    {0},
};

static const char *const aliases[][2] = {
    {"-o", "--output"}, {"-q", "--quiet"}, {"-h", "--help"}, {"-V", "--version"}, {"--colour", "--color"}};
/* clang-format on */

typedef struct parser {
    arguments args;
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

static double number_in(const parser *p, const char *text)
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
        const double value = *(double *)field = number_in(p, text);
        if (value < 0 || (value == 0 && f->kind == POSITIVE))
            fail_usage("%s must be %s 0, not %s", p->name,
                       f->kind == POSITIVE ? "above" : "at least", text);
    }
}

static void read_option(parser *p, tpk_option option, tpk_sim *sim)
{
    const int32_t kind = tpk_option_kind(option);
    tpk_status status = kind == TPK_KIND_CHOICE ? tpk_sim_set_choice(sim, option, operand(p))
                        : kind == TPK_KIND_BOOLEAN
                            ? tpk_sim_set_option(sim, option, truth(p))
                            : tpk_sim_set_option(sim, option, number_in(p, operand(p)));
    setting given = {.option = option};
    if (status != TPK_OK || tpk_sim_get_option(sim, option, &given.value) != TPK_OK)
        fail_usage("%s: %s", p->name, tpk_sim_error(sim));
    APPEND(p->args.settings, p->args.setting_count, given);
}

static char *with_dashes(char *name)
{
    for (char *c = name; (c = strchr(c, '_'));)
        *c = '-';
    return name;
}

const char *flag_of(tpk_option option)
{
    return with_dashes(text_of("--%s", tpk_option_name(option)));
}

static size_t shared_start(const char *a, const char *b)
{
    size_t length = 0;
    while (a[length] && a[length] == b[length])
        length++;
    return length;
}

static void read_named(parser *p, const char *word, tpk_sim *sim)
{
    const char *equals = strchr(word, '='), *likeliest = "";
    p->attached = equals ? equals + 1 : NULL;
    p->name = with_dashes(text_of("%.*s", (int)strcspn(word, "="), word));
    for (size_t k = 0; k < LENGTH_OF(aliases); k++)
        p->name = strcmp(p->name, aliases[k][0]) == 0 ? aliases[k][1] : p->name;

    const tpk_option own = LENGTH_OF(flags) - 1;
    for (tpk_option k = 0; k < own + tpk_option_count(); k++) {
        const char *name = k < own ? flags[k].name : flag_of(k - own);
        if (strcmp(name, p->name) == 0) {
            k < own ? read_flag(p, &flags[k]) : read_option(p, k - own, sim);
            return;
        }
        likeliest =
            shared_start(name, p->name) > shared_start(likeliest, p->name) ? name : likeliest;
    }
    if (shared_start(likeliest, p->name) >= 5)
        fail_usage("there is no flag %s; did you mean %s?", p->name, likeliest);
    fail_usage("there is no flag %s", p->name);
}

static bool is_piped(const char *path) { return path && strcmp(path, "-") == 0; }

static void check_combination(const arguments *args, tpk_sim *sim)
{
    if (!args->input)
        fail_usage("name an input file, or - for standard input");
    if (args->preset && tpk_sim_set_preset(sim, args->preset) != TPK_OK)
        fail_usage("%s", tpk_sim_error(sim));
    if (!args->data != !args->join)
        fail_usage("--data and --join go together");
    if (args->values.count && args->radii.count)
        fail_usage("give --value or --radius, not both");
    if (!isnan(args->fill) && !isnan(args->max_radius))
        fail_usage("give --fill or --max-radius, not both");
    if (is_piped(args->input) + is_piped(args->edges) + is_piped(args->data) > 1)
        fail_usage("only one file can come from standard input");
}

arguments parse_arguments(int count, char **words, tpk_sim *sim)
{
    parser p = {.args = {.fill = NAN, .max_radius = NAN, .snap = NAN, .bounds = {NAN}},
                .word = words + (count > 0),
                .end = words + count};
    for (bool flags_ended = false; p.word < p.end;) {
        const char *word = *p.word++;
        if (!flags_ended && strcmp(word, "--") == 0)
            flags_ended = true;
        else if (!flags_ended && word[0] == '-' && word[1])
            read_named(&p, word, sim);
        else if (p.args.input)
            fail_usage("there are two input files, \"%s\" and \"%s\"", p.args.input, word);
        else
            p.args.input = word;
    }
    if (!p.args.help && !p.args.version)
        check_combination(&p.args, sim);
    return p.args;
}

double setting_of(const arguments *args, tpk_option option)
{
    for (size_t k = args->setting_count; k-- > 0;)
        if (args->settings[k].option == option)
            return args->settings[k].value;
    return NAN;
}
