from typing import Any

from rest_framework import serializers

import engine
from engine import limits
from surveys.api.base import Strict, StrictModel
from surveys.api.shapes import SettingsSerializer, described_as, serializer_of
from surveys.common.addresses import full_address
from surveys.rankings.models import Run
from surveys.rankings.runs.moves import Move
from surveys.rankings.words.summary import Summary


class RunSerializer(StrictModel):
    round = serializers.IntegerField(source="round.number")
    settings = described_as(SettingsSerializer)
    page = serializers.SerializerMethodField(help_text="Its address in a browser.")

    class Meta:
        model = Run
        fields = read_only_fields = [
            "id", "status", "progress", "error", "cancelled", "project", "round", "number", "label",
            "what_if", "settings", "fingerprint", "engine_version", "launched_by", "created_at",
            "finished_at", "page",
        ]  # fmt: skip

    def get_page(self, run: Run) -> str:
        return full_address(run.get_absolute_url(), self.context["request"])


class RunWithResultSerializer(RunSerializer):
    result = described_as(serializer_of(engine.Result), allow_null=True, help_text="Null until it is done.")

    class Meta(RunSerializer.Meta):
        fields = [*RunSerializer.Meta.fields, "result"]

    def to_representation(self, run: Run) -> Any:
        return super().to_representation(run) | {"result": run.result or None}


def _label() -> serializers.Field:
    return serializers.CharField(
        max_length=limits.NAME_LENGTH, allow_blank=True, required=False, help_text="A name for the run."
    )


class LaunchSerializer(SettingsSerializer):
    """The run's settings. Those left out are the project's, or the defaults."""

    def get_fields(self) -> dict[str, serializers.Field]:
        return super().get_fields() | {"label": _label()}


class WordsSerializer(serializer_of(Summary)):  # type: ignore[misc]
    changes = serializers.ListField(child=serializers.CharField(), help_text="Why the run is out of date.")


class WhatIfSerializer(Strict):
    weights = serializers.DictField(
        child=serializers.FloatField(min_value=0), help_text="One for each factor's code, on any scale."
    )


class SavedWhatIfSerializer(WhatIfSerializer):
    def get_fields(self) -> dict[str, serializers.Field]:
        return super().get_fields() | {"label": _label()}


class ChosenActionsSerializer(Strict):
    actions = serializers.ListField(
        child=serializers.IntegerField(),
        required=False,
        help_text="Ids. By default, all but those dropped and those that the run's round already reflects.",
    )


class MovesSerializer(serializers.Serializer):
    moves = serializer_of(Move)(many=True)
