"""Rounds and runs that are named in a query string. Anything but one of the project's own is a 404."""

from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from surveys.projects.models import Project
from surveys.questionnaires.models import Round
from surveys.questionnaires.sealing import current_round
from surveys.rankings.models import Run
from surveys.rankings.runs.finding import done_runs


def number_asked(request: HttpRequest, name: str) -> int | None:
    text = request.GET.get(name, "")
    if text and not (text.isdecimal() and len(text) < 19):
        raise Http404
    return int(text) if text else None


def round_asked(request: HttpRequest, project: Project) -> Round:
    number = number_asked(request, "round")
    return current_round(project) if number is None else get_object_or_404(project.rounds, number=number)


def done_run_asked(request: HttpRequest, project: Project, name: str) -> Run | None:
    run_id = number_asked(request, name)
    return None if run_id is None else get_object_or_404(done_runs(project), pk=run_id)
