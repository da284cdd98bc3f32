"""The panel: experts, their links and their answers."""

from collections.abc import Callable
from typing import Any

from django.core.exceptions import ValidationError
from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from engine import limits
from surveys.api.base import CONFIRM, ROUND, ByCode, ProjectEndpoint, Strict, StrictModel, example
from surveys.api.study_schema import ANSWERS
from surveys.common.downloads import XLSX
from surveys.exchange.offline.workbook import questionnaire_file
from surveys.projects.models import Role
from surveys.questionnaires.answers import bulk_answers
from surveys.questionnaires.delphi.roster import RosterEntry, roster_of
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.models import Expert, Invitation
from surveys.questionnaires.recruiting import experts, leaving
from surveys.questionnaires.recruiting.people import Person, checked_address, checked_name
from surveys.questionnaires.study_export import answers_of

SUBMIT = OpenApiParameter("submit", bool, description="Also mark the expert as having finished.")


class PersonSerializer(Strict):
    name = serializers.CharField(max_length=limits.NAME_LENGTH, allow_blank=True, default="")
    email = serializers.CharField(max_length=254, allow_blank=True, default="")


class ExpertFieldsSerializer(PersonSerializer, StrictModel):
    groups = ByCode("groups", many=True, required=False, help_text="Asked only about these. Empty means all.")

    class Meta:
        model = Expert
        fields = ["name", "email", "weight", "expertise", "groups"]


class ExpertSerializer(ExpertFieldsSerializer):
    """Viewers get no name, address or link. Progress is in the round asked for, by default the latest."""

    link = serializers.CharField(allow_null=True, read_only=True, help_text="Private. Null once revoked.")
    answered = serializers.IntegerField(read_only=True)
    asked = serializers.IntegerField(read_only=True)
    started = serializers.BooleanField(read_only=True)
    submitted = serializers.BooleanField(read_only=True)
    mail = serializers.ChoiceField(Invitation.Status.values, allow_null=True, read_only=True)

    class Meta(ExpertFieldsSerializer.Meta):
        read_only_fields = ["id", "code", "consented_at", "erased_at"]
        progress = ["answered", "asked", "started", "submitted", "mail"]
        fields = [*read_only_fields, *ExpertFieldsSerializer.Meta.fields, "link", *progress]

    def to_representation(self, standing: RosterEntry) -> Any:
        expert = standing.expert
        private = {"link": expert.link(self.context["request"])}
        if not self.context["view"].project.sees_names:
            private = {"link": None, "name": "", "email": ""}
        progress = {"started": standing.started, "submitted": standing.submitted, **vars(standing.progress)}
        mail = standing.mail and standing.mail.status
        return super().to_representation(
            {**vars(expert), "groups": [*expert.groups.all()], "mail": mail, **progress, **private}
        )


class NewPersonSerializer(PersonSerializer):
    def validate_name(self, name: str) -> str:
        return _checked(checked_name, name)

    def validate_email(self, email: str) -> str:
        return _checked(checked_address, email)


def _checked(check: Callable[[str], str], text: str) -> str:
    try:
        return check(text)
    except ValidationError as refusal:
        raise serializers.ValidationError(refusal.messages) from refusal


class NewExpertsSerializer(Strict):
    experts = NewPersonSerializer(many=True, max_length=limits.MAX_EXPERTS)  # type: ignore[call-arg]


class AddedSerializer(serializers.Serializer):
    experts = ExpertSerializer(many=True)
    repeats = PersonSerializer(many=True, help_text="Left out, as being on the panel already.")


class Experts(ProjectEndpoint):
    tag, noun = "Panel", ("an expert", "the experts")
    serializer_class = ExpertSerializer
    filterset_fields = ["code"]
    roles = {"erase": Role.OWNER, "answers": Role.ANALYST, "workbook": Role.ANALYST}
    when_archived, costly = ["erase"], ["workbook"]

    def rows(self) -> Any:
        if self.action in ("erase", "answers"):  # closed rounds keep the answers of a removed expert
            return Expert.everyone.filter(project=self.project)
        return self.project.experts.prefetch_related("groups")

    def standing(self, expert: Expert) -> RosterEntry:
        return roster_of(current_round(self.project), [expert])[0]

    @extend_schema(parameters=[ROUND, OpenApiParameter("submitted", bool)])
    def list(self, request: Request, **_: int) -> Response:
        submitted = self.parameter("submitted", serializers.BooleanField())
        roster = roster_of(self.round_asked(), self.filter_queryset(self.rows()))
        return self.paged([standing for standing in roster if submitted in (None, standing.submitted)])

    @extend_schema(examples=[example({"name": "Expert A", "email": "a@example.org"})])
    def create(self, request: Request, **_: int) -> Response:
        """Add an expert, and get their private link."""
        return self.created(self.standing(experts.add_expert(self.project, self.user, **self.body())))

    @extend_schema(request=NewExpertsSerializer, responses={201: AddedSerializer})
    @action(["post"], detail=False)
    def bulk(self, request: Request, **_: int) -> Response:
        """Add many experts: all of them, or none."""
        entries = enumerate(self.body(NewExpertsSerializer)["experts"], start=1)
        people = [Person(**one, line=n) for n, one in entries]
        try:
            added = experts.add_experts(self.project, self.user, people)
        except ValidationError as refusal:  # which names the pages' field
            raise ValidationError({"experts": refusal.messages}) from refusal
        roster = roster_of(current_round(self.project), added.experts)
        return self.created({"experts": roster, "repeats": added.repeats}, AddedSerializer)

    def retrieve(self, request: Request, **_: int) -> Response:
        return self.reply(self.standing(self.get_object()))

    def partial_update(self, request: Request, **_: int) -> Response:
        return self._after(experts.edit_expert, **self.body())

    @extend_schema(parameters=[CONFIRM])
    def destroy(self, request: Request, **_: int) -> Response:
        """Remove an expert, and their answers in the open round."""
        leaving.remove_expert(self.get_object(), self.user, confirm=self.flag("confirm"))
        return self.nothing()

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def revoke(self, request: Request, **_: int) -> Response:
        """Revoke an expert's link; the answers stay."""
        return self._after(experts.revoke_link)

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def reissue(self, request: Request, **_: int) -> Response:
        """Give an expert a new link to the same answers."""
        return self._after(experts.reissue_link)

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def erase(self, request: Request, **_: int) -> Response:
        """Erase an expert's name, address and link.

        Their code, answers and comments remain, here and in past runs.
        """
        return self._after(leaving.erase_details)

    def _after(self, change: Any, **fields: Any) -> Response:
        change(self.get_object(), self.user, **fields)
        return self.reply(self.standing(self.get_object()))

    @extend_schema(parameters=[ROUND], responses={200: ANSWERS})
    @action(detail=True)
    def answers(self, request: Request, **_: int) -> Response:
        """Read an expert's answers."""
        return Response(answers_of(self.round_asked(), self.get_object()))

    @extend_schema(
        parameters=[ROUND, SUBMIT],
        request={"application/json": ANSWERS},
        examples=[example({"ratings": {"FM1": {"S": {"level": 7, "confidence": "H"}, "O": {"level": 3}}}})],
        responses=inline_serializer("Stored", {"stored": serializers.IntegerField(help_text="How many.")}),
    )
    @answers.mapping.patch
    def store_answers(self, request: Request, **_: int) -> Response:
        """Store an expert's answers in bulk: all of them, or none.

        What is left out stays as it is. With `round`, they are refused unless that round is the open one.
        """
        answers = serializers.DictField().run_validation(request.data)
        count = bulk_answers.store_answers(
            self.get_object(), self.user, answers, self.round_asked().number, submit=self.flag("submit")
        )
        return Response({"stored": count})

    @extend_schema(responses={(200, XLSX): OpenApiTypes.BINARY})
    @action(detail=True)
    def workbook(self, request: Request, **_: int) -> HttpResponse:
        """Download an expert's questionnaire as a workbook to fill in."""
        return questionnaire_file(current_round(self.project), self.get_object()).response()
