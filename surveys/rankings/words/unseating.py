"""What would take first place from a single leader, in plain text."""

from collections.abc import Iterator
from math import floor, log10

from django.utils.text import get_text_list
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine.errors import listing
from surveys.rankings.findings import Findings, Row

MOST_EXPERTS = 5
MOST_PLACES = 6


def unseating(findings: Findings, leader: str) -> Iterator[str]:
    if changes := findings.analysis["summary"]["first_lost_by_weight"]:
        yield _weight_change(findings, leader, changes[0])
    elif findings.result["uses_weights"]:
        yield _("No change in the weight of any one risk factor puts another ahead of %s.") % leader
    yield from _without_a_factor(findings, leader)
    if findings.analysis["without_expert"]:
        yield from _without_an_expert(findings, leader)
    yield _under_other_methods(findings, leader)


def _weight_change(findings: Findings, leader: str, change: Row) -> str:
    old, new = change["weight"], change["new_weight"]
    figures = {"leader": leader, "factor": findings.factor(change["factor"])}
    figures["rival"] = findings.mention([change["overtaken_by"]])
    if not any(row["weights_from"] for row in findings.ranking):
        gaps = (abs(new - old) / 2, old, new, 1 - old, 1 - new)
        places = _places(100 * min(gap for gap in gaps if gap > 0))
        figures |= {"old": f"{old:.{places}%}", "new": f"{new:.{places}%}"}
        sentence = (
            _("%(rival)s would pass %(leader)s if the weight of %(factor)s rose from %(old)s to %(new)s.")
            if new > old
            else _(
                "%(rival)s would pass %(leader)s if the weight of %(factor)s fell from %(old)s to %(new)s."
            )
        )
    elif 0 < old < 1 and 0 < new < 1:
        # Each group has its own weight for the factor. They share only how far it moves against the others.
        times = new / (1 - new) / (old / (1 - old))
        figures["times"] = f"{times:.{_places(min(times, abs(times - 1)) / 10)}f}"
        sentence = _(
            "%(rival)s would pass %(leader)s if %(factor)s weighed %(times)s times as much against the other "
            "risk factors, in every group."
        )
    else:
        sentence = _("%(rival)s would pass %(leader)s if the weight of %(factor)s changed enough everywhere.")
    return sentence % figures


def _places(gap: float) -> int:
    """The decimals that it takes to show a difference of this size."""
    return min(max(0, -floor(log10(gap))), MOST_PLACES)


def _only_shared(scenarios: list[Row]) -> list[str]:
    return [one["code"] for one in scenarios if one["ranks"][0] == 1 and len(one["first"]) > 1]


def _without_a_factor(findings: Findings, leader: str) -> Iterator[str]:
    lost = findings.analysis["summary"]["first_lost_without_factor"]
    shared = _only_shared(findings.analysis["without_factor"])
    for factors, sentence in (
        (lost, _("%(leader)s loses first place if %(factors)s is left out.")),
        (shared, _("%(leader)s only shares first place if %(factors)s is left out.")),
    ):
        if factors:
            names = get_text_list([findings.factor(code) for code in factors], _("or"))
            yield sentence % {"leader": leader, "factors": names}


def _without_an_expert(findings: Findings, leader: str) -> Iterator[str]:
    def naming(experts: list[str]) -> dict[str, str]:
        return {"leader": leader, "experts": listing(experts, MOST_EXPERTS)}

    summary = findings.analysis["summary"]
    needed = summary["first_sole_raters"]
    lost = [code for code in summary["first_lost_without_expert"] if code not in needed]
    shared = [code for code in _only_shared(findings.analysis["without_expert"]) if code not in needed]
    if needed:
        yield ngettext(
            "%(leader)s could not be ranked without expert %(experts)s, its only rater on some risk factor.",
            "%(leader)s could not be ranked without any one of the experts %(experts)s: each is its only "
            "rater on some risk factor.",
            len(needed),
        ) % naming(needed)
    if lost:
        yield ngettext(
            "%(leader)s loses first place without expert %(experts)s.",
            "%(leader)s loses first place without any one of the experts %(experts)s.",
            len(lost),
        ) % naming(lost)
    if shared:
        yield ngettext(
            "%(leader)s only shares first place without expert %(experts)s.",
            "%(leader)s only shares first place without any one of the experts %(experts)s.",
            len(shared),
        ) % naming(shared)
    if not (needed or lost or shared):
        yield _("%(leader)s stays first whichever expert is left out.") % {"leader": leader}
    if (lost or shared or not needed) and any(1 in row["raters"].values() for row in findings.ranking[1:]):
        yield _("Where the expert left out gave the only rating, that rating was kept.")


def _under_other_methods(findings: Findings, leader: str) -> str:
    firsts = findings.analysis["comparison"]["first"].values()
    lost = len(findings.analysis["summary"]["first_lost_by_method"])
    shared = sum(leader in first and len(first) > 1 for first in firsts)
    if lost:
        verdict = _("Another failure mode comes first under %(lost)d of the %(methods)d ranking methods.")
    elif shared:
        verdict = _("%(leader)s only shares first place under %(shared)d of the %(methods)d ranking methods.")
    else:
        verdict = _("All %(methods)d ranking methods put %(leader)s first.")
    return verdict % {"leader": leader, "lost": lost, "shared": shared, "methods": len(firsts)}
