"""Finding the header and the role of each column."""

import pytest

from surveys.exchange.reading import Kind
from tests.exchange.files import column, groups, rated, read, said, workbook

# Each is followed by the same row: group, failure mode, effect, 8, cause, 3, controls, 5.
HEADERS = [
    "Item / Function|Potential Failure Mode|Potential Effect(s) of Failure|Severity|"
    "Potential Cause(s)/ Mechanism(s) of Failure|Occurrence|Current Design Controls Detection|Detection",
    "Process Step|Failure Modes|Failure Effects|S\nE\nV|Causes|O\nC\nC|Current Controls|D\nE\nT",
    "Process step|Failure\nmode|Failure\neffect|Severity\nrating|"
    "Failure\ncause|Occur-\nrence|Detection\nmethod|Det.",
    "Process Step (What is the step?)|Potential Failure Mode\nIn what ways could the step go wrong?|"
    "Potential Failure Effects\nWhat is the impact on the customer?|"
    "SEVERITY (1 - 10)\nHow severe is the effect?|"
    "Potential Causes\nWhat causes the failure mode?|OCCURRENCE (1 - 10)\nHow often does the cause occur?|"
    "Current Controls\nWhat detects the failure?|DETECTION (1 - 10)\nHow probable is detection of the cause?",
    "2. Focus Element|2. Failure Mode (FM) of the Focus Element|"
    "1. Failure Effects (FE) to the Next Higher Level Element and/or End User|Severity (S) of FE|"
    "3. Failure Cause (FC) of the Next Lower Element or Characteristic|Occurrence (O) of FC|"
    "Current Detection Controls (DC) of FC or FM|Detection (D) of FC/FM",
    "component|failure_mode|failure_effect|severity_score|root_cause|"
    "occurrence_score|detection_method|detection_score",
    "ProcessStep|FailureMode|FailureEffect|SeverityRank|FailureCause|OccurrenceRank|Controls|DetectionRank",
    "Component|Failure|Consequence|S|Cause|O|Detection|D",
    "Part|Failure mode|Effect|Severity of effect|Cause|"
    "Likelihood of occurrence|Controls|Likelihood of detection",
    "Composant|Modes de défaillance potentiels|Effets|Gravité|Causes|"
    "Fréquence|Moyen de détection|Non-détection",
    "Élément|Mode de défaillance|Effet|G|Cause|F|Détection|N",
    "Prozessschritt|Möglicher Fehler|Mögliche Fehlerfolgen|B|"
    "Mögliche Fehlerursachen|A|Entdeckungsmaßnahmen|E",
    "Etapa del proceso|Modo potencial de falla|Efecto potencial de la falla|Severidad|Causas potenciales|"
    "Ocurrencia|Controles actuales|Detección",
    "Processo|Modo de Falha Potencial|Efeito(s) da falha|Severidade|Causa|"
    "Ocorrência|Controles atuais|Detecção",
    "过程步骤|潜在失效模式|潜在失效后果|严重度（S）|潜在失效起因/机理|频度（O）|现行探测控制|探测度（D）",
    "工序\nProcess|失效模式\nFailure mode|失效影响\nEffect|严重度\nSEV|"
    "原因\nCause|发生度\nOCC|控制\nControls|探测度\nDET",
]
ROW = ["Pump", "Seal leaks", "Oil is lost", 8, "Wear", 3, "A weekly look at the drip tray", 5]


@pytest.mark.parametrize("header", HEADERS, ids=range(len(HEADERS)))
def test_headings_in_common_use(header):
    reading = read(workbook([["FMEA"], [], header.split("|"), ROW]))
    assert rated(reading) == [("Seal leaks", 8, 3, 5)]
    assert [factor["code"] for factor in reading.study["factors"]] == ["S", "O", "D"]
    mode = reading.study["failure_modes"][0]
    assert [*groups(reading), mode["effect"], mode["cause"], mode["controls"]] == ROW[::2]


def test_a_two_row_header_saved_as_csv():
    reading = read("""
        Item:,Pump,,Prepared by:,Team
        Function,Failure mode,Severity,Current design,,,RPN,Action results,,,
        ,,,Occurrence,Detection controls,Detection,,Actions taken,Severity,Occurrence,Detection
        Lift,Jams,7,4,Test,2,56,Grease,7,1,1
    """)
    assert rated(reading) == [("Jams", 7, 4, 2)]


def test_ratings_under_one_heading_with_the_name_in_the_lower_row():
    rows = [
        [None, None, "Severity", "Occurrence"],
        ["ID", "Failure mode", "Rating", "Rating"],
        ["a", "Jams", 7, 4],
    ]
    assert rated(read(workbook(rows))) == [("Jams", 7, 4)]


def test_headings_spread_down_three_rows():
    rows = [
        ["Potential", "Potential", "S", "O", "D"],
        ["Failure", "Effect(s) of", "e", "c", "e"],
        ["Mode", "Failure", "v", "c", "t"],
        ["Jams", "Stops", 7, 4, 2],
    ]
    reading = read(workbook(rows))
    assert (rated(reading), column(reading, "effect")) == ([("Jams", 7, 4, 2)], ["Stops"])


@pytest.mark.parametrize(
    "header",
    [
        "Failure mode,S,O,D,RPN,S,O,D",
        "Failure mode,S1,O1,D1,Action,S2,O2,D2",
        "Failure mode,Severity,Occurrence,Detection,Owner,New severity,New occurrence,New detection",
        "Failure mode,S,O,D,Owner,S',O',D'",
    ],
)
def test_the_second_set_of_ratings_is_left_out_and_named(header):
    reading = read(f"{header}\nJams,7,4,2,56,6,1,1")
    assert rated(reading) == [("Jams", 7, 4, 2)]
    assert "were not read: F" in said(reading.warnings)


def test_residual_ratings_that_come_first_are_not_taken():
    assert rated(read("Failure mode,Residual S,Residual O,S,O\nJams,2,1,7,4")) == [("Jams", 7, 4)]


def test_an_empty_first_set_is_not_filled_from_the_second():
    reading = read("Failure mode,S,O,RPN,Action,S,O\nJams,,,,Grease,7,1")
    assert reading.kind == Kind.LIST
    assert "were not read" in said(reading.warnings)


def test_a_label_beside_its_number_and_a_cost_in_money():
    reading = read(
        "Failure mode,Severity,Severity score,Probability,Occurrence,Cost\nJams,High,8,0.01,3,1200"
    )
    assert rated(reading) == [("Jams", 8, 3)]


def test_e_is_expected_cost_beside_detection():
    reading = read("Failure mode,S,O,D,E\nJams,8,3,2,6")
    assert [factor["name"] for factor in reading.study["factors"]][2:] == ["Detection", "Expected cost"]


def test_an_unknown_factor_is_pointed_out_and_can_be_added():
    text = "Failure mode,S,O,Reach\nJams,8,3,6"
    assert "D “Reach”" in said(read(text).warnings)
    reading = read(text, columns={"D": "rating"})
    assert rated(reading) == [("Jams", 8, 3, 6)]
    assert reading.study["factors"][2] == {"code": "R", "name": "Reach"}


def test_unknown_headings_are_refused_until_corrected():
    text = "Mikä,Vakavuus,Yleisyys\nVuoto,8,3"
    assert "No header was found" in said(read(text).errors)
    columns = {"A": "name", "B": "rating:S", "C": "rating:O"}
    assert rated(read(text, header_row=1, columns=columns)) == [("Vuoto", 8, 3)]


def test_a_corrected_column_takes_the_place_of_the_guess():
    reading = read("Failure mode,S,O,RPN,S,O\nJams,8,3,24,7,1", columns={"e": "rating:S", "F": "rating:O"})
    assert rated(reading) == [("Jams", 7, 1)]


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ({"columns": {"Z": "name"}}, "no such column"),
        ({"columns": {"B": "colour"}}, "is no role"),
        ({"columns": {"A": "name", "B": "name"}}, "Only one column"),
        ({"columns": {"B": "ignore"}}, "two risk factors"),
        ({"columns": {"B": "incidents"}}, "needs a year"),
        ({"header_row": 9}, "Row 9 is empty"),
        ({"levels": 11}, "3 to 10 levels"),
        ({"ranges": {"S": (5, 5)}}, "A range runs"),
        ({"encoding": "rot13"}, "no text encoding"),
    ],
)
def test_corrections_that_cannot_hold_are_refused(choices, message):
    assert message in said(read("Failure mode,S,O\nJams,8,3", **choices).errors)


def test_nested_groups():
    reading = read("""
        System,Component,Function,Failure mode,S,O
        Brakes,Pad,Grip,Glazed,7,3
        ,Disc,Grip,Warped,6,2
        Doors,,Seal,Leak,2,2
    """)
    assert groups(reading) == ["Pad", "Disc", "Doors"]
    assert [group.get("parent") for group in reading.study["groups"]] == [None, "G1", "G1", None]


@pytest.mark.parametrize(
    "text",
    [
        "Hazard,P1,P2,P,S\nLeak,1,2,3,8",
        "Failure mode,Severity of resulting harm,Occurrence\nLeak,8,3",
        "Failure,How bad is it?,How likely is it?\nLeak,8,3",
        "Failure mode,Severity 2023,Occurrence 2023\nLeak,8,3",
        "Failure mode,Description,S,O\nFM7,Leak,8,3",
        "Failure mode,Severity,Likelihood,Detection\nLeak,8,3,Alarm\nJam,2,2,Visual check",
    ],
)
def test_headings_that_might_mislead(text):
    assert rated(read(text))[0] == ("Leak", 8, 3)


def test_a_measurement_read_as_a_rating_is_pointed_out():
    assert "may be a measurement" in said(read("Failure mode,S,Frequency per year\nLeak,8,3").warnings)
