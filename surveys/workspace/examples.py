"""The published studies as ranked projects. They belong to the first account, even one made later."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from surveys.projects.models import Project, Role
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.study_import import create_project
from surveys.rankings import execution
from surveys.rankings.launching import launch
from surveys.taxonomies.catalogue import EXAMPLES, example_study
from surveys.workspace.models import Example


def add_examples() -> None:
    owner = User.objects.order_by("id").first()
    added = set(Example.objects.values_list("key", flat=True))
    for key in reversed(EXAMPLES):  # the list of projects shows the newest first
        if key not in added:
            with transaction.atomic():
                project = create_project(owner, example_study(key))
                Example.objects.create(key=key, project=project)
                execution.execute(launch(current_round(project), None, {}).pk)


def give_to_first_account(instance: User, created: bool, raw: bool, **_: Any) -> None:
    if created and not raw and not User.objects.exclude(pk=instance.pk).exists():
        for project in Project.objects.filter(example__isnull=False, memberships=None):
            project.memberships.create(user=instance, role=Role.OWNER)
