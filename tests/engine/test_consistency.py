import pytest

import engine
from engine.consistency import Contradiction, Overshoot
from tests.engine.studies import warnings
from tests.studies import example


def best_worst(to_others, to_worst):
    parts = {"best_to_others": to_others, "others_to_worst": to_worst}
    answers = {
        key: {code: {"importance": term} for code, term in part.items()} for key, part in parts.items()
    }
    return {"best": "S", "worst": "D", **answers}


def pairwise(*comparisons):
    return [{"more": more, "less": less, "times": times} for more, less, times in comparisons]


def test_bus_ratios_warn_and_never_refuse():
    result = engine.rank(example("bus"))
    expected = [0.556, 0.190, 0.222, 0.667, 0.190, 0.200, 0.800, 1.000, 2.000, 0.200]
    assert [expert.best_worst.ratio for expert in result.experts] == pytest.approx(expected, abs=5e-4)
    first = result.experts[0].best_worst
    assert (first.culprit, first.threshold, first.consistent) == ("E", 0.2681, False)
    assert "E1" in warnings(result)["inconsistent-comparisons"].experts
    assert "inconsistent-comparisons" not in warnings(engine.rank(example("bus"), {"weighting": "given"}))


def test_answers_that_fit():
    check = engine.check_best_worst(best_worst({"O": "WI", "D": "AI"}, {"O": "WI"}), "SOD")
    assert (check.consistent, check.complete, check.ratio, check.culprit) == (True, True, 0, None)


def test_the_contradiction_is_named():
    check = engine.check_best_worst(best_worst({"O": "VI", "D": "FI"}, {"O": "WI"}), "SOD")
    assert check.contradictions == [Contradiction("S", "O", "D", 7, 3, 5)]
    assert check.too_strong == [Overshoot("S", "O", "VI")]


def test_best_equal_to_worst_has_ratio_zero_but_stronger_answers_are_flagged():
    check = engine.check_best_worst(best_worst({"O": "EI", "D": "EI"}, {"O": "FI"}), "SOD")
    assert (check.ratio, check.consistent, check.too_strong) == (0, False, [Overshoot("O", "D", "FI")])


def test_two_factors_have_nothing_to_judge():
    check = engine.check_best_worst(best_worst({"D": "AI"}, {}), "SD")
    assert (check.consistent, check.complete, check.threshold) == (True, True, None)
    assert engine.check_pairwise(pairwise(("S", "D", 7)), "SD").ratio == 0


@pytest.mark.parametrize(
    "answers", [{}, {"best": "S"}, best_worst({"O": "AI"}, {}), best_worst({"D": "FI"}, {})]
)
def test_unfinished_answers_are_not_called_inconsistent(answers):
    check = engine.check_best_worst(answers, "SOD")
    assert (check.consistent, check.complete) == (True, False)


def test_the_pairwise_ratio():
    check = engine.check_pairwise(pairwise(("S", "O", 3), ("S", "D", 5), ("O", "D", 3)), "SOD")
    largest_eigenvalue = 1 + 1.8 ** (1 / 3) + 1.8 ** (-1 / 3)
    assert (check.ratio, check.consistent) == (pytest.approx((largest_eigenvalue - 3) / 2 / 0.58), True)


def test_a_circle_of_comparisons_is_named():
    check = engine.check_pairwise(pairwise(("S", "O", 4), ("O", "D", 5), ("D", "S", 2)), "SOD")
    assert (check.consistent, check.contradictions) == (False, [Contradiction("S", "O", "D", 4, 5, 0.5)])


def test_unfinished_pairwise_answers_have_no_ratio():
    check = engine.check_pairwise(pairwise(("S", "O", 4)), "SOD")
    assert (check.complete, check.ratio) == (False, None)
