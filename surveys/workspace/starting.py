"""A new project from a template, or as a copy of another."""

from collections.abc import Sequence

from django.contrib.auth.models import User
from django.db import transaction

from surveys.projects.models import Project
from surveys.questionnaires.delphi.sealing import current_round, todays_contents
from surveys.questionnaires.recruiting.experts import add_experts
from surveys.questionnaires.recruiting.people import Person
from surveys.questionnaires.study_export import study_of
from surveys.questionnaires.study_import import create_project
from surveys.taxonomies.catalogue import template_study
from surveys.taxonomies.layout import layout_document

QUESTIONNAIRE_OPTIONS = ["weighting_question", "ask_confidence", "welcome_message", "invitation_message"]


@transaction.atomic
def from_template(
    user: User, template: str, title: str, levels: int | None = None, people: Sequence[Person] = ()
) -> Project:
    project = create_project(user, template_study(template, title, levels))
    add_experts(project, user, people)
    return project


def copy(source: Project, user: User, title: str, *, with_answers: bool = False) -> Project:
    """Experts come only with their answers, and by code: erasing their details must leave no copy."""
    study = study_of(current_round(source)) | {"title": title}
    if not with_answers:
        study |= layout_document(source, todays_contents(source)) | {"experts": []}
    with transaction.atomic():
        project = create_project(user, study)
        for option in QUESTIONNAIRE_OPTIONS:
            setattr(project, option, getattr(source, option))
        project.save(update_fields=QUESTIONNAIRE_OPTIONS)
    return project
