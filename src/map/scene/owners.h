/* Which group holds each part of the page, to the nearest cell of a grid. */
#ifndef TPK_PICTURE_OWNERS_H
#define TPK_PICTURE_OWNERS_H

#include "page.h"

/* A group's largest piece, on the page. */
typedef struct tpk_holding {
    double area; /* 0 if the group has none */
    box bounds;
    vec2 middle; /* within it, near its centroid and clear of its edge */
} tpk_holding;

typedef struct tpk_owners {
    box area;
    double cell;
    size_t columns, rows;
    int32_t *group;       /* of each cell */
    tpk_holding *holding; /* of each group */
} tpk_owners;

/* False if memory is short. */
bool tpk_owners_init(tpk_owners *owners, tpk_arena *arena, const tpk_outlines *groups,
                     tpk_view view, box area);

/* TPK_NO_GROUP outside the area too. */
int32_t tpk_owner_at(const tpk_owners *owners, vec2 p);

/* From 0 to 1, by a sample. */
double tpk_share_owned(const tpk_owners *owners, box part, int32_t group);

#endif
