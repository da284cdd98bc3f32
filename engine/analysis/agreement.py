"""Where the experts disagree, and where that matters."""

import numpy as np

from engine.analysis.result import Agreement, DisputedCell, FactorAgreement
from engine.arrays import Mask
from engine.consensus import (
    FEWEST_TO_AGREE,
    Agreements,
    cell_agreements,
    consensus_limit,
    kendall_w,
    level_counts,
)
from engine.model import Model

CELLS_TRIED = 200  # those of the most urgent failure modes
CELLS_NAMED = 10


def agreement(model: Model) -> Agreement:
    study, order, rule = model.study, model.prepared.order, model.settings.consensus_iqr
    cells = cell_agreements(level_counts(study.ranked_ratings, study.levels), rule)
    comparable = cells.count >= FEWEST_TO_AGREE
    factors = []
    for j, code in enumerate(study.factor_codes):
        levels = study.ranked_ratings[:, j]
        levels = levels[levels.any(1)]
        complete = levels[:, levels.all(0)]
        factors.append(
            FactorAgreement(
                factor=code,
                kendall_w=kendall_w(complete),
                experts=complete.shape[0],
                rated_by_all=complete.shape[1],
                consensus_share=_share(cells.consensus[j], comparable[j]),
                distribution=cells.distribution[j, order].tolist(),
                median=cells.median[j, order].tolist(),
                iqr=cells.iqr[j, order].tolist(),
                consensus=cells.consensus[j, order].tolist(),
            )
        )
    limit = consensus_limit(study.levels, rule)
    discuss = _worth_discussing(model, cells, comparable & ~cells.consensus)
    return Agreement(limit, _share(cells.consensus, comparable), factors, discuss)


def _share(agreed: Mask, comparable: Mask) -> float | None:
    return float(agreed.mean()) if comparable.any() else None


def _worth_discussing(model: Model, cells: Agreements, differ: Mask) -> list[DisputedCell]:
    """Settle each disputed cell at its lower and at its upper quartile, and see what moves."""
    prepared, top = model.prepared, model.settings.top
    disputed = [(j, i) for i in prepared.order for j in np.flatnonzero(differ[:, i])][:CELLS_TRIED]
    low, high = np.floor(cells.lower_quartile).astype(int), np.ceil(cells.upper_quartile).astype(int)
    settled = np.stack([model.panel.join(prepared.method.scale, levels) for levels in (low, high)])
    found = []
    for j, i in disputed:
        panels = np.stack([prepared.panel] * 2)
        panels[:, :, j, i] = settled[:, :, j, i]
        if_low, if_high = prepared.ranks_with(panel=panels)
        found.append(
            DisputedCell(
                code=prepared.codes[i],
                factor=prepared.factors[j],
                iqr=float(cells.iqr[j, i]),
                low_level=int(low[j, i]),
                high_level=int(high[j, i]),
                rank_if_low=int(if_low[i]),
                rank_if_high=int(if_high[i]),
                moves_top=bool(((if_low <= top) != (if_high <= top)).any()),
            )
        )
    # Reciprocal ranks make a move near the head of the list count for more than one far down.
    found.sort(
        key=lambda cell: (not cell.moves_top, -cell.iqr * abs(1 / cell.rank_if_high - 1 / cell.rank_if_low))
    )
    return found[:CELLS_NAMED]
