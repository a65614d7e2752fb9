/* Finding the regions that a user names: by a label, an id, a code or their group. */
#ifndef TPK_PICTURE_PICKS_H
#define TPK_PICTURE_PICKS_H

#include "scene.h"

/* Marks them, and says whether there are any. */
bool tpk_pick_named(const tpk_scene *scene, const char *name, bool *picked);

/* The same, by the ids that pictures give them. */
bool tpk_pick_by_key(const tpk_scene *scene, const char *key, bool *picked);

/* The same for a setting that lists names. One that is unknown is an error. */
tpk_status tpk_pick_list(const tpk_scene *scene, const char *setting, const char *list,
                         bool *picked, tpk_error *error);

/* Fills in the scene's `highlighted` from the setting. */
tpk_status tpk_pick_highlights(tpk_scene *scene, tpk_error *error);

#endif
