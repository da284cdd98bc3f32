"""A change to one part of one answer, and what makes it valid."""

import time
from typing import Any, Literal, NamedTuple

from django.utils.translation import gettext as _

from engine import IMPORTANCE_TERMS, limits
from engine.terms import MAX_GRADE, MAX_TIMES
from surveys.common.text import storable
from surveys.projects.models import WeightingQuestion
from surveys.questionnaires.answers.judgements import Kind, Question
from surveys.questionnaires.models import Confidence

CONFIDENCES = ("", *Confidence.values)
STRENGTHS = tuple(IMPORTANCE_TERMS)
TIMES = tuple(str(times) for times in range(-MAX_TIMES, MAX_TIMES + 1) if times)
GRADES = tuple(str(grade) for grade in range(1, MAX_GRADE + 1))
KINDS_OF: dict[str, tuple[str, ...]] = {
    WeightingQuestion.BEST_WORST: (Kind.BEST, Kind.WORST, Kind.COMPARISON),
    WeightingQuestion.PAIRWISE: (Kind.PAIRWISE,),
    WeightingQuestion.IMPORTANCE: (Kind.IMPORTANCE,),
}

Part = Literal["value", "confidence", "comment"]
CellKey = tuple[int, int]


class Change(NamedTuple):
    """Each part has its own stamp, so that a new level never brings back an old comment.

    `about` is (failure mode id, factor id) or a weights Question. A rating's value is its level, or None
    for "I can't judge this". `stamp` is when it was given, in ms on the server's clock (None: now).
    `place` is the key under which a refusal names it.
    """

    place: str
    about: CellKey | Question
    part: Part
    value: Any
    stamp: int | None = None


def now_stamp() -> int:
    return time.time_ns() // 1_000_000


def fault_in_rating(change: Change, levels: int) -> str | None:
    value = change.value
    if change.part == "confidence":
        return _fault_in_choice(value, CONFIDENCES)
    if change.part == "comment":
        if not isinstance(value, str) or len(storable(value)) > limits.TEXT_LENGTH:
            return _("A comment is text of at most %(most)d characters.") % {"most": limits.TEXT_LENGTH}
    elif value is not None and (type(value) is not int or not 1 <= value <= levels):
        return _("A level is a whole number from 1 to %(levels)d.") % {"levels": levels}
    return None


def fault_in_judgement(change: Change, question: Question, weighting: str, factors: list[str]) -> str | None:
    kind, first, second = question
    if kind not in KINDS_OF.get(weighting, ()) or change.part == "comment":
        return _("This round does not ask this question about the risk factors.")
    values: tuple[str, ...]
    if kind in (Kind.BEST, Kind.WORST):
        known, values = first == second == "", tuple(factors)
    elif kind == Kind.IMPORTANCE:
        known, values = first in factors and second == "", GRADES
    elif kind == Kind.PAIRWISE:
        known, values = first in factors and second in factors and first < second, TIMES
    else:
        known, values = first in factors and second in factors and first != second, STRENGTHS
    if not known:
        return _("This question is about a risk factor that the project does not have.")
    return _fault_in_choice(change.value, CONFIDENCES if change.part == "confidence" else values)


def _fault_in_choice(value: Any, choices: tuple[str, ...]) -> str | None:
    if value in choices:
        return None
    return _("Choose one of %(choices)s.") % {"choices": ", ".join(filter(None, choices))}
