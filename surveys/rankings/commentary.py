"""The sentences that open each part of the results after the summary. All of it is plain text."""

from collections.abc import Iterable, Iterator
from math import floor, isclose

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

import engine
from engine.analysis.result import FEWEST_RATERS
from engine.errors import listing
from surveys.common.figures import percent
from surveys.rankings.findings import Findings, Row
from surveys.rankings.tables.table import decimal

CLOSE_CORRELATION = 0.9
NEARLY_LEVEL = 0.01
SAME_PART = 0.005
FEWEST_TO_CORRELATE = 5  # with four, one random order in six would seem to agree well


def thinly_rated(findings: Findings, rows: Iterable[Row]) -> list[str]:
    """The codes of those whose chances mean little, since too few experts rated them."""
    warning = findings.warning("few-raters")
    thin = set(warning["failure_modes"] if warning else ())
    return [row["code"] for row in rows if row["code"] in thin]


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


def on_methods(findings: Findings) -> list[str]:
    if len(findings.ranking) == 1:
        return [_("With one ranked failure mode, the methods cannot differ.")]
    if max(findings.analysis["comparison"]["worst_rank"]) == 1:
        return [_("No method puts any failure mode ahead of another.")]
    return [_on_first_place(findings), *_on_top(findings), *_on_correlations(findings)]


def _on_first_place(findings: Findings) -> str:
    comparison = findings.analysis["comparison"]
    always, ever = (
        [row["code"] for row, rank in zip(findings.ranking, comparison[key], strict=True) if rank == 1]
        for key in ("worst_rank", "best_rank")
    )
    if not always:
        return _("The methods differ on first place: it goes to %s.") % findings.mention(ever, 4)
    if tied := sum(len(first) > len(always) for first in comparison["first"].values()):
        sentence = _(
            "All %(methods)d methods put %(names)s first, but %(tied)d of them in a tie with others."
        )
    elif len(always) > 1:
        sentence = _("All %(methods)d methods put %(names)s first, in a tie.")
    else:
        sentence = _("All %(methods)d methods put %(names)s first.")
    return sentence % {"methods": len(comparison["methods"]), "names": findings.mention(always), "tied": tied}


def _on_top(findings: Findings) -> Iterator[str]:
    if not findings.has_top:
        return
    comparison, top = findings.analysis["comparison"], findings.top
    always = comparison["top_in_all"]
    worst = {code: comparison["worst_rank"][findings.position[code]] for code in comparison["top_in_some"]}
    if always:
        sentence = _("In the top %(top)d under every method: %(names)s.")
    else:
        sentence = _("No failure mode has a clear place in the top %(top)d under every method.")
    yield sentence % {"top": top, "names": findings.mention(always, 5)}
    if tied := [code for code in worst if worst[code] <= top]:
        sentence = _("In the top %(top)d under every method, but not always clear of a tie: %(codes)s.")
        yield sentence % {"top": top, "codes": listing(tied)}
    if sometimes := [code for code in worst if worst[code] > top]:
        sentence = _("In the top %(top)d under some methods only: %(codes)s.")
        yield sentence % {"top": top, "codes": listing(sometimes)}


def _on_correlations(findings: Findings) -> list[str]:
    comparison, own = findings.analysis["comparison"], findings.result["method"]
    row = zip(comparison["methods"], comparison["spearman"][comparison["methods"].index(own)], strict=True)
    others = {key: value for key, value in row if key != own and value is not None}
    if not others:
        return []
    furthest = min(others, key=others.__getitem__)
    close = sum(value >= CLOSE_CORRELATION for value in others.values())
    figures = {
        "close": close,
        "others": len(comparison["methods"]) - 1,
        "own": findings.method.title,
        "limit": CLOSE_CORRELATION,
        "furthest": engine.METHODS[furthest].title,
        "value": decimal(others[furthest], 2),
    }
    sentence = ngettext(
        "Over the whole ranking, %(close)d of the %(others)d other methods closely follows %(own)s (a rank "
        "correlation of %(limit)s or more).",
        "Over the whole ranking, %(close)d of the %(others)d other methods closely follow %(own)s (a rank "
        "correlation of %(limit)s or more).",
        close,
    )
    if not close:
        sentence = _(
            "Over the whole ranking, none of the %(others)d other methods closely follows %(own)s (a rank "
            "correlation of %(limit)s or more)."
        )
    sentences = [sentence % figures]
    if others[furthest] < CLOSE_CORRELATION:
        sentences.append(_("The lowest correlation, %(value)s, is with %(furthest)s.") % figures)
    if flat := len(comparison["methods"]) - 1 - len(others):
        sentences.append(_("Under %d of them, all failure modes tie.") % flat)
    return sentences


def _on_parts(findings: Findings, row: Row) -> Iterator[str]:
    if findings.result["settings"]["as_published"]:
        return  # the paper's computation can count a mild rating as a risk
    parts, levels = row["parts"], row["levels"]
    if not (largest := max(parts.values())):
        yield _("As this method reads the ratings, no risk factor lifts it above the mildest.")
        return
    main = [factor for factor in findings.factors if parts[factor] > largest - SAME_PART]
    if len(main) == len(findings.factors):
        yield _("Every risk factor plays about the same part in its score.")
        return
    yield ngettext(
        "%(factors)s plays the largest part in its score, %(part)s.",
        "%(factors)s play the largest parts in its score, about %(part)s each.",
        len(main),
    ) % {"factors": listing(list(map(findings.factor, main))), "part": percent(largest)}
    highest, main_level = max(findings.factors, key=levels.get), max(levels[factor] for factor in main)
    if levels[highest] >= main_level + 1:
        yield _("Yet it is rated higher on %(factor)s: %(high).1f against %(low).1f.") % {
            "factor": findings.factor(highest),
            "high": levels[highest],
            "low": main_level,
        }


def on_failure_mode(findings: Findings, code: str) -> list[str]:
    """Why it stands where it does."""
    row, at = findings.row(code), findings.position[code]
    sentences = list(_on_parts(findings, row))
    if tied := [
        other["code"] for other in findings.ranking if other["rank"] == row["rank"] and other is not row
    ]:
        sentences.append(_("It shares its rank with %s.") % findings.mention(tied))
    elif len(pair := findings.ranking[at : at + 2]) == 2 and (thin := thinly_rated(findings, pair)):
        sentences.append(
            _(
                "Its lead over the next cannot be judged: on some risk factor, the rating of %(names)s rests "
                "on fewer than %(count)d experts."
            )
            % {"names": listing(thin), "count": FEWEST_RATERS}
        )
    elif findings.has_intervals and len(pair) == 2:
        sentences.append(
            _(
                "With another panel like this one, its chance of staying ahead of the next, "
                "%(name)s, is %(chance)s."
            )
            % {
                "name": findings.mention([pair[1]["code"]]),
                "chance": percent(findings.bootstrap["ahead_of_next"][at]),
            }
        )
    comparison = findings.analysis["comparison"]
    best, worst = comparison["best_rank"][at], comparison["worst_rank"][at]
    if best == worst:
        sentence = _("All %(methods)d ranking methods give it rank %(best)d.")
    else:
        sentence = _("The %(methods)d ranking methods place it between rank %(best)d and rank %(worst)d.")
    return [*sentences, sentence % {"methods": len(comparison["methods"]), "best": best, "worst": worst}]
