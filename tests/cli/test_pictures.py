"""SVG output, read back as XML."""

import numpy as np
import pytest
from helpers import FAULTS, STATES, STATES_MAP, WORLD_MAP, columns
from matplotlib.image import imread
from playwright.sync_api import expect
from svg import BY_POPULATION, PICTURES, by_name, circles, coloured, parts, picture, texts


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
    assert {"population", "10M", "1M"} <= set(texts(svg, "legend"))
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


def cover(svg):
    return (
        np.pi * (circles(svg)[:, 2] ** 2).sum() / float(svg.get("width")) / float(svg.get("height"))
    )


def test_the_states_fill_the_page_and_all_have_labels(topopack):
    svg = picture(topopack, *BY_POPULATION, "--title", "People", "--source", "Census")
    assert cover(svg) >= 0.25
    labels = parts(svg, "labels", "text")
    assert len(labels) == 51
    assert min(float(label.get("font-size")) for label in labels) >= 9
    assert {"California", "WY"} <= set(texts(svg, "labels"))
    at = {name: columns([circle.attrib], "cx", "cy")[0] for name, circle in by_name(svg).items()}
    assert (at["Alaska"] < at["Montana"]).all()
    assert at["Hawaii"][0] < at["Nevada"][0]
    frames = columns(
        [rect.attrib for rect in parts(svg, "insets", "rect")], "x", "y", "width", "height"
    )
    assert len(frames) == 2
    xy, radii = circles(svg)[:, :2], circles(svg)[:, 2]
    for frame in frames:
        assert (np.hypot(*(xy - xy.clip(frame[:2], frame[:2] + frame[2:])).T) < radii).sum() == 1
    assert cover(picture(topopack, *BY_POPULATION, "--insets", "none")) < cover(svg) / 1.7


def test_far_and_empty_regions_do_not_set_the_page(topopack):
    for case in ("far-islands", "ghost-frame"):
        assert cover(picture(topopack, PICTURES / case / "map.geojson", "--value", "v")) > 0.25
    assert not parts(picture(topopack, WORLD_MAP, "--value", "pop_est"), "insets", "rect")


def test_screen_coordinates_are_not_turned_over(topopack):
    for flags, sign in [((), 1), (("--flip-y", "false"), -1)]:
        at = by_name(picture(topopack, FAULTS / "maps/y-down/map.json", *flags))
        assert sign * (float(at["South"].get("cy")) - float(at["North"].get("cy"))) > 0


def test_categories_do_not_depend_on_the_rows_and_can_be_given_colours(topopack):
    assert coloured(topopack, ["R", "D"])[0] == coloured(topopack, ["D", "R"])[0][::-1]
    assert coloured(topopack, ["R", "D"], "--colors", "R=#d22532,D=navy") == (
        ["#d22532", "#000080"],
        ["D", "R"],
    )
    assert coloured(topopack, ["10-20%", "20% or more", "Under 10%"])[1] == [
        "Under 10%",
        "10-20%",
        "20% or more",
    ]
    fills, legend = coloured(
        topopack, ["high", "low", "mid"], "--categories", "low,mid,high", "--colors", "Greys"
    )
    assert legend == ["low", "mid", "high"]
    assert fills[0] < fills[2] < fills[1]


def test_numbers_get_classes_in_one_format(topopack):
    fills, legend = coloured(
        topopack, ["1%", "N", "5%", "12%"], "--breaks", "2.5,10", "--colors", "red,green,blue"
    )
    assert (fills, legend) == (
        ["#ff0000", "#d0d0d0", "#008000", "#0000ff"],
        ["2.5%", "10.0%", "No data"],
    )
    assert coloured(topopack, range(-30, 31))[1] == ["\u221220", "\u221210", "0", "10", "20"]
    assert len(set(coloured(topopack, [0] * 17 + [3, 40, 900])[0])) == 4
    assert coloured(topopack, [1, 2, 3, 51, 52, 53, 98, 99], "--breaks", "jenks:3")[1] == [
        "30",
        "80",
    ]
    fills = coloured(topopack, range(1, 41), "--breaks", "quantile:4")[0]
    assert all(9 <= fills.count(fill) <= 11 for fill in fills)


@pytest.mark.parametrize(
    ("flag", "text"),
    [
        ("--colors", '#12"onload'),
        ("--colors", "Bluish"),
        ("--breaks", "ten"),
        ("--breaks", "jenks:1"),
    ],
)
def test_a_bad_colour_or_break_is_named(topopack, flag, text):
    assert text in topopack.error(*STATES, flag, text, "-o", "a.svg", status=2)


def test_the_size_legend_spans_the_data_where_it_has_room(topopack):
    for path, column, wanted in [
        ("legend-range/map.geojson", "v", ["15", "10"]),
        ("size-legend/p.csv", "seats", ["50", "20", "5"]),
    ]:
        flags = "--value", column, "--page-radius", 30, "--height", 900
        assert texts(picture(topopack, PICTURES / path, *flags), "sizes")[1:] == wanted


def test_max_value_fixes_the_scale_in_data_and_on_the_page(topopack):
    runs = [
        (PICTURES / "common-scale/map.geojson", "--value", name, "--max-value", 60) for name in "vw"
    ]
    assert np.allclose(
        2 * columns(topopack.rows(*runs[0]), "r"), columns(topopack.rows(*runs[1]), "r")
    )
    small, large = (circles(picture(topopack, *run))[:, 2] for run in runs)
    assert np.allclose(2 * small, large, atol=0.02)


def test_no_data_differs_from_zero(topopack):
    name = topopack.write("a.csv", "x,y,v\n0,0,4\n4,4,0\n6,4,\n9,9,4\n")
    svg = picture(topopack, name, "--value", "v")
    assert len({mark.get("d") for mark in parts(svg, "marks", "path")}) == 2
    assert {"No data", "Zero"} <= set(texts(svg, "legend"))


def test_points_get_their_names_and_a_base_map(topopack):
    folder = PICTURES / "city-labels"
    svg = picture(
        topopack,
        folder / "p.csv",
        "--value",
        "v",
        "--base-map",
        folder / "map.geojson",
        "--label-values",
    )
    assert texts(svg, "labels") == ["Ashby 5", "Birch 6", "Cedar 3"]
    assert len(parts(svg, "base-map", "path")) == 3


def test_a_series_is_timed_by_its_years_and_coloured_by_frame(topopack):
    name = topopack.write("a.csv", "x,y,2000,2001,2010\n0,0,1,4,9\n1,0,4,2,1\n")
    series = (name, "--value", "2000:2010", "--color", "2000:2010")
    svg = picture(topopack, *series)
    times = [float(text.get("data-time")) for text in parts(svg, "frames", "text")]
    assert times[2] - times[1] > 2 * (times[1] - times[0])
    assert len(svg.findall(".//*[@id='circles']//*[@attributeName='fill']")) == 2
    still = picture(topopack, *series, "--frame", 2010)
    assert still.find(".//{*}animate") is None
    assert circles(still)[0, 2] / circles(still)[1, 2] == pytest.approx(3, rel=0.01)
    assert '"2001"' in topopack.error(*series, "--frame", 1999, "-o", "b.svg", status=2)


def test_png_and_pdf(topopack):
    topopack(*BY_POPULATION, "--width", 375, "--colors", "red", "-o", "a.png", "-o", "a.pdf")
    pixels = imread(topopack.folder / "a.png")
    assert pixels.shape[1] == 750
    assert (pixels[..., :3] == [1, 0, 0]).all(axis=2).mean() > 0.15
    assert (topopack.folder / "a.pdf").read_bytes().startswith(b"%PDF")


def test_labels_stay_within_their_circles_in_a_browser(topopack, page):
    topopack(*BY_POPULATION, "--label-values", "-o", "a.html")
    page.goto((topopack.folder / "a.html").as_uri())
    boxes = page.eval_on_selector_all(
        "#labels text", "all => all.map(t => t.getBBox()).map(b => [b.x, b.width])"
    )
    found = page.eval_on_selector_all(
        "#circles circle", "all => all.map(c => [c.cx.baseVal.value, c.r.baseVal.value])"
    )
    for (left, width), (centre, radius) in zip(boxes, found, strict=True):
        assert centre - radius < left < left + width < centre + radius


def test_the_web_page_has_tooltips_and_controls(topopack, page):
    table = "name,x,y,2000,2010\n</script><img src=x>,0,0,1,9\nBirch,1,0,4,2\n"
    topopack(
        topopack.write("a.csv", table),
        "--value",
        "2000,2010",
        "--title",
        "</title><img src=x>",
        "-o",
        "a.html",
    )
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto((topopack.folder / "a.html").as_uri())
    page.locator("#slider").fill("1")
    expect(page.locator("#play")).to_have_text("Play")
    expect(page.locator("#frames text").last).to_be_visible()
    page.locator("#circles circle").first.hover()
    expect(page.locator("#tooltip")).to_have_text("</script><img src=x> 2010: 9")
    page.locator("#circles circle").last.tap()
    expect(page.locator("#tooltip")).to_have_text("Birch 2010: 2")
    page.click("#play")
    expect(page.locator("#slider")).to_have_value("0")
    assert (page.locator("img").count(), len(asked)) == (0, 1)


def test_a_map_of_many_regions_has_insets_at_a_shorter_distance(topopack):
    cells = [(x, y) for x in range(55) for y in range(55)] + [(72, 0), (72, 1)]
    index = {cell: k for k, cell in enumerate(cells)}
    sides = [((x, y), near) for x, y in cells for near in [(x + 1, y), (x, y + 1)] if near in index]
    topopack.write("a.csv", "x,y\n" + "".join(f"{x},{y}\n" for x, y in cells))
    topopack.write(
        "e.csv", "source,target\n" + "".join(f"{index[a]},{index[b]}\n" for a, b in sides)
    )
    flags = "a.csv", "--edges", "e.csv", "--preset", "geographic"
    true, moved = (topopack.rows(*flags, "--insets", where) for where in ("none", "all"))
    assert float(moved[-1]["x"]) < float(true[-1]["x"]) - 5
    assert moved[0] == true[0]
