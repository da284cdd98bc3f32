"""A study under one set of settings: the experts weighed, the panel joined and the factors weighed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from engine.arrays import Array, Integers, Mask, crisp, shares
from engine.errors import Problem, StudyError
from engine.panel import FAINT, FAINTER, Panel
from engine.prepared import Prepared
from engine.ranking import METHODS
from engine.ranking.base import Options
from engine.scales import LEVELS, Scale
from engine.settings import NOTHING_TO_RANK, Overrides, resolve_settings
from engine.study import Study
from engine.weights import EXPERT_WEIGHTINGS, WEIGHTINGS

ZERO_WEIGHT = 1e-15  # an expert's weight up to this vanishes beside the others'


class Model:
    def __init__(self, study: Study, overrides: Overrides = None) -> None:
        if not len(study.ranked):
            raise StudyError(
                [Problem("experts" if study.failure_modes else "failure_modes", NOTHING_TO_RANK)]
            )
        self.study = study
        self.settings = resolve_settings(study, overrides)
        self.weighting = WEIGHTINGS[self.settings.weighting]
        self.weigher = self.weighting.prepare(study)
        self.ratings_given: Integers = np.count_nonzero(study.ranked_ratings, axis=(1, 2))
        self.raters: Integers = np.count_nonzero(study.ranked_ratings, axis=0)  # (factor, failure mode)
        self.takes_part = self.ratings_given > 0
        self.takes_part[list(self.weigher.own)] = True
        self.expert_weights = self._expert_weights()  # (expert, factor)
        self.panel = Panel(study, self.expert_weights, self.settings.confidence)
        self._joined: dict[Scale, Array] = {}
        self.mean_levels = self.joined(LEVELS)[0]
        self.prepared = self.prepare(self.settings.method)

    def joined(self, scale: Scale) -> Array:
        if scale not in self._joined:
            self._joined[scale] = self.panel.join(scale)
        return self._joined[scale]

    def prepare(self, method_name: str) -> Prepared:
        """Make any method ready on these answers and settings."""
        method, modes = METHODS[method_name], self.study.ranked_modes
        panel = self.joined(method.scale)
        reads_own_values = self.weighting.reads_ratings and method.entropy_values
        weights = self.weigh(reads_own_values(panel) if reads_own_values else self.mean_levels)
        options = self._options
        if method.uses_group_weights and self.group_weights:
            by_mode = self._per_cell([self.group_weights[code] if code else {} for code in self._nearest])
            options = replace(options, group_weights=by_mode, study_weights=crisp(weights))
        codes, names = [mode.code for mode in modes], [mode.name for mode in modes]
        return Prepared(method_name, self.study.factor_codes, codes, names, panel, weights, options)

    def weigh(self, values: Array) -> Array:
        """The full panel's factor weights. Only entropy reads the values being ranked."""
        return self.weigher.weigh(self.expert_weights.mean(-1), values)

    @cached_property
    def group_weights(self) -> dict[str, dict[str, float]]:
        """The groups' own factor weights, rescaled to sum to 1. They count only among given weights."""
        codes = self.study.factor_codes
        return {
            group.code: dict(
                zip(codes, shares(np.array([own[c] for c in codes], float)).tolist(), strict=True)
            )
            for group in self.study.groups
            if (own := group.factor_weights) and self.settings.weighting == "given"
        }

    @cached_property
    def weights_from(self) -> list[str | None]:
        """For each ranked failure mode, the group whose weights the run uses in place of the study's."""
        return self._nearest if self.prepared.method.uses_group_weights else [None] * len(self._nearest)

    @cached_property
    def _nearest(self) -> list[str | None]:
        lineages = (self.study.lineages[mode.group] for mode in self.study.ranked_modes)
        return [next((g.code for g in line if g.code in self.group_weights), None) for line in lineages]

    @cached_property
    def weighty_ratings(self) -> Mask:
        """(expert, factor, failure mode): the ratings whose expert has a weight above zero there."""
        return (self.study.ranked_ratings > 0) & (self.expert_weights > ZERO_WEIGHT)[..., None]

    @cached_property
    def counted_ratings(self) -> Mask:
        """Those, and the ratings in cells that only experts of weight zero rated."""
        return self.weighty_ratings | ((self.study.ranked_ratings > 0) & ~self.weighty_ratings.any(0))

    @cached_property
    def fewest_raters(self) -> Integers:
        """For each ranked failure mode, how many ratings count on its most thinly rated factor."""
        return self.counted_ratings.sum(0).min(0)

    @cached_property
    def counted_weighers(self) -> list[int]:
        """Positions of the experts whose weighting answers count."""
        own = list(self.weigher.own)
        return [i for i in own if self.expert_weights[i].max() > ZERO_WEIGHT] or own

    @cached_property
    def has_a_say(self) -> Mask:
        """The experts with an answer that counts."""
        heard = np.any(self.counted_ratings, axis=(1, 2))
        heard[self.counted_weighers] = True
        return heard

    @cached_property
    def ranks_of_redrawn(self) -> Callable[[Array], Integers]:
        """A function from how often each expert is drawn (draw, expert) to those panels' ranks."""
        method, reads_ratings = self.prepared.method, self.weighting.reads_ratings
        join = self.panel.redrawn(method.scale)
        join_levels = self.panel.redrawn(LEVELS) if reads_ratings and not method.entropy_values else None

        def ranks(counts: Array) -> Integers:
            panel, values = join(counts), self.mean_levels
            if join_levels:
                values = join_levels(counts)[:, 0]
            elif reads_ratings and method.entropy_values:
                values = method.entropy_values(panel)
            totals = counts @ self.expert_weights
            voices = counts * ((1 / totals) @ self.expert_weights.T) + FAINTER * self.expert_weights.mean(-1)
            return self.prepared.ranks_with(self.weigher.weigh(voices, values), panel)

        return ranks

    def _expert_weights(self) -> Array:
        raw = EXPERT_WEIGHTINGS[self.settings.expert_weighting].weigh(self.study) * self.takes_part[:, None]
        raw = np.broadcast_to(raw, self.study.ratings.shape[:2])
        scaled = np.where(raw.any(0), shares(raw, 0), 1.0)
        return shares(np.maximum(scaled, FAINT) * self.takes_part[:, None], 0)

    @cached_property
    def _options(self) -> Options:
        modes = self.study.ranked_modes
        return Options(
            lambda_=self.settings.lambda_,
            as_published=self.settings.as_published,
            detection=np.arange(len(self.study.factors)) == self.study.factor_position("D"),
            evaluation_risk=self._per_cell([mode.evaluation_risk for mode in modes]),
            acceptable_risk=self._per_cell([mode.acceptable_risk for mode in modes]),
        )

    def _per_cell(self, by_mode: Sequence[Mapping[str, float]]) -> Array | None:
        if not any(by_mode):
            return None
        return np.array(
            [[own.get(code, np.nan) for own in by_mode] for code in self.study.factor_codes], float
        )
