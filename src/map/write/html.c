/* One file that asks for nothing else. Its script reads the SVG's own elements, so that no text of
 * the user's is ever placed in code. */
#include "map/scene/picture/markup.h"
#include "map/scene/picture/tooltips.h"
#include "svg.h"

/* The picture fills the width of its window or iframe, as far as the height allows. */
static const char STYLE[] =
    "body{margin:0;color:var(--ink);font-size:14px;line-height:1.35}\n"
    "svg{display:block;width:100%;height:auto;max-height:calc(100vh - var(--controls))}\n"
    ".near{stroke:var(--ink);stroke-width:1.5}\n"
    "#tooltip{position:fixed;max-width:260px;padding:6px 10px;border:1px solid var(--edge);"
    "border-radius:4px;background:var(--paper);box-shadow:0 2px 6px #0002;white-space:pre-line;"
    "overflow-wrap:anywhere;pointer-events:none;unicode-bidi:plaintext}\n"
    "#tooltip::first-line{font-weight:bold}\n"
    "#controls{display:flex;gap:12px;align-items:center;max-width:912px;margin:auto;padding:0 24px "
    "16px}\n"
    "#play{min-width:72px;height:36px;border:1px solid var(--edge);border-radius:4px;"
    "background:var(--paper);color:inherit;font:inherit;cursor:pointer}\n"
    "#slider{flex:1;min-width:0;accent-color:#3c76af}\n";
enum { CONTROLS_HEIGHT = 52 }; /* in pixels */

enum { NARROW_WIDTH = 380, MOST_DRAWN_TWICE = 5000 };

/* It takes the picture that is nearer to the window's width, by their ratios. */
static const char NARROW_SCRIPT[] =
    "{const wide = document.querySelector('svg'),\n"
    "  narrow = document.querySelector('template').content.querySelector('svg');\n"
    "if (innerWidth ** 2 < wide.getAttribute('width') * narrow.getAttribute('width'))\n"
    "  wide.replaceWith(narrow);}";

static const char TOOLTIP_SCRIPT[] =
    "const svg = document.querySelector('svg'), tooltip = document.getElementById('tooltip');\n"
    "const names = [...svg.querySelectorAll('#frames [data-time]')], facts = new Map();\n"
    "let frame = 0, near = null;\n"
    "for (const title of svg.querySelectorAll('title')) {\n"
    "  facts.set(title.parentNode, title.textContent.split('\\n'));\n"
    "  title.parentNode.setAttribute('aria-label', title.textContent);\n"
    "  title.remove();\n"
    "}\n"
    "function tell() {\n"
    "  tooltip.hidden = !near;\n"
    "  if (!near) return;\n"
    "  const [name, ...rest] = facts.get(near), of = svg.parentNode.dataset.frames.split(' ');\n"
    "  const shown = rest.filter((_, k) => !(parseInt(of[k]) >= 0) || Number(of[k]) === frame);\n"
    "  tooltip.textContent = [name, ...shown].join('\\n');\n"
    "}\n"
    "function point(event) {\n"
    "  near?.classList.remove('near');\n"
    "  near = [event.target, event.target.parentNode].find(e => facts.has(e));\n"
    "  near?.classList.add('near');\n"
    "  tell();\n"
    "  const left = Math.min(event.clientX + 14, innerWidth - tooltip.offsetWidth - 4);\n"
    "  const above = event.clientY - tooltip.offsetHeight - 14;\n"
    "  tooltip.style.left = Math.max(left, 4) + 'px';\n"
    "  tooltip.style.top = (above < 4 ? event.clientY + 24 : above) + 'px';\n"
    "}\n"
    "document.addEventListener('pointermove', point);\n"
    "document.addEventListener('pointerdown', point);\n";

static const char SERIES_SCRIPT[] =
    "const play = document.getElementById('play'), slider = document.getElementById('slider');\n"
    "const times = names.map(name => Number(name.dataset.time));\n"
    "const seconds = parseFloat(names[0].querySelector('animate').getAttribute('dur'));\n"
    "slider.max = names.length - 1;\n"
    "function show(k) {\n"
    "  slider.value = frame = k;\n"
    "  slider.setAttribute('aria-valuetext', names[k].textContent);\n"
    "  tell();\n"
    "}\n"
    "function pause(k) {\n"
    "  svg.pauseAnimations();\n"
    "  svg.setCurrentTime(times[k]);\n"
    "  play.textContent = play.dataset.play;\n"
    "  show(k);\n"
    "}\n"
    "function follow() {\n"
    "  if (svg.animationsPaused()) return;\n"
    "  const now = svg.getCurrentTime() % seconds;\n"
    "  show(times.filter((time, k) => k && now >= (time + times[k - 1]) / 2).length);\n"
    "  requestAnimationFrame(follow);\n"
    "}\n"
    "play.onclick = () => {\n"
    "  if (!svg.animationsPaused()) return pause(frame);\n"
    "  svg.unpauseAnimations();\n"
    "  play.textContent = play.dataset.pause;\n"
    "  follow();\n"
    "};\n"
    "slider.oninput = () => pause(Number(slider.value));\n"
    "if (matchMedia('(prefers-reduced-motion: reduce)').matches) pause(0);\n"
    "follow();\n";

static const char *word_of(const tpk_scene *scene, tpk_word word)
{
    return tpk_escaped(scene->arena, scene->language.word[word]);
}

static void put_head(tpk_text *out, const tpk_scene *scene, bool has_controls)
{
    const tpk_theme *theme = &scene->theme;
    tpk_put(out, "<!doctype html>\n<html");
    if (*scene->language.tag)
        tpk_put(out, " lang=\"%s\"", tpk_escaped(scene->arena, scene->language.tag));
    tpk_put(out,
            ">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, "
            "initial-scale=1\">\n"
            "<link rel=\"icon\" href=\"data:,\">\n<title>%s</title>\n<style>\n"
            "body{--paper:#%06x;--ink:#%06x;--edge:#%06x;--controls:%dpx;background:%s;font-family:"
            "%s}\n%s</style>\n",
            tpk_escaped(scene->arena, tpk_title_of(scene)), theme->tone[TPK_TONE_PAPER],
            theme->tone[TPK_TONE_INK], theme->tone[TPK_TONE_EDGE],
            has_controls ? CONTROLS_HEIGHT : 0, theme->is_transparent ? "none" : "var(--paper)",
            theme->font_family, STYLE);
}

static void put_controls(tpk_text *out, const tpk_scene *scene)
{
    tpk_put(out,
            "<div id=\"controls\"><button id=\"play\" type=\"button\" data-play=\"%s\" "
            "data-pause=\"%s\">%s</button>"
            "<input id=\"slider\" type=\"range\" min=\"0\" value=\"0\" aria-label=\"%s\"></div>\n",
            word_of(scene, TPK_WORD_PLAY), word_of(scene, TPK_WORD_PAUSE),
            word_of(scene, TPK_WORD_PAUSE), word_of(scene, TPK_WORD_FRAME));
}

/* Type that shrank with the picture could not be read on a phone, so a narrow window gets a picture
 * of its own. A film or a great many regions would double a file that is large already. */
static tpk_status put_narrow_picture(tpk_text *out, const tpk_scene *scene, tpk_error *error)
{
    tpk_style style = *scene->style;
    if (!isnan(style.width) || !isnan(style.height) || !isnan(style.page_radius) ||
        scene->series.is_film || scene->count * scene->series.count > MOST_DRAWN_TWICE)
        return TPK_OK;
    style.width = NARROW_WIDTH;
    tpk_warnings discarded = {.arena = tpk_arena_on(scene->arena->allocator)};
    tpk_scene narrow = *scene;
    narrow.style = &style;
    narrow.warnings = &discarded;
    tpk_put(out, "<template>");
    const tpk_status status = tpk_put_svg(out, &narrow, error);
    tpk_put(out, "</template>\n<script>%s</script>\n", NARROW_SCRIPT);
    scene->arena->failed |= discarded.arena.failed;
    tpk_arena_clear(&discarded.arena);
    return status;
}

tpk_status tpk_put_html(tpk_text *out, const tpk_scene *scene, tpk_error *error)
{
    const bool is_series = scene->keyframe_count > 1 && !scene->series.is_film;
    put_head(out, scene, is_series);
    /* The frame in which each fact of a tooltip holds. */
    const tpk_facts facts = tpk_list_facts(scene);
    tpk_put(out, "<main data-frames=\"");
    for (size_t k = 0; k < facts.count; k++)
        tpk_put(out, "%s%d", k ? " " : "", (int)facts.item[k].keyframe);
    tpk_put(out, "\">\n");
    TPK_TRY(tpk_put_svg(out, scene, error));
    TPK_TRY(put_narrow_picture(out, scene, error));
    if (is_series)
        put_controls(out, scene);
    tpk_put(out,
            "</main>\n<div id=\"tooltip\" role=\"status\" hidden></div>\n<script "
            "type=\"module\">\n%s%s</script>\n</html>\n",
            TOOLTIP_SCRIPT, is_series ? SERIES_SCRIPT : "");
    return TPK_OK;
}
