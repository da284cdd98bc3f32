"""A joined panel that can be ranked again and again with other weights."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from engine.arrays import Array, Integers, crisp, shares
from engine.ranking import METHODS
from engine.ranking.base import Method, Options, Outcome
from engine.reading.reader import Reader
from engine.result import Standing

CHUNK_CELLS = 400_000  # cells ranked in one call: this bounds memory, and more is no faster


@dataclass(frozen=True, eq=False)
class Prepared:
    """Holds no single expert's answers, so it is small, and it can be pickled into a cache."""

    method_name: str
    factors: list[str]
    codes: list[str]  # of the ranked failure modes, in the study's order, like every array here
    names: list[str]
    panel: Array
    weights: Array
    options: Options

    @property
    def method(self) -> Method:
        return METHODS[self.method_name]

    @property
    def chunk(self) -> int:
        """How many variations to rank in one call."""
        return max(1, CHUNK_CELLS // self.panel[0].size)

    @cached_property
    def ranks(self) -> Integers:
        return self.ranks_with()

    @cached_property
    def order(self) -> Integers:
        """Positions of the failure modes, most urgent first."""
        return np.argsort(self.ranks, kind="stable")

    def outcome(
        self, weights: Array | None = None, panel: Array | None = None, options: Options | None = None
    ) -> Outcome:
        return self.method.score(
            self.panel if panel is None else panel,
            self.weights if weights is None else weights,
            options or self.options,
        )

    def ranks_with(
        self, weights: Array | None = None, panel: Array | None = None, options: Options | None = None
    ) -> Integers:
        return self.method.ranks(self.outcome(weights, panel, options).score)

    def ranks_for(self, crisp_weights: Array) -> Integers:
        """Ranks (variation, failure mode) for any number of crisp weights (variation, factor)."""
        starts = range(0, len(crisp_weights), self.chunk)
        return np.concatenate(
            [self.ranks_with(self.scaled_to(crisp_weights[i : i + self.chunk])) for i in starts]
        )

    def scaled_to(self, crisp_weights: Array) -> Array:
        """The run's triangles, each scaled to a new crisp value (..., factor)."""
        before = crisp(self.weights)
        shape = np.divide(self.weights, before, out=np.ones_like(self.weights), where=before > 0)
        return shape * crisp_weights[..., None, :]

    def moved(self, factor: Integers | int, weight: Array) -> Array:
        """Crisp weights (..., factor) with one factor's set, and the others scaled together."""
        own = np.eye(len(self.factors))[factor]
        others = crisp(self.weights) * (1 - own)
        others = shares(np.where(others.any(-1, keepdims=True), others, 1 - own))
        return own * weight[..., None] + others * (1 - weight[..., None])

    def read_weights(self, crisp_weights: Mapping[str, Any]) -> Array:
        """Triangles for a user's crisp weights, on any scale. Raises StudyError for unusable ones."""
        reader = Reader()
        given = reader.per_factor(crisp_weights, "weights", self.factors, reader.number, needed=self.factors)
        reader.stop_on_problems()
        if not any(given.values()):
            reader.refuse("weights", "At least one weight must be above 0.")
            reader.stop_on_problems()
        return self.scaled_to(shares(np.array([given[code] for code in self.factors], float)))

    def rerank(self, crisp_weights: Mapping[str, float]) -> list[Standing]:
        """The ranking with these weights, one for each factor. They are rescaled to sum to 1."""
        return self.standings(self.outcome(self.read_weights(crisp_weights)).score)

    def standings(self, score: Array) -> list[Standing]:
        ranks = self.method.ranks(score)
        order, places, scores = np.argsort(ranks, kind="stable").tolist(), ranks.tolist(), score.tolist()
        return [Standing(self.codes[i], self.names[i], places[i], scores[i]) for i in order]
