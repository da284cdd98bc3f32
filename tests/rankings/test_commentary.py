import pytest

from surveys.rankings import commentary
from tests.rankings.cases import doubted, example_findings, findings_of, rated, with_inherited_weights


def test_weights():
    assert commentary.on_weights(example_findings("bus")) == [
        "The most weight, 41.4%, goes to Severity (S), and the least, 17.3%, to Expected cost (E)."
    ]
    assert commentary.on_weights(example_findings("rail")) == [
        "Every failure mode is scored with its group's weights, so the study's own are not used."
    ]
    assert "does not weigh" in commentary.on_weights(example_findings("bus", method="rpn"))[0]


def test_a_group_that_barely_leads_is_not_left_to_stand_alone():
    assert commentary.on_groups(example_findings("rail")) == [
        "The most urgent group is “Materials”.",
        "The score of “Human” is within 1% of that.",
        "Groups are judged as a whole: first place among the failure modes is elsewhere, with "
        "“Shipper overloads or hides goods” (u14).",
    ]


@pytest.mark.parametrize(
    ("counts", "phrase"),
    [
        ([9, 7, 5, 3, 1], "agrees well"),
        ([1, 3, 5, 7, 9], "runs against"),
        ([4, 4, 4], "cannot be checked"),
        ([9, 1], "Too few"),
    ],
)
def test_incidents(counts, phrase):
    study = rated([(9 - step, 9, 9) for step in range(len(counts))])
    for mode, count in zip(study["failure_modes"], counts, strict=True):
        mode["incidents"] = {"2025": count}
    assert phrase in commentary.on_incidents(findings_of(study))[0]


def test_agreement_needs_two_opinions():
    assert "no agreement to measure" in commentary.on_agreement(example_findings("mine"))[0]
    one_left_out = findings_of(rated([(9, 9, 9), (5, 5, 5)], [(9, 9, 9), None]))
    share, few, lone = commentary.on_agreement(one_left_out)
    assert "agree on 50%" in share
    assert few == "Where only two or three answered, that lets them be 4 apart."
    assert lone == "3 questions that only one expert answered do not count as agreed."
    apart = findings_of(rated([(9, 9, 9), None], [None, (5, 5, 5)]))
    assert "no agreement to measure" in commentary.on_agreement(apart)[0]


def test_methods():
    assert (
        commentary.on_methods(example_findings("bus"))[0]
        == "All 13 methods put “Personal readiness” (FM12) first."
    )
    assert "differ on first place" in commentary.on_methods(example_findings("rail"))[0]


def test_a_failure_mode():
    findings = findings_of(rated([(9, 2, 2), (9, 2, 2), (3, 3, 3)]), method="z-aras")
    assert commentary.on_failure_mode(findings, "FM1")[:2] == [
        "Factor S (S) plays the largest part in its score, 69%.",
        "It shares its rank with “Failure 2” (FM2).",
    ]
    assert "the same part" in commentary.on_failure_mode(findings, "FM3")[0]


def test_the_studys_weights_are_quoted_only_for_those_that_use_them():
    study = with_inherited_weights()
    del study["failure_modes"][1]["group"]
    assert commentary.on_weights(findings_of(study)) == [
        "Some groups have weights of their own. Outside those groups:",
        "Every risk factor has the same weight.",
    ]


def test_factors_that_are_ordered_equally_alike_are_all_named():
    findings = findings_of(rated([(9, 9, 9), (1, 1, 1)], [(1, 9, 9), (9, 1, 1)]))
    assert "most alike on Factor O (O) and Factor D (D)," in commentary.on_agreement(findings)[-1]


def test_ties_among_the_methods():
    first, none, tied = commentary.on_methods(findings_of(rated([*[(9, 9, 9)] * 12, (1, 1, 1)])))[:3]
    assert first.endswith("(FM3) and 9 more first, in a tie.")
    assert "No failure mode has a clear place" in none
    assert "not always clear of a tie" in tied
    said = commentary.on_methods(findings_of(doubted()))
    assert said[0].endswith("first, but 7 of them in a tie with others.")
    assert "5 of the 12 other methods" in said[1]
    assert said[2] == "Under 7 of them, all failure modes tie."
    assert commentary.on_methods(findings_of(rated([(5, 5, 5)] * 12))) == [
        "No method puts any failure mode ahead of another."
    ]


@pytest.mark.parametrize("method", ["cpt-vikor", "z-gra"])
def test_the_mildest_severity_throughout_explains_nothing(method):
    findings = findings_of(rated([(1, 9, 9), (1, 5, 5), (1, 2, 2)]), method=method)
    assert commentary.on_failure_mode(findings, "FM2")[0].startswith("Factor O (O) and Factor D (D) play")
    assert "no risk factor lifts it" in commentary.on_failure_mode(findings, "FM3")[0]


def test_a_part_that_comes_from_weight_is_not_taken_for_a_high_rating():
    study = rated([(2, 9, 2), (1, 1, 1)])
    for factor, weight in zip(study["factors"], (18, 1, 1), strict=True):
        factor["weight"] = weight
    said = commentary.on_failure_mode(findings_of(study), "FM1")
    assert said[1] == "Yet it is rated higher on Factor O (O): 9.0 against 2.0."


def test_a_lead_over_a_lone_rating_gets_no_chance():
    findings = findings_of(rated([(7, 7, 7), (7, 7, 6)], *[[(7, 7, 7), None]] * 4))
    assert "lead over the next cannot be judged" in commentary.on_failure_mode(findings, "FM1")[1]
