#include "tooltips.h"

#include "markup.h"

typedef struct variable {
    tpk_columns columns;
    const char *title; /* may be NULL */
    tpk_notation notation;
} variable;

/* A column of a series is named for its frame, so the title says what it holds. */
static const char *caption_of(const tpk_scene *scene, const variable *v, const tpk_column *column)
{
    const char *title = v->title ? v->title : "";
    const char *caption = *column->name ? column->name : title;
    if (v->columns.count > 1 && *title)
        caption = tpk_print(scene->arena, "%s (%s)", title, column->name);
    return tpk_print(scene->arena, "%s%s", tpk_escaped(scene->arena, caption),
                     *caption ? ": " : "");
}

static void list_variable(const tpk_scene *scene, const variable *v, bool may_repeat_size,
                          tpk_facts *facts)
{
    const bool varies = v->columns.count > 1;
    for (size_t k = 0; v->columns.count && k < (varies ? scene->keyframe_count : 1); k++) {
        const size_t frame = scene->keyframes[k].frame;
        const tpk_column *column = tpk_column_in(v->columns, frame);
        const tpk_fact fact = {.caption = caption_of(scene, v, column),
                               .column = column,
                               .notation = v->notation,
                               .keyframe = varies ? (int32_t)k : TPK_EVERY_SHOT};
        if (!may_repeat_size || !scene->has_values ||
            !tpk_repeats_size(scene, column, tpk_column_in(scene->sizes, frame)))
            TPK_APPEND(scene->arena, facts->item, facts->count, fact);
    }
}

static variable as_shares(const tpk_scene *scene, size_t part)
{
    tpk_column *column =
        tpk_arena_copy(scene->arena, &scene->parts.column[part], 1, sizeof *column);
    double *share = TPK_NEW(scene->arena, double, scene->count);
    if (!column || !share)
        return (variable){0};
    for (size_t i = 0; i < scene->count; i++)
        share[i] = column->number[i] / tpk_sum_of_parts(scene, i);
    column->number = share;
    const tpk_number_spec tenths = {.type = '%', .precision = 1};
    return (variable){
        .columns = {column, 1},
        .notation = {.locale = scene->language.locale, .is_share = true, .spec = tenths}};
}

tpk_facts tpk_list_facts(const tpk_scene *scene)
{
    const tpk_style *style = scene->style;
    tpk_facts facts = {0};
    if (scene->has_values)
        list_variable(scene, &(variable){scene->sizes, style->size_title, tpk_size_notation(scene)},
                      false, &facts);
    list_variable(scene,
                  &(variable){scene->colours, style->color_title, tpk_colour_notation(scene)}, true,
                  &facts);
    for (size_t k = 0; k < scene->parts.count; k++) {
        variable part = {.columns = {&scene->parts.column[k], 1},
                         .notation = tpk_size_notation(scene)};
        if (style->shares)
            part = as_shares(scene, k);
        list_variable(scene, &part, false, &facts);
    }
    return facts;
}

void tpk_put_tooltip(tpk_text *out, const tpk_scene *scene, tpk_facts facts, size_t region)
{
    tpk_arena scratch = tpk_arena_on(scene->arena->allocator);
    tpk_put(out, "<title>");
    tpk_put_escaped(out, tpk_whole(tpk_name_of(scene->names, region, &scratch)));
    for (size_t k = 0; k < facts.count; k++) {
        const tpk_column *column = facts.item[k].column;
        const char *cell = column->text ? column->text[region] : "";
        if (column->number && !isnan(column->number[region]))
            cell = tpk_full_numeral(&scratch, column->number[region], facts.item[k].notation);
        tpk_put(out, "\n%s", facts.item[k].caption);
        tpk_put_escaped(out, tpk_whole(*cell ? cell : scene->language.word[TPK_WORD_NO_DATA]));
    }
    if (scene->notes && *scene->notes->text[region]) {
        tpk_put(out, "\n");
        tpk_put_escaped(out, tpk_whole(scene->notes->text[region]));
    }
    tpk_put(out, "</title>");
    scene->arena->failed |= scratch.failed;
    tpk_arena_clear(&scratch);
}
