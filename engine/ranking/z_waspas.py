"""Z-WASPAS, after Liou, Liu, Luo, Lo and Wu (2022)."""

import numpy as np

from engine.arrays import Array, crisp, weighted_sum
from engine.ranking.base import Method, Options, Outcome, Step, components
from engine.scales import Z_NUMBERS
from engine.sources import BUS_STUDY


def z_waspas(panel: Array, weights: Array, options: Options) -> Outcome:
    normalised = panel * 0.1
    total = weighted_sum(normalised, weights)
    product = np.exp(weighted_sum(np.log(normalised), weights))
    crisp_total, crisp_product = crisp(total), crisp(product)
    return Outcome(
        options.lambda_ * crisp_total + (1 - options.lambda_) * crisp_product,
        [
            Step("Normalised ratings P = X/10", components("lmu", normalised)),
            Step("Weighted sum Σ P·W", {**components("lmu", total, -2), "crisp": crisp_total}),
            Step("Weighted product Π P^W", {**components("lmu", product, -2), "crisp": crisp_product}),
        ],
        lambda: crisp(normalised * weights[..., None], -3),
    )


METHOD = Method(
    title="Z-WASPAS",
    suits="A good default: it uses the experts' confidence, and blends a weighted sum with a "
    "weighted product.",
    formula="P = X/10; score = λ·crisp(Σ P·W) + (1 − λ)·crisp(Π P^W)",
    source=BUS_STUDY,
    scale=Z_NUMBERS,
    score=z_waspas,
    cost=40,
    uses_lambda=True,
)
