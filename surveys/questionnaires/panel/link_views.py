"""Getting links to the experts, by mail or by hand, and taking them back."""

import csv
import io

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from surveys.common.csv_text import guard_csv
from surveys.common.forms import posted, refusals_as_messages, refusals_shown_on
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project, Role
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.models import Expert, Invitation
from surveys.questionnaires.panel.forms import MessageForm
from surveys.questionnaires.panel.frame import panel_page
from surveys.questionnaires.panel.links import links_are_local, qr_image
from surveys.questionnaires.recruiting import experts, invitations, mailing

CARDS_PER_PAGE = 60


@project_view(read=Role.ANALYST)
@require_safe
def links(request: UserRequest, project: Project) -> HttpResponse:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(
        map(guard_csv, [expert.code, expert.name, expert.email, expert.link(request) or ""])
        for expert in _linked(project)
    )
    return panel_page(
        request, project, "links", text=text.getvalue(), links_are_local=links_are_local(request)
    )


@project_view(read=Role.ANALYST)
@require_safe
def qr_codes(request: UserRequest, project: Project) -> HttpResponse:
    page = Paginator(_linked(project), CARDS_PER_PAGE).get_page(request.GET.get("page"))
    cards = [(expert, qr_image(expert.link(request) or "")) for expert in page]
    return panel_page(
        request, project, "qr_codes", page=page, cards=cards, links_are_local=links_are_local(request)
    )


@project_view(read=Role.ANALYST)
def invite(request: UserRequest, project: Project) -> HttpResponse:
    form = MessageForm(posted(request), initial={"message": invitations.message_of(project)})
    if form.is_valid():
        with refusals_shown_on(form):
            invitations.set_message(project, request.user, form.cleaned_data["message"])
            if "send" not in request.POST:
                messages.success(request, _("Saved the message."))
                return redirect("panel:invite", project.pk)
            _report(request, invitations.invite(project, request.user, request=request))
            return redirect("panel:panel", project.pk)
    round_ = current_round(project)
    recipients = list(invitations.uninvited(round_))
    example = None
    if expert := next(iter(recipients), None) or invitations.reachable(round_).first():
        example = mailing.mail_for(invitations.draft(round_, request.user, expert, request))
    return panel_page(
        request,
        project,
        "invite",
        form=form,
        round=round_,
        recipients=recipients,
        without_address=sum(not expert.email for expert in _linked(project)),
        example=example,
        mail_enabled=settings.MAIL_ENABLED,
        links_are_local=links_are_local(request),
    )


@project_view(read=Role.ANALYST)
@require_POST
def remind(request: UserRequest, project: Project) -> HttpResponse:
    with refusals_as_messages(request):
        _report(request, invitations.remind(project, request.user, request))
    return redirect("panel:panel", project.pk)


@project_view(read=Role.ANALYST)
@require_POST
def invite_one(request: UserRequest, project: Project, expert_id: int) -> HttpResponse:
    expert = get_object_or_404(project.experts, pk=expert_id)
    with refusals_as_messages(request):
        _report(request, invitations.invite(project, request.user, [expert], request))
    return redirect("panel:panel", project.pk)


@project_view(read=Role.ANALYST)
@require_POST
def revoke(request: UserRequest, project: Project, expert_id: int) -> HttpResponse:
    with refusals_as_messages(request):
        experts.revoke_link(get_object_or_404(project.experts, pk=expert_id), request.user)
        messages.success(request, _("The link no longer works. The answers stay."))
    return redirect("panel:expert", project.pk, expert_id)


@project_view(read=Role.ANALYST)
@require_POST
def reissue(request: UserRequest, project: Project, expert_id: int) -> HttpResponse:
    with refusals_as_messages(request):
        experts.reissue_link(get_object_or_404(project.experts, pk=expert_id), request.user)
        messages.success(request, _("Here is the new link. It has not been sent to the expert yet."))
    return redirect("panel:expert", project.pk, expert_id)


def _linked(project: Project) -> list[Expert]:
    return [expert for expert in project.experts.filter(token__isnull=False) if not expert.is_worksheet]


def _report(request: UserRequest, queued: list[Invitation]) -> None:
    if count := len(queued):
        text = ngettext(
            "%d mail is waiting to be sent. The list shows what becomes of it.",
            "%d mails are waiting to be sent. The list shows what becomes of each.",
            count,
        )
        messages.success(request, text % count)
    else:
        text = _(
            "No more mail is needed: everyone with an address has submitted, or has just been written to."
        )
        messages.info(request, text)
