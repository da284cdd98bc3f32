"""Projects, and their history."""

from typing import Any

from django.db import transaction
from django.db.models import F
from django.http import HttpResponse
from django_filters import rest_framework as filters
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from engine import limits
from surveys.api.base import CONFIRM, ROUND, SEARCHABLE, ProjectEndpoint, Strict, StrictModel, example
from surveys.api.query import YesNoFilter
from surveys.api.study_schema import STUDY
from surveys.common.addresses import full_address
from surveys.exchange.exporting import files
from surveys.projects import lifecycle
from surveys.projects.access import memberships_of
from surveys.projects.models import Event, Project, Role
from surveys.questionnaires.recruiting import invitations
from surveys.taxonomies.catalogue import TEMPLATES
from surveys.taxonomies.options import OPTIONS, change_options
from surveys.workspace import starting


class ProjectSerializer(StrictModel):
    role = serializers.ChoiceField(Role.values, read_only=True, help_text="Yours, in this project.")
    page = serializers.SerializerMethodField(help_text="Its address in a browser.")

    class Meta:
        model = Project
        fields = [
            "id", "title", "description", *OPTIONS, "invitation_message", "role", "page", "created_at",
            "archived_at",
        ]  # fmt: skip
        read_only_fields = ["archived_at"]

    def get_page(self, project: Project) -> str:
        return full_address(project.get_absolute_url(), self.context["request"])


class NewProjectSerializer(ProjectSerializer):
    template = serializers.ChoiceField(list(TEMPLATES), default="blank", write_only=True)

    class Meta(ProjectSerializer.Meta):
        fields = [*ProjectSerializer.Meta.fields, "template"]


class CopySerializer(Strict):
    title = serializers.CharField(max_length=limits.NAME_LENGTH)
    with_answers = serializers.BooleanField(default=False, help_text="The latest round's, by expert code.")


class ProjectFilter(filters.FilterSet):
    archived = YesNoFilter("archived_at", "isnull", exclude=True)


class Projects(mixins.ListModelMixin, ProjectEndpoint):
    tag, noun = "Projects", ("a project", "your projects")
    serializer_class = ProjectSerializer
    filter_backends, filterset_class, search_fields = SEARCHABLE, ProjectFilter, ["title"]
    roles = dict.fromkeys(["destroy", "archive", "restore"], Role.OWNER)
    when_archived = [*roles, "copy"]
    costly = ["create", "copy", "export"]

    def project_id(self) -> int:
        return self.kwargs["pk"]

    def rows(self) -> Any:
        mine: Any = Project.objects.filter(memberships__in=memberships_of(self.user))
        return mine.annotate(role=F("memberships__role"))

    @extend_schema(
        request=NewProjectSerializer,
        responses={201: ProjectSerializer},
        examples=[example({"title": "Depot brakes", "template": "hfacs"})],
    )
    def create(self, request: Request) -> Response:
        """Create a project from a template.

        It gets the risk factors S, O, D and E, and you are its owner.
        """
        fields = self.body(NewProjectSerializer)
        with transaction.atomic():
            project = starting.from_template(
                self.user, fields["template"], fields["title"], fields.get("levels")
            )
            self._change(project, fields)
        return self.created(project)

    def retrieve(self, request: Request, pk: int) -> Response:
        return self.reply(self.project)

    @extend_schema(parameters=[CONFIRM])
    def partial_update(self, request: Request, pk: int) -> Response:
        self._change(self.project, self.body())
        return self.reply(self.project)

    @transaction.atomic
    def _change(self, project: Project, fields: dict[str, Any]) -> None:
        lifecycle.describe(project, self.user, fields.get("title"), fields.get("description"))
        if options := {name: fields[name] for name in OPTIONS if name in fields}:
            change_options(project, self.user, confirm=self.flag("confirm"), **options)
        if "invitation_message" in fields:
            invitations.set_message(project, self.user, fields["invitation_message"])

    def destroy(self, request: Request, pk: int) -> Response:
        """Delete a project for good, with all its answers and runs."""
        lifecycle.delete(self.project)
        return self.nothing()

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def archive(self, request: Request, pk: int) -> Response:
        """Archive a project, so that nothing in it changes."""
        lifecycle.set_archived(self.project, self.user, True)
        return self.reply(self.project)

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def restore(self, request: Request, pk: int) -> Response:
        """Restore an archived project."""
        lifecycle.set_archived(self.project, self.user, False)
        return self.reply(self.project)

    @extend_schema(request=CopySerializer, responses={201: ProjectSerializer})
    @action(["post"], detail=True)
    def copy(self, request: Request, pk: int) -> Response:
        """Copy a project's failure modes, factors and questionnaire."""
        return self.created(starting.copy(self.project, self.user, **self.body(CopySerializer)))

    @extend_schema(
        parameters=[ROUND, OpenApiParameter("names", bool, description="With experts' names. For owners.")],
        responses={200: STUDY},
    )
    @action(detail=True)
    def export(self, request: Request, pk: int) -> HttpResponse:
        """Download a round as a study file."""
        return files.study_file(self.round_asked(), names=self.flag("names")).response()


class EventSerializer(StrictModel):
    class Meta:
        model = Event
        fields = ["id", "at", "actor", "text"]


class History(mixins.ListModelMixin, ProjectEndpoint):
    tag, noun = "Projects", ("", "who changed what, the latest first")
    serializer_class = EventSerializer
    filter_backends, filterset_fields, search_fields = SEARCHABLE, ["actor"], ["text"]

    def rows(self) -> Any:
        return self.project.events.all()
