import pytest

from surveys.rankings.words.failure_mode import on_failure_mode
from tests.rankings.cases import findings_of, rated


def test_a_failure_mode():
    findings = findings_of(rated([(9, 2, 2), (9, 2, 2), (3, 3, 3)]), method="z-aras")
    assert on_failure_mode(findings, "FM1")[:2] == [
        "Factor S (S) plays the largest part in its score, 69%.",
        "It shares its rank with “Failure 2” (FM2).",
    ]
    assert "the same part" in on_failure_mode(findings, "FM3")[0]


@pytest.mark.parametrize("method", ["cpt-vikor", "z-gra"])
def test_the_mildest_severity_throughout_explains_nothing(method):
    findings = findings_of(rated([(1, 9, 9), (1, 5, 5), (1, 2, 2)]), method=method)
    assert on_failure_mode(findings, "FM2")[0].startswith("Factor O (O) and Factor D (D) play")
    assert "no risk factor lifts it" in on_failure_mode(findings, "FM3")[0]


def test_a_part_that_comes_from_weight_is_not_taken_for_a_high_rating():
    study = rated([(2, 9, 2), (1, 1, 1)])
    for factor, weight in zip(study["factors"], (18, 1, 1), strict=True):
        factor["weight"] = weight
    said = on_failure_mode(findings_of(study), "FM1")
    assert said[1] == "Yet it is rated higher on Factor O (O): 9.0 against 2.0."


def test_a_lead_over_a_lone_rating_gets_no_chance():
    findings = findings_of(rated([(7, 7, 7), (7, 7, 6)], *[[(7, 7, 7), None]] * 4))
    assert "lead over the next cannot be judged" in on_failure_mode(findings, "FM1")[1]
