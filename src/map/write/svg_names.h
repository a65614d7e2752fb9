/* The ids by which editors such as Illustrator and Figma list the shapes of regions: the layer and
 * the name, as in circles_New_York, and for a part parts_New_York--bus. */
#ifndef TPK_WRITE_SVG_NAMES_H
#define TPK_WRITE_SVG_NAMES_H

#include "map/scene/picture/display_list.h"
#include "map/scene/scene.h"

/* Both are NULL if regions have no names, or memory is short. */
typedef struct tpk_svg_names {
    const char **of_region, **of_part;
} tpk_svg_names;

tpk_svg_names tpk_find_svg_names(const tpk_scene *scene);

/* The attribute, with a space before it. */
void tpk_put_svg_name(tpk_text *out, tpk_svg_names names, const char *layer,
                      const tpk_display_node *node);

#endif
