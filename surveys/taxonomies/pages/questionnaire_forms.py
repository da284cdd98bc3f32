"""The forms of the Questionnaire tab."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

import engine
from engine import limits
from surveys.projects.models import Project, WeightingQuestion
from surveys.taxonomies.factors import shown_wording
from surveys.taxonomies.models import Factor
from surveys.taxonomies.pages.edit_form import line, paragraph
from surveys.taxonomies.pages.outline_forms import ProjectForm, code_field

LISTS = {"labels": "label_{}", "meanings": "meaning_{}"}


class FactorForm(ProjectForm):
    name = line(_("Name"))
    description = paragraph(_("Question"), _("What the expert is asked about each failure mode."))

    def __init__(self, project: Project, data: Any, factor: Factor) -> None:
        self.factor = factor
        self.offers_replacement = factor.pk is not None
        self.wording = shown_wording(factor, project.levels)
        self.numbers = range(1, project.levels + 1)
        per_level = {
            pattern.format(number): self.wording[name][number - 1]
            for name, pattern in LISTS.items()
            for number in self.numbers
        }
        super().__init__(project, data, initial=self.wording | per_level)

    def prepare(self) -> None:
        if self.factor.pk is None:
            self.fields["code"] = code_field()
        for number in self.numbers:
            label = _("Label of level %(number)d") % {"number": number}
            self.fields[f"label_{number}"] = line(label, required=False)
            self.fields[f"meaning_{number}"] = paragraph(
                _("Meaning of level %(number)d") % {"number": number}
            )
            self.fields[f"meaning_{number}"].widget.attrs["placeholder"] = _("What this level means")

    def clean(self) -> None:
        sent = sum(f"label_{number}" in self.data for number in range(1, limits.MAX_LEVELS + 1))
        if sent != len(self.numbers):
            self.add_error(
                None, _("The number of levels was changed while you were editing. Check each level.")
            )
        else:
            super().clean()

    def levels(self) -> list[tuple[int, forms.BoundField, forms.BoundField]]:
        return [(number, self[f"label_{number}"], self[f"meaning_{number}"]) for number in self.numbers]

    def changes(self) -> dict[str, Any]:
        """For a new factor, everything. The levels that this user changed are laid over today's."""
        typed = super().changes() if self.factor.pk else self.cleaned_data
        changes: dict[str, Any] = {
            name: typed[name] for name in ("code", "name", "description") if name in typed
        }
        for name, pattern in LISTS.items():
            if any(pattern.format(number) in typed for number in self.numbers):
                changes[name] = [
                    typed.get(pattern.format(n), self.wording[name][n - 1]) for n in self.numbers
                ]
        return changes


def weighting_choices(factors: int) -> list[tuple[WeightingQuestion, Any]]:
    """Each with what it asks of an expert, for this many factors."""
    pairs = factors * (factors - 1) // 2
    comparisons = 2 * factors - 3
    return [
        (
            WeightingQuestion.BEST_WORST,
            ngettext(
                "Pick the most and least important factor, then %(count)d comparison. Suits most studies.",
                "Pick the most and least important factor, then %(count)d comparisons. Suits most studies.",
                comparisons,
            )
            % {"count": comparisons},
        ),
        (
            WeightingQuestion.PAIRWISE,
            ngettext(
                "%(count)d comparison from 1 to 9. Thorough, but long with many factors.",
                "%(count)d comparisons from 1 to 9. Thorough, but long with many factors.",
                pairs,
            )
            % {"count": pairs},
        ),
        (
            WeightingQuestion.IMPORTANCE,
            _("%(count)d grades from 1 to 5. The quickest, but the weights tend to come out alike.")
            % {"count": factors},
        ),
        (
            WeightingQuestion.NONE,
            _("No question. The factors count equally, unless you give weights yourself."),
        ),
    ]


class OptionsForm(ProjectForm):
    levels = forms.TypedChoiceField(
        label=_("Number of levels"),
        help_text=_("Ten is usual in FMEA. Five is quicker to answer, but gives more ties."),
        choices=[(number, number) for number in range(limits.MIN_LEVELS, limits.MAX_LEVELS + 1)],
        coerce=int,
    )
    weighting_question = forms.ChoiceField(choices=WeightingQuestion.choices, widget=forms.RadioSelect)
    ask_confidence = forms.BooleanField(
        label=_("Ask experts how sure they are"),
        help_text=_("One more tap for each failure mode. An unsure answer then counts for less."),
        required=False,
    )
    welcome_message = paragraph(
        _("Welcome message"),
        _("Experts read this first. Say who is asking, why, and what will be done with the result."),
        rows=4,
    )
    consensus_iqr = forms.FloatField(
        label=_("Widest spread that counts as consensus"), required=False, min_value=0
    )

    def __init__(self, project: Project, data: Any, factors: int) -> None:
        self.factors = factors
        super().__init__(project, data, initial=dict(vars(project)))

    def prepare(self) -> None:
        self.fields["consensus_iqr"].help_text = _(
            "The panel agrees on a rating when the middle half of its answers lies within this many levels. "
            "Leave it empty for %(default).3g."
        ) % {"default": engine.consensus_limit(self.project.levels)}

    def weighting_options(self) -> list[tuple[Any, str]]:
        costs = dict(weighting_choices(self.factors))
        return [(radio, costs[radio.data["value"]]) for radio in self["weighting_question"]]

    def weighting_question_seen(self) -> str:
        return self["weighting_question"].as_hidden(only_initial=True)
