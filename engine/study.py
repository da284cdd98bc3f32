"""A validated study. `parse_study` makes one; the fields carry the study file's names."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from engine.arrays import Integers


@dataclass(frozen=True)
class Factor:
    code: str
    name: str
    description: str = ""
    labels: Sequence[str] = ()
    meanings: Sequence[str] = ()
    weight: float | Sequence[float] | None = None


@dataclass(frozen=True)
class Group:
    code: str
    name: str
    description: str = ""
    parent: str | None = None
    factor_weights: Mapping[str, float] | None = None


@dataclass(frozen=True)
class FailureMode:
    code: str
    name: str
    group: str | None = None
    description: str = ""
    effect: str = ""
    cause: str = ""
    controls: str = ""
    share: float | None = None
    evaluation_risk: Mapping[str, float] = field(default_factory=dict)
    acceptable_risk: Mapping[str, float] = field(default_factory=dict)
    incidents: Mapping[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Expert:
    code: str
    name: str = ""
    weight: float | None = None
    expertise: int | None = None
    importance: Mapping[str, int] = field(default_factory=dict)
    pairwise: Sequence[Mapping[str, Any]] = ()
    best_worst: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Study:
    title: str
    description: str
    levels: int
    factors: tuple[Factor, ...]
    groups: tuple[Group, ...]
    failure_modes: tuple[FailureMode, ...]
    experts: tuple[Expert, ...]
    settings: Mapping[str, Any]
    ratings: Integers  # (expert, factor, failure mode): the level, or 0 if not rated
    confidences: Integers  # the same shape: a position in CONFIDENCE_INDEX

    @cached_property
    def factor_codes(self) -> list[str]:
        return [factor.code for factor in self.factors]

    @cached_property
    def ranked(self) -> Integers:
        """Positions of the failure modes that somebody rated on every factor."""
        return np.flatnonzero(self.ratings.any(0).all(0))

    @cached_property
    def ranked_modes(self) -> list[FailureMode]:
        return [self.failure_modes[i] for i in self.ranked]

    @cached_property
    def ranked_ratings(self) -> Integers:
        return np.take(self.ratings, self.ranked, axis=-1)

    @cached_property
    def lineages(self) -> dict[str | None, list[Group]]:
        """For a group's code: that group, its parent and so on. For None: nothing."""
        by_code: dict[str | None, Group] = {group.code: group for group in self.groups}
        lineages: dict[str | None, list[Group]] = {None: []}
        for group in self.groups:
            line = lineages[group.code] = [group]
            while line[-1].parent:
                line.append(by_code[line[-1].parent])
        return lineages

    def factor_position(self, code: str) -> int | None:
        """Where the factor with a conventional code (S, O or D) stands, in either letter case."""
        return next(
            (self.factor_codes.index(c) for c in (code, code.lower()) if c in self.factor_codes), None
        )
