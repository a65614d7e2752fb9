/* The sentence that says what a tile of a mosaic stands for. */
#include <string.h>

#include "drawing.h"
#include "map/scene/language/units.h"

/* "" where English has no plain way to tell. */
static const char *singular_of(const char *noun, tpk_arena *arena)
{
    static const char *const endings[][2] = {{"ies", "y"},   {"sses", "ss"}, {"xes", "x"},
                                             {"ches", "ch"}, {"shes", "sh"}, {"people", "person"},
                                             {"ss", "ss"},   {"s", ""}};
    const size_t length = strlen(noun);
    for (size_t k = 0; k < TPK_LENGTH_OF(endings); k++) {
        const size_t own = strlen(endings[k][0]);
        if (length >= own && strcmp(noun + length - own, endings[k][0]) == 0)
            return tpk_print(arena, "%.*s%s", (int)(length - own), noun, endings[k][1]);
    }
    return "";
}

/* A heading of lower-case words, or an English plural, names what is counted. Any other follows in
 * brackets. */
static const char *worth_in_words(const tpk_drawing *d, double worth)
{
    const tpk_scene *scene = d->scene;
    const tpk_notation notation = d->quantities.size.notation;
    const char *number = tpk_numeral(scene->arena, worth, d->quantities.size);
    const char *heading = tpk_heading_of(scene->sizes, scene->style->size_title);
    const bool is_english = !*scene->language.tag || tpk_starts_with(scene->language.tag, "en");
    const char *rest = heading + (is_english && *singular_of(heading, scene->arena) ? 1 : 0);
    const bool is_noun = !rest[strspn(rest, "abcdefghijklmnopqrstuvwxyz -")] &&
                         !(notation.unit && *notation.unit) && !notation.spec.is_money;
    const char *noun = is_noun ? heading : "";
    if (worth == 1)
        noun = is_english ? singular_of(noun, scene->arena) : "";
    if (*noun)
        return tpk_print(scene->arena, "%s %s", number, noun);
    return *heading ? tpk_print(scene->arena, "%s (%s)", number, heading) : number;
}

void tpk_list_worth_of_tile(tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    const double worth = tpk_worth_shown(scene);
    if (isnan(worth))
        return;
    const char *pattern = scene->language.word[TPK_WORD_ONE_TILE];
    if (!strstr(pattern, "{}"))
        pattern = tpk_print(scene->arena, "%s = {}", pattern);
    const char *meaning = tpk_filled_in(scene->arena, pattern, "{}", worth_in_words(d, worth));
    const bool is_plain = !d->palette.classes.kind && !d->palette.own;
    const unsigned colour = is_plain ? d->palette.plain : tpk_tone_of(d, TPK_TONE_EDGE);
    tpk_add_swatch(&d->key, scene->arena,
                   (tpk_swatch){.kind = TPK_FILLED, .colour = colour, .meaning = meaning});
}
