/* The handle of a picture: its life and its getters. */
#include "map.h"
#include "map/write/items.h"

enum { NO_COLOUR = -1 };

tpk_status tpk_map_get_picture(tpk_map *map, tpk_picture **picture)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(tpk_check_call(map, picture, "the output"));
    const tpk_allocator from = map->model.allocator;
    tpk_picture *made = from.allocate(from.user, sizeof *made);
    if (!made)
        return TPK_OUT_OF_MEMORY(&map->model.error);
    *made = (tpk_picture){.allocator = from, .arena = tpk_arena_on(&made->allocator)};
    tpk_call call = tpk_begin_call(map);
    tpk_status status = tpk_list_items(call.model, made, &call.scratch);
    if (status == TPK_OK)
        status = tpk_check_memory(call.model, &made->arena);
    status = tpk_end_call(&call, status);
    if (status == TPK_OK)
        *picture = made;
    else
        tpk_picture_free(made);
    return status;
}

void tpk_picture_free(tpk_picture *picture)
{
    if (!picture)
        return;
    tpk_arena_clear(&picture->arena);
    picture->allocator.release(picture->allocator.user, picture);
}

const char *tpk_picture_error(const tpk_picture *picture)
{
    return picture ? picture->error.message : "the handle is NULL";
}

double tpk_picture_width(const tpk_picture *picture) { return picture ? picture->size.x : 0; }
double tpk_picture_height(const tpk_picture *picture) { return picture ? picture->size.y : 0; }
const char *tpk_picture_font(const tpk_picture *picture) { return picture ? picture->font : NULL; }
size_t tpk_picture_item_count(const tpk_picture *picture) { return picture ? picture->count : 0; }
size_t tpk_picture_panel_count(const tpk_picture *picture)
{
    return picture ? picture->panel_count : 0;
}

/* ---- Items ---- */

static tpk_status check_items(tpk_picture *picture, size_t first, size_t count)
{
    if (!picture)
        return TPK_ERROR_INVALID;
    if (first > picture->count || count > picture->count - first)
        return TPK_FAIL(&picture->error, TPK_ERROR_INVALID, "there is no item %zu among %zu",
                        first > picture->count ? first : picture->count, picture->count);
    return TPK_OK;
}

static double colour_of(uint32_t paint)
{
    return paint & TPK_COLOURED ? (double)(paint & TPK_RGB_BITS) : NO_COLOUR;
}

static double property_of(const tpk_item *item, tpk_property property)
{
    const tpk_look *look = &item->look;
    const bool is_cut = item->window.low.x <= item->window.high.x,
               is_path = item->kind == TPK_ITEM_PATH;
    const bool is_text = item->kind == TPK_ITEM_TEXT;
    switch (property) {
    case TPK_PROPERTY_KIND: return item->kind;
    case TPK_PROPERTY_REGION: return item->region;
    case TPK_PROPERTY_X: return is_path ? NAN : item->at.x;
    case TPK_PROPERTY_Y: return is_path ? NAN : item->at.y;
    case TPK_PROPERTY_RADIUS: return item->radius;
    case TPK_PROPERTY_FILL: return colour_of(look->fill);
    case TPK_PROPERTY_FILL_OPACITY: return look->fill_opacity;
    case TPK_PROPERTY_STROKE: return colour_of(look->stroke_width > 0 ? look->stroke : 0);
    case TPK_PROPERTY_STROKE_OPACITY: return look->stroke_opacity;
    case TPK_PROPERTY_STROKE_WIDTH: return look->stroke_width;
    case TPK_PROPERTY_DASH: return look->dash;
    case TPK_PROPERTY_DASH_GAP: return look->gap;
    case TPK_PROPERTY_ROUND_JOINS: return look->has_round_joins;
    case TPK_PROPERTY_ROUND_CAPS: return look->has_round_caps;
    case TPK_PROPERTY_CLIP_LEFT: return is_cut ? item->window.low.x : NAN;
    case TPK_PROPERTY_CLIP_TOP: return is_cut ? item->window.low.y : NAN;
    case TPK_PROPERTY_CLIP_RIGHT: return is_cut ? item->window.high.x : NAN;
    case TPK_PROPERTY_CLIP_BOTTOM: return is_cut ? item->window.high.y : NAN;
    case TPK_PROPERTY_FONT_SIZE: return is_text ? look->font_size : 0;
    case TPK_PROPERTY_BOLD: return is_text && look->is_bold;
    case TPK_PROPERTY_ANCHOR: return is_text ? (look->alignment - TPK_FLUSH_LEFT) / 2.0 : 0;
    case TPK_PROPERTY_RIGHT_TO_LEFT: return look->is_right_to_left;
    case TPK_PROPERTY_HALO: return colour_of(look->halo);
    default: return look->halo ? TPK_HALO_WIDTH * look->font_size : 0;
    }
}

tpk_status tpk_picture_get(tpk_picture *picture, tpk_property property, size_t first, size_t count,
                           double *values)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(check_items(picture, first, count));
    if (property < TPK_PROPERTY_KIND || property > TPK_PROPERTY_HALO_WIDTH)
        return TPK_FAIL(&picture->error, TPK_ERROR_UNKNOWN_KEY,
                        "there is no property with the key %d", (int)property);
    if (count && !values)
        return TPK_FAIL(&picture->error, TPK_ERROR_INVALID, "the output is NULL");
    for (size_t k = 0; k < count; k++)
        values[k] = property_of(&picture->item[first + k], property);
    return TPK_OK;
}

const char *tpk_picture_text(const tpk_picture *picture, size_t item)
{
    const bool is_text =
        picture && item < picture->count && picture->item[item].kind == TPK_ITEM_TEXT;
    return is_text ? picture->pool.text.bytes + picture->item[item].first : NULL;
}

const char *tpk_picture_layer(const tpk_picture *picture, size_t item)
{
    return picture && item < picture->count ? picture->item[item].layer : NULL;
}

tpk_status tpk_picture_get_path(tpk_picture *picture, size_t item, tpk_verb *verbs, double *xy,
                                size_t capacity, size_t *count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(check_items(picture, item, 1));
    const tpk_item *own = &picture->item[item];
    if ((verbs || xy) && capacity < own->count)
        return TPK_FAIL(&picture->error, TPK_ERROR_SHORT_BUFFER,
                        "the output has room for %zu steps, but there are %zu", capacity,
                        own->count);
    if (count)
        *count = own->count;
    for (size_t k = 0; k < own->count; k++) {
        const tpk_path_step step = picture->pool.step[own->first + k];
        if (verbs)
            verbs[k] = step.verb;
        if (xy) {
            xy[2 * k] = step.to.x;
            xy[2 * k + 1] = step.to.y;
        }
    }
    return TPK_OK;
}

/* ---- Places ---- */

static tpk_status check_points(tpk_picture *picture, size_t panel, const double *xy, size_t count)
{
    if (!picture)
        return TPK_ERROR_INVALID;
    if (panel >= picture->panel_count)
        return TPK_FAIL(&picture->error, TPK_ERROR_INVALID, "there is no panel %zu among %zu",
                        panel, picture->panel_count);
    return xy || !count ? TPK_OK : TPK_FAIL(&picture->error, TPK_ERROR_INVALID, "xy is NULL");
}

tpk_status tpk_picture_to_page(tpk_picture *picture, size_t panel, const int32_t *regions,
                               double *xy, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(check_points(picture, panel, xy, count));
    for (size_t k = 0; regions && k < count; k++)
        if (regions[k] >= 0 && (size_t)regions[k] >= picture->region_count)
            return TPK_FAIL(&picture->error, TPK_ERROR_INVALID,
                            "regions[%zu] is %d, but there are %zu", k, (int)regions[k],
                            picture->region_count);
    const tpk_panel *own = &picture->panel[panel];
    for (size_t k = 0; k < count; k++) {
        const int32_t inset =
            regions && regions[k] >= 0 ? picture->inset_of[regions[k]] : TPK_MAINLAND;
        const vec2 shift = inset == TPK_MAINLAND ? (vec2){0, 0} : own->shift[inset];
        const vec2 p = tpk_seen(own->view, add((vec2){xy[2 * k], xy[2 * k + 1]}, shift));
        xy[2 * k] = p.x;
        xy[2 * k + 1] = p.y;
    }
    return TPK_OK;
}

tpk_status tpk_picture_to_map(tpk_picture *picture, size_t panel, double *xy, size_t count)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    TPK_TRY(check_points(picture, panel, xy, count));
    const tpk_panel *own = &picture->panel[panel];
    for (size_t k = 0; k < count; k++) {
        const vec2 drawn = {(xy[2 * k] - own->view.origin.x) / own->view.factor.x,
                            (xy[2 * k + 1] - own->view.origin.y) / own->view.factor.y};
        vec2 p = drawn;
        for (size_t inset = 0; inset < picture->inset_count; inset++)
            if (box_holds(picture->box[inset], disc_box(drawn, 0)))
                p = subtract(drawn, own->shift[inset]);
        xy[2 * k] = p.x;
        xy[2 * k + 1] = p.y;
    }
    return TPK_OK;
}

static bool covers(const tpk_picture *picture, const tpk_item *item, vec2 p)
{
    if (item->kind == TPK_ITEM_CIRCLE)
        return item->radius > 0 && distance(item->at, p) <= item->radius;
    bool is_inside = false;
    for (size_t k = item->first + 1; k < item->first + item->count; k++) {
        const vec2 a = picture->pool.step[k - 1].to, b = picture->pool.step[k].to;
        if (picture->pool.step[k].verb != TPK_VERB_MOVE && (a.y > p.y) != (b.y > p.y))
            is_inside ^= p.x < tpk_crossing_at(a, b, p.y);
    }
    return is_inside;
}

int32_t tpk_picture_region_at(const tpk_picture *picture, double x, double y)
{
    TPK_IN_DEFAULT_FLOAT_MODE;
    for (size_t k = tpk_picture_item_count(picture); k-- > 0;) {
        const tpk_item *item = &picture->item[k];
        if (item->is_identified && item->look.fill != TPK_NO_PAINT &&
            covers(picture, item, (vec2){x, y}))
            return item->region;
    }
    return -1;
}
