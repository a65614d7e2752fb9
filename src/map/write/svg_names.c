#include "svg_names.h"

#include <string.h>

#include "map/read/text_set.h"

/* What XML allows in a name, less the hyphen, which parts ours. */
static bool may_stand_in_name(uint32_t c)
{
    static const struct {
        uint32_t first, last;
    } ranges[] = {{'0', '9'},   {'A', 'Z'},    {'a', 'z'},      {0xc0, 0xd6},
                  {0xd8, 0xf6}, {0xf8, 0x37d}, {0x37f, 0x1fff}, {0x3001, 0xd7ff}};
    for (size_t k = 0; k < TPK_LENGTH_OF(ranges); k++)
        if (c >= ranges[k].first && c <= ranges[k].last)
            return true;
    return false;
}

/* Turns texts into names that differ. One that would repeat gets its number. */
static void make_names(const char **names, size_t count, tpk_arena *arena)
{
    size_t size = 0;
    for (size_t k = 0; k < count; k++)
        size += strlen(names[k]) + 1;
    char *end = TPK_NEW(arena, char, size);
    for (size_t k = 0; end && k < count; k++) {
        const char *text = names[k];
        names[k] = end;
        while (*text) {
            const char *start = text;
            const bool is_kept = may_stand_in_name(tpk_next_character(&text));
            const size_t bytes = is_kept ? (size_t)(text - start) : 1;
            memcpy(end, is_kept ? start : "_", bytes);
            end += bytes;
        }
        *end++ = '\0';
    }
    const tpk_text_set set = tpk_distinct_texts(names, count, arena);
    for (size_t k = 0; !arena->failed && k < count; k++)
        if (set.of[k] == TPK_NO_MATCH || set.uses[set.of[k]] > 1)
            names[k] = tpk_print(arena, "%s-%zu", names[k], k + 1);
}

tpk_svg_names tpk_find_svg_names(const tpk_scene *scene)
{
    const tpk_column *texts = scene->names ? scene->names : scene->keys;
    if (!texts || !scene->count)
        return (tpk_svg_names){0};
    const tpk_svg_names names = {
        .of_region = tpk_arena_copy(scene->arena, (const void *)texts->text, scene->count,
                                    sizeof *texts->text),
        .of_part = TPK_NEW(scene->arena, const char *, scene->parts.count)};
    if (scene->arena->failed)
        return (tpk_svg_names){0};
    for (size_t k = 0; k < scene->parts.count; k++)
        names.of_part[k] = scene->parts.column[k].name;
    make_names(names.of_region, scene->count, scene->arena);
    make_names(names.of_part, scene->parts.count, scene->arena);
    return scene->arena->failed ? (tpk_svg_names){0} : names;
}

void tpk_put_svg_name(tpk_text *out, tpk_svg_names names, const char *layer,
                      const tpk_display_node *node)
{
    if (!names.of_region)
        return;
    tpk_put(out, " id=\"%s_%s", layer, names.of_region[node->region_plus_one - 1]);
    if (node->part_plus_one)
        tpk_put(out, "--%s", names.of_part[node->part_plus_one - 1]);
    tpk_put(out, "\"");
}
