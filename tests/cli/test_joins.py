"""Joins that lose nothing: keys, countries, sums, and what is said about the rest."""

import csv
import json
import zipfile

import pytest
from helpers import FAULTS, ROOT, STATES_MAP, WORLD_MAP, read_rows
from svg import by_name, picture, texts

JOINS = FAULTS / "joins"
SIX = JOINS / "map.geojson"
NAMES = ["Alder", "Birch", "Cedar", "Elm", "Fir", "Oak"]
USUAL = ["1200", "3400", "560", "7800", "910", "2300"]


def cells(rows, column):
    return [row[column] for row in rows]


def six(topopack, table, *flags):
    return SIX, "--data", topopack.write("d.csv", table), "--join=name", *flags


def lines(header, *columns):
    return "\n".join([header, *(",".join(map(str, row)) for row in zip(*columns, strict=True))])


def matched(topopack, own, keys, *flags):
    """The table's key that each of the map's takes."""
    for name, header, listed in (("a.csv", "name,x,y", own), ("d.csv", "key,x2,y2", keys)):
        with (topopack.folder / name).open("w", newline="") as file:
            csv.writer(file).writerows([header.split(","), *((k, 1, 1) for k in listed)])
    rows = topopack.rows("a.csv", "--data=d.csv", "--join=name=key", "--header-rows=1", *flags)
    return [key.removeprefix("'") for key in cells(rows, "key")]


@pytest.mark.parametrize(
    ("file", "flags", "said"),
    [
        ("key-code-then-name/data.csv", "--join=code=area", "01001 Alder"),
        ("key-code-then-name/data.csv", "--join=name=area", "01001 Alder"),
        ("key-name-then-code/data.csv", "--join=code=area", "Alder (01001)"),
        ("key-name-then-code/data.csv", "--join=name=area", "Alder (01001)"),
        ("key-decimal-zero/data.csv", "--join=code", "1001.0"),
        ("key-leading-dot/data.csv", "--join=name", ".Alder"),
        ("repeated-total-rows/data.csv", "--join=name", "2 rows of"),
        ("rows-to-sum/data.csv", "--join=name --sum", ""),
        ("text-named-xls/data.xls", "--join=name", "holds text"),
        ("zip-of-csv/data.zip", "--join=name", ""),
    ],
)
def test_all_six_regions_get_their_values(topopack, file, flags, said):
    arguments = SIX, "--data", JOINS / file, "--value=people", *flags.split()
    assert cells(topopack.rows(*arguments), "people") == USUAL
    warnings = topopack(*arguments).stderr
    assert said in warnings
    assert "did not match" not in warnings


@pytest.mark.parametrize(
    "file", ["time-above-geo-csv/data.csv", "time-above-geo-workbook/data.xlsx"]
)
def test_eurostats_two_rows_are_one_header(topopack, file):
    for key in ("GEO (Labels)", "TIME"):
        arguments = SIX, "--data", JOINS / file, f"--join=name={key}", "--value=2021"
        assert cells(topopack.rows(*arguments), "2021") == USUAL
        assert "did not match" not in topopack(*arguments).stderr
    shown = topopack("--inspect", JOINS / file).stdout
    assert "GEO (Labels)" in shown
    assert "2022" in shown


def test_a_first_region_without_values_is_no_header(topopack):
    table = "name,2021,2022\nAlder,,\nBirch,3,4\nCedar,5,6\n"
    assert "rows: 3" in topopack("--inspect", topopack.write("d.csv", table)).stdout


@pytest.mark.parametrize(
    ("own", "keys", "expected"),
    [
        ("Alder-on-Sea|St. Birch|Cedar\u2013Vale", "Alder on Sea|St Birch|Cedar-Vale", None),
        ("Alder|Birch", "01 - Alder|[02] Birch", None),
        ("DE11|DE12", "DE11: Stuttgart|Karlsruhe [DE12]", None),
        ("01 Alder|02 Birch", "Alder (1)|Birch (2)", None),
        ("Oak|St. Elm", "Oak|St Elm|St-Elm", "Oak|"),
        ("Oak|1.10|-99", "Oak|11.0|99", "Oak||"),
        ("Oak|Fir|Elm", "Oak|Fir|Elm (NORTH)", "Oak|Fir|"),
        ("Oak|Elm", "Oak (1)|Elm (A2)|Elm (A3)", "Oak (1)|"),
    ],
)
def test_a_form_of_a_key_counts_only_if_one_fits(topopack, own, keys, expected):
    assert matched(topopack, own.split("|"), keys.split("|")) == (expected or keys).split("|")


def test_the_world_takes_the_names_of_other_publishers(topopack):
    arguments = WORLD_MAP, "--data", JOINS / "country-names/data.csv", "--join=name=country"
    rows = topopack.rows(*arguments, "--value=people", "--only-matched")
    found = {row["country"]: row["name"] for row in rows}
    assert len(found) == 10
    assert found["United States"] == "United States of America"
    assert (found["Korea, Rep."], found["Türkiye"]) == ("South Korea", "Turkey")
    assert "4 keys of" in topopack(*arguments).stderr
    assert "Russia" not in {
        row["name"] for row in topopack.rows(*arguments, "--exact-keys", "--only-matched")
    }


@pytest.mark.parametrize(
    "keys",
    [
        "US|EL|UK|CD|CG|KR|KP|NE|NG|SZ",
        "USA|GRC|GBR|COD|COG|KOR|PRK|NER|NGA|SWZ",
        "840|300.0|826|180|178|410|408|562|566|748",
        "United States[a]|Hellenic Republic|U.K.|Congo, Dem. Rep.|Congo|Republic of Korea|"
        "Korea, Dem. People's Rep.|Niger (the)|Nigeria, Federal Republic of|Swaziland",
        "États-Unis|Griechenland|Reino Unido|Zaire|Congo (COG)|韓国|КНДР|Níger|尼日利亚|Eswatini",
    ],
)
def test_countries_match_by_any_name_or_code(topopack, keys):
    own = "United States of America|Greece|United Kingdom|Dem. Rep. Congo|Congo-Brazzaville|"
    own += "S. Korea|North Korea|Niger|Nigeria|eSwatini"
    assert matched(topopack, own.split("|"), keys.split("|")[::-1]) == keys.split("|")


@pytest.mark.parametrize(
    ("own", "key"),
    [
        ("Dem. Rep. Congo|Republic of the Congo", "Congo"),
        ("South Korea|North Korea", "Korea"),
        ("Guinea-Bissau|Eq. Guinea|Papua New Guinea", "Guinea"),
        ("Nigeria", "Niger"),
        ("Congo|Dem. Rep. Congo", "Congo (somewhere)"),
        ("Sudan", "South Sudan"),
        ("Dominica", "Dominican Republic"),
    ],
)
def test_a_name_is_never_given_to_another_country(topopack, own, key):
    found = matched(topopack, ["Peru", *own.split("|")], ["PER", key])
    assert found[0] == "PER"
    assert not any(found[1:])


def test_states_are_not_taken_for_countries(topopack):
    table = topopack.write("d.csv", "name,v\nOhio,1\nGEO,2\nCanada,3\nFrance,4\n")
    for key in ("name", "code"):
        done = topopack(STATES_MAP, "--data", table, f"--join={key}=name", status=key == "code")
        assert "by another name" not in done.stderr


def test_the_warning_weighs_what_was_lost(topopack):
    warnings = topopack(
        SIX, "--data", JOINS / "lost-share-unsaid/data.csv", "--join=name", "--value=people"
    ).stderr
    assert 'with 90% of "people": "Quercus"' in warnings
    assert "17% of the regions" in warnings
    table = lines("name,v", ["Yew", *NAMES, "Ash", "Forest", "World"], [10, *[10] * 6, 30, 60, 100])
    warnings = topopack(*six(topopack, table, "--value=v")).stderr
    assert 'with 40% of "v": "Ash", "Yew";' in warnings
    assert 'add up others: "World", "Forest"' in warnings


def test_the_matches_are_saved_edited_and_given_back(topopack):
    table = lines("name,v", ["alder", *NAMES[1:5], "Quercus", "Total"], range(1, 8))
    arguments = six(topopack, table, "--value=v")
    topopack(*arguments, "--write-matches=m.csv")
    saved = (topopack.folder / "m.csv").read_text()
    rules = cells(read_rows(topopack.folder / "m.csv"), "rule")
    assert rules == ["spelling", *["exact"] * 4, "none", "none", "total"]

    def values(text):
        rows = topopack.rows(*arguments, "--matches", topopack.write("e.csv", text))
        return "".join(row["v"] or "-" for row in rows)

    assert values(saved) == "12345-"
    assert values(saved.replace("Oak,,", "Oak,Quercus,")) == "123456"
    assert values(saved.replace(",,Quercus", ",Oak,Quercus").replace(",alder,", ",,")) == "-23456"
    assert values("region;key\nOak;Quercus\n") == "123456"
    twice = topopack.write("e.csv", saved.replace(",,Quercus", ",Elm,Quercus"))
    assert 'duplicate region "Elm"' in topopack.error(*arguments, "--matches", twice)
    typo = topopack.write("e.csv", "region,key\nOak,Querkus\n")
    assert 'lacks: "Querkus"' in topopack(*arguments, "--matches", typo).stderr


def test_repeated_keys_name_the_way_out(topopack):
    assert "--sum" in topopack.error(SIX, "--data", JOINS / "rows-to-sum/data.csv", "--join=name")


def test_a_sum_that_lacks_a_part_says_so(topopack):
    arguments = six(topopack, "name,v\nOak,1\nOak,\nElm,\nFir,2\n", "--sum", "--value=v")
    assert '1 of their cells had no data, as at "d.csv, line 3"' in topopack(*arguments).stderr


def test_rows_are_added_up_at_each_time_and_then_divided(topopack):
    table = "name,year,dead,all\n" + "".join(
        f"{name},{year},{dead},500\n"
        for name in ("Alder", "Birch", "Total")
        for year, dead in ((2020, 1), (2020, 2), (2021, 4), (2021, 5))
    )
    flags = "--sum", "--time=year", "--only-matched", "--divide=rate=dead/all*100,000"
    rows = topopack.rows(*six(topopack, table, *flags, "--value=rate"))
    assert [(row["name"], row["rate"]) for row in rows] == [
        ("Alder", "300"), ("Birch", "300"), ("Alder", "900"), ("Birch", "900")
    ]  # fmt: skip


def test_a_share_of_merged_regions_is_that_of_their_sums(topopack):
    table = lines(
        "name,side,yes/no,all", NAMES, "aaabbb", [1, 2, 3, 0, 0, 0], [10, 10, 40, 0, 0, 0]
    )
    arguments = six(topopack, table, "--dissolve=side", "--divide=share=yes/no/all*100")
    assert cells(topopack.rows(*arguments), "share") == ["10", ""]
    assert '"all" is 0 for' in topopack(*arguments).stderr
    assert "10%" in texts(picture(topopack, *arguments, "--color=share"), "legend")
    assert 'no column "none"' in topopack.error(*six(topopack, table, "--divide=s=all/none"))
    assert "NAME=A/B" in topopack.error(*six(topopack, table, "--divide=all"), status=2)


def test_categories_are_renamed_and_codes_cut_short(topopack):
    table = "x,y,fips,party,v\n0,0,1001,D,1\n1,0,1003,R,2\n2,0,12005,r,4\n3,0,12007,,8\n"
    arguments = topopack.write("a.csv", table), "--prefix=state=fips:2", "--value=v"
    rows = topopack.rows(*arguments, "--rename=party:D=Left,R=Right,r=Right,=None, really")
    assert cells(rows, "party") == ["Left", "Right", "Right", "None, really"]
    merged = topopack.rows(*arguments, "--dissolve=state")
    assert [(row["state"], row["v"]) for row in merged] == [("01", "3"), ("12", "12")]
    assert 'has no "X"' in topopack(*arguments, "--rename=party:X=Y").stderr


@pytest.mark.parametrize(
    "where", ["side=north", "side!=south", "name=Elm,Fir,Oak", "code!=1001,1003,1005"]
)
def test_where_leaves_regions_out_whichever_table_has_the_column(topopack, where):
    arguments = (
        SIX,
        "--data",
        JOINS / "where-on-joined-table/data.csv",
        "--join=name",
        "--value=people",
    )
    assert cells(topopack.rows(*arguments, "--where", where), "name") == NAMES[3:]
    assert topopack(*arguments, "--where", where).stderr == ""


def test_where_keeps_a_region_that_only_lacks_that_year(topopack):
    table = "name,year,v\nAlder,2020,1\nAlder,2021,2\nBirch,2020,3\nCedar,2021,4\n"
    rows = topopack.rows(*six(topopack, table, "--where=year=2021", "--value=v"))
    assert cells(rows, "v") == ["2", "", "4", "", "", ""]


def test_a_map_that_was_split_into_parts_counts_each_value_once(topopack):
    arguments = JOINS / "exploded-parts/map.geojson", "--value=people"
    for flags in ((), ("--dissolve=name",), ("--id=name",)):
        assert cells(topopack.rows(*arguments, *flags), "people") == USUAL
    assert "--keep-parts" in topopack(*arguments).stderr
    assert len(topopack.rows(*arguments, "--keep-parts")) == 8


@pytest.mark.parametrize("values", [[1] * 8, [1, 2, 3, 4, 5, 6, 6, 7]])
def test_regions_that_only_share_a_name_stay_apart(topopack, values):
    made = json.loads((JOINS / "exploded-parts/map.geojson").read_text())
    for feature, value in zip(made["features"], values, strict=True):
        feature["properties"]["people"] = value
    assert len(topopack.rows(topopack.write("a.json", json.dumps(made)), "--value=people")) == 8


def test_a_column_of_colours_is_used_as_it_is(topopack):
    path = JOINS / "column-of-colours/map.geojson"
    svg = picture(topopack, path, "--value=people", "--color=colour")
    given = [feature["properties"] for feature in json.loads(path.read_text())["features"]]
    fills = {name: circle.get("fill") for name, circle in by_name(svg).items()}
    assert fills == {each["name"]: each["colour"] for each in given}
    assert not any("#" in text or text == "colour" for text in texts(svg, "legend"))


@pytest.mark.parametrize("file", ["wkt-column/map.csv", "zip-of-json/map.zip"])
def test_these_are_maps_too(topopack, file):
    assert topopack.report(JOINS / file, "--value=people")["edges"] == 7
    assert cells(topopack.rows(JOINS / file), "people") == USUAL


def test_wkt_may_name_its_crs_and_may_be_cut_short(topopack):
    table = 'n;WKT\na;"SRID=3857;MultiPoint Z ((1 2 3))"\nb;\nc;point(30 40)\n'
    rows = topopack.rows(topopack.write("a.csv", table), "--max-radius=1")
    assert [(row["n"], round(float(row["x"]))) for row in rows] == [("a", 1), ("c", 30)]
    assert "line 5" in topopack.error(topopack.write("a.csv", table + "d;POLYGON ((1 2, 3\n"))


def test_an_archive_gives_its_largest_table_or_the_one_that_is_named(topopack):
    with zipfile.ZipFile(topopack.folder / "a.zip", "w") as archive:
        archive.writestr("notes.csv", "x,y\n0,0\n")
        archive.writestr("meta.json", "{}")
        archive.write(ROOT / "tests/data/us-states/circles.csv", "data/circles.csv")
    assert len(topopack.rows("a.zip")) == 51
    assert "--sheet" in topopack("a.zip").stderr
    assert len(topopack.rows("a.zip", "--sheet=notes.csv")) == 1
    assert '"notes.csv"' in topopack.error("a.zip", "--sheet=other.csv")
    with zipfile.ZipFile(topopack.folder / "b.zip", "w") as archive:
        archive.write(JOINS / "time-above-geo-workbook/data.xlsx", "inner.xlsx")
    rows = topopack.rows(SIX, "--data=b.zip", "--join=name=GEO (Labels)")
    assert cells(rows, "2021") == USUAL
