"""A result as text for a terminal."""

import unicodedata
from collections import Counter
from collections.abc import Mapping
from typing import Any

import engine
from surveys.common.figures import MOST_PLACES, percent, score_places
from surveys.exchange.text_width import text_width

NAME_WIDTH = 56
_REORDERING = {"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"}


def harmless(text: str) -> str:
    """Text that cannot move the cursor, recolour the terminal or reorder the line."""
    return "".join(" " if c.isspace() else "\ufffd" if _is_control(c) else c for c in text)


def _is_control(character: str) -> bool:
    return (
        unicodedata.category(character) in ("Cc", "Cs") or unicodedata.bidirectional(character) in _REORDERING
    )


def _fitted(text: str) -> str:
    if text_width(text) <= NAME_WIDTH:
        return text
    return next(text[:end] for end in range(len(text), 0, -1) if text_width(text[:end]) < NAME_WIDTH) + "…"


def _aligned(columns: list[tuple[str, list[str]]], left: set[int]) -> list[str]:
    padded = []
    for index, (heading, values) in enumerate(columns):
        texts = [_fitted(harmless(text)) for text in (heading, *values)]
        width = max(map(text_width, texts))
        texts.insert(1, "-" * width)
        gaps = [" " * (width - text_width(text)) for text in texts]
        padded.append([t + gap if index in left else gap + t for t, gap in zip(texts, gaps, strict=True)])
    return ["  ".join(row).rstrip() for row in zip(*padded, strict=True)]


def ranking_text(result: Mapping[str, Any], study: Mapping[str, Any]) -> str:
    ranking, names = result["ranking"], _distinct_names(study)
    decimals = 1 if any(level % 1 for mode in ranking for level in mode["levels"].values()) else 0
    places = score_places(ranking, len(ranking), spare=MOST_PLACES)
    columns = [
        ("Rank", [str(mode["rank"]) for mode in ranking]),
        ("Code", [mode["code"] for mode in ranking]),
        ("Failure mode", [names[mode["code"]] for mode in ranking]),
        ("Score", [f"{mode['score']:z.{places}f}" for mode in ranking]),
    ]
    for code in (factor["code"] for factor in result["factors"]):
        columns.append((code, [f"{mode['levels'][code]:.{decimals}f}" for mode in ranking]))
    if ranking[0]["action_priority"]:
        columns.append(("AP", [mode["action_priority"] for mode in ranking]))
    analysis = result.get("analysis")
    if analysis and len(ranking) > 1:
        columns += _interval_columns(analysis, [mode["code"] for mode in ranking])
    lines = [result["title"], *_method(result), "", *_aligned(columns, left={1, 2})]
    if ranking[0]["action_priority"]:
        lines += ["", "AP is the AIAG-VDA action priority: high, medium or low."]
    if result["unranked"]:
        lines += ["", "Not ranked:"]
        lines += [f"  {mode['code']} {names[mode['code']]}: {mode['reason']}" for mode in result["unranked"]]
    if analysis:
        lines += ["", *_how_sure(analysis, len(ranking))]
    return "\n".join(map(harmless, lines)) + "\n"


def _distinct_names(study: Mapping[str, Any]) -> dict[str, str]:
    """A name that several failure modes share is followed by the cause, or else by the group."""
    groups = {group["code"]: group["name"] for group in study.get("groups", [])}
    uses = Counter(mode["name"] for mode in study["failure_modes"])
    names = {}
    for mode in study["failure_modes"]:
        detail = uses[mode["name"]] > 1 and (mode.get("cause") or groups.get(mode.get("group")))
        names[mode["code"]] = f"{mode['name']} ({detail})" if detail else mode["name"]
    return names


def _method(result: Mapping[str, Any]) -> list[str]:
    raters, urgent = result["raters"], "lower" if result["lower_is_urgent"] else "higher"
    lines = [
        f"Method: {engine.METHODS[result['method']].title}; a {urgent} score is more urgent. "
        f"{raters} {'expert' if raters == 1 else 'experts'}, levels 1 to {result['levels']}."
    ]
    if not result["uses_weights"]:
        return lines
    codes = [factor["code"] for factor in result["factors"]]

    def listed(weights: Mapping[str, float]) -> str:
        return ", ".join(f"{code} {weights[code]:.3f}" for code in codes)

    used = {mode["weights_from"] for mode in result["ranking"]}
    for group in result["all_groups"]:
        if group["code"] in used:
            lines.append(f"Weights in {group['name']}: {listed(result['group_weights'][group['code']])}")
    if None in used:
        crisp = {code: result["weights"][code]["crisp"] for code in codes}
        lines.append(
            f"Weights{' elsewhere' if len(used) > 1 else ''} ({result['weighting']}): {listed(crisp)}"
        )
    return lines


def _interval_columns(analysis: Mapping[str, Any], codes: list[str]) -> list[tuple[str, list[str]]]:
    simulation, kind = analysis["bootstrap"], ""
    if not simulation["draws"]:
        simulation, kind = analysis["any_weights"], "Any weights: "
    if not simulation["draws"]:
        return []
    drawn, top = [simulation["failure_modes"][code] for code in codes], simulation["top"]
    heading, key = (f"top {top}", "top_chance") if len(codes) > top else ("first", "first_chance")
    return [
        (f"{kind}ranks" if kind else "Likely rank", [f"{d['rank_low']}-{d['rank_high']}" for d in drawn]),
        (f"{kind}{heading}".capitalize(), [percent(d[key]) for d in drawn]),
    ]


def _how_sure(analysis: Mapping[str, Any], ranked: int) -> list[str]:
    if ranked == 1:
        return ["With one ranked failure mode, its rank says nothing about how serious it is."]
    summary, bootstrap, methods = analysis["summary"], analysis["bootstrap"], analysis["comparison"]
    top, tops = bootstrap["top"], []
    if bootstrap["draws"]:
        lines = [f"A likely rank covers 90% of {bootstrap['draws']:,} panels drawn from the same experts."]
        tops = [
            f"Firmly in the top {top}: {_listed(summary['firmly_top'])}",
            f"Could be in the top {top}: {_listed(summary['contenders'])}",
        ]
    else:
        lines = ["The panel is too small to say how firm the ranking is."]
        if analysis["any_weights"]["draws"]:
            lines.append("The last two columns show only how far other factor weights could move each rank.")
    tops.append(f"In the top {top} by every method, clear of ties: {_listed(methods['top_in_all'])}")
    return lines + tops if ranked > top else lines


def _listed(codes: list[str]) -> str:
    return ", ".join(codes) or "none"
