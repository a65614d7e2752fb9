"""The page never loses a person's work."""

import io
import json
import random
import shutil
import zipfile

import geopandas
import numpy as np
import pytest
from helpers import DATA, ROOT, STATES_MAP, WORLD_MAP, need, npm_file, read_rows, run
from page_steps import circles, download, picture_of_the_command, settle, upload
from playwright.sync_api import expect

INDEX = "circle => [...circle.parentNode.children].indexOf(circle)"
SEATS = b"name,rank,seats\nTexas,1,38\nOhio,3,15\nFlorida,2,28\nUtah,4,4\nIdaho,5,2\n"


@pytest.fixture
def opened(page, address):
    page.questions, page.agrees = [], True

    def answer(dialog):
        page.questions.append(dialog.message)
        dialog.accept() if page.agrees else dialog.dismiss()

    page.on("dialog", answer)
    page.goto(address)
    settle(page)
    return page


def shown(page):
    settle(page)
    return page.inner_html("#picture"), page.inner_text("#command")


def type_in(page, name, text):
    page.fill(f"[name={name}]", text)
    page.keyboard.press("Enter")
    settle(page)


def choose(page, name, label):
    page.select_option(f"[name={name}]", label=label)
    settle(page)


def paste(page, text):
    page.evaluate(
        """(text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            const event = new ClipboardEvent("paste", { clipboardData, bubbles: true });
            document.body.dispatchEvent(event);
        }""",
        text,
    )
    settle(page)


def middle_of(page, name):
    box = page.locator(f"#circles_{name}").bounding_box()
    return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])


def drag(page, start, by):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*(start + by), steps=2)
    page.mouse.up()


def test_a_slip_changes_nothing_and_the_downloads_stay_true(opened):
    before, saved = shown(opened), download(opened, "SVG").read_text()
    for slip, said in [
        (lambda: paste(opened, "hello"), "no table"),
        (lambda: upload(opened, a_json=b'{"type":"FeatureCollection","features":[{}]}'), "no "),
        (lambda: type_in(opened, "colors", "nonesuch"), "nonesuch"),
        (lambda: type_in(opened, "where", "nothing=1"), "nothing"),
    ]:
        slip()
        expect(opened.locator("#error")).to_contain_text(said)
        assert shown(opened) == before
        assert download(opened, "SVG").read_text() == saved
        assert "--" not in opened.inner_text("#error")
    expect(opened.locator("[name=colors]")).to_have_value("")
    expect(opened.locator("#undo")).to_be_disabled()


def test_a_new_table_keeps_ones_own_words_and_is_read_again(opened, tmp_path):
    type_in(opened, "title", "My title")
    type_in(opened, "colors", "teal")
    for seats in (b"38", b"77"):
        (tmp_path / "seats.csv").write_bytes(SEATS.replace(b"38", seats))
        opened.set_input_files("#files", tmp_path / "seats.csv")
        expect(opened.locator("#circles_Texas title")).to_contain_text(seats.decode())
    svg, command = shown(opened)
    assert "--value seats --title 'My title' --colors teal" in command
    assert "Census" not in svg


def test_a_table_waits_for_its_map(opened):
    upload(opened, people_csv=b"country,people\nChad,1700\nPeru,3300\nFiji,90\n")
    expect(opened.locator("#waiting")).to_contain_text("people.csv")
    opened.set_input_files("#files", WORLD_MAP)
    expect(opened.locator("#command")).to_contain_text("--value people")
    expect(opened.locator("#waiting")).to_be_hidden()


def test_drags_add_up_though_they_are_quick(opened):
    names = "Florida", "Washington", "Ohio"
    florida, washington, ohio = (middle_of(opened, name) for name in names)
    before = circles(opened)
    drag(opened, florida, (-150, -10))
    drag(opened, washington, (150, 0))
    settle(opened)
    gain = opened.get_attribute("#circles_Ohio", "r")
    gain = float(gain) / before[opened.locator("#circles_Ohio").evaluate(INDEX), 2]
    for name, start, by in [
        ("Florida", florida, (-150, -10)),
        ("Washington", washington, (150, 0)),
    ]:
        from_ohio = (middle_of(opened, name) - middle_of(opened, "Ohio")) / gain
        assert from_ohio == pytest.approx(start + by - ohio, abs=25)


def test_an_inset_stays_where_it_is_dropped(opened, tmp_path):
    hawaii, texas = middle_of(opened, "Hawaii"), middle_of(opened, "Texas")
    drag(opened, hawaii, texas - hawaii + np.array([-120, 90]))
    settle(opened)
    drag(opened, middle_of(opened, "Maine"), (-15, 0))
    settle(opened)
    assert middle_of(opened, "Hawaii") - middle_of(opened, "Texas") == pytest.approx(
        (-120, 90), abs=20
    )
    shutil.copy(download(opened, "Layout"), tmp_path / "layout.csv")
    is_same = download(opened, "SVG").read_text() == picture_of_the_command(opened, tmp_path)
    assert is_same


@pytest.mark.parametrize(("shape", "other"), [("Squares", "Circles"), ("Circles", "Squares")])
def test_a_layout_opens_in_its_own_shape(opened, shape, other):
    choose(opened, "shape", shape)
    saved = download(opened, "Layout")
    choose(opened, "shape", other)
    opened.set_input_files("#layout", saved)
    expect(opened.locator("[name=shape] :checked")).to_have_text(shape)


def test_a_half_repainted_mosaic_is_resumed(opened):
    choose(opened, "shape", "Mosaic of squares")
    rows = read_rows(download(opened, "Layout"))
    owner = {(int(row["row"]), int(row["column"])): row["id"] for row in rows}
    row, column = min(
        c for c, own in owner.items() if own == "TX" and owner.get((c[0], c[1] + 1), "TX") != "TX"
    )
    down, right = row - int(rows[0]["row"]), column - int(rows[0]["column"])
    steps = ["ArrowDown" if down > 0 else "ArrowUp"] * abs(down)
    steps += ["ArrowRight" if right > 0 else "ArrowLeft"] * abs(right)
    opened.focus("#picture")
    for key in ("ArrowDown", *steps, "Enter", "ArrowRight", "Enter"):
        opened.keyboard.press(key)
    expect(opened.locator("#balance")).to_contain_text("Texas: 1 too few")
    saved = download(opened, "Save work").read_bytes()
    opened.click("#anew")
    expect(opened.locator("#balance li")).to_have_count(0)
    upload(opened, a_topopack=saved)
    expect(opened.locator("#balance")).to_contain_text("Texas: 1 too few")


def test_a_finger_drags_a_circle(opened):
    opened.set_viewport_size({"width": 1300, "height": 700})
    start, before = middle_of(opened, "Texas"), circles(opened)
    session = opened.context.new_cdp_session(opened)
    for kind, up in [("Start", 0), *(("Move", 20 * k) for k in range(1, 6)), ("End", None)]:
        points = [] if up is None else [{"x": start[0], "y": start[1] - up}]
        session.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    expect(opened.locator("#undo")).to_be_enabled()
    texas = opened.locator("#circles_Texas").evaluate(INDEX)
    assert before[texas, 1] - circles(opened)[texas, 1] > 70


def test_it_asks_before_it_drops_edits(opened):
    drag(opened, middle_of(opened, "Texas"), (0, 60))
    type_in(opened, "title", "No question for this")
    edited = shown(opened)
    assert not opened.questions
    opened.agrees = False
    choose(opened, "shape", "Squares")
    opened.set_input_files("#files", WORLD_MAP)
    assert (shown(opened), len(opened.questions)) == (edited, 2)
    expect(opened.locator("[name=shape]")).to_have_value("")
    opened.agrees = True
    choose(opened, "shape", "Squares")
    assert "--layout" not in shown(opened)[1]
    opened.click("#undo")
    assert shown(opened) == edited


def test_a_new_size_of_tile_gives_new_tiles(opened):
    choose(opened, "shape", "Mosaic of squares")
    expect(opened.locator("[name=perTile]")).to_have_value("600000")
    opened.set_input_files("#layout", download(opened, "Layout"))
    settle(opened)
    type_in(opened, "perTile", "2M")
    assert len(opened.questions) == 1
    assert 160 < len(read_rows(download(opened, "Layout"))) < 180


@pytest.mark.parametrize("modifier", ["Control", "Meta"])
def test_keys_undo_and_redo_but_not_in_a_text_field(opened, modifier):
    first = shown(opened)
    choose(opened, "shape", "Squares")
    second = shown(opened)
    opened.focus("[name=title]")
    opened.keyboard.press(f"{modifier}+z")
    assert shown(opened) == second
    opened.focus("#picture")
    opened.keyboard.press(f"{modifier}+z")
    assert shown(opened) == first
    opened.keyboard.press(f"{modifier}+Shift+z")
    assert shown(opened) == second


def test_work_survives_a_reload_and_a_file(opened, tmp_path):
    upload(opened, seats_csv=SEATS)
    choose(opened, "shape", "Squares")
    opened.focus("#picture")
    for key in ("PageDown",) * 10 + ("ArrowUp",) * 3:
        opened.keyboard.press(key)
    expect(opened.locator("#anew")).to_be_enabled()
    work = shown(opened)
    saved = download(opened, "Save work").read_bytes()
    opened.reload()
    assert shown(opened) == work
    opened.select_option("#example", label="The election of 2020")
    assert shown(opened) != work
    upload(opened, mine_topopack=saved)
    assert shown(opened) == work
    with zipfile.ZipFile(io.BytesIO(saved)) as archive:
        index = json.loads(archive.read("work.json"))
        assert (index["version"], archive.read(index["table"]["member"])) == (1, SEATS)
    with zipfile.ZipFile(tmp_path / "later.topopack", "w") as archive:
        archive.writestr("work.json", json.dumps(index | {"version": 2}))
    opened.set_input_files("#files", tmp_path / "later.topopack")
    expect(opened.locator("#error")).to_contain_text("newer page")


def test_a_dropped_layout_is_a_layout_and_one_of_another_map_is_refused(opened):
    opened.set_input_files("#files", DATA / "format-2/hexagon.csv")
    expect(opened.locator("#command")).to_contain_text("--grid hexagon")
    assert "--data" not in shown(opened)[1]
    own = download(opened, "Layout").read_bytes()
    opened.set_input_files("#files", WORLD_MAP)
    world = shown(opened)
    upload(opened, states_csv=own)
    expect(opened.locator("#error")).to_be_visible()
    assert shown(opened) == world


def test_it_asks_which_mark_is_the_decimal(opened):
    paste(opened, "name\tv\nTexas\t5,404\nOhio\t1,200\n")
    opened.get_by_role("button", name="The comma").click()
    expect(opened.locator("#circles_Texas title")).to_contain_text("5.404")
    expect(opened.locator("#question")).to_be_hidden()
    paste(opened, "name\tv\nTexas\t7.5\nOhio\t1.25\n")
    expect(opened.locator("#circles_Texas title")).to_contain_text("7.5")


def test_rows_are_matched_by_hand_and_filtered(opened, tmp_path):
    rows = [f"Nowhere {k},{k},a" for k in range(1, 15)] + [
        "Lone Star,500,a",
        "Ohio,9,a",
        "Utah,8,b",
    ]
    (tmp_path / "t.csv").write_text("\n".join(["name,v,kind", *rows]))
    opened.set_input_files("#files", tmp_path / "t.csv")
    listed = opened.locator("#unmatched-rows span")
    expect(listed).to_have_text(
        ["Lone Star (500)", *(f"Nowhere {k} ({k})" for k in range(14, 0, -1))]
    )
    assert "--" not in opened.inner_text("#warnings")
    opened.get_by_label("Lone Star").focus()
    opened.get_by_label("Lone Star").select_option(label="Texas")
    expect(opened.locator("#circles_Texas title")).to_contain_text("500")
    type_in(opened, "where", "kind=a")
    assert len(circles(opened)) == 2
    (tmp_path / "matches.csv").write_bytes(download(opened, "Matches").read_bytes())
    assert download(opened, "SVG").read_text() == picture_of_the_command(opened, tmp_path)


def test_the_parts_of_a_shapefile_are_read_as_gdal_reads_them(opened, tmp_path):
    states = geopandas.read_file(STATES_MAP).to_crs(5070)
    states.loc[0, "name"] = "Älabama"
    states["day"] = "20200131"
    states.to_file(tmp_path / "s.shp", encoding="cp1252")
    (tmp_path / "s.cpg").unlink(missing_ok=True)
    table = bytearray((tmp_path / "s.dbf").read_bytes())
    first, size = (int.from_bytes(table[at : at + 2], "little") for at in (8, 10))
    table[first + 4 * size] = ord("*")
    table[table.index(b"day\0") + 11] = ord("D")
    table[29] = 0x57  # the usual code page of Windows
    (tmp_path / "s.dbf").write_bytes(table)
    opened.set_input_files("#files", sorted(tmp_path.glob("s.*")))
    expect(opened.locator("#command")).to_contain_text("s.shp")
    rows = read_rows(download(opened, "CSV"))
    assert [row["name"] for row in rows] == list(geopandas.read_file(tmp_path / "s.shp")["name"])
    assert (len(rows), rows[0]["name"], rows[0]["day"]) == (50, "Älabama", "2020-01-31")


def test_a_layout_shows_how_far_it_has_come(opened):
    opened.evaluate(
        """() => {
            const bar = document.getElementById("progress");
            window.shares = [];
            new MutationObserver(() => shares.push(bar.position)).observe(bar, {attributes: true});
        }"""
    )
    opened.select_option("[name=shape]", value="grid hexagon")
    settle(opened)
    *shares, last = opened.evaluate("shares")
    known = [share for share in shares if share >= 0]
    assert (known, last) == (sorted(known), -1)
    assert known[0] < 0.5 < known[-1]


def test_long_work_can_be_cancelled(opened):
    before = shown(opened)
    # A job that is never delivered takes for ever.
    opened.evaluate(
        """() => {
            const post = Worker.prototype.postMessage;
            Worker.prototype.postMessage = () => { Worker.prototype.postMessage = post; };
        }"""
    )
    opened.select_option("[name=shape]", label="Squares")
    expect(opened.get_by_role("progressbar")).to_be_visible()
    opened.click("#cancel")
    assert shown(opened) == before
    assert "<circle" in download(opened, "SVG").read_text()


@pytest.mark.parametrize("seed", [1, 2])
def test_random_changes_are_all_undone_and_redone(opened, seed):
    pick = random.Random(seed).choice

    def nudge():
        opened.focus("#picture")
        for key in ("PageDown", "ArrowDown", "Enter", "ArrowLeft", "Enter", "Tab"):
            opened.keyboard.press(key)

    changes = [
        nudge,
        nudge,
        lambda: opened.select_option("[name=shape]", index=pick(range(8))),
        lambda: opened.select_option("[name=preset]", index=pick(range(5))),
        lambda: opened.select_option("[name=color]", index=pick(range(3))),
        lambda: opened.select_option("#example", index=pick(range(2))),
        lambda: type_in(opened, "title", pick(["One", "Two", ""])),
        lambda: type_in(opened, "colors", pick(["Blues", "no such"])),
        lambda: type_in(opened, "where", pick(["name!=Ohio", "=", ""])),
        lambda: paste(opened, pick(["word", SEATS.decode(), "a,b\n1,2\n", 'a,"b\n1'])),
        lambda: upload(opened, a_json=pick([b"{", b"[]", STATES_MAP.read_bytes()])),
        lambda: opened.set_input_files("#layout", pick([DATA / "format-2/hexagon.csv", WORLD_MAP])),
    ]

    def state():
        settle(opened)
        return download(opened, "SVG").read_text(), opened.inner_text("#command")

    first = state()
    for _ in range(30):
        pick(changes)()
        settle(opened)
    last, steps = state(), 0
    while opened.is_enabled("#undo"):
        opened.click("#undo")
        settle(opened)
        steps += 1
    assert steps > 10
    assert state() == first
    for _ in range(steps):
        opened.keyboard.press("Control+y")
    assert state() == last


def test_an_accessibility_checker_finds_nothing(opened):
    paste(opened, "name\tv\nTexas\t5,404\nMars\t1,200\n")
    type_in(opened, "colors", "nonesuch")
    opened.evaluate(npm_file("axe-core/axe.min.js").read_text())
    faults = opened.evaluate("axe.run()")["violations"]
    assert [(fault["id"], fault["nodes"][0]["html"]) for fault in faults] == []


def test_in_firefox(address):
    need("firefox-esr")
    npm_file("puppeteer-core")
    run("node", ROOT / "tests/js/in_firefox.mjs", shutil.which("firefox-esr"), address)
