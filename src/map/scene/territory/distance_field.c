#include "distance_field.h"

#include <float.h>

bool tpk_field_init(tpk_distance_field *field, tpk_arena *arena, size_t columns, size_t rows)
{
    const size_t nodes = columns * rows;
    *field = (tpk_distance_field){.columns = columns,
                                  .rows = rows,
                                  .nearest = TPK_NEW(arena, uint32_t, nodes),
                                  .distance = TPK_NEW(arena, float, nodes)};
    if (!field->nearest || !field->distance)
        return false;
    for (size_t node = 0; node < nodes; node++) {
        field->nearest[node] = TPK_NO_SHAPE;
        field->distance[node] = FLT_MAX;
    }
    return true;
}

double tpk_distance_to(const tpk_distance_field *field, uint32_t shape, vec2 p)
{
    const tpk_round_shape s = field->shapes[shape];
    if (!field->are_squares)
        return distance(p, s.centre) - s.radius;
    const vec2 beyond = {fabs(p.x - s.centre.x) - s.radius, fabs(p.y - s.centre.y) - s.radius};
    return beyond.x > 0 && beyond.y > 0 ? length(beyond) : greater(beyond.x, beyond.y);
}

void tpk_offer_shape(tpk_distance_field *field, size_t column, size_t row, uint32_t shape)
{
    const size_t node = row * field->columns + column;
    if (shape == TPK_NO_SHAPE || shape == field->nearest[node])
        return;
    const float away = (float)tpk_distance_to(field, shape, (vec2){(double)column, (double)row});
    if (away < field->distance[node]) {
        field->distance[node] = away;
        field->nearest[node] = shape;
    }
}

/* From the row beside it, and then both ways along itself. */
static void spread_into_row(tpk_distance_field *field, size_t row, size_t from_row)
{
    const size_t columns = field->columns;
    const uint32_t *own = field->nearest + row * columns;
    const uint32_t *beside = field->nearest + from_row * columns;
    for (size_t column = 0; column < columns; column++)
        tpk_offer_shape(field, column, row, beside[column]);
    for (size_t column = 1; column < columns; column++)
        tpk_offer_shape(field, column, row, own[column - 1]);
    for (size_t column = columns - 1; column > 0; column--)
        tpk_offer_shape(field, column - 1, row, own[column]);
}

void tpk_spread_shapes(tpk_distance_field *field)
{
    for (size_t row = 1; row < field->rows; row++)
        spread_into_row(field, row, row - 1);
    for (size_t row = field->rows - 1; row > 0; row--)
        spread_into_row(field, row - 1, row);
}
