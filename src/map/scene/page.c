/* The scale is the largest at which all panels fit, unless a setting fixes it or the symbols would
 * get too large. The page's width then follows the map. */
#include "page.h"

static const double USUAL_WIDTH = 960, LEAST_USUAL_WIDTH = 560;
static const double MOST_HEIGHT = 900;            /* of the map, at the usual width */
static const double WIDTH_PER_LARGEST_RADIUS = 7; /* goes into the width this many times at least */
static const double WIDTH_PER_FIXED_RADIUS = 16;  /* and that of `max_value` this many times */
static const double LARGEST_TILE = 48;            /* as a radius */
static const double BELOW_THE_MAP = 400;          /* room for a legend to move into */
static const double LABELS_ABOVE = 6;             /* how far they may pass the map */
static const double LONGEST_MAP = 20000;          /* at a fixed scale */
static const double WIDTH_PER_MARGIN = 40, LEAST_MARGIN = 12, MOST_MARGIN = 24;
static const double HEADING_HEIGHT = 30, PANEL_HEADING_HEIGHT = 26, PANEL_GAP = 22;
static const double COLUMN_BONUS = 0.25; /* frames side by side are easier to compare */
enum { ROOM_CELLS = 600 };

static size_t shape_count(const tpk_scene *scene, const tpk_keyframe *keyframe)
{
    return scene->tiles.shape ? tpk_tiles_in(scene, keyframe)->count : scene->count;
}

/* Of a symbol or a tile, as a box and a radius round it. */
static box core_of(const tpk_scene *scene, const tpk_keyframe *keyframe, size_t k, double *reach)
{
    const tpk_tiles *tiles = tpk_tiles_in(scene, keyframe);
    const tpk_symbol symbol = tiles->shape ? tiles->shape : scene->symbol;
    const double radius = tiles->shape ? tiles->radius : keyframe->radius[k];
    *reach = symbol == TPK_SQUARE ? 0 : radius * tpk_corner_radius(symbol);
    return disc_box((tiles->shape ? tiles->centre : keyframe->position)[k],
                    symbol == TPK_SQUARE ? radius : 0);
}

box tpk_drawn_bounds(const tpk_scene *scene)
{
    box bounds = empty_box(), all = empty_box();
    for (const tpk_keyframe *keyframe = scene->series.keyframe;
         keyframe < scene->series.keyframe + scene->series.count; keyframe++)
        for (size_t i = 0; i < shape_count(scene, keyframe); i++) {
            double reach = 0;
            const box core = core_of(scene, keyframe, i, &reach);
            all = box_union(all, core);
            if (scene->tiles.shape || keyframe->radius[i] > 0)
                bounds = box_union(bounds, widened(core, reach));
        }
    for (size_t k = 0; k < scene->insets->count; k++)
        bounds = box_union(bounds, scene->insets->box[k]);
    if (longer_side(bounds) > 0)
        return bounds;
    if (longer_side(all) > 0)
        return all;
    return disc_box(scene->count ? scene->anchor[0] : (vec2){0, 0}, 1);
}

static double largest_radius(const tpk_scene *scene)
{
    double largest = 0;
    for (const tpk_keyframe *keyframe = scene->series.keyframe;
         keyframe < scene->series.keyframe + scene->series.count; keyframe++)
        for (size_t i = 0; i < scene->count; i++)
            largest = greater(largest, keyframe->radius[i]);
    return largest;
}

/* In pixels per unit, if the user has fixed it; else NaN. */
static double fixed_scale(const tpk_scene *scene, double width)
{
    const double radius = scene->style->page_radius;
    if (scene->scale && scene->scale->is_fixed && !scene->tiles.shape)
        return (isnan(radius) ? width / WIDTH_PER_FIXED_RADIUS : radius) / scene->scale->factor;
    return largest_radius(scene) > 0 ? radius / largest_radius(scene) : NAN;
}

static double panel_width(const tpk_page *page)
{
    return (page->width - 2 * page->margin + PANEL_GAP) / (double)page->columns - PANEL_GAP;
}

/* The page with so many columns, at the largest scale that fits. */
static tpk_page in_columns(tpk_page page, size_t panels, size_t columns, double most_height)
{
    page.columns = columns;
    page.rows = (panels + columns - 1) / columns;
    const double down = (most_height + PANEL_GAP) / (double)page.rows - PANEL_GAP - page.heading;
    const vec2 size = box_size(page.shown);
    page.pixels_per_unit =
        lesser(greater(panel_width(&page), 1) / size.x, greater(down, 1) / size.y);
    return page;
}

/* A large scale, few empty panels and many columns are good. */
static double score_of(const tpk_page *page, size_t panels)
{
    const double filled = (double)panels / (double)(page->columns * page->rows);
    return page->pixels_per_unit * sqrt(filled) *
           (1 + COLUMN_BONUS * (1 - 1 / (double)page->columns));
}

static tpk_page choose_panels(tpk_page page, size_t panels, double most_height)
{
    tpk_page best = in_columns(page, panels, 1, most_height);
    for (size_t columns = 2; columns <= panels; columns++) {
        const tpk_page trial = in_columns(page, panels, columns, most_height);
        if (score_of(&trial, panels) > score_of(&best, panels))
            best = trial;
    }
    return best;
}

/* The page widens for a fixed scale, and narrows to a tall map unless the user gave its size. */
static void settle_width(tpk_page *page, const tpk_scene *scene)
{
    const double map = tpk_whole_pixels(box_size(page->shown).x * page->pixels_per_unit);
    const double needed = (double)page->columns * (map + PANEL_GAP) - PANEL_GAP + 2 * page->margin;
    if (page->has_fixed_scale && needed > page->width + 1) {
        tpk_warn(scene->warnings, scene->arena,
                 tpk_print(scene->arena,
                           "the page is widened to %g pixels to keep the scale; a smaller "
                           "`page_radius` avoids that",
                           needed));
        page->width = needed;
    } else if (isnan(scene->style->width) && isnan(scene->style->height) &&
               !page->has_fixed_scale) {
        page->width = clamp(needed, LEAST_USUAL_WIDTH, page->width);
    }
}

tpk_page tpk_fit_page(const tpk_scene *scene, box shown, double most_height)
{
    const tpk_style *style = scene->style;
    tpk_page page = {.width = isnan(style->width) ? USUAL_WIDTH : style->width, .shown = shown};
    page.margin = round(clamp(page.width / WIDTH_PER_MARGIN, LEAST_MARGIN, MOST_MARGIN));
    page.is_right_to_left = tpk_is_right_to_left(
        *scene->language.tag ? scene->language.word[TPK_WORD_CARTOGRAM] : style->title);
    if (scene->keyframes->name)
        page.heading = scene->panel_count > 1 ? PANEL_HEADING_HEIGHT : HEADING_HEIGHT;
    if (isnan(most_height))
        most_height = page.heading + MOST_HEIGHT * greater(page.width / USUAL_WIDTH, 1);
    page = choose_panels(page, scene->panel_count, most_height);
    const double largest = scene->tiles.shape
                               ? LARGEST_TILE / scene->tiles.radius
                               : page.width / WIDTH_PER_LARGEST_RADIUS / largest_radius(scene);
    const double fixed = fixed_scale(scene, page.width / (double)page.columns);
    page.has_fixed_scale = !isnan(fixed);
    page.pixels_per_unit = page.has_fixed_scale ? lesser(fixed, LONGEST_MAP / longer_side(shown))
                                                : lesser(page.pixels_per_unit, largest);
    settle_width(&page, scene);
    return page;
}

static double row_pitch(const tpk_page *page)
{
    return page->heading + page->pixels_per_unit * box_size(page->shown).y + PANEL_GAP;
}

double tpk_height_of_panels(const tpk_page *page)
{
    return (double)page->rows * row_pitch(page) - PANEL_GAP;
}

void tpk_turn_to_panel(tpk_page *page, const tpk_scene *scene, size_t panel)
{
    TPK_ASSERT(panel < page->rows * page->columns);
    const size_t row = panel / page->columns, place = panel % page->columns;
    const size_t column = page->is_right_to_left ? page->columns - 1 - place : place;
    page->left = page->margin + (double)column * (panel_width(page) + PANEL_GAP);
    page->right = page->left + panel_width(page);
    const double k = page->pixels_per_unit,
                 top = page->top + (double)row * row_pitch(page) + page->heading;
    const vec2 factor = {k, scene->style->flip_y ? k : -k}, middle = box_centre(page->shown);
    const vec2 centre = {(page->left + page->right) / 2, top + k * box_size(page->shown).y / 2};
    page->view =
        (tpk_view){{centre.x - middle.x * factor.x, centre.y - middle.y * factor.y}, factor};
    page->map = tpk_seen_box(page->view, page->shown);
}

bool tpk_survey_room(tpk_page *page, const tpk_scene *scene, const tpk_keyframe *keyframes,
                     size_t count)
{
    const box area = {{page->left - page->margin, page->map.low.y - LABELS_ABOVE},
                      {page->right + page->margin, page->map.high.y + BELOW_THE_MAP}};
    if (!tpk_room_init(&page->room, scene->arena, area, ROOM_CELLS))
        return false;
    for (const tpk_keyframe *keyframe = keyframes; keyframe < keyframes + count; keyframe++)
        for (size_t i = 0; i < shape_count(scene, keyframe); i++) {
            double reach = 0;
            const box core = tpk_seen_box(page->view, core_of(scene, keyframe, i, &reach));
            tpk_room_take(&page->room, core, page->pixels_per_unit * reach);
        }
    return true;
}

box tpk_room_for_labels(const tpk_page *page)
{
    const double aside = lesser(page->margin, PANEL_GAP) / 2;
    return (box){{page->left - aside, page->map.low.y - LABELS_ABOVE},
                 {page->right + aside, page->map.high.y + TPK_LABELS_BELOW_MAP}};
}

box tpk_box_on_page(const tpk_page *page, vec2 middle, vec2 half)
{
    const box room = tpk_room_for_labels(page);
    middle.x = greater(lesser(middle.x, room.high.x - half.x), room.low.x + half.x);
    middle.y = greater(lesser(middle.y, room.high.y - half.y), room.low.y + half.y);
    return (box){subtract(middle, half), add(middle, half)};
}
