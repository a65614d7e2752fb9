#include "classes.h"

#include <stdlib.h>

enum { FEW_NUMBERS = 6 };
static const double MOSTLY_ZERO = 0.4; /* from this share on, 0 is set apart */

/* ---- Categories and parts ---- */

static void classify_texts(const tpk_scene *scene, tpk_columns columns, tpk_classes *classes)
{
    const tpk_categories found = tpk_find_categories(scene, columns, scene->style->categories);
    classes->name = TPK_NEW(scene->arena, const char *, found.count);
    if (scene->arena->failed)
        return;
    classes->kind = TPK_CATEGORIES;
    classes->categories = found;
    classes->count = found.count;
    for (size_t k = 0; k < found.count; k++)
        classes->name[found.rank[k]] = found.name[k];
    for (size_t k = 0; k < columns.count; k++)
        for (size_t i = 0; i < scene->count; i++) {
            const size_t index = tpk_category_of(&found, columns.column[k].text[i]);
            classes->of[k * scene->count + i] =
                index < found.count ? (int32_t)found.rank[index] : TPK_MISSING;
        }
}

/* Numbers that are codes. They are written as the user types them, whatever the locale. */
static tpk_columns as_texts(const tpk_scene *scene)
{
    tpk_columns texts = {0};
    for (size_t k = 0; k < scene->colours.count; k++) {
        tpk_column column = scene->colours.column[k];
        const tpk_notation plain = {.locale = &tpk_plain_locale, .unit = column.unit};
        column.text = TPK_NEW(scene->arena, const char *, scene->count);
        for (size_t i = 0; column.text && i < scene->count; i++) {
            const double value = column.number[i];
            tpk_number_format format = tpk_full_format(value, plain);
            format.is_grouped = false;
            column.text[i] = isnan(value) ? "" : tpk_numeral(scene->arena, value, format);
        }
        if (column.text)
            TPK_APPEND(scene->arena, texts.column, texts.count, column);
    }
    return texts;
}

static void classify_by_largest_part(const tpk_scene *scene, tpk_classes *classes)
{
    const tpk_columns parts = scene->parts;
    classes->name = TPK_NEW(scene->arena, const char *, parts.count);
    if (!classes->name)
        return;
    classes->kind = TPK_PARTS;
    classes->count = parts.count;
    for (size_t k = 0; k < parts.count; k++)
        classes->name[k] = parts.column[k].name;
    for (size_t i = 0; i < scene->count; i++) {
        double largest = 0;
        classes->of[i] = TPK_MISSING;
        for (size_t k = 0; k < parts.count; k++)
            if (parts.column[k].number[i] > largest) {
                largest = parts.column[k].number[i];
                classes->of[i] = (int32_t)k;
            }
    }
}

/* ---- Numbers ---- */

typedef struct numbers {
    double *sorted;
    size_t count, distinct, zeros;
} numbers;

static int compare_numbers(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static numbers drawn_numbers(const tpk_scene *scene)
{
    numbers n = {.sorted = TPK_NEW(scene->arena, double, scene->colours.count * scene->count)};
    for (size_t i = 0; n.sorted && i < scene->count; i++) {
        const bool is_drawn = tpk_is_drawn(scene, i);
        for (size_t k = 0; is_drawn && k < scene->colours.count; k++)
            if (!isnan(scene->colours.column[k].number[i]))
                n.sorted[n.count++] = scene->colours.column[k].number[i];
    }
    if (n.count)
        qsort(n.sorted, n.count, sizeof *n.sorted, compare_numbers);
    for (size_t k = 0; k < n.count; k++) {
        n.distinct += k == 0 || n.sorted[k] != n.sorted[k - 1];
        n.zeros += n.sorted[k] == 0;
    }
    return n;
}

static void give_each_number_a_class(const tpk_scene *scene, numbers n, tpk_classes *classes)
{
    tpk_breaks *breaks = &classes->breaks;
    for (size_t k = 1; k < n.count; k++)
        if (n.sorted[k] != n.sorted[k - 1])
            breaks->limit[breaks->count++] = n.sorted[k];
    classes->kind = TPK_SINGLE_NUMBERS;
    classes->name = TPK_NEW(scene->arena, const char *, breaks->count + 1);
    for (size_t k = 0; classes->name && k <= breaks->count; k++)
        classes->name[k] = tpk_full_numeral(scene->arena, k ? breaks->limit[k - 1] : n.sorted[0],
                                            tpk_colour_notation(scene));
}

static size_t classes_spanned(const tpk_classes *classes)
{
    return 1 + tpk_class_of(&classes->breaks, classes->highest) -
           tpk_class_of(&classes->breaks, classes->lowest);
}

/* Limits mirror each other about 0, unless that cannot give the number of classes that was asked
 * for. */
static void find_ranges(const tpk_scene *scene, numbers n, tpk_classes *classes)
{
    const tpk_breaks asked = classes->breaks;
    if (classes->is_signed && asked.method != TPK_GIVEN) {
        tpk_find_mirrored_breaks(&classes->breaks, n.sorted, n.count, scene->arena);
        if (!asked.classes || classes_spanned(classes) == asked.classes)
            return;
        classes->breaks = asked;
    }
    tpk_find_breaks(&classes->breaks, n.sorted, n.count, scene->arena);
    if (classes->is_signed && asked.method != TPK_GIVEN)
        classes->is_signed = classes->breaks.count && classes->breaks.limit[0] <= 0;
    if (asked.method < TPK_GIVEN && classes_spanned(classes) < asked.classes)
        tpk_warn(scene->warnings, scene->arena,
                 tpk_print(scene->arena,
                           "`breaks` gives %zu classes and not %zu, since many values are equal",
                           classes_spanned(classes), asked.classes));
}

static tpk_status classify_numbers(const tpk_scene *scene, size_t wanted, tpk_classes *classes,
                                   tpk_error *error)
{
    tpk_breaks *breaks = &classes->breaks;
    TPK_TRY(tpk_read_breaks(scene->style->breaks, breaks, error));
    breaks->classes = breaks->classes ? breaks->classes : fewer(wanted, TPK_MOST_CLASSES);
    numbers n = drawn_numbers(scene);
    classes->kind = TPK_RANGES;
    classes->is_signed = n.count && n.sorted[0] < 0 && n.sorted[n.count - 1] > 0 &&
                         scene->style->palette != TPK_PALETTE_SEQUENTIAL;
    const bool is_automatic = breaks->method == TPK_AUTOMATIC && !classes->is_signed;
    const bool zero_apart = is_automatic && n.distinct > 2 && n.sorted[0] == 0 &&
                            (double)n.zeros > MOSTLY_ZERO * (double)n.count;
    if (zero_apart)
        n = (numbers){
            .sorted = n.sorted + n.zeros, .count = n.count - n.zeros, .distinct = n.distinct - 1};
    if (n.count) {
        classes->lowest = n.sorted[0];
        classes->highest = n.sorted[n.count - 1];
        if (is_automatic && n.distinct <= FEW_NUMBERS)
            give_each_number_a_class(scene, n, classes);
        else
            find_ranges(scene, n, classes);
        classes->count = breaks->count + 1;
    }
    for (size_t k = 0; k < scene->colours.count * scene->count; k++) {
        const double value = scene->colours.column[k / scene->count].number[k % scene->count];
        if (isnan(value) || !n.count)
            classes->of[k] = TPK_MISSING;
        else
            classes->of[k] =
                zero_apart && value == 0 ? TPK_ZERO_APART : (int32_t)tpk_class_of(breaks, value);
    }
    return TPK_OK;
}

tpk_status tpk_classify(const tpk_scene *scene, tpk_class_hints hints, tpk_classes *classes,
                        tpk_error *error)
{
    const tpk_style *style = scene->style;
    const tpk_columns columns = scene->colours;
    *classes = (tpk_classes){0};
    if (!columns.count && !scene->parts.count)
        return TPK_OK;
    classes->of =
        TPK_NEW(scene->arena, int32_t, (columns.count ? columns.count : 1) * scene->count);
    if (!classes->of)
        return TPK_OUT_OF_MEMORY(error);
    if (!columns.count)
        classify_by_largest_part(scene, classes);
    else if (columns.column->text && style->breaks)
        return TPK_FAIL(error, TPK_ERROR_INVALID,
                        "`breaks` needs numbers, and the column \"%.60s\" holds text",
                        columns.column->name);
    else if (columns.column->text)
        classify_texts(scene, columns, classes);
    else if (hints.are_categories || style->categories || style->palette == TPK_PALETTE_CATEGORICAL)
        classify_texts(scene, as_texts(scene), classes);
    else
        TPK_TRY(classify_numbers(scene, hints.count, classes, error));
    return scene->arena->failed ? TPK_OUT_OF_MEMORY(error) : TPK_OK;
}
