"""Many answers of one expert at once, by code, as in a study file: for the API and for workbooks."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine import limits
from engine.reading.experts import ExpertsReader
from engine.reading.reader import Reader, inside
from surveys.common.errors import study_errors_as_refusals
from surveys.projects import history
from surveys.questionnaires.answers import answering, judgements
from surveys.questionnaires.answers.changes import Change, Part
from surveys.questionnaires.answers.judgements import Kind
from surveys.questionnaires.models import Expert

PARTS: dict[str, Part] = {"level": "value", "confidence": "confidence", "comment": "comment"}
WEIGHTS = ("best_worst", "pairwise", "importance")


@transaction.atomic
def store_answers(
    expert: Expert,
    user: User | None,
    answers: Mapping[str, Any],
    round_number: int | None = None,
    *,
    submit: bool = False,
) -> int:
    """Store all, and return how many answers that was; or refuse by place, as `ratings.FM1.S.level`.

    `answers` has any of an expert's keys in the study file: ratings, best_worst, pairwise, importance.
    Unlike there, a null level says "I can't judge this". Whatever is left out stays as it is.
    """
    project = expert.project
    factors = dict(project.factors.active().values_list("code", "id"))
    modes = dict(project.failure_modes.active().values_list("code", "id"))
    if unknown := [key for key in answers if key not in ("ratings", *WEIGHTS)]:
        message = _("Unknown key. The keys here are ratings, best_worst, pairwise and importance.")
        raise ValidationError({inside("", key): message for key in unknown[: limits.MAX_PROBLEMS]})
    reader = Reader()
    with study_errors_as_refusals():
        changes = [
            *_weights(reader, answers, project.levels, list(factors)),
            *_ratings(reader, answers.get("ratings") or {}, modes, factors),
        ]
        reader.stop_on_problems()
    answering.save(expert, round_number, changes)
    if submit:
        answering.submit(expert, round_number)
    if count := len({change.about for change in changes}):
        line = ngettext(
            "Entered %(count)d answer for expert %(code)s.",
            "Entered %(count)d answers for expert %(code)s.",
            count,
        )
        history.record(project, user, line % {"count": count, "code": expert.code})
    return count


def _weights(reader: Reader, answers: Mapping[str, Any], levels: int, factors: list[str]) -> Iterator[Change]:
    checks = ExpertsReader(reader, levels, {code: n for n, code in enumerate(factors)}, {}).expert_checks
    for key in WEIGHTS:
        part = checks[key](answers[key], key) if answers.get(key) is not None else None
        if not part or reader.problems:
            continue
        for question, reply in judgements.from_study({key: part}).items():
            yield Change(key, question, "value", reply.value)
            if question.kind == Kind.COMPARISON:
                yield Change(key, question, "confidence", reply.confidence)


def _ratings(reader: Reader, ratings: Any, modes: dict[str, int], factors: dict[str, int]) -> list[Change]:
    def mode_code(code: Any, place: str) -> Any:
        return reader.reference(code, place, modes, "failure mode")

    def rating(given: Any, place: str) -> list[tuple[str, Part, Any]]:
        if not reader.is_object(given, place):
            return []
        for key in given:
            if key not in PARTS:
                reader.refuse(inside(place, key), _("The keys here are level, confidence and comment."))
        return [
            (f"{place}.{key}", part, "" if given[key] is None and part != "value" else given[key])
            for key, part in PARTS.items()
            if key in given
        ]

    def row(cells: Any, place: str) -> dict[str, Any]:
        return reader.per_factor(cells, place, list(factors), rating)

    return [
        Change(place, (modes[mode], factors[factor]), part, value)
        for mode, cells in reader.keyed(ratings, "ratings", mode_code, row).items()
        for factor, parts in cells.items()
        for place, part, value in parts
    ]
