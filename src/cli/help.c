/* --help, made from the table of flags and the library's table of options. */
#include <stdio.h>
#include <string.h>

#include "arguments.h"

enum { INDENT = 30, WIDTH = 100 };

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

static const char *operand_of(tpk_option option)
{
    static const char *const by_kind[] = {
        [TPK_KIND_REAL] = "X", [TPK_KIND_INTEGER] = "N", [TPK_KIND_BOOLEAN] = "true|false"};
    const char *choices = tpk_option_choice(option, 0);
    for (int32_t k = 1; tpk_option_choice(option, k); k++)
        choices = text_of("%s|%s", choices, tpk_option_choice(option, k));
    return choices ? choices : by_kind[tpk_option_kind(option)];
}

static void print_options(const char *heading, int32_t forces, int32_t equilibrium)
{
    printf("\n%s:\n", heading);
    for (tpk_option option = 0; option < tpk_option_count(); option++)
        if (tpk_option_applies_to(option, TPK_SOLVER_FORCES) == forces &&
            tpk_option_applies_to(option, TPK_SOLVER_EQUILIBRIUM) == equilibrium)
            print_entry(flag_of(option), operand_of(option), tpk_option_help(option));
}

void print_help(void)
{
    printf(
        "Usage: topopack INPUT [-o OUTPUT]... [FLAG]...\n\n"
        "Packs circles so that none overlap, and neighbours touch and keep their direction: a "
        "Dorling\n"
        "cartogram. INPUT is a map (GeoJSON, TopoJSON, Shapefile, GeoPackage, FlatGeobuf), a CSV "
        "table\n"
        "with x,y or lon,lat, or - for CSV on standard input.\n\n"
        "Examples:\n"
        "  topopack us-states.geojson --value population --id name -o states.svg -o states.gpkg\n"
        "  topopack circles.csv --edges edges.csv -o layout.csv --preset balanced --report "
        "report.json\n"
        "  topopack counties.shp --data votes.csv --join GEOID=fips --value 2016,2020 -o "
        "votes.svg\n");
    for (const flag *f = flags; f->name; f++) {
        if (f->heading)
            printf("\n%s:\n", f->heading);
        print_entry(f == flags ? "-o, --output" : f->name, f->operand, f->help);
    }
    printf("\nPresets:\n");
    for (int32_t k = 0; tpk_preset_name(k); k++)
        print_entry(tpk_preset_name(k), NULL, tpk_preset_help(k));
    print_options("Layout options, which override the preset wherever they stand", 1, 1);
    print_options("For the equilibrium solver alone", 0, 1);
    print_options("For the force engine alone", 1, 0);
    printf("\nExit status: 0 on success, 1 on failure, 2 on wrong usage.\n");
}
