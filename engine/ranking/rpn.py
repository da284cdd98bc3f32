"""The risk priority number: classic, and on Z-numbers after Liou, Liu, Luo, Lo and Wu (2022)."""

import numpy as np

from engine.arrays import Array, crisp
from engine.ranking.base import Method, Options, Outcome, Step, crisp_step
from engine.scales import LEVELS, Z_NUMBERS
from engine.sources import BUS_STUDY


def rpn(panel: Array, weights: Array, options: Options) -> Outcome:
    return _product(panel[..., 0, :, :], weights, [])


def z_rpn(panel: Array, weights: Array, options: Options) -> Outcome:
    values = crisp(panel, -3)
    return _product(values, weights, [crisp_step(values)])


def _product(values: Array, weights: Array, steps: list[Step]) -> Outcome:
    score = values.prod(-2) * np.ones_like(weights[..., 0, :1])  # the weights lend only their batch axes
    return Outcome(score, steps, lambda: np.log(np.maximum(values, 1)))


METHOD = Method(
    title="Classic RPN",
    suits="When readers expect the familiar risk priority number; it ignores the factor weights.",
    formula="score = the product of the panel's mean levels",
    source="Classic FMEA practice",
    scale=LEVELS,
    score=rpn,
    cost=10,
    uses_weights=False,
)

Z_METHOD = Method(
    title="Z-RPN",
    suits="For a risk priority number that takes confidence into account; it ignores the factor weights.",
    formula="score = Π x, with x = crisp(X)",
    source=BUS_STUDY,
    scale=Z_NUMBERS,
    score=z_rpn,
    cost=25,
    uses_weights=False,
)
