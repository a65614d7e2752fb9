#include "picks.h"

#include <string.h>

enum { MOST_COMMAS = 3 }; /* within one name */

static bool pick_in(const tpk_scene *scene, const tpk_column *column, const char *name,
                    bool *picked)
{
    bool any = false;
    for (size_t i = 0; i < scene->count; i++)
        if (tpk_same_word(column->text[i], name))
            picked[i] = any = true;
    return any;
}

/* The first column that has the name decides: "Washington" is then a county, and not its state too.
 */
bool tpk_pick_named(const tpk_scene *scene, const char *name, bool *picked)
{
    if (!*name)
        return false;
    if (scene->names && pick_in(scene, scene->names, name, picked))
        return true;
    for (size_t k = 0; k < scene->texts.count; k++)
        if (pick_in(scene, &scene->texts.column[k], name, picked))
            return true;
    return false;
}

/* A name may hold commas, so the longest that is known is taken. Returns its end, or NULL. */
static const char *pick_first(const tpk_scene *scene, const char *list, bool *picked)
{
    const char *end[MOST_COMMAS + 1] = {list + strcspn(list, ",")};
    size_t count = 1;
    for (; count <= MOST_COMMAS && *end[count - 1]; count++)
        end[count] = end[count - 1] + 1 + strcspn(end[count - 1] + 1, ",");
    while (count-- > 0)
        if (tpk_pick_named(scene, tpk_trimmed(scene->arena, list, end[count]), picked))
            return end[count];
    return NULL;
}

bool tpk_pick_by_key(const tpk_scene *scene, const char *key, bool *picked)
{
    return scene->ids.text && pick_in(scene, &scene->ids, key, picked);
}

tpk_status tpk_pick_list(const tpk_scene *scene, const char *setting, const char *list,
                         bool *picked, tpk_error *error)
{
    while (*list) {
        const char *end = pick_first(scene, list, picked);
        if (!end)
            return TPK_FAIL(error, TPK_ERROR_INVALID, "`%s`: no region is called \"%.60s\"",
                            setting, tpk_trimmed(scene->arena, list, list + strcspn(list, ",")));
        list = end + (*end != '\0');
    }
    return TPK_OK;
}

tpk_status tpk_pick_highlights(tpk_scene *scene, tpk_error *error)
{
    const char *list = scene->style->highlight;
    if (!list || !*list)
        return TPK_OK;
    bool *picked = TPK_NEW(scene->arena, bool, scene->count);
    if (!picked)
        return TPK_OUT_OF_MEMORY(error);
    TPK_TRY(tpk_pick_list(scene, "highlight", list, picked, error));
    scene->highlighted = picked;
    return TPK_OK;
}
