"""The analytic hierarchy process, after Saaty."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from engine.arrays import Array, as_triangles, shares
from engine.sources import RAIL_STUDY
from engine.study import Study
from engine.weights.base import Weigher, Weighting, pooled, unanswered


def comparison_matrix(pairwise: Sequence[Mapping[str, Any]], factors: Sequence[str]) -> Array:
    """How many times more important the row's factor is than the column's; NaN where not compared."""
    matrix = np.where(np.eye(len(factors)), 1.0, np.nan)
    for entry in pairwise:
        more, less = factors.index(entry["more"]), factors.index(entry["less"])
        matrix[more, less], matrix[less, more] = entry["times"], 1 / entry["times"]
    return matrix


def principal(matrix: Array) -> tuple[float, Array]:
    """The largest eigenvalue, and its eigenvector scaled to sum to 1."""
    values, vectors = np.linalg.eig(matrix)
    largest = values.real.argmax()
    return float(values[largest].real), shares(np.abs(vectors[:, largest]))


def prepare(study: Study) -> Weigher:
    opinions = {
        i: principal(comparison_matrix(expert.pairwise, study.factor_codes))[1]
        for i, expert in enumerate(study.experts)
        if expert.pairwise
    }
    return pooled(opinions, as_triangles)


WEIGHTING = Weighting(
    title="Pairwise comparison (AHP)",
    suits="When there are few factors and the panel knows AHP: every pair is compared on a scale of 1 to 9.",
    formula="w = the principal eigenvector of the comparison matrix; then the experts' weighted mean",
    source=f"Saaty's analytic hierarchy process, as used by {RAIL_STUDY}",
    prepare=prepare,
    obstacle=unanswered("pairwise", "the pairwise comparisons"),
    question="pairwise",
)
