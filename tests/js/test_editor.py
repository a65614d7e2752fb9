"""Editing a layout on the page, at the sizes of a desktop and a phone."""

import shutil
import zipfile

import geopandas
import pytest
from helpers import DATA, STATES_MAP, read_rows
from page_steps import download, picture_of_the_command, settle
from playwright.sync_api import expect
from tiling import Tiling

SCREENS = {
    "desktop": {"viewport": {"width": 1280, "height": 900}},
    "phone": {"viewport": {"width": 375, "height": 700}, "has_touch": True, "is_mobile": True},
}


@pytest.fixture(params=SCREENS)
def screen(request):
    return SCREENS[request.param]


@pytest.fixture
def editor(page, screen, address):
    page.goto(address)
    settle(page)
    page.is_phone = screen is SCREENS["phone"]
    return page


def open_layout(page, path):
    page.set_input_files("#layout", path)
    expect(page.locator("#anew")).to_be_enabled()
    settle(page)


def tiles(page):
    return Tiling(read_rows(download(page, "Layout")), "id")


def move(page, start, end):
    """Between two cells: by taps on a phone, and else by a drag."""
    rows = read_rows(download(page, "Layout"))
    page.locator("#picture").scroll_into_view_if_needed()
    grid, known = Tiling(rows, "id"), rows[0]
    origin = grid.centre((int(known["row"]), int(known["column"])))
    places = [
        complex(float(known["x"]), float(known["y"]))
        + 2 * float(known["r"]) * (grid.centre(cell) - origin)
        for cell in (start, end)
    ]
    on_screen = """(svg, [x, y]) => {
        const { origin, scale } = svg.dataset;
        const [x0, y0, kx, ky] = [origin, scale].join(" ").split(" ").map(Number);
        const p = new DOMPoint(x0 + kx * x, y0 + ky * y).matrixTransform(svg.getScreenCTM());
        return [p.x, p.y];
    }"""
    a, b = (page.eval_on_selector("#picture svg", on_screen, [p.real, p.imag]) for p in places)
    if page.is_phone:
        page.touchscreen.tap(*a)
        page.touchscreen.tap(*b)
    else:
        page.mouse.move(*a)
        page.mouse.down()
        page.mouse.move(*b, steps=3)
        page.mouse.up()
    settle(page)


def check_the_command(page, folder):
    shutil.copy(download(page, "Layout"), folder / "layout.csv")
    is_same = download(page, "SVG").read_text() == picture_of_the_command(page, folder)
    assert is_same


def test_tiles_swap_and_move_and_that_can_be_undone(editor, tmp_path):
    open_layout(editor, DATA / "format-2/hexagon.csv")
    before = tiles(editor)
    (ohio,), (texas,), (florida,) = (before.cells[k] for k in ("OH", "TX", "FL"))
    empty = min(set(before.beside(florida)) - set(before.owner))
    move(editor, ohio, texas)
    swapped = before.owner | {ohio: "TX", texas: "OH"}
    assert tiles(editor).owner == swapped
    move(editor, florida, empty)
    assert tiles(editor).cells["FL"] == {empty}
    check_the_command(editor, tmp_path)
    editor.click("#undo")
    settle(editor)
    assert tiles(editor).owner == swapped


def test_the_keyboard_moves_a_tile(editor):
    open_layout(editor, DATA / "format-2/hexagon.csv")
    before = tiles(editor)
    (start,) = before.cells["AL"]
    end = (start[0], start[1] - 1)
    editor.focus("#picture")
    for key in ("ArrowDown", "Enter", "ArrowLeft", "Enter"):
        editor.keyboard.press(key)
    settle(editor)
    assert tiles(editor).cells["AL"] == {end}
    editor.focus("#picture")
    editor.keyboard.press("Meta+z" if editor.is_phone else "Control+z")
    settle(editor)
    assert tiles(editor).owner == before.owner


def test_moves_add_up_though_they_are_quick(editor):
    open_layout(editor, DATA / "format-2/hexagon.csv")
    before = tiles(editor)
    ((row, column),) = before.cells["AL"]
    # In one task, so that the second swap is made before the first is drawn.
    editor.evaluate(
        "keys => keys.forEach(key => picture.dispatchEvent(new KeyboardEvent('keydown', {key})))",
        ["ArrowDown", "Enter", "ArrowLeft", "Enter", "ArrowUp", "Enter", "ArrowRight", "Enter"],
    )
    settle(editor)
    swapped = dict(before.owner)
    for each in row, row - 1:
        west, east = (each, column - 1), (each, column)
        swapped |= {west: before.owner[east], east: before.owner[west]}
    assert tiles(editor).owner == swapped


def test_a_mosaic_shows_who_has_too_many(editor, tmp_path):
    editor.select_option("[name=shape]", label="Mosaic of hexagons")
    settle(editor)
    editor.fill("[name=perTile]", "1.5M")
    editor.keyboard.press("Enter")
    settle(editor)
    before = tiles(editor)
    cell, beside = min(
        (a, b) for a in before.cells["TX"] for b in before.beside(a) if before.owner.get(b) == "LA"
    )
    move(editor, cell, beside)
    expect(editor.locator("#balance li")).to_have_text(
        ["Louisiana: 1 too many", "Texas: 1 too few"]
    )
    check_the_command(editor, tmp_path)
    move(editor, min(before.cells["CA"]), beside)
    expect(editor.locator("#error")).to_contain_text("does not border")


def test_a_zipped_shapefile_and_a_pasted_table(editor, tmp_path):
    geopandas.read_file(STATES_MAP).to_crs(5070).to_file(tmp_path / "states.shp")
    with zipfile.ZipFile(tmp_path / "states.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for path in tmp_path.glob("states.[!z]*"):
            archive.write(path, path.name)
    editor.set_input_files("#files", tmp_path / "states.zip")
    expect(editor.locator("#command")).to_contain_text("states.zip")
    table = "State\tSeats\nTexas\t38\nOhio\t15\n"
    editor.evaluate(
        """(table) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", table);
            const event = new ClipboardEvent("paste", { clipboardData, bubbles: true });
            document.body.dispatchEvent(event);
        }""",
        table,
    )
    expect(editor.locator("#command")).to_contain_text("--value Seats")
    settle(editor)
    (tmp_path / "pasted.csv").write_text(table)
    check_the_command(editor, tmp_path)
