import pytest

from surveys.rankings.words import commentary
from tests.rankings.cases import example_findings, findings_of, rated, with_inherited_weights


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
