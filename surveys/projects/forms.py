from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from surveys.projects.models import Project, Role, TeamInvitation


class DescriptionForm(forms.ModelForm):
    class Meta:
        model = Project
        fields = ["title", "description"]
        widgets = {"description": forms.Textarea({"rows": 4})}
        help_texts = {"description": _("What is being assessed, and why. It is printed in the report.")}


class InvitationForm(forms.ModelForm):
    class Meta:
        model = TeamInvitation
        fields = ["email", "role"]
        help_texts = {"email": _("Optional. You get a link to pass on either way.")}


class RoleForm(forms.Form):
    role = forms.ChoiceField(choices=Role.choices)


class DeleteForm(forms.Form):
    title = forms.CharField(label=_("Type the project's title to confirm"))

    def __init__(self, data: Any, project: Project) -> None:
        super().__init__(data)
        self.project = project

    def clean_title(self) -> str:
        if self.cleaned_data["title"].split() != self.project.title.split():
            raise forms.ValidationError(_("That is not the title, so nothing was deleted."))
        return self.cleaned_data["title"]
