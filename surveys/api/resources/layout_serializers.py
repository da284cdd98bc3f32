"""Factors, groups and failure modes as JSON. Their values are checked by the engine, when they are stored."""

from typing import Any

from rest_framework import serializers

from engine import limits
from surveys.api import study_schema
from surveys.api.base import ByCode, Strict, StrictModel
from surveys.api.shapes import described_as
from surveys.api.study_schema import NUMBER, TEXT, WEIGHT
from surveys.taxonomies import factors, failure_modes, groups
from surveys.taxonomies.models import Factor, FailureMode, Group


def _per_factor() -> serializers.Field:
    return described_as(study_schema.per_factor(NUMBER), required=False)


class ItemSerializer(StrictModel):
    code = serializers.CharField(
        max_length=limits.CODE_LENGTH, required=False, help_text="Made up if left out. It never changes."
    )


class FactorSerializer(ItemSerializer):
    labels = described_as(
        study_schema.listed(TEXT), required=False, help_text="One per level, least risk first."
    )
    meanings = described_as(study_schema.listed(TEXT), required=False, help_text="One per level.")
    weight = described_as(
        WEIGHT, read_only=True, allow_null=True, help_text="Set through `factors/weights/`."
    )

    class Meta:
        model = Factor
        fields = ["id", "code", *factors.FIELDS, "weight", "retired"]
        read_only_fields = ["retired"]

    def to_representation(self, factor: Factor) -> Any:
        shown = {} if factor.retired else factors.shown_wording(factor, factor.project.levels)
        return super().to_representation(factor) | shown


class GroupSerializer(ItemSerializer):
    parent = ByCode("groups", required=False, allow_null=True)  # type: ignore[assignment]
    factor_weights = _per_factor()

    class Meta:
        model = Group
        fields = ["id", "code", *groups.FIELDS]


class FailureModeSerializer(ItemSerializer):
    group = ByCode("groups", required=False, allow_null=True)
    evaluation_risk = _per_factor()
    acceptable_risk = _per_factor()
    incidents = described_as(study_schema.keyed("year", NUMBER), required=False)

    class Meta:
        model = FailureMode
        fields = ["id", "code", *failure_modes.FIELDS, "retired"]
        read_only_fields = ["retired"]


class FailureModeListSerializer(Strict):
    failure_modes = FailureModeSerializer(many=True, max_length=limits.MAX_FAILURE_MODES)  # type: ignore[call-arg]


class PlaceSerializer(Strict):
    to = serializers.IntegerField(min_value=1, help_text="The place among its siblings, counted from 1.")


class GivenWeightsSerializer(Strict):
    weights = serializers.DictField(
        child=described_as(WEIGHT, allow_null=True),
        help_text="By factor code. All factors have one, or none.",
    )
