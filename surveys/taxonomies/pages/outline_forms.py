"""The forms of the Failure modes tab."""

import csv
import io
import re
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from engine import limits
from surveys.projects.models import Project
from surveys.taxonomies import outline
from surveys.taxonomies.models import FailureMode
from surveys.taxonomies.ordering import skeleton
from surveys.taxonomies.pages.edit_form import EditForm, line, paragraph

LIST_MARK = re.compile(r"^\s*(?:[-–*•]|\d{1,4}[.)])\s+")


def group_field(project: Project, label: Any, deepest: int = limits.MAX_GROUP_DEPTH) -> forms.Field:
    field: Any = forms.ModelChoiceField(project.groups.all(), label=label, required=False)
    paths = [
        path for path, _modes in outline.sections(skeleton(project.groups.all(), FailureMode.objects.none()))
    ]
    field.choices = [("", _("No group"))] + [
        (path[-1]["id"], " › ".join(Truncator(group["name"]).chars(60) for group in path))
        for path in paths
        if 0 < len(path) <= deepest
    ]
    return field


def code_field() -> forms.Field:
    help_text = _("Leave it empty for an automatic one. It cannot be changed later.")
    return line(_("Code"), help_text=help_text, required=False, max_length=limits.CODE_LENGTH)


class ProjectForm(EditForm):
    """`folded` names the fields that wait behind a disclosure."""

    folded: tuple[str, ...] = ()

    def __init__(self, project: Project, *args: Any, **options: Any) -> None:
        self.project = project
        super().__init__(*args, **options)

    @property
    def unfolded(self) -> bool:
        return any(self[name].errors or self[name].value() for name in self.folded if name in self.fields)


class ItemForm(ProjectForm):
    """A new item takes a code, and an existing one a place."""

    name = line(_("Name"), widget=forms.TextInput({"autofocus": True}))

    def prepare(self) -> None:
        if "place" in self.initial:
            help_text = _("1 is the first in its group.")
            self.fields["place"] = forms.IntegerField(label=_("Place"), help_text=help_text, min_value=1)
        else:
            self.fields["code"] = code_field()
        if self.is_bound:
            del self.fields["name"].widget.attrs["autofocus"]

    def values(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if name != "confirm"}


class FailureModeForm(ItemForm):
    description = paragraph(
        _("Description"), _("What goes wrong, in a sentence that any expert will follow.")
    )
    effect = paragraph(_("Effect"), _("What it leads to."))
    cause = paragraph(_("Cause"), _("Why it happens."))
    controls = paragraph(_("Current controls"), _("What prevents or catches it today."))

    offers_replacement = True
    folded = ("effect", "cause", "controls", "code")
    folded_title = _("Effect, cause and controls")

    def prepare(self) -> None:
        self.fields["group"] = group_field(self.project, _("Group"))
        super().prepare()
        if "code" in self.fields:
            self.folded_title = _("Effect, cause, controls and code")


class GroupForm(ItemForm):
    description = paragraph(_("Description"))

    folded = ("code",)
    folded_title = _("Choose its code")

    def prepare(self) -> None:
        self.fields["parent"] = group_field(self.project, _("Inside"), limits.MAX_GROUP_DEPTH - 1)
        super().prepare()
        if "code" not in self.fields:
            self.folded = ()  # type: ignore[assignment]


class PasteForm(ProjectForm):
    names = forms.CharField(
        label=_("Names"),
        help_text=_("One to a line. From a spreadsheet, a second column is read as the description."),
        widget=forms.Textarea({"rows": 8, "autofocus": True}),
        strip=False,
    )

    def prepare(self) -> None:
        self.fields["group"] = group_field(self.project, _("Group"))

    def clean_names(self) -> list[dict[str, str]]:
        entries = []
        for number, cells in enumerate(_rows(self.cleaned_data["names"]), start=1):
            name, description, *others = [*cells, "", ""]
            name = " ".join(name.split())
            if any(cell.strip() for cell in others):
                message = _("Line %(number)d has more than two columns. Import a whole worksheet as a file.")
            elif len(name) > limits.NAME_LENGTH:
                message = _("The name on line %(number)d is longer than %(limit)d characters.")
            elif description.strip() and not name:
                message = _("Line %(number)d has a description but no name.")
            else:
                entries += [{"name": name, "description": description}] if name else []
                continue
            raise ValidationError(message % {"number": number, "limit": limits.NAME_LENGTH})
        if not entries:
            raise ValidationError(_("Type or paste at least one name."))
        return entries


def _rows(text: str) -> list[list[str]]:
    """Without bullets. A spreadsheet puts tabs between cells, and quotes around one with a line break."""
    lines = [LIST_MARK.sub("", line_) for line_ in text.splitlines()]
    if any("\t" in line_ for line_ in lines):
        try:
            return list(csv.reader(io.StringIO("\n".join(lines)), dialect="excel-tab", strict=True))
        except csv.Error:
            pass  # the quotation marks are the author's own
    return [line_.split("\t") for line_ in lines]


class SelectionForm(forms.Form):
    def __init__(self, project: Project, data: Any = None) -> None:
        super().__init__(data, auto_id="selection_%s")
        self.fields["group"] = group_field(project, _("Move to"))
        self.fields["modes"] = forms.ModelMultipleChoiceField(
            project.failure_modes.all(),
            error_messages={
                "required": _("Tick some failure modes first."),
                "invalid_choice": _("One of those failure modes is not in this project any more."),
            },
        )
