"""Serializers made from dataclasses, so that the OpenAPI document follows the engine's own types."""

import dataclasses
import inspect
import re
import sys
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

SETTING_HINTS = {
    "lambda": "In Z-WASPAS, the weighted sum's share of the score. The weighted product has the rest.",
    "as_published": "For pf-codas and pf-moora: use their paper's own computation.",
    "draws": "How many random draws the analysis makes.",
    "seed": "The same seed gives the same draws.",
    "top": "How many failure modes count as the top in the analysis.",
    "consensus_iqr": "The widest interquartile range, in levels, that counts as consensus.",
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
        for name, field in fields.items():
            field.required, field.help_text = False, SETTING_HINTS.get(name, "`methods/` explains each.")
        return fields


@cache
def serializer_of(shape: type) -> type[serializers.Serializer]:
    if shape is engine.Settings:
        return SettingsSerializer
    hints, notes = get_type_hints(shape), _comments_of(shape)
    fields = {
        field.name: _field(hints[field.name], help_text=notes.get(field.name))
        for field in dataclasses.fields(shape)
    }
    # The engine and the pages both have a Summary, a Comparison and a Table.
    prefix = "Result" if shape.__module__.startswith("engine.") and shape is not engine.Result else ""
    return type(f"{prefix}{shape.__name__}Serializer", (serializers.Serializer,), fields)


def _comments_of(shape: type) -> dict[str, str]:
    """The comment beside each field, inherited ones too, so that a field is explained in one place."""
    notes: dict[str, str] = {}
    for kind in filter(dataclasses.is_dataclass, reversed(shape.__mro__)):
        source = inspect.getsource(sys.modules[kind.__module__])
        for body in re.findall(rf"^class {kind.__name__}\b.*\n((?: .*\n|\n)*)", source, re.MULTILINE):
            notes.update(re.findall(r"^    (\w+): [^#\n]*# (.*)", body, re.MULTILINE))
    return {name: _for_json(note) for name, note in notes.items()}


def _for_json(note: str) -> str:
    note = re.sub(r"\bNone\b", "null", note)
    note = re.sub(r"\baligned\b", "in the order of `ranking`", note)
    return re.sub(r"a key of [A-Z_]+", "a name from `methods/`", note).replace("keys of METHODS", "names")


def _field(hint: Any, **options: Any) -> serializers.Field:
    kinds, origin = [kind for kind in get_args(hint) if kind is not NoneType], get_origin(hint)
    if origin is UnionType and len(kinds) == 1:
        return _field(kinds[0], allow_null=True, **options)
    if origin in (list, tuple):
        return serializers.ListField(child=_field(kinds[0]), **options)
    if origin is dict:
        return serializers.DictField(child=_field(kinds[1]), **options)
    if isinstance(hint, type) and dataclasses.is_dataclass(hint):
        return serializer_of(hint)(**options)
    return (
        SCALARS[hint](**options)
        if hint in SCALARS
        else serializers.JSONField(**options | {"allow_null": True})
    )


def described_as(schema: Any, **options: Any) -> serializers.JSONField:
    """A field that passes JSON through untouched, and is documented by a serializer or a JSON schema."""
    return extend_schema_field(schema)(type("Described", (serializers.JSONField,), {}))(**options)
