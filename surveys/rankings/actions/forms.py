from typing import Any

from django import forms
from django.db.models import Q
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from engine import limits
from surveys.projects.models import Project
from surveys.rankings.models import Action
from surveys.taxonomies.models import FailureMode
from surveys.taxonomies.scales import levels_of


class FailureModeField(forms.ModelChoiceField):
    def label_from_instance(self, obj: FailureMode) -> str:
        """With its group, since a worksheet repeats a name from group to group."""
        return f"{obj} ({obj.group.name})" if obj.group else str(obj)


class ActionForm(forms.Form):
    failure_mode = FailureModeField(
        FailureMode.objects.none(), label=_("Failure mode"), empty_label=_("Choose one")
    )
    description = forms.CharField(
        label=_("What will be done"), max_length=limits.TEXT_LENGTH, widget=forms.Textarea({"rows": 3})
    )
    owner = forms.CharField(label=_("Who is responsible"), max_length=limits.NAME_LENGTH, required=False)
    due = forms.DateField(
        label=_("Due date"), required=False, widget=forms.DateInput({"type": "date"}, format="%Y-%m-%d")
    )
    status = forms.ChoiceField(label=_("Status"), choices=Action.Status.choices, required=False)

    def __init__(self, data: QueryDict | None, project: Project, action: Action) -> None:
        """`action` is the one to change, or an unsaved one that holds the initial values."""
        super().__init__(data, initial={**vars(action), "failure_mode": action.failure_mode_id})
        self.action = action
        modes: Any = self.fields["failure_mode"]
        offered = Q(retired=False) | Q(pk=action.failure_mode_id or 0)
        modes.queryset = project.failure_modes.filter(offered).select_related("group")
        self.factors = {f"expected_{factor.pk}": factor for factor in project.factors.active()}
        for name, factor in self.factors.items():
            levels = levels_of(vars(factor), project.levels)
            self.fields[name] = forms.TypedChoiceField(
                label=factor.name,
                choices=[("", _("No change")), *((n, f"{n} · {label}") for n, label, _meaning in levels)],
                coerce=int,
                required=False,
                initial=action.expected.get(factor.code),
            )

    def expected_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.factors]

    def changes(self) -> dict[str, Any]:
        given, asked = self.cleaned_data, {factor.code for factor in self.factors.values()}
        retired = {code: level for code, level in self.action.expected.items() if code not in asked}
        return {
            **{name: given[name] for name in ("failure_mode", "description", "owner", "due")},
            "status": given["status"] or self.action.status,
            "expected": retired
            | {factor.code: given[name] for name, factor in self.factors.items() if given[name]},
        }
