#include "items.h"

#include "map/scene/picture/markup.h"
#include "output.h"

static const double ARC_ERROR =
    0.02; /* in pixels, between an arc and the lines that stand for it */
enum { QUARTERS = 4 };

typedef struct lister {
    tpk_picture *picture;
    const tpk_node_pool *from;
    const uint32_t *outer; /* the caller's number of each region */
} lister;

static tpk_look within(tpk_look group, tpk_look own)
{
    own.fill = own.fill ? own.fill : group.fill;
    own.stroke_width = own.stroke ? own.stroke_width : group.stroke_width;
    own.stroke = own.stroke ? own.stroke : group.stroke;
    own.fill_opacity = own.fill_opacity > 0 ? own.fill_opacity : group.fill_opacity;
    own.stroke_opacity = own.stroke_opacity > 0 ? own.stroke_opacity : group.stroke_opacity;
    own.has_round_joins |= group.has_round_joins;
    own.has_round_caps |= group.has_round_caps;
    own.is_bold |= group.is_bold;
    own.is_right_to_left |= group.is_right_to_left;
    own.alignment = own.alignment ? own.alignment : group.alignment;
    own.font_size = own.font_size > 0 ? own.font_size : group.font_size;
    own.halo = own.halo ? own.halo : group.halo;
    return own;
}

static void trace_arc(tpk_node_pool *pool, vec2 centre, double radius, double from, double to)
{
    const size_t lines = (size_t)ceil((to - from) * TPK_PI * sqrt(radius / (2 * ARC_ERROR)));
    for (size_t k = 0; k <= lines; k++) {
        const double turns = from + (to - from) * (double)k / greater((double)lines, 1);
        tpk_add_step(pool, TPK_VERB_LINE, tpk_point_on_rim(centre, radius, turns));
    }
}

static void trace_rect(tpk_node_pool *pool, const tpk_display_node *node)
{
    const box inner = widened((box){node->at, add(node->at, node->size)}, -node->radius);
    const vec2 corners[QUARTERS] = {
        {inner.high.x, inner.low.y}, inner.high, {inner.low.x, inner.high.y}, inner.low};
    for (size_t k = 0; k < QUARTERS; k++)
        trace_arc(pool, corners[k], node->radius, (double)k / QUARTERS, (double)(k + 1) / QUARTERS);
}

static void trace_outline(const lister *l, const tpk_display_node *node, tpk_item *item, vec2 shift)
{
    tpk_node_pool *pool = &l->picture->pool;
    item->first = pool->step_count;
    for (size_t k = node->first; k < node->first + node->count; k++)
        tpk_add_step(pool, l->from->step[k].verb, l->from->step[k].to);
    if (node->kind == TPK_NODE_RECT)
        trace_rect(pool, node);
    if (node->kind == TPK_NODE_SLICE) {
        tpk_add_step(pool, TPK_VERB_MOVE, node->at);
        trace_arc(pool, node->at, node->radius, node->size.x, node->size.y);
    }
    if (node->kind != TPK_NODE_PATH)
        tpk_add_step(pool, TPK_VERB_CLOSE, node->at);
    item->count = pool->step_count - item->first;
    vec2 start = {0, 0};
    for (size_t k = 0; k < item->count; k++) {
        tpk_path_step *step = &pool->step[item->first + k];
        step->verb = k ? step->verb : TPK_VERB_MOVE;
        step->to = step->verb == TPK_VERB_CLOSE ? start : add(step->to, shift);
        start = step->verb == TPK_VERB_MOVE ? step->to : start;
    }
}

static void add_item(const lister *l, const tpk_display_node *node, tpk_item item, vec2 shift)
{
    tpk_picture *picture = l->picture;
    if (node->kind == TPK_NODE_LINE || node->kind == TPK_NODE_STRING) {
        item.kind = TPK_ITEM_TEXT;
        item.first = picture->pool.text.length;
        tpk_put_printable(&picture->pool.text,
                          (tpk_line){l->from->text.bytes + node->first,
                                     l->from->text.bytes + node->first + node->count});
        tpk_put_bytes(&picture->pool.text, "", 1);
    } else if (node->kind == TPK_NODE_CIRCLE) {
        item.kind = TPK_ITEM_CIRCLE;
        item.radius = node->radius;
    } else {
        item.kind = TPK_ITEM_PATH;
        trace_outline(l, node, &item, shift);
    }
    if (item.kind != TPK_ITEM_PATH || item.count)
        TPK_APPEND(&picture->arena, picture->item, picture->count, item);
}

/* `group` is what its group passes on. Returns the node after it and its children. */
static const tpk_display_node *list_node(const lister *l, const tpk_display_node *node,
                                         tpk_item group)
{
    tpk_item own = group;
    own.look = within(group.look, node->look);
    own.at = add(group.at, node->kind == TPK_NODE_WINDOW ? (vec2){0, 0} : node->at);
    own.is_identified |= node->is_identified;
    if (node->region_plus_one)
        own.region = (int32_t)l->outer[node->region_plus_one - 1];
    if (node->layer)
        own.layer = tpk_print(&l->picture->arena, "%s", node->layer);
    if (node->kind == TPK_NODE_WINDOW)
        own.window = (box){node->at, add(node->at, node->size)};
    if (!tpk_opens_group(node)) {
        add_item(l, node, own, group.at);
        return node + 1;
    }
    for (node++; node->kind != TPK_NODE_END;)
        node = list_node(l, node, own);
    return node + 1;
}

static tpk_status find_shifts(tpk_model *model, const tpk_scene *scene, size_t frame,
                              tpk_panel *panel)
{
    const size_t layout = fewer(frame, tpk_layout_count(model) - 1);
    const tpk_insets *in_data = NULL;
    tpk_keyframe given;
    TPK_TRY(tpk_find_keyframe(model, layout, scene->arena, &given, &in_data));
    const tpk_keyframe drawn = tpk_keyframe_of(model, layout, scene->insets, scene->arena);
    for (size_t i = 0; i < scene->count; i++)
        if (tpk_inset_of(scene->insets, i) != TPK_MAINLAND && drawn.radius[i] > 0)
            panel->shift[scene->insets->of[i]] = subtract(drawn.position[i], given.position[i]);
    return TPK_OK;
}

static tpk_status list_panels(tpk_model *model, const tpk_scene *scene, tpk_page page,
                              tpk_picture *picture)
{
    picture->panel_count = scene->panel_count;
    picture->inset_count = scene->insets->count;
    picture->region_count = model->region_order.count;
    picture->panel = TPK_NEW(&picture->arena, tpk_panel, picture->panel_count);
    picture->inset_of = TPK_NEW(&picture->arena, int32_t, picture->region_count);
    TPK_TRY(tpk_check_memory(model, &picture->arena));
    for (size_t k = 0; k < picture->inset_count; k++)
        picture->box[k] = scene->insets->box[k];
    for (size_t i = 0; i < picture->region_count; i++) {
        const size_t inner = model->region_order.inner[i];
        picture->inset_of[i] =
            inner < scene->count ? tpk_inset_of(scene->insets, inner) : TPK_MAINLAND;
    }
    for (size_t k = 0; k < scene->panel_count; k++) {
        const tpk_keyframe *keyframe =
            scene->panel_count > 1 ? &scene->series.keyframe[k] : scene->keyframes;
        tpk_turn_to_panel(&page, scene, k);
        picture->panel[k].view = page.view;
        TPK_TRY(find_shifts(model, scene, keyframe->frame, &picture->panel[k]));
    }
    return TPK_OK;
}

tpk_status tpk_list_items(tpk_model *model, tpk_picture *picture, tpk_arena *scratch)
{
    tpk_scene scene;
    tpk_drawn_sheet sheet;
    TPK_TRY(tpk_make_scene(model, TPK_FORMAT_STILL, &scene, scratch));
    TPK_ASSERT(scene.keyframe_count == 1);
    TPK_TRY(tpk_draw_sheet(&scene, &sheet, &model->error));
    picture->size = (vec2){sheet.page.width, sheet.height};
    picture->font = tpk_print(&picture->arena, "%s", scene.theme.font_family);
    picture->pool.text.arena = &picture->arena;
    const lister l = {
        .picture = picture, .from = sheet.list.pool, .outer = model->region_order.outer};
    const tpk_item page = {
        .look = {.fill_opacity = 1, .stroke_opacity = 1, .alignment = TPK_FLUSH_LEFT},
        .region = -1,
        .layer = "",
        .window = empty_box()};
    for (const tpk_display_node *node = sheet.list.node; node < sheet.list.node + sheet.list.count;)
        node = list_node(&l, node, page);
    return list_panels(model, &scene, sheet.page, picture);
}
