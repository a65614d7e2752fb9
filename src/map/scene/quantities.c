#include "quantities.h"

#include "base/order.h"

enum { MOST_LABELLED = 60 }; /* about so many of the largest symbols have room for a value */

static const double SMALL_TOTAL = 4; /* the mean over one that must still show two digits */

typedef struct collection {
    tpk_arena *arena;
    double *exact, *measured;
    size_t exact_count, measured_count;
    double typical;
} collection;

static void add_exact(collection *c, const double *numbers, size_t count)
{
    for (size_t k = 0; k < count; k++)
        TPK_APPEND(c->arena, c->exact, c->exact_count, numbers[k]);
}

static void add_limits(collection *c, const tpk_scene *scene, const tpk_classes *classes)
{
    if (classes->kind < TPK_SINGLE_NUMBERS || !tpk_shows_legend(scene, TPK_LEGEND_COLOR))
        return;
    if (classes->kind == TPK_SINGLE_NUMBERS)
        add_exact(c, &classes->lowest, 1);
    const size_t first = tpk_class_of(&classes->breaks, classes->lowest);
    add_exact(c, classes->breaks.limit + first,
              tpk_class_of(&classes->breaks, classes->highest) - first);
}

static void add_label_values(collection *c, const tpk_scene *scene, tpk_columns columns)
{
    if (!scene->style->label_values || !columns.count || !columns.column->number)
        return;
    tpk_site *by_size = TPK_NEW(c->arena, tpk_site, columns.count * scene->count);
    size_t count = 0;
    for (size_t k = 0; by_size && k < columns.count; k++)
        for (size_t i = 0; i < scene->count; i++)
            if (fabs(columns.column[k].number[i]) > 0)
                by_size[count++] = site_at((vec2){-fabs(columns.column[k].number[i]), 0}, i);
    tpk_sort(by_size, count, 0);
    if (scene->has_values && (!scene->tiles.shape || scene->tiles.is_mosaic))
        count = fewer(count, MOST_LABELLED * columns.count);
    for (size_t k = 0; k < count; k++)
        TPK_APPEND(c->arena, c->measured, c->measured_count, -by_size[k].key[0]);
    c->typical = count ? -by_size[count / 2].key[0] : 0;
}

/* Their sum stands for them. */
static void add_totals(collection *c, const tpk_scene *scene, const tpk_classes *classes)
{
    if (!scene->style->totals || scene->style->shares || !classes->name || !classes->count)
        return;
    double sum = 0;
    for (size_t i = 0; i < scene->count; i++)
        sum += fmax(fabs(tpk_value_in(scene, scene->keyframes->frame, i)), 0);
    TPK_APPEND(c->arena, c->measured, c->measured_count, sum);
    if (c->typical == 0)
        c->typical = sum / (double)classes->count / SMALL_TOTAL;
}

static tpk_number_format format_of(const collection *c, bool is_in_sentence, tpk_notation notation)
{
    const tpk_quantity quantity = {.exact = {c->exact, c->exact_count},
                                   .measured = {c->measured, c->measured_count},
                                   .typical = c->typical,
                                   .is_in_sentence = is_in_sentence};
    return tpk_format_for(&quantity, notation);
}

tpk_quantities tpk_settle_quantities(const tpk_scene *scene, const tpk_classes *classes)
{
    tpk_quantities settled = {.samples = tpk_choose_size_samples(scene)};
    tpk_arena scratch = tpk_arena_on(scene->arena->allocator);
    collection sizes = {.arena = &scratch}, own_colours = sizes;
    collection *colours = tpk_colours_are_sizes(scene) ? &sizes : &own_colours;
    const double worth = tpk_worth_shown(scene);
    add_exact(&sizes, settled.samples.value, settled.samples.count);
    if (!isnan(worth))
        add_exact(&sizes, &worth, 1);
    add_limits(colours, scene, classes);
    if (scene->has_values) {
        add_label_values(&sizes, scene, scene->sizes);
        add_totals(&sizes, scene, classes);
    } else {
        add_label_values(colours, scene, scene->colours);
    }
    settled.size = format_of(&sizes, !isnan(worth), tpk_size_notation(scene));
    settled.colour =
        format_of(colours, colours == &sizes && !isnan(worth), tpk_colour_notation(scene));
    scene->arena->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
    return settled;
}
