#include "display_list.h"

#include "base/elementary.h"

static const double DOT_LENGTH = 0.01; /* not every renderer draws the caps of a line of none */

static tpk_arena *arena_of(const tpk_display_list *list) { return list->pool->text.arena; }

void tpk_add_node(tpk_display_list *list, tpk_display_node node)
{
    TPK_APPEND(arena_of(list), list->node, list->count, node);
}

void tpk_end_group(tpk_display_list *list)
{
    tpk_add_node(list, (tpk_display_node){.kind = TPK_NODE_END});
}

void tpk_move_nodes(tpk_display_list *list, tpk_display_list *other)
{
    for (size_t k = 0; k < other->count; k++)
        tpk_add_node(list, other->node[k]);
    tpk_arena_give_back(arena_of(other), other->node);
    *other = (tpk_display_list){.pool = other->pool};
}

void tpk_add_step(tpk_node_pool *pool, tpk_verb verb, vec2 to)
{
    TPK_APPEND(pool->text.arena, pool->step, pool->step_count, ((tpk_path_step){to, verb}));
}

static void add_steps(tpk_display_list *list, tpk_display_node node, tpk_node_kind kind,
                      size_t first_step)
{
    node.kind = kind;
    node.first = first_step;
    node.count = list->pool->step_count - first_step;
    tpk_add_node(list, node);
}

void tpk_add_path(tpk_display_list *list, tpk_display_node node, size_t first_step)
{
    add_steps(list, node, TPK_NODE_PATH, first_step);
}

void tpk_add_segment(tpk_display_list *list, tpk_look look, vec2 from, vec2 to)
{
    const size_t first = list->pool->step_count;
    tpk_add_step(list->pool, TPK_VERB_MOVE, from);
    tpk_add_step(list->pool, TPK_VERB_LINE, to);
    look.fill = TPK_NO_PAINT;
    tpk_add_path(list, (tpk_display_node){.look = look}, first);
}

void tpk_add_dot(tpk_display_list *list, tpk_look look, vec2 at)
{
    look.has_round_caps = true;
    tpk_add_segment(list, look, at, (vec2){at.x + DOT_LENGTH, at.y});
}

void tpk_add_box(tpk_display_list *list, tpk_display_node node, box bounds)
{
    node.kind = node.kind == TPK_NODE_WINDOW ? TPK_NODE_WINDOW : TPK_NODE_RECT;
    node.at = bounds.low;
    node.size = box_size(bounds);
    tpk_add_node(list, node);
}

void tpk_add_shape(tpk_display_list *list, tpk_display_node node, tpk_symbol symbol, vec2 centre,
                   double radius)
{
    if (symbol == TPK_CIRCLE) {
        node.kind = TPK_NODE_CIRCLE;
        node.at = centre;
        node.radius = radius;
        tpk_add_node(list, node);
    } else if (symbol == TPK_SQUARE) {
        tpk_add_box(list, node, disc_box(centre, radius));
    } else {
        vec2 corner[TPK_MOST_CORNERS];
        const size_t corners = tpk_corners_of(symbol, corner), first = list->pool->step_count;
        for (size_t k = 0; k < corners; k++)
            tpk_add_step(list->pool, k ? TPK_VERB_LINE : TPK_VERB_MOVE,
                         add(centre, scale(corner[k], radius)));
        add_steps(list, node, TPK_NODE_POLYGON, first);
    }
}

static size_t begin_string(tpk_text *text)
{
    tpk_put_bytes(text, "", 1);
    return text->length;
}

void tpk_add_line(tpk_display_list *list, tpk_display_node node, tpk_line line)
{
    node.kind = node.kind == TPK_NODE_STRING ? TPK_NODE_STRING : TPK_NODE_LINE;
    node.first = begin_string(&list->pool->text);
    node.count = (size_t)(line.end - line.start);
    tpk_put_bytes(&list->pool->text, line.start, node.count);
    tpk_add_node(list, node);
}

tpk_text *tpk_begin_markup(const tpk_display_list *list)
{
    const size_t start = begin_string(&list->pool->text);
    if (list->count)
        list->node[list->count - 1].markup = start;
    return &list->pool->text;
}

vec2 tpk_point_on_rim(vec2 centre, double radius, double turns)
{
    const vec2 direction = tpk_direction_at(360 * turns);
    return add(centre, scale((vec2){direction.y, -direction.x}, radius));
}
