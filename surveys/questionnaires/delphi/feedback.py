"""What an expert is shown of the round before: the spread of the panel's levels, and unnamed comments."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import Q, QuerySet

from surveys.questionnaires.answers.changes import CellKey
from surveys.questionnaires.models import Expert, Rating, Round

FEWEST_ANSWERS = 3  # with fewer, an expert could tell what the other one said
MOST_COMMENTS = 20


class Remark(NamedTuple):
    level: int | None
    text: str


@dataclass(frozen=True)
class Feedback:
    levels: list[int]  # one per answer, rising
    comments: list[Remark]  # other experts', by level: never in the panel's order
    comments_left_out: int


def ratings_before(round_: Round, mode_ids: Collection[int]) -> QuerySet[Rating]:
    """Those of the round before, unless it had another scale, on which a number is another answer."""
    same_scale = Q(sealed__isnull=True) | Q(sealed__levels=round_.project.levels)
    before = round_.project.rounds.filter(same_scale, number=round_.number - 1)
    return Rating.objects.filter(round__in=before, failure_mode_id__in=mode_ids)


def feedback_on(round_: Round, expert: Expert | None, mode_ids: Collection[int]) -> dict[CellKey, Feedback]:
    """By (failure mode id, factor id). A cell whose feedback is held back is not there."""
    before = ratings_before(round_, mode_ids)
    levels: dict[CellKey, list[int]] = defaultdict(list)
    remarks: dict[CellKey, list[Remark]] = defaultdict(list)
    columns = ("failure_mode_id", "factor_id", "expert_id", "level", "comment", "comment_hidden")
    for mode, factor, author, level, comment, hidden in before.values_list(*columns):
        if level is not None:
            levels[mode, factor].append(level)
        if comment and not hidden and (expert is None or author != expert.pk):
            remarks[mode, factor].append(Remark(level, comment))
    return {
        cell: Feedback(
            sorted(given), _across_levels(remarks[cell]), max(0, len(remarks[cell]) - MOST_COMMENTS)
        )
        for cell, given in levels.items()
        if len(given) >= FEWEST_ANSWERS
    }


def _across_levels(remarks: list[Remark]) -> list[Remark]:
    """All of them, or of too many an even pick from the lowest level to the highest."""
    remarks = sorted(remarks, key=lambda remark: (remark.level or 0, remark.text))
    if len(remarks) <= MOST_COMMENTS:
        return remarks
    return [remarks[n * (len(remarks) - 1) // (MOST_COMMENTS - 1)] for n in range(MOST_COMMENTS)]
