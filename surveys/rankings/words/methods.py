"""How far the ranking methods agree, in plain text."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

import engine
from engine.errors import listing
from surveys.rankings.findings import Findings
from surveys.rankings.tables.table import decimal

CLOSE_CORRELATION = 0.9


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
