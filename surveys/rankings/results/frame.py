"""What every page of a finished run shares: the way to it, and its header."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from surveys.projects.access import UserRequest, View, project_view
from surveys.projects.models import Project
from surveys.rankings.findings import Findings
from surveys.rankings.models import Run
from surveys.rankings.staleness import changes_since

PAGES = {
    "ranking": ("results:run", _("Ranking")),
    "weights": ("results:weights", _("Weights")),
    "sensitivity": ("results:sensitivity", _("Sensitivity")),
    "agreement": ("results:agreement", _("Agreement")),
    "methods": ("results:methods", _("Compare methods")),
    "working": ("results:working", _("Working")),
}


def run_view(view: Callable[[UserRequest, Run], HttpResponseBase]) -> View:
    """Call the view with the finished run. Any other run has its status page."""

    @project_view()
    @require_safe
    @wraps(view)
    def with_run(request: UserRequest, project: Project, run_id: int) -> HttpResponseBase:
        run = get_object_or_404(project.runs, pk=run_id)
        if run.status != Run.Status.DONE:
            return redirect("runs:status", project.pk, run.pk)
        return view(request, run)

    return with_run


def frame_context(run: Run, open_page: str) -> dict[str, Any]:
    """What rankings/results/frame.html needs. Get `run` through `project.runs`, which knows the role."""
    return {
        "project": run.project,
        "run": run,
        "findings": Findings(run.result),
        "changes": changes_since(run),
        "open_page": open_page,
        "pages": [
            (key, reverse(name, args=[run.project_id, run.pk]), title) for key, (name, title) in PAGES.items()
        ],
    }
