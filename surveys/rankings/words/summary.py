"""The answer in words: what to fix first, how sure that is, and what to watch. All of it is plain text."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine.analysis.result import FEWEST_RATERS, FIRM, SMALLEST_PANEL
from engine.errors import listing
from surveys.common.figures import percent
from surveys.rankings.findings import Findings, Row
from surveys.rankings.words.unseating import unseating
from surveys.rankings.words.watch import to_watch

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
        Point(_("What to watch"), sentences=list(to_watch(findings))),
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
        return _small_panel(findings.bootstrap)
    chance = findings.analysis["summary"]["first_chance"]
    figures = {"count": FEWEST_RATERS, "chance": percent(chance)}
    if findings.thinly_rated(findings.ranking[:1]):
        verdict = _(
            "On some risk factor it rests on fewer than %(count)d experts, which is too few to say how firm "
            "its first place is."
        )
    elif chance < 0.5:
        verdict = _(
            "First place is open: with another panel like this one, its chance of coming first alone is only "
            "%(chance)s."
        )
    elif rivals := findings.thinly_rated(_in_or_next_to_top(findings)):
        figures["rivals"] = findings.mention(rivals, 2)
        verdict = _(
            "First place is not settled: on some risk factor, the rating of %(rivals)s rests on fewer than "
            "%(count)d experts, and more could change the order."
        )
    elif chance >= FIRM:
        verdict = _(
            "First place is firm: with another panel like this one, its chance of coming first alone is "
            "%(chance)s."
        )
    else:
        verdict = _(
            "First place is likely but not settled: with another panel like this one, its chance of coming "
            "first alone is %(chance)s."
        )
    return verdict % figures


def _small_panel(bootstrap: Row) -> str:
    if bootstrap["counted"] < bootstrap["experts"]:
        sentence = _(
            "The experts with a weight above zero are only %(counted)d of the %(experts)d who gave ratings. "
            "It takes %(needed)d to tell whether another panel would agree, so treat the order as "
            "provisional."
        )
    else:
        sentence = ngettext(
            "This rests on %(experts)d set of ratings. It takes %(needed)d experts to tell whether another "
            "panel would agree, so treat the order as provisional.",
            "This rests on the ratings of %(experts)d experts. It takes %(needed)d to tell whether another "
            "panel would agree, so treat the order as provisional.",
            bootstrap["experts"],
        )
    return sentence % (bootstrap | {"needed": SMALLEST_PANEL})


def _in_or_next_to_top(findings: Findings) -> list[Row]:
    edge = findings.ranking[: findings.top + 1][-1]["rank"]
    return [row for row in findings.ranking if row["rank"] <= edge]


def _listing(
    findings: Findings,
    heading: str,
    codes: list[str],
    sentences: list[str],
    note: Callable[[str], str] = lambda code: "",
) -> Point:
    if left_out := codes[MOST_LISTED:]:
        sentences = [_("And %(count)d more.") % {"count": len(left_out)}, *sentences]
    mentions = [
        Mention(*findings.named(code), note(code), findings.group_of(code)) for code in codes[:MOST_LISTED]
    ]
    return Point(heading, mentions, sentences)


def _top(findings: Findings) -> Iterator[Point]:
    def rank(code: str) -> str:
        return _("rank %(rank)d") % findings.row(code)

    def chance(code: str) -> str:
        share = percent(findings.bootstrap["failure_modes"][code]["top_chance"])
        likely = _("%(share)s likely in the top %(top)d") % {"share": share, "top": findings.top}
        return f"{rank(code)} · {likely}"

    top, summary = {"top": findings.top}, findings.analysis["summary"]
    if findings.warning("all-tied"):
        return
    if not (findings.has_intervals and findings.has_top):
        following = [row["code"] for row in findings.ranking if 1 < row["rank"] <= findings.top]
        yield _listing(findings, _("Next in line"), following, [], rank)
        return
    firm = summary["firmly_top"]
    sentences = [] if firm else [_("None: no failure mode is sure of a place in the top %(top)d.") % top]
    if thin := findings.thinly_rated(_in_or_next_to_top(findings)):
        sentences.append(
            _(
                "The chances look surer than they are: on some risk factor, the rating of %(names)s rests on "
                "fewer than %(count)d experts."
            )
            % {"names": findings.mention(thin, 2), "count": FEWEST_RATERS}
        )
    yield _listing(findings, _("Firmly in the top %(top)d") % top, firm, sentences, chance)
    yield _listing(findings, _("Could be in the top %(top)d") % top, summary["contenders"], [], chance)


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
                "From rank %(first)d to rank %(last)d (%(codes)s), no two neighbours can be told apart. "
                "Do not read much into their order."
            ) % {"first": first, "last": last, "codes": listing(codes)}


def first_place_changes(findings: Findings) -> list[str]:
    """What would unseat the leader. Nothing is said when there is no single leader."""
    if len(findings.ranking) == 1 or len(_leaders(findings)) > 1:
        return []
    return list(unseating(findings, findings.ranking[0]["code"]))
