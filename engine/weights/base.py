"""What a way of weighting takes and returns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from engine.arrays import Array, shares
from engine.choice import Choice
from engine.study import Study

Obstacle = Callable[[Study], str | None]  # why a study's answers cannot support a choice


def no_obstacle(study: Study) -> None:
    return None


@dataclass(frozen=True)
class Weigher:
    """A weighting, made ready for one study."""

    # (the experts' weights (..., expert), the values being ranked if it reads them) -> (..., 3, factor)
    weigh: Callable[[Array, Array], Array]
    own: Mapping[int, Array] = field(default_factory=dict)  # each answering expert's weights, by position
    deviation: Mapping[int, float] = field(default_factory=dict)  # each answering expert's k


@dataclass(frozen=True, kw_only=True)
class Weighting(Choice):
    prepare: Callable[[Study], Weigher]
    obstacle: Obstacle = no_obstacle
    question: str | None = None  # the key of an expert's answers that it reads
    reads_ratings: bool = False


@dataclass(frozen=True, kw_only=True)
class ExpertWeighting(Choice):
    weigh: Callable[[Study], Array]  # (expert, factor) or (expert, 1), on any scale
    obstacle: Obstacle = no_obstacle


def pooled(
    opinions: Mapping[int, Array],
    finish: Callable[[Array], Array] = np.asarray,
    deviation: Mapping[int, float] | None = None,
) -> Weigher:
    """Weights as `finish` of the weighted mean of the opinions of those experts who gave one."""
    experts, stacked = list(opinions), np.array(list(opinions.values()))
    return Weigher(
        lambda voices, values: finish(np.tensordot(shares(voices[..., experts]), stacked, 1)),
        dict(zip(experts, finish(stacked), strict=True)),
        deviation or {},
    )


def unanswered(question: str, words: str) -> Obstacle:
    def obstacle(study: Study) -> str | None:
        if any(getattr(expert, question) for expert in study.experts):
            return None
        return f"No expert has completed {words}."

    return obstacle
