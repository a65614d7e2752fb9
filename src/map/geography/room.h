/* Which parts of a rectangle are taken, to the nearest cell of a grid, and never too few. */
#ifndef TPK_PICTURE_ROOM_H
#define TPK_PICTURE_ROOM_H

#include "base/arena.h"
#include "base/geometry.h"

typedef struct tpk_room {
    box area;
    double cell;
    size_t columns, rows;
    bool *taken;
} tpk_room;

/* With this many cells along the longer side. False if memory is short. */
bool tpk_room_init(tpk_room *room, tpk_arena *arena, box area, size_t cells);

/* Takes all that is within `reach` of the box. */
void tpk_room_take(tpk_room *room, box core, double reach);

/* Over the same area. If memory is short, the arena says so. */
tpk_room tpk_empty_room_like(const tpk_room *room, tpk_arena *arena);

/* What lies outside the area is free. */
bool tpk_room_is_free(const tpk_room *room, box wanted);

/* The same two, for a straight line. */
void tpk_room_take_along(tpk_room *room, vec2 from, vec2 to);
bool tpk_room_is_free_along(const tpk_room *room, vec2 from, vec2 to);

#endif
