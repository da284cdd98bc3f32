"""Z-VIKOR, in the form that gives the numbers of Liou, Liu, Luo, Lo and Wu (2022)."""

import numpy as np

from engine.arrays import Array, crisp
from engine.ranking.base import Method, Options, Outcome, Step, crisp_step
from engine.scales import Z_NUMBERS
from engine.sources import BUS_STUDY


def z_vikor(panel: Array, weights: Array, options: Options) -> Outcome:
    values, w = crisp(panel, -3), crisp(weights)[..., None]
    gaps = w / 9 * (10 - values)
    total, largest = gaps.sum(-2), gaps.max(-2)
    return Outcome(
        0.5 * total + 0.5 * largest / w.max(-2),
        [
            crisp_step(values),
            Step(
                "Weighted gaps to the worst case, g = w·(10 − x)/9",
                {"": gaps, "Σ g": total, "max g": largest},
            ),
        ],
        lambda: np.maximum(w - gaps, 0),
    )


METHOD = Method(
    title="Z-VIKOR",
    suits="To put first what is bad on every important factor at once; a lower score is more urgent.",
    formula="g = w·(10 − x)/9; score = 0.5·Σ g + 0.5·max g / max w",
    source=BUS_STUDY,
    scale=Z_NUMBERS,
    score=z_vikor,
    cost=30,
    lower_is_urgent=True,
)
