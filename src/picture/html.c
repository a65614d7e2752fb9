/* One file that asks for nothing else. Its script reads the SVG's own elements, so that no text of
 * the user's is ever placed in code. */
#include "markup.h"
#include "svg.h"

static const char STYLE[] =
    "body{margin:0;background:#fff;color:#222;font:14px/1.35 " TPK_FONT_FAMILY "}\n"
    "main{width:fit-content;max-width:100%;margin:auto}\n"
    "svg{display:block;max-width:100%;height:auto}\n"
    ".near{stroke:#222;stroke-width:1.5}\n"
    "#tooltip{position:fixed;max-width:260px;padding:6px 10px;border:1px solid #ccc;"
    "border-radius:4px;background:#fff;box-shadow:0 2px 6px #0002;white-space:pre-line;"
    "overflow-wrap:anywhere;pointer-events:none}\n"
    "#tooltip::first-line{font-weight:bold}\n"
    "#controls{display:flex;gap:12px;align-items:center;padding:0 24px 16px}\n"
    "#play{width:72px;height:36px;border:1px solid #999;border-radius:4px;background:#fff;"
    "color:inherit;font:inherit;cursor:pointer}\n"
    "#slider{flex:1;min-width:0;accent-color:#3c76af}\n";

static const char CONTROLS[] =
    "<div id=\"controls\"><button id=\"play\" type=\"button\">Pause</button>"
    "<input id=\"slider\" type=\"range\" min=\"0\" value=\"0\" aria-label=\"Frame\"></div>\n";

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
    "  const [name, ...rest] = facts.get(near), count = names.length || 1;\n"
    "  const single = rest.length % count, leads = svg.parentNode.dataset.sizes === '1';\n"
    "  const shown = rest.filter((_, k) => {\n"
    "    const at = leads ? k - single : k;\n"
    "    return at < 0 || at >= rest.length - single || at % count === frame;\n"
    "  });\n"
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
    "  play.textContent = 'Play';\n"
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
    "  play.textContent = 'Pause';\n"
    "  follow();\n"
    "};\n"
    "slider.oninput = () => pause(Number(slider.value));\n"
    "if (matchMedia('(prefers-reduced-motion: reduce)').matches) pause(0);\n"
    "follow();\n";

tpk_status tpk_put_html(tpk_text *out, const tpk_scene *scene, tpk_error *error)
{
    const bool is_series = scene->shot_count > 1 && !scene->is_film;
    tpk_put(out, "<!doctype html>\n<html>\n<meta charset=\"utf-8\">\n"
                 "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                 "<link rel=\"icon\" href=\"data:,\">\n<title>");
    tpk_put_escaped(out, tpk_whole(scene->style->title ? scene->style->title : "Cartogram"));
    tpk_put(out, "</title>\n<style>\n%s</style>\n<main data-sizes=\"%zu\">\n", STYLE,
            scene->has_values ? scene->frames.count : 0);
    TPK_TRY(tpk_put_svg(out, scene, error));
    tpk_put(out,
            "%s</main>\n<div id=\"tooltip\" role=\"status\" hidden></div>\n<script "
            "type=\"module\">\n%s%s</script>\n</html>\n",
            is_series ? CONTROLS : "", TOOLTIP_SCRIPT, is_series ? SERIES_SCRIPT : "");
    return TPK_OK;
}
