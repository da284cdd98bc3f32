"""What the head of a ranking can hide, in plain text."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine.arrays import NOISE
from engine.report.warnings import SEVERE_FROM
from engine.terms import usual_factor
from surveys.rankings.findings import Findings


def to_watch(findings: Findings) -> Iterator[str]:
    if warning := findings.warning("discounted-severity"):
        yield _("The experts' doubts lowered a high severity, so the rank may understate %(names)s.") % {
            "names": findings.mention(warning["failure_modes"])
        }
    yield from _serious_outside_top(findings)
    if disputed := [cell for cell in findings.analysis["agreement"]["discuss"] if cell["moves_top"]]:
        yield _(
            "The experts disagree on the %(factor)s of %(name)s, and settling that could change the "
            "top %(top)d."
        ) % {
            "factor": findings.factor(disputed[0]["factor"]),
            "name": findings.mention([disputed[0]["code"]]),
            "top": findings.top,
        }
    if count := len(findings.result["unranked"]):
        yield ngettext(
            "%(count)d failure mode lacks ratings and is not ranked. It could be the most urgent of all.",
            "%(count)d failure modes lack ratings and are not ranked. One could be the most urgent of all.",
            count,
        ) % {"count": count}


def _serious_outside_top(findings: Findings) -> Iterator[str]:
    outside = [row for row in findings.ranking if row["rank"] > findings.top]
    if urgent := [row["code"] for row in outside if row["action_priority"] == "H"]:
        yield ngettext(
            "%(names)s is outside the top %(top)d but has a high action priority.",
            "%(names)s are outside the top %(top)d but have a high action priority.",
            len(urgent),
        ) % {"names": findings.mention(urgent, 2), "top": findings.top}
    if severity := usual_factor("S", findings.factors):
        worst = max(findings.ranking, key=lambda row: (row["levels"][severity], row["rank"]))
        level, levels = worst["levels"][severity], findings.result["levels"]
        if worst["rank"] > findings.top and level >= 1 + SEVERE_FROM * (levels - 1) - NOISE:
            yield _(
                "Nothing in the ranking is rated higher on %(factor)s than %(name)s, at %(level).1f of "
                "%(levels)d, yet it ranks only %(rank)d."
            ) % {
                "factor": findings.factor(severity),
                "name": findings.mention([worst["code"]]),
                "level": level,
                "levels": levels,
                "rank": worst["rank"],
            }
