from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from engine import limits
from surveys.projects.models import Project
from surveys.questionnaires.recruiting import people
from surveys.taxonomies.models import Group

NO_AUTOFILL = {"autocomplete": "off"}


class NewExpertForm(forms.Form):
    name = forms.CharField(label=_("Name"), required=False, widget=forms.TextInput(NO_AUTOFILL))
    email = forms.CharField(label=_("Email address"), required=False, widget=forms.EmailInput(NO_AUTOFILL))


class GroupChoices(forms.ModelMultipleChoiceField):
    def label_from_instance(self, group: Any) -> str:
        return path_of(group)


class GroupChoice(forms.ModelChoiceField):
    def label_from_instance(self, group: Any) -> str:
        return path_of(group)


def path_of(group: Group) -> str:
    return f"{path_of(group.parent)} › {group.name}" if group.parent else group.name


class ExpertForm(NewExpertForm):
    groups = GroupChoices(
        Group.objects.none(),
        label=_("Ask only about these groups"),
        help_text=_(
            "With none ticked, they are asked about everything. A group includes its subgroups. "
            "Answers already given stay, and still count."
        ),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    weight = forms.FloatField(
        label=_("Weight"),
        help_text=_("Counts only in a run whose experts' weights are “given”. Any scale will do."),
        required=False,
    )
    expertise = forms.TypedChoiceField(
        label=_("Expertise"),
        help_text=_("From 1 (least) to 5 (most). Counts only in a run that weighs experts by expertise."),
        choices=[("", _("Not given")), *((grade, grade) for grade in range(1, 6))],
        coerce=int,
        empty_value=None,
        required=False,
    )

    def __init__(self, project: Project, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        offer_groups(self.fields["groups"], project)


def offer_groups(field: Any, project: Project) -> None:
    field.queryset = project.groups.select_related("parent__parent")


class ListForm(forms.Form):
    people = forms.CharField(
        label=_("Paste the list"),
        help_text=_(
            "One person to a line, two columns from a spreadsheet, or the recipients of a mail. "
            "Addresses are optional."
        ),
        required=False,
        strip=False,
        widget=forms.Textarea(
            {"rows": 10, "placeholder": "Expert A <a@example.org>\nExpert B, b@example.org"}
        ),
    )
    file = forms.FileField(
        label=_("Or choose a file"),
        help_text=_("CSV or plain text, with or without a row of headings."),
        required=False,
        widget=forms.FileInput({"accept": ".csv,.tsv,.txt,text/csv,text/plain"}),
    )

    def clean(self) -> dict[str, Any]:
        """An uploaded file's text takes the place of `people`."""
        cleaned = self.cleaned_data
        if upload := cleaned.get("file"):
            if cleaned.get("people", "").strip():
                raise ValidationError(gettext("Paste a list or choose a file, but not both at once."))
            decoded = people.text_of_file(upload.read(people.MAX_FILE_BYTES + 1))
            cleaned["people"], cleaned["guessed"] = decoded
            # After a refusal the text is in the box, where the line that it names can be mended.
            self.data = {"people": cleaned["people"]}
        return cleaned


class MessageForm(forms.Form):
    message = forms.CharField(
        label=_("Your message"),
        help_text=_("The greeting, the expert's own link and any deadline are added for you."),
        required=False,
        max_length=limits.TEXT_LENGTH,
        widget=forms.Textarea({"rows": 7}),
    )


class DeadlineForm(forms.Form):
    deadline = forms.DateTimeField(
        label=_("Deadline"),
        required=False,
        widget=forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M"),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        hint = gettext(
            "Optional. The round then closes by itself. Time zone: %(zone)s, where it is now %(now)s."
        )
        now = timezone.localtime().strftime("%H:%M")
        self.fields["deadline"].help_text = hint % {"zone": timezone.get_current_timezone_name(), "now": now}


class NextRoundForm(DeadlineForm):
    ask_weights = forms.BooleanField(
        label=_("Ask about the weights again, even in a round for what lacks consensus"), required=False
    )


class ProposalForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=limits.NAME_LENGTH)
    description = forms.CharField(
        label=_("Description"),
        required=False,
        max_length=limits.TEXT_LENGTH,
        widget=forms.Textarea({"rows": 4}),
    )
    group = GroupChoice(Group.objects.none(), label=_("Group"), required=False, empty_label=_("No group"))

    def __init__(self, project: Project, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        offer_groups(self.fields["group"], project)
