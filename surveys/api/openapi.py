"""Completes each operation in the OpenAPI document with its summary and the errors that all share."""

from typing import Any

from drf_spectacular.openapi import AutoSchema

import surveys.api.authentication  # noqa: F401  (registers the security scheme)

MESSAGES = {"type": "object", "additionalProperties": {"type": "array", "items": {"type": "string"}}}
DETAIL = {"type": "object", "properties": {"detail": {"type": "string"}}, "required": ["detail"]}
ERRORS = {
    "400": ("Invalid input: messages by the field or place at fault.", MESSAGES),
    "401": ("No token, or one that does not work.", DETAIL),
    "403": ("Your role does not allow this, or the project is archived.", DETAIL),
    "404": ("There is no such thing in your projects.", DETAIL),
    "429": ("Too many requests. Wait for the seconds in Retry-After.", DETAIL),
}
BODY_ERRORS = {
    "413": ("The body is too large.", DETAIL),
    "415": ("The body's Content-Type is wrong.", DETAIL),
}
VERBS = {"list": "List", "create": "Add", "retrieve": "Read", "partial_update": "Change", "destroy": "Remove"}


class Schema(AutoSchema):
    def get_operation(self, *arguments: Any, **options: Any) -> Any:
        operation = super().get_operation(*arguments, **options)
        if operation:
            for status, (text, schema) in (
                ERRORS | (BODY_ERRORS if "requestBody" in operation else {})
            ).items():
                operation["responses"][status] = {
                    "description": text,
                    "content": {"application/json": {"schema": schema}},
                }
        return operation

    def get_filter_backends(self) -> list[Any]:
        view: Any = self.view
        return view.filter_backends if view.action in view.filtered else []

    def get_operation_id(self) -> str:
        return f"{self.view.basename}_{self.view.action}".replace("-", "_")  # type: ignore[attr-defined]

    def get_tags(self) -> list[str]:
        return [self.view.tag]  # type: ignore[attr-defined]

    def get_summary(self) -> str:
        """The method's docstring begins with it."""
        view: Any = self.view
        return self._docstring()[0] or f"{VERBS[view.action]} {view.noun[view.action == 'list']}"

    def get_description(self) -> str:  # type: ignore[override]  # as drf-spectacular calls it
        return self._docstring()[1]

    def _docstring(self) -> tuple[str, str]:
        view: Any = self.view
        first, _, rest = (getattr(view, view.action).__doc__ or "").partition("\n")
        return first.rstrip("."), " ".join(rest.split())
