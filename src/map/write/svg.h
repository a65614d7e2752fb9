/* A scene as SVG, or as a web page that holds it. */
#ifndef TPK_PICTURE_SVG_H
#define TPK_PICTURE_SVG_H

#include "map/scene/scene.h"

/* If memory runs short, the arenas say so. */
tpk_status tpk_put_svg(tpk_text *out, const tpk_scene *scene, tpk_error *error);
tpk_status tpk_put_html(tpk_text *out, const tpk_scene *scene, tpk_error *error);

#endif
