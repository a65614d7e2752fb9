/* A scene laid out on a page. */
#ifndef TPK_PICTURE_SHEET_H
#define TPK_PICTURE_SHEET_H

#include "display_list.h"
#include "map/scene/page.h"

typedef struct tpk_drawn_sheet {
    tpk_display_list list;
    tpk_page page; /* turned to the first panel */
    double height;
} tpk_drawn_sheet;

/* All of it lies in the scene's arena. */
tpk_status tpk_draw_sheet(const tpk_scene *scene, tpk_drawn_sheet *drawn, tpk_error *error);

#endif
