"""A closed round keeps the wording and the panel that it had, whatever is edited later."""

from typing import Any

from surveys.projects.models import Project
from surveys.questionnaires.models import Round
from surveys.taxonomies.layout import Document, wording_of


def current_round(project: Project) -> Round:
    return project.rounds.latest("number")


def locked_round(project: Project) -> Round:
    """Inside a transaction: the latest round, once other edits and answers under way are stored."""
    project.lock()
    return project.rounds.select_for_update().latest("number")


def todays_contents(project: Project) -> Document:
    return {**wording_of(project), "experts": list(project.experts.values_list("id", flat=True))}


def contents_of(round_: Round) -> Document:
    """The round's wording, and the ids of its experts."""
    return round_.sealed or todays_contents(round_.project)


def seal_closed_rounds(project: Project, **_: Any) -> None:
    """Call on closing a round, and before an edit: a deadline closes a round with nobody there."""
    for round_ in project.rounds.filter(sealed__isnull=True):
        if not round_.is_open:
            round_.sealed = contents_of(round_)
            round_.save(update_fields=["sealed"])
