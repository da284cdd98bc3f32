"""The habits of well-known FMEA forms, each in a made-up table."""

import pytest

from tests.exchange.files import cells, column, groups, rated, read, said, workbook

TWO = [("Leak", 8, 3, 4), ("Jam", 5, 2, 2)]
ROWS = "Leak,8,3,4,96\nJam,5,2,2,20\n"
PLAIN = f"Failure mode,S,O,D,RPN\n{ROWS}"


@pytest.mark.parametrize(
    "header",
    [
        "Failure mode,S,O,D_before,RPN",
        "Failure mode,Effect rating,Cause rating,Control rating,Total",
        "Failure modes and causes,S,O,D,RPN",
    ],
)
def test_headings(header):
    assert rated(read(f"{header}\n{ROWS}")) == TWO


def test_a_column_that_the_rpn_multiplies_in_is_a_factor():
    text = f"Failure mode,S,O,Escape,RPN\n{ROWS}"
    reading = read(text)
    assert rated(reading) == TWO
    assert "“Escape” was read as a risk factor" in said(reading.warnings)
    assert rated(read(text, columns={"D": "ignore"})) == [row[:3] for row in TWO]
    assert rated(read(text.replace("96", "24").replace("20", "10"))) == [row[:3] for row in TWO]


def test_an_unknown_heading_over_the_names():
    reading = read("Lot,Finding,S,O,D\nA,Leak,8,3,4\nA,Jam,5,2,2")
    assert rated(reading) == TWO
    assert "“Finding” was read as that" in said(reading.warnings)


@pytest.mark.parametrize("header", ["Risk,Likelihood,Impact,Severity", "Risiko,W,A,RPZ"])
def test_a_risk_registers_score_is_no_rating(header):
    assert rated(read(f"{header}\nLeak,2,4,8\nJam,3,2,6")) == [("Leak", 4, 2), ("Jam", 2, 3)]


def test_a_product_does_not_stand_in_for_ratings_still_to_do():
    reading = read("Failure mode,S,O,D,Occurrence x Detection\nLeak,9,[TODO: ask],[TODO: ask],8")
    assert "Only “Severity” is rated" in said(reading.errors)


def test_how_a_failure_is_detected_is_no_rating():
    reading = read("Mode de défaillance,Détection,F,G,N\nFuite,Visuel,2,3,4\nBlocage,Visuel,1,4,2")
    assert rated(reading) == [("Fuite", 3, 2, 4), ("Blocage", 4, 1, 2)]
    assert column(reading, "controls") == ["Visuel", "Visuel"]
    assert rated(read("Failure mode,S,O,Detectability\nLeak,4,2,Y\nJam,3,3,N"))[0] == ("Leak", 4, 2)


def test_one_heading_over_codes_and_names():
    data = workbook([["Failure mode", None, "S", "O"], ["1A", "Leak", 4, 2]], ["A1:B1"])
    assert rated(read(data)) == [("Leak", 4, 2)]


def test_questions_under_the_header():
    rows = [["Failure mode", "Cause", "S", "O"], ["What goes wrong?", "Why?"], ["Leak", "Seal", 8, 3]]
    assert rated(read(workbook(rows, ["C1:C2", "D1:D2"]))) == [("Leak", 8, 3)]


def test_a_title_block_on_every_page():
    top = "Design FMEA\nSystem,,Door,Page,{}\nItem,Failure mode,S,O,D\n"
    reading = read(f"{top.format(1)}Seal,Leak,8,3,4\n{top.format(2)}Lock,Jam,5,2,2")
    assert rated(reading) == TWO
    assert [group["name"] for group in reading.study["groups"]] == ["Seal", "Lock"]


@pytest.mark.parametrize(
    "tail",
    [
        "Maximum,8,3,4,96",
        "Weights,5,3,2",
        "Total risk score,13,5,6,116",
        ",,,Total RPN (all rows):,116",
        "\nRating guide\nVery high,10,10,10",
        "\nFailure mode,RPN\nLeak,96\nJam,20",
    ],
)
def test_what_stands_under_the_table_is_left_out_with_a_warning(tail):
    reading = read(PLAIN + tail)
    assert rated(reading) == TWO
    assert "not read" in said(reading.warnings)


def test_rows_that_only_resemble_those_are_kept():
    reading = read(PLAIN + "Total loss of power,9,1,1,9\n\nRating guide\nHigh pressure,7,1,1,7")
    assert rated(reading)[2:] == [("Total loss of power", 9, 1, 1), ("High pressure", 7, 1, 1)]


def test_spare_lines_that_start_at_one():
    assert rated(read(PLAIN + ",1,1,1,1")) == TWO


@pytest.mark.parametrize(("rpn", "severity"), [(80, 8), (30, None)])
def test_the_rpn_can_show_that_a_blank_is_as_above(rpn, severity):
    reading = read(f"Failure mode,Effect,S,Cause,O,D,RPN\nLeak,Fire,8,Seal,3,4,96\n,Slip,,Hose,2,5,{rpn}")
    assert rated(reading)[1] == ("Leak", severity, 2, 5)


def test_initial_and_revised_states_down_the_page():
    rows = [
        ["Fehlerfolge", "B", "Fehler", "Ursache", "Vermeidungsmaßnahme", "A", "Entdeckungsmaßnahme", "E"],
        ["Systemelement: Pumpe"],
        ["Ausfall", 8, "Undicht", "Dichtung", "Anfangsstand: 01.02.2020"],
        [None, None, None, None, "Auslegung", 3, "Versuch", 4],
        [None, None, None, None, "Änderungsstand: 01.06.2020"],
        [None, None, None, None, "Neue Dichtung", 2, "Dauerlauf", 2],
        [None, None, None, "Riss", "Anfangsstand: 01.02.2020"],
        [None, None, None, None, "FEM", 2, "Röntgen", 6],
    ]
    reading = read(workbook(rows, ["A2:H2"]))
    assert rated(reading) == [("Undicht", 8, 3, 4), ("Undicht", 8, 2, 6)]
    assert column(reading, "cause") == ["Dichtung", "Riss"]
    assert [factor["code"] for factor in reading.study["factors"]] == ["S", "O", "D"]
    assert groups(reading) == ["Systemelement: Pumpe"] * 2
    assert "rows 5 to 6" in cells(reading.warnings)


def test_before_and_after_in_rows():
    reading = read("Failure mode,Stage,S,O,D\nLeak,Before,8,3,4\nLeak,After,8,1,1\nJam,Before,5,2,2")
    assert rated(reading) == TWO
    assert "row 3: These are ratings after action" in said(reading.warnings)


@pytest.mark.parametrize(
    ("above", "level"),
    [
        ("Severity: 1 = catastrophic; 5 = negligible", 5),
        ("1,Catastrophic - may kill\n2,Critical - injury\n3,Minor - repair", 5),
        ("Severity: 1 = negligible; 5 = catastrophic", 1),
        ("Severity and detection: 1 = high", 1),
    ],
)
def test_a_note_above_the_table_gives_the_direction(above, level):
    assert rated(read(f"{above}\n\nFailure mode,Severity,Likelihood\nLeak,1,5")) == [("Leak", level, 5)]


def test_severity_classes_are_doubted():
    assert "class 1 is the worst" in said(read("Failure mode,Severity class,Probability\nLeak,1,4").warnings)


def test_a_high_percentage_undetected_is_bad():
    assert rated(read("Failure mode,S,Probability of non-detection\nLeak,8,100%")) == [("Leak", 8, 10)]


def test_averages_are_refused_as_a_column_not_skipped_by_the_row():
    text = "Failure mode,S,O\nLeak,4.4,3\nJam,3.75,2\nRust,2,1"
    assert cells(read(text, skip_bad_rows=True).errors) == ["column B"]
    assert [row[1] for row in rated(read(text, ranges={"*": (1, 5)}))] == [4, 4, 2]


def test_ratings_packed_into_one_cell_are_pointed_out():
    assert "column B: Each cell seems to hold several" in said(
        read("Failure mode,S·O·D\nLeak,9·5·3").warnings
    )
