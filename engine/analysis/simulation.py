"""Rank intervals from many random draws: of the panel (bootstrap), and of the weights (SMAA)."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from engine.analysis.result import HEAT_MAP_SIZE, SMALLEST_PANEL, Bootstrap, RankInterval, Simulation
from engine.arrays import Array, Integers, as_triangles, clearly_within, shares
from engine.model import Model

# Work is counted in the units of `Method.cost` and never timed, so that a seeded run always repeats.
WORK_BUDGET = 5e9
JOIN_COST = 0.08  # per expert, component and cell
FEWEST_DRAWS = 1_000  # the budget never cuts below this
CHANCE_DECIMALS = 5


def bootstrap(model: Model, progress: Callable[[float], None]) -> Bootstrap:
    raters = int(np.count_nonzero(model.ratings_given))
    counted = int(np.count_nonzero(model.weighty_ratings.any((1, 2)))) or raters
    too_small = counted < SMALLEST_PANEL
    # In order of code, so that the draws do not depend on how the experts happen to be listed.
    members = np.array(sorted(np.flatnonzero(model.has_a_say), key=lambda i: model.study.experts[i].code))
    generator = np.random.default_rng(model.settings.seed)

    def draw(size: int) -> Integers:
        return model.ranks_of_redrawn(draw_counts(generator, size, members, len(model.takes_part)))

    joining = JOIN_COST * len(members) * (len(model.prepared.panel) + 1)
    draws = 0 if too_small else _affordable(model, model.prepared.method.cost + joining)
    simulation = _simulate(model, draw, draws, progress)
    return Bootstrap(**vars(simulation), experts=raters, counted=counted, panel_too_small=too_small)


def draw_counts(generator: np.random.Generator, size: int, members: Integers, experts: int) -> Array:
    """How often each expert is drawn (draw, expert), when as many are drawn as there are members."""
    drawn = members[generator.integers(len(members), size=(size, len(members)))]
    cells = drawn + experts * np.arange(size)[:, None]
    return np.bincount(cells.ravel(), minlength=size * experts).reshape(size, experts).astype(float)


def any_weights(model: Model, progress: Callable[[float], None]) -> Simulation:
    prepared = model.prepared
    options = replace(prepared.options, group_weights=None)
    generator = np.random.default_rng([model.settings.seed, 1])

    def draw(size: int) -> Integers:
        uniform_on_simplex = shares(generator.standard_exponential((size, len(prepared.factors))))
        return prepared.ranks_with(as_triangles(uniform_on_simplex), options=options)

    # What does not depend on the weights is done once for a whole chunk, which saves about half.
    draws = _affordable(model, prepared.method.cost / 2) if prepared.method.uses_weights else 0
    return _simulate(model, draw, draws, progress)


def _affordable(model: Model, cost_per_cell: float) -> int:
    within_budget = int(WORK_BUDGET / (cost_per_cell * model.raters.size)) // 100 * 100
    return min(model.settings.draws, max(within_budget, FEWEST_DRAWS))


def _places_won(ranks: Integers, top: int) -> Array:
    """How often each has a rank of `top` or better: at all, and however ties are broken."""
    inside = ranks <= top
    crowded = inside.sum(-1) > top
    tied = inside[crowded] & ~clearly_within(ranks[crowded], top)
    return np.array([inside.sum(0), inside.sum(0) - tied.sum(0)])


def _simulate(
    model: Model, draw: Callable[[int], Integers], draws: int, progress: Callable[[float], None]
) -> Simulation:
    prepared, top = model.prepared, model.settings.top
    if not draws:
        return Simulation(0, model.settings.draws, top, {}, [], [])
    size = len(prepared.codes)
    tally = np.zeros(size * size, np.int32)  # [row of the ranking, rank − 1], flattened
    ahead = np.zeros(size - 1, np.int64)
    in_top, in_first = np.zeros((2, 2, size))
    chunk = min(prepared.chunk, FEWEST_DRAWS)
    for done in range(0, draws, chunk):
        ranks = np.take(draw(min(chunk, draws - done)), prepared.order, axis=1)
        # Row by row and in the tally's own type, which keeps NumPy on its fast path and inside the cache.
        np.add.at(tally, (ranks + (np.arange(size) * size - 1)).T.ravel(), np.int32(1))
        ahead += (ranks[:, :-1] < ranks[:, 1:]).sum(0)
        in_top += _places_won(ranks, top)
        in_first += _places_won(ranks, 1)
        progress((done + len(ranks)) / draws)
    counts = tally.reshape(size, size)
    at_or_better = counts.cumsum(-1)
    # The same share of draws, at most 5%, lies beyond each end of the interval.
    low = (at_or_better <= draws // 20).sum(-1) + 1
    high = (at_or_better < draws - draws // 20).sum(-1) + 1
    median = (2 * at_or_better < draws).sum(-1) + 1

    def chance(count: Array | Integers) -> list:
        return (count / draws).round(CHANCE_DECIMALS).tolist()

    columns = (
        low.tolist(),
        high.tolist(),
        median.tolist(),
        chance(in_top[0]),
        chance(in_first[0]),
        chance(in_top[1]),
        chance(in_first[1]),
    )
    intervals = {
        prepared.codes[i]: RankInterval(*row) for i, *row in zip(prepared.order, *columns, strict=True)
    }
    heat_map = chance(counts[:HEAT_MAP_SIZE, :HEAT_MAP_SIZE])
    return Simulation(draws, model.settings.draws, top, intervals, heat_map, chance(ahead))
