"""Whatever is done to a file, the reader gives a valid study or clear errors, and never raises."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from surveys.common.csv_text import csv_text
from surveys.exchange.reading.table import ROLES
from tests import studies
from tests.exchange.files import (
    SPLICES,
    WORKSHEETS,
    damaged,
    read,
    rewritten,
    said,
    unzipped,
    workbook,
    zipped,
)

FILES = [path.read_bytes() for path in sorted(WORKSHEETS.iterdir())]
BOOKS = [unzipped(data) for data in FILES if data.startswith(b"PK")]
FILES.append(json.dumps(studies.simulated(2, 1)).encode())
seeded = settings(max_examples=250, derandomize=True, deadline=None, database=None)
CELLS = st.sampled_from(
    [
        *[
            "Failure mode",
            "S",
            "O",
            "D (0-100)",
            "Expert",
            "Expert 1",
            "Expert 2",
            "Factor",
            "Level",
            "ID",
            "RPN",
        ],
        *["Cause", "Group", "Year", "Count", "2024", "Confidence", "Leak", "Total", "idem", "H", "x:", "N/A"],
        *["", "", "", "1", "5", "9", "0", "1e99", "7.5", "50%", "=A1", "Reach (R, 1–5)"],
    ]
)


def assert_sound(reading):
    if reading.errors:
        assert reading.study is None
        assert all(len(error.message) > 10 for error in reading.errors)
    else:
        engine.parse_study(reading.study)


@seeded
@given(st.sampled_from(FILES), SPLICES, st.booleans())
def test_damaged_bytes(data, splices, skip):
    assert_sound(read(damaged(data, splices), skip_bad_rows=skip))


@seeded
@given(st.sampled_from(BOOKS), st.sampled_from(["sheet1", "sheet1", "workbook", "styles", "rels"]), SPLICES)
def test_damaged_parts_of_a_workbook(members, part, splices):
    assert_sound(read(zipped({n: damaged(xml, splices) if part in n else xml for n, xml in members.items()})))


@seeded
@given(
    st.lists(st.lists(CELLS, max_size=6), max_size=6),
    st.dictionaries(st.sampled_from("ABCDE"), st.sampled_from([*ROLES, "rating:S", "rating:O"]), max_size=3),
    st.sampled_from([None, 0, 1]),
    st.booleans(),
)
def test_any_cells_with_any_corrections(rows, columns, header_row, skip):
    data = csv_text([["Failure mode", *(rows[0] if rows else [])], *rows[1:]]).encode()
    assert_sound(read(data, columns=columns, header_row=header_row, skip_bad_rows=skip))


@pytest.mark.parametrize(("junk", "times"), [(b"<x/>", 600_000), (b"<c/>", 20_000), (b"<row/>", 1_100_000)])
def test_more_elements_than_any_sheet_has_are_damage(junk, times):
    data = rewritten(workbook([["Failure mode"], ["Leak"]]), b"</sheetData>", junk * times + b"</sheetData>")
    assert "damaged" in said(read(data).errors)
