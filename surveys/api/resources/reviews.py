"""What passes between analyst and panel besides answers: mail, comments and proposals."""

from typing import Any

from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from engine import limits
from surveys.api.base import ByCode, ProjectEndpoint, Strict, StrictModel
from surveys.api.query import WholeNumberFilter, YesNoFilter
from surveys.api.resources.layout_serializers import FailureModeSerializer
from surveys.projects.models import Role
from surveys.questionnaires.answers import answering, comments, proposals
from surveys.questionnaires.models import Invitation, Proposal, Rating
from surveys.questionnaires.recruiting import invitations


class FromExpertSerializer(StrictModel):
    round = serializers.IntegerField(source="round.number", read_only=True)
    expert = ByCode("experts")


class FromExpertFilter(filters.FilterSet):
    round = WholeNumberFilter("round__number")
    expert = filters.CharFilter("expert__code", help_text="An expert's code.")


class InvitationSerializer(FromExpertSerializer):
    class Meta:
        model = Invitation
        fields = ["id", "round", "expert", "reminder", "status", "error", "changed_at"]


class InvitationFilter(FromExpertFilter):
    status = filters.ChoiceFilter(choices=Invitation.Status.choices)


class RecipientsSerializer(Strict):
    experts = ByCode("experts", many=True, required=False, help_text="By default, all not yet invited.")


class QueuedSerializer(serializers.Serializer):
    queued = InvitationSerializer(many=True)


class Invitations(mixins.ListModelMixin, ProjectEndpoint):
    tag, noun = "Panel", ("", "the mail to experts, and what became of it")
    serializer_class, filterset_class = InvitationSerializer, InvitationFilter
    roles = {"list": Role.ANALYST}  # a mail server's refusal quotes the address

    def rows(self) -> Any:
        mail = Invitation.objects.filter(round__project=self.project)
        return mail.select_related("round", "expert").defer("round__sealed")

    @extend_schema(request=RecipientsSerializer, responses={202: QueuedSerializer})
    def create(self, request: Request, **_: int) -> Response:
        """Mail experts their links."""
        queued = invitations.invite(
            self.project, self.user, **self.body(RecipientsSerializer), request=request
        )
        return self.reply({"queued": queued}, QueuedSerializer, 202)

    @extend_schema(request=None, responses={202: QueuedSerializer})
    @action(["post"], detail=False)
    def remind(self, request: Request, **_: int) -> Response:
        """Remind all who have not submitted."""
        return self.reply(
            {"queued": invitations.remind(self.project, self.user, request)}, QueuedSerializer, 202
        )


class CommentSerializer(FromExpertSerializer):
    expert = serializers.CharField(source="expert.code", read_only=True)  # type: ignore[assignment]
    failure_mode = serializers.CharField(source="failure_mode.code", read_only=True)
    factor = serializers.CharField(source="factor.code", read_only=True)
    hidden = serializers.BooleanField(source="comment_hidden", help_text="From experts, viewers and exports.")

    class Meta:
        model = Rating
        fields = ["id", "round", "expert", "failure_mode", "factor", "level", "comment", "hidden"]
        read_only_fields = ["level", "comment"]


class CommentFilter(FromExpertFilter):
    failure_mode = filters.CharFilter("failure_mode__code", help_text="A failure mode's code.")
    hidden = YesNoFilter("comment_hidden")


class Comments(mixins.ListModelMixin, ProjectEndpoint):
    tag, noun = "Panel", ("", "the experts' comments")
    serializer_class, filterset_class = CommentSerializer, CommentFilter

    def rows(self) -> Any:
        return comments.comments_in(self.project)

    def partial_update(self, request: Request, **_: int) -> Response:
        """Hide a comment, or show it again."""
        rating = self.get_object()
        comments.set_hidden(rating, self.user, self.body().get("comment_hidden", rating.comment_hidden))
        return self.reply(rating)


class WordingSerializer(Strict):
    """Whatever is left out stays as proposed."""

    name = serializers.CharField(max_length=limits.NAME_LENGTH, required=False)
    description = serializers.CharField(max_length=limits.TEXT_LENGTH, allow_blank=True, required=False)
    group = ByCode("groups", required=False, allow_null=True)


class ProposalSerializer(FromExpertSerializer):
    group = ByCode("groups", required=False, allow_null=True)

    class Meta:
        model = Proposal
        fields = ["id", "round", "expert", "name", "description", "group", "status", "created_at"]
        read_only_fields = ["status"]
        validators: list[Any] = []  # the same name again corrects the proposal


class ProposalFilter(FromExpertFilter):
    status = filters.ChoiceFilter(choices=Proposal.Status.choices)


class Proposals(mixins.ListModelMixin, ProjectEndpoint):
    tag, noun = "Panel", ("", "the failure modes that experts propose")
    serializer_class, filterset_class = ProposalSerializer, ProposalFilter

    def rows(self) -> Any:
        return proposals.proposals_in(self.project)

    def create(self, request: Request, **_: int) -> Response:
        """Propose a failure mode for an expert."""
        fields = self.body()
        expert, group = fields.pop("expert"), fields.pop("group", None)
        return self.created(answering.propose(expert, None, **fields, group_id=group and group.pk))

    @extend_schema(request=WordingSerializer, responses={201: FailureModeSerializer})
    @action(["post"], detail=True)
    def accept(self, request: Request, **_: int) -> Response:
        """Accept a proposal as a failure mode."""
        mode = proposals.accept(self.get_object(), self.user, **self.body(WordingSerializer))
        return self.created(mode, FailureModeSerializer)

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def decline(self, request: Request, **_: int) -> Response:
        """Decline a proposal."""
        proposal = self.get_object()
        proposals.decline(proposal, self.user)
        return self.reply(proposal)
