from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from engine import limits
from surveys.questionnaires.expert.sitting import Sitting


class ProposalForm(forms.Form):
    name = forms.CharField(label=_("What can go wrong?"), max_length=limits.NAME_LENGTH)
    description = forms.CharField(
        label=_("More about it (optional)"),
        max_length=limits.TEXT_LENGTH,
        required=False,
        widget=forms.Textarea({"rows": 3}),
    )
    group = forms.TypedChoiceField(
        label=_("Where it belongs (optional)"), required=False, coerce=int, empty_value=None
    )

    def __init__(self, sitting: Sitting, data: QueryDict | None) -> None:
        super().__init__(data)
        groups = [(group["id"], group["name"]) for group in sitting.wording["groups"]]
        self.fields["group"].choices = [("", _("Not sure")), *groups]  # type: ignore[attr-defined]
        if not groups:
            del self.fields["group"]
