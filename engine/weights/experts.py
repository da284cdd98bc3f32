"""How much each expert counts."""

import numpy as np

from engine.arrays import Array, divergence
from engine.errors import listing
from engine.ranking.cpt_vikor import distance, reference_point
from engine.scales import INTUITIONISTIC
from engine.sources import BOGIE_STUDY, BUS_STUDY, TRANSIT_STUDY
from engine.study import Study
from engine.weights.base import ExpertWeighting
from engine.weights.importance import GRADES, worth


def _given(study: Study) -> Array:
    return np.array([[1 if expert.weight is None else expert.weight] for expert in study.experts], float)


def _by_expertise(study: Study) -> Array:
    # An expert with no grade has answered nothing (see `_ungraded`), so any grade will do.
    return worth(GRADES[:, [(expert.expertise or 1) - 1 for expert in study.experts]])[:, None]


def _ungraded(study: Study) -> str | None:
    if not any(expert.expertise for expert in study.experts):
        return "No expert has been given an expertise grade."
    missing = [
        expert.code
        for expert, ratings in zip(study.experts, study.ratings, strict=True)
        if not expert.expertise
        and (ratings.any() or expert.best_worst or expert.pairwise or expert.importance)
    ]
    return f"An expertise grade is missing for {listing(missing)}." if missing else None


def _by_entropy(study: Study) -> Array:
    table = INTUITIONISTIC.decode(INTUITIONISTIC.encode(study.levels, False)[..., 0])
    weights = []
    for levels in study.ranked_ratings:
        rated = levels > 0
        answers = table[:, levels - 1]
        distances = distance(answers, reference_point(answers, rated)) * rated
        weights.append(divergence(distances, rated.sum(-1)))
    return np.array(weights)


EQUAL = ExpertWeighting(
    title="Equal",
    suits="A good default: every expert counts the same.",
    formula="e = 1/n for each of the n experts",
    source=BUS_STUDY,
    weigh=lambda study: np.ones((len(study.experts), 1)),
)

GIVEN = ExpertWeighting(
    title="Given weights",
    suits="When you have decided how much each expert should count.",
    formula="e ∝ the expert's own weight (1 if they have none)",
    source="The study's own figures",
    weigh=_given,
)

EXPERTISE = ExpertWeighting(
    title="By expertise",
    suits="When the experts differ in experience, and you have graded each from 1 to 5.",
    formula="e ∝ μ + π·μ/(μ + ν) for the grade's pair (μ, ν), with π = √(1 − μ² − ν²)",
    source=TRANSIT_STUDY,
    weigh=_by_expertise,
    obstacle=_ungraded,
)

ENTROPY = ExpertWeighting(
    title="By entropy",
    suits="To let the ratings decide: on each factor, an expert who singles out a few failure modes "
    "counts for more.",
    formula="Per factor, e ∝ 1 + Σ p·ln p / ln N, with p each answer's share of the distances from the "
    "expert's own reference point",
    source=BOGIE_STUDY,
    weigh=_by_entropy,
)
