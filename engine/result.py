"""What a run returns. `Result.to_dict()` gives the same names as plain JSON.

"Aligned" marks a list with one entry for each row of `Result.ranking`, in that order.
Experts appear by code only, never by name. The comment beside a field, here or in a class that it holds,
is published as its description in the OpenAPI document.
"""

from dataclasses import dataclass, fields, is_dataclass
from typing import Any

from engine.analysis.result import Analysis, Sweep
from engine.consistency import BestWorstCheck, PairwiseCheck
from engine.settings import Settings


@dataclass(frozen=True)
class FactorName:
    code: str
    name: str


@dataclass(frozen=True)
class GroupName:
    code: str
    name: str
    parent: str | None


@dataclass(frozen=True)
class Weight:
    fuzzy: list[float]  # [l, m, u]; all three the same for a plain weight
    crisp: float  # (l + 4m + u)/6; these sum to 1 over the factors


@dataclass(frozen=True)
class Standing:
    code: str
    name: str
    rank: int  # 1 is the most urgent; ties share the better rank (1, 2, 2, 4)
    score: float


@dataclass(frozen=True)
class RankedMode(Standing):
    group: str | None  # its own group's code
    top_group: str | None  # the code of the outermost group around it
    levels: dict[str, float]  # by factor: the panel's mean level as stated, never discounted
    raters: dict[str, int]  # by factor: how many experts rated it
    parts: dict[str, float]  # by factor: its part in the score; these sum to 1, or are all 0
    weights_from: str | None  # the key of `Result.group_weights` that it was scored with, if any
    action_priority: str | None  # AIAG-VDA H, M or L; None unless there are ten levels and S, O and D
    incidents: int | None  # the total over the years, if known


@dataclass(frozen=True)
class RankedGroup(Standing):
    """`rank` is among the groups of the same depth."""

    depth: int  # 1 for an outermost group
    parent: str | None  # its parent's code
    shares: dict[str, float]  # by ranked failure mode at any depth inside it, most urgent first; sum to 1
    shares_from: str  # "share", "incidents" or "equal"
    incidents: int | None  # its ranked members' total, if known for all of them


@dataclass(frozen=True)
class Unranked:
    code: str
    name: str
    group: str | None  # its own group's code
    reason: str
    missing: list[str]  # the factors that nobody rated


@dataclass(frozen=True)
class IncidentCheck:
    spearman: float | None  # 1 if more urgent always means more incidents; None if either side is all ties
    failure_modes: int  # how many ranked failure modes have incident counts


@dataclass(frozen=True)
class ExpertSummary:
    code: str
    weight: float  # these sum to 1; 0 for an expert none of whose answers were used
    weight_by_factor: dict[str, float]  # differs from `weight` only under entropy
    ratings: int  # how many of their ratings were used
    factor_weights: dict[str, Weight] | None  # their own, if the weighting read their answers
    k: float | None  # their deviation under z-bwm; 0 is a perfect fit
    best_worst: BestWorstCheck | None  # if they answered that part
    pairwise: PairwiseCheck | None  # if they answered that part


@dataclass(frozen=True)
class Table:
    caption: str
    columns: list[str]  # the first names the row: a failure mode, factor, expert or group
    rows: list[list[str | float | None]]  # a code, then numbers; failure modes are aligned


@dataclass(frozen=True)
class Caution:
    """A warning. Each code appears at most once; docs/methods.md lists them."""

    code: str  # stable, such as "discounted-severity"
    message: str  # plain words; names only the first few of those below
    failure_modes: list[str]  # the codes of all that it concerns
    experts: list[str]


@dataclass(frozen=True)
class Result:
    version: str  # of the engine
    title: str  # the study's
    description: str  # the study's; may be empty
    method: str  # a key of METHODS
    weighting: str  # a key of WEIGHTINGS
    expert_weighting: str  # a key of EXPERT_WEIGHTINGS
    settings: Settings  # every setting as used; accepted again by `rank`
    levels: int  # the number of levels on the scale
    factors: list[FactorName]  # in the study's order, which a JSON column may not keep for dict keys
    all_groups: list[GroupName]  # ranked or not, in the study's order
    raters: int  # how many experts' ratings were used
    ratings: int  # how many ratings were used
    lower_is_urgent: bool  # true when a lower score is more urgent
    uses_weights: bool  # false when the method ignores factor weights
    weights: dict[str, Weight]  # by factor
    group_weights: dict[str, dict[str, float]]  # by group, then factor: those that stood in for `weights`
    ranking: list[RankedMode]  # most urgent first; ties in the study's order; never empty
    groups: list[RankedGroup]  # by depth, then rank; only those with a ranked member
    incident_check: IncidentCheck | None  # None unless two ranked failure modes have incidents
    unranked: list[Unranked]
    experts: list[ExpertSummary]  # all of them, in the study's order
    warnings: list[Caution]
    working: list[Table]  # each step from the weights to the scores
    sweeps: list[Sweep]  # one for each factor; there with or without the analysis
    analysis: Analysis | None  # None, and left out of the JSON, unless asked for

    def to_dict(self) -> dict[str, Any]:
        return {key: value for key, value in plain(self).items() if key != "analysis" or value}


SCALARS = {str, int, float, bool, type(None)}


def plain(value: Any) -> Any:
    """Any of the engine's result objects as dicts and lists."""
    if type(value) in SCALARS:
        return value
    if isinstance(value, list):
        return list(value) if SCALARS.issuperset(map(type, value)) else [plain(item) for item in value]
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, Settings):
        return value.to_dict()
    if is_dataclass(value):
        return {field.name: plain(getattr(value, field.name)) for field in fields(value)}
    raise TypeError(f"A result cannot hold a {type(value).__name__}.")
