from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from engine import limits
from surveys.questionnaires.recruiting.people import Person, read_people
from surveys.taxonomies.catalogue import DEFAULT_LEVELS, TEMPLATES


def _template_choices() -> list[tuple[str, str]]:
    label = '<span><strong>{}</strong><br><span class="hint">{}</span></span>'
    return [(key, format_html(label, entry.title, entry.summary)) for key, entry in TEMPLATES.items()]


class NewProjectForm(forms.Form):
    title = forms.CharField(
        label=_("Title"), max_length=limits.NAME_LENGTH, help_text=_("Your experts will see it.")
    )
    template = forms.ChoiceField(
        label=_("Start from"),
        choices=_template_choices,
        initial=next(iter(TEMPLATES)),
        widget=forms.RadioSelect({"class": "tiles"}),
        help_text=_("You can reword, add and remove failure modes afterwards."),
    )
    levels = forms.TypedChoiceField(
        label=_("Levels on the rating scale"),
        choices=[(count, count) for count in range(limits.MIN_LEVELS, limits.MAX_LEVELS + 1)],
        coerce=int,
        initial=DEFAULT_LEVELS,
        help_text=_("Ten is usual in FMEA; five is quicker to answer."),
    )
    people = forms.CharField(
        label=_("Experts"),
        required=False,
        widget=forms.Textarea({"rows": 4}),
        help_text=_(
            "Optional. One to a line: a name, an email address or both. Each gets a private link; "
            "nothing is sent yet."
        ),
    )

    def clean_people(self) -> list[Person]:
        try:
            return read_people(self.cleaned_data["people"]) if self.cleaned_data["people"] else []
        except forms.ValidationError as refusal:
            raise forms.ValidationError(refusal.messages) from refusal


class CopyForm(forms.Form):
    title = forms.CharField(label=_("Title of the copy"), max_length=limits.NAME_LENGTH)
    with_answers = forms.BooleanField(
        label=_("Copy the latest round's answers too"),
        required=False,
        help_text=_("The copy holds what the study file holds: experts by code, without names or addresses."),
    )
