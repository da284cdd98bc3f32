import io
import json
from datetime import datetime
from itertools import combinations
from math import floor
from pathlib import Path

import numpy as np
import pytest
from openpyxl import load_workbook

import engine
from surveys.exchange.exporting import worksheet
from surveys.exchange.exporting.widths import content_widths, lines_needed
from surveys.exchange.exporting.workbook import workbook
from surveys.exchange.reading import Choices, read_file
from surveys.rankings.tables import Column, Table
from surveys.taxonomies.catalogue import EXAMPLES
from tests import studies
from tests.exchange.exporting.awkward import EXPERT_NAME, NAMES


def opened(run):
    return load_workbook(io.BytesIO(workbook(run)))


def records(sheet):
    headings, *rows = sheet.values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def wording(study):
    """What a worksheet carries: the scale, the factors, and each failure mode's text and groups."""
    groups = {group["code"]: group for group in study.get("groups", [])}

    def lineage(code):
        return [*lineage(groups[code].get("parent")), groups[code]["name"]] if code else []

    keys = ("code", "name", "description", "effect", "cause", "controls")
    modes = [[*map(mode.get, keys), lineage(mode.get("group"))] for mode in study["failure_modes"]]
    return study["levels"], [(factor["code"], factor["name"]) for factor in study["factors"]], modes


def assert_imports_again(run):
    reading = read_file(workbook(run), "book.xlsx")
    assert reading.errors == []
    visible = json.loads(json.dumps(run.study).replace(r"\u0007 ", ""))  # importing drops control characters
    assert wording(reading.study) == wording(visible)
    (expert,) = reading.study["experts"]
    assert expert["ratings"] == {
        row["code"]: {code: {"level": floor(level + 0.5)} for code, level in row["levels"].items()}
        for row in run.result["ranking"]
    }
    return reading


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_worksheet_of_each_example_imports_again(make_project, ranked, name):
    assert_imports_again(ranked(make_project(studies.example(name))))


def test_awkward_text_and_actions_import_again_without_a_warning(awkward_run):
    assert assert_imports_again(awkward_run).warnings == []


def test_the_answers_import_again(awkward_run):
    study = read_file(workbook(awkward_run), "book.xlsx", Choices(sheet="Answers")).study
    assert {one["code"]: one["ratings"] for one in study["experts"]} == {
        one["code"]: one["ratings"] for one in awkward_run.study["experts"]
    }


def test_text_stays_text_and_experts_stay_unnamed(awkward_run):
    book = opened(awkward_run)
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert all(cell.quotePrefix for cell in cells if cell.value == "=1+1")
    assert not any(cell.quotePrefix for cell in cells if cell.value == "Déchirure <&>")
    assert set(NAMES[:-1]) < {row["Failure mode"] for row in records(book["Ranking"])}
    assert not any(EXPERT_NAME in str(cell.value) for cell in cells)


def test_numbers_are_numbers_and_headers_are_frozen(awkward_run):
    book, result = opened(awkward_run), awkward_run.result
    ranking = records(book["Ranking"])
    assert [row["Score"] for row in ranking] == pytest.approx(
        [row["score"] for row in result["ranking"]], abs=1e-14
    )
    assert [row["Weight"] for row in records(book["Weights"])] == pytest.approx(
        [weight["crisp"] for weight in result["weights"].values()]
    )
    assert records(book["Actions"])[0]["Due"] == datetime(2020, 1, 31)
    assert [row["Without E"] for row in records(book["Sensitivity"])] == result["analysis"]["without_factor"][
        3
    ]["ranks"]
    assert all(sheet.sheet_view.pane.ySplit in (1, 2) for sheet in book)


def test_a_failure_modes_actions_share_its_row(awkward_run):
    row = records(opened(awkward_run)["FMEA worksheet"])[0]
    assert (row["Responsible"], row["Due date"]) == ("1. –\n2. @depot", "1. 2020-01-31\n2. –")
    assert row["O after action (expected)"] == 1
    assert row["RPN after action (expected)"] == row["RPN"] / row["Occurrence (O, 1–10)"]


def test_every_method_has_each_step_of_its_working(answered_project, ranked):
    for method in engine.METHODS:
        run = ranked(answered_project, method=method, draws=5)
        steps = [sheet["A1"].value for sheet in opened(run) if sheet.title.startswith("Step")]
        assert steps == [step["caption"] for step in run.result["working"]]


def test_too_many_answers_are_left_out_whole_with_the_reason(answered_project, ranked, monkeypatch):
    monkeypatch.setattr(worksheet, "MOST_ANSWERS", 119)
    (row,) = records(opened(ranked(answered_project))["Answers"])
    assert "This run has 120 ratings" in row["Left out"]


@pytest.mark.parametrize(
    ("text", "lines"),
    [("", 1), ("ten letter", 1), ("ten letters", 2), ("a\n\nb", 3), ("x" * 21, 3), ("泵" * 6, 2)],
)
def test_rows_get_a_line_for_each_that_their_text_wraps_to(text, lines):
    assert lines_needed(text, 10) == lines


def test_the_bus_workbook_holds_every_published_table(bus_project, ranked):
    published = json.loads((Path(__file__).parents[2] / "cases/bus.published.json").read_bytes())
    book = opened(ranked(bus_project, weighting="given"))

    def by_code(name, skip=0):
        return {row[skip]: row[skip + 2 :] for row in book[name].values}

    def near(numbers, within):
        return pytest.approx(np.array(numbers), abs=within)

    assert np.array([row[2:] for row in book["Weights"].values][1:]) == near(published["weights"], 0.001)
    means, sums, products = by_code("Step 3"), by_code("Step 5"), by_code("Step 6")
    for code, printed in published["z-waspas"].items():
        assert np.reshape(means[code], (4, 3)) == near(published["mean_matrix"][code], 0.006)  # simulated
        assert np.array([sums[code][:3], products[code][:3]]) == near(
            [printed["sum"], printed["product"]], 0.001
        )
    methods = published["spearman"]["order"]
    for method in methods:
        within = {"z-waspas": 0.0002, "z-rpn": 0.5}.get(method, 0.001)
        for sheet, key in (("Scores by method", "score"), ("Ranks by method", "rank")):
            assert {row["Code"]: row[method.upper()] for row in records(book[sheet])} == pytest.approx(
                {code: printed[key] for code, printed in published[method].items()}, abs=within
            )
    spearman = {row["Method"]: row for row in records(book["Method correlations"])}
    matrix = [[spearman[first.upper()][second.upper()] for second in methods] for first in methods]
    assert np.array(matrix) == near(published["spearman"]["matrix"], 0.001)
    swept = [row[2:] for row in book["Sensitivity weights"].values if row[0] == "Severity (S)"]
    assert np.reshape(swept, (9, 4, 3)) == near(published["severity_sweep_weights"], 0.002)
    without = {row["Code"]: row["Without E"] for row in records(book["Sensitivity"])}
    assert without["FM3"] == published["rank_of_FM3_without_E"]


def test_the_answers_on_weights_are_listed_whichever_the_question(make_project, ranked):
    study = studies.simulated(experts=1)
    study["experts"][0]["importance"] = {"S": 5, "O": 4, "D": 3, "E": 1}
    study["experts"][0]["pairwise"] = [{"more": a, "less": b, "times": 2} for a, b in combinations("SODE", 2)]
    rows = [row[1:5] for row in opened(ranked(make_project(study)))["Answers on weights"].values][1:]
    assert len(rows) == 5 + 6 + 4
    assert ("Best-worst", "Occurrence (O)", "Expected cost (E)", "Weakly more important (WI)") in rows
    assert ("Pairwise", "Severity (S)", "Detection (D)", 2) in rows
    assert ("Simple importance", "Detection (D)", None, 3) in rows


def test_a_column_fits_a_value_that_only_every_other_row_holds():
    table = Table("Answers", [Column("Factor")], [["Severity"], ["Expected cost"]] * 400)
    assert content_widths(table) == [len("Expected cost")]
