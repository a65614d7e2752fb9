/* --help, made from the table of flags and the library's tables of settings and options. */
#include <stdio.h>
#include <string.h>

#include "arguments.h"

enum { INDENT = 30, WIDTH = 100 };

enum { MOST_PER_TASK = 8 };

/* The common flags, which the later sections leave out. */
static const struct task {
    const char *heading, *example;
    const char *flag[MOST_PER_TASK];
} TASKS[] = {{"Draw a map",
              "topopack states.geojson --value population -o states.svg",
              {"--output", "--value", "--layer", "--where"}},
             {"Take the values from a table",
              "topopack counties.shp --data votes.csv --join GEOID=fips --value votes -o a.png",
              {"--data", "--join", "--time", "--inspect"}},
             {"Choose the kind of cartogram",
              "topopack states.geojson --value seats --grid hexagon --per-tile 1 -o seats.svg",
              {"--shape", "--grid", "--per-tile", "--group", "--preset"}},
             {"Colour and label it",
              "topopack states.geojson --value votes --color margin --colors RdBu --title 'The "
              "vote' -o a.pdf",
              {"--color", "--colors", "--label", "--title", "--source", "--width"}}};

static void print_entry(const char *name, const char *operand, const char *help)
{
    int used = printf("  %s%s%s", name, operand ? " " : "", operand ? operand : "");
    for (bool first = true; *help; first = false) {
        const int length = (int)strcspn(help, " ");
        if (first ? used >= INDENT - 1 : used + 1 + length > WIDTH)
            used = printf("\n") - 1;
        used += printf("%*s%.*s", used < INDENT ? INDENT - used : 1, "", length, help);
        help += length + (help[length] == ' ');
    }
    printf("\n");
}

static const char *operand_of(int32_t key, int32_t kind, const char *(*choice)(int32_t, int32_t))
{
    static const char *const by_kind[] = {[TPK_KIND_REAL] = "X",
                                          [TPK_KIND_INTEGER] = "N",
                                          [TPK_KIND_BOOLEAN] = "[true|false]",
                                          [TPK_KIND_TEXT] = "TEXT"};
    const char *choices = choice(key, 0);
    for (int32_t k = 1; choice(key, k); k++)
        choices = text_of("%s|%s", choices, choice(key, k));
    return choices ? choices : by_kind[kind];
}

static bool is_common(const char *name)
{
    for (size_t k = 0; k < LENGTH_OF(TASKS); k++)
        for (const char *const *own = TASKS[k].flag; *own; own++)
            if (strcmp(name, *own) == 0)
                return true;
    return false;
}

static void print_flag(const flag *f)
{
    print_entry(f == flags ? "-o, --output" : f->name, f->operand, f->help);
}

static void print_setting(tpk_setting key)
{
    print_entry(flag_for(tpk_setting_name(key)),
                key == TPK_SETTING_LABEL_EDITS
                    ? "FILE"
                    : operand_of(key, tpk_setting_kind(key), tpk_setting_choice),
                with_flags(tpk_setting_help(key)));
}

static void print_option(tpk_option key)
{
    print_entry(flag_for(tpk_option_name(key)),
                operand_of(key, tpk_option_kind(key), tpk_option_choice), tpk_option_help(key));
}

/* It may be the command's own, a setting or an option. */
static void print_by_name(const char *name)
{
    for (const flag *f = flags; f->name; f++)
        if (strcmp(f->name, name) == 0)
            print_flag(f);
    for (tpk_setting key = 0; key < tpk_setting_count(); key++)
        if (strcmp(flag_for(tpk_setting_name(key)), name) == 0)
            print_setting(key);
    for (tpk_option key = 0; key < tpk_option_count(); key++)
        if (strcmp(flag_for(tpk_option_name(key)), name) == 0)
            print_option(key);
}

static void print_tasks(void)
{
    for (const struct task *t = TASKS; t < TASKS + LENGTH_OF(TASKS); t++) {
        printf("\n%s:\n  $ %s\n", t->heading, t->example);
        for (const char *const *name = t->flag; *name; name++)
            print_by_name(*name);
    }
}

static void print_settings(int32_t style)
{
    for (tpk_setting key = 0; key < tpk_setting_count(); key++)
        if (tpk_setting_is_style(key) == style && !is_common(flag_for(tpk_setting_name(key))))
            print_setting(key);
}

static void print_options(const char *heading, int32_t forces, int32_t equilibrium)
{
    printf("\n%s:\n", heading);
    for (tpk_option key = 0; key < tpk_option_count(); key++)
        if (tpk_option_applies_to(key, TPK_SOLVER_FORCES) == forces &&
            tpk_option_applies_to(key, TPK_SOLVER_EQUILIBRIUM) == equilibrium &&
            !is_common(flag_for(tpk_option_name(key))))
            print_option(key);
}

/* Some sections go on with the library's names. */
static void finish_section(const char *heading)
{
    if (strcmp(heading, "Maps and sizes") == 0)
        print_settings(0);
    else if (strcmp(heading, "Pictures") == 0)
        print_settings(1);
}

void print_help(void)
{
    printf("Usage: topopack INPUT [-o OUTPUT]... [FLAG]...\n\n"
           "Draws a cartogram: circles, squares or tiles that do not overlap, where neighbours "
           "touch and keep\n"
           "their direction. INPUT is a map (GeoJSON, TopoJSON, Shapefile, GeoPackage, FlatGeobuf, "
           "KML, GML),\n"
           "a table with x,y or lon,lat (CSV, .xlsx, .ods), or - for CSV on standard input.\n\n"
           "Examples:\n"
           "  $ topopack world.shp --data people.xlsx --join iso_a3=code --value 1960:2020 -o "
           "world.html\n"
           "  $ topopack circles.csv --edges edges.csv -o layout.csv --report report.json\n");
    print_tasks();
    const char *heading = "";
    for (const flag *f = flags; f->name; f++) {
        if (f->heading) {
            finish_section(heading);
            heading = f->heading;
            printf("\n%s:\n", heading);
        }
        if (!is_common(f->name))
            print_flag(f);
    }
    finish_section(heading);
    printf("\nPresets:\n");
    for (int32_t k = 0; tpk_preset_name(k); k++)
        print_entry(tpk_preset_name(k), NULL, tpk_preset_help(k));
    print_options("Layout options, which override the preset wherever they stand", 1, 1);
    print_options("For the equilibrium solver alone", 0, 1);
    print_options("For the force engine alone", 1, 0);
    printf("\nExit status: 0 on success, 1 on failure, 2 on wrong usage.\n");
}
