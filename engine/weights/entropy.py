"""Entropy weights, after Fu, Qin, Wang, Liu and Jia (2020)."""

import numpy as np

from engine.arrays import Array, as_triangles, divergence, shares
from engine.sources import BOGIE_STUDY
from engine.weights.base import Weigher, Weighting


def entropy_weights(values: Array) -> Array:
    return as_triangles(shares(divergence(np.abs(values - values.mean(-1, keepdims=True)))))


WEIGHTING = Weighting(
    title="Entropy",
    suits="When nobody was asked about weights: a factor counts for more when a few failure modes "
    "stand out on it.",
    formula="w ∝ 1 + Σ p·ln p / ln N, with p each failure mode's share of the distances from the "
    "factor's mean",
    source=BOGIE_STUDY,
    prepare=lambda study: Weigher(lambda voices, values: entropy_weights(values)),
    reads_ratings=True,
)
