"""A project's actions in the order in which they need attention."""

from datetime import date

from surveys.projects.models import Project
from surveys.rankings.models import Action


def actions_of(project: Project) -> list[Action]:
    """The open ones first, by due date; then those that are done; then those that were dropped."""
    closed = {Action.Status.DONE.value: 1, Action.Status.DROPPED.value: 2}
    return sorted(
        project.actions.select_related("failure_mode__group"),
        key=lambda action: (closed.get(action.status, 0), action.due or date.max),
    )
