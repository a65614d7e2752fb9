/* The page from top to bottom: title, subtitle, the key to the colours, the panels with the key to
 * the sizes among them, and the source. It is measured from the top, but its text is painted last
 * and its height told first, so the parts are written apart and then joined. */
#include "svg.h"

#include "size_key.h"

/* In pixels. */
static const double NARROW_PAGE = 500;
static const double TITLE_FONT_SIZE = 24, NARROW_TITLE_FONT_SIZE = 19, SUBTITLE_FONT_SIZE = 15,
                    NARROW_SUBTITLE_FONT_SIZE = 13, SOURCE_FONT_SIZE = 11;
static const double SUBTITLE_GAP = 2, BELOW_TITLES = 12, BELOW_COLOURS = 8, ABOVE_SOURCE = 14;
static const double FRAME_FONT_SIZE = 26, PANEL_FONT_SIZE = 16, FRAME_BASELINE = 0.9,
                    LEAST_MAP_HEIGHT = 40;
enum { MOST_FITTINGS = 12 }; /* of a page to a given height */

typedef struct sheet {
    tpk_drawing drawing; /* what the panels share */
    tpk_text titles, legend, panels;
    tpk_size_key size_key;
    double bottom; /* of the panels and that key */
} sheet;

/* ---- Words ---- */

/* Returns how far down the page they reach. */
static double put_titles(const tpk_drawing *d)
{
    const tpk_style *style = d->scene->style;
    const tpk_theme *theme = &d->scene->theme;
    const double margin = d->page.margin, across = d->page.width - 2 * margin;
    const bool is_narrow = d->page.width < NARROW_PAGE;
    double y = margin;
    y += tpk_put_paragraph(d->out, "title", (vec2){margin, y}, across,
                           tpk_type_of(d, is_narrow ? NARROW_TITLE_FONT_SIZE : TITLE_FONT_SIZE,
                                       theme->bold, TPK_TONE_INK),
                           style->title);
    y +=
        tpk_put_paragraph(d->out, "subtitle", (vec2){margin, y + SUBTITLE_GAP}, across,
                          tpk_type_of(d, is_narrow ? NARROW_SUBTITLE_FONT_SIZE : SUBTITLE_FONT_SIZE,
                                      theme->regular, TPK_TONE_FAINT_TEXT),
                          style->subtitle);
    return y > margin ? y + BELOW_TITLES : y;
}

static tpk_type source_type(const tpk_drawing *d)
{
    return tpk_type_of(d, SOURCE_FONT_SIZE, d->scene->theme.regular, TPK_TONE_FAINT_TEXT);
}

/* The source, and the margin under it. */
static double height_of_foot(const tpk_drawing *d)
{
    const double source = tpk_paragraph_height(d->page.width - 2 * d->page.margin, source_type(d),
                                               d->scene->style->source);
    return (source > 0 ? ABOVE_SOURCE + source : 0) + d->page.margin;
}

static void put_frame_names(const tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    const bool is_one_of_many = scene->panel_count > 1;
    const double size = is_one_of_many ? PANEL_FONT_SIZE : FRAME_FONT_SIZE;
    if (!scene->shots->name)
        return;
    tpk_open_layer(d, "g", "frames");
    tpk_put(d->out, " font-size=\"%g\" font-weight=\"bold\" fill=\"#%06x\">\n", size,
            tpk_tone_of(d, is_one_of_many ? TPK_TONE_INK : TPK_TONE_KEY));
    const tpk_alignment alignment = d->page.is_right_to_left ? TPK_FLUSH_RIGHT : TPK_FLUSH_LEFT;
    for (const tpk_shot *shot = scene->shots; shot < scene->shots + scene->shot_count; shot++) {
        const tpk_stay stay = {shot, shot};
        tpk_put(d->out, "<text x=\"%.2f\" y=\"%.2f\" text-anchor=\"%s\"%s%s",
                d->page.is_right_to_left ? d->page.right : d->page.left,
                d->page.map.low.y - d->page.heading + FRAME_BASELINE * size,
                tpk_anchor_for(alignment, shot->name), tpk_direction_of(shot->name),
                tpk_display_during(scene, stay));
        if (scene->shot_count > 1)
            tpk_put(d->out, " data-time=\"%.3f\"", d->timeline.time[shot - scene->shots]);
        tpk_put(d->out, ">%s", tpk_escaped(scene->arena, shot->name));
        tpk_put_stay(d->out, scene, &d->timeline, stay);
        tpk_put(d->out, "</text>\n");
    }
    tpk_put(d->out, "</g>\n");
}

/* ---- Measuring ---- */

/* The key goes into a panel that the last row leaves empty, or else into the last one. It is placed
 * for the whole series, so that its stills agree. */
static void place_size_key(sheet *s)
{
    tpk_drawing *d = &s->drawing;
    const tpk_scene *scene = d->scene;
    const bool has_spare = d->page.rows * d->page.columns > scene->panel_count;
    const size_t last = scene->panel_count - 1;
    tpk_turn_to_panel(&d->page, scene, has_spare ? last + 1 : last);
    const bool is_one = scene->panel_count == 1;
    const size_t count = is_one ? scene->series.count : !has_spare;
    if (!tpk_survey_room(&d->page, scene, scene->series.shot + (is_one ? 0 : last), count))
        return;
    s->size_key =
        tpk_plan_size_key(d, fmax(d->page.map.high.y + height_of_foot(d), scene->style->height));
    tpk_arena_give_back(scene->arena, d->page.room.taken);
    d->size_key = s->size_key.bounds;
    /* The labels of each still, and any on a page of fixed height, must find the same page. */
    const bool reserves = scene->series.count > 1 || !isnan(scene->style->height);
    s->bottom =
        greater(d->page.map.high.y + (reserves ? TPK_LABELS_BELOW_MAP : 0), d->size_key.high.y);
}

/* Writes all that stands above the panels, and places those and the key to the sizes. */
static void lay_out(sheet *s, box shown, double panels_height)
{
    tpk_drawing *d = &s->drawing;
    d->page = tpk_fit_page(d->scene, shown, panels_height);
    tpk_cut_back(&s->titles, 0);
    tpk_cut_back(&s->legend, 0);
    d->out = &s->titles;
    const double below_titles = put_titles(d);
    d->out = &s->legend;
    d->page.top = tpk_put_colour_legend(d, below_titles);
    d->page.top += s->legend.length ? BELOW_COLOURS : 0;
    place_size_key(s);
}

/* The panels shrink until all fits, and then stand in the middle of what is left. */
static tpk_status lay_out_to_height(sheet *s, box shown, double height, tpk_error *error)
{
    tpk_drawing *d = &s->drawing;
    double most = height;
    for (int fitting = 0; fitting < MOST_FITTINGS && most >= LEAST_MAP_HEIGHT; fitting++) {
        lay_out(s, shown, most);
        const double excess = s->bottom + height_of_foot(d) - height;
        if (excess <= 0) {
            d->page.top -= excess / 2;
            d->size_key = s->size_key.bounds = shifted(d->size_key, (vec2){0, -excess / 2});
            return TPK_OK;
        }
        most = lesser(most, tpk_height_of_panels(&d->page)) - ceil(excess);
    }
    return TPK_FAIL(
        error, TPK_ERROR_INVALID, "a `height` of %g leaves no room for the map%s", height,
        d->page.has_fixed_scale ? " at its fixed scale; a smaller `page_radius` makes room"
                                : " beside its text");
}

/* ---- Drawing ---- */

/* Returns how far down the page its labels reach. */
static double put_layers(tpk_drawing d, tpk_text *out)
{
    d.facts = tpk_list_facts(d.scene);
    tpk_survey_groups(&d);
    if (!tpk_plan_timeline(d.scene, &d.timeline))
        return 0;
    tpk_text group_labels = {.arena = d.scene->arena};
    d.out = &group_labels;
    const double below_groups = tpk_put_group_labels(&d);
    d.out = out;
    tpk_put_backdrop(&d);
    tpk_put_symbols(&d);
    tpk_put_parts(&d);
    tpk_put_marks(&d);
    tpk_put_group_borders(&d);
    tpk_put_highlights(&d);
    tpk_put_links(&d);
    const double below_labels = tpk_put_labels_and_notes(&d);
    tpk_put(d.out, "%s", tpk_string(&group_labels));
    return greater(below_groups, below_labels);
}

static const char *suffix_of(const tpk_scene *scene, size_t number)
{
    return number ? tpk_print(scene->arena, "-%zu", number + 1) : "";
}

/* Tiles cannot glide, so a series of mosaics shows one still after another. */
static double put_stills(const tpk_drawing *d)
{
    const tpk_scene *scene = d->scene;
    double bottom = 0;
    for (size_t k = 0; k < scene->shot_count; k++) {
        const tpk_stay stay = {scene->shots + k, scene->shots + k};
        const tpk_scene still = tpk_still_of(*scene, stay.first);
        tpk_drawing own = *d;
        own.scene = &still;
        own.id_suffix = suffix_of(scene, k);
        tpk_put(d->out, "<g class=\"frame\"%s>\n", tpk_display_during(scene, stay));
        bottom = greater(bottom, put_layers(own, d->out));
        tpk_put_stay(d->out, scene, &d->timeline, stay);
        tpk_put(d->out, "</g>\n");
    }
    return bottom;
}

static double put_panel(sheet *s, size_t panel)
{
    tpk_drawing d = s->drawing;
    const tpk_scene scene =
        d.scene->panel_count > 1 ? tpk_still_of(*d.scene, &d.scene->series.shot[panel]) : *d.scene;
    d.scene = &scene;
    d.out = &s->panels;
    d.id_suffix = suffix_of(&scene, panel);
    tpk_turn_to_panel(&d.page, &scene, panel);
    if (!tpk_plan_timeline(&scene, &d.timeline))
        return 0;
    const double bottom =
        scene.frame_tiles && scene.shot_count > 1 ? put_stills(&d) : put_layers(d, d.out);
    put_frame_names(&d);
    return bottom;
}

/* `data-origin` and `data-scale` lead from the map's coordinates to the first panel. */
static void put_root(tpk_drawing *d, double height)
{
    const tpk_scene *scene = d->scene;
    const double width = d->page.width;
    tpk_turn_to_panel(&d->page, scene, 0);
    const tpk_view view = d->page.view;
    tpk_put(d->out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\" viewBox=\"0 0 %g "
            "%g\" "
            "font-family=\"%s\" data-origin=\"%.12g %.12g\" data-scale=\"%.12g %.12g\" "
            "role=\"img\" aria-label=\"%s\"",
            width, height, width, height, scene->theme.font_family, view.origin.x, view.origin.y,
            view.factor.x, view.factor.y, tpk_escaped(scene->arena, tpk_title_of(scene)));
    if (*scene->language.tag)
        tpk_put(d->out, " xml:lang=\"%s\"", tpk_escaped(scene->arena, scene->language.tag));
    tpk_put(d->out, ">\n");
    if (!scene->theme.is_transparent)
        tpk_put(d->out, "<rect id=\"background\" width=\"%g\" height=\"%g\" fill=\"#%06x\"/>\n",
                width, height, tpk_tone_of(d, TPK_TONE_PAPER));
}

static void join_parts(sheet *s, tpk_text *out)
{
    tpk_drawing *d = &s->drawing;
    const tpk_style *style = d->scene->style;
    const double key_height = greater(box_size(d->size_key).y, 0), foot = height_of_foot(d);
    const double height =
        isnan(style->height)
            ? tpk_whole_pixels(greater(s->bottom + foot, TPK_PAGE_PER_KEY * key_height))
            : style->height;
    d->out = out;
    put_root(d, height);
    tpk_put_bytes(out, tpk_string(&s->panels), s->panels.length);
    tpk_put(out, "%s", tpk_string(&s->titles));
    tpk_put_paragraph(out, "source", (vec2){d->page.margin, height - foot + ABOVE_SOURCE + 2},
                      d->page.width - 2 * d->page.margin, source_type(d), style->source);
    tpk_put(out, "<g id=\"legend\" font-size=\"12\" fill=\"#%06x\">\n%s",
            tpk_tone_of(d, TPK_TONE_INK), tpk_string(&s->legend));
    tpk_put_size_key(d, &s->size_key);
    tpk_put(out, "</g>\n</svg>\n");
}

tpk_status tpk_put_svg(tpk_text *out, const tpk_scene *scene, tpk_error *error)
{
    const tpk_text empty = {.arena = scene->arena};
    sheet s = {.drawing = {.scene = scene, .id_suffix = ""},
               .titles = empty,
               .legend = empty,
               .panels = empty};
    tpk_drawing *d = &s.drawing;
    const box shown = d->page.shown = tpk_with_backdrop(scene, tpk_drawn_bounds(scene));
    TPK_TRY(tpk_choose_palette(scene, &d->palette, error));
    d->key = tpk_make_colour_key(scene, &d->palette);
    tpk_list_marks(d);
    tpk_list_worth_of_tile(d);
    if (isnan(scene->style->height))
        lay_out(&s, shown, NAN);
    else
        TPK_TRY(lay_out_to_height(&s, shown, scene->style->height, error));
    for (size_t panel = 0; panel < scene->panel_count && !scene->arena->failed; panel++)
        s.bottom = greater(s.bottom, put_panel(&s, panel));
    if (scene->arena->failed)
        return TPK_OUT_OF_MEMORY(error);
    join_parts(&s, out);
    return TPK_OK;
}
