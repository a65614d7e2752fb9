"""examples/web, in Chromium."""

import json
import os
import shlex

import numpy as np
import pytest
from helpers import BUILD, STATES_MAP, read_rows, run, worst_overlap
from page_steps import circles, download, picture_of_the_command, settle, upload
from playwright.sync_api import expect

MARKUP = '<img src=x onerror="document.title=1">'


@pytest.fixture
def opened(page, address):
    asked = []
    page.context.on("request", lambda request: asked.append(request.url))
    page.goto(address)
    settle(page)
    yield page
    assert all(url.startswith((address, "blob:", "data:")) for url in asked)


def test_it_opens_on_a_cartogram_and_has_every_example(opened):
    assert len(circles(opened)) == 51
    for name, count in [
        ("The election of 2020", 51),
        ("US counties", 3230),
        ("The world over time", 177),
    ]:
        opened.select_option("#example", label=name)
        settle(opened)
        expect(opened.locator("#error")).to_be_hidden()
        assert len(circles(opened)) >= count
    opened.locator("#frame").fill("9")
    expect(opened.locator("#play")).to_have_text("Play")
    expect(opened.locator("#frames text", has_text="2010")).to_be_visible()
    expect(opened.locator("#frames text", has_text="1965")).to_be_hidden()


def test_files_with_markup_and_a_statisticians_numbers(opened, tmp_path):
    states = json.loads(STATES_MAP.read_text())
    states["features"][0]["properties"] |= {"name": MARKUP, MARKUP: "x"}
    table = "Title\n\nState;Größe\nCALIFORNIA;1.234,5 p\nTexas;617,25\nOhio;:\n".encode("cp1252")
    (tmp_path / "a.json").write_text(json.dumps(states))
    (tmp_path / "it's.csv").write_bytes(table)
    opened.set_input_files("#files", [tmp_path / "a.json", tmp_path / "it's.csv"])
    expect(opened.locator("#warnings")).to_contain_text("read as no data")
    settle(opened)
    radii = np.sort(circles(opened)[:, 2])
    assert (radii[-3], radii[-1] / radii[-2]) == pytest.approx((0, 2**0.5), abs=0.01)
    expect(opened.locator("#circles title").first).to_contain_text(MARKUP)
    assert opened.locator("img").count() == 0
    opened.context.grant_permissions(["clipboard-read", "clipboard-write"])
    opened.click("#copy")
    expect(opened.locator("#status")).to_contain_text("copied")
    command = shlex.split(opened.evaluate("navigator.clipboard.readText()"))
    run(*command, cwd=tmp_path, env={"PATH": f"{BUILD}/src/cli:{os.environ['PATH']}"})
    assert "1234.5" in (tmp_path / "cartogram.svg").read_text()


@pytest.mark.parametrize(
    ("files", "mention"),
    [
        ({"a_json": b'{"type": "Feat'}, "a.json is not"),
        ({"a_csv": b"name,v\nTexas,1,2\n"}, "line 2"),
        ({"a_gpkg": b"SQLite format 3"}, "save it as GeoJSON"),
        ({"a_shp": b"\0\0'\n"}, "one part of a shapefile"),
        ({"a_topopack": b"PK"}, "damaged"),
    ],
)
def test_a_bad_file_gets_a_message_and_the_picture_stays(opened, files, mention):
    before = circles(opened)
    upload(opened, **files)
    expect(opened.locator("#error")).to_contain_text(mention)
    assert np.array_equal(circles(opened), before)


def test_the_slider_trades_geography_for_contacts(opened):
    shares = []
    for place in ("0", "3", "10"):
        opened.locator("[name=contacts]").fill(place)
        settle(opened)
        shares.append(int(opened.inner_text("#status").split("; ")[1].split("%")[0]))
    assert shares[0] + 5 < shares[1] < shares[2] - 5


@pytest.mark.parametrize("by", ["pointer", "keyboard"])
def test_others_give_way_to_a_dragged_circle(opened, by):
    before = circles(opened)
    if by == "pointer":
        opened.locator("#circles circle").first.hover()
        opened.mouse.down()
        opened.locator("#circles circle").nth(25).hover(force=True)
    else:
        opened.focus("#picture")
        opened.keyboard.press("PageDown")
        opened.keyboard.down("ArrowUp")
        opened.wait_for_timeout(1000)  # a slow keyboard's delay before it repeats
        for _ in range(17):
            opened.keyboard.down("ArrowUp")
    expect(opened.locator("#picture.moving")).to_be_visible()
    if by == "pointer":
        opened.mouse.up()
    else:
        opened.keyboard.up("ArrowUp")
    expect(opened.locator("#picture.moving")).to_have_count(0)
    settle(opened)
    after = circles(opened)
    moved = np.hypot(*(after - before)[:, :2].T)
    assert moved[0] > 60
    assert (moved > 5).sum() > 5
    assert worst_overlap(after[:, :2], after[:, 2]) < 0.002


def test_downloads_of_tiles(opened):
    opened.select_option("[name=shape]", label="Hexagon tiles")
    settle(opened)
    saved = {}
    for kind in ("SVG", "PNG", "CSV"):
        with opened.expect_download() as download:
            opened.get_by_role("button", name=kind, exact=True).click()
        saved[kind] = download.value.path()
    assert saved["SVG"].read_text().count("<polygon") == 51
    assert saved["PNG"].read_bytes().startswith(b"\x89PNG")
    assert len({(row["row"], row["column"]) for row in read_rows(saved["CSV"])}) == 51


def test_a_phone_gets_its_own_page(page, address):
    page.set_viewport_size({"width": 375, "height": 700})
    page.goto(address)
    settle(page)
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    assert float(page.get_attribute("#picture svg", "width")) <= 375


@pytest.mark.parametrize(
    ("example", "shape"),
    [
        ("US states by population", "Hexagon tiles"),
        ("The election of 2020", "Squares"),
        ("The world over time", "Circles"),
        ("US counties", "Circles"),
    ],
)
def test_the_command_that_is_shown_draws_the_same(opened, tmp_path, example, shape):
    opened.set_viewport_size({"width": 375, "height": 700})
    opened.select_option("#example", label=example)
    settle(opened)
    opened.select_option("[name=shape]", label=shape)
    settle(opened)
    is_same = download(opened, "SVG").read_text() == picture_of_the_command(opened, tmp_path)
    assert is_same


def test_downloads_have_every_column_and_the_frame_that_is_shown(opened):
    opened.select_option("#example", label="The world over time")
    settle(opened)
    assert {"pop_est", "continent", "1965", "frame"} <= read_rows(download(opened, "CSV"))[0].keys()
    pictures = set()
    for frame in ("0", "9"):
        opened.locator("#frame").fill(frame)
        pictures.add(download(opened, "PNG").read_bytes())
    assert len(pictures) == 2


def test_files_that_are_not_used_are_named_and_an_error_is_in_view(opened):
    opened.set_viewport_size({"width": 375, "height": 600})
    upload(opened, a_csv=b"name,v\nTexas,1\nOhio,2\n", b_csv=b"name,w\nTexas,1\n")
    expect(opened.locator("#warnings")).to_contain_text("b.csv was left out")
    opened.locator("#copy").scroll_into_view_if_needed()
    upload(opened, votes_xls=b"\xd0\xcf\x11\xe0")
    expect(opened.locator("#error")).to_contain_text("no workbooks")
    expect(opened.locator("#error")).to_be_in_viewport()
