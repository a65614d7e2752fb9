"""A picture as a GeoDataFrame."""

import geopandas
import pandas as pd
import pytest
import topopack
from helpers import STATES_MAP

STATES = geopandas.read_file(STATES_MAP).set_index("name", drop=False)


def test_the_shapes_are_those_of_the_layout_with_all_else_that_is_drawn():
    groups = STATES["name"].str[0] < "M"
    made = topopack.cartogram(STATES, "population", label="name", group=groups.astype(str))
    shapes, layout = made.picture_shapes(outlines=True), made.to_geodataframe()
    assert shapes.crs == layout.crs
    assert {"borders", "insets", "outlines", "labels", "sizes"} <= set(shapes["layer"])
    circles = shapes[shapes["layer"] == "circles"].set_index("region")
    assert circles["radius"].to_dict() == pytest.approx(layout["radius"].to_dict())
    assert circles.geometry["Ohio"].centroid.distance(layout.geometry["Ohio"].centroid) < 1
    [label] = shapes[shapes["text"] == "California"].itertuples()
    assert label.region == "California"
    assert circles.geometry["California"].contains(label.geometry)
    key = shapes[(shapes["layer"] == "sizes") & (shapes["kind"] == "circle")]
    per_person = layout["radius"]["Ohio"] ** 2 / STATES["population"]["Ohio"]
    assert list(key["radius"] ** 2 / per_person) == pytest.approx([30e6, 10e6, 1e6])


def test_labels_are_edited_by_a_data_frame_or_a_file(tmp_path):
    made = topopack.cartogram(STATES, "population", label="name")
    edits = pd.DataFrame({"id": ["Texas", "Ohio"], "text": ["T, X", None], "hide": [None, True]})
    edits.to_csv(tmp_path / "edits.csv")
    for given in (edits, tmp_path / "edits.csv"):
        found = set(made.picture_shapes(label_edits=given)["text"])
        assert {"T, X", "Texas", "Ohio", "Utah"} & found == {"T, X", "Utah"}
