"""One expert, as the analyst sees them."""

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.forms.models import model_to_dict
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from surveys.common.forms import posted, refusals_as_messages, refusals_shown_on
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project, Role
from surveys.questionnaires.delphi.roster import roster_of
from surveys.questionnaires.delphi.sealing import contents_of, current_round
from surveys.questionnaires.models import Expert
from surveys.questionnaires.panel import answer_sheet
from surveys.questionnaires.panel.forms import ExpertForm
from surveys.questionnaires.panel.frame import panel_page
from surveys.questionnaires.panel.links import links_are_local, qr_image
from surveys.questionnaires.recruiting import experts, leaving
from surveys.taxonomies.outline import with_paths

MODES_PER_PAGE = 50


@project_view(read=Role.ANALYST)
def expert(request: UserRequest, project: Project, expert_id: int) -> HttpResponse:
    expert = get_object_or_404(project.experts, pk=expert_id)
    form = ExpertForm(project, posted(request), initial=model_to_dict(expert, list(ExpertForm.base_fields)))
    if form.is_valid():
        with refusals_shown_on(form):
            experts.edit_expert(expert, request.user, **form.cleaned_data)
            messages.success(request, _("Saved."))
            return redirect("panel:expert", project.pk, expert_id)
        expert.refresh_from_db()
    round_ = current_round(project)
    link = expert.link(request)
    return panel_page(
        request,
        project,
        "expert",
        expert=expert,
        form=form,
        round=round_,
        row=roster_of(round_, [expert])[0],
        link=link,
        qr_image=qr_image(link) if link else None,
        mail_enabled=settings.MAIL_ENABLED,
        links_are_local=links_are_local(request),
    )


@project_view(read=Role.ANALYST)
@require_safe
def answers(request: UserRequest, project: Project, expert_id: int) -> HttpResponse:
    expert = get_object_or_404(Expert.everyone, project=project, pk=expert_id)
    rounds = {str(round_.number): round_ for round_ in project.rounds.defer("sealed")}
    round_ = rounds.get(request.GET.get("round") or str(len(rounds)))
    if round_ is None:
        raise Http404
    contents = contents_of(round_)
    page = Paginator(with_paths(contents), MODES_PER_PAGE).get_page(request.GET.get("page"))
    return panel_page(
        request,
        project,
        "answers",
        expert=expert,
        round=round_,
        rounds=rounds.values(),
        page=page,
        factors=contents["factors"],
        weights=answer_sheet.weights_in_words(round_, expert, contents),
        rows=answer_sheet.rating_rows(round_, expert, list(page), contents["factors"]),
    )


@project_view(read=Role.ANALYST)
def remove(request: UserRequest, project: Project, expert_id: int) -> HttpResponse:
    expert = get_object_or_404(Expert.everyone, project=project, pk=expert_id)
    if request.method == "POST":
        with refusals_as_messages(request):
            leaving.remove_expert(expert, request.user, confirm="confirm" in request.POST)
            messages.success(request, _("Removed expert %s.") % expert.code)
            return redirect("panel:panel", project.pk)
        # They have answered since the page was shown, so it now asks about that.
        return redirect("panel:remove", project.pk, expert_id)
    warning = leaving.removal_warning(expert, current_round(project))
    return panel_page(request, project, "remove", expert=expert, warning=warning)


@project_view(read=Role.OWNER, write=Role.OWNER, when_archived=True)
def erase(request: UserRequest, project: Project, expert_id: int) -> HttpResponse:
    expert = get_object_or_404(Expert.everyone, project=project, pk=expert_id)
    if request.method == "POST":
        leaving.erase_details(expert, request.user)
        messages.success(request, _("Erased the personal details of expert %s.") % expert.code)
        return redirect("panel:panel", project.pk)
    return panel_page(request, project, "erase", expert=expert)
