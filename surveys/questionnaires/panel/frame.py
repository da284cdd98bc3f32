"""What the Panel tab's pages share."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from surveys.projects.models import Project
from surveys.questionnaires.answers.proposals import proposals_in
from surveys.questionnaires.models import Proposal


def panel_page(request: HttpRequest, project: Project, name: str, **context: Any) -> HttpResponse:
    # The template calls `count`, so a page without the badge makes no query for it.
    waiting = proposals_in(project).filter(status=Proposal.Status.OPEN).count
    context |= {"project": project, "waiting_proposals": waiting}
    return render(request, f"questionnaires/panel/{name}.html", context)
