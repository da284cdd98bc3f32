"""What the results say of the groups, the incidents, the weights and the agreement, in plain text."""

from collections.abc import Iterator
from math import floor, isclose

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine.errors import listing
from surveys.common.figures import percent
from surveys.rankings.findings import Findings, Row
from surveys.rankings.tables.table import decimal

NEARLY_LEVEL = 0.01
FEWEST_TO_CORRELATE = 5  # with four, one random order in six would seem to agree well


def on_groups(findings: Findings) -> list[str]:
    outermost = [group for group in findings.groups.values() if group["depth"] == 1]
    leaders = [group for group in outermost if group["rank"] == 1]
    if len(outermost) < 2:
        return []
    if len(leaders) == len(outermost):
        return [_("No group comes first: %s have the same score.") % _group_names(leaders)]
    if len(outermost) == len(findings.groups):
        verdict = ngettext("The most urgent group is %s.", "The most urgent groups are %s.", len(leaders))
    else:
        verdict = ngettext(
            "The most urgent outermost group is %s.", "The most urgent outermost groups are %s.", len(leaders)
        )
    sentences = [verdict % _group_names(leaders)]
    following = outermost[len(leaders)]
    if isclose(leaders[0]["score"], following["score"], rel_tol=NEARLY_LEVEL):
        sentences.append(
            _("The score of “%(name)s” is within %(gap)s of that.")
            % {"name": following["name"], "gap": percent(NEARLY_LEVEL)}
        )
    first = [row["code"] for row in findings.ranking if row["rank"] == 1]
    if not any(code in group["shares"] for group in leaders for code in first):
        sentences.append(
            _("Groups are judged as a whole: first place among the failure modes is elsewhere, with %s.")
            % findings.mention(first, 2)
        )
    return sentences


def _group_names(groups: list[Row]) -> str:
    return listing([f"“{group['name']}”" for group in groups], 3)


def on_incidents(findings: Findings) -> list[str]:
    check = findings.result["incident_check"]
    if not check:
        return []
    if (correlation := check["spearman"]) is None:
        return [
            _("The ranking cannot be checked against the incidents, since the ranks or the counts all tie.")
        ]
    if check["failure_modes"] < FEWEST_TO_CORRELATE:
        verdict = _("Too few failure modes have incident counts to judge the ranking by them.")
    elif correlation >= 0.7:
        verdict = _("The ranking agrees well with the recorded incidents.")
    elif correlation >= 0.3:
        verdict = _("The ranking partly agrees with the recorded incidents.")
    elif correlation > -0.3:
        verdict = _("The ranking has little to do with the recorded incidents.")
    else:
        verdict = _("The ranking runs against the recorded incidents.")
    figures = _(
        "Over %(count)d failure modes, the rank correlation (Spearman) is %(value)s, where 1 would mean that "
        "more urgent always goes with more incidents."
    )
    return [verdict, figures % {"count": check["failure_modes"], "value": decimal(correlation, 2)}]


def on_weights(findings: Findings) -> list[str]:
    if not findings.result["uses_weights"]:
        return [_("%(method)s does not weigh the risk factors.") % {"method": findings.method.title}]
    if not findings.uses_study_weights:
        return [_("Every failure mode is scored with its group's weights, so the study's own are not used.")]
    if any(row["weights_from"] for row in findings.ranking):
        return [
            _("Some groups have weights of their own. Outside those groups:"),
            _on_factor_weights(findings),
        ]
    return [_on_factor_weights(findings)]


def _on_factor_weights(findings: Findings) -> str:
    weights = {code: round(findings.result["weights"][code]["crisp"], 3) for code in findings.factors}

    def with_weight(weight: float) -> str:
        names = [findings.factor(code) for code in weights if weights[code] == weight]
        return names[0] if len(names) == 1 else _("each of %s") % listing(names)

    most, least = max(weights.values()), min(weights.values())
    if most == least:
        return _("Every risk factor has the same weight.")
    sentence = _("The most weight, %(most)s, goes to %(heavy)s, and the least, %(least)s, to %(light)s.")
    names = {"heavy": with_weight(most), "light": with_weight(least)}
    return sentence % {"most": f"{most:.1%}", "least": f"{least:.1%}", **names}


def on_agreement(findings: Findings) -> list[str]:
    agreement, levels = findings.analysis["agreement"], findings.result["levels"]
    if findings.bootstrap["experts"] < 2:
        return [_("There is only one set of ratings, so there is no agreement to measure.")]
    if agreement["consensus_share"] is None:
        return [_("No question was answered by two experts, so there is no agreement to measure.")]
    limit = agreement["consensus_iqr"]
    sentences = [
        _(
            "The experts agree on %(share)s of the questions. A question is one failure mode on one risk "
            "factor. It has consensus when the middle half of the answers lie no more than %(limit)s apart "
            "on the scale of 1 to %(levels)d."
        )
        % {"share": percent(agreement["consensus_share"]), "limit": f"{limit:.3g}", "levels": levels}
    ]
    raters = [count for row in findings.ranking for count in row["raters"].values()]
    # The interquartile range of two or three answers is half their range.
    if {2, 3} & set(raters) and (widest := min(floor(2 * limit), levels - 1)) > limit:
        sentences.append(_("Where only two or three answered, that lets them be %d apart.") % widest)
    if lone := raters.count(1):
        sentence = ngettext(
            "%d question that only one expert answered does not count as agreed.",
            "%d questions that only one expert answered do not count as agreed.",
            lone,
        )
        sentences.append(sentence % lone)
    return [*sentences, *_on_concordance(findings)]


def _on_concordance(findings: Findings) -> Iterator[str]:
    measured = {
        findings.factor(factor["factor"]): round(factor["kendall_w"], 2)
        for factor in findings.analysis["agreement"]["factors"]
        if factor["kendall_w"] is not None
    }
    if len(set(measured.values())) < 2:
        return
    if len(measured) == len(findings.factors):
        sentence = _("They order the failure modes most alike on %(most)s, and least alike on %(least)s.")
    else:
        sentence = _(
            "Where it can be measured, they order the failure modes most alike on %(most)s, and least alike "
            "on %(least)s."
        )
    ends = {"most": max(measured.values()), "least": min(measured.values())}
    yield sentence % {
        key: listing([name for name in measured if measured[name] == ends[key]]) for key in ends
    }
