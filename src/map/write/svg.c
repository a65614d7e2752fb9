/* Writes a display list as SVG, with an element for each node. */
#include "svg.h"

#include "map/scene/picture/markup.h"
#include "map/scene/picture/sheet.h"
#include "svg_names.h"

typedef struct writer {
    tpk_text *out;
    const tpk_scene *scene;
    const tpk_node_pool *pool;
    tpk_svg_names names;
    const char *layer; /* the innermost that is open */
} writer;

static const char *const TAGS[] = {
    [TPK_NODE_GROUP] = "g",    [TPK_NODE_WINDOW] = "g",    [TPK_NODE_TEXT] = "text",
    [TPK_NODE_LINE] = "tspan", [TPK_NODE_STRING] = "text", [TPK_NODE_CIRCLE] = "circle",
    [TPK_NODE_RECT] = "rect",  [TPK_NODE_PATH] = "path",   [TPK_NODE_POLYGON] = "polygon",
    [TPK_NODE_SLICE] = "path"};

/* ---- Attributes ---- */

/* Without zeros at its end. */
static void put_amount(tpk_text *out, const char *name, double amount)
{
    const double hundredths = round(100 * amount);
    const int decimals = (fmod(hundredths, 100) != 0) + (fmod(hundredths, 10) != 0);
    tpk_put(out, " %s=\"%.*f\"", name, decimals, amount);
}

static void put_paint(tpk_text *out, const char *name, uint32_t paint)
{
    if (paint == TPK_NO_PAINT)
        tpk_put(out, " %s=\"none\"", name);
    else if (paint)
        tpk_put(out, " %s=\"#%06x\"", name, paint & TPK_RGB_BITS);
}

/* SVG names the end at which reading starts or stops. */
static const char *anchor_of(const tpk_look *look)
{
    if (look->alignment == TPK_CENTRED)
        return "middle";
    return (look->alignment == TPK_FLUSH_RIGHT) == look->is_right_to_left ? "start" : "end";
}

static void put_look(tpk_text *out, const tpk_look *look)
{
    if (look->font_size > 0)
        put_amount(out, "font-size", look->font_size);
    put_paint(out, "fill", look->fill);
    if (look->fill_opacity > 0)
        put_amount(out, "fill-opacity", look->fill_opacity);
    put_paint(out, "stroke", look->stroke);
    if (look->stroke)
        put_amount(out, "stroke-width", look->stroke_width);
    if (look->stroke_opacity > 0)
        put_amount(out, "stroke-opacity", look->stroke_opacity);
    if (look->dash > 0)
        tpk_put(out, " stroke-dasharray=\"%g %g\"", look->dash, look->gap);
    if (look->has_round_joins)
        tpk_put(out, " stroke-linejoin=\"round\"");
    if (look->has_round_caps)
        tpk_put(out, " stroke-linecap=\"round\"");
    if (look->is_bold)
        tpk_put(out, " font-weight=\"bold\"");
    if (look->is_right_to_left)
        tpk_put(out, " direction=\"rtl\"");
    if (look->alignment)
        tpk_put(out, " text-anchor=\"%s\"", anchor_of(look));
}

static void put_box(tpk_text *out, const tpk_display_node *node)
{
    tpk_put(out, " x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\"", node->at.x, node->at.y,
            node->size.x, node->size.y);
    if (node->radius > 0)
        put_amount(out, "rx", node->radius);
}

/* In two arcs, since rounding moves the centre of one that is nearly a whole turn. */
static void put_slice(tpk_text *out, const tpk_display_node *node)
{
    const double turns[] = {node->size.x, (node->size.x + node->size.y) / 2, node->size.y};
    tpk_put(out, " d=\"M%.2f %.2f ", node->at.x, node->at.y);
    for (size_t k = 0; k < TPK_LENGTH_OF(turns); k++) {
        const vec2 p = tpk_point_on_rim(node->at, node->radius, turns[k]);
        if (k)
            tpk_put(out, "A%.2f %.2f 0 0 1 ", node->radius, node->radius);
        tpk_put(out, "%.2f %.2f", p.x, p.y);
    }
    tpk_put(out, "Z\"");
}

/* It tells windows apart when several pictures share one web page. */
static void put_name_of_window(tpk_text *out, const tpk_display_node *node)
{
    const vec2 end = add(node->at, node->size);
    tpk_put(out, "window-%.0f-%.0f-%.0f-%.0f", node->at.x, node->at.y, end.x, end.y);
}

static void put_geometry(const writer *w, const tpk_display_node *node)
{
    tpk_text *out = w->out;
    const vec2 at = node->at;
    switch (node->kind) {
    case TPK_NODE_GROUP:
        if (at.x != 0 || at.y != 0)
            tpk_put(out, " transform=\"translate(%.2f %.2f)\"", at.x, at.y);
        break;
    case TPK_NODE_WINDOW:
        tpk_put(out, " clip-path=\"url(#");
        put_name_of_window(out, node);
        tpk_put(out, ")\" fill-rule=\"evenodd\"");
        break;
    case TPK_NODE_LINE:
    case TPK_NODE_STRING:
        tpk_put(out, " x=\"%.2f\" y=\"%.2f%s\"", at.x, at.y, node->is_in_ems ? "em" : "");
        break;
    case TPK_NODE_CIRCLE:
        tpk_put(out, " cx=\"%.2f\" cy=\"%.2f\" r=\"%.2f\"", at.x, at.y, node->radius);
        break;
    case TPK_NODE_RECT: put_box(out, node); break;
    case TPK_NODE_POLYGON:
        for (size_t k = 0; k < node->count; k++) {
            const vec2 p = w->pool->step[node->first + k].to;
            tpk_put(out, "%s%.2f,%.2f", k ? " " : " points=\"", p.x, p.y);
        }
        tpk_put(out, "\"");
        break;
    case TPK_NODE_PATH:
        tpk_put(out, " d=\"");
        tpk_put_path_data(out, w->pool, node->first, node->count, node->is_coarse);
        tpk_put(out, "\"");
        break;
    case TPK_NODE_SLICE: put_slice(out, node); break;
    default: break;
    }
}

static void put_identity(const writer *w, size_t region)
{
    tpk_put(w->out, " data-id=\"");
    if (w->scene->keys)
        tpk_put_escaped(w->out, tpk_whole(w->scene->keys->text[region]));
    else
        tpk_put(w->out, "%zu", region);
    tpk_put(w->out, "\"");
}

/* ---- Elements ---- */

static void put_markup(const writer *w, const tpk_display_node *node)
{
    if (node->markup)
        tpk_put(w->out, "%s", w->pool->text.bytes + node->markup);
}

static const tpk_display_node *put_node(const writer *w, const tpk_display_node *node);

/* Returns the node after it and its children. */
static const tpk_display_node *put_element(const writer *w, const tpk_display_node *start,
                                           const tpk_display_node *own)
{
    tpk_put(w->out, "<%s", TAGS[own->kind]);
    if (own->layer)
        tpk_put(w->out, " id=\"%s\"", own->layer);
    put_geometry(w, own);
    if (own->is_named)
        tpk_put_svg_name(w->out, w->names, w->layer, own);
    put_look(w->out, &own->look);
    if (own->attributes)
        tpk_put(w->out, "%s", own->attributes);
    if (own->is_identified)
        put_identity(w, own->region_plus_one - 1);
    if (own->part_plus_one)
        tpk_put(w->out, " data-part=\"%s\"",
                tpk_escaped(w->scene->arena, w->scene->parts.column[own->part_plus_one - 1].name));
    const bool has_text = own->kind == TPK_NODE_LINE || own->kind == TPK_NODE_STRING;
    const tpk_display_node *next = start + 1;
    if (!has_text && !tpk_opens_group(own) && !(own->markup && w->pool->text.bytes[own->markup])) {
        tpk_put(w->out, "/>\n");
        return next;
    }
    tpk_put(w->out, ">%s", own->kind == TPK_NODE_GROUP && own->layer ? "\n" : "");
    if (has_text) {
        const char *text = w->pool->text.bytes + own->first;
        tpk_put_escaped(w->out, (tpk_line){text, text + own->count});
    }
    put_markup(w, own);
    if (tpk_opens_group(own)) {
        writer inner = *w;
        inner.layer = own->layer ? own->layer : w->layer;
        while (next->kind != TPK_NODE_END)
            next = put_node(&inner, next);
        put_markup(w, next++);
    }
    tpk_put(w->out, "</%s>%s", TAGS[own->kind], own->kind == TPK_NODE_LINE ? "" : "\n");
    return next;
}

/* A halo is a copy behind its text, since not every renderer knows paint-order. */
static const tpk_display_node *put_node(const writer *w, const tpk_display_node *node)
{
    if (node->look.halo) {
        tpk_display_node halo = *node;
        halo.look.fill = halo.look.stroke = node->look.halo;
        halo.look.stroke_width = (float)(TPK_HALO_WIDTH * node->look.font_size);
        halo.look.has_round_joins = true;
        halo.attributes = " aria-hidden=\"true\"";
        put_element(w, node, &halo);
    }
    if (node->kind == TPK_NODE_WINDOW) {
        tpk_put(w->out, "<clipPath id=\"");
        put_name_of_window(w->out, node);
        tpk_put(w->out, "\"><rect");
        put_box(w->out, node);
        tpk_put(w->out, "/></clipPath>");
    }
    return put_element(w, node, node);
}

/* `data-origin` and `data-scale` lead from the map's coordinates to the first panel. */
static void put_root(tpk_text *out, const tpk_scene *scene, const tpk_drawn_sheet *sheet)
{
    const double width = sheet->page.width, height = sheet->height;
    const tpk_view view = sheet->page.view;
    tpk_put(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\" "
            "viewBox=\"0 0 %g %g\" font-family=\"%s\" data-origin=\"%.12g %.12g\" "
            "data-scale=\"%.12g %.12g\" role=\"img\" aria-label=\"%s\"",
            width, height, width, height, scene->theme.font_family, view.origin.x, view.origin.y,
            view.factor.x, view.factor.y, tpk_escaped(scene->arena, tpk_title_of(scene)));
    if (*scene->language.tag)
        tpk_put(out, " xml:lang=\"%s\"", tpk_escaped(scene->arena, scene->language.tag));
    tpk_put(out, ">\n");
}

tpk_status tpk_put_svg(tpk_text *out, const tpk_scene *scene, tpk_error *error)
{
    tpk_drawn_sheet sheet;
    TPK_TRY(tpk_draw_sheet(scene, &sheet, error));
    put_root(out, scene, &sheet);
    const writer w = {.out = out,
                      .scene = scene,
                      .pool = sheet.list.pool,
                      .names = tpk_find_svg_names(scene),
                      .layer = ""};
    for (const tpk_display_node *node = sheet.list.node; node < sheet.list.node + sheet.list.count;)
        node = put_node(&w, node);
    tpk_put(out, "</svg>\n");
    return scene->arena->failed ? TPK_OUT_OF_MEMORY(error) : TPK_OK;
}
