#include "categories.h"

#include <stdlib.h>
#include <string.h>

static const double OPEN_RANGE_NUDGE = 1e-9; /* puts "under 10" before "10-20" */
enum { LONGEST_CATEGORY = 200 };             /* in bytes, of one that holds commas */
enum { MOST_RANGES = 12 };

static int compare_texts(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

size_t tpk_category_of(const tpk_categories *categories, const char *name)
{
    if (!categories->count)
        return 0;
    const char **found = (const char **)bsearch((const void *)&name, (const void *)categories->name,
                                                categories->count, sizeof name, compare_texts);
    return found ? (size_t)(found - categories->name) : categories->count;
}

/* In any case of ASCII letters, and with a hyphen for the minus sign that numerals have. */
static bool is_typed_as(const char *name, const char *typed)
{
    static const char minus[] = "\xe2\x88\x92";
    if (*typed == '-' && tpk_starts_with(name, minus))
        return tpk_same_word(name + strlen(minus), typed + 1);
    return tpk_same_word(name, typed);
}

size_t tpk_category_like(const tpk_categories *categories, const char *name)
{
    size_t found = tpk_category_of(categories, name);
    for (size_t k = 0; found == categories->count && k < categories->count; k++)
        found = is_typed_as(categories->name[k], name) ? k : found;
    return found;
}

typedef struct entry {
    double key;
    const char *name;
    size_t index;
} entry;

static int compare_entries(const void *first, const void *second)
{
    const entry *a = first, *b = second;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    size_t k = 0;
    while (a->name[k] && tpk_lower(a->name[k]) == tpk_lower(b->name[k]))
        k++;
    const int by_letter = (tpk_lower(a->name[k]) & 0xff) - (tpk_lower(b->name[k]) & 0xff);
    return by_letter ? by_letter : strcmp(a->name, b->name);
}

/* The first number in a text such as "10-20%", "Under 10" or "$25,000 or more"; else NaN. */
static double start_of_range(const char *text)
{
    static const char *const below[] = {"<",     "\xe2\x89\xa4", "under", "less",
                                        "below", "up to",        "fewer"};
    static const char *const above[] = {">",     "\xe2\x89\xa5", "over", "more",
                                        "above", "at least",     "from"};
    bool opens_range = strcspn(text, "0123456789") <= (*text & 0x80 ? 3U : 1U) &&
                       !(tpk_lower(*text) >= 'a' && tpk_lower(*text) <= 'z');
    double nudge = 0;
    for (size_t k = 0; k < TPK_LENGTH_OF(below); k++) {
        nudge += tpk_starts_with(text, above[k]) - tpk_starts_with(text, below[k]);
        opens_range |= nudge != 0;
    }
    const char *at = text + strcspn(text, "0123456789");
    at -= at > text && at[-1] == '-';
    double number = NAN;
    if (!opens_range || !tpk_read_number(&at, &number))
        return NAN;
    for (double more = 0; *at == ',' && strspn(at + 1, "0123456789") == 3;
         number = 1000 * number + more) {
        at++;
        tpk_read_number(&at, &more);
    }
    if (*at == 'k' || *at == 'K' || *at == 'M')
        number *= *at == 'M' ? 1e6 : 1e3;
    return number + nudge * OPEN_RANGE_NUDGE * (1 + fabs(number));
}

static void apply_order(const tpk_scene *scene, const tpk_categories *found, const char *order,
                        entry *entries)
{
    tpk_examples unknown = {.text.arena = scene->arena};
    for (size_t place = 0; *order; place++) {
        /* A name may hold commas, so the longest that is known is taken. */
        const char *end = order + strcspn(order, ",");
        size_t index = found->count;
        for (const char *trial = end;; trial += 1 + strcspn(trial + 1, ",")) {
            const size_t match = tpk_category_like(found, tpk_trimmed(scene->arena, order, trial));
            end = match < found->count ? trial : end;
            index = match < found->count ? match : index;
            if (!*trial || trial - order > LONGEST_CATEGORY)
                break;
        }
        if (index < found->count)
            entries[index].key = (double)place;
        else
            tpk_add_example(&unknown, tpk_trimmed(scene->arena, order, end));
        order = end + (*end != '\0');
    }
    if (unknown.count)
        tpk_warn(scene->warnings, scene->arena,
                 tpk_print(scene->arena, "`categories` names what no region has: %s",
                           tpk_string(&unknown.text)));
}

static void rank_categories(const tpk_scene *scene, tpk_categories *found, const char *order)
{
    entry *entries = TPK_NEW(scene->arena, entry, found->count);
    found->rank = TPK_NEW(scene->arena, size_t, found->count);
    if (scene->arena->failed)
        return;
    size_t ranges = 0, codes = 0;
    for (size_t k = 0; k < found->count; k++) {
        const double start = order ? NAN : start_of_range(found->name[k]);
        entries[k] = (entry){isnan(start) ? HUGE_VAL : start, found->name[k], k};
        ranges += isnan(start) ? 0 : 1;
        const char *digits = found->name[k] + (*found->name[k] == '-');
        codes += digits[strspn(digits, "0123456789.")] == '\0';
    }
    if (order)
        apply_order(scene, found, order, entries);
    found->are_ordered =
        order || (ranges == found->count && codes < ranges && ranges > 2 && ranges <= MOST_RANGES);
    qsort(entries, found->count, sizeof *entries, compare_entries);
    for (size_t k = 0; k < found->count; k++)
        found->rank[entries[k].index] = k;
}

tpk_categories tpk_find_categories(const tpk_scene *scene, tpk_columns columns, const char *order)
{
    tpk_categories found = {.name =
                                TPK_NEW(scene->arena, const char *, columns.count * scene->count)};
    size_t cells = 0;
    for (size_t i = 0; found.name && i < scene->count; i++)
        for (size_t k = 0; k < columns.count && tpk_is_drawn(scene, i); k++)
            if (*columns.column[k].text[i])
                found.name[cells++] = columns.column[k].text[i];
    if (!cells)
        return found;
    qsort((void *)found.name, cells, sizeof *found.name, compare_texts);
    for (size_t k = 0; k < cells; k++)
        if (k == 0 || strcmp(found.name[k], found.name[found.count - 1]) != 0)
            found.name[found.count++] = found.name[k];
    rank_categories(scene, &found, order);
    return found;
}
