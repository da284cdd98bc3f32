import pytest

from surveys.rankings import commentary
from tests.rankings.cases import example_findings, findings_of, rated


def test_weights():
    assert commentary.on_weights(example_findings("bus")) == [
        "The most weight, 41.4%, goes to Severity (S), and the least, 17.3%, to Expected cost (E)."
    ]
    assert commentary.on_weights(example_findings("rail")) == [
        "The study gives every risk factor the same weight.",
        "Some groups have weights of their own, which count in place of these.",
    ]
    assert "does not weigh" in commentary.on_weights(example_findings("bus", method="rpn"))[0]


def test_a_group_that_barely_leads_is_not_left_to_stand_alone():
    assert commentary.on_groups(example_findings("rail")) == [
        "The most urgent group is “Materials”.",
        "“Human” is almost level with it.",
    ]


@pytest.mark.parametrize(
    ("counts", "phrase"),
    [([9, 5, 1], "agrees well"), ([1, 5, 9], "runs against"), ([4, 4, 4], "cannot be checked")],
)
def test_incidents(counts, phrase):
    study = rated([(9, 9, 9), (5, 5, 5), (2, 2, 2)])
    for mode, count in zip(study["failure_modes"], counts, strict=True):
        mode["incidents"] = {"2025": count}
    assert phrase in commentary.on_incidents(findings_of(study))[0]


def test_agreement_needs_two_opinions():
    assert "no agreement to measure" in commentary.on_agreement(example_findings("mine"))[0]
    one_left_out = findings_of(rated([(9, 9, 9), (5, 5, 5)], [(9, 9, 9), None]))
    assert "only one expert answered" in commentary.on_agreement(one_left_out)[1]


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
