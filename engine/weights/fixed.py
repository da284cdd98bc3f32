"""Factor weights that do not depend on the panel."""

import numpy as np

from engine.arrays import Array, crisp
from engine.study import Study
from engine.weights.base import Weigher, Weighting


def _fixed(triangles: Array) -> Weigher:
    triangles = triangles / triangles.max() if triangles.any() else np.ones_like(triangles)
    weights = triangles / crisp(triangles).sum()
    return Weigher(lambda voices, values: weights)


def _given(study: Study) -> Weigher:
    weights = [1 if factor.weight is None else factor.weight for factor in study.factors]
    return _fixed(np.array([np.broadcast_to(weight, 3) for weight in weights], float).T)


def _none_given(study: Study) -> str | None:
    if any(f.weight is not None for f in study.factors) or any(g.factor_weights for g in study.groups):
        return None
    return "No factor has been given a weight."


GIVEN = Weighting(
    title="Given weights",
    suits="When the weights are already agreed, or come from a standard or an earlier study.",
    formula="Each factor's own weight (1 if it has none), scaled so that the crisp values sum to 1",
    source="The study's own figures",
    prepare=_given,
    obstacle=_none_given,
)

EQUAL = Weighting(
    title="Equal weights",
    suits="When no factor should count for more than another.",
    formula="w = 1/n for each of the n factors",
    source="Classic FMEA practice",
    prepare=lambda study: _fixed(np.ones((3, len(study.factors)))),
)
