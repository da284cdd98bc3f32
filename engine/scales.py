"""How answers become numbers: each family of methods has a number table and a way to join the panel."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array
from engine.terms import ALPHA

# Some methods raise 1 − x to a small power, which would turn rounding error at x = 1 into a real difference.
JOINED_DECIMALS = 12


@dataclass(frozen=True)
class Scale:
    """The panel's value for a cell is `decode` of the weighted mean of its encoded answers."""

    caption: str
    components: tuple[str, ...]
    direction: tuple[int, ...]  # per component: 1 if more is riskier, -1 if less is
    encode: Callable[[int, bool], Array]  # (levels, discount) -> (component, level, confidence)
    decode: Callable[[Array], Array] = np.asarray
    discounts: bool = False  # whether low confidence can shrink an answer


def read_table(table: Array, levels: int) -> Array:
    """Spread a table's rows over the levels, as (component, level, confidence)."""
    rows = np.arange(len(table))
    positions = np.arange(levels) * (len(table) - 1) / (levels - 1)
    columns = np.array([np.interp(positions, rows, column) for column in table.T])
    return np.repeat(columns[..., None], len(ALPHA), axis=-1)


def pythagorean_logs(pairs: Array, axis: int) -> Array:
    """(μ, ν) in the form whose arithmetic mean is the Pythagorean fuzzy mean."""
    mu, nu = np.moveaxis(pairs, axis, 0)
    return np.stack([np.log1p(-(mu**2)), np.log(nu)], axis)


def pythagorean_pairs(logs: Array, axis: int) -> Array:
    """The inverse of `pythagorean_logs`."""
    first, second = np.moveaxis(logs, axis, 0)
    return np.stack([np.sqrt(1 - np.exp(first)), np.exp(second)], axis)


Z_TABLE = np.array([(max(k - 0.5, 1), k, min(k + 0.5, 10)) for k in range(1, 11)])
GREY_TABLE = np.array([[1.300], [3.317], [5.583], [8.000], [9.783]])
PYTHAGOREAN_TABLE = np.array(
    [
        [0.99, 0.80, 0.70, 0.60, 0.50, 0.40, 0.25, 0.10, 0.10],
        [0.01, 0.44, 0.60, 0.71, 0.80, 0.87, 0.92, 0.97, 0.99],
    ]
).T
TRIANGLE_TABLE = np.array([(1, 1, 3), (1, 3, 5), (3, 5, 7), (5, 7, 9), (7, 9, 9)], float)
INTUITIONISTIC_TABLE = np.array(
    [
        (0.1, 0.1, 0.2, 0.9, 1.0, 1.0),
        (0.2, 0.3, 0.4, 0.7, 0.8, 0.9),
        (0.4, 0.5, 0.6, 0.5, 0.6, 0.7),
        (0.6, 0.7, 0.8, 0.3, 0.4, 0.5),
        (0.8, 0.9, 1.0, 0.1, 0.2, 0.3),
    ]
)

LEVELS = Scale(
    "The panel's mean levels",
    ("",),
    (1,),
    lambda levels, discount: read_table(np.arange(1.0, levels + 1)[:, None], levels),
)
Z_NUMBERS = Scale(
    "The panel's mean ratings, as triangles X",
    ("l", "m", "u"),
    (1, 1, 1),
    lambda levels, discount: read_table(Z_TABLE, levels) * (np.sqrt(ALPHA) if discount else 1),
    discounts=True,
)
GREY = Scale(
    "The panel's mean ratings x", ("",), (1,), lambda levels, discount: read_table(GREY_TABLE, levels)
)
PYTHAGOREAN = Scale(
    "The panel's ratings, joined by the Pythagorean fuzzy mean",
    ("μ", "ν"),
    (-1, 1),
    lambda levels, discount: pythagorean_logs(read_table(PYTHAGOREAN_TABLE, levels), 0),
    lambda mean: pythagorean_pairs(mean, -3).round(JOINED_DECIMALS),
)
TRIANGLES_WITH_CONFIDENCE = Scale(
    "The panel's mean ratings A, and its mean confidence α",
    ("l", "m", "u", "α"),
    (1, 1, 1, -1),
    lambda levels, discount: np.concatenate(
        [read_table(TRIANGLE_TABLE, levels), np.tile(ALPHA, (1, levels, 1))]
    ),
)
INTUITIONISTIC = Scale(
    "The panel's mean ratings: membership (μ) and non-membership (ν) triangles",
    ("μl", "μm", "μu", "νl", "νm", "νu"),
    (1, 1, 1, -1, -1, -1),
    lambda levels, discount: read_table(INTUITIONISTIC_TABLE, levels),
    lambda mean: mean.round(JOINED_DECIMALS),
)
