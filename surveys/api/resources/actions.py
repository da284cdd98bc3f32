"""Actions: what is to be done about a failure mode."""

from typing import Any

from django_filters import rest_framework as filters
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from surveys.api.base import ByCode, ProjectEndpoint, StrictModel
from surveys.api.shapes import described_as, serializer_of
from surveys.api.study_schema import LEVEL, per_factor
from surveys.rankings.actions import checking, editing
from surveys.rankings.actions.listing import actions_of
from surveys.rankings.models import Action


class ActionSerializer(StrictModel):
    failure_mode = ByCode("failure_modes")
    expected = described_as(per_factor(LEVEL), required=False, help_text="The levels expected afterwards.")
    overdue = serializers.BooleanField(source="is_overdue", read_only=True)

    class Meta:
        model = Action
        fields = ["id", *editing.FIELDS, "overdue", "created_at"]


class ActionFilter(filters.FilterSet):
    status = filters.ChoiceFilter(choices=Action.Status.choices)
    failure_mode = filters.CharFilter("failure_mode__code", help_text="A failure mode's code.")
    owner = filters.CharFilter()


class Actions(mixins.RetrieveModelMixin, ProjectEndpoint):
    tag, noun = "Actions", ("an action", "the actions")
    serializer_class, filterset_class = ActionSerializer, ActionFilter
    filtered = ["list", "checks"]

    def rows(self) -> Any:
        return self.project.actions.select_related("failure_mode")

    @extend_schema(parameters=[OpenApiParameter("overdue", bool)])
    def list(self, request: Request, **_: int) -> Response:
        overdue = self.parameter("overdue", serializers.BooleanField())
        return self.paged(
            [one for one in self.filter_queryset(self.rows()) if overdue in (None, one.is_overdue)]
        )

    def create(self, request: Request, **_: int) -> Response:
        return self.created(editing.add_action(self.project, self.user, **self.body()))

    def partial_update(self, request: Request, **_: int) -> Response:
        return self.reply(editing.change_action(self.get_object(), self.user, **self.body()))

    def destroy(self, request: Request, **_: int) -> Response:
        editing.remove_action(self.get_object(), self.user)
        return self.nothing()

    @extend_schema(responses=serializer_of(checking.Check)(many=True))
    @action(detail=False)
    def checks(self, request: Request, **_: int) -> Response:
        """List what actions expected against what the panel said in a later round."""
        wanted = set(self.filter_queryset(self.rows()).values_list("pk", flat=True))
        chosen = [one for one in actions_of(self.project) if one.pk in wanted]
        return self.paged(checking.checks_of(self.project, chosen), serializer_of(checking.Check))
