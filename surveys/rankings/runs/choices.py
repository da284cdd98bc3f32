"""The settings of a run in words, and the choices that a round's answers leave open."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

import engine
from engine.choice import Choice
from surveys.common.errors import study_errors_as_refusals
from surveys.questionnaires.models import Round
from surveys.questionnaires.study_export import study_of

TABLES: dict[str, Mapping[str, Choice]] = {
    "method": engine.METHODS,
    "weighting": engine.WEIGHTINGS,
    "expert_weighting": engine.EXPERT_WEIGHTINGS,
    "confidence": engine.CONFIDENCE_READINGS,
}
SETTING_NAMES = {
    "method": gettext_lazy("Method"),
    "weighting": gettext_lazy("Weights of the risk factors"),
    "expert_weighting": gettext_lazy("Weights of the experts"),
    "confidence": gettext_lazy("When an expert is unsure"),
    "lambda": gettext_lazy("λ"),
    "as_published": gettext_lazy("Computed as published"),
    "top": gettext_lazy("Size of the top"),
    "draws": gettext_lazy("Draws"),
    "seed": gettext_lazy("Seed"),
    "consensus_iqr": gettext_lazy("Consensus rule, in levels"),
}


def setting_text(name: str, value: Any) -> str:
    if entry := TABLES.get(name, {}).get(value):
        return entry.title
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    return _("The default") if value is None else str(value)


def settings_in_words(settings: Mapping[str, Any]) -> list[tuple[str, str]]:
    """Each setting that had a bearing on the run, by its name."""
    return [
        (str(title), setting_text(name, settings[name]))
        for name, title in SETTING_NAMES.items()
        if name in settings and is_read(name, settings)
    ]


def is_read(name: str, settings: Mapping[str, Any]) -> bool:
    """Whether the chosen method reads this setting."""
    method = engine.METHODS[settings["method"]]
    read = {
        "weighting": method.uses_weights,
        "lambda": method.uses_lambda,
        "as_published": method.has_published_form,
    }
    return read.get(name, True)


@dataclass(frozen=True)
class Readiness:
    """What a run of this round would have to work with."""

    experts: int
    raters: int  # the experts who have rated something
    failure_modes: int
    rankable: int  # the failure modes that are rated on every factor
    obstacles: dict[str, dict[str, str]]  # by setting, then choice: why the answers cannot support it
    defaults: dict[str, Any]  # settings that the answers do support
    set_aside: list[str]  # a sentence for each preferred choice that had to give way


def readiness(round_: Round, preferred: Mapping[str, Any] | None = None) -> Readiness:
    """The defaults are the `preferred` settings, then the project's, as far as the answers allow."""
    with study_errors_as_refusals():
        study = engine.parse_study(study_of(round_))
        blocked = engine.obstacles(study)
        wanted = {**study.settings, **(preferred or {})}
        unusable = [name for name in ("weighting", "expert_weighting") if wanted.get(name) in blocked[name]]
        usable = {name: value for name, value in wanted.items() if name not in unusable}
        defaults = engine.resolve_settings(replace(study, settings=usable)).to_dict()
    sentence = _("%(setting)s: “%(instead)s” is chosen in place of “%(wanted)s”. %(why)s")
    return Readiness(
        experts=len(study.experts),
        raters=int(study.ratings.any(axis=(1, 2)).sum()),
        failure_modes=len(study.failure_modes),
        rankable=len(study.ranked),
        obstacles=blocked,
        defaults=defaults,
        set_aside=[
            sentence
            % {
                "setting": SETTING_NAMES[name],
                "instead": setting_text(name, defaults[name]),
                "wanted": setting_text(name, wanted[name]),
                "why": blocked[name][wanted[name]],
            }
            for name in unusable
        ],
    )
