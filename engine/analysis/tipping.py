"""The smallest change in one factor's weight that changes the order.

Scores need not be monotone in a weight, so each factor's whole range is scanned first, and the crossing
nearest to the run's weight is then narrowed by bisection. A swap that undoes itself within one step of the
scan is not seen.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from engine.analysis.result import TippingPoint, WeightChange
from engine.arrays import Integers, Mask, crisp
from engine.prepared import Prepared

ROWS = 10
SCAN = np.linspace(0, 1, 201)
BISECTIONS = 16  # to within 1e-7

Turned = Callable[[Integers], Mask]  # from ranks (..., failure mode) to whether the order has changed


class TippingSearch:
    def __init__(self, prepared: Prepared) -> None:
        self.prepared = prepared
        self.weights = crisp(prepared.weights)
        factors = range(len(self.weights) if prepared.method.uses_weights else 0)
        self.scans = [prepared.ranks_for(prepared.moved(j, SCAN)) for j in factors]

    def tipping_points(self) -> list[TippingPoint]:
        prepared = self.prepared
        rows = prepared.order[: ROWS + 1].tolist() if self.scans else []
        return [self._tipping_point(upper, lower) for upper, lower in pairwise(rows)]

    def first_place_changes(self) -> list[WeightChange]:
        """For each factor that can unseat the first row, the smallest change that does; smallest first."""
        first = self.prepared.order[0]

        def turned(ranks: Integers) -> Mask:
            return ranks[..., first] > 1

        smallest: dict[str, WeightChange] = {}
        for change in self._narrowed(self._brackets(turned), turned):
            smallest.setdefault(change.factor, change)
        return list(smallest.values())

    def _tipping_point(self, upper: int, lower: int) -> TippingPoint:
        codes = self.prepared.codes
        if self.prepared.ranks[upper] == self.prepared.ranks[lower]:
            return TippingPoint(codes[upper], codes[lower], True, None)

        def turned(ranks: Integers) -> Mask:
            return ranks[..., lower] < ranks[..., upper]

        brackets = self._brackets(turned)
        enough = min((abs(after - self.weights[j]) for j, _, after in brackets), default=0)
        nearest = [
            (j, before, after) for j, before, after in brackets if abs(before - self.weights[j]) <= enough
        ]
        changes = self._narrowed(nearest, turned, lower)
        return TippingPoint(codes[upper], codes[lower], False, changes[0] if changes else None)

    def _brackets(self, turned: Turned) -> list[tuple[int, float, float]]:
        """For each factor and direction: the last weight before the order turns, and the first after."""
        brackets = []
        for j, ranks in enumerate(self.scans):
            weight, hits = self.weights[j], SCAN[turned(ranks)]
            if len(above := hits[hits > weight]):
                brackets.append((j, max(above[0] - SCAN[1], weight), above[0]))
            if len(below := hits[hits < weight]):
                brackets.append((j, min(below[-1] + SCAN[1], weight), below[-1]))
        return brackets

    def _narrowed(
        self, brackets: Sequence[tuple[int, float, float]], turned: Turned, rival: int | None = None
    ) -> list[WeightChange]:
        """The change in each bracket, smallest first. With no `rival`, it names the new leader."""
        if not brackets:
            return []
        prepared = self.prepared
        factors, before, after = map(np.array, zip(*brackets, strict=True))
        for _ in range(BISECTIONS):
            middle = (before + after) / 2
            has_turned = turned(prepared.ranks_for(prepared.moved(factors, middle)))
            before, after = np.where(has_turned, before, middle), np.where(has_turned, middle, after)
        leaders = prepared.ranks_for(prepared.moved(factors, after)).argmin(-1)
        changes = [
            WeightChange(
                prepared.factors[j], old, new, new - old, prepared.codes[leader if rival is None else rival]
            )
            for j, old, new, leader in zip(
                factors, self.weights[factors].tolist(), after.tolist(), leaders, strict=True
            )
        ]
        return sorted(changes, key=lambda change: abs(change.change))
