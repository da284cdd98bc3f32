"""The rounds, their figures, and moving from one to the next."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from surveys.common.errors import NeedsConfirmation
from surveys.common.forms import refusals_as_messages, refusals_shown_on
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project
from surveys.questionnaires.delphi import consensus, rounds
from surveys.questionnaires.delphi.sealing import contents_of, current_round
from surveys.questionnaires.panel.forms import DeadlineForm, NextRoundForm
from surveys.questionnaires.panel.frame import panel_page
from surveys.taxonomies.outline import with_paths

CELLS_PER_PAGE = 50


@project_view()
@require_safe
def all_rounds(request: UserRequest, project: Project) -> HttpResponse:
    return _rounds_page(request, project)


def _rounds_page(
    request: UserRequest,
    project: Project,
    deadline_form: DeadlineForm | None = None,
    next_form: NextRoundForm | None = None,
) -> HttpResponse:
    round_ = current_round(project)
    figures = consensus.figures_by_round(project)
    return panel_page(
        request,
        project,
        "rounds",
        round=round_,
        figures=figures,
        latest=figures[-1],
        disputed=figures[-1].cells - figures[-1].cells_agreed,
        has_answers=round_.has_answers(),
        has_worksheet=any(expert.is_worksheet for expert in project.experts.all()),
        deadline_form=deadline_form or DeadlineForm(initial={"deadline": round_.deadline}),
        next_form=next_form or NextRoundForm(prefix="next"),
    )


@project_view()
@require_safe
def agreement(request: UserRequest, project: Project, round_number: int) -> HttpResponse:
    round_ = get_object_or_404(project.rounds, number=round_number)
    contents = contents_of(round_)
    contents = contents | {"failure_modes": with_paths(contents)}
    page = Paginator(consensus.disputes_in(round_, contents), CELLS_PER_PAGE).get_page(
        request.GET.get("page")
    )
    return panel_page(request, project, "agreement", round=round_, page=page, levels=contents["levels"])


@project_view()
@require_POST
def deadline(request: UserRequest, project: Project, round_number: int) -> HttpResponse:
    round_ = get_object_or_404(project.rounds, number=round_number)
    form = DeadlineForm(request.POST)
    if form.is_valid():
        with refusals_shown_on(form):
            rounds.set_deadline(round_, request.user, form.cleaned_data["deadline"])
            messages.success(
                request, _("Saved the deadline.") if round_.deadline else _("There is no deadline.")
            )
            return redirect("panel:rounds", project.pk)
    return _rounds_page(request, project, deadline_form=form)


@project_view()
@require_POST
def close(request: UserRequest, project: Project, round_number: int) -> HttpResponse:
    with refusals_as_messages(request):
        rounds.close_round(get_object_or_404(project.rounds, number=round_number), request.user)
        messages.success(request, _("Round %d is closed, and takes no more answers.") % round_number)
    return redirect("panel:rounds", project.pk)


@project_view()
@require_POST
def reopen(request: UserRequest, project: Project, round_number: int) -> HttpResponse:
    round_ = get_object_or_404(project.rounds, number=round_number)
    with refusals_as_messages(request):
        try:
            rounds.reopen_round(round_, request.user, confirm="confirm" in request.POST)
        except NeedsConfirmation as question:
            return panel_page(request, project, "reopen", round=round_, warning=question.messages[0])
        messages.success(request, _("Round %d is open again.") % round_number)
    return redirect("panel:rounds", project.pk)


@project_view()
@require_POST
def open_next(request: UserRequest, project: Project, round_number: int) -> HttpResponse:
    round_ = get_object_or_404(project.rounds, number=round_number)
    form = NextRoundForm(request.POST, prefix="next")
    if form.is_valid():
        with refusals_shown_on(form):
            opened = rounds.open_next_round(
                round_,
                request.user,
                only_without_consensus=request.POST.get("ask") == "disputed",
                ask_weights=form.cleaned_data["ask_weights"] or None,
                deadline=form.cleaned_data["deadline"],
            )
            text = _("Round %d is open. Now tell the experts: their links stay the same.")
            messages.success(request, text % opened.number)
            return redirect("panel:panel", project.pk)
    if (latest := current_round(project)) != round_:
        messages.info(request, _("Round %d has already been opened.") % latest.number)
        return redirect("panel:rounds", project.pk)
    return _rounds_page(request, project, next_form=form)
