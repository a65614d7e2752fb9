"""SVG output, read back as XML."""

from xml.etree import ElementTree

import numpy as np
from helpers import STATES, STATES_MAP, columns


def picture(topopack, *arguments):
    topopack(*arguments, "-o", "a.svg")
    return ElementTree.parse(topopack.folder / "a.svg").getroot()


def parts(svg, group, tag):
    return svg.findall(f".//*[@id='{group}']//{{*}}{tag}")


def texts(svg, group):
    return [" ".join(text.itertext()) for text in parts(svg, group, "text")]


def test_the_picture_is_the_layout_with_north_up(topopack):
    x, y, r = columns(topopack.rows(*STATES), "x", "y", "r").T
    circles = parts(picture(topopack, *STATES), "circles", "circle")
    cx, cy, cr = columns([circle.attrib for circle in circles], "cx", "cy", "r").T
    scale = cr.max() / r.max()
    assert np.ptp(cx - scale * x) < 0.5
    assert np.ptp(cy + scale * y) < 0.5
    assert "Alabama" in circles[0].find("{*}title").text


def test_labels_legends_title_outlines_and_links(topopack):
    svg = picture(
        topopack,
        STATES_MAP,
        "--value",
        "population",
        "--label",
        "name",
        "--color",
        "population",
        "--title",
        "People",
        "--outlines",
        "--links",
    )
    assert "California" in texts(svg, "labels")
    assert "District of Columbia" not in texts(svg, "labels")
    assert {"population", "10M or more"} <= set(texts(svg, "legend"))
    assert "People" in "".join(svg.find(".//*[@id='title']").itertext())
    assert parts(svg, "outlines", "path")
    assert len({circle.get("fill") for circle in parts(svg, "circles", "circle")}) > 3
    assert svg.find(".//*[@id='links']").get("d").count("M") == 107
    assert not texts(picture(topopack, *STATES, "--no-labels"), "labels")


def test_categories_and_signs_get_their_own_colours(topopack):
    name = topopack.write("a.csv", "x,y,v,kind\n0,0,1,a\n5,0,-1,a\n0,5,2,b\n")
    for flags, odd in [((), 1), (("--color", "kind"), 2)]:
        svg = picture(topopack, name, "--value", "v", *flags)
        fills = [circle.get("fill") for circle in parts(svg, "circles", "circle")]
        assert fills[0] == fills[3 - odd] != fills[odd]


def test_text_stays_text(topopack):
    name = topopack.write("a.csv", 'id,x,y\n"<script>&""\x01",0,0\nb,1,1\n')
    svg = picture(topopack, name, "--color", "id", "--title", "]]><a>")
    assert svg.find(".//{*}script") is None
    assert svg.find(".//{*}a") is None
    assert '<script>&"' in parts(svg, "circles", "title")[0].text


def test_a_time_series_and_a_run_are_animated(topopack):
    name = topopack.write("a.csv", "x,y,spring,autumn\n0,0,1,4\n1,0,4,\n0,1,2,2\n")
    svg = picture(topopack, name, "--value", "spring,autumn")
    assert [text.strip() for text in texts(svg, "frames")] == ["spring", "autumn"]
    sizes = svg.findall(".//*[@attributeName='r']")
    assert 0 in [float(value) for value in sizes[1].get("values").split(";")]
    film = parts(picture(topopack, *STATES, "--animate"), "circles", "animate")
    assert len(set(film[0].get("values").split(";"))) > 10
