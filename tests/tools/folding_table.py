#!/usr/bin/env python3
"""Writes src/map/read/folding_table.h from Python's Unicode database."""

import unicodedata
from pathlib import Path

TARGET = Path(__file__).parents[2] / "src/map/read/folding_table.h"
# The scripts in which places are named, punctuation and numerals. Hangul follows a formula.
RANGES = [(0xA0, 0x1CBF), (0x1E00, 0x2189), (0x3000, 0x30FF), (0xF900, 0xFB06), (0xFF00, 0xFFDC)]
ACCENTS = range(0x300, 0x370)
# Letters with a stroke have no decomposition, and nor have the kinds of dash and apostrophe.
LOOKALIKES = {0xF8: "o", 0x142: "l", 0x111: "d", 0x131: "i", 0x127: "h"} | dict.fromkeys(
    (0x2018, 0x2019, 0x2BC, 0x2C8), "'"
)
WIDTH = 92


def fold(character: str) -> str:
    decomposed = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", character).casefold())
    kept = [c for c in decomposed if ord(c) not in ACCENTS]
    kept = [c for c in kept if unicodedata.category(c) not in ("Zs", "Cf")]
    return "".join("-" if unicodedata.category(c) == "Pd" else c for c in kept).translate(
        LOOKALIKES
    )


def spelled(text: str) -> str:
    """Escapes what an editor would hide, join to its neighbour or draw from the right."""

    def one(c: str) -> str:
        if c in '"\\?':
            return f"\\{c}"
        is_plain = c.isprintable() and unicodedata.bidirectional(c) not in ("R", "AL", "NSM")
        return c if is_plain else f"\\u{ord(c):04x}"

    return "".join(map(one, text))


def main() -> None:
    rows = [""]
    for first, last in RANGES:
        for c in map(chr, range(first, last + 1)):
            if ord(c) in ACCENTS or fold(c) == c or max(map(ord, fold(c) or c)) > 0xFFFF:
                continue
            entry = spelled(f" {c}{fold(c)}")
            if len(rows[-1] + entry) > WIDTH:
                rows.append("")
            rows[-1] += entry
    TARGET.write_text(
        f"/* Written by tests/tools/folding_table.py from Unicode {unicodedata.unidata_version}."
        " Each entry is a space, a\n * character, and what that folds to. The characters rise. */\n"
        "/* NOLINTBEGIN(misc-misleading-bidirectional): the marks of direction are escaped. */\n"
        "/* clang-format off */\nstatic const char *const FOLDINGS[] = {\n"
        + "".join(f'    "{row}",\n' for row in rows)
        + "};\n/* clang-format on */\n/* NOLINTEND(misc-misleading-bidirectional) */\n"
    )


if __name__ == "__main__":
    main()
