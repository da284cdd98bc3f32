"""The sample worksheets, each with its right reading."""

import subprocess
import sys

from surveys.exchange.reading import Kind
from tests.exchange.files import cells, column, groups, rated, read, said, sample


def test_company_form():
    reading = read(sample("company-form.xlsx"))
    assert rated(reading) == [
        ("Porosity", 8, 4, 6),
        ("Porosity", 8, 3, 2),
        ("Cold shut", 9, 2, 5),
        ("Bore oversize", 7, 5, 3),
        ("Porosity", 4, 6, 8),
    ]
    assert column(reading, "cause") == [
        "Damp sand",
        "Melt too cold",
        "Slow pour",
        "Worn tool",
        "Low jet pressure",
    ]
    assert column(reading, "controls")[:2] == ["X-ray on a sample", "Pyrometer"]
    assert column(reading, "effect")[-1] == "Chips trapped in pores"
    assert groups(reading) == ["Casting", "Casting", "Casting", "Boring", "Washing"]
    assert (reading.kind, reading.layout.header_row, reading.study["levels"]) == (Kind.WORKSHEET, 6, 10)


def test_amdec():
    reading = read(sample("amdec.xlsx"))
    assert rated(reading) == [
        ("Déchirure", 4, 2, 1),
        ("Patinage", 2, 3, 3),
        ("Surchauffe du bobinage", 3, 1, 4),
    ]
    assert groups(reading) == ["Bande", "Bande", "Moteur"]
    assert (reading.layout.sheet, reading.study["levels"]) == ("AMDEC convoyeur", 4)
    assert "1 to 4 was assumed" in said(reading.warnings)


def test_german_csv():
    reading = read(sample("semicolons-cp1252.csv"))
    assert rated(reading) == [
        ("Schlauch gelöst", 8, 3, 4),
        ("Pumpe fällt aus; kein Alarm", 9, 2, 7),
        ("Kühler verstopft", 5, 6, 2),
    ]
    assert [factor["code"] for factor in reading.study["factors"]] == ["S", "O", "D"]
    assert reading.encoding == "cp1252"


def test_legend_above_the_header():
    reading = read(sample("legend-no-detection.xlsx"))
    assert rated(reading) == [("No output", 4, 2), ("No output", 5, 3), ("Stays on", 2, 1)]
    assert groups(reading) == ["Battery", "Joystick", "Brake"]
    assert reading.study["levels"] == 5


def test_one_answer_to_a_row():
    reading = read(sample("panel-long.csv"))
    assert reading.kind == Kind.PANEL
    assert rated(reading, 0) == [("Door opens in motion", 9, 2, 3), ("Mirror vibrates", 2, 6, 1)]
    assert rated(reading, 1) == [("Door opens in motion", 10, 1, 4), ("Mirror vibrates", 3, 7, 2)]
    sure = [[cells["S"]["confidence"] for cells in e["ratings"].values()] for e in reading.study["experts"]]
    assert sure == [["H", "VH"], ["M", "VH"]]


def test_bad_cells_are_all_named_and_nothing_is_given():
    reading = read(sample("bad-cells.xlsx"))
    assert reading.study is None
    assert [(e.sheet, e.cell, e.skippable) for e in reading.errors] == [
        ("FMEA", "B3", True),
        ("FMEA", "B5", True),
    ]
    assert "date" in reading.errors[0].message
    assert cells(reading.warnings) == ["C4", "E6"]


def test_bad_rows_can_be_skipped():
    reading = read(sample("bad-cells.xlsx"), skip_bad_rows=True)
    assert rated(reading) == [
        ("Seal wears", 6, 4, 3),
        ("Sensor drifts", 5, None, 4),
        ("Filter clogs", 3, 7, 2),
    ]
    assert cells(reading.skipped) == ["B3", "B5"]


def test_reading_needs_no_django():
    script = "import sys, surveys.exchange.reading; sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
