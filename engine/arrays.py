"""Arithmetic that the methods share.

Failure modes run along the last axis, where NumPy is fastest, and any batch axes come first:

    panel values    (..., component, factor, failure mode)
    factor weights  (..., 3, factor), as triangles (l, m, u)
    scores, ranks   (..., failure mode)
"""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Integers = NDArray[np.integer]
Mask = NDArray[np.bool_]

NOISE = 1e-10  # a difference below this, between numbers near 1, is rounding error
TIE_RELATIVE = 1e-9
TIE_ABSOLUTE = 1e-12


def crisp(triangles: Array, axis: int = -2) -> Array:
    """(l + 4m + u)/6. The default axis is that of factor weights."""
    lower, middle, upper = np.moveaxis(triangles, axis, 0)
    return (lower + 4 * middle + upper) / 6


def as_triangles(weights: Array) -> Array:
    """Plain weights (..., factor) as triangles (w, w, w)."""
    return np.repeat(weights[..., None, :], 3, axis=-2)


def shares(values: Array, axis: int = -1) -> Array:
    """Rescale to sum to 1. A zero sum gives equal shares."""
    total = values.sum(axis, keepdims=True)
    return np.divide(values, total, out=np.full(values.shape, 1 / values.shape[axis]), where=total > 0)


def by_range(values: Array) -> Array:
    """Scale the last axis to 0..1. A zero range gives zeros."""
    above = values - values.min(-1, keepdims=True)
    span = above.max(-1, keepdims=True)
    return above / np.where(span > NOISE, span, np.inf)


def weighted_sum(values: Array, weights: Array) -> Array:
    """Σ over factors of values (..., factor, failure mode) times weights (..., factor)."""
    return (weights[..., None, :] @ values)[..., 0, :]


def divergence(distances: Array, count: Integers | None = None) -> Array:
    """1 minus the normalised entropy of the last axis, which holds `count` entries and else zeros."""
    # Callers rescale the outcome, which would blow rounding error up into a real weight.
    distances = np.where(distances > NOISE, distances, 0.0)
    total = distances.sum(-1)
    entries = np.asarray(distances.shape[-1] if count is None else count)
    part = shares(distances)
    entropy = -(part * np.log(np.where(part > 0, part, 1.0))).sum(-1)
    value = 1 - entropy / np.log(np.maximum(entries, 2))
    return np.where((total > 0) & (entries > 1) & (value > TIE_ABSOLUTE), value, 0.0)


def ranks_of(urgency: Array) -> Integers:
    """Rank 1 for the largest. Near-equal scores share the better rank (1, 2, 2, 4)."""
    order = np.argsort(-urgency, axis=-1)
    falling = np.take_along_axis(urgency, order, -1)
    largest = np.maximum(np.abs(falling[..., :1]), np.abs(falling[..., -1:]))
    apart = falling[..., :-1] - falling[..., 1:] >= np.maximum(TIE_RELATIVE * largest, TIE_ABSOLUTE)
    places = np.ones(urgency.shape, np.int32)
    places[..., 1:] = apart * np.arange(2, urgency.shape[-1] + 1, dtype=np.int32)
    ranks = np.empty_like(places)
    np.put_along_axis(ranks, order, np.maximum.accumulate(places, axis=-1), -1)
    return ranks


def clearly_within(ranks: Integers, top: int) -> Mask:
    """Who is among the first `top` however the ties are broken."""
    inside = ranks <= top
    last_rank = (ranks * inside).max(-1, keepdims=True)
    return inside & ((ranks < last_rank) | (inside.sum(-1, keepdims=True) <= top))


def spearman(first: Integers, second: Integers) -> float | None:
    """Spearman's correlation of two rankings, ties at their mean rank. None if either is all ties."""
    a, b = (ranks + (np.bincount(ranks)[ranks] - 1) / 2 - (len(ranks) + 1) / 2 for ranks in (first, second))
    spread = np.sqrt((a @ a) * (b @ b))
    return float(np.clip(a @ b / spread, -1, 1)) if spread else None
