"""The Actions tab."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from surveys.common.forms import posted, refusals_as_messages, refusals_shown_on
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project, Role
from surveys.rankings.actions import editing, estimating, ticks
from surveys.rankings.actions.checking import checks_table
from surveys.rankings.actions.forms import ActionForm
from surveys.rankings.actions.listing import actions_of
from surveys.rankings.charts.chart import Chart
from surveys.rankings.findings import Findings
from surveys.rankings.models import Action, Run
from surveys.rankings.runs.lookups import latest_run
from surveys.rankings.runs.moves import slopes
from surveys.rankings.words.summary import Mention

SUGGESTIONS = 5
ACTIONS_ON_A_PAGE = 50


@project_view()
def action_list(request: UserRequest, project: Project) -> HttpResponse:
    actions, run = actions_of(project), latest_run(project)
    page = Paginator(actions, ACTIONS_ON_A_PAGE).get_page(request.GET.get("page"))
    in_view = list(page)
    chosen = ticks.ticked(request.GET, run, actions) if run else []
    context: dict[str, Any] = {"project": project, "run": run, "page": page}
    context |= _estimate(run, chosen, in_view) if run else {}
    if request.htmx:
        return render(request, "rankings/actions/estimate.html", context)
    ranks = {row["code"]: row["rank"] for row in run.result["ranking"]} if run else {}
    factors = list(project.factors.active().values_list("code", flat=True))
    counted = set(chosen)
    rows: list[dict[str, Any]] = [
        {
            "action": action,
            "rank": ranks.get(action.failure_mode.code),
            "expected": estimating.levels_text(action.expected, factors),
            "chosen": action in counted,
        }
        for action in in_view
    ]
    context |= {
        "rows": rows,
        "overdue": sum(action.is_overdue for action in actions),
        "checks": checks_table(project, in_view),
    }
    if run:
        with_a_box = [row["action"] for row in rows if row["expected"] and row["rank"]]
        context["hidden"] = ticks.hidden_fields(run, actions, counted, with_a_box)
        context["untended"] = _untended(project, run, actions)
    return render(request, "rankings/actions/list.html", context)


def _estimate(run: Run, chosen: list[Action], in_view: list[Action]) -> dict[str, Any]:
    if not estimating.expected_levels(run, chosen):
        return {}
    spec = slopes(Findings(run.result), estimating.estimate(run, chosen), _("Now"), _("Estimate"))
    caption = _("The ranks of those near the top, now and if the ticked actions work.")
    only = {action.failure_mode.code for action in in_view}
    return {
        "estimate": estimating.estimate_table(run, chosen, only),
        "chart": spec and Chart("", _("How the top would move"), caption, spec),
    }


def _untended(project: Project, run: Run, actions: list[Action]) -> list[Mention]:
    """The most urgent failure modes that have no action yet."""
    tended = {action.failure_mode.code for action in actions if action.status != Action.Status.DROPPED}
    open_to_action = set(project.failure_modes.active().values_list("code", flat=True)) - tended
    findings = Findings(run.result)
    urgent = [row["code"] for row in findings.ranking if row["rank"] <= findings.top]
    codes = [code for code in urgent if code in open_to_action][:SUGGESTIONS]
    return [Mention(*findings.named(code), group=findings.group_of(code)) for code in codes]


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
    return redirect(reverse("actions:list", args=[project.pk], query=request.GET))


@project_view()
@require_POST
def remove(request: UserRequest, project: Project, action_id: int) -> HttpResponse:
    action = get_object_or_404(project.actions, pk=action_id)
    with refusals_as_messages(request):
        editing.remove_action(action, request.user)
        messages.success(request, _("The action is removed."))
    return redirect("actions:list", project.pk)
