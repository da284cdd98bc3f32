"""The team's page, and the page that an invited colleague opens."""

from django.contrib import messages
from django.contrib.auth.models import User
from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from surveys.common.forms import posted, refusals_as_messages
from surveys.projects import team
from surveys.projects.access import UserRequest, project_view
from surveys.projects.accounts.forms import SignUpForm
from surveys.projects.accounts.views import sign_in_as
from surveys.projects.forms import InvitationForm, RoleForm
from surveys.projects.models import Project, Role


@project_view(write=Role.OWNER, when_archived=True)
def members(request: UserRequest, project: Project) -> HttpResponse:
    form, invited = InvitationForm(posted(request)), None
    if form.is_valid():
        invited = team.invite(project, request.user, **form.cleaned_data, request=request)
        form = InvitationForm()
    context = {
        "project": project,
        "form": form,
        "invited": invited,
        "roles": Role.choices,
        "memberships": project.memberships.select_related("user"),
        "invitations": team.open_invitations().filter(project=project),
    }
    return render(request, "projects/team.html", context)


@project_view(write=Role.OWNER, when_archived=True)
@require_POST
def change_role(request: UserRequest, project: Project, member_id: int) -> HttpResponse:
    membership, form = get_object_or_404(project.memberships, pk=member_id), RoleForm(request.POST)
    if not form.is_valid():
        raise BadRequest
    with refusals_as_messages(request):
        team.change_role(membership, request.user, form.cleaned_data["role"])
        messages.success(request, _("The role is changed."))
    return redirect("projects:team", project.pk)


@project_view(write=Role.VIEWER, when_archived=True)
@require_POST
def remove(request: UserRequest, project: Project, member_id: int) -> HttpResponse:
    membership = get_object_or_404(project.memberships, pk=member_id)
    with refusals_as_messages(request):
        team.remove(membership, request.user)
        if membership.user == request.user:
            return redirect("workspace:projects")
    return redirect("projects:team", project.pk)


@project_view(write=Role.OWNER, when_archived=True)
@require_POST
def withdraw(request: UserRequest, project: Project, invitation_id: int) -> HttpResponse:
    team.withdraw(get_object_or_404(project.team_invitations, pk=invitation_id), request.user)
    return redirect("projects:team", project.pk)


def join(request: HttpRequest, token: str) -> HttpResponse:
    invitation = team.invitation_for(token)
    if invitation is None:
        return render(request, "projects/join.html", status=404)
    form = SignUpForm(posted(request), initial={"email": invitation.email})
    if request.method != "POST" or not (request.user.is_authenticated or form.is_valid()):
        return render(request, "projects/join.html", {"invitation": invitation, "form": form})
    with refusals_as_messages(request):
        with transaction.atomic():
            colleague = request.user if isinstance(request.user, User) else form.save()
            team.join(invitation, colleague)
        sign_in_as(request, colleague)
        return redirect(invitation.project)
    return redirect("workspace:projects")
