/* The one place that decides what the frames of a picture are, and which of them it shows. */
#include <string.h>

#include "composition.h"

static const double DROP_UNDER_NAME = 0.22; /* of a circle in a tile, in radii of the tile */
enum { MOST_PANELS = 64 };

static bool may_move(tpk_format format)
{
    return format == TPK_FORMAT_SVG || format == TPK_FORMAT_HTML;
}

/* The circles within tiles. */
static const double *radii_in_tiles(const tpk_scene *scene, size_t frame)
{
    double *radius = TPK_NEW(scene->arena, double, scene->count);
    for (size_t i = 0; radius && scene->scale && i < scene->count; i++)
        radius[i] = tpk_radius_of(scene->scale, tpk_value_in(scene, frame, i));
    return radius;
}

static const vec2 *places_under_names(const tpk_scene *scene)
{
    const vec2 drop = {0, (scene->style->flip_y ? 1 : -1) * DROP_UNDER_NAME * scene->tiles.radius};
    vec2 *position = TPK_NEW(scene->arena, vec2, scene->count);
    for (size_t i = 0; position && i < scene->count; i++)
        position[i] = add(scene->tiles.centre[i], drop);
    return position;
}

/* A keyframe for each of these columns, or one if there are none. */
static tpk_series series_of_frames(const tpk_model *model, const tpk_scene *scene,
                                   const tpk_keyframe *layouts, tpk_columns frames)
{
    const size_t count = frames.count ? frames.count : 1;
    const vec2 *lowered = scene->has_name_band ? places_under_names(scene) : NULL;
    tpk_keyframe *keyframe = TPK_NEW(scene->arena, tpk_keyframe, count);
    for (size_t f = 0; keyframe && f < count; f++) {
        keyframe[f] = layouts[model->sizes.layout_count > 1 ? f : 0];
        keyframe[f].frame = f;
        keyframe[f].name = count > 1 ? frames.column[f].name : NULL;
        if (lowered)
            keyframe[f].position = lowered;
        if (scene->tiles.shape && !scene->tiles.is_mosaic)
            keyframe[f].radius = radii_in_tiles(scene, f);
    }
    return (tpk_series){.keyframe = keyframe, .count = count};
}

static tpk_series series_of_film(const tpk_model *model, const tpk_scene *scene,
                                 const tpk_keyframe *last)
{
    const size_t length = model->layouts.film_length;
    tpk_keyframe *keyframe = TPK_NEW(scene->arena, tpk_keyframe, length + 1);
    for (size_t k = 0; keyframe && k <= length; k++) {
        keyframe[k] = *last;
        if (k < length)
            keyframe[k].position =
                tpk_moved_in(model->layouts.film[k], scene->count, 0, scene->insets, scene->arena);
    }
    return (tpk_series){.keyframe = keyframe, .count = length + 1, .is_film = true};
}

static bool is_name_of_frame(tpk_columns frames, const char *name)
{
    for (size_t k = 0; k < frames.count; k++)
        if (strcmp(frames.column[k].name, name) == 0)
            return true;
    return false;
}

/* Small multiples: the series becomes the frames in this list. */
static tpk_status show_panels(tpk_model *model, tpk_scene *scene, tpk_columns frames,
                              const char *list)
{
    tpk_keyframe *keyframe = TPK_NEW(scene->arena, tpk_keyframe, MOST_PANELS);
    size_t count = 0;
    while (keyframe && *list) {
        const char *end = list + strcspn(list, ",");
        size_t frame = 0;
        if (count == MOST_PANELS)
            return TPK_FAIL(&model->error, TPK_ERROR_LIMIT, "`frame` names more than %d frames",
                            MOST_PANELS);
        TPK_TRY(tpk_find_frame(model, frames, tpk_trimmed(scene->arena, list, end), scene->arena,
                               &frame));
        keyframe[count++] = scene->series.keyframe[frame];
        list = end + (*end != '\0');
    }
    scene->series = (tpk_series){.keyframe = keyframe, .count = count};
    scene->keyframes = keyframe;
    scene->panel_count = count;
    return TPK_OK;
}

static tpk_status show_named(tpk_model *model, tpk_format format, tpk_scene *scene,
                             tpk_columns frames)
{
    const char *name = model->settings.frame;
    const bool is_picture = may_move(format) || format == TPK_FORMAT_STILL;
    if (is_picture && strchr(name, ',') && !is_name_of_frame(frames, name))
        return show_panels(model, scene, frames, name);
    size_t frame = 0;
    TPK_TRY(tpk_find_frame(model, frames, name, scene->arena, &frame));
    scene->keyframes = &scene->series.keyframe[frame];
    /* The tiles of a given mosaic are of this frame alone. */
    if (scene->tiles.is_mosaic && model->sizes.tiles.due &&
        scene->sizes.count > model->sizes.layout_count)
        scene->series = (tpk_series){.keyframe = scene->keyframes, .count = 1};
    return TPK_OK;
}

tpk_status tpk_choose_keyframes(tpk_model *model, tpk_format format, const tpk_keyframe *layouts,
                                tpk_scene *scene)
{
    const tpk_columns frames =
        scene->sizes.count > 1 || scene->colours.count < 2 ? scene->sizes : scene->colours;
    if (scene->colours.count > 1 && scene->colours.count != frames.count)
        return TPK_FAIL(
            &model->error, TPK_ERROR_INVALID,
            "there are %zu frames, and %zu columns for `color`; give one, or one for each",
            frames.count, scene->colours.count);
    const bool is_film = model->layouts.film_length && frames.count < 2 && may_move(format) &&
                         !scene->tiles.shape && !scene->parts.count && !model->settings.frame;
    scene->series = is_film ? series_of_film(model, scene, layouts)
                            : series_of_frames(model, scene, layouts, frames);
    if (scene->arena->failed)
        return TPK_OUT_OF_MEMORY(&model->error);
    TPK_ASSERT(scene->series.keyframe && scene->series.count > 0);
    const size_t last = scene->series.count - 1;
    scene->keyframes = scene->series.keyframe + last;
    scene->keyframe_count = scene->panel_count = 1;
    if (model->settings.frame) {
        TPK_TRY(show_named(model, format, scene, frames));
    } else if (may_move(format)) {
        scene->keyframes = scene->series.keyframe;
        scene->keyframe_count = scene->series.count;
        scene->still = is_film ? last : 0;
    } else if (last > 0) {
        tpk_warn(&model->warnings, scene->arena,
                 tpk_print(scene->arena,
                           "a still shows the last frame, \"%s\"; `frame` names another",
                           scene->keyframes->name));
    }
    return scene->arena->failed ? TPK_OUT_OF_MEMORY(&model->error) : TPK_OK;
}
