"""The Actions tab."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from surveys.common.forms import posted, refusals_as_messages, refusals_shown_on
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project, Role
from surveys.rankings.actions import editing, estimating
from surveys.rankings.actions.checking import checks_table
from surveys.rankings.actions.forms import ActionForm
from surveys.rankings.actions.listing import actions_of
from surveys.rankings.charts.chart import Chart
from surveys.rankings.models import Action, Run
from surveys.rankings.runs.finding import latest_run
from surveys.rankings.runs.moves import slopes
from surveys.rankings.tables import Named

SUGGESTIONS = 5


@project_view()
def action_list(request: UserRequest, project: Project) -> HttpResponse:
    actions, run = actions_of(project), latest_run(project)
    chosen = _chosen(request, run, actions) if run else []
    context: dict[str, Any] = {"project": project, "run": run, **(_estimate(run, chosen) if run else {})}
    if request.htmx:
        return render(request, "rankings/actions/estimate.html", context)
    ranks = {row["code"]: row["rank"] for row in run.result["ranking"]} if run else {}
    factors = list(project.factors.active().values_list("code", flat=True))
    counted = set(chosen)
    context |= {
        "rows": [
            {
                "action": action,
                "rank": ranks.get(action.failure_mode.code),
                "expected": estimating.levels_text(action.expected, factors),
                "chosen": action in counted,
            }
            for action in actions
        ],
        "overdue": sum(action.is_overdue for action in actions),
        "untended": _untended(project, run, actions) if run else [],
        "checks": checks_table(project, actions),
    }
    return render(request, "rankings/actions/list.html", context)


def _chosen(request: UserRequest, run: Run, actions: list[Action]) -> list[Action]:
    if "chosen" not in request.GET:
        return [action for action in actions if estimating.counts_by_default(action, run)]
    ticked = set(request.GET.getlist("a"))
    return [action for action in actions if str(action.pk) in ticked]


def _estimate(run: Run, chosen: list[Action]) -> dict[str, Any]:
    if not estimating.expected_levels(run, chosen):
        return {}
    spec = slopes(estimating.estimate(run, chosen), _("Now"), _("Estimate"))
    caption = _("The ranks of those near the top, now and if the ticked actions work.")
    return {
        "estimate": estimating.estimate_table(run, chosen),
        "chart": spec and Chart("", _("How the top would move"), caption, spec),
    }


def _untended(project: Project, run: Run, actions: list[Action]) -> list[Named]:
    """The most urgent failure modes that have no action yet."""
    tended = {action.failure_mode.code for action in actions if action.status != Action.Status.DROPPED}
    open_to_action = set(project.failure_modes.active().values_list("code", flat=True)) - tended
    urgent = [row for row in run.result["ranking"] if row["rank"] <= run.settings["top"]]
    return [Named(row["code"], row["name"]) for row in urgent if row["code"] in open_to_action][:SUGGESTIONS]


@project_view(read=Role.ANALYST)
def add(request: UserRequest, project: Project) -> HttpResponse:
    code = request.GET.get("failure_mode", "").replace("\0", "")
    modes = project.failure_modes.active().filter(code=code)
    form = ActionForm(
        posted(request), project, Action(failure_mode_id=modes.values_list("pk", flat=True).first())
    )
    if form.is_valid():
        with refusals_shown_on(form):
            editing.add_action(project, request.user, **form.changes())
            messages.success(request, _("The action is added."))
            return redirect("actions:list", project.pk)
    return _form_page(request, project, form)


@project_view(read=Role.ANALYST)
def change(request: UserRequest, project: Project, action_id: int) -> HttpResponse:
    action = get_object_or_404(project.actions, pk=action_id)
    form = ActionForm(posted(request), project, action)
    if form.is_valid():
        with refusals_shown_on(form):
            editing.change_action(action, request.user, **form.changes())
            messages.success(request, _("The action is saved."))
            return redirect("actions:list", project.pk)
    return _form_page(request, project, form)


def _form_page(request: UserRequest, project: Project, form: ActionForm) -> HttpResponse:
    run, action = latest_run(project), form.action
    code = action.failure_mode.code if action.failure_mode_id else None
    now = next((row for row in run.result["ranking"] if row["code"] == code), None) if run else None
    context = {
        "project": project,
        "form": form,
        "action": action,
        "now": now,
        "levels_now": now
        and [(factor.name, now["levels"].get(factor.code)) for factor in form.factors.values()],
    }
    return render(request, "rankings/actions/form.html", context)


@project_view()
@require_POST
def mark_done(request: UserRequest, project: Project, action_id: int) -> HttpResponse:
    action = get_object_or_404(project.actions, pk=action_id)
    with refusals_as_messages(request):
        editing.change_action(action, request.user, status=Action.Status.DONE)
    return redirect("actions:list", project.pk)


@project_view()
@require_POST
def remove(request: UserRequest, project: Project, action_id: int) -> HttpResponse:
    action = get_object_or_404(project.actions, pk=action_id)
    with refusals_as_messages(request):
        editing.remove_action(action, request.user)
        messages.success(request, _("The action is removed."))
    return redirect("actions:list", project.pk)
