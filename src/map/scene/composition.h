/* From a map and its layouts to all that a picture shows. */
#ifndef TPK_SCENE_COMPOSITION_H
#define TPK_SCENE_COMPOSITION_H

#include "map/layout/layouts.h"
#include "scene.h"

tpk_status tpk_make_scene(tpk_model *model, tpk_format format, tpk_scene *scene,
                          tpk_arena *scratch);

/* Gives a scene its series and the keyframes that it shows. `layouts` has a keyframe of each
 * layout. */
tpk_status tpk_choose_keyframes(tpk_model *model, tpk_format format, const tpk_keyframe *layouts,
                                tpk_scene *scene);

/* Reads a setting's text as a picture would, so that a bad one is refused before any layout. */
tpk_status tpk_check_style(tpk_setting key, const char *text, tpk_arena *scratch, tpk_error *error);

#endif
