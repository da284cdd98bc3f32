import pytest

from surveys.rankings.tables import Column, Named, Table, agreement, comparison, ranking, sensitivity, weights
from surveys.rankings.tables.table import decimal, percent
from surveys.rankings.tables.working import working
from tests.rankings.cases import example_findings, findings_of, rated


def column(table, heading):
    at = [column.heading for column in table.columns].index(heading)
    return [row[at] for row in table.rows]


@pytest.mark.parametrize(
    ("share", "text"), [(0, "0%"), (0.0001, "<1%"), (0.5, "50%"), (0.9999, ">99%"), (1, "100%")]
)
def test_a_chance_is_never_rounded_to_a_certainty(share, text):
    assert percent(share) == text


def test_decimals():
    assert [decimal(-0.00001, 2), decimal(-1.5, 2), decimal(1234.5, 1)] == ["0.00", "−1.50", "1,234.5"]


def test_a_file_gets_codes_in_a_column_of_their_own_and_numbers_unrounded():
    table = Table(
        "T", [Column("Failure mode"), Column("Score", 1)], [[Named("A", "a"), 0.25], [None, None]]
    ).flat()
    assert [column.heading for column in table.columns] == ["Code", "Failure mode", "Score"]
    assert table.rows == [["A", "a", 0.25], [None, None, None]]


def test_the_ranking_is_the_results():
    findings = example_findings("bus")
    table, rows = ranking.ranking(findings).flat(), findings.result["ranking"]
    assert column(table, "Code") == [row["code"] for row in rows]
    assert column(table, "Score") == [row["score"] for row in rows]
    assert column(table, "D") == [row["levels"]["D"] for row in rows]
    chances = findings.result["analysis"]["bootstrap"]["failure_modes"]
    assert column(table, "Chance of top 5") == [chances[row["code"]]["top_chance"] for row in rows]


def test_leading_scores_that_differ_look_different():
    first, second = list(ranking.scores(example_findings("transit")).cells())[:2]
    assert first[-1].text != second[-1].text


def test_the_bus_experts_consistency():
    table = weights.experts_own_weights(example_findings("bus"))
    assert column(table, "k")[:3] == pytest.approx([0.1452, 0.0956, 0.1025], abs=5e-5)
    assert column(table, "Consistency ratio")[:3] == pytest.approx([0.556, 0.190, 0.222], abs=5e-4)
    assert column(table, "Comparisons")[:2] == [
        "Contradictory, most of all on Expected cost (E)",
        "Consistent",
    ]


def test_pairwise_answers_that_go_in_a_circle():
    study = rated([(9, 9, 9), (5, 5, 5)])
    study["experts"][0]["pairwise"] = [{"more": a, "less": b, "times": 5} for a, b in ("SO", "OD", "DS")]
    table = weights.experts_own_weights(findings_of(study))
    assert column(table, "Comparisons")[0].startswith("Contradictory, most of all among")
    assert "k" not in [column.heading for column in table.columns]


def test_the_bus_study_without_expected_cost():
    table = sensitivity.ranks_without_factor(example_findings("bus", weighting="given")).flat()
    at = column(table, "Code").index("FM3")
    assert (column(table, "Rank")[at], column(table, "Without E")[at]) == (2, 6)


def test_each_methods_column_is_that_methods_ranking():
    table = comparison.ranks_by_method(example_findings("bus")).flat()
    own = {row["code"]: row["rank"] for row in example_findings("bus", method="z-vikor").ranking}
    assert dict(zip(column(table, "Code"), column(table, "Z-VIKOR"), strict=True)) == own


def test_answers_are_counted_and_a_single_one_has_no_spread():
    findings = findings_of(rated([(2, 1, 1), (9, 9, 9)], [(4, 1, 1), None]))
    assert agreement.answers(findings, "FM1").rows[0] == ["Factor S (S)", 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 3, 1]
    assert column(agreement.spreads(findings), "Factor S (S)") == [None, 1]


def test_the_working_keeps_every_step_and_names_its_rows():
    findings = example_findings("bogie")
    steps = working(findings)
    assert [step.title for step in steps] == [step["caption"] for step in findings.result["working"]]
    scores = next(step for step in steps if step.title == "Scores and ranks")
    assert [cell.text for cell in next(scores.cells())] == ["FM9 Wheel wear", "0.0630", "1"]


def test_what_is_not_ranked_has_its_group():
    table = ranking.unranked(example_findings("bogie")).flat()
    rows = zip(column(table, "Failure mode"), column(table, "Group"), strict=True)
    groups = [group for name, group in rows if name == "Crack"]
    assert len(set(groups)) == len(groups) > 3


def test_a_tipping_point_never_seems_to_be_no_change():
    turns = [
        [cell.text for cell in row[-2:]]
        for row in sensitivity.tipping_points(example_findings("mine")).cells()
    ]
    assert all(old != new for old, new in turns if old != "–")
