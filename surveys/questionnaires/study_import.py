"""A study file as a new project. Templates, examples, copies and imports all come in this way."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

import engine
from surveys.common.errors import study_errors_as_refusals
from surveys.common.inserting import insert_rows
from surveys.projects import history
from surveys.projects.models import Project, Role, WeightingQuestion
from surveys.questionnaires.answers import judgements
from surveys.questionnaires.models import Expert, Judgement, Participation, Rating, Round
from surveys.taxonomies.layout import Document, filled, store_layout

QUESTION_OF_PART = {
    "best_worst": WeightingQuestion.BEST_WORST,
    "pairwise": WeightingQuestion.PAIRWISE,
    "importance": WeightingQuestion.IMPORTANCE,
}


def create_project(owner: User | None, document: Mapping[str, Any]) -> Project:
    """Store all of the study, or raise ValidationError keyed by the places in it that are wrong."""
    with study_errors_as_refusals():
        study = engine.normalise_study(document)
    settings = dict(study.get("settings", {}))
    with transaction.atomic():
        project = Project.objects.create(
            **filled(study, ["title", "description", "levels"]),
            weighting_question=_weighting_question(study),
            ask_confidence=_asks_confidence(study),
            consensus_iqr=settings.pop("consensus_iqr", None),
            settings=settings,
        )
        if owner:
            project.memberships.create(user=owner, role=Role.OWNER)
            project.role = Role.OWNER
        store_layout(project, study)
        _store_panel(project.rounds.create(number=1), study["experts"])
        history.record(project, owner, _("Created the project."))
    return project


def _weighting_question(study: Document) -> WeightingQuestion:
    for part, question in QUESTION_OF_PART.items():
        if any(expert.get(part) for expert in study["experts"]):
            return question
    if default := engine.WEIGHTINGS.get(study.get("settings", {}).get("weighting")):
        return QUESTION_OF_PART.get(default.question or "", WeightingQuestion.NONE)
    weights_given = any("weight" in factor for factor in study["factors"])
    return WeightingQuestion.NONE if weights_given else WeightingQuestion.BEST_WORST


def _asks_confidence(study: Document) -> bool:
    """Not beside answers that have none: those count in full, and the new ones would be discounted."""
    rated = [cells for expert in study["experts"] for cells in expert.get("ratings", {}).values() if cells]
    return not rated or any("confidence" in answer for cells in rated for answer in cells.values())


def _is_worksheet(entries: list[Document]) -> bool:
    """A lone, nameless set of ratings, with no word on weights or on how sure they are."""
    if len(entries) != 1 or filled(entries[0], ["name", *QUESTION_OF_PART]):
        return False
    answers = [answer for cells in entries[0].get("ratings", {}).values() for answer in cells.values()]
    return bool(answers) and not any("confidence" in answer for answer in answers)


def _store_panel(round_: Round, entries: list[Document]) -> None:
    project, now = round_.project, timezone.now()
    worksheet = {"name": _("Imported worksheet"), "from_worksheet": True} if _is_worksheet(entries) else {}
    experts = Expert.objects.bulk_create(
        Expert(project=project, **filled(entry, ["code", "name", "weight", "expertise"]), **worksheet)
        for entry in entries
    )
    panel = list(zip(experts, entries, strict=True))
    Participation.objects.bulk_create(
        Participation(round=round_, expert=expert, submitted_at=now)
        for expert, entry in panel
        if filled(entry, ["ratings", *QUESTION_OF_PART])
    )
    Judgement.objects.bulk_create(
        Judgement(round=round_, expert=expert, **question._asdict(), **reply._asdict())
        for expert, entry in panel
        for question, reply in judgements.from_study(entry).items()
    )
    modes = dict(project.failure_modes.values_list("code", "id"))
    factors = dict(project.factors.values_list("code", "id"))
    ratings = (
        (
            expert.pk,
            modes[mode],
            factors[factor],
            one["level"],
            one.get("confidence", ""),
            one.get("comment", ""),
        )
        for expert, entry in panel
        for mode, cells in entry.get("ratings", {}).items()
        for factor, one in cells.items()
    )
    columns = ["expert_id", "failure_mode_id", "factor_id", "level", "confidence", "comment"]
    insert_rows(Rating, columns, ratings, round=round_, saved_at=now)
