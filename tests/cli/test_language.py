"""Numbers and words in the publisher's language."""

import json
import re

import pytest
from helpers import ROOT, need, run
from svg import BY_POPULATION, PICTURES, coloured, parts, picture, texts

LANGUAGES = re.findall(
    r'^ *\{"([\w-]+)",', (ROOT / "src/map/scene/language/words.c").read_text(), re.M
)
REGIONAL = ["de-CH", "de-AT", "pt-PT", "es-MX", "en-IN", "fr-CA", "ar-EG", "zh-TW"]
FULL = [12345, 1234567, 0.25, 1234567890]
SHORT = [25e4, 18.1e6, 2.5e9]
IN_NODE = """
const [tags, full, short] = JSON.parse(process.argv[1]);
const format = (tag, options) => (n) => new Intl.NumberFormat(tag, options).format(n);
const compact = { notation: "compact", maximumSignificantDigits: 3 };
console.log(JSON.stringify(Object.fromEntries(tags.map((tag) => [tag, {
  full: full.map(format(tag)),
  short: short.map((n) => [false, "always"].map((useGrouping) =>
    format(tag, { ...compact, useGrouping })(n))),
  share: format(tag, { style: "percent", maximumFractionDigits: 1 })(0.045),
}]))));
"""


@pytest.fixture(scope="module")
def intl():
    need("node")
    return json.loads(run("node", "-e", IN_NODE, json.dumps([LANGUAGES + REGIONAL, FULL, SHORT])))


def facts(svg, line):
    return [title.text.split("\n")[line].split(": ")[1] for title in parts(svg, "circles", "title")]


def test_there_are_some_forty_languages():
    assert len(LANGUAGES) >= 40


@pytest.mark.parametrize("tag", LANGUAGES + REGIONAL)
def test_numbers_are_written_as_intl_writes_them(topopack, intl, tag):
    rows = "".join(f"{k},0,{value},0.045\n" for k, value in enumerate(FULL + SHORT))
    svg = picture(
        topopack,
        *(topopack.write("a.csv", "x,y,v,c\n" + rows), "--value", "v", "--color", "c"),
        *("--color-unit", "percent", "--locale", tag, "--scale", "log"),
    )
    assert facts(svg, 1)[: len(FULL)] == intl[tag]["full"]
    assert facts(svg, 2)[0] == intl[tag]["share"]
    # A picture has one scale. Where a short form changes with the plural, numbers stand in full.
    wholes = facts(svg, 1)[len(FULL) :]
    for value, short, whole in zip(SHORT, intl[tag]["short"], wholes, strict=True):
        table = topopack.write("b.csv", f"x,y,v\n0,0,{value}\n1,0,{value}\n")
        flags = "--value", "v", "--locale", tag, "--label-values", "--legend", "none"
        assert texts(picture(topopack, table, *flags), "labels")[0] in (*short, whole)


def test_german_has_its_own_short_forms_and_words(topopack):
    flags = "--locale", "de", "--breaks", "2.5,10"
    assert coloured(topopack, ["1%", "", "12%"], *flags)[1] == [
        "2,5\xa0%",
        "10,0\xa0%",
        "Keine Daten",
    ]
    assert (
        coloured(topopack, [1, "", 2], *flags[:2], "--words", "no_data=k. A., leider")[1][-1]
        == "k. A., leider"
    )
    largest = texts(picture(topopack, *BY_POPULATION, *flags[:2]), "sizes")[1]
    assert largest.split("\xa0")[1:] == ["Mio."]


@pytest.mark.parametrize(
    ("unit", "shown"), [("t", "5 t"), ("R$ {}", "R$ 5"), ("$", "$5"), ("percent", "500%")]
)
def test_a_unit_may_be_given(topopack, unit, shown):
    assert coloured(topopack, [1, 9], "--breaks", 5, "--color-unit", unit)[1] == [shown]


def test_the_ends_of_a_ramp_may_be_named(topopack):
    assert coloured(topopack, [-9, 9], "--breaks", 0, "--color-ends", "Biden,Trump")[1] == [
        "Biden",
        "0",
        "Trump",
    ]


def test_one_key_has_one_precision(topopack):
    assert coloured(topopack, [1, 9e6], "--breaks", "500000,2500000,5e6")[1] == [
        "0.5M",
        "2.5M",
        "5.0M",
    ]


@pytest.mark.parametrize(
    ("flag", "text"), [("--locale", "tlh"), ("--words", "nodata=x"), ("--color-ends", "Biden")]
)
def test_a_bad_text_is_named(topopack, flag, text):
    assert text in topopack.error(*BY_POPULATION, flag, text, status=2)


def test_arabic_runs_from_the_right_and_ends_at_the_left(topopack, page):
    title = "عدد السكان (2017)."
    topopack(PICTURES / "rtl-punctuation/in.csv", "--value", "v", "--title", title, "-o", "a.html")
    page.goto((topopack.folder / "a.html").as_uri())
    first, last, width = page.eval_on_selector(
        "#title",
        """t => [t.getStartPositionOfChar(0).x,
                t.getStartPositionOfChar(t.getNumberOfChars() - 1).x,
                t.ownerSVGElement.viewBox.baseVal.width]""",
    )
    assert first == pytest.approx(width - 24, abs=1)
    assert last < first - 100
