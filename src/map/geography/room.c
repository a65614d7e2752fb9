#include "room.h"

typedef struct cells {
    size_t left, right, top, bottom; /* the second of each pair is one past the end */
} cells;

bool tpk_room_init(tpk_room *room, tpk_arena *arena, box area, size_t cells_across)
{
    const double cell = longer_side(area) / (double)cells_across;
    *room = (tpk_room){.area = area,
                       .cell = cell,
                       .columns = (size_t)lesser(box_size(area).x / cell, (double)cells_across) + 1,
                       .rows = (size_t)lesser(box_size(area).y / cell, (double)cells_across) + 1};
    room->taken = TPK_NEW(arena, bool, room->columns * room->rows);
    return room->taken != NULL;
}

static cells cells_under(const tpk_room *room, box b)
{
    const vec2 low = scale(subtract(b.low, room->area.low), 1 / room->cell);
    const vec2 high = scale(subtract(b.high, room->area.low), 1 / room->cell);
    const double columns = (double)room->columns, rows = (double)room->rows;
    return (cells){(size_t)clamp(low.x, 0, columns), (size_t)clamp(high.x + 1, 0, columns),
                   (size_t)clamp(low.y, 0, rows), (size_t)clamp(high.y + 1, 0, rows)};
}

static bool reaches_cell(const tpk_room *room, box core, double reach, size_t row, size_t column)
{
    const vec2 middle = {(double)column + 0.5, (double)row + 0.5};
    const box cell = disc_box(add(room->area.low, scale(middle, room->cell)), room->cell / 2);
    return box_gap(cell, core) <= reach;
}

/* The shape is convex, so it takes one stretch of each row. */
void tpk_room_take(tpk_room *room, box core, double reach)
{
    const cells c = cells_under(room, widened(core, reach));
    TPK_ASSERT(c.right <= room->columns && c.bottom <= room->rows);
    for (size_t row = c.top; row < c.bottom; row++) {
        size_t first = c.left, end = c.right;
        while (first < end && !reaches_cell(room, core, reach, row, first))
            first++;
        while (first < end && !reaches_cell(room, core, reach, row, end - 1))
            end--;
        for (size_t column = first; column < end; column++)
            room->taken[row * room->columns + column] = true;
    }
}

bool tpk_room_is_free(const tpk_room *room, box wanted)
{
    const cells c = cells_under(room, wanted);
    for (size_t row = c.top; row < c.bottom; row++)
        for (size_t column = c.left; column < c.right; column++)
            if (room->taken[row * room->columns + column])
                return false;
    return true;
}

tpk_room tpk_empty_room_like(const tpk_room *room, tpk_arena *arena)
{
    tpk_room empty = *room;
    empty.taken = TPK_NEW(arena, bool, room->columns * room->rows);
    return empty;
}

static size_t steps_along(const tpk_room *room, vec2 from, vec2 to)
{
    return (size_t)(distance(from, to) / room->cell) + 1;
}

void tpk_room_take_along(tpk_room *room, vec2 from, vec2 to)
{
    const size_t steps = steps_along(room, from, to);
    /* A line one cell thin would let another slip through between its corners. */
    for (size_t k = 0; k <= steps; k++)
        tpk_room_take(room, disc_box(scale_about(from, to, (double)k / (double)steps), room->cell),
                      0);
}

bool tpk_room_is_free_along(const tpk_room *room, vec2 from, vec2 to)
{
    const size_t steps = steps_along(room, from, to);
    for (size_t k = 0; k <= steps; k++)
        if (!tpk_room_is_free(room, disc_box(scale_about(from, to, (double)k / (double)steps), 0)))
            return false;
    return true;
}
