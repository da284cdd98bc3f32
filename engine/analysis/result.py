"""The analysis part of a result.

"Aligned" marks a list with one entry for each row of `Result.ranking`, in that order. Failure modes,
factors and experts are named by code. "The top" means a rank of `settings.top` or better.
"""

from dataclasses import dataclass

FIRM = 0.9  # the share of draws from which something counts as settled
SMALLEST_PANEL = 5  # counted raters needed for a bootstrap
FEWEST_RATERS = 3  # in a cell, for its failure mode to count as firm
HEAT_MAP_SIZE = 30
ROWS_WITHOUT_EXPERT = 50


@dataclass(frozen=True)
class SweepStep:
    upper: float  # the swept factor's upper weight: 0.1, 0.2 … 0.9
    crisp: float  # its crisp weight at this step
    weights: dict[str, list[float]]  # by factor: [l, m, u]
    ranks: list[int]  # aligned


@dataclass(frozen=True)
class Sweep:
    factor: str
    steps: list[SweepStep]  # nine


@dataclass(frozen=True)
class RankInterval:
    rank_low: int  # the better end of the 90% interval
    rank_high: int  # the worse end
    rank_median: int
    top_chance: float  # the share of draws in which its rank, which it may share, is in the top
    first_chance: float  # the same for first place
    clear_top_chance: float  # the share in which it is in the top however ties are broken
    clear_first_chance: float  # the share in which it is first alone


@dataclass(frozen=True)
class Simulation:
    draws: int  # those really made; 0 when there are none, and then the collections below are empty
    draws_asked: int  # more than `draws` when the study is too large for that many
    top: int
    failure_modes: dict[str, RankInterval]
    acceptability: list[list[float]]  # [row][r]: its chance of rank r + 1, for the first 30 rows and ranks
    ahead_of_next: list[float]  # aligned, less the last: the chance that it ranks above the next row


@dataclass(frozen=True)
class Bootstrap(Simulation):
    experts: int  # how many gave ratings
    counted: int  # those of them with a weight above zero; all of them if none has one
    panel_too_small: bool  # fewer than five are counted, so no draws were made


@dataclass(frozen=True)
class Scenario:
    """The ranking with one thing left out."""

    code: str  # of the factor or the expert left out
    ranks: list[int]  # aligned; without an expert, only the first 50 rows
    first: list[str]  # those with rank 1
    entered_top: list[str]
    left_top: list[str]
    largest_move: int  # in ranks, over all failure modes
    spearman: float | None  # with the run's ranking; None if either is all ties


@dataclass(frozen=True)
class LambdaStep:
    value: float  # 0, 0.1 … 1
    ranks: list[int]  # aligned


@dataclass(frozen=True)
class WeightChange:
    factor: str
    weight: float  # its crisp weight in the run
    new_weight: float  # where the order turns, with the other weights scaled together
    change: float  # new_weight − weight
    overtaken_by: str  # the failure mode that then comes ahead


@dataclass(frozen=True)
class TippingPoint:
    code: str
    next: str  # the row below it
    tied: bool  # the two share a rank already
    smallest: WeightChange | None  # None if tied, or if no change in one weight swaps them


@dataclass(frozen=True)
class FactorAgreement:
    factor: str
    kendall_w: float | None  # 0 to 1; None if undefined (one expert, or too few rated by all)
    experts: int  # how many rated on this factor
    rated_by_all: int  # the failure modes that W is taken over
    consensus_share: float | None  # of its cells; None if none has two answers
    distribution: list[list[int]]  # aligned: how many chose each level, level 1 first
    median: list[float]  # aligned
    iqr: list[float]  # aligned
    consensus: list[bool]  # aligned; false for a single answer


@dataclass(frozen=True)
class DisputedCell:
    code: str
    factor: str
    iqr: float
    low_level: int  # the lower quartile, rounded down
    high_level: int  # the upper quartile, rounded up
    rank_if_low: int  # the failure mode's rank if every rater gave `low_level`
    rank_if_high: int
    moves_top: bool  # settling it one way or the other changes which are in the top


@dataclass(frozen=True)
class Agreement:
    consensus_iqr: float  # the rule used, in levels
    consensus_share: float | None  # of all ranked cells; None if none has two answers
    factors: list[FactorAgreement]
    discuss: list[DisputedCell]  # up to ten cells whose answers differ, the most worth discussing first


@dataclass(frozen=True)
class Comparison:
    """Every method on the same answers and settings."""

    methods: list[str]  # keys of METHODS
    ranks: dict[str, list[int]]  # by method: aligned
    scores: dict[str, list[float]]  # by method: aligned
    spearman: list[list[float | None]]  # in the order of `methods`; None if either ranking is all ties
    mean_rank: list[float]  # aligned
    best_rank: list[int]  # aligned
    worst_rank: list[int]  # aligned
    first: dict[str, list[str]]  # by method: those with rank 1
    top_in_all: list[str]  # in the top under every method, however ties are broken
    top_in_some: list[str]  # the others that are in the top under one method or more


@dataclass(frozen=True)
class ClosePair:
    code: str
    next: str  # the row below it
    ahead_chance: float  # the share of bootstrap draws in which `code` ranks above `next`


@dataclass(frozen=True)
class Summary:
    """What the opening words are made from. The first three are empty when the panel is too small."""

    firmly_top: list[str]  # clear of ties, in the run and 90% of draws, with three raters in each cell
    contenders: list[str]  # the rest of the top, and any other that is there in at least 10% of draws
    too_close: list[ClosePair]  # neighbours down to the edge of the top: tied, or in order in under 90%
    first: list[str]  # those with rank 1; the rest is about the first of them
    first_chance: float | None  # the share of bootstrap draws in which it is first alone, if there are any
    first_lost_by_weight: list[WeightChange]  # each factor's smallest change that unseats it, smallest first
    first_lost_without_factor: list[str]  # factors without which it is not first
    first_lost_without_expert: list[str]  # experts without whom it is not first
    first_sole_raters: list[str]  # experts who alone rated it on some factor, so that it needs them
    first_lost_by_method: list[str]  # methods under which it is not first


@dataclass(frozen=True)
class Analysis:
    summary: Summary
    bootstrap: Bootstrap  # the experts, drawn again with replacement
    any_weights: Simulation  # weights drawn uniformly; no draws if the method ignores weights
    without_factor: list[Scenario]
    without_expert: list[Scenario]  # empty for a panel of one
    lambda_sweep: list[LambdaStep]  # empty unless the method uses λ
    tipping_points: list[TippingPoint]  # the first ten rows; empty if the method ignores weights
    agreement: Agreement
    comparison: Comparison
