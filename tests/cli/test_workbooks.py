"""Workbooks and odd tables, as statistical offices ship them."""

import datetime
import zipfile

import openpyxl
import pytest
from helpers import FAULTS, WORLD_MAP, columns, npm_file
from svg import picture, texts

TABLES = FAULTS / "tables"
SIX = TABLES / "six-regions.geojson"
USUAL = [1200, 3400, 560, 7800, 910, 2300]
POINTS = "name,state,county,x,y\nAshby,1,7,0,0\nBirch,1,12,9,0\nCedar,2,7,0,9\n"


def sizes(topopack, *arguments):
    """The values as they were read: on this scale a radius is its value."""
    flags = "--scale", "linear", "--max-value", 1, "--max-radius", 1
    return pytest.approx(list(columns(topopack.rows(*arguments, *flags), "r")[:, 0]), rel=1e-6)


def joined(topopack, table, *flags):
    return topopack.write("a.csv", POINTS), "--data", topopack.write("d.csv", table), *flags


def workbook(topopack, rows, formats=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell, code in dict(formats).items():
        book.active[cell].number_format = code
    book.save(topopack.folder / "a.xlsx")
    return "a.xlsx"


def zipped(topopack, name, member, text):
    with zipfile.ZipFile(topopack.folder / name, "w", zipfile.ZIP_DEFLATED) as file:
        file.writestr(member, text)
    return name


def ods(topopack, tables, styles=""):
    prefixes = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("table", "text", "office"))
    return zipped(topopack, "a.ods", "content.xml", f"<d {prefixes}>{styles}{tables}</d>")


def ods_row(*cells, more=""):
    whole = (
        c
        if c.startswith("<table:")
        else f"<table:table-cell><text:p>{c}</text:p></table:table-cell>"
        for c in cells
    )
    return f"<table:table-row {more}>{''.join(whole)}</table:table-row>"


@pytest.mark.parametrize(
    ("file", "flags", "expected", "said"),
    [
        ("dot-thousands-csv/data.csv", "", USUAL, "group thousands"),
        (
            "dot-thousands-in-workbook/data.xlsx",
            "",
            [21400, 98300, 612480, 5200, 33100, 7450],
            "cell B4",
        ),
        ("formatted-empty-cell/data.xlsx", "", [101, 102, 103, 104, 105, 106], ""),
        ("hidden-sheet/data.xlsx", "", USUAL, '"old" (hidden)'),
        ("hidden-sheet/data.xlsx", "--sheet=#1", [10 * value for value in USUAL], ""),
        ("key-with-footnote/data.csv", "--join=name", USUAL, '"Elm 5"'),
        ("marks-refused/slash.csv", "", [1200, 0, *USUAL[2:]], "no data"),
        ("marks-refused/triangle.csv", "", [1200, 340, *USUAL[2:]], ""),
        ("marks-refused/note.csv", "", USUAL, "footnote"),
        ("merged-down/data.xlsx", "--dissolve=zone", [5160, 11010], ""),
        ("merged-header-csv/data.csv", "--value=Red_now", USUAL, "2 rows"),
        (
            "merged-header-first-part/data.xlsx",
            "--value=total",
            [3500, 4310, 8360, 8360, 4310, 3500],
            "2 rows",
        ),
        (
            "merged-header-refused/data.xlsx",
            "--value=total --header-rows=2",
            [2 * value for value in USUAL],
            "",
        ),
        ("nines-for-no-data/data.csv", "", [1200, 3400, 0, 7800, 0, 2300], "--missing"),
        ("no-header/data.csv", "--join=code=1 --value=2 --header-rows=0", USUAL, ""),
        ("no-header/data.csv", "--join=code=#1 --value=#2", USUAL, "no header"),
        ("notes-after-rule/data.csv", "--join=name=#1 --value=31.12.2020", USUAL, "notes"),
        ("notes-after-rule/data.csv", "--join=name= --value=#2", USUAL, "notes"),
        ("ods-from-excel/data.ods", "", USUAL, ""),
        ("phonetic-guide/data.xlsx", "--join=name --exact-keys", USUAL, ""),
        ("side-note/data.xlsx", "", USUAL, "cell D4"),
        ("superscript-footnote/data.xlsx", "", USUAL, "superscript"),
        (
            "typed.xls",
            "--value=all",
            [21400, 98300, 612480, 5200, 33100, 7450],
            "flag or footnote",
        ),
        ("typed.xls", "--value=men --decimal=comma", [1.125 * k for k in range(1, 7)], ""),
    ],
)
def test_the_numbers_are_those_that_a_person_reads(topopack, file, flags, expected, said):
    usual = [flag for flag in ("--join=code", "--value=pop") if flag[:6] not in flags]
    arguments = SIX, "--data", TABLES / file, *usual, *flags.split()
    assert expected == sizes(topopack, *arguments)
    assert said in topopack(*arguments).stderr


def test_a_name_that_fits_several_columns_is_refused(topopack):
    data = TABLES / "merged-header-first-part/data.xlsx"
    message = topopack.error(SIX, "--data", data, "--join", "code", "--value", "Population")
    assert '"Population men", "Population women", "Population total"' in message


def test_a_header_of_three_rows_with_years_and_numbered_columns(topopack):
    table = "Title;\n;Men;;Women;\nname;2019;2020;2019;2020\n1;2;3;4;5\n"
    table += "Ashby;11;12;13;14\nBirch;21;22;23;24\nCedar;31;32;33;34\n"
    assert sizes(topopack, *joined(topopack, table, "--join", "name", "--value", "women 2020")) == [
        14,
        24,
        34,
    ]
    assert "fits 2" in topopack.error(
        *joined(topopack, table, "--join", "name", "--value", "2019:2020")
    )


def test_a_row_of_units_and_a_legend_are_no_data(topopack):
    table = '"Title"\n\n"name","Q1 2020","Q2 2020"\n,"Persons",\n"Ashby","1,200,000",".."\n'
    table += '"Birch","..","5"\n\nSymbol legend:\n.., not available\n1,"A note"\n'
    assert sizes(topopack, *joined(topopack, table, "--join", "name", "--value", "Q1 2020")) == [
        1200000,
        0,
        0,
    ]


def test_idaho_is_no_header(topopack):
    name = topopack.write("a.csv", "code,east,north\nCA,0,0\nID,5,9\nOR,0,9\n")
    assert len(topopack.rows(name, "--x", "#2", "--y", "#3")) == 3


def test_cells_keep_their_units_dates_and_zeros(topopack):
    day = datetime.date(2020, 12, 31)
    rows = [
        ["id", "x", "y", "share", "cost", "day"],
        [7, 0, 0, 0.123, 1.234, day],
        [12, 1, 0, 0.07, 5, day],
    ]
    formats = {
        "A2": "000",
        "D2": "0.0%",
        "D3": "0%",
        "E2": "#,##0.00 [$€-407]",
        "E3": "[$-407]0",
        "XFD1": "0",
    }
    first, second = topopack.rows(workbook(topopack, rows, formats))
    assert [first[key] for key in ("id", "share", "cost", "day")] == [
        "007",
        "12.3%",
        "€1.234",
        "2020-12-31",
    ]
    assert (second["share"], second["cost"]) == ("7%", "5")
    assert sizes(topopack, "a.xlsx", "--value", "cost", "--decimal", "comma") == [1.234, 5]
    assert texts(picture(topopack, "a.xlsx", "--color", "share"), "legend")[1:] == ["7.0%", "12.3%"]


def test_a_doubtful_text_among_small_numbers_is_asked_about(topopack):
    name = workbook(topopack, [["x", "y", "v"], [0, 0, 2], [1, 0, "1.234(1)"], [0, 1, 3]])
    assert "a.xlsx, cell C3" in topopack.error(name, "--value", "v")
    assert sizes(topopack, name, "--value", "v", "--decimal", "point") == [2, 1.234, 3]


def test_a_wide_sheet(topopack):
    rows = [["x", "y", *(f"d{k}" for k in range(3000))], [0, 0, *range(3000)], [1, 0, *range(3000)]]
    assert sizes(topopack, workbook(topopack, rows), "--value", "d2999") == [2999, 2999]


def test_an_ods_shows_no_comment_superscript_or_hidden_sheet(topopack):
    styles = '<style name="h"><table-properties display="false"/></style>'
    styles += '<style name="up"><text-properties text-position="super 58%"/></style>'
    comment = "<office:annotation><text:p>check</text:p></office:annotation>"
    share = '<table:table-cell value-type="percentage" value="0.07"/>'
    merged = '<table:table-cell number-rows-spanned="2"><text:p>West</text:p></table:table-cell>'
    rows = ods_row("name", "x", "y", "v", "zone", "share")
    rows += ods_row(
        f"<table:table-cell>{comment}<text:p>Utah</text:p></table:table-cell>",
        "0",
        "0",
        "1",
        merged,
        share,
    )
    rows += ods_row("New<text:s/>York", "1", "0", '560<text:span style-name="up">2</text:span>')
    tables = f'<table:table name="Old" style-name="h">{ods_row("a", "b")}</table:table>'
    found = topopack.rows(
        ods(topopack, f'{tables}<table:table name="New">{rows}</table:table>', styles)
    )
    assert [[row[key] for key in ("name", "v", "zone", "share")] for row in found] == [
        ["Utah", "1", "West", "7%"],
        ["New York", "560", "West", ""],
    ]


def test_a_small_file_that_unpacks_to_something_huge_is_refused(topopack):
    assert "limit" in topopack.error(ods(topopack, " " * 200_000_000))
    cell = '<table:table-cell number-columns-repeated="16000" value-type="float" value="1"/>'
    row = ods_row(cell, more='number-rows-repeated="1000000"')
    assert "limit" in topopack.error(ods(topopack, f"<table:table>{row}</table:table>"))
    entities = '<!DOCTYPE d [<!ENTITY a "aaaa">]><d>&a;</d>'
    assert "document type" in topopack.error(zipped(topopack, "a.ods", "content.xml", entities))


@pytest.mark.parametrize("name", ["a.xlsx", "a.ods", "a.xls"])
def test_a_file_that_is_no_workbook_is_named(topopack, name):
    assert f"cannot read {name} as a workbook" in topopack.error(topopack.write(name, "PK\3\4 x,y"))


@pytest.mark.parametrize(
    ("table", "join"),
    [
        ("uf,code,v\n01,007,1\n01,012,2\n02,007,3\n", "state+county=uf+code"),
        ("fips,v\n0107,1\n0112,2\n0207,3\n", "state+county=fips"),
        ("name,v\nAshby(1),1\nBirch²,2\nCedar @&,3\n", "name"),
        ("what,Cedar,Ashby,Birch\nw,9,9,9\nv,3,1,2\n", "name"),
    ],
)
def test_joins_on_several_columns_footnotes_and_headings(topopack, table, join):
    assert sizes(topopack, *joined(topopack, table, "--join", join, "--value", "v")) == [1, 2, 3]


def test_a_footnote_is_not_dropped_where_that_leaves_two_keys_alike(topopack):
    table = "name,v\nAshby 1,1\nAshby 2,2\nBirch,3\n"
    assert sizes(topopack, *joined(topopack, table, "--join", "name", "--value", "v")) == [0, 3, 0]


@pytest.mark.parametrize(
    "dates",
    [
        ["31.12.2019", "1.2.2020", "2.1.2021"],
        ["12/31/2019", "1/2/2020", "2/1/2020"],
        ["Q4 2019", "Q1 2020", "Q2 2020"],
        ["Dec 2019", "January 2020", "Apr 2020"],
        ["2019-12", "2020-9", "2020-10"],
    ],
)
def test_dates_are_put_in_order(topopack, dates):
    table = "x,y,t,v\n" + "".join(f"0,0,{date},1\n" for date in dates[::-1])
    assert [
        row["frame"] for row in topopack.rows(topopack.write("a.csv", table), "--time", "t")
    ] == dates


def test_what_cannot_be_known_is_said(topopack):
    name = topopack.write("a.csv", "x,y,t,v\n0,0,1/2/2020,5\n0,0,2/1/2020,-999\n")
    assert "order of the file" in topopack(name, "--time", "t").stderr
    name = topopack.write("a.csv", "x,y,v\n0,0,5\n1,0,-999\n")
    assert "--missing=-999" in topopack(name, "--value", "v").stderr


def test_edges_need_no_header(topopack):
    folder = TABLES / "no-header"
    assert topopack.report(folder / "points.csv", "--edges", folder / "edges.tsv")["edges"] == 2
    edges = topopack.write("e.csv", "von,nach\na,b\n")
    assert '"von", "nach"' in topopack.error(folder / "points.csv", "--edges", edges)


def test_a_region_without_a_row_is_called_by_its_id(topopack):
    folder = TABLES / "missing-named-by-row"
    flags = "--data", folder / "data.csv", "--join", "id=Code", "--value", "pop"
    assert '1 missing): "K04"' in topopack(folder / "map.geojson", *flags).stderr


def test_our_own_csv_reads_back_with_the_same_meaning(topopack):
    name = topopack.write("a.csv", "name,x,y,m\n=Ash,0,0,-5%\n@Elm,1,0,12%\n-Fir,0,1,--\n")
    assert [(row["name"], row["m"]) for row in topopack.rows(name)] == [
        ("'=Ash", "-5%"),
        ("'@Elm", "12%"),
        ("'-Fir", "'--"),
    ]
    before, after = (
        picture(topopack, file, "--color", "m", "--label", "name") for file in (name, "rows.csv")
    )
    assert (texts(before, "legend"), texts(before, "labels")) == (
        texts(after, "legend"),
        texts(after, "labels"),
    )


def test_inspect_shows_what_was_read(topopack):
    shown = topopack(
        WORLD_MAP, "--data", TABLES / "merged-header-first-part/data.xlsx", "--inspect"
    ).stdout
    lines = [" ".join(line.split()) for line in shown.splitlines()]
    assert "header: 2 rows, from row 1" in lines
    assert "#4 Population total numbers 3500 | 4310 | 8360" in lines
    assert any(line.startswith("continent text") for line in lines)
    assert (
        "layers: counties, states, nation"
        in topopack(npm_file("us-atlas/counties-10m.json"), "--inspect").stdout
    )
    assert "--inspect" in topopack.error(SIX, "--value", "people")
