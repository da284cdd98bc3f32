"""Encodings, separators, study files, other formats and limits."""

import csv
import io
import json
import tracemalloc

import pytest

import engine
from engine import limits
from tests import studies
from tests.exchange.files import cells, rated, read, rewritten, said, sample, unzipped, workbook, zipped

ROWS = [
    ["Mode de défaillance", "Gravité", "Fréquence"],
    ['Fuite; "légère", à côté', "8,0", 3],
    ["Arrêt", 5, 6],
]
READ = [('Fuite; "légère", à côté', 8, 3), ("Arrêt", 5, 6)]
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"]


def delimited(separator=",", line_end="\n"):
    out = io.StringIO()
    csv.writer(out, delimiter=separator, lineterminator=line_end).writerows(ROWS)
    return out.getvalue()


@pytest.mark.parametrize("encoding", [*UNICODE, "cp1252", "mac_roman", "cp850"])
def test_encodings(encoding):
    assert rated(read(delimited().encode(encoding))) == READ


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("失效模式,严重度,频度\n漏油,8,3", "gbk"), ("失效模式,嚴重度,頻度\n漏油,8,3", "big5")],
)
def test_chinese_encodings(text, encoding):
    assert rated(read(text.encode(encoding))) == [("漏油", 8, 3)]


def test_a_chosen_encoding():
    assert rated(read("Failure mode,S,O\nТечь,8,3".encode("koi8_r"), encoding="koi8_r")) == [("Течь", 8, 3)]


def test_mixed_encodings_are_refused_with_the_line():
    assert cells(read(delimited().encode() + "Câble,1,1".encode("cp1252")).errors) == ["line 4"]


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_separators_and_line_ends(separator, line_end):
    text = delimited(separator, line_end)
    assert rated(read(f"Pompe, essai 2{line_end * 2}{text}".encode())) == READ
    assert rated(read(f"sep={separator}{line_end}{text}".encode())) == READ


def test_a_markdown_table():
    assert rated(read("| Failure mode | S | O |\n|---|--:|:-:|\n| **Leak** | 8 | 3 |", "")) == [
        ("Leak", 8, 3)
    ]


@pytest.mark.parametrize("last", ["Fade,1,1", 'Pipe 2",1,1'])
def test_a_stray_quote_does_not_swallow_rows(last):
    assert cells(read(f'Failure mode,S,O\nLeak,8,3\n"Jam,5,6\n{last}').errors) == ["row 3"]


@pytest.mark.parametrize("encoding", [*UNICODE, "cp1252"])
def test_study_files_in_any_encoding(encoding):
    study = studies.simulated() | {"title": "Étude à côté"}
    reading = read(json.dumps(study, ensure_ascii=False).encode(encoding), "study")
    assert reading.study == engine.normalise_study(study)


@pytest.mark.parametrize(
    ("text", "place", "message"),
    [
        ('{"title": "a",\n "levels" 5}', "line 2, column 11", "not valid JSON"),
        ('{"a": {"title": "}"},\n "title": 1, "title": 2}', "line 2, column 14", "“title” is given twice"),
        ('{"title": "NaN", "levels": NaN}', "line 1, column 28", "NaN is not a number"),
        ("[" * 50_000, "", "nested"),
    ],
    ids=["syntax", "duplicate", "nan", "deep"],
)
def test_bad_json_names_its_place(text, place, message):
    (error,) = read(text, "a.json").errors
    assert (error.cell, message in error.message) == (place, True)


def test_a_study_files_problems_are_the_engines():
    assert "titel" in said(read(json.dumps(studies.simulated() | {"titel": "x"})).errors)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), ".xls"),
        (zipped({"mimetype": "x", "content.xml": "<a/>"}), ".ods"),
        (zipped({"word/document.xml": "<a/>"}), "Word"),
        (zipped({"a.csv": "x"}), "Unpack"),
        (b"%PDF-1.7", "PDF"),
        (b"<html><table>", "web page"),
        (bytes(range(256)) * 4, "not a text file"),
        (sample("amdec.xlsx")[:3000], "damaged"),
        (
            rewritten(sample("amdec.xlsx"), b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet'),
            "damaged",
        ),
        (b"Failure mode,S,O\n", "No failure modes"),
    ],
    ids=range(11),
)
def test_what_cannot_be_read_is_refused_by_name(data, message):
    assert message in said(read(data, "file.xlsx").errors)


def test_wrong_dimensions_and_giant_merges_make_no_difference():
    data = rewritten(workbook([*ROWS, [], ["Approved by:"]]), b'ref="A1:C5"', b'ref="A1:A1"')
    merge = b'</sheetData><mergeCells><mergeCell ref="A5:XFD1048576"/></mergeCells>'
    assert rated(read(rewritten(data, b"</sheetData>", merge))) == READ


def test_a_workbook_that_unpacks_past_the_limit_is_refused_unopened():
    data = zipped(unzipped(workbook(ROWS)) | {"xl/media/a": bytes(limits.MAX_FILE_BYTES)})
    tracemalloc.start()
    reading = read(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert "Unpacked" in said(reading.errors)
    assert peak < 2_000_000


@pytest.mark.parametrize(
    ("header", "row", "limit"),
    [
        ("Failure mode,S,O", "Leak {},8,3", limits.MAX_FAILURE_MODES),
        ("Expert,Failure mode,S,O", "E{},Leak,8,3", limits.MAX_EXPERTS),
    ],
)
def test_limits_hold_exactly(header, row, limit):
    lines = [header, *(row.format(n) for n in range(limit + 1))]
    assert read("\n".join(lines[:-1])).errors == []
    assert f"more than {limit:,}" in said(read("\n".join(lines)).errors)


def test_a_file_past_the_size_limit():
    assert "larger than the limit" in said(read(bytes(limits.MAX_FILE_BYTES + 1)).errors)


@pytest.mark.parametrize(
    ("header", "row", "message"),
    [
        ("Failure mode,S,O", "Leak,8,3", "2,000 failure modes at most"),
        ("Expert,Failure mode,S,O", "A,Leak {},8,3", "more than 2,000 failure modes"),
        ("Expert,Failure mode,S,O", "E{},Leak,8,3", "more than 500 experts"),
    ],
)
def test_a_sheet_far_past_a_limit_is_refused_before_its_end(header, row, message):
    lines = [header, *(row.format(n) for n in range(13_000)), '"Never closed, and never reached']
    assert message in said(read("\n".join(lines)).errors)


def test_a_long_log_on_another_sheet_does_no_harm():
    rows = b"<row><c><v>1</v></c></row>" * 60_000 + b"<unclosed>"
    data = rewritten(workbook({"Log": [["Reading"]], "FMEA": ROWS}), b"</sheetData>", rows + b"</sheetData>")
    assert rated(read(data)) == READ


def test_shared_strings_with_runs_and_pronunciation_guides():
    cell = b'<row><c t="s"><v>1</v></c><c><v>2</v></c><c><v>7</v></c></row></sheetData>'
    strings = "<sst><si><t/></si><si><r><t>Oil </t></r><r><t>leak</t></r><rPh><t>guide</t></rPh></si></sst>"
    members = unzipped(rewritten(workbook(ROWS[:1]), b"</sheetData>", cell))
    assert rated(read(zipped(members | {"xl/sharedStrings.xml": strings}))) == [("Oil leak", 2, 7)]
