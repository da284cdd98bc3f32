"""What a ranking method takes and returns. See `engine.arrays` for the order of the axes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from engine.arrays import Array, Integers, Mask, ranks_of
from engine.choice import Choice
from engine.scales import Scale


@dataclass(frozen=True, eq=False)
class Options:
    """What a method may read besides the panel and the weights. NaN stands for "not given"."""

    lambda_: float = 0.5
    as_published: bool = False
    detection: Mask | None = None  # (factor,): true for the factor coded D
    evaluation_risk: Array | None = None  # (factor, failure mode)
    acceptable_risk: Array | None = None  # (factor, failure mode)
    group_weights: Array | None = None  # (factor, failure mode): the weights of each one's group
    study_weights: Array | None = None  # (factor,): the crisp weights that `group_weights` stand in for

    def for_factors(self, kept: Integers) -> Self:
        arrays: dict[str, Any] = {
            key: value[kept] for key, value in vars(self).items() if isinstance(value, np.ndarray)
        }
        return replace(self, **arrays)


@dataclass(frozen=True)
class Step:
    """An intermediate table. Each array is (..., failure mode) or (..., factor, failure mode)."""

    caption: str
    columns: Mapping[str, Array | Integers]
    per_factor: bool = False  # the arrays are (..., factor) instead


@dataclass(frozen=True)
class Outcome:
    score: Array  # (..., failure mode)
    steps: Sequence[Step]
    terms: Callable[[], Array]  # (..., factor, failure mode): the risk that each factor adds, 0 or more


Memberships = Sequence[tuple[Integers, Array]]  # per group: its members' positions, and their shares
Weigh = Callable[[Array], Array]  # from the values being ranked to factor weights


@dataclass(frozen=True, kw_only=True)
class Method(Choice):
    scale: Scale
    score: Callable[[Array, Array, Options], Outcome]  # (panel, weights, options)
    cost: int  # rough work per cell and draw, which decides how many draws a large study gets
    lower_is_urgent: bool = False
    uses_weights: bool = True
    uses_lambda: bool = False
    uses_group_weights: bool = False
    relative_parts: bool = False  # whether `terms` are measured from each factor's mildest failure mode
    can_reverse_weights: bool = False  # whether a lighter factor can count for more
    has_published_form: bool = False  # whether `as_published` applies
    entropy_values: Callable[[Array], Array] | None = None  # what entropy weighs, if not the mean levels
    score_groups: Callable[[Array, Memberships, Weigh], Outcome] | None = None  # if not the members' mean

    def ranks(self, score: Array) -> Integers:
        return ranks_of(-score if self.lower_is_urgent else score)


def components(labels: Sequence[str], values: Array, axis: int = -3) -> dict[str, Array]:
    """The columns of a step, one for each component."""
    return dict(zip(labels, np.moveaxis(values, axis, 0), strict=True))


def crisp_step(values: Array) -> Step:
    return Step("Crisp ratings x = (l + 4m + u)/6", {"": values})
