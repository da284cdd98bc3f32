"""FUCOM's zero-deviation solution, from the best-to-others answers."""

import numpy as np

from engine.arrays import as_triangles, crisp, shares
from engine.study import Study
from engine.weights.base import Weigher, Weighting, pooled
from engine.weights.z_bwm import NO_BEST_WORST, strength


def prepare(study: Study) -> Weigher:
    opinions = {}
    for i, expert in enumerate(study.experts):
        if expert.best_worst:
            answers = {expert.best_worst["best"]: {"importance": "EI"}, **expert.best_worst["best_to_others"]}
            strengths = np.array([strength(answers[code]) for code in study.factor_codes])
            opinions[i] = shares(1 / crisp(strengths, -1))
    return pooled(opinions, as_triangles)


WEIGHTING = Weighting(
    title="Full consistency method (FUCOM)",
    suits="When the best-worst answers contradict each other: it reads only the comparisons with "
    "the best factor.",
    formula="w ∝ 1/crisp(how much more important the best factor is); then the experts' weighted mean",
    source="Pamučar, Stević and Sremac (2018), doi 10.3390/sym10090393",
    prepare=prepare,
    obstacle=NO_BEST_WORST,
    question="best_worst",
)
