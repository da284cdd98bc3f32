"""Importance grades as Pythagorean fuzzy numbers, after Almeraz-Durán and others (2021)."""

import numpy as np

from engine.arrays import Array, as_triangles, shares
from engine.scales import pythagorean_logs, pythagorean_pairs
from engine.sources import TRANSIT_STUDY
from engine.study import Study
from engine.weights.base import Weigher, Weighting, pooled, unanswered

# μ and ν of grades 1 to 5.
GRADES = np.array([[0.10, 0.35, 0.50, 0.75, 0.90], [0.90, 0.60, 0.45, 0.40, 0.10]])


def worth(pairs: Array) -> Array:
    """For (..., 2, item): μ, plus its proportional part of the hesitancy."""
    mu, nu = np.moveaxis(pairs, -2, 0)
    return mu + np.sqrt(1 - mu**2 - nu**2) * mu / (mu + nu)


def prepare(study: Study) -> Weigher:
    opinions = {
        i: pythagorean_logs(GRADES[:, [expert.importance[code] - 1 for code in study.factor_codes]], -2)
        for i, expert in enumerate(study.experts)
        if expert.importance
    }
    return pooled(opinions, lambda mean: as_triangles(shares(worth(pythagorean_pairs(mean, -2)))))


WEIGHTING = Weighting(
    title="Simple importance",
    suits="The quickest for experts, who grade each factor from 1 to 5; the weights come out close together.",
    formula="Join the grades (μ, ν) by the Pythagorean fuzzy mean; w ∝ μ + π·μ/(μ + ν), with π = "
    "√(1 − μ² − ν²)",
    source=TRANSIT_STUDY,
    prepare=prepare,
    obstacle=unanswered("importance", "the importance grades"),
    question="importance",
)
