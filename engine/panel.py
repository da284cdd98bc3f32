"""Joining the experts' answers, for the panel as it is and for panels redrawn from it."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from engine.arrays import Array, Integers
from engine.choice import Choice
from engine.scales import Scale
from engine.sources import BUS_STUDY
from engine.study import Study
from engine.terms import ALPHA

CONFIDENCE_READINGS = {
    "discount": Choice(
        title="Lower unsure ratings",
        suits="To follow the published Z-number method, in which a rating counts as lower when the expert is "
        "unsure of it.",
        formula="In the Z-number methods, each rating is multiplied by √α (α = 0.1, 0.3, 0.5, 0.7, 0.9).",
        source=BUS_STUDY,
    ),
    "weight": Choice(
        title="Listen less to unsure experts",
        suits="When doubt must not make a danger look smaller: ratings keep their size, and surer experts "
        "count for more.",
        formula="In every method, the expert's weight in that cell is multiplied by α.",
        source="fmeaweb's own alternative",
    ),
}

# Stand-ins for zero that vanish beside any real weight, and decide only where there is none. So experts of
# weight zero count equally where they are alone, and the full panel speaks where no drawn expert does.
FAINT = 1e-100
FAINTER = 1e-200

SPARSE_BELOW = 0.25  # the share of cells rated, under which a dense matrix would mostly hold zeros


class Panel:
    """The ratings of the ranked failure modes, each with the weight that it has in its cell."""

    def __init__(self, study: Study, expert_weights: Array, confidence: str) -> None:
        ratings = study.ranked_ratings
        self.experts, *self.shape = ratings.shape
        self.cells = ratings[0].size
        self.levels = study.levels
        self.discount = confidence == "discount"
        rated = np.flatnonzero(ratings)
        self.expert, self.cell = np.divmod(rated, self.cells)
        self.level = ratings.ravel()[rated]
        self.confidence = np.take(study.confidences, study.ranked, axis=-1).ravel()[rated]
        self.weight = expert_weights[self.expert, self.cell // ratings.shape[-1]]
        if not self.discount:
            self.weight = self.weight * ALPHA[self.confidence]
        self.total_weight = np.bincount(self.cell, self.weight)

    def join(self, scale: Scale, instead: Integers | None = None, *, as_stated: bool = False) -> Array:
        """The panel's values (component, factor, failure mode).

        Where `instead` (factor, failure mode) is not 0, every rater is taken to have given that level.
        """
        level = self.level
        if instead is not None:
            replacement = instead.ravel()[self.cell]
            level = np.where(replacement > 0, replacement, level)
        answers = self._weighted_answers(scale, level, self.discount and not as_stated)
        return scale.decode(self._mean(answers).reshape(-1, *self.shape))

    def redrawn(self, scale: Scale) -> Callable[[Array], Array]:
        """A function from how often each expert is drawn (draw, expert) to those panels' values."""
        answers = self._weighted_answers(scale, self.level, self.discount)
        full_panel = FAINTER * np.vstack([self._mean(answers), np.ones(self.cells)])
        # One row per expert and one for the full panel; the last block of columns sums the weights.
        blocks = len(full_panel)
        entries = np.vstack([answers, self.weight])
        if len(self.cell) < SPARSE_BELOW * self.experts * self.cells:
            place, shape = (self.expert, self.cell), (self.experts, self.cells)
            rows = sparse.hstack([sparse.csc_array((block, place), shape) for block in entries])
            matrix = sparse.vstack([rows, sparse.csc_array(full_panel.reshape(1, -1))], format="csc")
        else:
            dense = np.zeros((self.experts + 1, blocks, self.cells))
            dense[self.expert, :, self.cell] = entries.T
            dense[-1] = full_panel
            matrix = dense.reshape(len(dense), -1)

        def join(counts: Array) -> Array:
            sums = np.column_stack([counts, np.ones(len(counts))]) @ matrix
            sums = np.ascontiguousarray(sums).reshape(len(counts), blocks, *self.shape)
            return scale.decode(sums[:, :-1] / sums[:, -1:])

        return join

    def _weighted_answers(self, scale: Scale, level: Integers, discount: bool) -> Array:
        table = scale.encode(self.levels, discount)
        entry = (level.astype(np.intp) - 1) * len(ALPHA) + self.confidence
        return np.take(table.reshape(len(table), -1), entry, axis=1) * self.weight

    def _mean(self, weighted_answers: Array) -> Array:
        return np.array([np.bincount(self.cell, row) for row in weighted_answers]) / self.total_weight
