/* Finding the regions that a user names: by a label, an id, a code or their group. */
#ifndef TPK_PICTURE_PICKS_H
#define TPK_PICTURE_PICKS_H

#include "scene.h"

/* Marks them, and says whether there are any. */
bool tpk_pick_named(const tpk_scene *scene, const char *name, bool *picked);

/* Fills in the scene's `highlighted` from the setting. */
tpk_status tpk_pick_highlights(tpk_scene *scene, tpk_error *error);

#endif
