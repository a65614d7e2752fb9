"""Markdown tables of times and measures."""

import math

MEASURES = {
    "overlaps": ",",
    "contacts": ".2f",
    "angle": ".1f",
    "flipped": ".4f",
    "shape_error": ".3f",
    "lost": ",",
    "strays": ",",
    "moved": ".1f",
}


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def table(title: str, *headings: str) -> None:
    print(f"\n{title}:\n")
    row(*headings)
    row(*["---"] * len(headings))


def duration(seconds: float) -> str:
    unit, factor = ("s", 1) if seconds >= 1 else ("ms", 1e3) if seconds >= 1e-3 else ("µs", 1e6)
    return f"{seconds * factor:.3g} {unit}"


def ratio(value: float) -> str:
    return f"{value:,.0f}\u00d7" if value >= 10 else f"{value:.2f}\u00d7"


def figures(measures: dict[str, float]) -> list[str]:
    values = {name: measures.get(name, math.nan) for name in MEASURES}
    return ["" if math.isnan(v) else format(v, MEASURES[name]) for name, v in values.items()]
