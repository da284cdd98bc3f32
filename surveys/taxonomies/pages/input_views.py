"""The rare inputs. They are the analyst's own numbers and not answers, so they can change at any time."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from surveys.common.forms import posted, refusals_shown_on
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project, Role
from surveys.taxonomies import failure_modes, given_weights, groups, outline
from surveys.taxonomies.ordering import skeleton
from surveys.taxonomies.pages.input_forms import FailureModeInputsForm, GroupWeightsForm, WeightsForm

ROWS_TO_A_PAGE = 50


@project_view()
def factor_weights(request: UserRequest, project: Project) -> HttpResponse:
    form = WeightsForm(project, posted(request))
    if form.is_valid():
        with refusals_shown_on(form):
            given_weights.set_weights(project, request.user, form.weights())
            messages.success(request, _("Saved the weights."))
            return redirect("taxonomies:inputs", project.pk)
    return render(request, "taxonomies/inputs/weights.html", {"project": project, "form": form})


@project_view()
def group_list(request: UserRequest, project: Project) -> HttpResponse:
    factors = list(project.factors.active())
    page = Paginator(project.groups.all(), ROWS_TO_A_PAGE).get_page(request.GET.get("page"))
    rows = [(group, [group.factor_weights.get(factor.code) for factor in factors]) for group in page]
    context = {"project": project, "factors": factors, "page": page, "rows": rows}
    return render(request, "taxonomies/inputs/groups.html", context)


@project_view(read=Role.ANALYST)
def group_weights(request: UserRequest, project: Project, group_id: int) -> HttpResponse:
    group = get_object_or_404(project.groups, pk=group_id)
    form = GroupWeightsForm(project, posted(request), group)
    ids = list(project.groups.values_list("id", flat=True))
    onward = _onward(project, "taxonomies:group_weights_list", "taxonomies:group_weights", ids, group.pk)
    if form.is_valid():
        with refusals_shown_on(form):
            groups.change_group(group, request.user, factor_weights=form.column("weight"))
            return _saved(request, group, onward)
    context = {"project": project, "form": form, "item": group, **onward}
    return render(request, "taxonomies/inputs/group.html", context)


@project_view()
def failure_mode_list(request: UserRequest, project: Project) -> HttpResponse:
    page = Paginator(_mode_ids(project), ROWS_TO_A_PAGE).get_page(request.GET.get("page"))
    modes = project.failure_modes.select_related("group").in_bulk(list(page))
    codes = list(project.factors.active().values_list("code", flat=True))
    rows = [
        (
            mode,
            [
                [(code, risks[code]) for code in codes if code in risks]
                for risks in (mode.evaluation_risk, mode.acceptable_risk)
            ],
            sum(mode.incidents.values()),
        )
        for mode in filter(None, map(modes.get, page))
    ]
    context = {"project": project, "page": page, "rows": rows}
    return render(request, "taxonomies/inputs/failure_modes.html", context)


@project_view(read=Role.ANALYST)
def failure_mode_inputs(request: UserRequest, project: Project, failure_mode_id: int) -> HttpResponse:
    mode = get_object_or_404(project.failure_modes.active(), pk=failure_mode_id)
    form = FailureModeInputsForm(project, posted(request), mode)
    onward = _onward(
        project,
        "taxonomies:failure_mode_inputs_list",
        "taxonomies:failure_mode_inputs",
        _mode_ids(project),
        mode.pk,
    )
    if form.is_valid():
        with refusals_shown_on(form):
            failure_modes.change_failure_mode(mode, request.user, **form.inputs())
            return _saved(request, mode, onward)
    context = {"project": project, "form": form, "item": mode, **onward}
    return render(request, "taxonomies/inputs/failure_mode.html", context)


def _mode_ids(project: Project) -> list[int]:
    layout = skeleton(project.groups.all(), project.failure_modes.active())
    return [mode["id"] for mode in outline.in_order(layout)]


def _onward(project: Project, list_name: str, item_name: str, ids: list[int], pk: int) -> dict[str, str]:
    """The addresses of the item's page of the list, and of the next item if there is one."""
    index = ids.index(pk)
    return {
        "back": f"{reverse(list_name, args=[project.pk])}?page={index // ROWS_TO_A_PAGE + 1}",
        "following": reverse(item_name, args=[project.pk, ids[index + 1]]) if index + 1 < len(ids) else "",
    }


def _saved(request: UserRequest, item: Any, onward: dict[str, str]) -> HttpResponse:
    messages.success(request, _("Saved %(new)s.") % {"new": item.code})
    return redirect(("next" in request.POST and onward["following"]) or onward["back"])
