import pytest

import engine
from tests.engine.studies import from_levels, scores, simulated, warnings

SHEET = [[9, 3, 3], [3, 9, 3]]


def given(kind, weights):
    document = from_levels([SHEET] * 3)
    for entry, weight in zip(document[kind], weights, strict=True):
        if weight is not None:
            entry["weight"] = weight
    return document


def test_codas_says_that_it_can_read_the_weights_backwards():
    document = given("factors", [0.9, 0.05, 0.05])
    result = engine.rank(document, {"method": "pf-codas"})
    assert result.ranking[0].code == "FM2"
    assert list(warnings(result)) == ["reversed-weights"]
    assert "backwards" in engine.METHODS["pf-codas"].suits
    assert "reversed-weights" not in warnings(engine.rank(document))
    assert "reversed-weights" not in warnings(engine.rank(from_levels([SHEET]), {"method": "pf-codas"}))


@pytest.mark.parametrize(
    ("kind", "weights", "expected"),
    [
        ("factors", [0.5, 0.3, None], {"blank-factor-weights"}),
        ("factors", [0, [0, 0, 0], 0], {"zero-factor-weights"}),
        ("factors", [0.5, 0.3, 0], set()),
        ("experts", [0.5, 0.3, None], {"blank-expert-weights"}),
        ("experts", [0, 0, 0], {"zero-expert-weights"}),
        ("experts", [None, None, None], {"no-expert-weights"}),
        ("experts", [0.5, 0.3, 0.2], set()),
    ],
)
def test_blank_and_zero_given_weights(kind, weights, expected):
    settings = {"weighting": "given"} if kind == "factors" else {"expert_weighting": "given"}
    assert warnings(engine.rank(given(kind, weights), settings)).keys() - {"all-tied"} == expected


def test_weights_that_no_score_uses_get_no_warning():
    document = given("factors", [0.5, 0.3, None])
    document["groups"] = [{"code": "G", "name": "Brakes", "factor_weights": {"S": 2, "O": 1, "D": 1}}]
    for mode in document["failure_modes"]:
        mode["group"] = "G"
    for method in ("pofia", "rpn"):
        assert "blank-factor-weights" not in warnings(engine.rank(document, {"method": method}))


@pytest.mark.parametrize(("method", "warns"), [("z-waspas", True), ("rpn", False), ("z-rpn", False)])
def test_inconsistency_matters_only_where_weights_do(method, warns):
    assert ("inconsistent-comparisons" in warnings(engine.rank(simulated(), {"method": method}))) is warns


def test_weighting_answers_that_entropy_drops_are_named():
    document = from_levels([[[9, 2, 2], [2, 8, 7], [3, 3, 3]], [[0, 0, 0]] * 3])
    for expert in document["experts"]:
        expert["importance"] = {"S": 5, "O": 1, "D": 1}
    found = warnings(engine.rank(document, {"expert_weighting": "entropy"}))
    assert found["unheard-weight-answers"].experts == ["E002"]
    assert not warnings(engine.rank(document))
    del document["experts"][0]["importance"]  # now the other's answers are the only ones, and count
    assert "unheard-weight-answers" not in warnings(engine.rank(document, {"expert_weighting": "entropy"}))


def with_incidents(*series):
    document = from_levels([[[10, 10], [1, 1]]]) | {"groups": [{"code": "G", "name": "Brakes"}]}
    for mode, counts in zip(document["failure_modes"], series, strict=True):
        mode.update(group="G", incidents={str(2020 + year): count for year, count in enumerate(counts)})
    return engine.rank(document)


def test_a_steady_incident_count_drops_out_of_its_group_with_a_warning():
    result = with_incidents([50, 50, 50], [0, 1, 0])
    assert result.groups[0].score == scores(result.ranking)["FM2"]
    assert warnings(result)["zero-share"].failure_modes == ["FM1"]


@pytest.mark.parametrize(
    ("settings", "warned"),
    [({}, True), ({"method": "rpn"}, False), ({"method": "rpn", "confidence": "weight"}, True)],
)
def test_ratings_without_confidence_beside_those_with_it(settings, warned):
    document = from_levels([SHEET] * 2)
    assert "mixed-confidence" not in warnings(engine.rank(document, settings))
    for cells in document["experts"][0]["ratings"].values():
        for rating in cells.values():
            rating["confidence"] = "H"
    found = warnings(engine.rank(document, settings)).get("mixed-confidence")
    assert (found and found.experts) == ([document["experts"][1]["code"]] if warned else None)
