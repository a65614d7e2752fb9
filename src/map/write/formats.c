/* A map's scene in each format. */
#include "exports.h"
#include "map/read/key_columns.h"
#include "output.h"
#include "svg.h"

static tpk_status export(tpk_model *model, tpk_format format, const tpk_scene *scene, tpk_text *out)
{
    static const tpk_role roles[] = {TPK_ROLE_VALUE, TPK_ROLE_PART,  TPK_ROLE_COLOR,
                                     TPK_ROLE_GROUP, TPK_ROLE_LABEL, TPK_ROLE_ATTRIBUTE};
    const size_t shown = fewer(scene->keyframes->frame, model->sizes.layout_count - 1);
    tpk_export layout = {.scene = scene,
                         .keys = tpk_region_keys(model, scene->arena),
                         .cell = scene->tiles.shape
                                     ? tpk_cell_numbers(model, shown, scene->insets, scene->arena)
                                     : NULL,
                         .position = model->layouts.frame[shown].position};
    for (size_t k = 0; k < TPK_LENGTH_OF(roles); k++)
        for (size_t c = 0; c < model->columns[roles[k]].count; c++)
            TPK_APPEND(scene->arena, layout.properties.column, layout.properties.count,
                       model->columns[roles[k]].column[c]);
    if (scene->arena->failed)
        return TPK_OUT_OF_MEMORY(&model->error);
    if (format == TPK_FORMAT_HEXJSON)
        return tpk_put_hexjson(out, &layout, &model->error);
    tpk_put_topojson(out, &layout);
    return TPK_OK;
}

tpk_status tpk_draw(tpk_model *model, tpk_format format, tpk_text *out, tpk_arena *scratch)
{
    if (format == TPK_FORMAT_CSV)
        return tpk_put_layout_csv(model, NULL, out, scratch);
    tpk_scene scene;
    TPK_TRY(tpk_make_scene(model, format, &scene, scratch));
    if (format == TPK_FORMAT_HEXJSON || format == TPK_FORMAT_TOPOJSON)
        return export(model, format, &scene, out);
    return (format == TPK_FORMAT_HTML ? tpk_put_html : tpk_put_svg)(out, &scene, &model->error);
}
