"""Tables as statistical offices ship them."""

import numpy as np
import openpyxl
import pytest
from helpers import FAULTS, columns, run

POINTS = "name,x,y\nAshby,0,0\nBirch,9,0\nCedar,0,9\n"


def values(rows):
    """As shares of the largest."""
    return (columns(rows, "r")[:, 0] ** 2 / columns(rows, "r").max() ** 2).tolist()


def shares(*numbers):
    return pytest.approx(np.array(numbers) / max(numbers), rel=1e-6)


def case(name, *flags):
    folder = FAULTS / "tables" / name
    data = next(folder.glob("data.*"))
    return (folder / "map.geojson", "--data", data, *flags)


def joined(topopack, table, *flags):
    data = topopack.write("d.csv", table)
    return (topopack.write("a.csv", POINTS), "--data", data, "--join", "name", *flags)


@pytest.mark.parametrize(
    ("name", "join", "value", "expected"),
    [
        ("census-geoid", "code=GEO_ID", "B1_001E", (5, 6, 7)),
        ("eurostat-flags", "name", "2020", (123, 0, 456)),
        ("footer-note", "name", "v", (5, 6, 7)),
        ("key-case", "name", "v", (5, 6, 7)),
        ("thousands-quoted", "name", "v", (2400, 820, 13100)),
        ("value-spellings", "name", "pct", (12, 8, 30)),
        ("value-spellings", "name", "acct", (123, 50, 70)),
        ("value-spellings", "name", "x", (0, 5, 7)),
        ("value-spellings", "name", "dots", (0, 5, 7)),
        ("xlsx", "name", "v", (5, 6, 7)),
    ],
)
def test_the_values_are_the_publishers(topopack, name, join, value, expected):
    assert values(topopack.rows(*case(name, "--join", join, "--value", value))) == shares(*expected)


@pytest.mark.parametrize(
    "cell",
    ["50 p", "50 bep", "50*", "50†", "50[3]", "50 (a)", "50 1/", "50+", "(50)", "50%", "€ 50"],
)
def test_a_number_may_be_dressed(topopack, cell):
    table = f"name,v\nAshby,{cell}\nBirch,100\nCedar,25\n"
    assert values(topopack.rows(*joined(topopack, table, "--value", "v"))) == shares(2, 4, 1)


@pytest.mark.parametrize(
    "cell", [":", ": c", "(D)", "(X)", "N", "...", "<5", "*****", "[x]", "-666666666", "-99", "?"]
)
def test_a_mark_is_no_data_and_is_counted(topopack, cell):
    arguments = joined(
        topopack, f"name,v\nAshby,{cell}\nBirch,100\nCedar,25\n", "--value", "v", "--missing=-99,?"
    )
    assert values(topopack.rows(*arguments)) == shares(0, 4, 1)
    said = topopack(*arguments).stderr
    assert "1 cell read as no data" in said
    assert '"Ashby"' in said


@pytest.mark.parametrize("cell", ["5k", "5 m", "2 bn", "about 5", "5-10", "(5", "5 6"])
def test_other_text_is_an_error_with_its_line(topopack, cell):
    table = f"name,v\nAshby,1\nBirch,{cell}\nCedar,25\n"
    assert "line 3" in topopack.error(*joined(topopack, table, "--value", "v"))


def test_an_empty_column_is_refused(topopack):
    assert "no values" in topopack.error(*case("all-missing", "--join", "name", "--value", "2019"))


def test_eurostat_has_a_composite_column_and_its_own_codes(topopack):
    topopack.write("a.csv", "iso,x,y\nFR,0,0\nGR,9,0\nGB,0,9\n")
    topopack.write("d.tsv", "unit,geo\\time\t2019 \nNR,FR\t9 p\nNR,EL\t1 \nNR,UK\t4\nPC,FR\t7\n")
    flags = ("--join", "iso=geo", "--value", "2019", "--where", "unit=NR")
    assert values(topopack.rows("a.csv", "--data", "d.tsv", *flags)) == shares(9, 1, 4)


def test_guesses_about_headers_and_notes_can_be_overruled(topopack):
    census = case("census-geoid", "--join", "code=GEO_ID")
    assert "--header-rows" in topopack(*census).stderr
    assert '"Geography"' in topopack(*census, "--header-rows", 1).stderr
    notes = case("footer-note", "--join", "name", "--value", "v")
    assert "line 5" in topopack.error(*notes, "--footer-rows", 0)
    assert values(topopack.rows(*notes, "--footer-rows", 2)) == shares(5, 6, 0)


def test_a_cut_off_or_empty_last_row_is_no_note(topopack):
    assert "line 5" in topopack.error(topopack.write("a.csv", POINTS + "New Date,4"))
    rows = topopack.rows(*joined(topopack, "name,v,w\nAshby,1,1\nBirch,1,1\nCedar,,\n"))
    assert [row["v"] for row in rows] == ["1", "1", ""]


LONG = "name,year,v,sex\n" + "".join(
    f"{name},{year},{value * k},{sex}\n"
    for sex, k in [("all", 1), ("male", 7)]
    for name, year, value in [
        ("Ashby", 2010, 4),
        ("Ashby", 990, 1),
        ("Birch", 990, 9),
        ("Cedar", 2010, 16),
    ]
)


def test_a_long_table_gives_frames_in_order(topopack):
    arguments = joined(topopack, LONG, "--value", "v")
    assert all(flag in topopack.error(*arguments) for flag in ("--time", "--where"))
    assert "--where" in topopack.error(*arguments, "--time", "year")
    rows = topopack.rows(*arguments, "--time", "year", "--where", "sex!=male")
    assert [row["frame"] for row in rows] == ["990"] * 3 + ["2010"] * 3
    assert [row["v"] for row in rows] == ["1", "9", "", "4", "", "16"]
    assert values(rows) == shares(1, 9, 0, 4, 0, 16)


def test_a_long_table_of_points(topopack):
    name = topopack.write("a.csv", "x,y,t,v\n0,0,May,1\n9,0,May,4\n0,0,April,9\n9,0,April,1\n")
    rows = topopack.rows(name, "--time", "t", "--value", "v")
    assert [row["frame"] for row in rows] == ["May", "May", "April", "April"]
    assert values(rows) == shares(1, 4, 9, 1)


def test_where_filters_the_input_and_its_edges(topopack):
    edges = topopack.write("e.csv", "source,target\nAshby,Birch\nBirch,Cedar\n")
    arguments = (topopack.write("a.csv", POINTS), "--id", "name", "--edges", edges, "--where")
    assert topopack.report(*arguments, "name=birch,Cedar")["edges"] == 1
    assert "leaves no row" in topopack.error(*arguments, "name=Elm")
    assert '"name", "x"' in topopack.error(*arguments, "nom=Elm")


def test_a_range_of_columns_skips_flags_and_empty_years(topopack):
    table = "name,2001,flag,2000,2002\nAshby,1,p,2,\nBirch,3,e,4,\nCedar,5,,6,\n"
    arguments = joined(topopack, table, "--value", "2000:2005")
    assert values(topopack.rows(*arguments)) == shares(2, 4, 6, 1, 3, 5)
    assert '"2000" to "2001"' in topopack(*arguments).stderr


def test_keys_match_in_any_spelling_but_are_never_guessed(topopack):
    topopack.write("a.csv", "name,x,y\nSão Paulo,0,0\nŁódź,9,0\nMassachusetts,0,9\n")
    topopack.write("d.csv", "name,v\nSA\u0303O  PAULO,1\nLodz,4\nMassachusets,9\n")
    arguments = ("a.csv", "--data", "d.csv", "--join", "name", "--value", "v")
    assert values(topopack.rows(*arguments)) == shares(1, 4, 0)
    assert '"Massachusetts" (closest: "Massachusets")' in topopack(*arguments).stderr
    assert "no key matches" in topopack.error(*arguments, "--exact-keys")
    topopack.write("d.csv", "name,v\nsao paulo,1\nSAO PAULO,2\nLodz,4\n")
    assert values(topopack.rows(*arguments)) == shares(0, 1, 0)


def test_every_table_is_joined_by_its_own_key(topopack):
    second = topopack.write("e.csv", "town,w\nCedar,3\n")
    rows = topopack.rows(
        *joined(topopack, "name,v\nAshby,1\n"), "--data", second, "--join", "name=town"
    )
    assert [(row["v"], row["w"]) for row in rows] == [("1", ""), ("", ""), ("", "3")]


@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_a_workbook_with_a_title_and_several_sheets(topopack, suffix):
    book = openpyxl.Workbook()
    book.active.append(["About this file"])
    sheet = book.create_sheet("Towns")
    for row in [
        ["Towns of the county"],
        [],
        ["name", "x", "y", "v"],
        ["Åby", 0, 0, 1.125],
        ["Birch", 9, 0, 4.5],
        [],
        ["Source: none"],
    ]:
        sheet.append(row)
    book.save(topopack.folder / "a.xlsx")
    if suffix == "ods":
        run("ogr2ogr", "a.ods", "a.xlsx", cwd=topopack.folder, env={"OGR_XLSX_HEADERS": "DISABLE"})
    rows = topopack.rows(f"a.{suffix}", "--sheet", "towns", "--value", "v")
    assert [row["name"] for row in rows] == ["Åby", "Birch"]
    assert values(rows) == shares(1, 4)
    assert '"Towns"' in topopack.error(f"a.{suffix}", "--sheet", "Cities")


@pytest.mark.parametrize(
    ("name", "flags", "column", "expected"),
    [
        ("stray-byte/p.csv", (), "name", ["Bürg", "Crèt"]),
        ("iconv-flush/vi.csv", ("--encoding", "CP1258"), "name", ["Vinh", "Vinh"]),
        ("iconv-flush/he.csv", ("--encoding", "CP1255"), "name", ["אבג", "אבג"]),
        ("csv-header-newline/hn.csv", (), "Population\n2020", ["5", "6"]),
        ("csv-header-newline/hn2.csv", (), "Population\n2020", ["5", "6"]),
        ("blank-coordinate/p.csv", (), "name", ["A", "B"]),
    ],
)
def test_text_arrives_whole(topopack, name, flags, column, expected):
    assert [row[column] for row in topopack.rows(FAULTS / "tables" / name, *flags)] == expected


def test_edges_with_ids_like_formulas_are_read_back(topopack):
    name = FAULTS / "tables/edges-roundtrip/at.geojson"
    written = topopack.report(name, "--write-edges", "e.csv")["edges"]
    assert topopack.report(name, "--edges", "e.csv")["edges"] == written == 2
