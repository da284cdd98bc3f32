"""A form that sends only what its user changed, so that two analysts do not undo each other's work."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from engine import limits
from surveys.common.text import tidied


class Text(forms.CharField):
    """Reads the same whatever a browser does to line endings."""

    def to_python(self, value: Any) -> str:
        text = tidied(super().to_python(value))
        return text if isinstance(self.widget, forms.Textarea) else " ".join(text.split())

    def prepare_value(self, value: Any) -> str:
        return self.to_python(value)


def line(label: Any, **options: Any) -> Text:
    return Text(label=label, **{"max_length": limits.NAME_LENGTH, **options})


def paragraph(label: Any, help_text: Any = "", rows: int = 2) -> Text:
    widget = forms.Textarea({"rows": rows})
    return Text(
        label=label, help_text=help_text, required=False, max_length=limits.TEXT_LENGTH, widget=widget
    )


class EditForm(forms.Form):
    """Give it today's values as `initial`. Each field carries back the value that its user first saw."""

    # Empty, "yes" or "replace". A NeedsConfirmation lands here, and form_fields.html puts the question.
    confirm = forms.CharField(required=False, widget=forms.HiddenInput)
    offers_replacement = False

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.prepare()
        for name, field in self.fields.items():
            field.show_hidden_initial = name != "confirm"

    def prepare(self) -> None:
        """Add or remove fields."""

    @property
    def confirmed(self) -> bool:
        return self.cleaned_data["confirm"] == "yes"

    @property
    def replacing(self) -> bool:
        return self.offers_replacement and self.cleaned_data["confirm"] == "replace"

    def changes(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self.changed_data if name != "confirm"}

    def clean(self) -> None:
        for name in self.changed_data:
            if name in self.cleaned_data and self._changed_meanwhile(self[name]):
                self._warn(self[name])

    def _changed_meanwhile(self, bound: forms.BoundField) -> bool:
        if bound.html_initial_name not in self.data:
            return False
        field = bound.field
        try:
            today = field.to_python(bound.initial)
        except ValidationError:
            return False
        return field.has_changed(today, self.data[bound.html_initial_name]) and field.has_changed(
            today, bound.data
        )

    def _warn(self, bound: forms.BoundField) -> None:
        theirs = "" if bound.initial is None else bound.initial
        shown = dict(getattr(bound.field, "choices", [])).get(theirs, theirs)
        message = _("Someone changed this to “%(theirs)s” while you were editing. Save again to use yours.")
        self.add_error(bound.name, message % {"theirs": shown})
        self.data = self.data.copy()  # type: ignore[attr-defined]
        self.data[bound.html_initial_name] = str(theirs)  # type: ignore[index]
