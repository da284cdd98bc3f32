"""The forms for the numbers that the analyst gives: weights, shares, risks and incidents."""

import re
from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from surveys.projects.models import Project
from surveys.taxonomies.given_weights import triangle
from surveys.taxonomies.models import Factor, FailureMode, Group
from surveys.taxonomies.pages.edit_form import paragraph
from surveys.taxonomies.pages.outline_forms import ProjectForm

YEAR_AND_COUNT = re.compile(r"([0-9]{4})[\s:,;=]+([0-9]{1,10})")


class FactorGridForm(ProjectForm):
    """A row of numbers for each factor. Fields are named by the factor's id, since a code can be any text."""

    columns: dict[str, Any] = {}
    highest: float | None = None

    def __init__(
        self, project: Project, data: Any, today: Mapping[str, Mapping[str, Any]], **initial: Any
    ) -> None:
        self.factors, self.today = list(project.factors.active()), today
        for column in self.columns:
            initial |= {f"{column}_{factor.pk}": today[column].get(factor.code) for factor in self.factors}
        super().__init__(project, data, initial=initial)

    def prepare(self) -> None:
        for factor in self.factors:
            for column, heading in self.columns.items():
                self.fields[f"{column}_{factor.pk}"] = forms.FloatField(
                    label=f"{factor.name}: {heading}", required=False, min_value=0, max_value=self.highest
                )

    def rows(self) -> list[tuple[Factor, list[forms.BoundField]]]:
        return [
            (factor, [self[f"{column}_{factor.pk}"] for column in self.columns]) for factor in self.factors
        ]

    def column(self, column: str) -> dict[str, float]:
        """By factor code: today's numbers, with this user's changes laid over them."""
        typed = self.changes()
        numbers = {
            f.code: typed.get(f"{column}_{f.pk}", self.today[column].get(f.code)) for f in self.factors
        }
        return {code: number for code, number in numbers.items() if number is not None}


class WeightsForm(FactorGridForm):
    columns = {"middle": _("Weight"), "low": _("At least"), "high": _("At most")}

    def __init__(self, project: Project, data: Any) -> None:
        weights = dict(project.factors.active().values_list("code", "weight"))
        ranges = {code: weight for code, weight in weights.items() if isinstance(weight, list)}
        today = {
            "middle": {code: triangle(weight)[1] for code, weight in weights.items()},
            "low": {code: weight[0] for code, weight in ranges.items()},
            "high": {code: weight[2] for code, weight in ranges.items()},
        }
        super().__init__(project, data, today)

    def weights(self) -> dict[str, Any]:
        lows, middles, highs = map(self.column, ("low", "middle", "high"))
        weights: dict[str, Any] = {}
        for factor in self.factors:
            code = factor.code
            weights[code] = middle = middles.get(code)
            if code in lows or code in highs:
                if middle is None or not lows.get(code, middle) <= middle <= highs.get(code, middle):
                    message = _("Give a weight between its “at least” and its “at most”.")
                    raise ValidationError({f"middle_{factor.pk}": message})
                weights[code] = [lows.get(code, middle), middle, highs.get(code, middle)]
        return weights


class GroupWeightsForm(FactorGridForm):
    columns = {"weight": _("Weight")}

    def __init__(self, project: Project, data: Any, group: Group) -> None:
        super().__init__(project, data, {"weight": group.factor_weights})


class FailureModeInputsForm(FactorGridForm):
    columns = {"evaluation_risk": _("Evaluation risk"), "acceptable_risk": _("Acceptable risk")}
    highest = 1

    share = forms.FloatField(
        label=_("Share of its group"),
        help_text=_("Its part in the group's score. Used only if every ranked member of the group has one."),
        required=False,
        min_value=0,
    )
    incidents = paragraph(
        _("Incidents per year"),
        _("A year and its count on each line, such as “2024: 3”. Two columns from a spreadsheet will do."),
        rows=6,
    )

    def __init__(self, project: Project, data: Any, mode: FailureMode) -> None:
        lines = "\n".join(f"{year:0>4}: {count}" for year, count in sorted(mode.incidents.items()))
        super().__init__(project, data, vars(mode), share=mode.share, incidents=lines)

    def clean_incidents(self) -> dict[str, int]:
        counts: dict[str, int] = {}
        for number, text in enumerate(self.cleaned_data["incidents"].splitlines(), start=1):
            if not text.strip():
                continue
            if not (match := YEAR_AND_COUNT.fullmatch(text.strip())):
                message = _("Line %(number)d is not a year followed by a whole number.")
                raise ValidationError(message % {"number": number})
            if match[1] in counts:
                raise ValidationError(_("%(year)s is given twice.") % {"year": match[1]})
            counts[match[1]] = int(match[2])
        return counts

    def inputs(self) -> dict[str, Any]:
        typed = self.changes()
        return {name: typed[name] for name in ("share", "incidents") if name in typed} | {
            column: self.column(column) for column in self.columns
        }
