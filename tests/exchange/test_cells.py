import io

import pytest
from openpyxl import Workbook, load_workbook

from surveys.common.csv_text import csv_text
from surveys.exchange.cells import escape_xlsx, factor_heading, unescape_xlsx, xlsx_cell
from tests.exchange.files import column, groups, rated, read, saved

TEXTS = [
    "=1+1",
    "+5 V lost",
    "-5 V lost",
    "@home",
    "'=quoted",
    "'plain",
    "_x0041_",
    "#N/A",
    "制动失效",
    "Total",
]
HEADER = ["Failure mode", factor_heading("S", "Severity", 7), factor_heading("R", "Reach (people)", 7)]
ROWS = [HEADER, *([text, 2, 3] for text in TEXTS)]


def as_xlsx(rows):
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows:
        sheet.append([xlsx_cell(sheet, value) for value in row])
    return saved(book)


@pytest.mark.parametrize("data", [csv_text(ROWS).encode("utf-8-sig"), as_xlsx(ROWS)], ids=["csv", "xlsx"])
def test_text_factors_and_scale_come_back_unchanged(data):
    reading = read(data)
    assert rated(reading) == [(text, 2, 3) for text in TEXTS]
    assert reading.study["levels"] == 7
    assert [(f["code"], f["name"]) for f in reading.study["factors"]] == [
        ("S", "Severity"),
        ("R", "Reach (people)"),
    ]


def test_csv_guards_text_but_not_numbers():
    assert csv_text([["=A1", " @x", -2, "a"]]) == "'=A1,' @x,-2,a\r\n"


def test_no_workbook_cell_is_a_formula_or_an_error():
    sheet = load_workbook(io.BytesIO(as_xlsx(ROWS))).active
    assert {row[0].data_type for row in sheet.iter_rows()} == {"s"}


def test_characters_that_xml_forbids_are_escaped():
    text = "a\x00b\x1b_x000A_\uffff"
    assert unescape_xlsx(escape_xlsx(text)) == text
    assert column(read(as_xlsx([HEADER, ["Bell\x07", 1, 1]])), "name") == ["Bell"]


def test_a_blank_in_our_own_sheet_is_not_as_above():
    rows = [["Group", *HEADER], ["Pump", "Leaks", 1, 2], ["", "Stalls", 3, 4]]
    assert groups(read(as_xlsx(rows))) == ["Pump", None]
