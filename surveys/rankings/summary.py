"""The answer in words: what to fix first, how sure that is, and what to watch. All of it is plain text."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine.analysis.result import FEWEST_RATERS, FIRM, SMALLEST_PANEL
from engine.errors import listing
from engine.report.warnings import SEVERE_FROM
from surveys.rankings.findings import Findings, Row
from surveys.rankings.tables.table import percent

MOST_LISTED = 8


@dataclass(frozen=True)
class Mention:
    code: str
    name: str
    note: str = ""
    group: str = ""


@dataclass(frozen=True)
class Point:
    """A heading, then the failure modes that it lists, then its sentences."""

    heading: str
    failure_modes: list[Mention] = field(default_factory=list)
    sentences: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Summary:
    first: Point
    points: list[Point]


def summarise(findings: Findings) -> Summary:
    points = [
        *_top(findings),
        Point(_("Too close to call"), sentences=list(_too_close(findings))),
        Point(_("What would change first place"), sentences=first_place_changes(findings)),
        Point(_("What to watch"), sentences=list(_to_watch(findings))),
    ]
    return Summary(_first(findings), [point for point in points if point.failure_modes or point.sentences])


def _leaders(findings: Findings) -> list[str]:
    return [row["code"] for row in findings.ranking if row["rank"] == 1]


def _first(findings: Findings) -> Point:
    leaders = _leaders(findings)
    if len(findings.ranking) == 1:
        reason = _("There is nothing to compare it with, so its rank says nothing about how serious it is.")
        return _listing(findings, _("The only ranked failure mode"), leaders, [reason])
    if findings.warning("all-tied"):
        reason = _(
            "All %(count)d have the same score, so these ratings give no reason to start with any one."
        )
        return Point(_("No failure mode comes first"), sentences=[reason % {"count": len(leaders)}])
    heading, sentences = _("Fix first"), [_how_firm(findings, leaders)]
    if findings.warning("as-published"):
        heading = _("First by the paper's own computation")
        sentences = [_("This run reproduces a paper. Do not use it to decide what to fix.")]
    return _listing(findings, heading, leaders, sentences)


def _how_firm(findings: Findings, leaders: list[str]) -> str:
    if len(leaders) > 1:
        tie = _("These %(count)d have the same score, so the ratings cannot say which is the most urgent.")
        return tie % {"count": len(leaders)}
    if not findings.has_intervals:
        return ngettext(
            "This rests on %(experts)d set of ratings. It takes %(needed)d experts to tell whether another "
            "panel would agree, so treat the order as provisional.",
            "This rests on the ratings of %(experts)d experts. It takes %(needed)d to tell whether another "
            "panel would agree, so treat the order as provisional.",
            findings.bootstrap["experts"],
        ) % {"experts": findings.bootstrap["experts"], "needed": SMALLEST_PANEL}
    if min(findings.ranking[0]["raters"].values()) < FEWEST_RATERS:
        return _(
            "Fewer than %(count)d experts rated it on some risk factor, which is too few to say how firm its "
            "first place is."
        ) % {"count": FEWEST_RATERS}
    chance = findings.analysis["summary"]["first_chance"]
    if chance >= FIRM:
        verdict = _(
            "First place is firm: with another panel like this one, its chance of coming first is %s."
        )
    elif chance >= 0.5:
        verdict = _(
            "First place is likely but not settled: with another panel like this one, its chance of coming "
            "first is %s."
        )
    else:
        verdict = _(
            "First place is open: with another panel like this one, its chance of coming first is only %s."
        )
    return verdict % percent(chance)


def _listing(
    findings: Findings, heading: str, codes: list[str], sentences: list[str], *, chances: bool = False
) -> Point:
    def note(code: str) -> str:
        if not chances:
            return ""
        return _("%s chance") % percent(findings.bootstrap["failure_modes"][code]["top_chance"])

    if left_out := codes[MOST_LISTED:]:
        sentences = [_("And %(count)d more.") % {"count": len(left_out)}, *sentences]
    mentions = [
        Mention(*findings.named(code), note(code), findings.group_of(code)) for code in codes[:MOST_LISTED]
    ]
    return Point(heading, mentions, sentences)


def _top(findings: Findings) -> Iterator[Point]:
    top, summary = {"top": findings.top}, findings.analysis["summary"]
    if findings.warning("all-tied"):
        return
    if not (findings.has_intervals and findings.has_top):
        following = [row for row in findings.ranking if 1 < row["rank"] <= findings.top][:MOST_LISTED]
        yield Point(
            _("Next in line"),
            [Mention(row["code"], row["name"], _("rank %(rank)d") % row) for row in following],
        )
        return
    firm = summary["firmly_top"]
    none = [] if firm else [_("None: no failure mode is sure of a place in the top %(top)d.") % top]
    yield _listing(findings, _("Firmly in the top %(top)d") % top, firm, none, chances=True)
    yield _listing(findings, _("Could be in the top %(top)d") % top, summary["contenders"], [], chances=True)


def _too_close(findings: Findings) -> Iterator[str]:
    """Unbroken stretches of neighbours whose order is not settled; without a bootstrap, only the ties."""
    if findings.warning("all-tied"):
        return
    if not findings.has_intervals:
        ranks = [row["rank"] for row in findings.ranking]
        for rank in sorted({rank for rank in ranks if 1 < rank <= findings.top and ranks.count(rank) > 1})[
            :3
        ]:
            tied = findings.mention(row["code"] for row in findings.ranking if row["rank"] == rank)
            yield _("%(names)s share rank %(rank)d.") % {"names": tied, "rank": rank}
        return
    stretches: list[list[str]] = []
    for pair in findings.analysis["summary"]["too_close"]:
        if not stretches or stretches[-1][-1] != pair["code"]:
            stretches.append([pair["code"]])
        stretches[-1].append(pair["next"])
    for codes in stretches[:3]:
        first, last = (findings.row(code)["rank"] for code in (codes[0], codes[-1]))
        if len(codes) == 2 or first == last:
            yield _("%(names)s cannot be told apart.") % {"names": findings.mention(codes)}
        else:
            yield _(
                "From rank %(first)d to rank %(last)d (%(codes)s), none can be told apart from the next. "
                "Do not read much into their order."
            ) % {"first": first, "last": last, "codes": listing(codes)}


def first_place_changes(findings: Findings) -> list[str]:
    """What would unseat the leader. Nothing is said when there is no single leader."""
    if len(findings.ranking) == 1 or len(_leaders(findings)) > 1:
        return []
    summary, sentences = findings.analysis["summary"], []
    leader = {"leader": findings.ranking[0]["code"]}
    if changes := summary["first_lost_by_weight"]:
        sentences.append(_weight_change(findings, changes[0]))
    elif findings.result["uses_weights"]:
        sentences.append(_("No change in the weight of any one risk factor unseats %(leader)s.") % leader)
    if factors := summary["first_lost_without_factor"]:
        names = _(" or ").join(map(findings.factor, factors))
        sentences.append(
            _("%(leader)s loses first place if %(factors)s is left out.") % (leader | {"factors": names})
        )
    if experts := summary["first_lost_without_expert"]:
        sentences.append(
            ngettext(
                "%(leader)s loses first place without expert %(experts)s.",
                "%(leader)s loses first place without any one of the experts %(experts)s.",
                len(experts),
            )
            % (leader | {"experts": listing(experts, 5)})
        )
    elif findings.analysis["without_expert"]:
        sentences.append(_("%(leader)s stays first whichever expert is left out.") % leader)
    methods = len(findings.analysis["comparison"]["methods"])
    if lost := len(summary["first_lost_by_method"]):
        verdict = _("Another failure mode comes first under %(lost)d of the %(methods)d ranking methods.")
    else:
        verdict = _("All %(methods)d ranking methods put %(leader)s first.")
    return [*sentences, verdict % (leader | {"lost": lost, "methods": methods})]


def _weight_change(findings: Findings, change: Row) -> str:
    if change["change"] > 0:
        sentence = _("%(rival)s would lead if the weight of %(factor)s rose from %(old)s to %(new)s.")
    else:
        sentence = _("%(rival)s would lead if the weight of %(factor)s fell from %(old)s to %(new)s.")
    places = 0 if abs(change["change"]) >= 0.02 else 1 if abs(change["change"]) >= 0.002 else 2
    return sentence % {
        "rival": findings.mention([change["overtaken_by"]]),
        "factor": findings.factor(change["factor"]),
        "old": f"{change['weight']:.{places}%}",
        "new": f"{change['new_weight']:.{places}%}",
    }


def _to_watch(findings: Findings) -> Iterator[str]:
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
    if severity := findings.factor_coded("S"):
        worst, levels = (
            max(findings.ranking, key=lambda row: row["levels"][severity]),
            findings.result["levels"],
        )
        level = worst["levels"][severity]
        if worst["rank"] > findings.top and level >= 1 + SEVERE_FROM * (levels - 1):
            yield _(
                "Nothing is rated higher on %(factor)s than %(name)s, at %(level).1f of %(levels)d, yet "
                "it ranks only %(rank)d."
            ) % {
                "factor": findings.factor(severity),
                "name": findings.mention([worst["code"]]),
                "level": level,
                "levels": levels,
                "rank": worst["rank"],
            }
