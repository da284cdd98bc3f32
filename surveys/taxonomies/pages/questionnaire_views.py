from collections.abc import Callable
from functools import partial

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

import engine
from engine import limits
from surveys.common.errors import NeedsConfirmation
from surveys.common.forms import posted, refusals_as_messages, refusals_shown_on
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project, Role
from surveys.taxonomies import factors, options, ordering, scales
from surveys.taxonomies.models import Factor
from surveys.taxonomies.pages import buttons
from surveys.taxonomies.pages.outline_page import closed_round, key_of
from surveys.taxonomies.pages.questionnaire_forms import FactorForm, OptionsForm


@project_view()
def index(request: UserRequest, project: Project) -> HttpResponse:
    active = list(project.factors.active())
    form = OptionsForm(project, posted(request), len(active))
    if form.is_valid():
        with refusals_shown_on(form):
            options.change_options(project, request.user, confirm=form.confirmed, **form.changes())
            messages.success(request, _("Saved the questionnaire."))
            return _back(project)
    context = {
        "project": project,
        "form": form,
        "factors": [
            (
                factor,
                key_of(factor),
                scales.question_of(vars(factor)),
                scales.levels_of(vars(factor), project.levels),
            )
            for factor in active
        ],
        "has_room": len(active) < limits.MAX_FACTORS,
        "retired": project.factors.filter(retired=True),
        "scale_obstacle": options.scale_obstacle(project),
        "consensus": engine.consensus_limit(project.levels, project.consensus_iqr),
        "closed_round": closed_round(project),
        "at": request.GET.get("at"),
        "focus": request.GET.get("focus"),
    }
    return render(request, "taxonomies/questionnaire.html", context)


@project_view(read=Role.ANALYST)
def add_factor(request: UserRequest, project: Project) -> HttpResponse:
    """`?standard=D` starts from that factor's standard wording."""
    code = request.GET.get("standard", "")
    start = Factor(**scales.standard_factor(code, project.levels)) if code in scales.STANDARD else Factor()
    form = FactorForm(project, posted(request), start)
    if form.is_valid():
        with refusals_shown_on(form):
            factor = factors.add_factor(project, request.user, confirm=form.confirmed, **form.changes())
            messages.success(request, _("Added the risk factor %(factor)s.") % {"factor": factor})
            return _back(project)
    present = {scales.standard_code(factor) for factor in project.factors.values("name")}
    offers = {key: entry.name for key, entry in scales.STANDARD.items() if key not in {*present, code}}
    return render(request, "taxonomies/factor.html", {"project": project, "form": form, "offers": offers})


@project_view(read=Role.ANALYST)
def edit_factor(request: UserRequest, project: Project, factor_id: int) -> HttpResponse:
    factor = get_object_or_404(project.factors, pk=factor_id)
    form = FactorForm(project, posted(request), factor)
    if form.is_valid():
        with refusals_shown_on(form):
            if form.replacing:
                successor = factors.replace_factor(factor, request.user, **form.changes())
                text = _("Retired %(old)s and added %(new)s.") % {"old": factor, "new": successor}
            else:
                factors.change_factor(factor, request.user, confirm=form.confirmed, **form.changes())
                text = _("Saved %(new)s.") % {"new": factor}
            messages.success(request, text)
            return _back(project)
    return render(request, "taxonomies/factor.html", {"project": project, "form": form, "factor": factor})


@project_view()
@require_POST
def move_factor(request: UserRequest, project: Project) -> HttpResponse:
    factor, direction = buttons.pressed_arrow(request, factor=project.factors.all())
    with refusals_as_messages(request):
        ordering.move(factor, request.user, by=buttons.STEPS[direction])
    return _back(project, f"?at={key_of(factor)}&focus={direction}")


@project_view()
@require_POST
def remove_factor(request: UserRequest, project: Project, factor_id: int) -> HttpResponse:
    factor = get_object_or_404(project.factors, pk=factor_id)
    return _press(
        request,
        project,
        partial(factors.remove_factor, factor),
        title=_("Remove %(name)s?") % {"name": factor.name},
        done=_("Removed %(name)s.") % {"name": factor.name},
    )


@project_view()
@require_POST
def restore_factor(request: UserRequest, project: Project, factor_id: int) -> HttpResponse:
    factor = get_object_or_404(project.factors, pk=factor_id)
    return _press(
        request,
        project,
        partial(factors.restore_factor, factor),
        title=_("Restore %(name)s?") % {"name": factor.name},
        done=_("Restored %(name)s.") % {"name": factor.name},
    )


def _press(
    request: UserRequest, project: Project, change: Callable[..., object], *, title: str, done: str
) -> HttpResponse:
    with refusals_as_messages(request):
        try:
            change(request.user, confirm=buttons.confirmed(request))
        except NeedsConfirmation as refusal:
            context = {"project": project, "editor": buttons.question(request, refusal, title)}
            return render(request, "taxonomies/confirm_factor.html", context)
        messages.success(request, done)
    return _back(project)


def _back(project: Project, query: str = "") -> HttpResponse:
    return redirect(reverse("taxonomies:questionnaire", args=[project.pk]) + query)
