#include "theme.h"

#include "base/geometry.h"
#include "map/scene/colour/colours.h"

enum { WHITE = 0xffffff, LIGHT_INK = 0xf2f2f2, DARK_INK = 0x222222, DARK_PAPER = 0x16181d };
static const double DARK = 0.33;  /* white reads better than black below this luminance */
static const double FAINT = 0.11; /* a difference in lightness, which runs from 0 to 1 */

static const double SHARE_OF_INK[TPK_TONE_COUNT] = {
    [TPK_TONE_LAND] = 0.075, [TPK_TONE_NO_DATA] = 0.213,   [TPK_TONE_EDGE] = 0.35,
    [TPK_TONE_KEY] = 0.575,  [TPK_TONE_FAINT_TEXT] = 0.72, [TPK_TONE_BORDER] = 0.865,
    [TPK_TONE_INK] = 1};

/* Leaves the colour alone if the text is NULL. */
static tpk_status read_setting(const char *name, const char *text, uint32_t *colour,
                               tpk_error *error)
{
    if (text && !tpk_read_colour(text, colour))
        return TPK_FAIL(error, TPK_ERROR_INVALID,
                        "`%s`: \"%.60s\" is not a colour such as #fff1e5 or navy", name, text);
    return TPK_OK;
}

tpk_status tpk_read_theme(const tpk_style *style, tpk_arena *arena, tpk_theme *theme,
                          tpk_error *error)
{
    *theme = (tpk_theme){.is_transparent =
                             style->background && tpk_same_word(style->background, "none")};
    uint32_t paper = style->theme == TPK_THEME_DARK ? DARK_PAPER : WHITE;
    TPK_TRY(read_setting("background", theme->is_transparent ? NULL : style->background, &paper,
                         error));
    theme->is_dark = tpk_luminance(paper) < DARK;
    uint32_t ink = theme->is_dark ? LIGHT_INK : DARK_INK;
    TPK_TRY(read_setting("text_color", style->text_color, &ink, error));
    for (size_t k = 0; k < TPK_TONE_COUNT; k++)
        theme->tone[k] = tpk_mixed(paper, ink, SHARE_OF_INK[k]);
    TPK_TRY(tpk_read_font(style->font, arena, &theme->font_family, &theme->regular, error));
    theme->regular.measure = style->text_measure;
    theme->bold = theme->regular;
    theme->bold.is_bold = true;
    return TPK_OK;
}

bool tpk_is_faint(const tpk_theme *theme, uint32_t fill)
{
    return fabs(sqrt(tpk_luminance(fill)) - sqrt(tpk_luminance(theme->tone[TPK_TONE_PAPER]))) <
           FAINT;
}

unsigned tpk_ink_over(double luminance) { return luminance < DARK ? WHITE : DARK_INK; }
