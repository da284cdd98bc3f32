from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

import engine
from engine import limits
from engine.choice import Choice
from surveys.rankings.runs.choices import SETTING_NAMES, TABLES, Readiness


class Option(NamedTuple):
    value: str
    entry: Choice
    chosen: bool
    obstacle: str
    as_published: bool


class LaunchForm(forms.Form):
    """A blank field means the default. The engine checks the settings again."""

    # Ticked for each method apart, so that one method's published form never carries over to another.
    as_published = forms.MultipleChoiceField(
        required=False,
        choices=[(name, entry.title) for name, entry in engine.METHODS.items() if entry.has_published_form],
    )
    top = forms.IntegerField(
        label=SETTING_NAMES["top"],
        help_text=_("The results give each failure mode's chance of being among this many."),
        min_value=1,
        max_value=limits.MAX_FAILURE_MODES,
        required=False,
    )
    draws = forms.IntegerField(
        label=SETTING_NAMES["draws"],
        help_text=_("How many times the panel is drawn again to find how sure the ranking is."),
        min_value=1,
        max_value=limits.MAX_DRAWS,
        required=False,
    )
    seed = forms.IntegerField(
        label=SETTING_NAMES["seed"],
        help_text=_("The same seed gives the same draws, and so the same numbers."),
        min_value=0,
        max_value=limits.MAX_SEED,
        required=False,
    )
    label = forms.CharField(
        label=_("Name of this run"),
        help_text=_("Optional. Without one, the run is known by its number."),
        max_length=limits.NAME_LENGTH,
        required=False,
    )

    def __init__(self, data: QueryDict | None, ready: Readiness) -> None:
        defaults = ready.defaults
        published = [defaults["method"]] if defaults["as_published"] else []
        super().__init__(data, initial={**defaults, "as_published": published})
        self.ready = ready
        for name, table in TABLES.items():
            self.fields[name] = forms.ChoiceField(
                label=SETTING_NAMES[name],
                choices=[(value, entry.title) for value, entry in table.items()],
                required=False,
            )
        readers = ", ".join(entry.title for entry in engine.METHODS.values() if entry.uses_lambda)
        self.fields["lambda"] = forms.FloatField(
            label=SETTING_NAMES["lambda"],
            help_text=_("For %(methods)s: 1 is the weighted sum alone, and 0 the weighted product alone.")
            % {"methods": readers},
            min_value=0,
            max_value=1,
            required=False,
        )

    def options(self) -> dict[str, list[Option]]:
        published = self["as_published"].value() or []
        return {
            name: [
                Option(
                    value,
                    entry,
                    chosen=value == (self[name].value() or self.initial[name]),
                    obstacle=self.ready.obstacles.get(name, {}).get(value, ""),
                    as_published=value in published,
                )
                for value, entry in table.items()
            ]
            for name, table in TABLES.items()
        }

    def settings(self) -> dict[str, Any]:
        given = self.cleaned_data
        chosen = {
            name: self.initial[name] if given[name] in (None, "") else given[name]
            for name in SETTING_NAMES
            if name in given
        }
        return chosen | {"as_published": chosen["method"] in given["as_published"]}
