"""Tables with very many columns, as a long series has."""

import pyogrio
import pytest
from helpers import read_rows


def wide_table(topopack, columns, rows=3):
    lines = [",".join(map(str, ["id", "x", "y", "note", *range(1000, 1000 + columns)]))]
    lines += [
        ",".join(map(str, [f"r{i}", i % 7, i // 7, "n", *(100 + i + k for k in range(columns))]))
        for i in range(rows)
    ]
    return topopack.write("in.csv", "\n".join(lines))


def test_a_line_can_keep_its_own_frame_alone(topopack):
    series = wide_table(topopack, 4), "--value=1000:1003", "--color=1000:1003"
    whole = topopack.rows(*series)
    topopack(*series, "--own-frame", "-o", "a.csv", "-o", "a.gpkg", "-o", "a.geojson")
    slim = read_rows(topopack.folder / "a.csv")
    assert list(slim[0]) == ["id", "value", "color", "x", "y", "r", "frame"]
    assert [row["value"] for row in slim] == [row[row["frame"]] for row in whole]
    for name in "a.gpkg", "a.geojson":
        written = pyogrio.read_dataframe(topopack.folder / name)
        assert list(written.value) == [int(row["value"]) for row in slim]
    assert topopack.rows(*series, "--layout=a.csv") == whole
    assert not list(topopack.folder.glob(".topopack*"))


def test_a_large_output_names_the_flag(topopack):
    series = wide_table(topopack, 500, 50), "--value=1000:1499", "-o", "/dev/null"
    assert "--own-frame" in topopack(*series).stderr
    assert topopack(*series, "--own-frame").stderr == ""


@pytest.mark.parametrize(("suffix", "most"), [("gpkg", 1998), ("shp", 2046)])
def test_too_many_columns_for_a_format_are_refused_in_short(topopack, suffix, most):
    flags = "--value=1000", "-o", f"a.{suffix}"
    message = topopack.error(wide_table(topopack, most - 2), *flags)
    assert f"{most + 1} columns, and the format holds at most {most}" in message
    topopack(wide_table(topopack, most - 3), *flags)
