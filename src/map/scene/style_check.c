#include <string.h>

#include "composition.h"
#include "label_edits.h"
#include "map/scene/colour/breaks.h"
#include "map/scene/colour/colours.h"
#include "size_samples.h"

tpk_status tpk_check_style(tpk_setting key, const char *text, tpk_arena *scratch, tpk_error *error)
{
    tpk_language language;
    tpk_theme theme;
    switch (key) {
    case TPK_SETTING_BREAKS: return tpk_read_breaks(text, &(tpk_breaks){0}, error);
    case TPK_SETTING_COLORS: return tpk_read_colours(text, scratch, &(tpk_colours){0}, error);
    case TPK_SETTING_LOCALE: return tpk_read_language(text, NULL, scratch, &language, error);
    case TPK_SETTING_WORDS: return tpk_read_language(NULL, text, scratch, &language, error);
    case TPK_SETTING_SIZE_FORMAT:
    case TPK_SETTING_COLOR_FORMAT:
        return tpk_read_number_spec(tpk_setting_name(key), text, &(tpk_number_spec){0}, error);
    case TPK_SETTING_SIZE_VALUES: return tpk_read_size_samples(text, &(tpk_size_samples){0}, error);
    case TPK_SETTING_LABEL_EDITS: return tpk_check_label_edits(text, scratch, error);
    case TPK_SETTING_BACKGROUND:
        return tpk_read_theme(&(tpk_style){.background = text}, scratch, &theme, error);
    case TPK_SETTING_TEXT_COLOR:
        return tpk_read_theme(&(tpk_style){.text_color = text}, scratch, &theme, error);
    case TPK_SETTING_FONT:
        return tpk_read_theme(&(tpk_style){.font = text}, scratch, &theme, error);
    case TPK_SETTING_COLOR_ENDS:
        return strchr(text, ',')
                   ? TPK_OK
                   : TPK_FAIL(error, TPK_ERROR_INVALID,
                              "`color_ends` needs two names, as in Biden,Trump, not \"%.60s\"",
                              text);
    default: return TPK_OK;
    }
}
