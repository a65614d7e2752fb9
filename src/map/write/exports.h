/* A scene as the files that other tools draw from. */
#ifndef TPK_EXPORT_H
#define TPK_EXPORT_H

#include "map/scene/scene.h"

/* Of the scene's first keyframe. */
typedef struct tpk_export {
    const tpk_scene *scene;
    tpk_column keys;
    tpk_columns properties;      /* their names may repeat */
    const tpk_cell_number *cell; /* of each tile */
    const vec2 *position;        /* of each region, before any inset moved it */
} tpk_export;

tpk_status tpk_put_hexjson(tpk_text *out, const tpk_export *layout, tpk_error *error);
void tpk_put_topojson(tpk_text *out, const tpk_export *layout);

/* ---- json.c ---- */

void tpk_put_json_text(tpk_text *out, const char *text);

/* NaN is null. */
void tpk_put_json_number(tpk_text *out, double number);

/* Drops those whose name an earlier one has, or the list does, which ends with NULL. */
tpk_columns tpk_distinct_properties(tpk_columns properties, const char *const *reserved,
                                    tpk_arena *arena);

/* As members of an object, each after a comma. */
void tpk_put_properties(tpk_text *out, tpk_columns properties, size_t region);

#endif
