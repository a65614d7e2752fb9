/* A region's tooltip: its name, a line for each fact, and its note. */
#ifndef TPK_PICTURE_TOOLTIPS_H
#define TPK_PICTURE_TOOLTIPS_H

#include "map/scene/scene.h"

enum { TPK_EVERY_SHOT = -1 };

typedef struct tpk_fact {
    const char *caption; /* escaped, with its colon */
    const tpk_column *column;
    tpk_notation notation;
    int32_t keyframe; /* in which it holds */
} tpk_fact;

typedef struct tpk_facts {
    tpk_fact *item;
    size_t count;
} tpk_facts;

/* Of the scene's keyframes. They are the same for every region. */
tpk_facts tpk_list_facts(const tpk_scene *scene);

void tpk_put_tooltip(tpk_text *out, const tpk_scene *scene, tpk_facts facts, size_t region);

#endif
