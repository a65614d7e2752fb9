#include "settings.h"

#include <string.h>

#include "base/descriptor.h"
#include "base/text.h"

/* A setting for READING applies to the input that is given after it, so nothing goes stale. */
enum { STYLE = 1, ABOVE_MINIMUM = 2, WHOLE = 4, BORDERS = 8, READING = 16 };

static const char *const weights[] = {"binary", "border", "area", NULL};
static const char *const scales[] = {"sqrt", "linear", "log", NULL};
static const char *const grids[] = {"none", "hexagon", "square", "hexagon-flat", NULL};
static const char *const inset_choices[] = {"pictures", "all", "none", NULL};
static const char *const palettes[] = {"auto", "sequential", "categorical", "diverging", NULL};
static const char *const tile_value_choices[] = {"auto", "color", "size", NULL};

static const char *const themes[] = {"light", "dark", NULL};
static const char *const decimals[] = {"auto", "point", "comma", NULL};
static const char *const legends[] = {"both", "size", "color", "none", NULL};
static const char *const mark_choices[] = {"both", "zero", "missing", "none", NULL};

#define AT(field) offsetof(tpk_settings, field)
#define REAL(field, low, high) AT(field), TPK_KIND_REAL, NAN, low, high, NULL
#define BOOLEAN(field, fallback) AT(field), TPK_KIND_BOOLEAN, fallback, 0, 1, NULL
#define CHOICE(field, list) AT(field), TPK_KIND_CHOICE, 0, 0, (int)TPK_LENGTH_OF(list) - 2, list
#define TEXT(field) AT(field), TPK_KIND_TEXT, NAN, NAN, NAN, NULL
#define LARGE TPK_MAX_MAGNITUDE

/* clang-format off */
static const tpk_descriptor table[] = {
    [TPK_SETTING_SNAP] = {"snap", REAL(borders.snap, 0, LARGE), BORDERS,
        "Borders this close, in projected units, are shared (default: by the regions' size)"},
    [TPK_SETTING_CORNERS] = {"corners", BOOLEAN(borders.corners, 0), BORDERS,
        "Regions that meet at a corner are neighbours too"},
    [TPK_SETTING_WEIGHTS] = {"weights", CHOICE(borders.weights, weights), BORDERS,
        "Weigh neighbours equally, by shared border or by area"},
    [TPK_SETTING_SCALE] = {"scale", CHOICE(sizes.scale, scales), 0,
        "How the radius follows the value"},
    [TPK_SETTING_FILL] = {"fill", REAL(sizes.fill, 0, LARGE), ABOVE_MINIMUM,
        "The share of the map that the circles cover (default: 0.5, and less for bunched points)"},
    [TPK_SETTING_MAX_RADIUS] = {"max_radius", REAL(sizes.max_radius, 0, LARGE), ABOVE_MINIMUM,
        "The largest radius, in projected units, in place of `fill`"},
    [TPK_SETTING_MAX_VALUE] = {"max_value", REAL(sizes.max_value, 0, 1e300), ABOVE_MINIMUM,
        "The value that gets the largest radius: separate maps of the same regions then share a scale"},
    [TPK_SETTING_GRID] = {"grid", CHOICE(grid, grids), 0,
        "Give each region one equal tile, or with `per_tile` or `tiles` a mosaic of them"},
    [TPK_SETTING_FLIP_Y] = {"flip_y", BOOLEAN(style.flip_y, 0), STYLE,
        "The y of the input grows downwards, as on a screen (default: guessed for pixels)"},
    [TPK_SETTING_INSETS] = {"insets", CHOICE(insets, inset_choices), STYLE,
        "Which outputs move far groups, such as Hawaii, in beside the mainland"},
    [TPK_SETTING_TITLE] = {"title", TEXT(style.title), STYLE, "The picture's title"},
    [TPK_SETTING_SUBTITLE] = {"subtitle", TEXT(style.subtitle), STYLE, "A line under the title"},
    [TPK_SETTING_SOURCE] = {"source", TEXT(style.source), STYLE,
        "A line under the map, for credits and notes"},
    [TPK_SETTING_SIZE_TITLE] = {"size_title", TEXT(style.size_title), STYLE,
        "The heading of the size legend (default: the column's name)"},
    [TPK_SETTING_COLOR_TITLE] = {"color_title", TEXT(style.color_title), STYLE,
        "The heading of the colour legend (default: the column's name)"},
    [TPK_SETTING_COLORS] = {"colors", TEXT(style.colors), STYLE,
        "A scheme (Blues, RdBu, viridis; _r reverses), a list (#fee,teal), or Yes=green,No=#d22532,*=grey"},
    [TPK_SETTING_BREAKS] = {"breaks", TEXT(style.breaks), STYLE,
        "Limits of the colour classes (10,20,50), or quantile, equal, jenks or log, as in jenks:5"},
    [TPK_SETTING_PALETTE] = {"palette", CHOICE(style.palette, palettes), STYLE,
        "How to read the column of `color`"},
    [TPK_SETTING_CATEGORIES] = {"categories", TEXT(style.categories), STYLE,
        "The order of the categories, such as low,middle,high, which then lie on a ramp"},
    [TPK_SETTING_LABELS] = {"labels", BOOLEAN(style.labels, 1), STYLE, "Write labels"},
    [TPK_SETTING_LABEL_VALUES] = {"label_values", BOOLEAN(style.label_values, 0), STYLE,
        "Write the value under the name, where it fits"},
    [TPK_SETTING_OUTLINES] = {"outlines", BOOLEAN(style.outlines, 0), STYLE,
        "Draw the map's regions behind the circles"},
    [TPK_SETTING_LINKS] = {"links", BOOLEAN(style.links, 0), STYLE, "Draw lines between neighbours"},
    [TPK_SETTING_TILE_VALUES] = {"tile_values", CHOICE(tile_values, tile_value_choices), STYLE,
        "Values colour the tiles, or size a circle in each (auto: size if there is a `color` too)"},
    [TPK_SETTING_WIDTH] = {"width", REAL(style.width, 200, 10000), STYLE,
        "The width of the page, in pixels (default: 960, and less for a tall map)"},
    [TPK_SETTING_PAGE_RADIUS] = {"page_radius", REAL(style.page_radius, 0, 5000), STYLE | ABOVE_MINIMUM,
        "The largest radius on the page, or that of `max_value`, in pixels"},
    [TPK_SETTING_FRAME] = {"frame", TEXT(frame), STYLE, 
        "Draw a still of this frame of a series, or small multiples of several, as in 1990,2020"},
    [TPK_SETTING_BORDERS] = {"borders", BOOLEAN(style.borders, 1), STYLE,
        "Draw borders round the groups"},
    [TPK_SETTING_GROUP_LABELS] = {"group_labels", BOOLEAN(style.group_labels, 1), STYLE,
        "Write the names of the groups"},
    [TPK_SETTING_PER_TILE] = {"per_tile", REAL(per_tile, 0, 1e300), ABOVE_MINIMUM,
        "Make a mosaic in which a tile stands for this much of the value"},
    [TPK_SETTING_TILES] = {"tiles", REAL(tiles, 1, TPK_MAX_TILES), WHOLE,
        "Make a mosaic of this many tiles, shared out by largest remainders"},
    [TPK_SETTING_MEND] = {"mend", BOOLEAN(mend, 1), 0,
        "Move apart the circles of a given `layout` that overlap, and correct its counts of tiles"},
    [TPK_SETTING_LOCALE] = {"locale", TEXT(style.locale), STYLE,
        "The language of the picture's numbers and own words, such as de, pt-BR or hi"},
    [TPK_SETTING_WORDS] = {"words", TEXT(style.words), STYLE,
        "Replace the picture's own words, as in no_data=Not reported,other=Rest"},
    [TPK_SETTING_SIZE_UNIT] = {"size_unit", TEXT(style.size_unit), STYLE,
        "The unit of the sizes: t, a pattern such as R$ {}, or percent to show 0.5 as 50%"},
    [TPK_SETTING_COLOR_UNIT] = {"color_unit", TEXT(style.color_unit), STYLE,
        "The unit of the colours, written as for `size_unit`"},
    [TPK_SETTING_COLOR_ENDS] = {"color_ends", TEXT(style.color_ends), STYLE,
        "Names for the low and high ends of a ramp, as in Biden,Trump"},
    [TPK_SETTING_THEME] = {"theme", CHOICE(style.theme, themes), STYLE,
        "Dark text on a light page, or the reverse"},
    [TPK_SETTING_BACKGROUND] = {"background", TEXT(style.background), STYLE,
        "The colour of the page, or none"},
    [TPK_SETTING_TEXT_COLOR] = {"text_color", TEXT(style.text_color), STYLE,
        "The colour of text and lines (default: one that suits the page)"},
    [TPK_SETTING_FONT] = {"font", TEXT(style.font), STYLE,
        "The names of fonts, as in Georgia,serif (default: Helvetica or Arial)"},
    [TPK_SETTING_HIGHLIGHT] = {"highlight", TEXT(style.highlight), STYLE,
        "Pick out these regions and always name them: names, codes or groups, parted by commas"},
    [TPK_SETTING_HEIGHT] = {"height", REAL(style.height, 100, 10000), STYLE,
        "The height of the page, in pixels (default: what the map needs)"},
    [TPK_SETTING_LEGEND] = {"legend", CHOICE(style.legend, legends), STYLE, "Which legends are drawn"},
    [TPK_SETTING_TOTALS] = {"totals", BOOLEAN(style.totals, 0), STYLE,
        "The legend gives the total of each category or part, as in Labour 262"},
    [TPK_SETTING_DECIMAL] = {"decimal", CHOICE(decimal, decimals), READING,
        "The decimal mark of numbers that are written as text"},
    [TPK_SETTING_MISSING] = {"missing", TEXT(missing), READING,
        "More marks and numbers that mean no data, parted by commas"},
    [TPK_SETTING_EXACT_KEYS] = {"exact_keys", BOOLEAN(exact_keys, 0), READING,
        "Keys match only if they are equal, apart from leading zeros"},
    [TPK_SETTING_LAYOUT_JOIN] = {"layout_join", TEXT(layout_join), READING,
        "The key columns of the regions and of a given `layout`, as KEY or KEY=KEY (default: the best pair)"},
    [TPK_SETTING_NAMED] = {"named", TEXT(style.named), STYLE,
        "Label just these regions: names, codes or groups, parted by commas"},
    [TPK_SETTING_LABEL_EDITS] = {"label_edits", TEXT(style.label_edits), STYLE,
        "A table that rewords, moves or hides labels, with the columns id or group, text, dx, dy and hide"},
    [TPK_SETTING_SIZE_FORMAT] = {"size_format", TEXT(style.size_format), STYLE,
        "How the sizes are written, as in d3-format: ,.0f or $.2s or .1%"},
    [TPK_SETTING_COLOR_FORMAT] = {"color_format", TEXT(style.color_format), STYLE,
        "How the colours' numbers are written, as for `size_format`"},
    [TPK_SETTING_SIZE_VALUES] = {"size_values", TEXT(style.size_values), STYLE,
        "The values that the size legend shows, as in 100,500,2000"},
    [TPK_SETTING_SHARES] = {"shares", BOOLEAN(style.shares, 0), STYLE,
        "The legend gives each category or part as a percentage, and tooltips each part"},
    [TPK_SETTING_MARKS] = {"marks", CHOICE(style.marks, mark_choices), STYLE,
        "Mark the place of a region whose value is zero, or missing, or both"},
};
/* clang-format on */

enum { SETTING_COUNT = TPK_LENGTH_OF(table) };

static const tpk_descriptor *lookup(tpk_setting key)
{
    return tpk_descriptor_at(table, SETTING_COUNT, key);
}

static void update(tpk_settings *settings, const tpk_descriptor *e, double value,
                   tpk_derived *stale)
{
    const double before = tpk_descriptor_load(e, settings);
    tpk_descriptor_store(e, settings, value);
    if (before != value && !(isnan(before) && isnan(value)) && !(e->traits & (STYLE | READING)))
        *stale = e->traits & BORDERS ? TPK_GEOGRAPHY : TPK_SIZES;
}

static const char **text_field(const tpk_settings *settings, const tpk_descriptor *e)
{
    return (const char **)(void *)((char *)settings + e->offset);
}

tpk_settings tpk_default_settings(const tpk_allocator *allocator)
{
    tpk_settings settings = {.arena = tpk_arena_on(allocator)};
    for (const tpk_descriptor *e = table; e < table + SETTING_COUNT; e++)
        if (e->kind != TPK_KIND_TEXT)
            tpk_descriptor_store(e, &settings, e->fallback);
    return settings;
}

static tpk_status unknown_key(tpk_setting key, tpk_error *error)
{
    return TPK_FAIL(error, TPK_ERROR_UNKNOWN_KEY, "there is no setting with the key %d", (int)key);
}

tpk_status tpk_settings_set_number(tpk_settings *settings, tpk_setting key, double value,
                                   tpk_derived *stale, tpk_error *error)
{
    const tpk_descriptor *e = lookup(key);
    if (!e->name)
        return unknown_key(key, error);
    if (e->kind == TPK_KIND_TEXT)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "`%s` takes text, not a number", e->name);
    const bool above = e->traits & ABOVE_MINIMUM;
    if (above ? value <= e->minimum : value < e->minimum)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "`%s` must be %s %.10g, not %.10g", e->name,
                        above ? "above" : "at least", e->minimum, value);
    if (value > e->maximum)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "`%s` must be at most %.10g, not %.10g", e->name,
                        e->maximum, value);
    if ((e->kind != TPK_KIND_REAL || e->traits & WHOLE) && value > floor(value))
        return TPK_FAIL(error, TPK_ERROR_INVALID, "`%s` must be a whole number, not %.10g", e->name,
                        value);
    update(settings, e, isnan(value) ? e->fallback : value, stale);
    if (key == TPK_SETTING_FLIP_Y)
        settings->has_flip_y = !isnan(value);
    return TPK_OK;
}

static tpk_status choose(tpk_settings *settings, const tpk_descriptor *e, const char *name,
                         tpk_derived *stale, tpk_error *error)
{
    char list[64] = "";
    for (size_t k = 0; e->choices[k]; k++) {
        if (tpk_same_word(name, e->choices[k])) {
            update(settings, e, (double)k, stale);
            return TPK_OK;
        }
        strncat(list, k ? "|" : "", sizeof list - strlen(list) - 1);
        strncat(list, e->choices[k], sizeof list - strlen(list) - 1);
    }
    return TPK_FAIL(error, TPK_ERROR_UNKNOWN_KEY, "`%s` must be one of %s, not \"%.60s\"", e->name,
                    list, name);
}

tpk_status tpk_settings_set_text(tpk_settings *settings, tpk_setting key, const char *text,
                                 tpk_derived *stale, tpk_error *error)
{
    const tpk_descriptor *e = lookup(key);
    if (!e->name)
        return unknown_key(key, error);
    if (e->choices && text)
        return choose(settings, e, text, stale, error);
    if (e->choices)
        return tpk_settings_set_number(settings, key, NAN, stale, error);
    if (e->kind != TPK_KIND_TEXT)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "`%s` takes a number, not text", e->name);
    char *copy = text ? tpk_arena_copy(&settings->arena, text, strlen(text) + 1, 1) : NULL;
    if (text && !copy)
        return TPK_OUT_OF_MEMORY(error);
    const char **field = text_field(settings, e);
    tpk_arena_give_back(&settings->arena, (void *)*field);
    *field = copy;
    return TPK_OK;
}

tpk_status tpk_settings_get(const tpk_settings *settings, tpk_setting key, double *number,
                            const char **text, tpk_error *error)
{
    const tpk_descriptor *e = lookup(key);
    if (!e->name)
        return unknown_key(key, error);
    const bool is_text = e->kind == TPK_KIND_TEXT;
    if (is_text ? number != NULL : text && !e->choices)
        return TPK_FAIL(error, TPK_ERROR_INVALID, "`%s` is %s", e->name,
                        is_text ? "text, not a number" : "a number, not text");
    const bool is_guessed = key == TPK_SETTING_FLIP_Y && !settings->has_flip_y;
    if (number)
        *number = is_guessed ? NAN : tpk_descriptor_load(e, settings);
    if (text)
        *text = is_text ? *text_field(settings, e)
                        : e->choices[(size_t)tpk_descriptor_load(e, settings)];
    return TPK_OK;
}

int32_t tpk_setting_count(void) { return SETTING_COUNT; }
tpk_setting tpk_setting_find(const char *name)
{
    return tpk_descriptor_key(table, SETTING_COUNT, name);
}
const char *tpk_setting_name(tpk_setting setting) { return lookup(setting)->name; }
const char *tpk_setting_help(tpk_setting setting) { return lookup(setting)->help; }
int32_t tpk_setting_kind(tpk_setting setting) { return lookup(setting)->kind; }
double tpk_setting_default(tpk_setting setting) { return lookup(setting)->fallback; }
double tpk_setting_minimum(tpk_setting setting) { return lookup(setting)->minimum; }
double tpk_setting_maximum(tpk_setting setting) { return lookup(setting)->maximum; }

int32_t tpk_setting_is_style(tpk_setting setting)
{
    return lookup(setting)->name ? (table[setting].traits & STYLE) != 0 : -1;
}

const char *tpk_setting_choice(tpk_setting setting, int32_t index)
{
    return tpk_descriptor_choice(lookup(setting), index);
}
