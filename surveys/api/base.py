"""What the view sets and serializers are built from."""

from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Any

from django.contrib.auth.models import User
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django_filters import rest_framework as filters
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema_field
from rest_framework import serializers, status, viewsets
from rest_framework.filters import SearchFilter
from rest_framework.request import Request
from rest_framework.response import Response

from surveys.api.protocol import OneFormat
from surveys.api.query import refuse_unknown_keys
from surveys.projects.access import project_for_request
from surveys.projects.models import Project, Role
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.models import Round

CONFIRM = OpenApiParameter("confirm", bool, description="Go ahead although the change touches answers.")
ROUND = OpenApiParameter("round", int, description="The round's number. By default, the latest.")


def example(body: Any) -> OpenApiExample:
    """What the API's browser offers to send. Without one it makes up a value for every key."""
    return OpenApiExample("Example", body, request_only=True)


class Strict(serializers.Serializer):
    # Refuses an unknown key by name, since it is usually a typing slip. Read-only keys are ignored.
    # A docstring here would describe every subclass in the OpenAPI document.

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := [key for key in data if key not in self.fields]):
            known = ", ".join(name for name, field in self.fields.items() if not field.read_only)
            message = _("Unknown key. The keys here are: %s.") % known
            raise serializers.ValidationError({key: [message] for key in unknown[:100]})
        return super().to_internal_value(data)


class StrictModel(Strict, serializers.ModelSerializer):
    pass


@extend_schema_field({"type": "string", "description": "A code."})
class ByCode(serializers.SlugRelatedField):
    """A reference by code. It is looked up in the project of the address, and can reach no other."""

    default_error_messages = {
        "does_not_exist": "This project has nothing here with the code “{value}”.",
    }

    def __init__(self, relation: str, **options: Any) -> None:
        self.relation = relation
        super().__init__(slug_field="code", **options)

    def get_queryset(self) -> Any:
        return getattr(self.context["view"].project, self.relation).all()


class Endpoint(viewsets.GenericViewSet):
    tag: str
    noun = ("", "")  # one and many, for the summaries in the OpenAPI document
    costly: Collection[str] = ()  # the actions under the lower rate limit
    filtered: Collection[str] = ("list",)  # the actions that read the filters
    content_negotiation_class: Any = OneFormat
    filter_backends = [filters.DjangoFilterBackend]
    lookup_value_converter = "int"

    @property
    def user(self) -> User:
        assert isinstance(self.request.user, User)
        return self.request.user

    @property
    def throttle_scope(self) -> str | None:
        return "costly" if self.action in self.costly else None

    def initial(self, request: Request, *arguments: Any, **options: Any) -> None:
        super().initial(request, *arguments, **options)
        if self.action and hasattr(self, self.action):
            self.admit()
            refuse_unknown_keys(self)

    def admit(self) -> None:
        """Refuse whoever may not be here, before anything else of the request is read."""

    def filter_queryset(self, queryset: Any) -> Any:
        return super().filter_queryset(queryset) if self.action in self.filtered else queryset

    def body(self, serializer: Any = None, **options: Any) -> Any:
        """The request's body, checked. In a PATCH every field is optional."""
        checked = (serializer or self.get_serializer_class())(
            data=self.request.data,
            context=self.get_serializer_context(),
            partial=self.request.method == "PATCH",
            **options,
        )
        checked.is_valid(raise_exception=True)
        return checked.validated_data

    def parameter(self, name: str, field: serializers.Field, default: Any = None) -> Any:
        if name not in self.request.query_params:
            return default
        try:
            return field.run_validation(self.request.query_params[name])
        except serializers.ValidationError as refusal:
            raise serializers.ValidationError({name: refusal.detail}) from refusal

    def flag(self, name: str) -> bool:
        return self.parameter(name, serializers.BooleanField(), default=False)

    def shown(self, thing: Any, serializer: Any = None, *, many: bool = False) -> Any:
        chosen = serializer or self.get_serializer_class()
        return chosen(thing, many=many, context=self.get_serializer_context()).data

    def reply(self, thing: Any, serializer: Any = None, code: int = status.HTTP_200_OK) -> Response:
        return Response(self.shown(thing, serializer, many=isinstance(thing, list)), code)

    def created(self, thing: Any, serializer: Any = None) -> Response:
        return self.reply(thing, serializer, status.HTTP_201_CREATED)

    def paged(self, things: Any, serializer: Any = None) -> Response:
        return self.get_paginated_response(self.shown(self.paginate_queryset(things), serializer, many=True))

    def nothing(self) -> Response:
        return Response(status=status.HTTP_204_NO_CONTENT)


class ProjectEndpoint(Endpoint):
    """Reading needs a viewer and changing an analyst, unless `roles` names the action."""

    roles: Mapping[str, Role] = {}
    when_archived: Collection[str] = ()  # the actions, besides reading, that an archived project allows

    def admit(self) -> None:
        if self.kwargs:
            _door = self.project

    def project_id(self) -> int:
        return self.kwargs["project_id"]

    @cached_property
    def project(self) -> Project:
        role = self.roles.get(self.action)
        return project_for_request(
            self.request,
            self.project_id(),
            role or Role.VIEWER,
            role or Role.ANALYST,
            when_archived=self.action in self.when_archived,
        )

    def round_asked(self) -> Round:
        number = self.parameter("round", serializers.IntegerField())
        if number is None:
            return current_round(self.project)
        return get_object_or_404(self.project.rounds, number=number)

    def rows(self) -> Any:
        """The project's own rows of this kind."""
        raise NotImplementedError

    def get_queryset(self) -> Any:
        if getattr(self, "swagger_fake_view", False):
            return self.get_serializer_class().Meta.model.objects.none()  # type: ignore[attr-defined]
        return self.rows()


SEARCHABLE = [filters.DjangoFilterBackend, SearchFilter]
