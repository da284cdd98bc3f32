"""Finding a project's runs and rounds. A query string that names any but the project's own gets 404."""

from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from surveys.projects.models import Project
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.models import Round
from surveys.rankings.models import Run


def done_runs(project: Project) -> QuerySet[Run]:
    return project.runs.filter(status=Run.Status.DONE).select_related("round").defer("round__sealed")


def latest_run(project: Project) -> Run | None:
    """The newest finished ranking. A saved what-if is an experiment, so it never stands for the project."""
    return done_runs(project).filter(what_if=False).first()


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
