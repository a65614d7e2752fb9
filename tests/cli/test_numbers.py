"""How pictures write numbers, and what their legends show."""

import pytest
from svg import parts, picture, texts


def drawn(topopack, values, *flags, column="v"):
    rows = "".join(f"{k % 3},{k // 3},{value}\n" for k, value in enumerate(values))
    table = topopack.write("a.csv", f"x,y,{column}\n{rows}")
    return picture(topopack, table, "--value", column, *flags)


@pytest.mark.parametrize(
    ("values", "flags", "wanted"),
    [
        ([10100, 5416], ("--size-unit", "Mt"), ["10,100 Mt", "5,416 Mt"]),
        ([3e6, 2e6], ("--size-unit", "${} million"), ["$3,000,000 million", "$2,000,000 million"]),
        ([39e6, 21e6], ("--size-unit", "t/km"), ["39M t/km", "21M t/km"]),
        ([9, 9.8, 7.5], (), ["9.0", "9.8", "7.5"]),
        ([1412345678, 331234567, 212345678], (), ["1,412M", "331M", "212M"]),
        ([1200, 560], ("--grid", "square", "--color-unit", "t"), ["1,200 t", "560 t"]),
        (
            [9.1e6, 8.2e6, 7.3e6, 6.4e6, 5.5e6, 4.6e6, 3.7e6, 2.8e6, 1234],
            ("--grid", "square"),
            ["9.1M", "8.2M", "7.3M", "6.4M", "5.5M", "4.6M", "3.7M", "2.8M", "<0.1M"],
        ),
    ],
)
def test_labels_have_one_scale_and_precision(topopack, values, flags, wanted):
    assert texts(drawn(topopack, values, "--label-values", *flags), "labels") == wanted


def test_the_legends_are_written_as_the_labels_are(topopack):
    values = [39.5e6, 29.1e6, 12.8e6, 7.7e6, 4.5e6, 3.1e6, 2.2e6, 1.8e6, 1.1e6]
    svg = drawn(topopack, values, "--label-values", "--color", "v")
    numbers = [text for text in texts(svg, "legend") + texts(svg, "labels") if text != "v"]
    assert len(numbers) > 12
    assert {text[text.index(".") + 2 :] for text in numbers} == {"M"}


def test_limits_share_a_scale_that_suits_them_all(topopack):
    flags = "--grid", "square", "--color-unit", "t", "--breaks", "1e7,2.5e8,1.4e9"
    found = texts(drawn(topopack, [1e6, 1e8, 1e9, 2e9], *flags), "legend")
    assert found == ["v", "10M t", "250M t", "1,400M t"]


@pytest.mark.parametrize(
    ("spec", "value", "wanted"),
    [
        (",.0f", 1234.5, "1,235"),
        ("d", 1234567.2, "1234567"),
        ("$.2s", 1234.5, "$1.2k"),
        (".3s", 999600, "1.00M"),
        ("~s", 1.5e9, "1.5G"),
        (".2s", 0.0042, "4.2m"),
        ("+.1%", 0.125, "+12.5%"),
        (".2p", 0.00123, "0.12%"),
        (".2~r", 1234.5, "1200"),
        ("(,.2f", -1234.5, "(1,234.50)"),
        (",", 1234567.25, "1,234,567.25"),
        (".2e", 12345, "1.23e4"),
        (".0f", -0.2, "0"),
    ],
)
def test_a_format_is_as_in_d3(topopack, spec, value, wanted):
    svg = drawn(topopack, [value, value], "--label-values", "--size-format", spec)
    assert texts(svg, "labels") == [wanted] * 2
    assert parts(svg, "circles", "title")[0].text.endswith(wanted)


def test_a_format_follows_the_locale_and_the_unit(topopack):
    flags = "--grid", "square", "--label-values", "--color-format", "$,.1f", "--color-unit", "€"
    found = texts(drawn(topopack, [12345.67, 2], *flags, "--locale", "de"), "labels")
    assert found == ["12.345,7\xa0€", "2,0\xa0€"]
    found = texts(
        drawn(topopack, ["12.5%"] * 2, "--label-values", "--size-format", ".0%"), "labels"
    )
    assert found == ["13%"] * 2


@pytest.mark.parametrize("spec", ["08d", "x", ".99f", "0,0.0", "%d"])
def test_a_bad_format_is_refused(topopack, spec):
    assert "is not a format" in topopack.error("a.csv", "--size-format", spec, status=2)


@pytest.mark.parametrize(
    "values", [[560, 910, 1200, 2300, 3400, 7800], [1, 1, 2, 3], [3e5, 5e6, 1.7e7], [0.02, 0.9]]
)
def test_the_size_legend_spans_the_data(topopack, values):
    shown = [
        float(text.replace(",", "").replace("M", "e6"))
        for text in texts(drawn(topopack, values), "sizes")[1:]
    ]
    assert 0.7 * max(values) <= shown[0] <= max(values)
    assert min(values) <= shown[-1] < shown[0]
    assert min(values) < 1 or all(number.is_integer() for number in shown)


def test_the_values_of_the_size_legend_can_be_given(topopack):
    svg = drawn(topopack, [400, 900], "--size-values", "100, 900,225")
    assert texts(svg, "sizes") == ["v", "900", "225", "100"]
    largest = float(parts(svg, "circles", "circle")[1].get("r"))
    radii = [float(circle.get("r")) for circle in parts(svg, "sizes", "circle")]
    assert radii == pytest.approx([largest, largest / 2, largest / 3], abs=0.02)
    assert "numbers above 0" in topopack.error("a.csv", "--size-values", "5,many", status=2)


@pytest.mark.parametrize(
    ("column", "worth", "flags", "wanted"),
    [
        ("people", 500000, (), "One tile is 500,000 people"),
        ("counties", 1, (), "One tile is 1 county"),
        ("POP_EST", 2e6, (), "One tile is 2M (POP_EST)"),
        ("harvest", 50, ("--size-unit", "t"), "One tile is 50 t (harvest)"),
        ("votes", 10, ("--words", "one_tile=Each square holds {}"), "Each square holds 10 votes"),
        ("votes", 10, ("--words", "one_tile=A square"), "A square = 10 votes"),
    ],
)
def test_the_legend_of_a_mosaic_is_a_sentence(topopack, column, worth, flags, wanted):
    mosaic = "--grid", "square", "--per-tile", worth, *flags
    svg = drawn(topopack, [3 * worth, 5 * worth], *mosaic, column=column)
    assert texts(svg, "legend") == [wanted]


def test_parts_can_be_shown_as_shares(topopack):
    table = topopack.write("a.csv", "x,y,bus,car\n0,0,10,30\n1,0,15,45\n")
    svg = picture(topopack, table, "--parts", "bus,car", "--shares")
    assert {"bus 25%", "car 75%"} <= set(texts(svg, "legend"))
    assert parts(svg, "circles", "title")[0].text.endswith("bus: 25.0%\ncar: 75.0%")


@pytest.mark.parametrize(
    ("marks", "wanted"),
    [("both", ["No data", "Zero"]), ("zero", ["Zero"]), ("missing", ["No data"]), ("none", [])],
)
def test_marks_can_be_hidden(topopack, marks, wanted):
    svg = drawn(topopack, [5, 0, 5, 5, "", 5], "--marks", marks, "--legend", "color")
    assert texts(svg, "legend") == wanted
    assert len(svg.findall(".//*[@id='marks']/*")) == len(wanted)
