from dataclasses import asdict

import pytest

from surveys.rankings.summary import summarise
from tests.rankings.cases import example_findings, findings_of, rated

STEPS = [(level, level, level) for level in range(9, 1, -1)]


def points(findings):
    return {point.heading: point for point in summarise(findings).points}


def codes(point):
    return [mention.code for mention in point.failure_modes]


def words(point):
    return " ".join(point.sentences)


def test_the_bus_study_in_words():
    findings = example_findings("bus", draws=10_000)
    first, said = summarise(findings).first, points(findings)
    assert (first.heading, codes(first)) == ("Fix first", ["FM12"])
    assert "is firm" in words(first)
    assert f"{findings.bootstrap['failure_modes']['FM12']['first_chance']:.0%}" in words(first)
    assert codes(said["Firmly in the top 5"]) == ["FM12", "FM3"]
    assert codes(said["Could be in the top 5"])[:3] == ["FM2", "FM17", "FM18"]
    assert "From rank 2 to rank 6" in words(said["Too close to call"])
    assert said["What would change first place"].sentences == [
        "“Human resources” (FM3) would lead if the weight of Detection (D) fell from 23% to 3%.",
        "FM12 loses first place if Detection (D) is left out.",
        "FM12 stays first whichever expert is left out.",
        "All 13 ranking methods put FM12 first.",
    ]


@pytest.mark.parametrize(("name", "phrase"), [("mine", "1 set of ratings"), ("rail", "3 experts")])
def test_a_small_panel_claims_no_certainty(name, phrase):
    summary = summarise(example_findings(name))
    assert phrase in words(summary.first)
    assert "provisional" in words(summary.first)
    assert "chance" not in str(asdict(summary))
    assert "irm" not in str(asdict(summary))


def test_a_reproduction_does_not_say_what_to_fix():
    first = summarise(example_findings("transit")).first
    assert first.heading == "First by the paper's own computation"
    assert "Do not use it" in words(first)


def test_a_split_panel_leaves_first_place_open():
    low, high = (2, 2, 2), (9, 9, 9)
    panel = [[high if mode == expert else low for mode in range(5)] for expert in range(5)]
    panel[0][0] = (10, 9, 9)
    first = summarise(findings_of(rated(*panel))).first
    assert codes(first) == ["FM1"]
    assert "First place is open" in words(first)


def test_a_leader_that_one_expert_rated_is_not_called_firm():
    findings = findings_of(rated(STEPS, *[[None, *STEPS[1:]]] * 4))
    assert findings.analysis["summary"]["first_chance"] == 1
    assert "too few to say how firm" in words(summarise(findings).first)
    assert "FM1" not in codes(points(findings)["Firmly in the top 5"])


def test_a_shared_first_place_names_no_single_leader():
    findings = findings_of(rated([(9, 9, 9)] * 12 + [(1, 1, 1)]))
    first = summarise(findings).first
    assert len(first.failure_modes) == 8
    assert first.sentences[0] == "And 4 more."
    assert "These 12 have the same score" in words(first)
    assert "What would change first place" not in points(findings)


def test_ties_below_first_place_are_named_without_a_bootstrap():
    said = points(findings_of(rated([(9, 9, 9), (5, 5, 5), (5, 5, 5)])))
    assert words(said["Too close to call"]) == "“Failure 2” (FM2) and “Failure 3” (FM3) share rank 2."


def test_when_all_tie_nothing_comes_first():
    summary = summarise(findings_of(rated(*[[(3, 3, 3)] * 7] * 5)))
    assert (summary.first.heading, codes(summary.first)) == ("No failure mode comes first", [])
    assert summary.points == []


def test_one_ranked_failure_mode_is_not_called_urgent():
    findings = findings_of(rated([(2, 2, 2), None, None]))
    assert summarise(findings).first.heading == "The only ranked failure mode"
    assert list(points(findings)) == ["What to watch"]
    assert "2 failure modes lack ratings" in words(points(findings)["What to watch"])


def test_a_top_five_of_three_is_not_mentioned():
    assert list(points(findings_of(rated(*[STEPS[:3]] * 5)))) == [
        "Next in line",
        "What would change first place",
    ]


def test_a_rare_catastrophe_is_watched():
    watch = points(findings_of(rated([*STEPS[:6], (10, 1, 1)])))["What to watch"]
    assert "“Failure 7” (FM7), at 10.0 of 10, yet it ranks only 7" in words(watch)


def test_a_severity_lowered_by_doubt_is_watched():
    study = rated([(5, 5, 5), (10, 5, 5)])
    study["experts"][0]["ratings"]["FM2"]["S"]["confidence"] = "VL"
    assert "may understate “Failure 2” (FM2)" in words(points(findings_of(study))["What to watch"])


def test_a_method_without_weights_says_nothing_of_them():
    changes = points(example_findings("bus", method="rpn"))["What would change first place"]
    assert "weight" not in words(changes)
