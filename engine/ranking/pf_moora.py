"""Pythagorean fuzzy MOORA, after Almeraz-Durán, Pérez-Domínguez and others (2021)."""

import numpy as np

from engine.arrays import Array, crisp, weighted_sum
from engine.ranking.base import Method, Options, Outcome, Step
from engine.scales import PYTHAGOREAN, pythagorean_logs
from engine.sources import TRANSIT_STUDY


def pf_moora(panel: Array, weights: Array, options: Options) -> Outcome:
    w = crisp(weights)
    first, second = np.moveaxis(pythagorean_logs(panel, -3), -3, 0)

    def joined(w: Array) -> dict[str, Array]:
        mu_squared, nu_squared = 1 - np.exp(weighted_sum(first, w)), np.exp(2 * weighted_sum(second, w))
        return {"μ²": mu_squared, "ν²": nu_squared, "s": mu_squared - nu_squared}

    def terms() -> Array:
        return w[..., None] * (np.exp(first) + np.exp(2 * second))

    if not options.as_published:
        overall = joined(w)
        return Outcome(-overall["s"], [Step("The weighted join of all factors, s = μ² − ν²", overall)], terms)
    detection_weights = w * (False if options.detection is None else options.detection)
    others, detection = joined(w - detection_weights), joined(detection_weights)
    steps = [Step("The weighted join of the factors other than D", others), Step("D, weighted", detection)]
    return Outcome(others["s"] - detection["s"], steps, terms)


METHOD = Method(
    title="Pythagorean fuzzy MOORA",
    suits="When one very mild rating should pull a failure mode well down the list.",
    formula="score = Π (1 − μ²)^w + (Π ν^w)² − 1",
    source=TRANSIT_STUDY,
    scale=PYTHAGOREAN,
    score=pf_moora,
    cost=70,
    has_published_form=True,
)
