#include "colour_key.h"

#include <string.h>

#include "base/order.h"

enum { MOST_LISTED = 24 };

typedef struct lister {
    const tpk_scene *scene;
    const tpk_palette *palette;
    const tpk_quantities *quantities;
    tpk_colour_key *key;
} lister;

void tpk_add_swatch(tpk_colour_key *key, tpk_arena *arena, tpk_swatch swatch)
{
    TPK_APPEND(arena, key->swatches, key->swatch_count, swatch);
}

static void list(const lister *l, unsigned colour, const char *meaning)
{
    tpk_add_swatch(l->key, l->scene->arena,
                   (tpk_swatch){.kind = TPK_FILLED, .colour = colour, .meaning = meaning});
}

/* ---- Named classes ---- */

typedef struct entry {
    const char *name;
    unsigned colour;
    double total;
} entry;

/* Of the values, or of the regions if there are none. NULL if they are not shown. */
static const double *totals_of_classes(const lister *l)
{
    const tpk_scene *scene = l->scene;
    const tpk_classes *classes = &l->palette->classes;
    const bool is_wanted = scene->style->totals || scene->style->shares;
    double *total = is_wanted && scene->keyframe_count == 1 && scene->panel_count == 1
                        ? TPK_NEW(scene->arena, double, classes->count)
                        : NULL;
    for (size_t i = 0; total && i < scene->count; i++) {
        const size_t frame = scene->keyframes->frame;
        const int32_t own = tpk_class_in(classes, scene, frame, i);
        const double value = scene->has_values ? tpk_value_in(scene, frame, i) : 1;
        for (size_t k = 0; k < scene->parts.count; k++)
            total[k] += fmax(scene->parts.column[k].number[i], 0);
        if (!scene->parts.count && own >= 0 && !isnan(value))
            total[own] += value;
    }
    return total;
}

static void list_with_totals(const lister *l, const entry *entries, size_t count)
{
    const tpk_scene *scene = l->scene;
    tpk_number_format format = l->quantities->size;
    double whole = 0;
    for (size_t k = 0; k < count; k++)
        whole += fabs(entries[k].total);
    if (scene->style->shares || !scene->has_values)
        format = (tpk_number_format){
            .notation = {.locale = scene->language.locale, .is_share = scene->style->shares},
            .is_grouped = true};
    const double divisor = scene->style->shares && whole > 0 ? whole : 1;
    for (size_t k = 0; k < count; k++)
        list(l, entries[k].colour,
             tpk_print(scene->arena, "%s %s", entries[k].name,
                       tpk_numeral(scene->arena, entries[k].total / divisor, format)));
}

static const char *name_of_class(const lister *l, size_t k)
{
    const tpk_classes *classes = &l->palette->classes;
    if (classes->kind != TPK_SINGLE_NUMBERS)
        return classes->name[k];
    return tpk_numeral(l->scene->arena, k ? classes->breaks.limit[k - 1] : classes->lowest,
                       l->quantities->colour);
}

/* Classes in the colour for all others share the last entry. Categories without an order of their
 * own go by their totals. */
static void list_named_classes(const lister *l)
{
    const tpk_scene *scene = l->scene;
    const tpk_palette *palette = l->palette;
    const tpk_classes *classes = &palette->classes;
    const double *total = totals_of_classes(l);
    entry *entries = TPK_NEW(scene->arena, entry, classes->count);
    tpk_site *order = TPK_NEW(scene->arena, tpk_site, classes->count);
    if (scene->arena->failed)
        return;
    const bool by_total =
        total && classes->kind == TPK_CATEGORIES && !classes->categories.are_ordered;
    for (size_t k = 0; k < classes->count; k++)
        order[k] = site_at((vec2){by_total ? -total[k] : 0, 0}, k);
    tpk_sort(order, classes->count, 0);
    entry others = {0};
    size_t count = 0;
    for (const tpk_site *s = order; s < order + classes->count; s++) {
        const entry own = {name_of_class(l, s->index), palette->colour[s->index],
                           total ? total[s->index] : 0};
        if (palette->is_other[s->index])
            others =
                (entry){scene->language.word[TPK_WORD_OTHER], own.colour, others.total + own.total};
        else
            entries[count++] = own;
    }
    if (others.name)
        entries[count++] = others;
    /* A key to colours that repeat would mislead. */
    if (count > MOST_LISTED || palette->repeats)
        l->key->heading = tpk_print(scene->arena, "%s (%zu%s)", l->key->heading, count,
                                    *scene->language.tag ? "" : " categories");
    else if (total)
        list_with_totals(l, entries, count);
    else
        for (size_t k = 0; k < count; k++)
            list(l, entries[k].colour, entries[k].name);
}

/* ---- Ranges ---- */

static void name_ends(const lister *l)
{
    const char *ends = l->scene->style->color_ends, *comma = ends ? strchr(ends, ',') : NULL;
    if (!comma)
        return;
    l->key->low_end = tpk_trimmed(l->scene->arena, ends, comma);
    l->key->high_end = tpk_trimmed(l->scene->arena, comma + 1, strchr(comma, '\0'));
}

static void list_ranges(const lister *l)
{
    const tpk_classes *classes = &l->palette->classes;
    const tpk_breaks *breaks = &classes->breaks;
    const tpk_notation notation = tpk_colour_notation(l->scene);
    tpk_arena *arena = l->scene->arena;
    const size_t first = tpk_class_of(breaks, classes->lowest),
                 last = tpk_class_of(breaks, classes->highest);
    if (first == last) {
        const char *from = tpk_full_numeral(arena, classes->lowest, notation);
        const char *to = tpk_full_numeral(arena, classes->highest, notation);
        list(l, l->palette->colour[first],
             strcmp(from, to) == 0 ? from : tpk_print(arena, "%s \xe2\x80\x93 %s", from, to));
        return;
    }
    const tpk_number_format format = l->quantities->colour;
    tpk_colour_key *key = l->key;
    for (size_t k = first; k <= last; k++) {
        key->limit[key->step_count] = k < last ? tpk_numeral(arena, breaks->limit[k], format) : "";
        key->step[key->step_count++] = l->palette->colour[k];
    }
    name_ends(l);
}

/* ---- The whole ---- */

typedef struct special_cases {
    bool has_missing, has_zero_apart, has_negative;
} special_cases;

static special_cases find_special_cases(const tpk_scene *scene, const tpk_classes *classes)
{
    special_cases found = {0};
    for (const tpk_keyframe *keyframe = scene->series.keyframe;
         keyframe < scene->series.keyframe + scene->series.count; keyframe++)
        for (size_t i = 0; i < scene->count; i++) {
            if (scene->symbol ? keyframe->radius[i] == 0 : !tpk_is_drawn(scene, i))
                continue;
            const int32_t own =
                classes->kind ? tpk_class_in(classes, scene, keyframe->frame, i) : 0;
            found.has_missing |= own == TPK_MISSING;
            found.has_zero_apart |= own == TPK_ZERO_APART;
            found.has_negative |= scene->symbol && tpk_value_in(scene, keyframe->frame, i) < 0;
        }
    return found;
}

static void warn_of_idle_settings(const lister *l)
{
    const tpk_scene *scene = l->scene;
    if ((scene->style->totals || scene->style->shares) &&
        (!l->palette->classes.name || scene->keyframe_count > 1 || scene->panel_count > 1))
        tpk_warn(
            scene->warnings, scene->arena,
            tpk_print(scene->arena,
                      "`%s` has no effect, since it needs categories or `parts`, and one frame",
                      scene->style->shares ? "shares" : "totals"));
    if (scene->style->color_ends && !l->key->step_count)
        tpk_warn(scene->warnings, scene->arena,
                 "`color_ends` has no effect, since the colours do not show numbers");
}

tpk_colour_key tpk_make_colour_key(const tpk_scene *scene, const tpk_palette *palette,
                                   const tpk_quantities *quantities)
{
    const tpk_classes *classes = &palette->classes;
    tpk_colour_key key = {.heading = "", .low_end = "", .high_end = ""};
    if (!tpk_shows_legend(scene, TPK_LEGEND_COLOR))
        return key;
    const lister l = {scene, palette, quantities, &key};
    const char *const *word = scene->language.word;
    const special_cases odd = find_special_cases(scene, classes);
    if (classes->kind && !palette->is_literal)
        key.heading = tpk_heading_of(scene->colours, scene->style->color_title);
    if (odd.has_zero_apart)
        list(&l, tpk_colour_of_class(palette, scene, TPK_ZERO_APART),
             tpk_full_numeral(scene->arena, 0, tpk_colour_notation(scene)));
    if (classes->name && !palette->is_literal)
        list_named_classes(&l);
    else if (!classes->name && classes->count)
        list_ranges(&l);
    if (odd.has_missing)
        list(&l, tpk_colour_of_class(palette, scene, TPK_MISSING), word[TPK_WORD_NO_DATA]);
    if (odd.has_negative && (classes->kind || palette->own)) {
        tpk_add_swatch(&key, scene->arena,
                       (tpk_swatch){.kind = TPK_DASHED, .meaning = word[TPK_WORD_NEGATIVE]});
    } else if (odd.has_negative) {
        list(&l, palette->plain, word[TPK_WORD_POSITIVE]);
        list(&l, palette->negative, word[TPK_WORD_NEGATIVE]);
    }
    warn_of_idle_settings(&l);
    return key;
}
