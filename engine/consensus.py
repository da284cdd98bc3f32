"""How far the experts agree on a cell and on a factor."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import NOISE, Array, Integers, Mask

FEWEST_TO_AGREE = 2  # one answer has no spread, but it is not agreement either


@dataclass(frozen=True)
class Agreements:
    """For many cells. A cell with no answers has 0 for every figure."""

    count: Integers
    distribution: Integers  # (..., level)
    median: Array
    lower_quartile: Array
    upper_quartile: Array
    iqr: Array
    consensus: Mask


def consensus_limit(scale: int, consensus_iqr: float | None = None) -> float:
    """The widest interquartile range, in levels, that counts as consensus."""
    return 2 * (scale - 1) / 9 if consensus_iqr is None else float(consensus_iqr)


def level_counts(levels: ArrayLike, scale: int) -> Integers:
    """From levels (expert, ...), with 0 for no answer, to how many chose each (..., level)."""
    answers = np.asarray(levels)
    return np.stack([(answers == level).sum(0) for level in range(1, scale + 1)], axis=-1)


def cell_agreements(distributions: ArrayLike, consensus_iqr: float | None = None) -> Agreements:
    """Agreement in many cells at once, from how many chose each level (..., level)."""
    counts = np.asarray(distributions, dtype=np.int64)
    running = counts.cumsum(-1)
    count = running[..., -1]

    def quantile(share: float) -> Array:
        position = share * (count - 1)
        below, above = (
            (running <= at[..., None]).sum(-1) + 1 for at in (np.floor(position), np.ceil(position))
        )
        return np.where(count > 0, below + (above - below) * (position % 1), 0.0)

    lower, median, upper = quantile(0.25), quantile(0.5), quantile(0.75)
    close = upper - lower <= consensus_limit(counts.shape[-1], consensus_iqr) + NOISE
    consensus = close & (count >= FEWEST_TO_AGREE)
    return Agreements(count, counts, median, lower, upper, upper - lower, consensus)


def kendall_w(levels: Integers) -> float | None:
    """Kendall's W with the tie correction, for complete levels (expert, failure mode).

    None when it is undefined: one expert, one failure mode, or nobody tells any two apart.
    """
    experts, modes = levels.shape
    if experts < 2 or modes < 2:
        return None
    tied = level_counts(levels.T, int(levels.max()))
    mean_rank = tied.cumsum(-1) - (tied - 1) / 2
    rank_sums = np.take_along_axis(mean_rank, levels.astype(np.intp) - 1, -1).sum(0)
    greatest = experts**2 * (modes**3 - modes) - experts * int((tied**3 - tied).sum())
    return float(12 * ((rank_sums - rank_sums.mean()) ** 2).sum() / greatest) if greatest else None
