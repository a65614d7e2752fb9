#include "review.h"

#include <string.h>

#include "layouts.h"
#include "simulator/shared/blanks.h"

/* The mean turn towards all other symbols, in degrees. Good layouts of hard maps stay under 30. */
static const double FAR_FROM_PLACE = 36;

/* Of a region's area. Less is an enclave whose hole was forgotten. */
static const double LEAST_DIVIDED_SHARE = 0.5;
enum { MOST_LEVELS = 8 };

/* ---- Levels ---- */

static bool have_same_cell(const tpk_column *column, size_t a, size_t b)
{
    if (column->text)
        return strcmp(column->text[a], column->text[b]) == 0;
    return column->number[a] == column->number[b] ||
           (isnan(column->number[a]) && isnan(column->number[b]));
}

/* A region for each of a column's values. */
typedef struct levels {
    const tpk_column *column;
    size_t count, region[MOST_LEVELS];
} levels;

/* None unless the column has few values, and gives no region that of the one round it. */
static levels levels_in(const tpk_column *column, const uint32_t *container, size_t regions)
{
    levels found = {.column = column};
    for (size_t i = 0; i < regions; i++) {
        size_t level = 0;
        while (level < found.count && !have_same_cell(column, found.region[level], i))
            level++;
        if (level == MOST_LEVELS || (container[i] != i && have_same_cell(column, i, container[i])))
            return (levels){0};
        if (level == found.count)
            found.region[found.count++] = i;
    }
    return found.count < regions ? found : (levels){0};
}

static levels find_levels(const tpk_model *model, const uint32_t *container)
{
    static const tpk_role roles[] = {TPK_ROLE_ATTRIBUTE, TPK_ROLE_KEY};
    levels best = {0};
    for (size_t r = 0; r < TPK_LENGTH_OF(roles); r++)
        for (size_t k = 0; k < model->columns[roles[r]].count; k++) {
            const levels found =
                levels_in(&model->columns[roles[r]].column[k], container, model->regions.count);
            if (found.count && (!best.count || found.count < best.count))
                best = found;
        }
    return best;
}

static void put_levels(tpk_text *message, levels found)
{
    tpk_put(message,
            "; the column \"%s\" tells the levels apart, so keep the rows of one of its values:",
            found.column->name);
    for (size_t k = 0; k < found.count; k++) {
        char numeral[TPK_NUMERAL_SIZE] = "";
        if (found.column->number && isfinite(found.column->number[found.region[k]]))
            tpk_format_number(found.column->number[found.region[k]], numeral);
        tpk_put(message, "%s \"%s\"", k ? "," : "",
                found.column->text ? found.column->text[found.region[k]] : numeral);
    }
}

void tpk_review_levels(tpk_model *model, const bool *is_drawn, tpk_arena *scratch)
{
    const size_t count = model->regions.count;
    const double *area = model->regions.area;
    uint32_t *container =
        tpk_arena_copy(scratch, model->geography.borders.container, count, sizeof *container);
    double *covered = TPK_NEW(scratch, double, count);
    if (!container || !covered)
        return;
    for (size_t i = 0; i < count; i++)
        covered[container[i]] += container[i] != i && is_drawn[i] ? area[i] : 0;
    size_t within = 0, example = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t outer = container[i];
        if (!is_drawn[i] || !is_drawn[outer] || covered[outer] < LEAST_DIVIDED_SHARE * area[outer])
            container[i] = i;
        example = container[i] != i && !within ? i : example;
        within += container[i] != i;
    }
    if (!within)
        return;
    const tpk_column *names = tpk_region_names(model, scratch);
    tpk_text message = {.arena = scratch};
    tpk_put(&message,
            "%zu region%s within others, as \"%s\" does in \"%s\", so the same land is drawn more "
            "than once",
            within, within == 1 ? " lies" : "s lie", tpk_name_of(names, example, scratch),
            tpk_name_of(names, container[example], scratch));
    const levels found = find_levels(model, container);
    if (found.count)
        put_levels(&message, found);
    else
        tpk_put(&message, "; keep the rows of one level");
    tpk_warn(&model->warnings, scratch, tpk_string(&message));
}

/* ---- Symbols ---- */

typedef struct review {
    tpk_model *model;
    const tpk_options *options;
    tpk_input drawn;
    uint32_t *region;   /* of each drawn circle */
    const char *prefix; /* names the frame, if there are several */
    tpk_arena *scratch;
} review;

static const char *advice(const review *r, const char *otherwise)
{
    if (r->model->given.count)
        return "the given layout has it so";
    if (tpk_pin_count(&r->drawn) || r->drawn.has_bounds)
        return "try it without pins or bounds";
    return r->options->solver == TPK_SOLVER_FORCES ? "try `preset` touching" : otherwise;
}

static void review_landmarks(const review *r)
{
    const tpk_landmark_turns turns = tpk_measure_landmarks(&r->drawn);
    tpk_examples misplaced = {.text.arena = r->scratch};
    for (size_t k = 0; k < turns.count; k++)
        if (turns.degrees[k] > FAR_FROM_PLACE)
            tpk_add_example(&misplaced, tpk_name_of(tpk_region_names(r->model, r->scratch),
                                                    r->region[turns.circle[k]], r->scratch));
    if (!misplaced.count)
        return;
    const char *remedy = r->options->keep_gaps
                             ? "try a smaller `fill`"
                             : "try a larger `topology_weight`, or `preset` geographic";
    tpk_warn(&r->model->warnings, r->scratch,
             tpk_print(r->scratch,
                       "%s%zu of the largest symbols stand%s far from %s on the map: %s; %s",
                       r->prefix, misplaced.count, misplaced.count == 1 ? "s" : "",
                       misplaced.count == 1 ? "its place" : "their places",
                       tpk_string(&misplaced.text), advice(r, remedy)));
}

static void review_groups(const review *r)
{
    const tpk_grouping groups = tpk_groups_of(r->model, r->scratch);
    bool *is_split = TPK_NEW(r->scratch, bool, groups.count);
    const bool *is_torn = tpk_find_torn(&r->drawn, r->drawn.group, r->options->shape, r->scratch);
    if (!is_torn || r->scratch->failed)
        return;
    for (size_t i = 0; i < r->drawn.count; i++)
        if (is_torn[i])
            is_split[groups.of[r->region[i]]] = true;
    tpk_examples split = {.text.arena = r->scratch};
    for (size_t g = 0; g < groups.count; g++)
        if (is_split[g])
            tpk_add_example(&split, groups.name[g]);
    if (split.count)
        tpk_warn(&r->model->warnings, r->scratch,
                 tpk_print(r->scratch, "%s%zu group%s split where the map has no water: %s; %s",
                           r->prefix, split.count, split.count == 1 ? " is" : "s are",
                           tpk_string(&split.text),
                           advice(r, "try a larger `group_weight`, or another `seed`")));
}

void tpk_review_symbols(tpk_model *model, const tpk_sim *sim, size_t frame, const vec2 *position,
                        tpk_arena *scratch)
{
    const tpk_drawn drawn = tpk_drawn_part(&sim->input, position, scratch);
    review r = {.model = model,
                .options = &sim->options,
                .drawn = drawn.input,
                .region = TPK_NEW(scratch, uint32_t, drawn.input.count),
                .prefix = "",
                .scratch = scratch};
    if (scratch->failed)
        return;
    for (uint32_t i = 0; i < sim->input.count; i++)
        if (drawn.index[i] != TPK_BLANK)
            r.region[drawn.index[i]] = i;
    if (model->sizes.layout_count > 1)
        r.prefix = tpk_print(scratch, "frame \"%s\": ", tpk_size_columns(model).column[frame].name);
    review_landmarks(&r);
    /* Where gaps are kept, no group is meant to hang together. */
    if (model->columns[TPK_ROLE_GROUP].count && !sim->options.keep_gaps && r.drawn.edge_count)
        review_groups(&r);
}

/* ---- Tiles ---- */

static const struct {
    uint8_t bit;
    const char *one, *several, *advice;
} REMARKS[] = {
    {TPK_TILES_MISPLACED, "region stands far from its place", "regions stand far from their places",
     "try another `seed`, or move them in a saved layout"},
    {TPK_TILES_SPLIT, "region is split where the map has no water",
     "regions are split where the map has no water", "try another `seed`, or more tiles"},
    {TPK_TILES_GROUP_SPLIT, "group is split where the map has no water",
     "groups are split where the map has no water", "try another `seed`"},
    {TPK_TILES_SHARED_BY_AREA, "region has its tiles shared among its separate parts by area",
     "regions have their tiles shared among their separate parts by area",
     "finer regions with a `group` put the tiles where the value is"},
};

void tpk_review_tiles(tpk_model *model, const uint8_t *remarks, tpk_arena *scratch)
{
    const tpk_grouping groups = tpk_groups_of(model, scratch);
    const tpk_column *names = tpk_region_names(model, scratch);
    bool *is_named = TPK_NEW(scratch, bool, groups.count);
    for (size_t k = 0; k < TPK_LENGTH_OF(REMARKS) && !scratch->failed; k++) {
        tpk_examples found = {.text.arena = scratch};
        for (size_t i = 0; i < model->regions.count; i++) {
            if (!(remarks[i] & REMARKS[k].bit))
                continue;
            if (REMARKS[k].bit != TPK_TILES_GROUP_SPLIT) {
                tpk_add_example(&found, tpk_name_of(names, i, scratch));
            } else if (!is_named[groups.of[i]]) {
                tpk_add_example(&found, groups.name[groups.of[i]]);
                is_named[groups.of[i]] = true;
            }
        }
        if (found.count)
            tpk_warn(&model->warnings, scratch,
                     tpk_print(scratch, "%zu %s: %s; %s", found.count,
                               found.count == 1 ? REMARKS[k].one : REMARKS[k].several,
                               tpk_string(&found.text), REMARKS[k].advice));
    }
}
