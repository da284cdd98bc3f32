from math import log

import numpy as np
import pytest
from scipy.optimize import linprog

import engine
from engine.weights.z_bwm import STACK, strength, z_bwm
from tests.engine import plain
from tests.engine.studies import FACTORS, from_levels, random_best_worst, simulated, warnings
from tests.studies import example


def crisp_weights(document, **settings):
    return [weight.crisp for weight in engine.rank(document, settings).weights.values()]


def test_bus_best_worst_weights_and_deviations():
    result = engine.rank(example("bus"))
    deviations = [0.1452, 0.0956, 0.1025, 0.1496, 0.0529, 0.0381, 0.1596, 0.1507, 0.1634, 0.0316]
    weights = [
        [0.3940, 0.4112, 0.4475],
        [0.1497, 0.1769, 0.2403],
        [0.2033, 0.2262, 0.2709],
        [0.1534, 0.1694, 0.2067],
    ]
    assert [expert.k for expert in result.experts] == pytest.approx(deviations, abs=5e-5)
    assert np.array([weight.fuzzy for weight in result.weights.values()]) == pytest.approx(
        np.array(weights), abs=5e-5
    )


def test_confidence_scales_a_comparison_unless_it_is_equal():
    assert strength({"importance": "FI", "confidence": "H"}) == pytest.approx((3.35, 4.18, 5.02), abs=5e-3)
    assert strength({"importance": "EI", "confidence": "VL"}) == (1, 1, 1)
    assert strength({"importance": "AI"}) == (8, 9, 9)


def plain_programme(answer, factors):
    """One expert's programme, written out as the formulas have it."""
    size = len(factors)
    unknown = np.eye(3 * size + 1)
    triangle, k = {code: unknown[3 * j : 3 * j + 3] for j, code in enumerate(factors)}, unknown[-1]
    comparisons = [(answer["best"], code, a) for code, a in answer["best_to_others"].items()]
    comparisons += [(code, answer["worst"], a) for code, a in answer["others_to_worst"].items()]
    gaps = [triangle[p][c] - strength(a)[c] * triangle[q][2 - c] for p, q, a in comparisons for c in range(3)]
    rows = [sign * gap - k for gap in gaps for sign in (1, -1)]
    rows += [t[c] - t[c + 1] for t in triangle.values() for c in range(2)]
    solved = linprog(k, rows, np.zeros(len(rows)), [sum(map(plain.crisp, triangle.values()))], [1])
    return solved.x[:-1].reshape(size, 3).T, solved.fun


@pytest.mark.parametrize(("size", "experts"), [(2, 20), (3, 20), (4, STACK + 15), (9, 10)])
def test_stacked_programmes_equal_single_ones(size, experts):
    random, factors = np.random.default_rng(size), list(FACTORS[:size])
    answers = [random_best_worst(random, factors) for _ in range(experts)]
    for answer, weights, k in zip(answers, *z_bwm(answers, factors), strict=True):
        expected, expected_k = plain_programme(answer, factors)
        assert k == pytest.approx(expected_k, abs=1e-9)
        if size > 2:
            assert weights == pytest.approx(expected, abs=1e-7)
        else:
            assert (weights[2] - weights[0]).sum() <= (expected[2] - expected[0]).sum() + 1e-9


def test_two_equal_factors_get_plain_halves():
    answer = {"best": "O", "worst": "S", "best_to_others": {"S": {"importance": "EI"}}, "others_to_worst": {}}
    assert z_bwm([answer], ["S", "O"])[0] == pytest.approx(np.full((1, 3, 2), 0.5))


def test_bus_fucom():
    assert crisp_weights(example("bus"), weighting="fucom") == pytest.approx(
        [0.4307, 0.1636, 0.2355, 0.1703], abs=5e-5
    )


def test_only_those_who_answered_set_the_weights():
    document = simulated(experts=5)
    for expert in document["experts"][2:]:
        del expert["best_worst"]
    result = engine.rank(document, {"expert_weighting": "given"})
    answered = result.experts[:2]
    own = [expert.factor_weights["S"].fuzzy for expert in answered]
    assert result.weights["S"].fuzzy == pytest.approx(
        np.average(own, 0, [expert.weight for expert in answered])
    )
    assert warnings(result)["few-weight-answers"].experts == ["E003", "E004", "E005"]


def test_an_expert_who_only_compared_the_factors_still_counts():
    document = simulated()
    with_ratings = crisp_weights(document)
    del document["experts"][0]["ratings"]
    assert crisp_weights(document) == pytest.approx(with_ratings)


def test_ahp_is_the_principal_eigenvector():
    document = from_levels([[[1, 2, 3]]])
    comparisons = [("S", "O", 3), ("S", "D", 5), ("O", "D", 3)]
    document["experts"][0]["pairwise"] = [{"more": a, "less": b, "times": t} for a, b, t in comparisons]
    # With three factors the eigenvector is proportional to the rows' geometric means.
    means = np.cbrt([15, 1, 1 / 15])
    assert crisp_weights(document) == pytest.approx(means / means.sum())


def test_entropy_weighs_the_spread_of_the_mean_levels():
    def divergence(distances):
        return 1 + sum(d / sum(distances) * log(d / sum(distances)) for d in distances if d) / log(
            len(distances)
        )

    first, second = divergence([2, 2, 2, 6]), divergence([1.5, 0.5, 0.5, 1.5])
    document = from_levels([[[1, 1, 5], [1, 2, 5], [1, 3, 5], [9, 4, 5]]])
    expected = [first / (first + second), second / (first + second), 0]
    assert crisp_weights(document, weighting="entropy") == pytest.approx(expected)


def test_entropy_of_two_failure_modes_is_equal_and_not_rounding_error():
    document = from_levels([[[1, 7, 3], [8, 2, 4]], [[2, 7, 9], [9, 3, 4]], [[2, 6, 1], [7, 3, 4]]])
    assert crisp_weights(document, weighting="entropy") == pytest.approx([1 / 3] * 3)


@pytest.mark.parametrize(
    ("given", "expected"),
    [([2, None, [0, 1, 2]], [0.5, 0.25, 0.25]), ([0, 0, 0], [1 / 3] * 3), ([5e-324, 0, 0], [1, 0, 0])],
)
def test_given_weights_are_rescaled(given, expected):
    document = from_levels([[[1, 2, 3]]])
    for factor, weight in zip(document["factors"], given, strict=True):
        factor["weight"] = weight
    assert crisp_weights(document) == pytest.approx(expected)
