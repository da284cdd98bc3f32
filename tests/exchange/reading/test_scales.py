import pytest

from tests import studies
from tests.exchange.files import cells, rated, read, said, workbook


def with_severity(text):
    return read(f"Failure mode\tSeverity\tOccurrence\nLeak\t{text}\t7\nJam\t2\t2\nFade\t3\t3")


@pytest.mark.parametrize(
    "text",
    ["8", "8,0", "08", "８", "8/10", "8 - Major", "8: Major", "8 (major)", "Major (8)", "8 High", "S8", "8."],
)
def test_ways_to_write_a_rating(text):
    assert rated(with_severity(text))[0] == ("Leak", 8, 7)


@pytest.mark.parametrize(
    "text",
    [
        "3-4",
        "3 or 4",
        "8→4",
        "7.5",
        "0",
        "-3",
        "11",
        "8-Jul",
        "08/07/2025",
        "1 in 1000",
        "2 per year",
        "5%",
        "#N/A",
        "x",
    ],
)
def test_what_is_no_rating_is_an_error(text):
    assert cells(with_severity(text).errors) == ["B2"]


@pytest.mark.parametrize("text", ["", "N/A", "n.a.", "-", "?", "TBD"])
def test_ways_to_leave_a_rating_out(text):
    reading = with_severity(text)
    assert rated(reading)[0] == ("Leak", None, 7)
    assert cells(reading.warnings) == ["B2"]


@pytest.mark.parametrize(
    ("heading", "levels"),
    [
        ("S (1-10)", 10),
        ("S (1 to 7)", 7),
        ("S (1=low; 6=high)", 6),
        ("S (1-3 low; 4-6 mid; 7-10 high)", 10),
        ("S", 5),
    ],
)
def test_the_stated_scale_comes_before_the_guess(heading, levels):
    assert read(workbook([["Failure mode", heading, "O"], ["Leak", 5, 2]])).study["levels"] == levels


def test_the_analyst_sets_the_levels_and_the_direction():
    reading = read("Failure mode,S (1-5),O\nLeak,5,2", levels=10, reverse={"O": True})
    assert rated(reading) == [("Leak", 5, 9)]


def test_a_shorter_scale_beside_a_longer_one_is_spread():
    reading = read("Failure mode,S (1-10),O (1-5)\nLeak,5,5\nJam,5,1")
    assert rated(reading) == [("Leak", 5, 10), ("Jam", 5, 1)]
    assert "Occurrence runs from 1 to 5" in said(reading.warnings)


def test_a_scale_from_zero():
    assert rated(read("Failure mode,S (0-4),O (0-4)\nLeak,0,4\nJam,4,0")) == [("Leak", 1, 5), ("Jam", 5, 1)]


def test_a_scale_to_a_hundred():
    assert rated(read("Failure mode,S,O\nLeak,100,20\nJam,50,70")) == [("Leak", 10, 3), ("Jam", 6, 7)]


def test_one_column_off_the_scale_cannot_be_mended_by_skipping():
    text = "Failure mode,S,O\nLeak,8,40\nJam,5,5\nFade,3,90"
    assert cells(read(text, skip_bad_rows=True).errors) == ["column C"]
    assert [row[2] for row in rated(read(text, ranges={"O": (0, 100)}))] == [5, 1, 9]


def test_a_percentage_detected_is_turned_round():
    def as_percent(sheet):
        sheet["C2"].number_format = sheet["C3"].number_format = "0%"

    reading = read(
        workbook([["Failure mode", "S", "Detection"], ["Leak", 8, 1], ["Jam", 5, 0.1]], edit=as_percent)
    )
    assert rated(reading) == [("Leak", 8, 1), ("Jam", 5, 9)]
    assert "turned round" in said(reading.warnings)


@pytest.mark.parametrize(
    "sheets",
    [
        [["Failure mode", "Severity (1 = worst)", "O"], ["Leak", 1, 4]],
        [["Failure mode", "Severity", "O"], ["Leak", "1 - Catastrophic", 4]],
        {
            "A": [["Failure mode", "Severity", "O"], ["Leak", 1, 4]],
            "Key": [[1, "Catastrophic"], [2, "Critical"], [3, "Minor"]],
        },
    ],
)
def test_a_scale_on_which_one_is_worst(sheets):
    assert rated(read(workbook(sheets))) == [("Leak", 4, 4)]
    assert rated(read(workbook(sheets), reverse={"S": False})) == [("Leak", 1, 4)]


def test_letters_are_refused_until_they_are_given_levels():
    text = "Failure mode,Severity,Probability\nLeak,4,A\nJam,2,c"
    refused = read(text, skip_bad_rows=True)
    assert "“A”, “c”" in said(refused.errors)
    assert refused.layout.scales[1].words == {"A": None, "c": None}
    assert rated(read(text, words={"O": {"a": 5, "C": 3}})) == [("Leak", 4, 5), ("Jam", 2, 3)]


def test_a_project_lends_its_factors_labels_and_levels():
    project = studies.example("bus")
    reading = read("Failure mode,Gravité,Expected cost\nLeak,Hazardous,3", project=project)
    assert rated(reading) == [("Leak", 10, None, None, 3)]


def test_a_factor_that_the_project_lacks_is_refused():
    reading = read("Failure mode,S,O,D,E\nLeak,1,2,3,4", project=studies.example("mine"))
    assert cells(reading.errors) == ["column E"]


def test_a_scale_on_which_ten_is_best():
    assert rated(read("Failure mode,S,Detectability (10 = easily detected)\nLeak,8,2")) == [("Leak", 8, 9)]


@pytest.mark.parametrize(
    "other",
    [
        [["Critical", 1], ["High", 2], ["Low", 3]],
        [[1, "Almost impossible"], [2, "Rare"], [3, "Likely"]],
        [["Catastrophic", 1, 4], ["Major", 2, 5], ["Minor", 3, 6]],
        [[5, "Catastrophic", 1, "Rare"], [4, "Major", 2, "Unlikely"], [3, "Minor", 3, "Likely"]],
    ],
    ids=["counts", "occurrence", "matrix", "side by side"],
)
def test_other_small_tables_turn_no_scale_round(other):
    book = {"FMEA": [["Failure mode", "S", "O", "D"], ["Leak", 8, 3, 2]], "Key": other}
    assert rated(read(workbook(book))) == [("Leak", 8, 3, 2)]
