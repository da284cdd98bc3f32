"""Delphi rounds."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from surveys.api.base import CONFIRM, ProjectEndpoint, Strict, StrictModel
from surveys.api.shapes import serializer_of
from surveys.questionnaires.delphi import consensus, rounds
from surveys.questionnaires.delphi.sealing import contents_of
from surveys.questionnaires.models import Round
from surveys.rankings.runs.choices import Readiness, readiness


class RoundSerializer(StrictModel):
    is_open = serializers.BooleanField(read_only=True)

    class Meta:
        model = Round
        read_only_fields = ["number", "opened_at", "closed_at", "ask_weights"]
        fields = [*read_only_fields, "is_open", "deadline"]


class NextRoundSerializer(Strict):
    only_without_consensus = serializers.BooleanField(default=False, help_text="The rest carries over.")
    ask_weights = serializers.BooleanField(required=False, help_text="By default, when everything is asked.")
    deadline = serializers.DateTimeField(required=False, allow_null=True)


class FiguresSerializer(serializer_of(consensus.RoundFigures)):  # type: ignore[misc]
    response_rate = serializers.FloatField(allow_null=True)
    consensus_share = serializers.FloatField(allow_null=True)
    changed_share = serializers.FloatField(allow_null=True)
    advice = serializers.CharField(help_text="Why another round is unlikely to help; empty if it may.")


class DisputeSerializer(serializers.Serializer):
    failure_mode = serializers.CharField(source="failure_mode.code")
    factor = serializers.CharField(source="factor.code")
    answers = serializers.IntegerField()
    median = serializers.FloatField()
    lower_quartile = serializers.FloatField()
    upper_quartile = serializers.FloatField()
    distribution = serializers.ListField(child=serializers.IntegerField())


class Rounds(mixins.ListModelMixin, mixins.RetrieveModelMixin, ProjectEndpoint):
    tag, noun = "Rounds", ("a round", "the rounds")
    serializer_class = RoundSerializer
    lookup_field, lookup_url_kwarg = "number", "number"
    costly = ["next", "readiness"]

    def rows(self) -> Any:
        return self.project.rounds.all()

    def partial_update(self, request: Request, **_: int) -> Response:
        """Set or remove a round's deadline."""
        round_ = self.get_object()
        rounds.set_deadline(round_, self.user, self.body().get("deadline", round_.deadline))
        return self.reply(round_)

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def close(self, request: Request, **_: int) -> Response:
        """Close the latest round."""
        round_ = self.get_object()
        rounds.close_round(round_, self.user)
        return self.reply(round_)

    @extend_schema(request=None, parameters=[CONFIRM])
    @action(["post"], detail=True)
    def reopen(self, request: Request, **_: int) -> Response:
        """Reopen the latest round."""
        round_ = self.get_object()
        rounds.reopen_round(round_, self.user, confirm=self.flag("confirm"))
        return self.reply(round_)

    @extend_schema(request=NextRoundSerializer, responses={201: RoundSerializer})
    @action(["post"], detail=True)
    def next(self, request: Request, **_: int) -> Response:
        """Close this round and open the next, which starts from its answers."""
        return self.created(
            rounds.open_next_round(self.get_object(), self.user, **self.body(NextRoundSerializer))
        )

    @extend_schema(responses=FiguresSerializer(many=True))
    @action(detail=False)
    def figures(self, request: Request, **_: int) -> Response:
        """List each round's response rate, consensus and change."""
        return self.paged(consensus.figures_by_round(self.project), FiguresSerializer)

    @extend_schema(responses=DisputeSerializer(many=True))
    @action(detail=True)
    def disputes(self, request: Request, **_: int) -> Response:
        """List what lacks consensus, the widest spread first."""
        round_ = self.get_object()
        return self.paged(consensus.disputes_in(round_, contents_of(round_)), DisputeSerializer)

    @extend_schema(responses=serializer_of(Readiness))
    @action(detail=True)
    def readiness(self, request: Request, **_: int) -> Response:
        """Say which settings of a run this round's answers support."""
        return self.reply(readiness(self.get_object()), serializer_of(Readiness))
