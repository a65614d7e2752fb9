"""Labels say what the data says, can be read, and can be edited."""

import itertools
import json
import math
import os
import re

import pytest
import shapely
from hard_maps import archipelago, capital, desert
from helpers import STATES_MAP, WORLD_MAP
from svg import PICTURES, by_name, parts, picture, texts

PEOPLE = STATES_MAP, "--value", "population", "--label", "name"
WORLD = WORLD_MAP, "--value", "pop_est"
TRIPS = STATES_MAP, "--data", "trips.csv", "--join", "name", "--parts", "bus,car"


@pytest.fixture(autouse=True)
def trips(topopack):
    states = [feature["properties"] for feature in json.loads(STATES_MAP.read_text())["features"]]
    rows = "".join(f"{s['name']},{s['population']},{s['population'] // 2}\n" for s in states)
    topopack.write("trips.csv", "name,bus,car\n" + rows)


# The ink of each line, which is less tall than its box.
LINES_ON_PAGE = """() => [...document.querySelectorAll(
    ':is(#labels, #group-labels, #sizes) text:not([aria-hidden])')].map(text => {
  const lines = text.children.length ? [...text.children] : [text];
  const size = parseFloat(getComputedStyle(text).fontSize);
  return {words: lines.map(line => line.textContent).join(' '), layer: text.closest('[id]').id,
    boxes: lines.map(line => {
      const box = line.getBBox(), y = Number(line.getAttribute('y'));
      return [box.x, y - 0.7 * size, box.x + box.width, y];
    })};
})"""


def labels_on_page(page, topopack, *arguments):
    svg = picture(topopack, *arguments)
    topopack(*arguments, "-o", "page.svg")
    page.set_content((topopack.folder / "page.svg").read_text())
    found = page.evaluate(LINES_ON_PAGE)
    for label in found:
        label["ink"] = shapely.union_all([shapely.box(*box) for box in label["boxes"]])
    return svg, found


def leaders(svg, layer):
    """Each is drawn twice, over a casing, and a dot is one of no length."""
    ends = {
        tuple(map(float, re.findall(r"-?[\d.]+", p.get("d")))) for p in parts(svg, layer, "path")
    }
    lines = [shapely.LineString([e[:2], e[2:]]) for e in ends if len(e) == 4]
    return [line for line in lines if line.length > 1]


def check_no_clash(svg, labels):
    for a, b in itertools.combinations(labels, 2):
        assert not a["ink"].intersects(b["ink"]), (a["words"], b["words"])
    names = [label["words"] for label in labels if label["layer"] == "labels"]
    assert len(names) == len(set(names))
    lines = leaders(svg, "labels")
    assert not any(a.intersects(b) for a, b in itertools.combinations(lines, 2))
    for line, label in itertools.product(lines, labels):
        assert not line.intersects(label["ink"]), label["words"]
    assert all(line.length < 55 for line in lines)


@pytest.mark.parametrize("width", [360, 600, 960])
@pytest.mark.parametrize(
    "arguments",
    [
        PEOPLE,
        (*PEOPLE, "--shape", "square", "--label-values"),
        (*PEOPLE, "--grid", "hexagon"),
        (*PEOPLE, "--grid", "square", "--tiles", "300"),
        TRIPS,
        (*WORLD, "--label", "name"),
        (*WORLD, "--group", "continent", "--label-values"),
        (*WORLD, "--grid", "hexagon", "--label", "name"),
        (*WORLD, "--grid", "hexagon", "--tiles", "500", "--label", "name"),
    ],
)
def test_no_labels_overlap_or_repeat(page, topopack, arguments, width):
    svg, labels = labels_on_page(page, topopack, *arguments, "--width", width)
    assert labels
    check_no_clash(svg, labels)


@pytest.mark.parametrize("make", [archipelago, capital, desert])
def test_no_labels_clash_on_maps_made_to_be_hard(page, topopack, make):
    table = make(seed=5)
    table["name"] = [f"{'Upper ' * (k % 2)}Town {k}" for k in range(len(table))]
    table.to_file(topopack.folder / "map.geojson")
    value = table.select_dtypes("number").columns[-1]
    svg, labels = labels_on_page(page, topopack, "map.geojson", "--value", value, "--label", "name")
    assert len(labels) > 5
    check_no_clash(svg, labels)


@pytest.mark.parametrize("width", [360, 600, 960])
@pytest.mark.parametrize("arguments", [PEOPLE, WORLD, (WORLD_MAP, "--value", "gdp_md_est")])
def test_no_label_hides_another_circle(page, topopack, arguments, width):
    """Only a name that lies across its own circle may reach the rim of the next."""
    svg, labels = labels_on_page(page, topopack, *arguments, "--label", "name", "--width", width)
    discs = {
        name: (shapely.Point(float(c.get("cx")), float(c.get("cy"))), float(c.get("r")))
        for name, c in by_name(svg).items()
    }
    names = [label for label in labels if label["words"] in discs]
    assert len(names) > 5
    for label, (name, (centre, radius)) in itertools.product(names, discs.items()):
        is_across = label["ink"].distance(discs[label["words"]][0]) < 3
        clear = radius / 2 if is_across else radius - 1
        assert name == label["words"] or centre.distance(label["ink"]) >= clear, label["words"]


def tiles_named(topopack, names, *flags):
    rows = "".join(f"{name},{k % 10},{k // 10}\n" for k, name in enumerate(names))
    table = topopack.write("a.csv", "name,x,y\n" + rows)
    return texts(picture(topopack, table, "--grid", "square", "--label", "name", *flags), "labels")


def test_a_name_is_cut_only_if_it_stays_unique_and_legible(topopack):
    short = ["Ayr", "Bath", "Ely", "Hove", "Looe", "Rye", "York"]
    names = [*short, "Aberdeenshire", "Aberdeensgate", "Cumberland"]
    found = tiles_named(topopack, names, "--width", 420)
    assert len(found) == len(short) + 1
    assert found[:-1] == short
    assert found[-1].endswith(".")
    assert "Cumberland".startswith(found[-1][:-1])
    assert len(found[-1]) > 4


def test_tiles_too_small_for_names_have_a_few_landmarks(topopack):
    names = [f"Constituency of the river {k}" for k in range(100)]
    found = tiles_named(topopack, names, "--width", 900, "--height", 300)
    assert 2 <= len(found) <= 8
    assert set(found) <= set(names)


def test_names_of_groups_keep_off_tiles_that_show_data(page, topopack):
    districts = PICTURES / "group-names-hide-tiles/map.geojson", "--grid", "hexagon"
    arguments = *districts, "--group", "district", "--color", "won", "--width", 260
    svg, labels = labels_on_page(page, topopack, *arguments)
    corners = [re.findall(r"(\S+),(\S+)", t.get("points")) for t in parts(svg, "tiles", "polygon")]
    land = shapely.union_all([shapely.Polygon([tuple(map(float, p)) for p in c]) for c in corners])
    assert len(labels) == 6
    assert not any(label["ink"].intersects(land) for label in labels)
    lines = leaders(svg, "group-labels")
    assert max(line.length for line in lines) < 50
    assert not any(a.intersects(b) for a, b in itertools.combinations(lines, 2))


@pytest.mark.parametrize("flags", [(), ("--grid", "square", "--tiles", 200)])
def test_text_over_several_parts_has_a_halo(topopack, flags):
    found = parts(picture(topopack, *TRIPS, *flags), "labels", "text")
    halos = [text.get("stroke") for text in found if "Texas" in text.itertext()]
    assert halos == ["#ffffff", None]


def test_just_the_named_regions_are_labelled(topopack):
    found = texts(picture(topopack, *PEOPLE, "--named", "Ohio, Rhode Island"), "labels")
    assert set(found) == {"Ohio", "Rhode Island"}
    assert "Atlantis" in topopack.error(*PEOPLE, "--named", "Atlantis", "-o", "a.svg", status=2)


def test_a_table_rewords_moves_and_hides_labels(page, topopack):
    edits = "id;text;dx;dy;hide\nTexas;<Lone Star>;;;\nOhio;;;;yes\nUtah;;-20,5;120;\nMars;x;;;\n"
    arguments = *PEOPLE, "--label-edits", topopack.write("edits.csv", edits)
    svg, labels = labels_on_page(page, topopack, *arguments)
    words = {label["words"]: label["ink"] for label in labels}
    assert "<Lone Star>" in words
    assert not {"Texas", "Ohio"} & words.keys()
    utah = svg.find(".//*[@id='circles_Utah']")
    wanted = float(utah.get("cx")) - 20.5, float(utah.get("cy")) + 120
    assert math.dist(words["Utah"].centroid.coords[0], wanted) < 2
    assert not any(ink.intersects(words["Utah"]) for name, ink in words.items() if name != "Utah")
    assert '1 row of no region or group: "Mars"' in topopack(*arguments, "-o", "a.svg").stderr


def test_the_same_table_edits_names_of_groups(page, topopack):
    groups = *WORLD, "--group", "continent", "--label-edits", "edits.csv"

    def names(edits):
        topopack.write("edits.csv", "group,text,dx,dy,hide\n" + edits)
        found = labels_on_page(page, topopack, *groups)[1]
        return {x["words"]: x["ink"].centroid for x in found if x["layer"] == "group-labels"}

    before = names("Africa,,0,0,\n")
    after = names("Asia,Asien,,,\nEurope,,,,x\nAfrica,,-30,60,\n")
    assert before.keys() - after.keys() == {"Asia", "Europe"}
    assert "Asien" in after
    shift = after["Africa"].x - before["Africa"].x, after["Africa"].y - before["Africa"].y
    assert shift == pytest.approx((-30, 60), abs=0.1)


def test_edits_can_be_kept_in_the_file_of_a_layout(topopack):
    topopack(*PEOPLE, "-o", "layout.csv")
    header, *rows = (topopack.folder / "layout.csv").read_text().splitlines()
    rows = [row + (",The Golden State" if "California" in row else ",") for row in rows]
    kept = topopack.write("kept.csv", "\n".join([header + ",text", *rows]))
    found = texts(picture(topopack, *PEOPLE, "--layout", kept, "--label-edits", kept), "labels")
    assert "The Golden State" in " ".join(found)


@pytest.mark.parametrize(
    ("edits", "message"),
    [
        ("name,text\nOhio,x\n", "a column id or group"),
        ("id,dx\nOhio,left\n", 'line 2: dx must be a number of pixels, not "left"'),
        ("id,hide\nOhio,maybe\n", "hide must be yes, no or empty"),
        ('id,text\nOhio,"x\n', "never closes"),
    ],
)
def test_a_bad_table_of_edits_is_refused(topopack, edits, message):
    name = topopack.write("edits.csv", edits)
    assert message in topopack.error(*PEOPLE, "--label-edits", name, "-o", "a.svg")


def test_letters_that_no_font_has_are_a_warning(topopack):
    fonts = topopack.write(
        "fonts.conf",
        "<fontconfig><dir>/usr/share/fonts/truetype/liberation</dir>"
        f"<cachedir>{topopack.folder}</cachedir></fontconfig>",
    )
    only_latin = os.environ | {"FONTCONFIG_FILE": str(topopack.folder / fonts)}
    for title, is_drawn in [("東京", False), ("Köln", True)]:
        said = topopack(*PEOPLE, "--title", title, "-o", "a.png", env=only_latin).stderr
        assert (f'letters of "{title}"' in said and "--font" in said) != is_drawn


@pytest.mark.parametrize(
    ("layer", "flags"), [("parts", ()), ("tiles", ("--grid", "square", "--tiles", 400))]
)
def test_the_parts_of_a_region_are_a_named_group(topopack, layer, flags):
    svg = picture(topopack, *TRIPS, *flags)
    group = svg.find(f".//*[@id='{layer}']/*[@id='{layer}_New_York']")
    assert [(part.get("id"), part.get("data-part")) for part in group] == [
        (f"{layer}_New_York--{name}", name) for name in ("bus", "car")
    ]
    assert (group if layer == "parts" else group[0]).get("data-id")


def test_ids_differ_though_names_do_not(topopack):
    rows = 'name,x,y\nA B,0,0\nA-B,1,0\nA B,2,0\n"""><a",3,0\n,4,0\nKöln,5,0\n'
    svg = picture(topopack, topopack.write("a.csv", rows), "--label", "name")
    ids = [circle.get("id") for circle in parts(svg, "circles", "circle")]
    assert len(set(ids)) == 6
    assert all(re.fullmatch(r"circles_[\w-]*", name) for name in ids)
    assert "circles_Köln" in ids


@pytest.mark.parametrize("window", [360, 1000])
def test_a_web_page_can_be_read_at_any_width(page, topopack, window):
    topopack(*PEOPLE, "-o", "a.html")
    page.set_viewport_size({"width": window, "height": 800})
    page.goto((topopack.folder / "a.html").as_uri())
    heights = page.eval_on_selector_all(
        "#labels tspan", "all => all.map(line => line.getBoundingClientRect().height)"
    )
    assert len(heights) > 10
    assert min(heights) >= 9
    page.hover("#circles_Texas")
    assert "Texas" in page.inner_text("#tooltip")
