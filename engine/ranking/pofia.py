"""The fuzzy information axiom (POFIA and POFIA-ARC), after Huang and Zhang (2020)."""

from functools import partial

import numpy as np

from engine.arrays import Array, crisp, shares
from engine.ranking.base import Method, Options, Outcome, Step
from engine.scales import TRIANGLES_WITH_CONFIDENCE
from engine.sources import RAIL_STUDY

# The paper states neither design range. These are the values that give its tables.
RATING_RANGE = 20
SPREAD_RANGE = 4
DEFAULT_ACCEPTABLE_RISK = 0.5


def information(lower: Array, middle: Array, upper: Array, design_range: float) -> Array:
    reach = design_range + middle
    return -np.log2(1 - middle**2 / ((reach - lower) * (reach - upper)))


def cell_weights(weights: Array, options: Options) -> Array:
    """Crisp weights as (..., factor, failure mode), with each group's own where it has them.

    When a sweep or a what-if moves the study's weights, each group's move in the same proportion.
    """
    w = crisp(weights)[..., None]
    if options.group_weights is None or options.study_weights is None:
        return w
    own, before = np.nan_to_num(options.group_weights), options.study_weights[:, None]
    moved = np.where(before > 0, own * w / np.where(before > 0, before, 1), own + w)
    return np.where(np.isnan(options.group_weights), w, shares(moved, -2))


def pofia(panel: Array, weights: Array, options: Options, *, with_acceptable_risk: bool = False) -> Outcome:
    *triangle, alpha = np.moveaxis(panel, -3, 0)
    downward = upward = risk = _given_or(options.evaluation_risk, 1 - alpha)
    if with_acceptable_risk:
        acceptable = _given_or(options.acceptable_risk, np.asarray(DEFAULT_ACCEPTABLE_RISK))
        downward, upward = risk * acceptable, risk * (1 - acceptable)
    lower, middle, upper = triangle
    low, mid, high = (
        information(lower * stretch, middle * stretch, upper * stretch, RATING_RANGE)
        for stretch in (1 - downward, 1, 1 + upward)
    )
    content = information(low, mid, high, SPREAD_RANGE)
    w = cell_weights(weights, options)
    terms = w * content
    return Outcome(
        terms.sum(-2),
        [
            Step("Evaluation risk, downward and upward", {"r↓": downward, "r↑": upward}),
            Step("Spread of the information content", {"l": low, "m": mid, "u": high}),
            Step(
                "Information, and the weight that it gets",
                {"I": content, "w": np.broadcast_to(w, terms.shape)},
            ),
        ],
        lambda: terms,
    )


def _given_or(given: Array | None, default: Array) -> Array:
    return default if given is None else np.where(np.isnan(given), default, given)


METHOD = Method(
    title="Fuzzy information axiom (POFIA)",
    suits="When high ratings should count far more than middling ones, or groups have their own "
    "factor weights.",
    formula="I((l, m, u), v) = −log2(1 − m²/((v − l + m)(v − u + m))); "
    "spread = (I(A·(1 − r), 20), I(A, 20), I(A·(1 + r), 20)); score = Σ w·I(spread, 4)",
    source=RAIL_STUDY,
    scale=TRIANGLES_WITH_CONFIDENCE,
    score=pofia,
    cost=100,
    uses_group_weights=True,
)

ARC_METHOD = Method(
    title="Fuzzy information axiom with acceptable risk (POFIA-ARC)",
    suits="As POFIA, when you also state how much risk is acceptable for each rating.",
    formula="As POFIA, with spread = (I(A·(1 − r·AR), 20), I(A, 20), I(A·(1 + r·(1 − AR)), 20))",
    source=RAIL_STUDY,
    scale=TRIANGLES_WITH_CONFIDENCE,
    score=partial(pofia, with_acceptable_risk=True),
    cost=100,
    uses_group_weights=True,
)
