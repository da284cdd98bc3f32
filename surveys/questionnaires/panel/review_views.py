"""What experts write: comments on ratings, and proposed failure modes."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Case, When
from django.forms.models import model_to_dict
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from surveys.common.forms import posted, refusals_as_messages, refusals_shown_on
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project, Role
from surveys.questionnaires.answers import comments, proposals
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.models import Proposal, Rating
from surveys.questionnaires.panel.forms import ProposalForm
from surveys.questionnaires.panel.frame import panel_page

PER_PAGE = 50


@project_view()
@require_safe
def all_comments(request: UserRequest, project: Project) -> HttpResponse:
    page = Paginator(comments.comments_in(project), PER_PAGE).get_page(request.GET.get("page"))
    return panel_page(request, project, "comments", page=page)


@project_view()
@require_POST
def hide_comment(request: UserRequest, project: Project, rating_id: int) -> HttpResponse:
    rating = get_object_or_404(Rating, round__project=project, pk=rating_id)
    with refusals_as_messages(request):
        comments.set_hidden(rating, request.user, "hide" in request.POST)
    query = {"page": request.POST.get("page", "1")}
    return redirect(
        reverse("panel:comments", args=[project.pk], query=query, fragment=f"comment-{rating_id}")
    )


@project_view()
@require_safe
def all_proposals(request: UserRequest, project: Project) -> HttpResponse:
    decided = Case(When(status=Proposal.Status.OPEN, then=0), default=1)
    waiting_first = proposals.proposals_in(project).order_by(decided, "pk")
    page = Paginator(waiting_first, PER_PAGE).get_page(request.GET.get("page"))
    return panel_page(request, project, "proposals", page=page)


@project_view(read=Role.ANALYST)
def accept(request: UserRequest, project: Project, proposal_id: int) -> HttpResponse:
    proposal = get_object_or_404(proposals.proposals_in(project), pk=proposal_id)
    form = ProposalForm(
        project, posted(request), initial=model_to_dict(proposal, list(ProposalForm.base_fields))
    )
    if form.is_valid():
        with refusals_shown_on(form):
            mode = proposals.accept(proposal, request.user, **form.cleaned_data)
            messages.success(request, _("Added it as failure mode %s.") % mode.code)
            return redirect("panel:proposals", project.pk)
    return panel_page(request, project, "accept", proposal=proposal, form=form, round=current_round(project))


@project_view()
@require_POST
def decline(request: UserRequest, project: Project, proposal_id: int) -> HttpResponse:
    with refusals_as_messages(request):
        proposals.decline(get_object_or_404(proposals.proposals_in(project), pk=proposal_id), request.user)
        messages.success(request, _("Declined the proposal."))
    return redirect("panel:proposals", project.pk)
