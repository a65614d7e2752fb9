/* The settings `named` and `label_edits`. */
#ifndef TPK_SCENE_LABEL_EDITS_H
#define TPK_SCENE_LABEL_EDITS_H

#include "scene.h"

/* Whether the text is a table of edits, whatever regions it names. */
tpk_status tpk_check_label_edits(const char *text, tpk_arena *scratch, tpk_error *error);

/* Fills in the scene's `edits`, and changes its labels and the names of its groups. */
tpk_status tpk_edit_labels(tpk_scene *scene, tpk_error *error);

#endif
