"""The query string is read as strictly as a body: a slip in `?round=` must not fetch another round."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.filters import SearchFilter

# Where these are of no use they do no harm, and a client's helper may send them always.
ALWAYS_ALLOWED = ("page", "page_size", "confirm")


class WholeNumberFilter(filters.Filter):
    field_class = forms.IntegerField


class _YesNoField(forms.Field):
    default_error_messages = {"invalid": gettext_lazy("Must be true or false.")}

    def to_python(self, value: Any) -> bool | None:
        if value in self.empty_values:
            return None
        try:
            return serializers.BooleanField().to_internal_value(value)
        except serializers.ValidationError as refusal:
            raise forms.ValidationError(self.error_messages["invalid"]) from refusal


@extend_schema_field(bool)
class YesNoFilter(filters.Filter):
    """django-filter's own takes a word that it does not know for no filter at all."""

    field_class = _YesNoField


def refuse_unknown_keys(view: Any) -> None:
    given = [key for key in view.request.query_params if key not in ALWAYS_ALLOWED]
    if not given:
        return
    known = [*_declared(view), *_filters(view)]
    if unknown := [key for key in given if key not in known]:
        message = _("Unknown parameter. This route takes: %s.") % (", ".join(known) or _("none"))
        raise serializers.ValidationError({key: [message] for key in unknown[:100]})


def _declared(view: Any) -> list[str]:
    """Those that the action's `extend_schema` names, so that what is taken is what is documented."""
    schema_class = getattr(getattr(view, view.action), "kwargs", {}).get("schema")
    if schema_class is None:
        return []
    schema = schema_class()
    schema.view, schema.method = view, view.request.method
    return [parameter.name for parameter in schema.get_override_parameters()]


def _filters(view: Any) -> list[str]:
    if view.action not in view.filtered:
        return []
    filterset = getattr(view, "filterset_class", None)
    names = filterset.base_filters if filterset else getattr(view, "filterset_fields", [])
    return [*names, *(["search"] if SearchFilter in view.filter_backends else [])]
