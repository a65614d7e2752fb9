#!/usr/bin/env python3
"""Writes the tables of src/map/scene: widths of letters, named colours and colour schemes.

Needs fonttools, matplotlib and Liberation Sans, whose widths are those of Arial and Helvetica.
Run clang-format on the result.
"""

import subprocess
from pathlib import Path

import matplotlib
from fontTools.ttLib import TTFont
from matplotlib.colors import CSS4_COLORS, to_hex

PICTURE = Path(__file__).parents[2] / "src/map/scene"
NOTICE = "/* Written by tests/tools/picture_tables.py.\n * {} */\n"
SCHEMES = {
    "TPK_RAMP": (
        "Blues BuGn BuPu GnBu Greens Greys Oranges OrRd PuBu PuBuGn PuRd Purples RdPu Reds YlGn "
        "YlGnBu YlOrBr YlOrRd viridis magma inferno plasma cividis"
    ),
    "TPK_DIVERGING": "BrBG PiYG PRGn PuOr RdBu RdGy RdYlBu RdYlGn Spectral",
    "TPK_SET": "Accent Dark2 Paired Pastel1 Pastel2 Set1 Set2 Set3",
}


def widths(pattern: str, last: int) -> str:
    path = subprocess.check_output(["fc-match", "-f", "%{file}", pattern], text=True)
    font = TTFont(path)
    glyphs, em = font.getBestCmap(), font["head"].unitsPerEm
    advances = (font["hmtx"][glyphs[c]][0] if c in glyphs else 0.6 * em for c in range(32, last))
    return ", ".join(str(round(100 * advance / em)) for advance in advances)


def scheme(name: str, kind: str) -> str:
    colours = matplotlib.colormaps[name]
    count = {"TPK_RAMP": 9, "TPK_DIVERGING": 11}.get(kind, colours.N)
    steps = ", ".join("0x" + to_hex(c)[1:] for c in colours.resampled(count)(range(count)))
    return f'{{"{name}", {kind}, {count}, {{{steps}}}}},\n'


def main() -> None:
    (PICTURE / "font_widths.h").write_text(
        NOTICE.format("Advances from U+0020 on, in hundredths of the font's size.")
        + f"static const uint8_t regular_widths[] = {{{widths('Liberation Sans', 0x460)}}};\n\n"
        + f"static const uint8_t bold_widths[] = {{{widths('Liberation Sans:bold', 0x7F)}}};\n"
    )
    names = ", ".join(
        f'{{"{name}", 0x{str(code)[1:].lower()}}}' for name, code in CSS4_COLORS.items()
    )
    schemes = "".join(scheme(name, kind) for kind in SCHEMES for name in SCHEMES[kind].split())
    (PICTURE / "colour/colour_names.h").write_text(
        NOTICE.format(
            "The colours of CSS; the schemes of ColorBrewer (Cynthia Brewer and Mark Harrower, "
            "Apache 2.0); and viridis and its kin (CC0)."
        )
        + f"static const named_colour named_colours[] = {{{names}}};\n\n"
        + f"static const scheme schemes[] = {{\n{schemes}}};\n"
    )


if __name__ == "__main__":
    main()
