"""A stored result, with the look-ups that words, tables and charts need. It computes no statistics.

`engine.result` and `engine.analysis.result` describe the result's parts.
"""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django.utils.text import Truncator
from django.utils.translation import gettext as _

import engine
from engine.choice import Choice
from engine.errors import listing
from surveys.common.figures import score_places
from surveys.rankings.tables import Named

Row = dict[str, Any]
NAME_IN_A_SENTENCE = 70  # characters
SCORES_TOLD_APART = 20


class Findings:
    def __init__(self, result: Row) -> None:
        self.result = result
        self.ranking: list[Row] = result["ranking"]
        self.analysis: Row = result["analysis"]
        self.bootstrap: Row = self.analysis["bootstrap"]
        self.top: int = result["settings"]["top"]
        self.method = engine.METHODS[result["method"]]
        self.factors: dict[str, str] = {factor["code"]: factor["name"] for factor in result["factors"]}
        self.position = {row["code"]: at for at, row in enumerate(self.ranking)}
        self.groups: dict[str, Row] = {group["code"]: group for group in result["groups"]}
        self.group_names: dict[str, str] = {group["code"]: group["name"] for group in result["all_groups"]}

    @property
    def has_intervals(self) -> bool:
        return self.bootstrap["draws"] > 0 and len(self.ranking) > 1

    @property
    def has_top(self) -> bool:
        """Being in the top five says nothing when there are only five."""
        return len(self.ranking) > self.top

    @cached_property
    def has_priorities(self) -> bool:
        return self.ranking[0]["action_priority"] is not None

    @cached_property
    def repeated_names(self) -> set[str]:
        """Names that need their group beside them, since several failure modes have them."""
        uses = Counter(row["name"] for row in [*self.ranking, *self.result["unranked"]])
        return {name for name in uses if uses[name] > 1}

    @cached_property
    def uses_study_weights(self) -> bool:
        """Not if the method ignores weights, nor if every failure mode has those of its group."""
        return self.result["uses_weights"] and not all(row["weights_from"] for row in self.ranking)

    @cached_property
    def score_places(self) -> int:
        return score_places(self.ranking, SCORES_TOLD_APART, spare=2)

    @property
    def direction(self) -> str:
        if self.result["lower_is_urgent"]:
            return _("A lower score is more urgent.")
        return _("A higher score is more urgent.")

    @property
    def weighting(self) -> Choice | None:
        """None if the method ignores the weights."""
        return engine.WEIGHTINGS[self.result["weighting"]] if self.result["uses_weights"] else None

    @property
    def score_axis(self) -> str:
        """Long bars look urgent, so say on the axis itself where they are not."""
        return _("Score (lower is more urgent)") if self.result["lower_is_urgent"] else _("Score")

    def choices(self) -> list[tuple[str, Choice]]:
        """What the run was told to do, each with its formula and source."""
        settings = self.result["settings"]
        unsure = _("When an expert is unsure"), engine.CONFIDENCE_READINGS[settings["confidence"]]
        return [
            (_("Method"), self.method),
            *([(_("Weights of the risk factors"), self.weighting)] if self.weighting else []),
            (_("Weights of the experts"), engine.EXPERT_WEIGHTINGS[settings["expert_weighting"]]),
            # Only the Z-number methods can lower a rating.
            *([unsure] if self.method.scale.discounts or settings["confidence"] != "discount" else []),
        ]

    def row(self, code: str) -> Row:
        return self.ranking[self.position[code]]

    def named(self, code: str) -> Named:
        return Named(code, self.row(code)["name"])

    def group_of(self, code: str) -> str:
        """The name of a ranked failure mode's own group; empty if it has none."""
        return self.group_names.get(self.row(code)["group"], "")

    def factor(self, code: str) -> str:
        name = self.factors[code]
        return name if name == code else f"{name} ({code})"

    def mention(self, codes: Iterable[str], most: int = 3) -> str:
        """Failure modes as they are named in a sentence."""
        names = ((Truncator(self.row(code)["name"]).chars(NAME_IN_A_SENTENCE), code) for code in codes)
        return listing([f"“{name}” ({code})" for name, code in names], most)

    def warning(self, code: str) -> Row | None:
        return next((warning for warning in self.result["warnings"] if warning["code"] == code), None)

    def thinly_rated(self, rows: Iterable[Row]) -> list[str]:
        """The codes of those whose chances mean little, since too few experts rated them."""
        warning = self.warning("few-raters")
        thin = set(warning["failure_modes"] if warning else ())
        return [row["code"] for row in rows if row["code"] in thin]


def rank_range(interval: Row) -> str:
    low, high = interval["rank_low"], interval["rank_high"]
    return str(low) if low == high else f"{low}–{high}"


def method_label(key: str) -> str:
    """A method's name where there is room for only a few letters."""
    return key.upper()
