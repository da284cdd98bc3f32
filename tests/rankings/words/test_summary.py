import re
from dataclasses import asdict

import pytest

from surveys.rankings.words.summary import summarise
from tests.rankings.cases import doubted, example_findings, findings_of, rated, with_inherited_weights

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
        "“Human resources” (FM3) would pass FM12 if the weight of Detection (D) fell from 23% to 3%.",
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


def changes(findings):
    return words(points(findings)["What would change first place"])


def test_a_leader_that_often_ties_is_not_firm():
    level = [(5, 5, 5), (5, 5, 5), (1, 1, 1)]
    findings = findings_of(rated([(6, 5, 5), *level[1:]], *[level] * 4))
    assert "likely but not settled" in words(summarise(findings).first)
    assert "FM1 only shares first place if Factor S (S) is left out." in changes(findings)
    assert "FM1 only shares first place without expert E1." in changes(findings)
    assert "stays first" not in changes(findings)


def test_a_rival_that_one_expert_rated_unsettles_first_place_and_the_top():
    findings = findings_of(rated([(7, 7, 7), (7, 7, 6)], *[[(7, 7, 7), None]] * 4), top=1)
    assert "not settled: on some risk factor, the rating of “Failure 2”" in words(summarise(findings).first)
    assert "look surer than they are" in words(points(findings)["Firmly in the top 1"])
    assert "that rating was kept" in changes(findings)


def test_a_lone_rating_far_down_leaves_first_place_firm():
    assert "is firm" in words(summarise(findings_of(rated(STEPS, *[[*STEPS[:-1], None]] * 4))).first)


def test_a_leader_needs_its_only_rater():
    said = changes(findings_of(rated(STEPS, *[[None, *STEPS[1:]]] * 4)))
    assert "FM1 could not be ranked without expert E1" in said
    assert "stays first" not in said


def test_experts_of_weight_zero_make_nothing_firm():
    study = rated(*[STEPS] * 5)
    for expert in study["experts"][1:]:
        expert["weight"] = 0
    assert "only 1 of the 5" in words(summarise(findings_of(study, expert_weighting="given")).first)


def test_with_groups_own_weights_the_change_is_one_that_they_can_make():
    study = with_inherited_weights()
    factor, times = re.search(r"\((\w)\) weighed ([\d.]+) times", changes(findings_of(study))).groups()
    weights = study["groups"][0]["factor_weights"]
    turning, leaders = weights[factor] * float(times), set()
    for nudge in (0.95, 1.05):
        weights[factor] = turning * nudge
        leaders.add(findings_of(study).ranking[0]["code"])
    assert leaders == {"FM1", "FM2"}


def test_a_tiny_change_of_weight_is_shown_as_one():
    study = rated([(9, 3), (3, 9)], factors="SO")
    study["factors"][0]["weight"], study["factors"][1]["weight"] = 50.002, 49.998
    old, new = re.search(r"from (\S+)% to (\S+)%", changes(findings_of(study, method="z-aras"))).groups()
    assert old != new


def test_a_first_place_that_other_methods_share_is_not_called_unanimous():
    said = changes(findings_of(doubted()))
    assert "only shares first place under" in said


def test_a_long_tie_is_counted_in_full():
    assert "and 9 more cannot" in words(
        points(findings_of(rated(*[[*[(9, 9, 9)] * 12, (1, 1, 1)]] * 5)))["Too close to call"]
    )
    following = points(findings_of(rated([(9, 9, 9), *[(5, 5, 5)] * 12])))["Next in line"]
    assert following.sentences == ["And 4 more."]


def test_a_rare_catastrophe_is_watched_though_the_leader_is_as_severe():
    watch = points(findings_of(rated([(10, 9, 9), *STEPS[:6], (10, 1, 1)])))["What to watch"]
    assert "(FM8), at 10.0 of 10, yet it ranks only 8" in words(watch)
