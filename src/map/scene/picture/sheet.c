/* The page from top to bottom: title, subtitle, the key to the colours, the panels with the key to
 * the sizes among them, and the source. It is measured from the top, but its text is painted last
 * and its height told first, so the parts are listed apart and then joined. */
#include "sheet.h"

#include "size_key.h"

/* In pixels. */
static const double NARROW_PAGE = 500;
static const double TITLE_FONT_SIZE = 24, NARROW_TITLE_FONT_SIZE = 19, SUBTITLE_FONT_SIZE = 15,
                    NARROW_SUBTITLE_FONT_SIZE = 13, SOURCE_FONT_SIZE = 11, LEGEND_FONT_SIZE = 12;
static const double SUBTITLE_GAP = 2, BELOW_TITLES = 12, BELOW_COLOURS = 8, ABOVE_SOURCE = 14;
static const double FRAME_FONT_SIZE = 26, PANEL_FONT_SIZE = 16, FRAME_BASELINE = 0.9,
                    LEAST_MAP_HEIGHT = 40;
static const double NAME_MARGIN = 26; /* above and below a map, for the names of groups */
enum { MOST_FITTINGS = 12 };          /* of a page to a given height */

typedef struct sheet {
    tpk_drawing drawing; /* what the panels share */
    tpk_display_list titles, legend, panels;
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
    if (!scene->keyframes->name)
        return;
    const uint32_t ink = tpk_paint_of(d, is_one_of_many ? TPK_TONE_INK : TPK_TONE_KEY);
    tpk_open_layer(d, "frames", (tpk_look){.fill = ink, .font_size = (float)size, .is_bold = true},
                   NULL);
    tpk_display_node name = {.at = {d->page.is_right_to_left ? d->page.right : d->page.left,
                                    d->page.map.low.y - d->page.heading + FRAME_BASELINE * size},
                             .look.alignment =
                                 d->page.is_right_to_left ? TPK_FLUSH_RIGHT : TPK_FLUSH_LEFT};
    for (const tpk_keyframe *keyframe = scene->keyframes;
         keyframe < scene->keyframes + scene->keyframe_count; keyframe++) {
        const tpk_still_period period = {keyframe, keyframe};
        if (scene->keyframe_count > 1)
            name.attributes =
                tpk_print(scene->arena, "%s data-time=\"%.3f\"", tpk_display_during(scene, period),
                          d->timeline.time[keyframe - scene->keyframes]);
        tpk_put_text(d->out, name, keyframe->name);
        tpk_put_period(tpk_begin_markup(d->out), scene, &d->timeline, period);
    }
    tpk_end_group(d->out);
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
    if (!tpk_survey_room(&d->page, scene, scene->series.keyframe + (is_one ? 0 : last), count))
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
    s->titles.count = s->legend.count = 0;
    d->out = &s->titles;
    const double below_titles = put_titles(d);
    d->out = &s->legend;
    d->page.top = tpk_put_colour_legend(d, below_titles);
    d->page.top += s->legend.count ? BELOW_COLOURS : 0;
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

static tpk_status lay_out_page(sheet *s, box shown, tpk_error *error)
{
    const double height = s->drawing.scene->style->height;
    if (!isnan(height))
        return lay_out_to_height(s, shown, height, error);
    lay_out(s, shown, NAN);
    return TPK_OK;
}

/* The map draws in from the edges of the page, if that frees most of the data that names hide. */
static void make_room_for_group_names(sheet *s, box shown)
{
    static const double margins[] = {0.14, 0.3, 0.5}; /* on each side, over the map's width */
    const double above_and_below = NAME_MARGIN / s->drawing.page.pixels_per_unit;
    size_t fewest = tpk_count_names_over_data(s->drawing);
    if (!fewest)
        return;
    box best = shown;
    tpk_error ignored; /* a page that cannot hold the margins does without them */
    for (size_t k = 0; fewest && k < TPK_LENGTH_OF(margins); k++) {
        const vec2 margin = {margins[k] * box_size(shown).x,
                             (1 + 2 * margins[k]) * above_and_below};
        const box wider = {subtract(shown.low, margin), add(shown.high, margin)};
        if (lay_out_page(s, wider, &ignored) != TPK_OK)
            break;
        const size_t count = tpk_count_names_over_data(s->drawing);
        if (2 * count <= fewest) {
            fewest = count;
            best = wider;
        }
    }
    (void)lay_out_page(s, best, &ignored);
}

/* ---- Drawing ---- */

/* Returns how far down the page its labels reach. */
static double put_layers(tpk_drawing d, tpk_display_list *out)
{
    d.facts = tpk_list_facts(d.scene);
    tpk_survey_groups(&d);
    if (!tpk_plan_timeline(d.scene, &d.timeline))
        return 0;
    tpk_display_list group_labels = {.pool = out->pool};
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
    tpk_move_nodes(out, &group_labels);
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
    for (size_t k = 0; k < scene->keyframe_count; k++) {
        const tpk_still_period period = {scene->keyframes + k, scene->keyframes + k};
        const tpk_scene still = tpk_still_of(*scene, period.first);
        tpk_drawing own = *d;
        own.scene = &still;
        own.id_suffix = suffix_of(scene, k);
        const char *attributes =
            tpk_print(scene->arena, " class=\"frame\"%s", tpk_display_during(scene, period));
        tpk_add_node(d->out, (tpk_display_node){.attributes = attributes});
        bottom = greater(bottom, put_layers(own, d->out));
        tpk_end_group(d->out);
        tpk_put_period(tpk_begin_markup(d->out), scene, &d->timeline, period);
    }
    return bottom;
}

static double put_panel(sheet *s, size_t panel)
{
    tpk_drawing d = s->drawing;
    const tpk_scene scene = d.scene->panel_count > 1
                                ? tpk_still_of(*d.scene, &d.scene->series.keyframe[panel])
                                : *d.scene;
    d.scene = &scene;
    d.out = &s->panels;
    d.id_suffix = suffix_of(&scene, panel);
    tpk_turn_to_panel(&d.page, &scene, panel);
    if (!tpk_plan_timeline(&scene, &d.timeline))
        return 0;
    const double bottom =
        scene.frame_tiles && scene.keyframe_count > 1 ? put_stills(&d) : put_layers(d, d.out);
    put_frame_names(&d);
    return bottom;
}

static void join_parts(sheet *s, tpk_drawn_sheet *drawn)
{
    tpk_drawing *d = &s->drawing;
    const tpk_style *style = d->scene->style;
    const double foot = height_of_foot(d);
    const double height = isnan(style->height) ? tpk_whole_pixels(s->bottom + foot) : style->height;
    tpk_turn_to_panel(&d->page, d->scene, 0);
    *drawn = (tpk_drawn_sheet){.list = s->panels, .page = d->page, .height = height};
    d->out = &drawn->list;
    if (!d->scene->theme.is_transparent)
        drawn->list.node->size = (vec2){d->page.width, height};
    tpk_move_nodes(d->out, &s->titles);
    tpk_put_paragraph(d->out, "source", (vec2){d->page.margin, height - foot + ABOVE_SOURCE + 2},
                      d->page.width - 2 * d->page.margin, source_type(d), style->source);
    tpk_open_layer(
        d, "legend",
        (tpk_look){.fill = tpk_paint_of(d, TPK_TONE_INK), .font_size = (float)LEGEND_FONT_SIZE},
        NULL);
    tpk_move_nodes(d->out, &s->legend);
    tpk_put_size_key(d, &s->size_key);
    tpk_end_group(d->out);
}

tpk_status tpk_draw_sheet(const tpk_scene *scene, tpk_drawn_sheet *drawn, tpk_error *error)
{
    const tpk_display_list empty = {.pool = TPK_NEW(scene->arena, tpk_node_pool, 1)};
    if (!empty.pool)
        return TPK_OUT_OF_MEMORY(error);
    empty.pool->text.arena = scene->arena;
    sheet s = {.drawing = {.scene = scene, .id_suffix = ""},
               .titles = empty,
               .legend = empty,
               .panels = empty};
    tpk_drawing *d = &s.drawing;
    const box shown = d->page.shown = tpk_with_backdrop(scene, tpk_drawn_bounds(scene));
    TPK_TRY(tpk_choose_palette(scene, &d->palette, error));
    d->quantities = tpk_settle_quantities(scene, &d->palette.classes);
    d->key = tpk_make_colour_key(scene, &d->palette, &d->quantities);
    tpk_list_marks(d);
    tpk_list_worth_of_tile(d);
    TPK_TRY(lay_out_page(&s, shown, error));
    make_room_for_group_names(&s, shown);
    /* Its size is known last. */
    if (!scene->theme.is_transparent)
        tpk_add_node(&s.panels, (tpk_display_node){.kind = TPK_NODE_RECT,
                                                   .layer = "background",
                                                   .look.fill = tpk_paint_of(d, TPK_TONE_PAPER)});
    for (size_t panel = 0; panel < scene->panel_count && !scene->arena->failed; panel++)
        s.bottom = greater(s.bottom, put_panel(&s, panel));
    if (scene->arena->failed)
        return TPK_OUT_OF_MEMORY(error);
    join_parts(&s, drawn);
    return scene->arena->failed ? TPK_OUT_OF_MEMORY(error) : TPK_OK;
}
