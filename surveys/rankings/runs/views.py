"""Launch a run, follow it, and list the runs."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from surveys.common.forms import posted, refusals_as_messages, refusals_shown_on
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project, Role
from surveys.questionnaires.models import Rating
from surveys.rankings import launching
from surveys.rankings.models import Run
from surveys.rankings.runs.choices import is_read, readiness, setting_text
from surveys.rankings.runs.forms import LaunchForm
from surveys.rankings.runs.hold_up import hold_up
from surveys.rankings.runs.lookups import done_runs, latest_run, number_asked, round_asked

RUNS_ON_A_PAGE = 50


@project_view()
def latest(request: UserRequest, project: Project) -> HttpResponse:
    if run := latest_run(project) or project.runs.filter(cancelled=False).first():
        return redirect(run)
    context = {
        "project": project,
        "has_failure_modes": project.failure_modes.active().exists(),
        "has_ratings": Rating.objects.filter(round__project=project, level__isnull=False).exists(),
    }
    return render(request, "rankings/runs/none_yet.html", context)


@project_view(read=Role.ANALYST)
def launch(request: UserRequest, project: Project) -> HttpResponse:
    round_ = round_asked(request, project)
    like = project.runs.filter(pk=number_asked(request, "like") or 0, what_if=False).first()
    ready = readiness(round_, like.settings if like else None)
    form = LaunchForm(posted(request), ready)
    if form.is_valid():
        with refusals_shown_on(form):
            run = launching.launch(
                round_, request.user, form.settings(), form.cleaned_data["label"], once=True
            )
            return redirect("runs:status", project.pk, run.pk)
    context = {
        "project": project,
        "round": round_,
        "rounds": project.rounds.defer("sealed"),
        "like": like,
        "ready": ready,
        "form": form,
    }
    return render(request, "rankings/runs/launch.html", context)


@project_view()
def status(request: UserRequest, project: Project, run_id: int) -> HttpResponse:
    run = get_object_or_404(project.runs.select_related("round"), pk=run_id)
    if request.htmx and run.is_finished:
        # Reloading, unlike a redirect by script, leaves no step in the history for Back to bounce off.
        return HttpResponseClientRefresh()
    if run.status == Run.Status.DONE:
        return redirect(run)
    age = (timezone.now() - run.created_at).total_seconds()
    context = {
        "project": project,
        "run": run,
        "method": setting_text("method", run.settings["method"]),
        "hold_up": hold_up(run),
        "percent": int(100 * run.progress),
        "poll_ms": 150 if age < 3 else 500 if age < 60 else 2000,
    }
    return render(request, f"rankings/runs/{'progress' if request.htmx else 'status'}.html", context)


@project_view()
@require_POST
def cancel(request: UserRequest, project: Project, run_id: int) -> HttpResponse:
    run = get_object_or_404(project.runs, pk=run_id)
    with refusals_as_messages(request):
        launching.cancel(run, request.user)
    return redirect("runs:status", project.pk, run.pk)


@project_view()
def run_list(request: UserRequest, project: Project) -> HttpResponse:
    runs = project.runs.select_related("round").defer("round__sealed")
    page = Paginator(runs, RUNS_ON_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "project": project,
        "page": page,
        "rows": [
            (
                run,
                *(
                    setting_text(name, run.settings[name]) if is_read(name, run.settings) else "–"
                    for name in ("method", "weighting")
                ),
            )
            for run in page
        ],
        "can_compare": done_runs(project).count() > 1,
    }
    return render(request, "rankings/runs/list.html", context)
