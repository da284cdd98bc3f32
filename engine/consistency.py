"""Whether an expert's comparisons agree with each other. Unfinished answers are judged as far as they go."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, permutations
from math import isnan, log
from typing import Any

from engine.arrays import NOISE, Array
from engine.tables import BEST_WORST_THRESHOLDS, RANDOM_INDEX
from engine.terms import IMPORTANCE_MIDDLE
from engine.weights.ahp import comparison_matrix, principal

PAIRWISE_THRESHOLD = 0.1
TRIADS_NAMED = 3


@dataclass(frozen=True)
class Contradiction:
    """`first` over `middle`, and `middle` over `last`, do not fit `first` over `last`."""

    first: str  # a factor's code; in best-worst answers, the best
    middle: str
    last: str  # in best-worst answers, the worst
    first_over_middle: float  # times more important; EI, WI, FI, VI, AI are 1, 3, 5, 7, 9
    middle_over_last: float
    first_over_last: float  # would be the product of the two above; below 1, the answers go in a circle


@dataclass(frozen=True)
class Overshoot:
    """A comparison that is stronger than the best over the worst, which should be the strongest."""

    more: str
    less: str
    importance: str  # the term given


@dataclass(frozen=True)
class BestWorstCheck:
    consistent: bool  # no contradiction and no overshoot
    complete: bool  # every comparison has been answered
    ratio: float  # the input-based consistency ratio
    threshold: float | None  # the highest acceptable ratio; None when there is nothing to judge
    culprit: str | None  # the factor that causes the ratio; None when it is 0
    contradictions: list[Contradiction]  # one for each factor over the threshold, worst first
    too_strong: list[Overshoot]


@dataclass(frozen=True)
class PairwiseCheck:
    consistent: bool  # the ratio is within the threshold, or cannot be found yet
    complete: bool  # every pair has been compared
    ratio: float | None  # Saaty's consistency ratio; None until complete
    threshold: float
    contradictions: list[Contradiction]  # when not consistent, the worst few, worst first


def check_best_worst(best_worst: Mapping[str, Any], factor_codes: Sequence[str]) -> BestWorstCheck:
    """The input-based consistency of Liang, Brunelli and Rezaei (2020)."""
    best, worst = best_worst.get("best", ""), best_worst.get("worst", "")
    others = [code for code in factor_codes if code not in (best, worst)]
    asked = [("best_to_others", code, (best, code)) for code in [*others, worst]]
    asked += [("others_to_worst", code, (code, worst)) for code in others]
    terms = {
        pair: term
        for part, code, pair in asked
        if (term := ((best_worst.get(part) or {}).get(code) or {}).get("importance"))
    }
    times = {pair: IMPORTANCE_MIDDLE[term] for pair, term in terms.items()}
    complete = len(times) == len(asked)
    widest = times.get((best, worst))
    if widest is None:
        return BestWorstCheck(True, complete, 0.0, None, None, [], [])
    too_strong = [Overshoot(*pair, terms[pair]) for pair in times if times[pair] > widest]
    if widest == 1 or not others:
        return BestWorstCheck(not too_strong, complete, 0.0, None, None, [], too_strong)
    threshold = BEST_WORST_THRESHOLDS[widest][len(factor_codes) - 3]
    ratios = {
        code: abs(times[best, code] * times[code, worst] - widest) / (widest**2 - widest)
        for code in others
        if (best, code) in times and (code, worst) in times
    }
    suspects = sorted(ratios, key=lambda code: -ratios[code])
    contradictions = [
        Contradiction(best, code, worst, times[best, code], times[code, worst], widest)
        for code in suspects
        if ratios[code] > threshold
    ]
    ratio = max(ratios.values(), default=0.0)
    consistent = not contradictions and not too_strong
    culprit = suspects[0] if ratio else None
    return BestWorstCheck(consistent, complete, ratio, threshold, culprit, contradictions, too_strong)


def check_pairwise(pairwise: Sequence[Mapping[str, Any]], factor_codes: Sequence[str]) -> PairwiseCheck:
    """Saaty's consistency ratio, and the threes of factors that fit worst."""
    codes = list(factor_codes)
    matrix, size = comparison_matrix(pairwise, codes), len(codes)
    if isnan(matrix.sum()):
        return PairwiseCheck(True, False, None, PAIRWISE_THRESHOLD, [])
    excess = principal(matrix)[0] - size
    ratio = excess / (size - 1) / RANDOM_INDEX[size] if excess > NOISE else 0.0
    consistent = ratio <= PAIRWISE_THRESHOLD
    return PairwiseCheck(
        consistent, True, ratio, PAIRWISE_THRESHOLD, [] if consistent else _triads(matrix, codes)
    )


def _triads(matrix: Array, codes: Sequence[str]) -> list[Contradiction]:
    times = matrix.tolist()
    triads = []
    for three in combinations(range(len(codes)), 3):
        # Tell it as a chain in which each is at least as important as the next.
        chains = [(a, b, c) for a, b, c in permutations(three) if times[a][b] >= 1 and times[b][c] >= 1]
        a, b, c = max(chains, key=lambda chain: times[chain[0]][chain[2]])
        misfit = abs(log(times[a][b] * times[b][c] / times[a][c]))
        if misfit > NOISE:
            triads.append(
                (misfit, Contradiction(codes[a], codes[b], codes[c], times[a][b], times[b][c], times[a][c]))
            )
    return [triad for _, triad in sorted(triads, key=lambda entry: -entry[0])[:TRIADS_NAMED]]
