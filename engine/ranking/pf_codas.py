"""Pythagorean fuzzy CODAS, after Almeraz-Durán, Pérez-Domínguez and others (2021)."""

import numpy as np

from engine.arrays import NOISE, Array, crisp
from engine.ranking.base import Method, Options, Outcome, Step
from engine.scales import PYTHAGOREAN
from engine.sources import TRANSIT_STUDY

THRESHOLD = 0.02  # τ


def pf_codas(panel: Array, weights: Array, options: Options) -> Outcome:
    mu, nu = np.moveaxis(panel, -3, 0)
    w = crisp(weights)[..., None]
    a, b = _lowest(mu) / mu, nu / _highest(nu)
    detection = np.asarray(False if options.detection is None else options.detection)[..., None]
    if options.as_published:
        a, b = np.where(detection, mu / _highest(mu), a), np.where(detection, _lowest(nu) / nu, b)
    weighted_a, weighted_b = np.sqrt(1 - (1 - a**2) ** w), b**w
    if options.as_published:
        gap_a = weighted_a - np.where(detection, _highest(weighted_a), _lowest(weighted_a))
        gap_b = weighted_b - np.where(detection, _lowest(weighted_b), _highest(weighted_b))
    else:
        gap_a, gap_b = weighted_a - _lowest(weighted_a), weighted_b - _lowest(weighted_b)
    squares = gap_a**2 + gap_b**2
    euclidean, taxicab = np.sqrt(squares.sum(-2)), np.abs(gap_a + gap_b).sum(-2)
    score = euclidean.shape[-1] * (euclidean - euclidean.mean(-1, keepdims=True))
    if not options.as_published:
        score += taxicab_margins(euclidean, taxicab)
    return Outcome(
        score,
        [
            Step("Normalised ratings", {"a": a, "b": b}),
            Step("Weighted ratings", {"a": weighted_a, "b": weighted_b}),
            Step(
                "Euclidean (E) and taxicab (T) distances from the reference point",
                {"E": euclidean, "T": taxicab},
            ),
        ],
        lambda: squares,
    )


def taxicab_margins(euclidean: Array, taxicab: Array) -> Array:
    """Σ (T − T_k) over every k with |E − E_k| ≥ τ, from running sums in order of E and not pair by pair."""
    count = euclidean.shape[-1]
    order = np.argsort(euclidean.reshape(-1, count), axis=-1)
    e, t = (np.take_along_axis(values.reshape(-1, count), order, -1) for values in (euclidean, taxicab))
    reach = THRESHOLD - NOISE
    edges = np.concatenate([e - reach, e + reach], axis=-1)
    bounds = np.array([row.searchsorted(edge) for row, edge in zip(e, edges, strict=True)])
    running = np.pad(t.cumsum(-1), ((0, 0), (1, 0)))
    sums = np.take_along_axis(running, bounds, -1)
    far_count = count - (bounds[:, count:] - bounds[:, :count])
    far_sum = running[:, -1:] - (sums[:, count:] - sums[:, :count])
    margins = np.empty_like(t)
    np.put_along_axis(margins, order, far_count * t - far_sum, -1)
    return margins.reshape(euclidean.shape)


def _lowest(values: Array) -> Array:
    return values.min(-1, keepdims=True)


def _highest(values: Array) -> Array:
    return values.max(-1, keepdims=True)


METHOD = Method(
    title="Pythagorean fuzzy CODAS",
    suits="To make the worst failure mode on each factor stand out, by its distance from the least "
    "risky point. It can read unequal weights backwards, so that the worst rating on a light factor "
    "outranks the worst on a heavy one.",
    formula="E and T are the Euclidean and taxicab distances from the least risky weighted point; "
    "score = Σ over failure modes k of (E − E_k) + (T − T_k if |E − E_k| ≥ 0.02)",
    source=TRANSIT_STUDY,
    scale=PYTHAGOREAN,
    score=pf_codas,
    cost=110,
    relative_parts=True,
    can_reverse_weights=True,
    has_published_form=True,
)
