"""What must hold for every method, on seeded random studies."""

import json
from copy import deepcopy

import numpy as np
import pytest

import engine
from tests.engine import plain
from tests.engine.studies import from_levels, ranks, scores, simulated, warnings

pytestmark = [pytest.mark.parametrize("method", engine.METHODS), pytest.mark.filterwarnings("error")]

SHAPES = [(3, 2), (5, 3), (7, 9), (10, 4)]  # levels and factors
WEIGHTINGS, EXPERT_WEIGHTINGS = list(engine.WEIGHTINGS), list(engine.EXPERT_WEIGHTINGS)


def varied_settings(method, seed):
    return {
        "method": method,
        "weighting": WEIGHTINGS[seed % len(WEIGHTINGS)],
        "expert_weighting": EXPERT_WEIGHTINGS[seed % len(EXPERT_WEIGHTINGS)],
        "confidence": "weight" if seed % 3 == 0 else "discount",
        "as_published": seed % 5 == 0,
    }


@pytest.mark.parametrize("confidence", engine.CONFIDENCE_READINGS)
def test_agrees_with_the_plain_version(method, confidence):
    for seed, (levels, factors) in enumerate(SHAPES):
        document = simulated(seed, modes=12, levels=levels, factors=factors, missing=0.15)
        result = engine.rank(
            document, {"method": method, "expert_weighting": "given", "confidence": confidence}
        )
        experts = [(expert["weight"], expert) for expert in document["experts"]]
        matrix = plain.panel(method, document, experts, confidence)
        expected = plain.scores(method, matrix, [weight.fuzzy for weight in result.weights.values()])
        found = scores(result.ranking)
        assert [found[mode["code"]] for mode in document["failure_modes"]] == pytest.approx(
            expected, rel=1e-8, abs=1e-9
        )


def test_the_order_of_failure_modes_factors_and_experts_does_not_matter(method):
    for seed in range(14):
        levels, factors = SHAPES[seed % len(SHAPES)]
        document = simulated(seed, levels=levels, factors=factors, missing=0.3)
        shuffled = deepcopy(document)
        for key in ("failure_modes", "factors", "experts", "groups"):
            np.random.default_rng(seed).shuffle(shuffled[key])
        first, second = (engine.rank(d, varied_settings(method, seed)) for d in (document, shuffled))
        assert ranks(first.ranking) == ranks(second.ranking)
        assert scores(first.ranking) == pytest.approx(scores(second.ranking), rel=1e-8, abs=1e-9)
        assert scores(first.groups) == pytest.approx(scores(second.groups), rel=1e-8, abs=1e-9)


def test_a_dominating_failure_mode_does_not_rank_lower(method):
    random = np.random.default_rng(1)
    for seed in range(12):
        levels, factors = SHAPES[seed % len(SHAPES)]
        mild = random.integers(1, levels + 1, (10, factors))
        worse = np.minimum(mild + random.integers(0, 2, mild.shape), levels)
        document = from_levels([np.vstack([mild, worse]).tolist()], levels)
        for factor in document["factors"]:
            factor["weight"] = random.uniform(0.1, 1)
        result = engine.rank(document, {"method": method})
        found = ranks(result.ranking)
        assert all(found[f"FM{i + 11}"] <= found[f"FM{i + 1}"] for i in range(10))
        assert "dominance" not in warnings(result)


AWKWARD = {
    "one failure mode": [[[3, 7, 2]], [[4, 7, 1]]],
    "one expert": [[[3, 7, 2], [9, 1, 5]]],
    "a constant factor": [[[3, 7, 2], [3, 1, 5], [3, 10, 10]]] * 5,
    "identical answers": [[[7, 7, 7]] * 3] * 6,
    "all lowest": [[[(1, "VL")] * 2] * 3] * 5,
    "all highest": [[[10, 10, 10]] * 3] * 5,
    "missing answers": [[[3, 0, 2], [0, 0, 0], [1, 0, 4]], [[0, 7, 0], [9, 0, 0], [0, 2, 0]], [[0] * 3] * 3]
    * 3,
}


@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_panels_give_finite_results(method, case):
    for weighting in ("equal", "entropy"):
        settings = {"method": method, "weighting": weighting, "expert_weighting": weighting, "draws": 20}
        result = engine.rank(from_levels(AWKWARD[case]), settings, analyse=weighting == "entropy")
        json.dumps(result.to_dict(), allow_nan=False)
        assert sum(weight.crisp for weight in result.weights.values()) == pytest.approx(1)
        assert all(sum(row.parts.values()) in (0, pytest.approx(1)) for row in result.ranking)
        if case.startswith(("identical", "all")):
            assert {row.rank for row in result.ranking} == {1}
            assert "all-tied" in warnings(result)


def test_equal_answers_tie_however_the_experts_are_weighted(method):
    # The same mean reached through different sums: rounding error must not split the pair.
    document = from_levels([[[7, 3, 9], [7, 3, 9], [2, 2, 2]], [[7, 3, 9], [0, 3, 0], [2, 2, 2]]] * 3)
    for i, expert in enumerate(document["experts"]):
        expert["weight"] = 0.1 * (i + 1) ** 1.3
    result = engine.rank(document, {"method": method, "expert_weighting": "given"})
    assert ranks(result.ranking) == {"FM1": 1, "FM2": 1, "FM3": 3}


def test_a_batch_equals_its_members_one_by_one(method):
    members = [engine.prepare(simulated(seed), {"method": method}) for seed in range(6)]
    prepared = members[0]
    panels, weights = np.array([m.panel for m in members]), np.array([m.weights for m in members])
    both = prepared.outcome(weights.reshape(2, 3, 3, -1), panels.reshape(2, 3, *prepared.panel.shape)).score
    assert both.reshape(6, -1) == pytest.approx(np.array([m.outcome().score for m in members]))
    assert prepared.outcome(weights).score == pytest.approx(
        np.array([prepared.outcome(w).score for w in weights])
    )
    assert prepared.outcome(panel=panels).score == pytest.approx(
        np.array([prepared.outcome(panel=p).score for p in panels])
    )


def test_a_factor_weight_of_zero_is_harmless(method):
    document = simulated()
    document["factors"][0]["weight"] = 0
    result = engine.rank(document, {"method": method, "weighting": "given", "draws": 20}, analyse=True)
    json.dumps(result.to_dict(), allow_nan=False)
    assert result.sweeps[0].steps[4].weights["S"] == pytest.approx([0.5] * 3)
