"""What a round asks of an expert, and how much of it they have answered.

An expert is asked about the failure modes in their groups and those groups' subgroups (about all, if
they have no groups), on every risk factor, less the cells that the round has settled and what is retired.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

from django.db import connection
from django.db.models import Count

from surveys.projects.models import WeightingQuestion
from surveys.questionnaires.answers import judgements
from surveys.questionnaires.answers.judgements import BEST, WORST, Kind, Question, Replies
from surveys.questionnaires.models import Expert, Round

SECONDS_PER_QUESTION = 10

# Plain SQL, because every save runs it and the ORM takes longer to build it than the database to answer.
# Groups are at most three deep.
_CELLS = """
    SELECT mode.id, factor.id, rating.carried, rating.level IS NOT NULL AND rating.confidence = '',
           rating.stamp, rating.confidence_stamp, rating.comment_stamp
    FROM taxonomies_failuremode mode
    JOIN taxonomies_factor factor ON factor.project_id = mode.project_id AND NOT factor.retired
    LEFT JOIN taxonomies_group own ON own.id = mode.group_id
    LEFT JOIN taxonomies_group parent ON parent.id = own.parent_id
    LEFT JOIN questionnaires_rating rating ON rating.round_id = %s AND rating.expert_id = %s
         AND rating.failure_mode_id = mode.id AND rating.factor_id = factor.id
    WHERE mode.project_id = %s AND NOT mode.retired
      AND NOT EXISTS (SELECT 1 FROM questionnaires_settledcell WHERE round_id = %s
                      AND failure_mode_id = mode.id AND factor_id = factor.id)
      AND (NOT EXISTS (SELECT 1 FROM questionnaires_expert_groups WHERE expert_id = %s)
           OR EXISTS (SELECT 1 FROM questionnaires_expert_groups WHERE expert_id = %s
                      AND group_id IN (own.id, parent.id, parent.parent_id)))
"""


class Cell(NamedTuple):
    """One question of the ratings, and the state of its answer. The stamps are None if it has none."""

    failure_mode_id: int
    factor_id: int
    carried: bool | None
    lacks_confidence: bool | None
    stamp: int | None
    confidence_stamp: int | None
    comment_stamp: int | None

    @property
    def answered(self) -> bool:
        """In this round: an answer carried over still waits to be kept or changed."""
        return self.stamp is not None and not self.carried


@dataclass(frozen=True)
class Progress:
    answered: int
    asked: int

    @property
    def percent(self) -> int:
        return 100 * self.answered // self.asked if self.asked else 100

    @property
    def complete(self) -> bool:
        return self.answered >= self.asked

    @property
    def minutes_left(self) -> int:
        return ceil((self.asked - self.answered) * SECONDS_PER_QUESTION / 60)


def asked_cells(round_: Round, expert: Expert | None) -> list[Cell]:
    """In no particular order. Without an expert: all that the round asks of anyone."""
    return cells_by_id(round_.project_id, round_.pk, expert.pk if expert else 0)


def cells_by_id(
    project_id: int, round_id: int, expert_id: int, among: Collection[int] | None = None
) -> list[Cell]:
    """The asked cells, or just those `among` some failure modes. One query."""
    tail = "" if among is None else f" AND mode.id IN ({', '.join(['%s'] * len(among))})"
    with connection.cursor() as cursor:
        ids = [round_id, expert_id, project_id, round_id, expert_id, expert_id, *(among or ())]
        cursor.execute(_CELLS + tail, ids)
        return list(map(Cell._make, cursor.fetchall()))


def weighting_asked(round_: Round) -> str:
    """The WeightingQuestion of this round."""
    return round_.project.weighting_question if round_.ask_weights else WeightingQuestion.NONE


def weight_questions(weighting: str, factors: list[str], replies: Replies) -> list[Question]:
    """The comparisons of best-worst are known only once the expert has named their best and worst."""
    if weighting == WeightingQuestion.IMPORTANCE:
        return [Question(Kind.IMPORTANCE, code) for code in factors]
    if weighting == WeightingQuestion.PAIRWISE:
        return judgements.pairs(factors)
    if weighting == WeightingQuestion.BEST_WORST:
        ends = judgements.best_and_worst(replies, factors)
        return [BEST, WORST, *(judgements.comparisons(*ends, factors) if ends else ())]
    return []


def weights_progress(weighting: str, factors: list[str], replies: Replies) -> Progress:
    questions = weight_questions(weighting, factors, replies)
    asked = 2 * len(factors) - 1 if weighting == WeightingQuestion.BEST_WORST else len(questions)
    return Progress(sum(question in replies for question in questions), asked)


def panel_progress(round_: Round, experts: Iterable[Expert] | None = None) -> dict[int, Progress]:
    """By expert id, for the whole panel unless told otherwise, in a fixed number of queries."""
    panel = round_.project.experts.only("id", "project_id") if experts is None else experts
    ids = [expert.pk for expert in panel]
    outline = _outline(round_)
    scopes = _scopes(ids, outline.parents)
    asked = _asked_per_group(round_, outline)
    rated = _rated(round_, outline, ids, scopes)
    replies: dict[int, Replies] = defaultdict(dict)
    given = round_.judgements.filter(expert_id__in=ids, carried=False)
    for expert_id, kind, first, second, value in given.values_list(
        "expert_id", "kind", "first", "second", "value"
    ):
        replies[expert_id][Question(kind, first, second)] = judgements.Reply(value)

    def progress(expert_id: int) -> Progress:
        weights = weights_progress(weighting_asked(round_), [*outline.factors.values()], replies[expert_id])
        cells = sum(asked[group] for group in scopes.get(expert_id, asked))
        return Progress(weights.answered + min(rated[expert_id], cells), weights.asked + cells)

    return {expert_id: progress(expert_id) for expert_id in ids}


class _Outline(NamedTuple):
    """By id: each factor's code, each failure mode's group and each group's parent."""

    factors: dict[int, str]
    modes: dict[int, int | None]
    parents: dict[int, int | None]


def _outline(round_: Round) -> _Outline:
    if sealed := round_.sealed:
        group_ids = {group["code"]: group["id"] for group in sealed["groups"]}
        return _Outline(
            {factor["id"]: factor["code"] for factor in sealed["factors"]},
            {mode["id"]: group_ids.get(mode["group"]) for mode in sealed["failure_modes"]},
            {group["id"]: group_ids.get(group["parent"]) for group in sealed["groups"]},
        )
    project = round_.project
    return _Outline(
        dict(project.factors.active().values_list("id", "code")),
        dict(project.failure_modes.active().values_list("id", "group_id")),
        dict(project.groups.values_list("id", "parent_id")),
    )


def _scopes(expert_ids: list[int], parents: dict[int, int | None]) -> dict[int, set[int | None]]:
    """For the experts who were given groups: those groups and all below them."""
    below: dict[int, set[int]] = defaultdict(set)
    for group in parents:
        above: int | None = group
        while above is not None:
            below[above].add(group)
            above = parents.get(above)
    scopes: dict[int, set[int | None]] = defaultdict(set)
    given = Expert.groups.through.objects.filter(expert_id__in=expert_ids)
    for expert_id, group in given.values_list("expert_id", "group_id"):
        scopes[expert_id] |= below[group]
    return dict(scopes)


def _asked_per_group(round_: Round, outline: _Outline) -> Counter[int | None]:
    cells = round_.settled_cells.filter(factor_id__in=outline.factors)
    settled = dict(cells.values_list("failure_mode_id").annotate(Count("factor_id")))
    asked: Counter[int | None] = Counter()
    for mode, group in outline.modes.items():
        asked[group] += len(outline.factors) - settled.get(mode, 0)
    return asked


def _rated(
    round_: Round, outline: _Outline, expert_ids: list[int], scopes: dict[int, set[int | None]]
) -> Counter[int]:
    """How many asked cells each has answered. In a first round the database need read only its index."""
    ratings = round_.ratings.filter(factor_id__in=outline.factors)
    if round_.number > 1:
        ratings = ratings.filter(carried=False)
    gone = set(round_.project.failure_modes.values_list("id", flat=True)) - set(outline.modes)
    asked_of_all = ratings.filter(expert_id__in=set(expert_ids) - set(scopes))
    rated = Counter(
        dict(asked_of_all.exclude(failure_mode_id__in=gone).values_list("expert_id").annotate(n=Count("*")))
    )
    per_mode = ratings.filter(expert_id__in=scopes).values_list("expert_id", "failure_mode_id")
    for expert_id, mode, count in per_mode.annotate(n=Count("*")):
        if mode in outline.modes and outline.modes[mode] in scopes[expert_id]:
            rated[expert_id] += count
    return rated
