"""Why one failure mode stands where it does, in plain text."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine.analysis.result import FEWEST_RATERS
from engine.errors import listing
from surveys.common.figures import percent
from surveys.rankings.findings import Findings, Row

SAME_PART = 0.005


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
    row, at = findings.row(code), findings.position[code]
    sentences = list(_on_parts(findings, row))
    if tied := [
        other["code"] for other in findings.ranking if other["rank"] == row["rank"] and other is not row
    ]:
        sentences.append(_("It shares its rank with %s.") % findings.mention(tied))
    elif len(pair := findings.ranking[at : at + 2]) == 2 and (thin := findings.thinly_rated(pair)):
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
