"""The sentences that open each part of the results after the summary. All of it is plain text."""

from math import isclose

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

import engine
from engine.errors import listing
from surveys.rankings.findings import Findings
from surveys.rankings.tables.table import decimal, percent

CLOSE_CORRELATION = 0.9
NEARLY_LEVEL = 0.01
SAME_WEIGHT = 0.0005


def on_groups(findings: Findings) -> list[str]:
    outermost = [group for group in findings.groups.values() if group["depth"] == 1]
    leaders = [f"“{group['name']}”" for group in outermost if group["rank"] == 1]
    if len(outermost) < 2:
        return []
    if len(leaders) == len(outermost):
        return [_("All groups have the same score.")]
    verdict = ngettext("The most urgent group is %s.", "The most urgent groups are %s.", len(leaders))
    sentences = [verdict % listing(leaders, 3)]
    first, following = outermost[0], outermost[len(leaders)]
    if isclose(first["score"], following["score"], rel_tol=NEARLY_LEVEL):
        sentences.append(_("“%(name)s” is almost level with it.") % following)
    return sentences


def on_incidents(findings: Findings) -> list[str]:
    check = findings.result["incident_check"]
    if not check:
        return []
    if (correlation := check["spearman"]) is None:
        return [
            _("The ranking cannot be checked against the incidents, since the ranks or the counts all tie.")
        ]
    if correlation >= 0.7:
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
    own = _("Some groups have weights of their own, which count in place of these.")
    return [_on_factor_weights(findings), *([own] if findings.result["group_weights"] else [])]


def _on_factor_weights(findings: Findings) -> str:
    weights = {code: findings.result["weights"][code]["crisp"] for code in findings.factors}

    def with_weight(weight: float) -> str:
        codes = [code for code in weights if abs(weights[code] - weight) < SAME_WEIGHT]
        return listing([findings.factor(code) for code in codes])

    most, least = max(weights.values()), min(weights.values())
    if most - least < SAME_WEIGHT:
        return _("The study gives every risk factor the same weight.")
    sentence = _("The most weight, %(most)s, goes to %(heavy)s, and the least, %(least)s, to %(light)s.")
    names = {"heavy": with_weight(most), "light": with_weight(least)}
    return sentence % {"most": f"{most:.1%}", "least": f"{least:.1%}", **names}


def on_agreement(findings: Findings) -> list[str]:
    agreement = findings.analysis["agreement"]
    if findings.bootstrap["experts"] < 2:
        return [_("There is only one set of ratings, so there is no agreement to measure.")]
    sentences = [
        _(
            "The experts agree on %(share)s of the questions (one failure mode on one risk factor). They "
            "agree when the middle half of their answers lie no more than %(limit)s apart on the scale "
            "of 1 to %(levels)d."
        )
        % {
            "share": percent(agreement["consensus_share"]),
            "limit": f"{agreement['consensus_iqr']:.3g}",
            "levels": findings.result["levels"],
        }
    ]
    if any(1 in row["raters"].values() for row in findings.ranking):
        sentences.append(_("That includes questions which only one expert answered."))
    measured = [factor for factor in agreement["factors"] if factor["kendall_w"] is not None]
    if len({round(factor["kendall_w"], 2) for factor in measured}) > 1:
        measured.sort(key=lambda factor: factor["kendall_w"])
        sentences.append(
            _("They order the failure modes most alike on %(most)s, and least alike on %(least)s.")
            % {
                "most": findings.factor(measured[-1]["factor"]),
                "least": findings.factor(measured[0]["factor"]),
            }
        )
    return sentences


def on_methods(findings: Findings) -> list[str]:
    comparison = findings.analysis["comparison"]
    if len(findings.ranking) == 1:
        return [_("With one ranked failure mode, the methods cannot differ.")]
    firsts = comparison["first"].values()
    figures = {"top": findings.top, "methods": len(comparison["methods"])}
    if shared := [code for code in next(iter(firsts)) if all(code in first for first in firsts)]:
        sentences = [
            _("All %(methods)d methods put %(names)s first.") % {**figures, "names": findings.mention(shared)}
        ]
    else:
        leaders = sorted({code for first in firsts for code in first}, key=findings.position.__getitem__)
        sentences = [_("The methods differ on first place: it goes to %s.") % findings.mention(leaders, 4)]
    if findings.has_top:
        always, sometimes = comparison["top_in_all"], comparison["top_in_some"]
        if always:
            sentence = _("In the top %(top)d under every method: %(names)s.")
        else:
            sentence = _("No failure mode is in the top %(top)d under every method.")
        sentences.append(sentence % {**figures, "names": findings.mention(always, 5)})
        if sometimes:
            sentence = _("In the top %(top)d under some methods only: %(codes)s.")
            sentences.append(sentence % {**figures, "codes": listing(sometimes)})
    return sentences + _on_correlations(findings)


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
        "others": len(others),
        "own": findings.method.title,
        "limit": CLOSE_CORRELATION,
        "furthest": engine.METHODS[furthest].title,
        "value": decimal(others[furthest], 2),
    }
    sentence = _(
        "Over the whole ranking, %(close)d of the %(others)d other methods closely follow %(own)s (a rank "
        "correlation of %(limit)s or more)."
    )
    if others[furthest] < CLOSE_CORRELATION:
        return [sentence % figures, _("%(furthest)s differs most, at %(value)s.") % figures]
    return [sentence % figures]


def on_failure_mode(findings: Findings, code: str) -> list[str]:
    """Why it stands where it does."""
    row, at = findings.row(code), findings.position[code]
    largest = max(row["parts"].values())
    main = [findings.factor(factor) for factor in findings.factors if row["parts"][factor] > largest - 0.005]
    if len(main) == len(findings.factors):
        sentences = [_("Every risk factor plays the same part in its score.")]
    else:
        sentence = ngettext(
            "%(factors)s plays the largest part in its score, %(part)s.",
            "%(factors)s play the largest parts in its score, %(part)s each.",
            len(main),
        )
        sentences = [sentence % {"factors": listing(main), "part": percent(largest)}]
    if tied := [
        other["code"] for other in findings.ranking if other["rank"] == row["rank"] and other is not row
    ]:
        sentences.append(_("It shares its rank with %s.") % findings.mention(tied))
    elif findings.has_intervals and at + 1 < len(findings.ranking):
        sentences.append(
            _(
                "With another panel like this one, its chance of staying ahead of the next, "
                "%(name)s, is %(chance)s."
            )
            % {
                "name": findings.mention([findings.ranking[at + 1]["code"]]),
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
