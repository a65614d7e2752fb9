"""Themes, highlights, the page's size, keys, labels and notes."""

import itertools
import random

import numpy as np
import pytest
from helpers import ROOT, STATES_MAP
from matplotlib.image import imread
from svg import BY_POPULATION, PICTURES, by_name, circles, coloured, parts, picture, texts

VOTES = (STATES_MAP, "--data", ROOT / "examples/data/election-2020.csv", "--join", "code")
CITIES = (ROOT / "examples/data/brazil-cities.csv", "--value", "population")


def boxes(topopack, page, selector, *arguments):
    """Left, top, right and bottom, on the picture's own page."""
    topopack(*arguments, "-o", "a.html")
    page.goto((topopack.folder / "a.html").as_uri())
    script = "all => all.map(e => e.getBBox()).map(b => [b.x, b.y, b.x + b.width, b.y + b.height])"
    return np.array(page.eval_on_selector_all(selector, script))


def test_a_dark_page_has_light_text_and_nothing_white(topopack):
    flags = "--title", "T", "--outlines", "--group", "code", "--color", "population"
    svg = picture(topopack, *BY_POPULATION, "--theme", "dark", *flags)
    assert (svg[0].get("fill"), svg.find("*[@id='title']").get("fill")) == ("#16181d", "#f2f2f2")
    assert not svg.findall(".//*[@stroke='#ffffff']") + svg.findall(".//{*}rect[@fill='#ffffff']")


def test_paper_ink_and_font_of_ones_own(topopack):
    flags = "--background", "#fff1e5", "--text-color", "navy", "--font", "'Noto Serif',serif"
    svg = picture(topopack, *BY_POPULATION, "--title", "T", *flags)
    assert (svg[0].get("fill"), svg.find("*[@id='title']").get("fill")) == ("#fff1e5", "#000080")
    assert svg.get("font-family").startswith("'Noto Serif', serif, Helvetica")
    assert "--font" in topopack.error(*BY_POPULATION, "--font", 'x" onload="', status=2)
    topopack(*BY_POPULATION, "--background", "none", "-o", "a.png")
    assert imread(topopack.folder / "a.png")[0, 0, 3] == 0


def test_a_highlight_stands_out_and_is_always_named(topopack):
    svg = picture(topopack, *CITIES, "--highlight", "aracaju,Manaus", "--no-labels")
    fills = {name: circle.get("fill") for name, circle in by_name(svg).items()}
    assert fills["Aracaju"] == fills["Manaus"] != fills["Recife"] == fills["Natal"]
    assert sorted(texts(svg, "labels")) == ["Aracaju", "Manaus"]
    svg = picture(topopack, *BY_POPULATION, "--highlight", "OH", "--color", "population")
    assert circles(svg, "highlights")[0, 0] == float(by_name(svg)["Ohio"].get("cx"))
    assert '"Atlantis"' in topopack.error(
        *CITIES, "--highlight", "Atlantis", "-o", "b.svg", status=2
    )


def test_colors_take_one_for_all_others(topopack):
    assert coloured(topopack, "abc", "--colors", "a=red,*=gray") == (
        ["#ff0000", "#808080", "#808080"],
        ["a", "Other"],
    )
    at = by_name(picture(topopack, *BY_POPULATION, "--colors", "Ohio=red,*=gray"))
    assert (at["Ohio"].get("fill"), at["Utah"].get("fill")) == ("#ff0000", "#808080")


@pytest.mark.parametrize(("width", "height"), [(1080, 1080), (1200, 400), (400, 900)])
def test_a_fixed_page_holds_everything(topopack, page, width, height):
    size = "--width", width, "--height", height, "--title", "People", "--source", "Census"
    found = boxes(topopack, page, "svg > *", *BY_POPULATION, *size)
    assert list(found[0]) == [0, 0, width, height]
    assert (found[:, :2] >= 0).all()
    assert (found[:, 2:] <= [width, height]).all()
    top, bottom = found[1:, 1].min(), found[1:, 3].max()
    assert top < 30 < height - 30 < bottom


def test_a_page_that_is_too_low_is_refused(topopack):
    flags = "--height", 100, "--title", "Words " * 60, "-o", "a.svg"
    assert "--height" in topopack.error(*BY_POPULATION, *flags, status=2)


@pytest.mark.parametrize("kind", [(), ("--grid", "square"), ("--grid", "hexagon", "--tiles", 999)])
def test_each_symbol_carries_its_id(topopack, kind):
    ids = [
        e.get("data-id") for e in picture(topopack, *BY_POPULATION, *kind).findall(".//*[@data-id]")
    ]
    assert (len(ids), ids[0]) == (51, "AL")


def test_the_web_page_fits_its_container(topopack, page):
    topopack(*BY_POPULATION, "-o", "a.html")
    page.goto((topopack.folder / "a.html").as_uri())
    for width, height in [(320, 600), (1600, 1400), (900, 300)]:
        page.set_viewport_size({"width": width, "height": height})
        shown = page.locator("svg").bounding_box()
        assert shown["width"] == width
        assert shown["height"] <= height


def test_labels_go_to_the_largest_first(topopack):
    svg = picture(topopack, PICTURES / "labels-by-length/in.csv", "--value", "v", "--label", "name")
    assert {"Johannesburg", "Itu"} <= set(texts(svg, "labels"))
    assert len(texts(svg, "labels")) == 3
    svg = picture(topopack, *CITIES)
    largest = sorted(by_name(svg).items(), key=lambda item: -float(item[1].get("r")))[:15]
    assert {name for name, _ in largest} <= set(texts(svg, "labels"))
    assert parts(svg, "labels", "path")


def test_notes_point_to_their_regions_and_no_texts_collide(topopack, page):
    topopack.write("n.csv", "code,note\nDC,More people than Wyoming\nKS,The middle\n")
    flags = (
        *BY_POPULATION,
        "--label",
        "name",
        "--data",
        "n.csv",
        "--join",
        "code",
        "--notes",
        "note",
    )
    svg = picture(topopack, *flags)
    assert texts(svg, "notes") == ["The middle", "District of Columbia More people than Wyoming"]
    end = [float(number) for number in parts(svg, "notes", "path")[0].get("d").split()[-2:]]
    kansas = [float(by_name(svg)["Kansas"].get(key)) for key in ("cx", "cy", "r")]
    assert np.hypot(end[0] - kansas[0], end[1] - kansas[1]) < kansas[2]
    found = boxes(topopack, page, "svg text:not([aria-hidden])", *flags) + np.array([0, 2, 0, -2])
    for a, b in itertools.combinations(found, 2):
        assert (a[:2] >= b[2:]).any() or (b[:2] >= a[2:]).any()


def test_nearly_every_tile_has_a_name_or_a_short_form(topopack):
    flags = "--grid", "hexagon", "--label", "name", "--width", 480
    shown = texts(picture(topopack, STATES_MAP, *flags), "labels")
    assert len(set(shown)) == len(shown) >= 49  # two would lose over half of their letters
    assert "Ohio" in shown
    assert any(text.startswith("Calif") and text.endswith(".") for text in shown)


def test_a_name_in_a_tile_stands_clear_of_its_circle(topopack, page):
    flags = "--grid", "hexagon", "--value", "v", "--color", "w"
    found = boxes(
        topopack,
        page,
        "#circles circle, #labels text",
        PICTURES / "tile-label-over-circle/in.geojson",
        *flags,
    )
    assert (found[4:, 3] < found[:4, 1]).all()


@pytest.mark.parametrize(
    "case", [(PICTURES / "size-legend-giant/in.geojson", "--value", "v"), BY_POPULATION]
)
def test_the_size_key_adds_a_sixth_to_the_page_at_most(topopack, page, case):
    paper, symbols, key = boxes(topopack, page, "#background, #circles, #sizes", *case)
    assert key[3] - key[1] > 70
    assert key[3] - symbols[3] < paper[3] / 6


def test_each_key_can_be_left_out(topopack):
    for choice, wanted in [("size", [1, 0]), ("color", [0, 1]), ("none", [0, 0])]:
        svg = picture(topopack, *BY_POPULATION, "--color", "population", "--legend", choice)
        assert [
            len(svg.findall(f".//*[@id='{key}']")) for key in ("sizes", "color-title")
        ] == wanted


def test_categories_show_their_totals(topopack):
    svg = picture(topopack, *VOTES, "--value", "Electoral votes", "--color", "Winner", "--totals")
    assert texts(svg, "legend")[1:3] == ["Biden 306", "Trump 232"]
    assert coloured(topopack, "abb", "--totals")[1] == ["b 2", "a 1"]


def test_a_grey_category_is_not_missing_data(topopack):
    assert coloured(topopack, "ab", "--colors", "a=red,b=#d0d0d0")[1] == ["a", "b"]


def test_natural_breaks_are_exact(topopack):
    pick = random.Random(1).randint
    fills = coloured(
        topopack, [1e4, 2e4, 3e4, 4e4] + [pick(1, 100) for _ in range(3000)], "--breaks", "jenks:5"
    )[0]
    assert len(set(fills[:5])) == 5
    assert len(set(fills[4:])) == 1


@pytest.mark.parametrize(("breaks", "count"), [("equal:3", 3), ("quantile:5", 5), ("jenks:5", 5)])
def test_signed_numbers_get_the_classes_that_were_asked_for(topopack, breaks, count):
    svg = picture(
        topopack, PICTURES / "signed-class-count/in.csv", "--color", "c", "--breaks", breaks
    )
    assert len({circle.get("fill") for circle in parts(svg, "circles", "circle")}) == count


def test_a_far_region_without_data_is_inset(topopack):
    svg = picture(topopack, PICTURES / "nodata-vanishes/in.geojson", "--value", "v")
    assert (len(parts(svg, "insets", "rect")), len(parts(svg, "marks", "path"))) == (1, 1)
    assert "No data" in texts(svg, "legend")


def test_a_png_of_many_regions_has_them_all(topopack):
    side = 220
    rows = "".join(f"{k % side},{k // side},0.45\n" for k in range(side * side))
    topopack(topopack.write("a.csv", "x,y,r\n" + rows), "--colors", "black", "-o", "a.png")
    ink = imread(topopack.folder / "a.png")[..., 0] < 0.5
    shares = [band.mean() for band in np.array_split(ink[60:-60, 60:-60], 10)]
    assert min(shares) > 0.95 * max(shares) > 0.4
