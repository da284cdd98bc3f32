from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from surveys.exchange.exporting import files
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project
from surveys.rankings.models import Run
from surveys.rankings.results.frame import run_view
from surveys.rankings.runs.lookups import round_asked


@project_view()
@require_safe
def study(request: UserRequest, project: Project) -> HttpResponse:
    names = request.GET.get("names") == "1"
    return files.study_file(round_asked(request, project), names=names).response()


@project_view()
@require_safe
def run_study(request: UserRequest, project: Project, run_id: int) -> HttpResponse:
    return files.run_study_file(get_object_or_404(project.runs, pk=run_id)).response()


@run_view
def csv(request: UserRequest, run: Run) -> HttpResponse:
    return files.csv_file(run).response()


@run_view
def workbook(request: UserRequest, run: Run) -> HttpResponse:
    return files.workbook_file(run).response()


@run_view
def report(request: UserRequest, run: Run) -> HttpResponse:
    return files.report_file(run).response()
