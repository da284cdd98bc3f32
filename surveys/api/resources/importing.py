"""Files in: as a new project, into a project, or as an expert's returned workbook."""

from functools import cached_property
from typing import Any

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import parsers, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from engine import limits
from surveys.api.base import Endpoint, ProjectEndpoint, Strict
from surveys.api.resources.projects import ProjectSerializer
from surveys.api.shapes import described_as
from surveys.api.study_schema import STUDY, record
from surveys.exchange.importing import storing
from surveys.exchange.importing.forms import choices_from, prefixed
from surveys.exchange.importing.plan import Plan, plan_import
from surveys.exchange.offline.returned import read_returned
from surveys.exchange.reading import Kind, Reading, read_file
from surveys.exchange.reading.outcome import COMBINATIONS

KEYED_FIELDS = ("column-", "direction-", "range-", "word-", "expert-")


class UploadSerializer(Strict):
    file = serializers.FileField()
    skip_bad_rows = serializers.BooleanField(required=False)


class WorksheetSerializer(UploadSerializer):
    """Further corrections are fields named after what they correct: `column-C=rating:S`, `direction-D=low`
    (low numbers are worst), `range-O=0-100`, `word-O:often=7`, and in a project `expert-E1=E4` or `new`.
    """

    sheet = serializers.CharField(required=False)
    combine = serializers.ChoiceField(
        COMBINATIONS, required=False, help_text="What several sheets stand for."
    )
    header_row = serializers.IntegerField(min_value=0, required=False, help_text="0 if there is none.")
    levels = serializers.IntegerField(
        min_value=limits.MIN_LEVELS, max_value=limits.MAX_LEVELS, required=False
    )
    encoding = serializers.CharField(required=False)


def _conflicts() -> serializers.Field:
    text = "Needed where the file contradicts what is stored."
    return serializers.ChoiceField([storing.KEEP, storing.REPLACE], required=False, help_text=text)


class NewProjectFileSerializer(WorksheetSerializer):
    __doc__ = WorksheetSerializer.__doc__
    title = serializers.CharField(max_length=limits.NAME_LENGTH, required=False)


class ProjectFileSerializer(WorksheetSerializer):
    __doc__ = WorksheetSerializer.__doc__
    conflicts = _conflicts()


class ReturnedFileSerializer(UploadSerializer):
    conflicts = _conflicts()


class NoteSerializer(serializers.Serializer):
    place = serializers.CharField()
    message = serializers.CharField()


class ColumnSerializer(serializers.Serializer):
    letter = serializers.CharField()
    heading = serializers.CharField()
    role = serializers.CharField(source="choice")


class ScaleSerializer(serializers.Serializer):
    code = serializers.CharField()
    reverse = serializers.BooleanField(help_text="Low numbers in the file are the worst.")
    range = serializers.ListField(child=serializers.FloatField(), allow_null=True)
    words = serializers.DictField(child=serializers.IntegerField(allow_null=True))


class LayoutSerializer(serializers.Serializer):
    sheet = serializers.CharField()
    sheets = serializers.ListField(child=serializers.CharField())
    header_row = serializers.IntegerField()
    levels = serializers.IntegerField()
    columns = ColumnSerializer(many=True)
    scales = ScaleSerializer(many=True)


class ConflictSerializer(serializers.Serializer):
    about = serializers.CharField()
    stored = serializers.CharField()
    given = serializers.CharField()


class AdditionsSerializer(serializers.Serializer):
    failure_modes = serializers.IntegerField()
    ratings = serializers.IntegerField()
    incidents = serializers.IntegerField(help_text="Yearly counts.")


class ReadingSerializer(serializers.Serializer):
    """What was understood of a file."""

    kind = serializers.ChoiceField([kind.value for kind in Kind], allow_null=True)
    layout = LayoutSerializer(allow_null=True, help_text="Null for a study file.")
    encoding = serializers.CharField(help_text="Empty unless it was guessed or chosen.")
    errors = NoteSerializer(many=True)  # type: ignore[assignment]
    warnings = NoteSerializer(many=True)
    skipped = NoteSerializer(many=True)
    conflicts = ConflictSerializer(many=True)
    adds = AdditionsSerializer(allow_null=True, help_text="What is new to the project, if there is one.")


class PreviewSerializer(ReadingSerializer):
    study = described_as(
        record(**STUDY["properties"]),
        allow_null=True,
        help_text="The file as read. Null while it has errors.",
    )


class ImportedSerializer(ProjectSerializer):
    reading = ReadingSerializer(read_only=True)

    class Meta(ProjectSerializer.Meta):
        fields = [*ProjectSerializer.Meta.fields, "reading"]


def takes(serializer: Any, replies: dict[int, Any]) -> Any:
    return extend_schema(
        request={"multipart/form-data": serializer, "application/json": STUDY}, responses=replies
    )


def understood(reading: Reading, plan: Plan | None = None) -> dict[str, Any]:
    adds = plan and {
        "failure_modes": len(plan.new_modes),
        "ratings": plan.ratings,
        "incidents": plan.incidents,
    }
    plan = plan or Plan({})
    notes = {"errors": reading.errors + plan.errors, "warnings": reading.warnings + plan.warnings}
    return vars(reading) | notes | {"conflicts": plan.conflicts, "adds": adds}


class Import(Endpoint):
    tag, costly = "Import", ["create", "preview"]
    parser_classes = [parsers.MultiPartParser]

    @cached_property
    def fields(self) -> dict[str, Any]:
        """The form beside a file. A JSON body is the file itself, and is read like any other."""
        if self.request.content_type.startswith("application/json"):
            return {}
        form: Any = self.request.data
        fields = {name: form[name] for name in form}
        named = {name: value for name, value in fields.items() if not name.startswith(KEYED_FIELDS)}
        checked = self.get_serializer(data=named)
        checked.is_valid(raise_exception=True)
        return {name: str(value) for name, value in (fields | checked.validated_data).items()}

    def file(self) -> tuple[bytes, str]:
        if self.fields:
            upload: Any = self.request.FILES["file"]
            return upload.read(), self.fields["file"]
        if not self.request.body:
            raise serializers.ValidationError({"file": gettext("Send a study as JSON, or a file as a form.")})
        return self.request.body, "study.json"


class ImportAsProject(Import):
    serializer_class = NewProjectFileSerializer

    def read(self) -> Reading:
        return read_file(*self.file(), choices_from(self.fields))

    @takes(serializer_class, {201: ImportedSerializer})
    def create(self, request: Request) -> Response:
        """Import a study file or a worksheet as a new project.

        Errors are keyed by their place in the file, and nothing is stored.
        """
        reading = self.read()
        project = storing.import_as_project(self.user, reading, self.fields.get("title", ""))
        shown = self.shown(project, ProjectSerializer)
        return Response(shown | {"reading": self.shown(understood(reading), ReadingSerializer)}, 201)

    @takes(serializer_class, {200: PreviewSerializer})
    @action(["post"], detail=False)
    def preview(self, request: Request) -> Response:
        """See what is understood of a file, storing nothing."""
        return self.reply(understood(self.read()), PreviewSerializer)


class ImportIntoProject(Import, ProjectEndpoint):
    serializer_class: Any = ProjectFileSerializer
    submits = False

    def read(self) -> tuple[Reading, dict[str, str]]:
        """The reading, and which of the project's experts each of the file's is."""
        reading = storing.read_for(self.project, *self.file(), choices_from(self.fields))
        return reading, prefixed(self.fields, "expert")

    @takes(serializer_class, {200: ReadingSerializer})
    def create(self, request: Request, **_: int) -> Response:
        """Add a file's failure modes, answers or incident counts to a project."""
        reading, experts = self.read()
        conflicts = self.fields.get("conflicts", "")
        plan = storing.import_into(
            self.project, self.user, reading, experts=experts, conflicts=conflicts, submit=self.submits
        )
        return self.reply(understood(reading, plan), ReadingSerializer)

    @takes(serializer_class, {200: PreviewSerializer})
    @action(["post"], detail=False)
    def preview(self, request: Request, **_: int) -> Response:
        """See what a file would do to a project, storing nothing."""
        reading, experts = self.read()
        plan = plan_import(self.project, reading.study, reading, experts) if reading.study else None
        return self.reply(understood(reading, plan), PreviewSerializer)


@extend_schema_view(
    create=extend_schema(
        summary="Store the answers in an expert's filled-in workbook", request=ReturnedFileSerializer
    ),
    preview=extend_schema(
        summary="Check a filled-in workbook, storing nothing", request=ReturnedFileSerializer
    ),
)
class ImportAnswers(ImportIntoProject):
    serializer_class, submits = ReturnedFileSerializer, True

    def read(self) -> tuple[Reading, dict[str, str]]:
        expert = get_object_or_404(self.project.experts, pk=self.kwargs["expert_id"])
        skip = choices_from(self.fields).skip_bad_rows
        return read_returned(expert, self.file()[0], skip_bad_rows=skip), {expert.code: expert.code}
