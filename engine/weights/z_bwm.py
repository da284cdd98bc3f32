"""The best-worst method on Z-numbers, after Liou, Liu, Luo, Lo and Wu (2022)."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from engine.arrays import Array
from engine.sources import BUS_STUDY
from engine.study import Study
from engine.terms import ALPHA, CONFIDENCE_INDEX, IMPORTANCE_MIDDLE
from engine.weights.base import Weigher, Weighting, pooled, unanswered

STACK = 100  # programmes solved in one call: the solver's set-up costs more than one small programme
NO_BEST_WORST = unanswered("best_worst", "the best-worst comparisons")

Triangle = tuple[float, float, float]


def strength(answer: Mapping[str, Any]) -> Triangle:
    """How many times more important, as a triangle scaled by the expert's confidence."""
    middle = IMPORTANCE_MIDDLE[answer["importance"]]
    if middle == 1:
        return (1.0, 1.0, 1.0)
    root = float(ALPHA[CONFIDENCE_INDEX[answer.get("confidence")]]) ** 0.5
    return ((middle - 1) * root, middle * root, min(middle + 1, 9) * root)


def z_bwm(answers: Sequence[Mapping[str, Any]], factors: Sequence[str]) -> tuple[Array, Array]:
    """Each expert's weights (expert, 3, factor) and deviation k (expert,)."""
    orders, strengths = zip(*(_arranged(answer, factors) for answer in answers), strict=True)
    distinct, which = np.unique(np.array(strengths), axis=0, return_inverse=True)
    stacks = [_solve(distinct[start : start + STACK]) for start in range(0, len(distinct), STACK)]
    solutions = np.concatenate(stacks)[which.ravel()]
    weights = solutions[:, :-1].reshape(len(answers), 3, -1).cumsum(axis=1)
    return np.take_along_axis(weights, np.argsort(orders)[:, None, :], -1), solutions[:, -1]


def _arranged(answer: Mapping[str, Any], factors: Sequence[str]) -> tuple[list[int], list[Triangle]]:
    """The factors from best to worst, and the comparisons in the order that `_solve` expects."""
    best, worst = answer["best"], answer["worst"]
    from_best = {code: strength(entry) for code, entry in answer["best_to_others"].items()}
    to_worst = {code: strength(entry) for code, entry in answer["others_to_worst"].items()}
    others = sorted(to_worst, key=lambda code: (from_best[code], to_worst[code]))
    comparisons = [from_best[code] for code in [*others, worst]] + [to_worst[code] for code in others]
    return [factors.index(code) for code in [best, *others, worst]], comparisons


def _solve(strengths: Array) -> Array:
    """Solve a stack of programmes (programme, comparison, 3) as one.

    The unknowns are each factor's l, then m − l, then u − m, then k: so 0 ≤ l ≤ m ≤ u are plain bounds.
    """
    count, comparisons, _ = strengths.shape
    size = (comparisons + 3) // 2
    more = [0] * (size - 1) + list(range(1, size - 1))
    less = list(range(1, size)) + [size - 1] * (size - 2)
    weight = np.kron(np.tri(3), np.eye(size)).reshape(3, size, -1)  # (component, factor, unknown)
    # Reversing the components sets l against u, and u against l.
    gaps = weight[:, more] - strengths.transpose(0, 2, 1)[..., None] * weight[::-1, less]
    gaps = gaps.reshape(count, 3 * comparisons, -1)
    within_k = np.pad(np.concatenate([gaps, -gaps], axis=1), ((0, 0), (0, 0), (0, 1)), constant_values=-1)
    total = np.append(np.repeat([1, 5 / 6, 1 / 6], size), 0)
    constraints = {
        "A_ub": _block_diagonal(within_k),
        "b_ub": np.zeros(count * 6 * comparisons),
        "A_eq": _block_diagonal(np.tile(total, (count, 1, 1))),
        "b_eq": np.ones(count),
    }
    bounds = np.tile([0, np.inf], (count, len(total), 1))
    solutions = _minimise(np.eye(len(total))[-1], bounds, constraints)
    if size == 2:  # one comparison leaves many optima: take the one with the least spread
        bounds[:, -1, 1] = solutions[:, -1]
        solutions = _minimise(np.append(np.repeat([0, 1, 1], size), 0), bounds, constraints)
    return solutions


def _minimise(cost: Array, bounds: Array, constraints: Mapping[str, Any]) -> Array:
    solved = linprog(
        np.tile(cost, len(bounds)), bounds=bounds.reshape(-1, 2), options={"presolve": False}, **constraints
    )
    if not solved.success:
        raise ArithmeticError(f"The best-worst programme could not be solved: {solved.message}")
    return np.maximum(solved.x.reshape(len(bounds), -1), 0)


def _block_diagonal(blocks: Array) -> sparse.coo_array:
    count, height, width = blocks.shape
    block, row, column = np.nonzero(blocks)
    places = (block * height + row, block * width + column)
    return sparse.coo_array((blocks[block, row, column], places), (count * height, count * width))


def prepare(study: Study) -> Weigher:
    answers = {i: expert.best_worst for i, expert in enumerate(study.experts) if expert.best_worst}
    weights, deviations = z_bwm(list(answers.values()), study.factor_codes)
    return pooled(
        dict(zip(answers, weights, strict=True)),
        deviation=dict(zip(answers, deviations.tolist(), strict=True)),
    )


WEIGHTING = Weighting(
    title="Best-worst method (Z-BWM)",
    suits="A good default: few comparisons for each expert, and their confidence counts.",
    formula="Minimise k such that |l_p − a_l·u_q|, |m_p − a_m·m_q| and |u_p − a_u·l_q| are at most "
    "k for each comparison of p over q; then take the experts' weighted mean",
    source=BUS_STUDY,
    prepare=prepare,
    obstacle=NO_BEST_WORST,
    question="best_worst",
)
