"""The library's matcher, for joins that are made with pandas."""

from collections.abc import Iterable
from ctypes import c_char_p, c_int32
from typing import Any, NamedTuple

from ._library import function
from ._map import MapHandle

_rule_name = function("match_rule_name", c_char_p, c_int32)


class Matches(NamedTuple):
    """For each of the table's keys."""

    keys: list[Any]  # the map's key that means the same, or None
    rules: list[str]  # such as "country"; or "none", "ambiguous" or "total" without a match


def _text_of(key: object) -> str:
    try:
        return "" if key is None or bool(key != key) else str(key)
    except TypeError:  # pandas.NA has no truth value
        return ""


def match_keys(keys: Iterable[object], to: Iterable[object], *, exact: bool = False) -> Matches:
    """Finds a table's keys among those of a map, as the command's --join does.

    table["name"] = match_keys(table["country"], world["name"]).keys
    """
    own, texts = list(to), [_text_of(key) for key in keys]
    handle = MapHandle()
    handle.set("exact_keys", exact)
    heading = str(getattr(keys, "name", ""))
    rows, rules = handle.match_keys([_text_of(key) for key in own], heading, texts)
    found = {texts[row]: key for key, row in zip(own, rows, strict=True) if row >= 0}
    return Matches([found.get(text) for text in texts], [_rule_name(k).decode() for k in rules])
