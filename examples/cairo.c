/* Draws a map on a canvas of its own, from the picture's items: cairo LAYOUT OUT.png [SETTING
 * TEXT]...
 *
 * The layout is one that was saved as CSV or TopoJSON. The SVG of the same picture goes to standard
 * output. `value`, `color`, `label`, `group` and `part` are given like settings, and name its
 * columns. */
#include <cairo.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <topopack_map.h>

static const double PIXELS_PER_UNIT = 2, FULL_TURN = 6.283185307179586;
static const double MEASURING_SIZE = 100; /* small type has its widths rounded */
enum { MOST_BYTES = 1 << 24 };

typedef struct item {
    tpk_picture *picture;
    size_t index;
} item;

static double get(item it, tpk_property property)
{
    double value = 0;
    tpk_picture_get(it.picture, property, it.index, 1, &value);
    return value;
}

static void choose_font(cairo_t *cr, int is_bold, double size)
{
    cairo_select_font_face(cr, "Liberation Sans", CAIRO_FONT_SLANT_NORMAL,
                           is_bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cr, size);
}

static double width_of(cairo_t *cr, const char *text, int is_bold)
{
    cairo_text_extents_t extents;
    choose_font(cr, is_bold, MEASURING_SIZE);
    cairo_text_extents(cr, text, &extents);
    return extents.x_advance / MEASURING_SIZE;
}

static double measure(void *cr, const char *text, size_t size, int32_t is_bold)
{
    char *copy = calloc(size + 1, 1);
    const double width = copy ? width_of(cr, memcpy(copy, text, size), is_bold) : NAN;
    free(copy);
    return width;
}

/* Returns whether there is one. */
static int choose_colour(cairo_t *cr, double colour, double opacity)
{
    const long rgb = (long)colour;
    if (rgb >= 0)
        cairo_set_source_rgba(cr, (double)(rgb >> 16) / 255, (double)(rgb >> 8 & 255) / 255,
                              (double)(rgb & 255) / 255, opacity);
    return rgb >= 0;
}

static void trace_path(cairo_t *cr, item it)
{
    size_t count = 0;
    tpk_picture_get_path(it.picture, it.index, NULL, NULL, 0, &count);
    tpk_verb *verb = calloc(count + 1, sizeof *verb);
    double *xy = calloc(count + 1, sizeof(double[2]));
    tpk_picture_get_path(it.picture, it.index, verb, xy, count, NULL);
    for (size_t k = 0; verb && xy && k < count; k++)
        if (verb[k] == TPK_VERB_CLOSE)
            cairo_close_path(cr);
        else
            (verb[k] == TPK_VERB_MOVE ? cairo_move_to : cairo_line_to)(cr, xy[2 * k],
                                                                       xy[2 * k + 1]);
    free(verb);
    free(xy);
}

static void trace_text(cairo_t *cr, item it)
{
    const char *text = tpk_picture_text(it.picture, it.index);
    const int is_bold = get(it, TPK_PROPERTY_BOLD) != 0;
    const double size = get(it, TPK_PROPERTY_FONT_SIZE), width = size * width_of(cr, text, is_bold);
    choose_font(cr, is_bold, size);
    cairo_move_to(cr, get(it, TPK_PROPERTY_X) - get(it, TPK_PROPERTY_ANCHOR) * width,
                  get(it, TPK_PROPERTY_Y));
    cairo_text_path(cr, text);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_WINDING);
    if (choose_colour(cr, get(it, TPK_PROPERTY_HALO), 1)) {
        cairo_set_line_width(cr, get(it, TPK_PROPERTY_HALO_WIDTH));
        cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
        cairo_stroke_preserve(cr);
    }
}

static void draw(cairo_t *cr, item it)
{
    const double left = get(it, TPK_PROPERTY_CLIP_LEFT), top = get(it, TPK_PROPERTY_CLIP_TOP);
    if (!isnan(left)) {
        cairo_rectangle(cr, left, top, get(it, TPK_PROPERTY_CLIP_RIGHT) - left,
                        get(it, TPK_PROPERTY_CLIP_BOTTOM) - top);
        cairo_clip(cr);
    }
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    if (get(it, TPK_PROPERTY_KIND) == TPK_ITEM_CIRCLE)
        cairo_arc(cr, get(it, TPK_PROPERTY_X), get(it, TPK_PROPERTY_Y),
                  get(it, TPK_PROPERTY_RADIUS), 0, FULL_TURN);
    else
        (get(it, TPK_PROPERTY_KIND) == TPK_ITEM_TEXT ? trace_text : trace_path)(cr, it);
    if (choose_colour(cr, get(it, TPK_PROPERTY_FILL), get(it, TPK_PROPERTY_FILL_OPACITY)))
        cairo_fill_preserve(cr);
    if (choose_colour(cr, get(it, TPK_PROPERTY_STROKE), get(it, TPK_PROPERTY_STROKE_OPACITY))) {
        const double dashes[] = {get(it, TPK_PROPERTY_DASH), get(it, TPK_PROPERTY_DASH_GAP)};
        cairo_set_dash(cr, dashes, dashes[0] > 0 ? 2 : 0, 0);
        cairo_set_line_width(cr, get(it, TPK_PROPERTY_STROKE_WIDTH));
        cairo_set_line_join(cr, get(it, TPK_PROPERTY_ROUND_JOINS) != 0 ? CAIRO_LINE_JOIN_ROUND
                                                                       : CAIRO_LINE_JOIN_MITER);
        cairo_set_line_cap(cr, get(it, TPK_PROPERTY_ROUND_CAPS) != 0 ? CAIRO_LINE_CAP_ROUND
                                                                     : CAIRO_LINE_CAP_BUTT);
        cairo_stroke_preserve(cr);
    }
    cairo_new_path(cr);
}

/* Glyphs then keep their true widths at every size. */
static cairo_t *new_canvas(double width, double height)
{
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)(PIXELS_PER_UNIT * width), (int)(PIXELS_PER_UNIT * height));
    cairo_t *cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
    cairo_scale(cr, PIXELS_PER_UNIT, PIXELS_PER_UNIT);
    return cr;
}

static cairo_status_t write_png(tpk_picture *picture, const char *path)
{
    cairo_t *cr = new_canvas(tpk_picture_width(picture), tpk_picture_height(picture));
    for (item it = {picture, 0}; it.index < tpk_picture_item_count(picture); it.index++) {
        cairo_save(cr);
        draw(cr, it);
        cairo_restore(cr);
    }
    const cairo_status_t status = cairo_surface_write_to_png(cairo_get_target(cr), path);
    cairo_destroy(cr);
    return status;
}

/* ---- The map ---- */

/* Gives one of the layout's own columns a role. */
static tpk_status use_column(tpk_map *map, const char *name, tpk_role role)
{
    size_t column = 0, count = 0;
    while (tpk_map_column_name(map, TPK_ROLE_ATTRIBUTE, column) &&
           strcmp(tpk_map_column_name(map, TPK_ROLE_ATTRIBUTE, column), name) != 0)
        column++;
    while (tpk_map_column_text(map, TPK_ROLE_ATTRIBUTE, column, count))
        count++;
    const char **cells = calloc(count + 1, sizeof *cells);
    for (size_t k = 0; cells && k < count; k++)
        cells[k] = tpk_map_column_text(map, TPK_ROLE_ATTRIBUTE, column, k);
    const tpk_status status = tpk_map_add_cells(map, role, &name, cells, 1, count);
    free(cells);
    return status;
}

static tpk_status apply(tpk_map *map, const char *name, const char *text)
{
    static const char *const roles[] = {[TPK_ROLE_VALUE] = "value",
                                        [TPK_ROLE_COLOR] = "color",
                                        [TPK_ROLE_LABEL] = "label",
                                        [TPK_ROLE_GROUP] = "group",
                                        [TPK_ROLE_PART] = "part"};
    for (tpk_role role = 0; role <= TPK_ROLE_PART; role++)
        if (roles[role] && strcmp(name, roles[role]) == 0)
            return use_column(map, text, role);
    const tpk_setting setting = tpk_setting_find(name);
    return tpk_setting_kind(setting) >= TPK_KIND_CHOICE
               ? tpk_map_set_text(map, setting, text)
               : tpk_map_set_number(map, setting, strtod(text, NULL));
}

int main(int count, char **words)
{
    static char bytes[MOST_BYTES];
    FILE *file = count >= 3 && count % 2 ? fopen(words[1], "rb") : NULL;
    if (!file) {
        (void)fputs("usage: cairo LAYOUT OUT.png [SETTING TEXT]...\n", stderr);
        return 2;
    }
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    (void)fclose(file);

    tpk_map *map = tpk_map_new();
    cairo_t *ruler = new_canvas(1, 1);
    tpk_picture *picture = NULL;
    const char *svg = "";
    int failed = tpk_map_read_layout(map, bytes, size);
    for (int k = 3; !failed && k < count; k += 2)
        failed = apply(map, words[k], words[k + 1]);
    failed = failed || tpk_map_lay_out(map) || tpk_map_set_text_measure(map, measure, ruler) ||
             tpk_map_get_picture(map, &picture) || tpk_map_draw(map, TPK_FORMAT_STILL, &svg);
    const cairo_status_t written = failed ? CAIRO_STATUS_SUCCESS : write_png(picture, words[2]);
    if (failed || written)
        (void)fprintf(stderr, "%s\n",
                      failed ? tpk_map_error(map) : cairo_status_to_string(written));
    (void)fputs(svg, stdout);
    tpk_picture_free(picture);
    tpk_map_free(map);
    cairo_destroy(ruler);
    return failed || written;
}
