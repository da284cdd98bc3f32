"""Cumulative prospect theory with type-2 intuitionistic fuzzy VIKOR, after Fu and others (2020)."""

import numpy as np

from engine.arrays import NOISE, Array, Mask, by_range, crisp
from engine.ranking.base import Memberships, Method, Options, Outcome, Step, Weigh, components
from engine.scales import INTUITIONISTIC, JOINED_DECIMALS
from engine.sources import BOGIE_STUDY

CURVATURE = 0.88
LOSS_AVERSION = 2.25
GAIN_GAMMA = 0.61
LOSS_GAMMA = 0.69


def reference_point(panel: Array, present: Mask | None = None) -> Array:
    """The geometric mean over the failure modes (those `present`, if given), keeping that axis."""
    membership, non_membership = np.split(panel, 2, axis=-3)
    with np.errstate(divide="ignore"):  # a non-membership of 1 rightly makes the product 0
        logs = np.log(np.concatenate([membership, 1 - non_membership], axis=-3))
    if present is None:
        mean = logs.mean(-1, keepdims=True)
    else:
        mean = logs.sum(-1, keepdims=True, where=present) / np.maximum(present.sum(-1, keepdims=True), 1)
    first, second = np.split(np.exp(mean), 2, axis=-3)
    return np.concatenate([first, 1 - second], axis=-3)


def distance(panel: Array, reference: Array) -> Array:
    membership, non_membership = _centres(np.abs(panel - reference))
    mean = (membership + non_membership) / 2
    return np.where(mean > NOISE, mean, 0.0)


def prospect_values(panel: Array, reference: Array | None = None) -> Array:
    reference = reference_point(panel) if reference is None else reference
    is_gain = _size(panel) >= _size(reference) - NOISE
    return distance(panel, reference) ** CURVATURE * np.where(is_gain, 1, -LOSS_AVERSION)


def decision_weights(values: Array, shares: Array) -> Array:
    """For one group's values (..., factor, member), with the members' shares as probabilities."""
    weights = np.zeros_like(values)
    for sign, side, gamma in ((-1, values >= 0, GAIN_GAMMA), (1, values < 0, LOSS_GAMMA)):
        order = np.argsort(sign * values.round(JOINED_DECIMALS), axis=-1, kind="stable")
        # The curve is infinitely steep at 1, so the last sum must not miss it by a rounding error.
        cumulated = shares[order].cumsum(-1).round(JOINED_DECIMALS).clip(0, 1)
        curve = cumulated**gamma / (cumulated**gamma + (1 - cumulated) ** gamma) ** (1 / gamma)
        steps = np.empty_like(values)
        np.put_along_axis(steps, order, np.diff(curve, axis=-1, prepend=0), -1)
        weights += side * steps
    return weights


def vikor(values: Array, weights: Array, steps: list[Step]) -> Outcome:
    w = crisp(weights)[..., None]
    gaps = w * by_range(-values)
    total, largest = gaps.sum(-2), gaps.max(-2)
    step = Step("Weighted gaps g to the riskiest value", {"": gaps, "Σ g": total, "max g": largest})
    score = 0.5 * by_range(total) + 0.5 * by_range(largest)
    return Outcome(score, [*steps, step], lambda: w * by_range(values))


def cpt_vikor(panel: Array, weights: Array, options: Options) -> Outcome:
    reference = reference_point(panel)
    values = prospect_values(panel, reference)
    steps = [
        Step(
            "Reference points", components(INTUITIONISTIC.components, reference[..., 0], -2), per_factor=True
        ),
        Step("Prospect values V", {"": values}),
    ]
    return vikor(values, weights, steps)


def cpt_vikor_groups(panel: Array, groups: Memberships, weigh: Weigh) -> Outcome:
    values = prospect_values(panel)
    prospects = [(values[..., members], shares) for members, shares in groups]
    totals = np.stack([(own * decision_weights(own, shares)).sum(-1) for own, shares in prospects], axis=-1)
    weights = weigh(totals)
    steps = [
        Step("Cumulative prospect values", {"": totals}),
        Step("Factor weights", {"w": crisp(weights)}, per_factor=True),
    ]
    return vikor(totals, weights, steps)


def _centres(numbers: Array) -> tuple[Array, Array]:
    a, b, c, d, e, f = np.moveaxis(numbers, -3, 0)
    return (a + 2 * b + c) / 4, (d + 2 * e + f) / 4


def _size(numbers: Array) -> Array:
    m, n = _centres(numbers)
    return m + (1 + m - n) * (1 - m - n) / 2


METHOD = Method(
    title="Prospect theory with fuzzy VIKOR",
    suits="To rank components as well as failure modes, weighing gains and losses as people do; "
    "a lower score is more urgent.",
    formula="V = d^0.88 at or above the factor's reference point, else −2.25·d^0.88; "
    "g = w·(max V − V)/(max V − min V); score = 0.5·Σ g + 0.5·max g, each scaled to 0..1",
    source=BOGIE_STUDY,
    scale=INTUITIONISTIC,
    score=cpt_vikor,
    cost=180,
    relative_parts=True,
    lower_is_urgent=True,
    entropy_values=prospect_values,
    score_groups=cpt_vikor_groups,
)
