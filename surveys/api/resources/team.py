"""A project's members, and the invitations by which colleagues join."""

from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from surveys.api.base import Endpoint, ProjectEndpoint, Strict, StrictModel
from surveys.api.resources.projects import ProjectSerializer
from surveys.projects import team
from surveys.projects.access import project_for
from surveys.projects.models import Membership, Role, TeamInvitation


class MemberSerializer(StrictModel):
    username = serializers.CharField(source="user.username", read_only=True)

    class Meta:
        model = Membership
        fields = ["id", "username", "role"]


class Members(mixins.ListModelMixin, ProjectEndpoint):
    tag, noun = "Team", ("a member's role", "the members")
    serializer_class = MemberSerializer
    filterset_fields = ["role"]
    roles = {"partial_update": Role.OWNER, "destroy": Role.VIEWER}
    when_archived = roles

    def rows(self) -> Any:
        return self.project.memberships.select_related("user")

    def partial_update(self, request: Request, **_: int) -> Response:
        membership = self.get_object()
        if role := self.body().get("role"):
            team.change_role(membership, self.user, role)
        return self.reply(membership)

    def destroy(self, request: Request, **_: int) -> Response:
        """Leave the project or, as an owner, remove a member."""
        team.remove(self.get_object(), self.user)
        return self.nothing()


class TeamInvitationSerializer(StrictModel):
    email = serializers.EmailField(allow_blank=True, max_length=254, default="")
    role = serializers.ChoiceField(Role.values, default=Role.ANALYST.value)

    class Meta:
        model = TeamInvitation
        fields = ["id", "email", "role", "expires_at"]
        read_only_fields = ["expires_at"]


class InvitedSerializer(serializers.Serializer):
    invitation = TeamInvitationSerializer()
    link = serializers.CharField(help_text="It works once, and is shown only this once.")
    mailed = serializers.BooleanField()
    mail_error = serializers.CharField()


class TeamInvitations(mixins.ListModelMixin, ProjectEndpoint):
    tag, noun = "Team", ("an invitation to join", "the open invitations to join")
    serializer_class = TeamInvitationSerializer
    roles = dict.fromkeys(["list", "create", "destroy"], Role.OWNER)
    when_archived, costly = roles, ["create"]

    def rows(self) -> Any:
        return team.open_invitations().filter(project=self.project)

    @extend_schema(responses={201: InvitedSerializer})
    def create(self, request: Request, **_: int) -> Response:
        """Invite a colleague."""
        invited = team.invite(self.project, self.user, **self.body(), request=request)
        return self.created(invited, InvitedSerializer)

    def destroy(self, request: Request, **_: int) -> Response:
        team.withdraw(self.get_object(), self.user)
        return self.nothing()


class JoinSerializer(Strict):
    link = serializers.CharField(help_text="The invitation's link.")


class Join(Endpoint):
    tag = "Team"

    @extend_schema(request=JoinSerializer, responses={201: ProjectSerializer})
    def create(self, request: Request) -> Response:
        """Accept an invitation to join a project."""
        invitation = team.invitation_for(self.body(JoinSerializer)["link"].rstrip("/").rpartition("/")[2])
        if invitation is None:
            raise Http404
        team.join(invitation, self.user)
        return self.created(project_for(self.user, invitation.project_id, Role.VIEWER), ProjectSerializer)
