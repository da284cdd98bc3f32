"""Serializers made from dataclasses, so that the OpenAPI document follows the engine's own types."""

import dataclasses
from datetime import datetime
from functools import cache
from types import NoneType, UnionType
from typing import Any, get_args, get_origin, get_type_hints

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

import engine
from engine import limits
from surveys.api.base import Strict
from surveys.rankings.runs.choices import TABLES

SCALARS: dict[Any, type[serializers.Field]] = {
    str: serializers.CharField,
    int: serializers.IntegerField,
    float: serializers.FloatField,
    bool: serializers.BooleanField,
    datetime: serializers.DateTimeField,
}


class SettingsSerializer(Strict):
    """The settings of a run."""

    def get_fields(self) -> dict[str, serializers.Field]:
        fields: dict[str, serializers.Field] = {
            **{name: serializers.ChoiceField(list(table)) for name, table in TABLES.items()},
            "lambda": serializers.FloatField(min_value=0, max_value=1),
            "as_published": serializers.BooleanField(),
            "draws": serializers.IntegerField(min_value=1, max_value=limits.MAX_DRAWS),
            "seed": serializers.IntegerField(min_value=0, max_value=limits.MAX_SEED),
            "top": serializers.IntegerField(min_value=1, max_value=limits.MAX_FAILURE_MODES),
            "consensus_iqr": serializers.FloatField(min_value=0, max_value=limits.MAX_LEVELS - 1),
        }
        for field in fields.values():
            field.required = False
        return fields


@cache
def serializer_of(shape: type) -> type[serializers.Serializer]:
    if shape is engine.Settings:
        return SettingsSerializer
    hints = get_type_hints(shape)
    fields = {field.name: _field(hints[field.name]) for field in dataclasses.fields(shape)}
    # The engine and the pages both have a Summary, a Comparison and a Table.
    prefix = "Result" if shape.__module__.startswith("engine.") and shape is not engine.Result else ""
    return type(f"{prefix}{shape.__name__}Serializer", (serializers.Serializer,), fields)


def _field(hint: Any, **options: Any) -> serializers.Field:
    kinds, origin = [kind for kind in get_args(hint) if kind is not NoneType], get_origin(hint)
    if origin is UnionType and len(kinds) == 1:
        return _field(kinds[0], allow_null=True)
    if origin in (list, tuple):
        return serializers.ListField(child=_field(kinds[0]), **options)
    if origin is dict:
        return serializers.DictField(child=_field(kinds[1]), **options)
    if isinstance(hint, type) and dataclasses.is_dataclass(hint):
        return serializer_of(hint)(**options)
    return SCALARS[hint](**options) if hint in SCALARS else serializers.JSONField(allow_null=True)


def described_as(schema: Any, **options: Any) -> serializers.JSONField:
    """A field that passes JSON through untouched, and is documented by a serializer or a JSON schema."""
    return extend_schema_field(schema)(type("Described", (serializers.JSONField,), {}))(**options)
