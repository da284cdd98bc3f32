"""What there is to choose from: templates, and the methods and weightings of a run."""

from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from surveys.api.base import Endpoint
from surveys.rankings.runs.choices import TABLES
from surveys.taxonomies.catalogue import TEMPLATES


class TemplateSerializer(serializers.Serializer):
    key = serializers.CharField()
    title = serializers.CharField()
    summary = serializers.CharField()
    credit = serializers.CharField()


class Templates(Endpoint):
    tag, noun = "Projects", ("", "the templates")
    serializer_class = TemplateSerializer
    filter_backends: Any = []

    def list(self, request: Request) -> Response:
        return self.paged([{"key": key, **template._asdict()} for key, template in TEMPLATES.items()])


class ChoiceSerializer(serializers.Serializer):
    setting = serializers.ChoiceField(list(TABLES))
    name = serializers.CharField(help_text="The setting's value.")
    title = serializers.CharField()
    suits = serializers.CharField()
    formula = serializers.CharField()
    published_in = serializers.CharField(source="source")


class Methods(Endpoint):
    tag, noun = "Runs", ("", "the methods, weightings and readings of confidence")
    serializer_class = ChoiceSerializer
    filter_backends: Any = []

    @extend_schema(parameters=[OpenApiParameter("setting", enum=[*TABLES])])
    def list(self, request: Request) -> Response:
        wanted = self.parameter("setting", serializers.ChoiceField([*TABLES]))
        return self.paged(
            [
                {"setting": setting, "name": name, **vars(choice)}
                for setting, table in TABLES.items()
                for name, choice in table.items()
                if wanted in (None, setting)
            ]
        )
