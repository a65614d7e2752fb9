#include "palette.h"

#include <string.h>

#include "colours.h"
#include "map/scene/picks.h"

enum {
    PLAIN = 0x3c76af,
    PLAIN_ON_DARK = 0x5b9bd5,
    NEGATIVE = 0xe8853a,
    PICKED = 0xd1495b,
    PICKED_ON_DARK = 0xf5b841
};
enum { FEW_STEPS = 3 };

/* The shares of a named ramp that are left out at each end, and more at an end that is like the
 * paper. */
static const double TRIM = 0.06, TRIM_OF_FEW = 0.2, TRIM_NEAR_PAPER = 0.1;
static const double NEAR_WHITE = 0.85, NEAR_BLACK = 0.03; /* luminances */
static const double SINGLE_STEP = 0.6;                    /* its place on a ramp */
/* Places on a diverging ramp, from its middle: the gap round 0, and the span beyond that. */
static const double MIDDLE_GAP = 0.07, SIDE_SPAN = 0.35, LEAST_SIDE = 0.8;

/* Told apart with the common kinds of colour blindness, as far as the seventh. */
static const char USUAL_SET[] = "#3c76af,#d1495b,#edb548,#3f9e8c,#7b5ea7,#8ccbe8,#8a5a3c,#f0a3b8,#"
                                "a3b93f,#1f3a5f,#e8853a,#77777f";
enum { BLUE_AND_RED = 2 }; /* the first of that set, which a mapping is likely to have */

typedef struct chooser {
    const tpk_scene *scene;
    tpk_palette *palette;
    tpk_colours colours; /* none if the user gave none */
    tpk_error *error;
} chooser;

static tpk_status default_to(chooser *c, const char *colours)
{
    return c->colours.count ? TPK_OK
                            : tpk_read_colours(colours, c->scene->arena, &c->colours, c->error);
}

static const char *usual_colours(const tpk_scene *scene, bool are_ordered)
{
    if (scene->style->palette == TPK_PALETTE_DIVERGING)
        return "RdBu";
    if (!are_ordered || scene->style->palette == TPK_PALETTE_CATEGORICAL)
        return USUAL_SET;
    return scene->theme.is_dark ? "viridis" : "YlGnBu";
}

static double trim_at(const chooser *c, uint32_t end, size_t steps)
{
    const double luminance = tpk_luminance(end);
    const bool is_like_paper =
        c->scene->theme.is_dark ? luminance < NEAR_BLACK : luminance > NEAR_WHITE;
    return (steps > FEW_STEPS ? TRIM : TRIM_OF_FEW) + (is_like_paper ? TRIM_NEAR_PAPER : 0);
}

/* The k-th of some steps. */
static uint32_t step_of(const chooser *c, size_t k, size_t steps)
{
    const tpk_colours *colours = &c->colours;
    TPK_ASSERT(colours->count > 0 && k < steps);
    if (colours->kind == TPK_SET || (colours->kind == TPK_LIST && colours->count == steps))
        return colours->colour[k % colours->count];
    if (steps == 1)
        return tpk_colour_along(colours, SINGLE_STEP);
    const bool is_named = colours->kind != TPK_LIST;
    const double from = is_named ? trim_at(c, colours->colour[0], steps) : 0;
    const double to = is_named ? 1 - trim_at(c, colours->colour[colours->count - 1], steps) : 1;
    return tpk_colour_along(colours, from + (to - from) * (double)k / (double)(steps - 1));
}

/* ---- A mapping from names ---- */

static bool is_for_others(const char *category) { return strcmp(category, "*") == 0; }

/* NULL if the mapping has none. */
static const uint32_t *colour_for_others(const tpk_colours *colours)
{
    for (size_t k = 0; colours->kind == TPK_MAPPING && k < colours->count; k++)
        if (is_for_others(colours->category[k]))
            return &colours->colour[k];
    return NULL;
}

static void warn_of(const chooser *c, const char *fault, const tpk_examples *names)
{
    if (names->count)
        tpk_warn(c->scene->warnings, c->scene->arena,
                 tpk_print(c->scene->arena, "`colors` %s %s", fault, tpk_string(&names->text)));
}

/* The class with this name, or else the count. */
static size_t class_named(const tpk_classes *classes, const char *name)
{
    if (classes->kind == TPK_CATEGORIES) {
        const size_t index = tpk_category_like(&classes->categories, name);
        return index < classes->count ? classes->categories.rank[index] : classes->count;
    }
    size_t k = 0;
    while (k < classes->count && !tpk_same_word(classes->name[k], name))
        k++;
    return k;
}

static bool is_remainder(const chooser *c, size_t k)
{
    return c->scene->has_remainder && k + 1 == c->palette->classes.count;
}

/* Classes that a mapping leaves out take its colour for others, or else usual ones. */
static tpk_status apply_mapping(const chooser *c)
{
    tpk_arena *arena = c->scene->arena;
    tpk_palette *palette = c->palette;
    const tpk_classes *classes = &palette->classes;
    bool *is_mapped = TPK_NEW(arena, bool, classes->count + 1);
    tpk_colours spare;
    TPK_TRY(tpk_read_colours(USUAL_SET, arena, &spare, c->error));
    tpk_examples unknown = {.text.arena = arena}, left_out = unknown;
    for (size_t k = 0; k < c->colours.count; k++) {
        const size_t named = class_named(classes, c->colours.category[k]);
        is_mapped[named] = true;
        if (named < classes->count)
            palette->colour[named] = c->colours.colour[k];
        else if (!is_for_others(c->colours.category[k]))
            tpk_add_example(&unknown, c->colours.category[k]);
    }
    const uint32_t *others = colour_for_others(&c->colours);
    for (size_t k = 0; k < classes->count; k++) {
        if (is_mapped[k])
            continue;
        if (others || is_remainder(c, k)) {
            palette->colour[k] = others ? *others : c->scene->theme.tone[TPK_TONE_EDGE];
            palette->is_other[k] = true;
        } else {
            palette->colour[k] =
                spare.colour[BLUE_AND_RED + left_out.count % (spare.count - BLUE_AND_RED)];
            tpk_add_example(&left_out, classes->name[k]);
        }
    }
    warn_of(c, "names what no region has:", &unknown);
    warn_of(c, "has none for", &left_out);
    return TPK_OK;
}

/* ---- Classes ---- */

static bool take_colours_from_cells(const chooser *c)
{
    const tpk_classes *classes = &c->palette->classes;
    bool are_colours = classes->kind == TPK_CATEGORIES && classes->count && !c->colours.count;
    bool has_codes = false;
    for (size_t k = 0; are_colours && k < classes->count; k++) {
        uint32_t colour = 0;
        are_colours = tpk_read_colour(classes->name[k], &colour);
        c->palette->colour[k] = colour;
        has_codes |= strpbrk(classes->name[k], "#(") != NULL;
    }
    c->palette->is_literal = are_colours && has_codes;
    return are_colours;
}

static tpk_status colour_categories(chooser *c)
{
    if (take_colours_from_cells(c))
        return TPK_OK;
    if (c->colours.kind == TPK_MAPPING)
        return apply_mapping(c);
    const tpk_scene *scene = c->scene;
    tpk_palette *palette = c->palette;
    const size_t count = palette->classes.count - scene->has_remainder;
    const bool are_ordered =
        palette->classes.categories.are_ordered || scene->style->palette == TPK_PALETTE_SEQUENTIAL;
    const bool is_users_ramp = are_ordered && c->colours.count > 0 && c->colours.count < count;
    TPK_TRY(default_to(c, usual_colours(scene, are_ordered)));
    if (c->colours.kind == TPK_LIST && !is_users_ramp)
        c->colours.kind = TPK_SET;
    for (size_t k = 0; k < count; k++)
        palette->colour[k] = step_of(c, k, count);
    if (scene->has_remainder)
        palette->colour[count] = scene->theme.tone[TPK_TONE_EDGE];
    palette->repeats = c->colours.kind == TPK_SET && count > c->colours.count;
    if (palette->repeats)
        tpk_warn(
            scene->warnings, scene->arena,
            tpk_print(
                scene->arena,
                "there are %zu categories and %zu colours, so colours repeat; `colors` gives more",
                count, c->colours.count));
    return TPK_OK;
}

/* Classes on either side of 0 darken alike, however many each side has. */
static uint32_t diverging_step(const tpk_colours *colours, const tpk_breaks *breaks, size_t k)
{
    const size_t at_zero = tpk_class_of(breaks, 0);
    const bool parts_at_zero = at_zero > 0 && breaks->limit[at_zero - 1] == 0;
    const double middle = (double)at_zero - (parts_at_zero ? 0.5 : 0), away = (double)k - middle;
    const double side = greater(greater(middle, (double)breaks->count - middle), LEAST_SIDE);
    return tpk_colour_along(
        colours, away == 0 ? 0.5 : 0.5 + copysign(MIDDLE_GAP, away) + SIDE_SPAN * away / side);
}

static tpk_status colour_numbers(chooser *c)
{
    const tpk_classes *classes = &c->palette->classes;
    const tpk_breaks *breaks = &classes->breaks;
    TPK_TRY(default_to(c, classes->is_signed ? "RdBu" : usual_colours(c->scene, true)));
    const bool spans_zero =
        breaks->count && breaks->limit[0] <= 0 && breaks->limit[breaks->count - 1] >= 0;
    for (size_t k = 0; k < classes->count; k++)
        c->palette->colour[k] = c->colours.kind == TPK_DIVERGING && spans_zero
                                    ? diverging_step(&c->colours, breaks, k)
                                    : step_of(c, k, classes->count);
    return TPK_OK;
}

/* ---- Without classes ---- */

static void colour_named_regions(const chooser *c, bool *named)
{
    const tpk_scene *scene = c->scene;
    tpk_examples unknown = {.text.arena = scene->arena};
    for (size_t k = 0; k < c->colours.count; k++) {
        memset(named, 0, scene->count * sizeof *named);
        if (is_for_others(c->colours.category[k]))
            continue;
        if (!tpk_pick_named(scene, c->colours.category[k], named))
            tpk_add_example(&unknown, c->colours.category[k]);
        for (size_t i = 0; i < scene->count; i++)
            c->palette->own[i] = named[i] ? c->colours.colour[k] : c->palette->own[i];
    }
    warn_of(c, "needs a column to colour by, which `color` names, since no region is called",
            &unknown);
}

/* With a highlight, a list gives its colour, and then that of the others. */
static void colour_picked_regions(const chooser *c)
{
    const tpk_scene *scene = c->scene;
    const tpk_colours *colours = &c->colours;
    unsigned picked = scene->theme.is_dark ? PICKED_ON_DARK : PICKED;
    const tpk_tone quiet = scene->theme.is_dark ? TPK_TONE_EDGE : TPK_TONE_NO_DATA;
    unsigned others = scene->highlighted ? scene->theme.tone[quiet] : c->palette->plain;
    if (colour_for_others(colours))
        others = *colour_for_others(colours);
    if (colours->kind != TPK_MAPPING && colours->count)
        picked = colours->kind == TPK_LIST ? colours->colour[0] : c->palette->plain;
    if (colours->kind == TPK_LIST && colours->count > 1)
        others = colours->colour[1];
    bool *named = TPK_NEW(scene->arena, bool, scene->count);
    c->palette->own = TPK_NEW(scene->arena, unsigned, scene->count);
    if (scene->arena->failed)
        return;
    for (size_t i = 0; i < scene->count; i++)
        c->palette->own[i] = tpk_is_highlighted(scene, i) ? picked : others;
    if (colours->kind == TPK_MAPPING)
        colour_named_regions(c, named);
}

static void colour_without_classes(const chooser *c)
{
    const tpk_scene *scene = c->scene;
    if (c->colours.count && c->colours.kind != TPK_MAPPING)
        c->palette->plain = step_of(c, 0, 1);
    if (scene->highlighted || c->colours.kind == TPK_MAPPING)
        colour_picked_regions(c);
    if (scene->style->breaks || scene->style->categories)
        tpk_warn(scene->warnings, scene->arena,
                 "there is no column to colour by; `color` names one");
}

/* Several names that fit nothing are the colours' own, as in R's palettes: low=white,high=red. */
static bool names_a_category(const chooser *c)
{
    const tpk_scene *scene = c->scene;
    const bool are_numbers = scene->colours.column->number != NULL;
    const tpk_categories found =
        are_numbers ? (tpk_categories){0} : tpk_find_categories(scene, scene->colours, NULL);
    for (size_t k = 0; k < c->colours.count && !scene->arena->failed; k++) {
        const char *name = c->colours.category[k];
        if (is_for_others(name) || tpk_category_like(&found, name) < found.count ||
            (are_numbers && tpk_read_number(&name, &(double){0})))
            return true;
    }
    return c->colours.count < 2;
}

tpk_status tpk_choose_palette(const tpk_scene *scene, tpk_palette *palette, tpk_error *error)
{
    chooser c = {.scene = scene, .palette = palette, .error = error};
    *palette =
        (tpk_palette){.plain = scene->theme.is_dark ? PLAIN_ON_DARK : PLAIN, .negative = NEGATIVE};
    if (scene->style->colors)
        TPK_TRY(tpk_read_colours(scene->style->colors, scene->arena, &c.colours, error));
    if (c.colours.kind == TPK_MAPPING && scene->colours.count && !names_a_category(&c))
        c.colours.kind = TPK_LIST;
    const tpk_class_hints hints = {
        .are_categories = c.colours.kind == TPK_MAPPING,
        .count = c.colours.kind == TPK_LIST && c.colours.count > FEW_STEPS ? c.colours.count : 0};
    TPK_TRY(tpk_classify(scene, hints, &palette->classes, error));
    palette->colour = TPK_NEW(scene->arena, unsigned, palette->classes.count);
    palette->is_other = TPK_NEW(scene->arena, bool, palette->classes.count);
    if (scene->arena->failed)
        return TPK_OUT_OF_MEMORY(error);
    switch (palette->classes.kind) {
    case TPK_CATEGORIES:
    case TPK_PARTS: return colour_categories(&c);
    case TPK_SINGLE_NUMBERS:
    case TPK_RANGES: return colour_numbers(&c);
    case TPK_NO_CLASSES: colour_without_classes(&c);
    }
    return scene->arena->failed ? TPK_OUT_OF_MEMORY(error) : TPK_OK;
}

unsigned tpk_colour_of_class(const tpk_palette *palette, const tpk_scene *scene, int32_t which)
{
    TPK_ASSERT(which < (int32_t)palette->classes.count);
    if (which >= 0)
        return palette->colour[which];
    return scene->theme.tone[which == TPK_MISSING ? TPK_TONE_NO_DATA : TPK_TONE_LAND];
}

unsigned tpk_fill_of(const tpk_palette *palette, const tpk_scene *scene, size_t frame,
                     size_t region)
{
    if (palette->classes.kind)
        return tpk_colour_of_class(palette, scene,
                                   tpk_class_in(&palette->classes, scene, frame, region));
    if (palette->own)
        return palette->own[region];
    return tpk_value_in(scene, frame, region) < 0 ? palette->negative : palette->plain;
}
