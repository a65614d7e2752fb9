"""What a cell of a workbook means: its format, its formula, and the records of a .xls."""

import struct
import zipfile

import openpyxl
import pytest
from helpers import FAULTS
from svg import picture, texts

BOOKS, SIX = FAULTS / "workbooks", FAULTS / "joins/map.geojson"
USUAL = ["1200", "3400", "560", "7800", "910", "2300"]


def joined(file, value="people"):
    return SIX, "--data", BOOKS / file, "--join=name", f"--value={value}"


def column(topopack, name, *arguments):
    return [row[name] for row in topopack.rows(*arguments)]


@pytest.mark.parametrize(
    ("file", "value"),
    [
        ("padding-euro.xlsx", "people"),
        ("padding-percent.xlsx", "people"),
        ("part-name-case.xlsx", "people"),
        ("xls-empty-text.xls", "people"),
        ("xls-formula.xls", "people"),
        ("xls-number-as-date.xls", "income"),
        ("xls-number-as-date.xls", "energy"),
        ("xls-with-chart.xls", "people"),
    ],
)
def test_the_six_values_are_plain_numbers(topopack, file, value):
    assert column(topopack, value, *joined(file, value)) == USUAL


def test_a_currency_keeps_its_letters(topopack):
    assert "R$7,000" in texts(picture(topopack, *joined("real-as-dollar.xlsx", "income")), "legend")


def test_dates_are_dates(topopack):
    assert topopack("--inspect", BOOKS / "east-asian-dates.xlsx").stdout.count("2024-01-01") == 10
    frames = column(topopack, "frame", *joined("month-format.xlsx"), "--time=month")
    assert set(frames) == {"2024-01-01", "2024-02-01"}


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("[$R$-416] #,##0.00", "R$45292"),
        ("#,##0 [$€-407];[Red]-#,##0", "€45292"),
        ('_("$"* #,##0_)', "$45292"),
        ("#,##0_€", "45292"),
        ('0"%"', "45292%"),
        ('0 "days"', "45292"),
        ("0.00E+00", "45292"),
        ("[h]:mm", "45292"),
        ("mmmm", "2024-01-01"),
        ('[$-411]ggge"年"', "2024-01-01"),
    ],
)
def test_a_format_gives_a_unit_or_a_date(topopack, code, expected):
    book = openpyxl.Workbook()
    book.active.append(["x", "y", "v"])
    book.active.append([0, 0, 45292])
    book.active["C2"].number_format = code
    book.save(topopack.folder / "a.xlsx")
    assert column(topopack, "v", "a.xlsx") == [expected]


def test_an_error_is_no_data(topopack):
    assert "0 zero, 1 missing" in topopack(*joined("ods-error-cell.ods")).stderr


def test_a_formula_without_a_result_is_an_error_once_it_is_used(topopack):
    message = topopack.error(*joined("formula-without-result.xlsx"))
    assert 'never calculated, in "D3", "D5"; open the workbook' in message
    assert len(topopack.rows(*joined("formula-without-result.xlsx")[:-1])) == 6


def test_the_zero_that_a_script_writes_for_a_formula_is_no_result(topopack):
    with zipfile.ZipFile(BOOKS / "formula-without-result.xlsx") as old:
        members = {name: old.read(name) for name in old.namelist()}
    assert b'fullCalcOnLoad="1"' in members["xl/workbook.xml"]
    with zipfile.ZipFile(topopack.folder / "a.xlsx", "w") as new:
        for name, text in members.items():
            zeroed = text.replace(b"<v></v>", b"<v>0</v>").replace(b"<v />", b"<v>0</v>")
            new.writestr(name, zeroed)
            assert zeroed != text or "sheet1" not in name
    assert "never calculated" in topopack.error(*joined(topopack.folder / "a.xlsx"))


def test_a_web_page_is_named_as_one(topopack):
    assert "web page" in topopack.error(topopack.write("a.xls", "\n<html><table></table></html>"))


# ---- Records that no file above has ----


def record(kind, layout="", *fields, text=b""):
    data = struct.pack("<" + layout, *fields) + text
    return struct.pack("<HH", kind, len(data)) + data


def stream(version, shared, *sheets):
    """Each sheet is its state and its records."""

    def begin(kind):
        return record(0x809, "HH", version, kind)

    def head(offsets):
        name = b"\1\0S" if version == 0x600 else b"\1S"
        listed = (
            record(0x85, "IBB", at, state, 0, text=name)
            for at, (state, _) in zip(offsets, sheets, strict=True)
        )
        return begin(5) + shared + b"".join(listed) + record(0xA)

    bodies = [begin(0x10) + cells + record(0xA) for _, cells in sheets]
    start = len(head([0] * len(sheets)))
    return head([start + sum(map(len, bodies[:k])) for k in range(len(bodies))]) + b"".join(bodies)


def label(row, place, text, flags=b"\0"):
    return record(0x204, "HHHH", row, place, 0, len(text), text=flags + text)


def test_texts_numbers_formats_and_merges_of_excel_97(topopack):
    fonts = record(0x31, "QH", 0, 0) + record(0x31, "QH", 0, 1)
    styles = record(0xE0, "HH", 0, 0) + record(0xE0, "HH", 0, 10)
    strings = record(0xFC, "II", 2, 2, text=b"\4\0\0Ba") + record(
        0x3C, text=b"\1" + "🌲".encode("utf-16le") + b"\4\0\x08\1\0" + b"Elm2" + b"\3\0\1\0"
    )
    cells = [
        record(0xFD, "HHHI", 3, 3, 0, 1),
        *(label(0, k, name) for k, name in enumerate([b"x", b"y", b"v", b"n"])),
        record(0xFD, "HHHI", 1, 3, 0, 0),
        record(0xBD, "HHHiHiHiH", 1, 0, 0, 2, 0, -3 << 2 | 2, 1, 25 << 2 | 3, 2),
        record(0xBD, "HHHiHiH", 2, 0, 0, 0x3FF80000, 0, 2, 1),
        record(0x205, "HHHBB", 2, 2, 0, 7, 1),
        record(0xBD, "HHHiHiH", 3, 0, 0, 9 << 2 | 2, 0, 2, 1),
        record(6, "HHH", 3, 2, 0, text=b"\0" * 6 + b"\xff\xff") + record(0x207, text=b"\2\0\0NA"),
        record(0xE5, "HHHHH", 1, 1, 2, 3, 3),
    ]
    book = stream(
        0x600, fonts + styles + strings, (1, label(0, 0, b"hidden")), (0, b"".join(cells))
    )
    rows = topopack.rows(topopack.write("a.xls", book), "--max-radius=0.01")
    assert [
        (round(float(row["x"]), 3), round(float(row["y"]), 3), row["v"], row["n"]) for row in rows
    ] == [
        (0, -3, "25%", "Ba🌲"),
        (1.5, 0, "#DIV/0!", "Ba🌲"),
        (9, 0, "NA", "Elm"),
    ]
    assert "cut short" in topopack.error(topopack.write("a.xls", book[:-9]))
    assert "password" in topopack.error(topopack.write("a.xls", stream(0x600, record(0x2F))))


def test_older_versions_have_a_code_page(topopack):
    texts_of = [["x", "y", "n"], ["1", "2", "Тула"]]
    cells = [
        (row, k, text.encode("cp1251")) for row in (0, 1) for k, text in enumerate(texts_of[row])
    ]
    page = record(0x42, "H", 1251)
    of_95 = stream(0x500, page, (0, b"".join(label(*cell, flags=b"") for cell in cells)))
    labels = b"".join(record(4, "HHxxxB", row, k, len(t), text=t) for row, k, t in cells)
    of_1987 = record(9, "HH", 2, 0x10) + page + labels + record(0xA)
    for book in (of_95, of_1987):
        assert column(topopack, "n", topopack.write("a.xls", book)) == ["Тула"]


def test_a_compound_file_that_is_cut_short_is_named(topopack):
    whole = (BOOKS / "xls-formula.xls").read_bytes()
    for size in (8, 600, len(whole) // 2):
        assert "a.xls" in topopack.error(topopack.write("a.xls", whole[:size]))
