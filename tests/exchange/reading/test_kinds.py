"""Lists, panels and incident counts, and the choice of sheets."""

import pytest

from surveys.exchange.reading import Kind
from tests.exchange.files import cells, column, groups, rated, read, said, workbook

FIRST, SECOND = [("Leak", 8, 3), ("Jam", 5, 6)], [("Leak", 7, 2), ("Jam", 4, 9)]
HEADER = ("Failure mode", "S", "O")


@pytest.mark.parametrize(
    "text",
    [
        "Expert,Failure mode,S,O\nA,Leak,8,3\nA,Jam,5,6\nB,Jam,4,9\nB,leak,7,2",
        "Expert,Failure mode,S,O\nA,Leak,8,3\n,Jam,5,6\nB,Leak,7,2\n,Jam,4,9",
        "No.,Failure mode,Expert,S,O\n1,Leak,A,8,3\n2,,B,7,2\n3,Jam,A,5,6\n4,,B,4,9",
        "Failure mode,Expert 1,,Expert 2,\n,S,O,S,O\nLeak,8,3,7,2\nJam,5,6,4,9",
        ",Expert A,,Expert B,\nFailure mode,S,O,S,O\nLeak,8,3,7,2\nJam,5,6,4,9",
        "Failure mode,Severity,,,Occurrence,,\n,DM1,DM2,Mean,DM1,DM2,Mean\n"
        "Leak,8,7,7.5,3,2,2.5\nJam,5,4,4.5,6,9,7.5",
        "Failure mode,S_E1,O_E1,S_E2,O_E2\nLeak,8,3,7,2\nJam,5,6,4,9",
        "Failure mode,Factor,Expert 1,Expert 2\nLeak,S,8,7\n,O,3,2\nJam,S,5,4\n,O,6,9",
    ],
)
def test_several_experts_in_one_table(text):
    reading = read(text)
    assert (reading.kind, rated(reading, 0), rated(reading, 1)) == (Kind.PANEL, FIRST, SECOND)


def test_sets_of_columns_that_may_not_be_experts_wait_for_the_analyst():
    text = ",Plant,,Office,\nFailure mode,S,O,S,O\nLeak,8,3,7,2\nJam,5,6,4,9"
    assert "were not read" in said(read(text).warnings)
    reading = read(text, columns={"B": "rating:S", "C": "rating:O", "D": "rating:S", "E": "rating:O"})
    assert [(e["code"], e["name"]) for e in reading.study["experts"]] == [("E1", "Plant"), ("E2", "Office")]
    assert rated(reading, 1) == SECOND


def test_confidence_for_each_factor():
    reading = read("Failure mode,S,Confidence,O,Confidence\nLeak,8,Very sure,3,low")
    assert reading.study["experts"][0]["ratings"]["FM1"] == {
        "S": {"level": 8, "confidence": "VH"},
        "O": {"level": 3, "confidence": "L"},
    }


def test_contradicting_answers_and_unknown_confidence_are_errors():
    reading = read("""
        Expert,Failure mode,Factor,Level,Confidence
        A,Leak,S,8,H
        A,Leak,O,3,H
        A,Leak,Severity,7,H
        B,Leak,S,7,maybe
        B,Leak,,7,H
    """)
    assert cells(reading.errors) == ["D4", "E5", "C6"]


def test_a_sheet_for_each_expert():
    book = {
        "Expert 1": [HEADER, *FIRST],
        "Expert 2": [HEADER, *SECOND[::-1]],
        "Mean": [HEADER, *FIRST, *FIRST],
    }
    reading = read(workbook(book))
    assert [expert["code"] for expert in reading.study["experts"]] == ["Expert 1", "Expert 2"]
    assert (rated(reading, 0), rated(reading, 1)) == (FIRST, SECOND)


def test_other_rated_sheets_are_named_and_can_be_combined():
    data = workbook({"Pump": [HEADER, *FIRST], "Valve": [HEADER, *SECOND]})
    assert rated(read(data)) == FIRST
    assert "“Valve”" in said(read(data).warnings)
    assert rated(read(data, sheet="valve")) == SECOND
    assert rated(read(data, combine="experts"), 1) == SECOND
    assert groups(read(data, combine="groups")) == ["Pump", "Pump", "Valve", "Valve"]
    assert "There are: “Pump”, “Valve”" in said(read(data, sheet="Tank").errors)


def test_hidden_and_example_sheets_come_last():
    def hide(sheet):
        sheet.sheet_state = "hidden"

    longer = [HEADER, *SECOND, ("Fade", 1, 1)]
    assert (
        rated(read(workbook({"2019": longer, "Example": longer, "Ours": [HEADER, *FIRST]}, edit=hide)))
        == FIRST
    )


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Failure mode\nLeak, slow\nJam", ["Leak, slow", "Jam"]),
        ("Leak\nJam; sudden\nDetection fails", ["Leak", "Jam; sudden", "Detection fails"]),
        ("Failure mode 1\nFailure mode 2", ["Failure mode 1", "Failure mode 2"]),
        ("Code,Name,Description\nA,Leak,Slow\nB,Jam,", ["Leak", "Jam"]),
        ("Failure mode,S,O,D\nLeak,,,\nJam,,,", ["Leak", "Jam"]),
    ],
)
def test_lists(text, names):
    reading = read(text)
    assert (reading.kind, column(reading, "name"), reading.study["experts"]) == (Kind.LIST, names, [])


@pytest.mark.parametrize(
    "text",
    [
        "Failure mode,2023,2024\nLeak,0,12\nJam,3,",
        "Failure mode,Year,Incidents\nLeak,2023,0\nLeak,2024,12\nJam,2023,3",
    ],
)
def test_incident_counts(text):
    reading = read(text)
    assert column(reading, "incidents") == [{"2023": 0, "2024": 12}, {"2023": 3}]
    assert reading.kind == Kind.INCIDENTS


def test_bad_incident_counts():
    reading = read("Failure mode;Year;Count\nA;2023;1\nA;2023;2\nB;soon;1\nC;2023;-1\nD;2023;1.000")
    assert cells(reading.errors) == ["row 3", "B4", "C5", "C6"]
